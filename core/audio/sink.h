/* Where live sound goes. A sink owns the audio thread, and runs the engine on it. */
#pragma once

#include "core/audio/engine.h"

enum { KILN_BUFFER_FRAMES = 256 };

typedef struct KilnSink KilnSink;

struct KilnSink {
    /* Ends the thread and frees the sink. */
    void (*close)(KilnSink *sink);
};

/* Each sets the engine's rate before its thread starts. */
KilnSink *kiln_device_sink_open(KilnEngine *engine, GError **error);
/* Keeps time without a device, and records into `path` unless that is NULL. */
KilnSink *kiln_timer_sink_open(KilnEngine *engine, const char *path, GError **error);
