/*
 * The sample map as ranges above a piano. Dragging along the keys selects some; a range is moved
 * by its middle and resized by its ends.
 *
 * Signal: "selected", when the selection is another.
 */
#pragma once

#include "core/edit/instrument/sample-map.h"
#include "core/instrument/feature-table.h"
#include "ui/instrument/pictures/sketch.h"
#include "ui/instrument/subject.h"

#define KILN_TYPE_KEY_MAP (kiln_key_map_get_type())
G_DECLARE_FINAL_TYPE(KilnKeyMap, kiln_key_map, KILN, KEY_MAP, GtkWidget)

KilnKeyMap *kiln_key_map_new(KilnSubject *subject);
KilnKeyRange kiln_key_map_get_selection(KilnKeyMap *self);
void kiln_key_map_select(KilnKeyMap *self, KilnKeyRange range);
/* Where a note lies: its share of the ranges above, or else of the piano. */
KilnArea kiln_key_map_locate(KilnKeyMap *self, uint8_t note, bool on_piano);
/* The song with a field set on every selected key. */
const KilnSong *kiln_key_map_edit(KilnKeyMap *self, KilnTarget target, KilnFieldRef ref,
                                  int32_t value);
