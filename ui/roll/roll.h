/*
 * The piano roll: the cursor's channel as notes in time, with the others as ghosts. Its actions are
 * named "roll.…"; ui/roll/actions.c lists them.
 */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_ROLL (kiln_roll_get_type())
G_DECLARE_FINAL_TYPE(KilnRoll, kiln_roll, KILN, ROLL, GtkWidget)

GtkWidget *kiln_roll_new(KilnSession *session);
/* A list of the channels that is tied to the cursor's. */
GtkWidget *kiln_roll_channel_chooser_new(KilnSession *session);

/* Where a row's pitch, or its volume lane, is drawn now. It may be out of sight. */
graphene_rect_t kiln_roll_get_cell_bounds(KilnRoll *self, uint32_t row, uint8_t pitch);
graphene_rect_t kiln_roll_get_lane_bounds(KilnRoll *self, uint32_t row);
