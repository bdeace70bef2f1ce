/*
 * What the scopes and meters of one window share: the latest sound, and views of the chips. It only
 * works while something sounds and a widget that needs it is on screen.
 */
#pragma once

#include "core/play/registers.h"
#include "ui/session.h"

typedef struct KilnMonitor KilnMonitor;

typedef enum {
    KILN_NEEDS_MIX = 1 << 0,
    KILN_NEEDS_CHANNELS = 1 << 1,
    KILN_NEEDS_CHIP_LEVELS = 1 << 2,
    KILN_NEEDS_REGISTERS = 1 << 3,
} KilnNeeds;

enum { KILN_MONITOR_FRAMES = 4096, KILN_TRACE_POINTS = 512, KILN_MASTER = -1 };

/* Redraws the widget whenever there is news, for as long as it lives. `needs` is of KilnNeeds,
 * and a second call replaces it. */
KilnMonitor *kiln_monitor_attach(KilnSession *session, GtkWidget *widget, uint32_t needs);

uint32_t kiln_monitor_rate(const KilnMonitor *monitor);
/* The last KILN_MONITOR_FRAMES left and right pairs, or NULL while nothing sounds. */
const float *kiln_monitor_mix(const KilnMonitor *monitor);
/* A chip's or the master's left and right peaks, which fall slowly. 1 is full scale. */
const float *kiln_monitor_peaks(const KilnMonitor *monitor, int32_t chip);
/*
 * KILN_TRACE_POINTS levels from -1 to 1, or NULL for silence. A channel is only followed while it
 * is asked for at every drawing.
 */
const float *kiln_monitor_trace(KilnMonitor *monitor, uint32_t channel);
/* The peak of that trace before it was scaled. 1 is full scale. */
float kiln_monitor_channel_peak(const KilnMonitor *monitor, uint32_t channel);
/* Of KilnMotion, for as long as that trace sounds. */
uint32_t kiln_monitor_motions(const KilnMonitor *monitor, uint32_t channel);
/* As they were last seen, or NULL. */
const KilnRegisters *kiln_monitor_registers(const KilnMonitor *monitor, uint32_t chip);
/* How often it has worked. */
uint64_t kiln_monitor_updates(const KilnMonitor *monitor);
