/* Where live sound goes. A sink owns the audio thread, and runs the engine on it. */
#pragma once

#include "core/audio/engine.h"
#include "core/audio/output.h"

typedef struct KilnSink KilnSink;

struct KilnSink {
    /* Ends the thread and frees the sink. */
    void (*close)(KilnSink *sink);
    bool (*is_alive)(KilnSink *sink); /* NULL for a sink that cannot fail */
    char *device;                     /* NULL if there is none */
    uint32_t buffer;
    double latency;
    bool records;
};

/* Each sets the engine's rate before its thread starts. The choice must name a buffer size. */
KilnSink *kiln_device_sink_open(KilnEngine *engine, KilnOutputChoice choice, GError **error);
/* Keeps time without a device, and records into `path` unless that is NULL. */
KilnSink *kiln_timer_sink_open(KilnEngine *engine, KilnOutputChoice choice, const char *path,
                               GError **error);
