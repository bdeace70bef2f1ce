/*
 * The plain control for a field: a slider, a switch or a list, as its row asks. Its widget name is
 * the field's key.
 *
 * Signal: "edited" (int value), only for what the user does. Commit with the control as the merge
 * key: it seals the step when the gesture ends.
 */
#pragma once

#include "core/catalog/field.h"
#include "ui/session.h"
#include "ui/widgets/glyph.h"

#include <adwaita.h>

#define KILN_TYPE_FIELD_CONTROL (kiln_field_control_get_type())
G_DECLARE_FINAL_TYPE(KilnFieldControl, kiln_field_control, KILN, FIELD_CONTROL, AdwBin)

KilnFieldControl *kiln_field_control_new(KilnSession *session);
/* Adds drawings to a list, and makes a switch a tile. Call it before showing the field. */
void kiln_field_control_set_shape(KilnFieldControl *self, KilnShape shape);
/* Leaves only the name of a switch, for the style sheet to light. Call it after showing. */
void kiln_field_control_make_chip(KilnFieldControl *self);
/* `field` is a resolved row. The value is shown as it is, even out of range. */
void kiln_field_control_show(KilnFieldControl *self, const KilnField *field, int32_t value);
bool kiln_field_is_switch(const KilnField *field);
