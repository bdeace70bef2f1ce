/* Controls for fields of the instrument. It shows those that apply, and hides itself if none do. */
#pragma once

#include "core/instrument/feature-table.h"
#include "ui/instrument/subject.h"

#include <adwaita.h>

#define KILN_TYPE_FORM (kiln_form_get_type())
G_DECLARE_FINAL_TYPE(KilnForm, kiln_form, KILN, FORM, GtkBox)

typedef enum {
    KILN_FORM_BALANCED = 1 << 0, /* as for a KilnFieldGrid */
    KILN_FORM_SHORT = 1 << 1,    /* sliders with long ranges get no more room, but for a level */
    KILN_FORM_SORTED = 1 << 2, /* sliders come first, then lists, then switches as small buttons */
    KILN_FORM_RAGGED = 1 << 3, /* rows are not filled out, so that those of several forms line up */
    KILN_FORM_COMPACT = KILN_FORM_SHORT | KILN_FORM_SORTED,
} KilnFormFlags;

KilnForm *kiln_form_new(KilnSubject *subject, int column_width, KilnFormFlags flags);
/* Adds `count` rows of a part, from row `first` on. */
void kiln_form_add_rows(KilnForm *self, const KilnPart *part, size_t first, size_t count);
/* Adds every row of every part of that kind in the features of the instrument's type. */
void kiln_form_add_kind(KilnForm *self, KilnPartKind kind);
/* Leaves out a row that has another control. */
void kiln_form_omit(KilnForm *self, const char *key);
/* Chooses the operator, step or note whose fields are shown. Call it after adding rows. */
void kiln_form_show_record(KilnForm *self, uint32_t record);

/* Makes the song for an edit, in place of setting the one field. */
typedef const KilnSong *(*KilnFormEdit)(gpointer owner, KilnTarget target, KilnFieldRef ref,
                                        int32_t value);
void kiln_form_set_edit(KilnForm *self, KilnFormEdit edit, gpointer owner);
