/*
 * A sample as a picture in which to select, draw and move the loop. It zooms from the whole to
 * single frames, at a cost that does not depend on the sample's length.
 *
 * Signals: "span-changed"; "loop-dragged" (int start, int end), to be committed with a merge key;
 * "drawn" (const KilnSample *frames, int from); "menu" (double x, double y).
 */
#pragma once

#include "core/edit/tool.h"
#include "core/song/peaks.h"
#include "ui/session.h"

#define KILN_TYPE_SAMPLE_VIEW (kiln_sample_view_get_type())
G_DECLARE_FINAL_TYPE(KilnSampleView, kiln_sample_view, KILN, SAMPLE_VIEW, GtkWidget)

/* Samples longer than this are worked on by another thread. */
enum { KILN_QUICK_FRAMES = 1 << 18 };

typedef struct {
    bool drawing;   /* the pointer draws, and does not select */
    bool snapping;  /* the loop's ends go to zero crossings */
    bool fixed_end; /* the loop's end cannot move */
    uint32_t block; /* snapping ends on a multiple of this many frames */
} KilnSampleViewMode;

KilnSampleView *kiln_sample_view_new(KilnSession *session);
/* Another sample begins in full view with nothing selected. */
void kiln_sample_view_show(KilnSampleView *self, const KilnSample *sample, bool another);
/* Spares it measuring the sample that it is about to be shown. */
void kiln_sample_view_offer_peaks(KilnSampleView *self, const KilnSample *sample,
                                  const KilnPeaks *peaks);
bool kiln_sample_view_is_measured(KilnSampleView *self);
void kiln_sample_view_set_mode(KilnSampleView *self, KilnSampleViewMode mode);
/* A frame, or less than 0 for none. */
void kiln_sample_view_set_playhead(KilnSampleView *self, double frame);

/* An empty one is the cursor. */
KilnSpan kiln_sample_view_get_span(KilnSampleView *self);
void kiln_sample_view_set_span(KilnSampleView *self, KilnSpan span);
/* The cursor's place or the selection in words; free it. */
char *kiln_sample_view_describe(KilnSampleView *self);
/* The frame itself, or while snapping a zero crossing near it. */
uint32_t kiln_sample_view_snap(KilnSampleView *self, uint32_t frame);

/* The frames in view. */
GtkAdjustment *kiln_sample_view_get_adjustment(KilnSampleView *self);
/* About the cursor. A factor above 1 shows more. */
void kiln_sample_view_zoom(KilnSampleView *self, double factor);
void kiln_sample_view_zoom_to(KilnSampleView *self, KilnSpan span);
double kiln_sample_view_x(KilnSampleView *self, double frame);
