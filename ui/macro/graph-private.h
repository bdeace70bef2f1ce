/* What the files of the macro graph share. */
#pragma once

#include "core/edit/tool.h"
#include "core/instrument/macro-curve.h"
#include "ui/commands.h"
#include "ui/macro/graph.h"

enum { KILN_GRAPH_STRIP = 18, KILN_GRAPH_MARGIN = 7, KILN_GRAPH_FLAG = 7 };

typedef enum {
    KILN_STROKE_NONE,
    KILN_STROKE_FREE,
    KILN_STROKE_LINE,
    KILN_STROKE_POINT,
    KILN_STROKE_SELECT,
    KILN_STROKE_HANDLE,
    KILN_STROKE_MENU, /* opens at the release */
} KilnStroke;

struct _KilnGraph {
    GtkWidget parent;
    KilnSession *session;
    KilnGraphKind kind;
    const KilnMacro *macro;
    KilnMacroInfo info;
    GtkWidget *menu;

    KilnAxis *axis;
    int32_t low, high; /* the levels in view */
    int gutter;        /* the room that its names and numbers need */
    KilnMacroPoint cursor;
    KilnSpan selection; /* empty for none */
    uint32_t handle;    /* of a curve: the one that the keys move */
    double playhead;

    KilnStroke stroke;
    const KilnMacro *before; /* the stroke */
    KilnMacroPoint anchor;   /* where a line or selection starts, or where a free stroke was last */
    int32_t grip;            /* how many steps from a point the pointer took hold of it */
    bool on;                 /* sets and does not clear: bits, fixed notes or a point */
    bool release;            /* the point is the release, not the loop */
};

static inline bool kiln_graph_has_curve(const KilnGraph *self)
{
    return self->macro->kind != KILN_MACRO_SEQUENCE;
}

static inline bool kiln_graph_has_bits(const KilnGraph *self)
{
    return self->info.display == KILN_DISPLAY_BITS && !kiln_graph_has_curve(self);
}

static inline bool kiln_graph_has_selection(const KilnGraph *self)
{
    return self->selection.from < self->selection.to;
}

/* graph.c. For bits, a level is the number of a row. */
double kiln_graph_plot_height(KilnGraph *self);
double kiln_graph_tick_x(KilnGraph *self, double tick);
/* Where a step begins. */
double kiln_graph_x(KilnGraph *self, int32_t step);
double kiln_graph_y(KilnGraph *self, double level);
KilnMacroPoint kiln_graph_point_at(KilnGraph *self, double x, double y);
int32_t kiln_graph_level(const KilnGraph *self, int32_t step);
/* Brings the levels into view and the cursor into the macro, and tells screen readers of that. */
void kiln_graph_settle(KilnGraph *self);
/* Takes over `macro`. */
void kiln_graph_publish(KilnGraph *self, const KilnMacro *macro);
/* Whether the bit at a point is set, or the arpeggio step there is fixed. */
bool kiln_graph_is_on(const KilnGraph *self, KilnMacroPoint point);
void kiln_graph_set_point(KilnMacro *macro, bool release, int32_t step, bool on);
/* Selects the steps from one to the other, and puts the cursor on `to`. */
void kiln_graph_select(KilnGraph *self, int32_t from, int32_t to);

/* graph-words.c. Free the results. */
/* A step's value: "12", "C-4", "Square". */
char *kiln_graph_value_text(const KilnGraph *self, int32_t step);
char *kiln_graph_bit_name(const KilnGraph *self, int32_t bit);
char *kiln_graph_handle_text(const KilnGraph *self, uint32_t handle);
gboolean kiln_graph_query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                                  GtkTooltip *tooltip);

/* graph-draw.c */
void kiln_graph_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);
/* graph-pointer.c */
void kiln_graph_take_input(KilnGraph *self);
/* graph-keys.c */
gboolean kiln_graph_press_key(KilnGraph *self, guint keyval, guint keycode, GdkModifierType state);
/* graph-commands.c */
void kiln_graph_install_commands(GtkWidgetClass *class);
