/*
 * A sequence as a picture to draw in, with the pointer or the keys.
 *
 * Signal: "edited" (const KilnMacro *), a value that the handler may take a reference to. Commit it
 * with a merge key: the graph seals the step when the gesture ends.
 */
#pragma once

#include "core/instrument/macro-shape.h"
#include "ui/session.h"

#define KILN_TYPE_GRAPH (kiln_graph_get_type())
G_DECLARE_FINAL_TYPE(KilnGraph, kiln_graph, KILN, GRAPH, GtkWidget)

typedef enum {
    KILN_GRAPH_MACRO,
    KILN_GRAPH_STEPS, /* with no loop or release point; such graphs line up one above another */
    KILN_GRAPH_TABLE, /* of a fixed length, with no loop or release point */
} KilnGraphKind;

KilnGraph *kiln_graph_new(KilnSession *session, KilnGraphKind kind);
/* `macro` is a value, or NULL for an empty one. */
void kiln_graph_show(KilnGraph *self, const KilnMacro *macro, const KilnMacroInfo *info);

/* Whether it shows only part of the range: that which the steps need, or what was zoomed to. */
bool kiln_graph_can_zoom(KilnGraph *self);
void kiln_graph_zoom(KilnGraph *self, bool in);

/* Where a point is drawn, in the widget's coordinates. */
graphene_point_t kiln_graph_locate(KilnGraph *self, KilnMacroPoint point);
/* Where the strip for the loop and release points lies below a step. */
graphene_point_t kiln_graph_locate_strip(KilnGraph *self, int32_t step);
