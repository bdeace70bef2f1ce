/* What the files of the sample view share. */
#pragma once

#include "ui/sample/view.h"

/* From the top: the strip with the loop's handles, the waveform, and the ruler. */
enum { KILN_LOOP_STRIP = 20, KILN_RULER = 18 };

typedef enum {
    KILN_DRAG_NONE,
    KILN_DRAG_SELECT,
    KILN_DRAG_LOOP,
    KILN_DRAG_DRAW,
    KILN_DRAG_PAN
} KilnSampleDrag;

struct _KilnSampleView {
    GtkWidget parent;
    KilnSession *session;
    const KilnSample *sample;
    const KilnSample *measured; /* has the frames that `peaks` are of */
    const KilnPeaks *peaks;
    bool measuring;
    KilnSampleViewMode mode;
    GtkAdjustment *frames;
    uint32_t anchor, cursor; /* the ends of the selection */
    double playhead, pointer_x;

    KilnSampleDrag drag;
    KilnSpan loop;  /* as shown, which a drag may have ahead of the sample */
    uint32_t fixed; /* the end of the loop that a drag leaves alone */
    double grabbed; /* the frame under the pointer when a pan began */
    GArray *stroke; /* an int16_t for each frame in view */
    uint32_t stroke_origin, stroke_last;
    KilnSpan stroked;
};

/* view.c */
/* Empty if it has none. */
KilnSpan kiln_sample_view_loop_of(const KilnSample *sample);
double kiln_sample_view_frame_at(KilnSampleView *self, double x);
double kiln_sample_view_y(KilnSampleView *self, double level);
void kiln_sample_view_select(KilnSampleView *self, uint32_t anchor, uint32_t cursor);
void kiln_sample_view_zoom_about(KilnSampleView *self, double factor, double frame);

/* view-draw.c */
void kiln_sample_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);

/* view-input.c */
void kiln_sample_view_take_input(KilnSampleView *self);
