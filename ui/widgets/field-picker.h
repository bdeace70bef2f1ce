/*
 * A drop-down list of numbered items, whose width does not depend on the one chosen.
 *
 * Signal: "edited" (int value), only for what the user does.
 */
#pragma once

#include "ui/widgets/glyph.h"

#include <adwaita.h>
#include <stdbool.h>
#include <stdint.h>

#define KILN_TYPE_PICKER (kiln_picker_get_type())
G_DECLARE_FINAL_TYPE(KilnPicker, kiln_picker, KILN, PICKER, AdwBin)

typedef struct {
    GArray *values;
    GPtrArray *names;
} KilnPickerItems;

KilnPickerItems kiln_picker_items_new(void);
/* Takes over `name`. */
void kiln_picker_items_add(KilnPickerItems *items, int32_t value, char *name);

GtkWidget *kiln_picker_new(void);
/* Takes over `items`. A value that none of them has is shown as `stray`. */
void kiln_picker_show(KilnPicker *self, KilnPickerItems items, int32_t value, const char *stray);
/* Draws each item's shape before its name. Call it before showing any. */
void kiln_picker_set_shape(KilnPicker *self, KilnShape shape);
/* For screen readers. */
void kiln_picker_set_label(KilnPicker *self, const char *label);
