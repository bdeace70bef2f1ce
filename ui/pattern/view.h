/* The pattern editor. Its actions are named "pattern.…"; ui/pattern/actions.c lists them. */
#pragma once

#include "core/edit/pattern/selection.h"
#include "ui/session.h"

#define KILN_TYPE_PATTERN_VIEW (kiln_pattern_view_get_type())
G_DECLARE_FINAL_TYPE(KilnPatternView, kiln_pattern_view, KILN, PATTERN_VIEW, GtkWidget)

GtkWidget *kiln_pattern_view_new(KilnSession *session);

/* Whether the key is a hex digit and the cursor is in a column that takes one. */
bool kiln_pattern_view_wants_digit(KilnPatternView *self, guint keyval);

/* What commands work on: the selected block, or else the spot under the cursor. */
KilnSelection kiln_pattern_view_get_selection(KilnPatternView *self);
/* Where a spot is drawn now, in the widget's coordinates. It may be out of sight. */
graphene_rect_t kiln_pattern_view_get_spot_bounds(KilnPatternView *self, KilnCursor spot);

/* Buttons that type into the view. They are shown while the setting "show-hex-pad" is on. */
GtkWidget *kiln_pattern_pad_new(KilnPatternView *self);
/* A list of the channels' names, for a drop-down. */
GListModel *kiln_channel_names_new(const KilnSong *song, uint32_t subsong);
/* Types the digit that a MIDI key stands for, if any. False in the note column. */
bool kiln_pattern_view_type_key(KilnPatternView *self, uint8_t note);
