/*
 * A macro as a picture: a sequence to draw in, or the curve of an ADSR or LFO with handles to drag.
 * The keys do all that the pointer does.
 *
 * Signal: "edited" (const KilnMacro *), a value that the handler may take a reference to. Commit it
 * with a merge key: the graph seals the step when the gesture ends.
 */
#pragma once

#include "core/instrument/macro-shape.h"
#include "ui/macro/axis.h"
#include "ui/session.h"

#define KILN_TYPE_GRAPH (kiln_graph_get_type())
G_DECLARE_FINAL_TYPE(KilnGraph, kiln_graph, KILN, GRAPH, GtkWidget)

typedef enum {
    KILN_GRAPH_MACRO,
    KILN_GRAPH_STEPS, /* with no loop or release point; such graphs line up one above another */
} KilnGraphKind;

/* On an axis of its own. */
KilnGraph *kiln_graph_new(KilnSession *session, KilnGraphKind kind);
/* For a macro. Whoever made the axis sets its content, from what its graphs need. */
KilnGraph *kiln_graph_new_on_axis(KilnSession *session, KilnAxis *axis);
int kiln_graph_get_gutter(KilnGraph *self);
/* `macro` is a value, or NULL for an empty one. */
void kiln_graph_show(KilnGraph *self, const KilnMacro *macro, const KilnMacroInfo *info);
/* Marks where the note is. NULL for none. */
void kiln_graph_show_playhead(KilnGraph *self, const KilnPreviewStatus *status);
/* Its tick, or less than 0. */
double kiln_graph_get_playhead(KilnGraph *self);

/* Whether it shows only part of the range: that which the steps need, or what was zoomed to. */
bool kiln_graph_can_zoom(KilnGraph *self);
void kiln_graph_zoom(KilnGraph *self, bool in);
/* Opens the menu of its tools, at a point of it. */
void kiln_graph_open_menu(KilnGraph *self, double x, double y);
/* What screen readers are told: the place of the cursor or handle, and its value. Free it. */
char *kiln_graph_describe_cursor(KilnGraph *self);

/* Where things are drawn, in the widget's coordinates. */
graphene_point_t kiln_graph_locate(KilnGraph *self, KilnMacroPoint point);
graphene_point_t kiln_graph_locate_handle(KilnGraph *self, uint32_t handle);
/* The strip for the loop and release points, below a step. */
graphene_point_t kiln_graph_locate_strip(KilnGraph *self, int32_t step);
