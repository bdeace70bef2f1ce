/* Controls for fields of the instrument. It shows those that apply, and hides itself if none do. */
#pragma once

#include "core/instrument/feature-table.h"
#include "ui/instrument/subject.h"

#include <adwaita.h>

#define KILN_TYPE_FORM (kiln_form_get_type())
G_DECLARE_FINAL_TYPE(KilnForm, kiln_form, KILN, FORM, AdwBin)

/* The controls lie in a KilnFlow with these settings. */
KilnForm *kiln_form_new(KilnSubject *subject, int column_width, bool balanced);
/* Adds `count` rows of a part, from row `first` on. */
void kiln_form_add_rows(KilnForm *self, const KilnPart *part, size_t first, size_t count);
/* Adds every row of every part of that kind in the features of the instrument's type. */
void kiln_form_add_kind(KilnForm *self, KilnPartKind kind);
/* Moves the switches behind the other controls, where they pack more tightly. */
void kiln_form_gather_switches(KilnForm *self);
/* Chooses the operator, step or note whose fields are shown. Call it after adding rows. */
void kiln_form_show_record(KilnForm *self, uint32_t record);

/* A card with a title, which is visible whenever `content` is. `title` may be NULL. */
GtkWidget *kiln_card_new(GtkWidget *title, GtkWidget *content);
