/* A row of the Song page that is tied to a field: a list, a switch or a number. */
#pragma once

#include "ui/song/rows.h"

/* How a kind of field is read and edited. `index` says whose it is: which chip's, say. */
typedef struct {
    int32_t (*get)(const KilnSong *song, const KilnField *field, uint32_t index);
    /* May refuse. */
    const KilnSong *(*edit)(const KilnSong *song, const KilnField *field, uint32_t index,
                            int32_t value, GError **error);
    const char *step; /* untranslated: the name of the undo step */
} KilnFieldAccess;

/* The control's widget name is the field's key. `access` must outlive the row. */
void kiln_field_row_add(AdwPreferencesGroup *group, KilnSession *session, const KilnField *field,
                        const KilnFieldAccess *access, uint32_t index);
