/* The ways in which a scope can show the sound. Each fills its widget. */
#pragma once

#include "ui/scope/monitor.h"

enum { KILN_SPECTRUM_BANDS = 120 };

typedef struct {
    KilnMonitor *monitor;
    int32_t chip; /* of a meter */
    /* What the spectrum and the tuner carry from one drawing to the next. */
    uint64_t seen;
    float bands[KILN_SPECTRUM_BANDS];
    double hertz;
} KilnPicture;

typedef void KilnPaint(KilnPicture *picture, GtkWidget *widget, GtkSnapshot *snapshot);

KilnPaint kiln_paint_wave, kiln_paint_xy, kiln_paint_spectrum, kiln_paint_tuner, kiln_paint_meter;
