#pragma once

#include "ui/macro/graph.h"

enum { KILN_GRAPH_STRIP = 18, KILN_GRAPH_MARGIN = 7 };

typedef enum { KILN_STROKE_NONE, KILN_STROKE_FREE, KILN_STROKE_LINE, KILN_STROKE_POINT } KilnStroke;

struct _KilnGraph {
    GtkWidget parent;
    KilnSession *session;
    KilnGraphKind kind;
    const KilnMacro *macro;
    KilnMacroInfo info;

    int32_t low, high; /* the levels in view */
    int32_t columns;   /* the steps in view; it stays as it is during a stroke */
    int gutter;        /* the room for names and numbers on the left */
    KilnMacroPoint cursor;

    KilnStroke stroke;
    const KilnMacro *before; /* the stroke */
    KilnMacroPoint anchor;   /* where a line starts, or where a free stroke was last */
    bool on;                 /* sets and does not clear: bits, fixed notes or a point */
    bool release;            /* the point is the release, not the loop */
};

static inline bool kiln_graph_has_bits(const KilnGraph *self)
{
    return self->info.display == KILN_DISPLAY_BITS;
}

/* Geometry. For bits, a level is the number of a row. */
double kiln_graph_plot_height(KilnGraph *self);
double kiln_graph_x(KilnGraph *self, double step);
double kiln_graph_y(KilnGraph *self, double level);
KilnMacroPoint kiln_graph_point_at(KilnGraph *self, double x, double y);
int32_t kiln_graph_level(const KilnGraph *self, int32_t step);
void kiln_graph_bring_into_view(KilnGraph *self, int32_t level);
void kiln_graph_fit_columns(KilnGraph *self);

/* A step's value in words: "12", "C-4", "Square". Free it. */
char *kiln_graph_value_text(const KilnGraph *self, int32_t step);
/* The name of a row of bits. Free it. */
char *kiln_graph_bit_name(const KilnGraph *self, int32_t bit);
/* Tells screen readers what lies under the cursor. */
void kiln_graph_describe(KilnGraph *self);

void kiln_graph_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);
void kiln_graph_add_controllers(KilnGraph *self);
