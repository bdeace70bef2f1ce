/*
 * One macro of the instrument: its settings, its graph and its text. The widget's name is "macro-"
 * and the slot's number.
 *
 * Signal: "closed", after the user has removed the macro.
 */
#pragma once

#include "core/instrument/macro-info.h"
#include "ui/instrument/subject.h"
#include "ui/macro/graph.h"

#define KILN_TYPE_LANE (kiln_lane_get_type())
G_DECLARE_FINAL_TYPE(KilnLane, kiln_lane, KILN, LANE, GtkBox)

/* It edits only the instrument that is the subject now. Its column of settings joins `columns`. */
KilnLane *kiln_lane_new(KilnSubject *subject, KilnAxis *axis, GtkSizeGroup *columns);
void kiln_lane_show(KilnLane *self, const KilnMacroInfo *info);
KilnGraph *kiln_lane_get_graph(KilnLane *self);
/* Gives the focus to the graph. */
void kiln_lane_focus(KilnLane *self);
