/* Drawing in the style sheet's colours. Without a `cr` nothing is drawn. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum {
    KILN_HUE_TEXT,
    KILN_HUE_ACCENT,
    KILN_HUE_SOLID, /* the accent as a ground */
    KILN_HUE_ON_SOLID,
    KILN_HUE_GROUND,
    KILN_HUE_WHITE_KEY,
    KILN_HUE_BLACK_KEY,
    KILN_HUE_SERIES, /* add any number, to tell things apart */
} KilnHue;

typedef struct {
    uint32_t hue;
    double alpha;
} KilnPaint;

#define KILN_PAINT(hue, alpha) ((KilnPaint){ KILN_HUE_##hue, (alpha) })

typedef struct {
    double x, y;
} KilnSpot;

typedef struct {
    double x, y, width, height;
} KilnArea;

typedef struct {
    GtkWidget *widget;
    cairo_t *cr;
} KilnSketch;

/* Covers the whole widget. The caller destroys its `cr`. */
KilnSketch kiln_sketch_begin(GtkWidget *widget, GtkSnapshot *snapshot);

/* For paths of one's own. */
void kiln_sketch_use(KilnSketch sketch, KilnPaint paint);
void kiln_sketch_line(KilnSketch sketch, KilnSpot from, KilnSpot to, KilnPaint paint);
void kiln_sketch_box(KilnSketch sketch, KilnArea area, double radius, KilnPaint paint);
void kiln_sketch_frame(KilnSketch sketch, KilnArea area, double radius, KilnPaint paint);
/* A line through the spots, shaded down or up to `base`. */
void kiln_sketch_curve(KilnSketch sketch, const KilnSpot *spots, size_t count, double base,
                       KilnPaint paint);
/* The head of an arrow that points away from `from`. */
void kiln_sketch_arrowhead(KilnSketch sketch, KilnSpot from, KilnSpot tip, KilnPaint paint);
/* Centred on `at.y`; `align` is 0 to start at `at.x` and 1 to end there. */
void kiln_sketch_text(KilnSketch sketch, KilnSpot at, double align, const char *text,
                      KilnPaint paint);
/* Centred in the area and cut to fit it. It runs upward if that leaves more room. */
void kiln_sketch_label(KilnSketch sketch, KilnArea area, const char *text, KilnPaint paint);
/* Lines and names for 100 Hz, 1 kHz and 10 kHz, on the axis of kiln_frequency_share(). */
void kiln_sketch_frequencies(KilnSketch sketch, KilnArea area);

/* The spot at those shares of the area's width and, from its bottom up, of its height. */
KilnSpot kiln_area_spot(KilnArea area, double across, double up);
KilnArea kiln_area_inset(KilnArea area, double x, double y);
bool kiln_area_has(KilnArea area, KilnSpot spot);

/* Where a frequency lies on a logarithmic axis of what can be heard, and the reverse. */
double kiln_frequency_share(double hertz);
double kiln_share_frequency(double share);
