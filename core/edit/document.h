/*
 * The document: the current song and its history. It is the only way to change what is open, so
 * no edit can miss undo, the modified flag or the change notice.
 *
 * Signal: "changed" (const KilnSong *old_song, const KilnSong *new_song).
 * Properties: "modified", "can-undo", "can-redo".
 */
#pragma once

#include "core/song/grid.h"

#include <glib-object.h>

#define KILN_TYPE_DOCUMENT (kiln_document_get_type())
G_DECLARE_FINAL_TYPE(KilnDocument, kiln_document, KILN, DOCUMENT, GObject)

typedef struct {
    const char *name; /* translated: "Enter note" */
    /* Steps in a row with the same key become one (a drag, a typed title) until a seal. */
    const void *merge_key;
    KilnCursor before, after; /* where undo and redo put the cursor */
} KilnStep;

/* Adds a reference to the song, which counts as saved. */
KilnDocument *kiln_document_new(const KilnSong *song);
const KilnSong *kiln_document_get_song(KilnDocument *self);

/* Takes over `song`. One that equals the current song makes no step. */
void kiln_document_commit(KilnDocument *self, const KilnSong *song, const KilnStep *step);
void kiln_document_seal(KilnDocument *self);

/* False if there was no step; otherwise *cursor is where that step happened. */
bool kiln_document_undo(KilnDocument *self, KilnCursor *cursor);
bool kiln_document_redo(KilnDocument *self, KilnCursor *cursor);
/* NULL if there is no such step. */
const char *kiln_document_get_undo_name(KilnDocument *self);
const char *kiln_document_get_redo_name(KilnDocument *self);
/* The names of up to `most` steps on each side of the present, oldest first. `done` lie before. */
GPtrArray *kiln_document_list_steps(KilnDocument *self, guint most, guint *done);
/* How much memory old songs may hold before the oldest steps go: 256 MiB unless set. */
void kiln_document_set_history_limit(KilnDocument *self, size_t bytes);

bool kiln_document_is_modified(KilnDocument *self);
/* `song` is what reached the disk, which editing may have left behind, or NULL for nothing. */
void kiln_document_mark_saved(KilnDocument *self, const KilnSong *song);
