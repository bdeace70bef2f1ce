/*
 * The three track lists side by side. Its chosen entry follows the session's cursor, but can also
 * rest on entries that take no time.
 *
 * Signals: "menu-wanted" (double x, double y); "changed", when the lists or the choice have.
 */
#pragma once

#include "core/edit/futurecomposer/lists.h"
#include "ui/session.h"

#define KILN_TYPE_FC_TRACK_TABLE (kiln_fc_track_table_get_type())
G_DECLARE_FINAL_TYPE(KilnFcTrackTable, kiln_fc_track_table, KILN, FC_TRACK_TABLE, GtkWidget)

/* `scroll` is the vertical adjustment of the viewport that will hold it. */
KilnFcTrackTable *kiln_fc_track_table_new(KilnSession *session, GtkAdjustment *scroll);

KilnFcSpot kiln_fc_track_table_get_spot(KilnFcTrackTable *self);
const KilnFcList *kiln_fc_track_table_get_list(KilnFcTrackTable *self, uint32_t track);
/* Chooses an entry, or the last if there are fewer, and takes the cursor there. */
void kiln_fc_track_table_choose(KilnFcTrackTable *self, uint32_t track, uint32_t index);
/* Where an entry is drawn, in the widget's coordinates. */
graphene_rect_t kiln_fc_track_table_get_bounds(KilnFcTrackTable *self, uint32_t track,
                                               uint32_t index);
