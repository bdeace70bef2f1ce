/*
 * A channel's cells as notes with a length, as a piano roll shows them. A note lasts until the next
 * one, or until whatever ends it. Each edit returns NULL, with an error, if the dialect cannot hold
 * the result.
 */
#pragma once

#include "core/song/grid.h"

typedef struct {
    uint32_t row, rows;
    uint8_t pitch;
    int16_t instrument, volume; /* as its first cell gives them, or KILN_EMPTY */
} KilnNote;

/* An array of the KilnNotes that sound in `rows` rows from the cursor's on, in its channel. */
GArray *kiln_notes_in(const KilnSong *song, KilnCursor from, uint32_t rows);
/* The note that sounds at a spot. Its `rows` is 0 if there is none. */
KilnNote kiln_note_at(const KilnSong *song, KilnCursor spot);

/* In the cursor's channel. The note replaces those that begin while it lasts. */
const KilnSong *kiln_edit_put_note(const KilnSong *song, KilnCursor cursor, KilnNote note,
                                   GError **error);
/* The note before it keeps its length. */
const KilnSong *kiln_edit_remove_note(const KilnSong *song, KilnCursor cursor, KilnNote note,
                                      GError **error);
/* Moves or resizes a note, with the effects on its first row that do not steer the song. */
const KilnSong *kiln_edit_change_note(const KilnSong *song, KilnCursor cursor, KilnNote from,
                                      KilnNote to, GError **error);
/* At the cursor. `volume` is brought into range; KILN_EMPTY removes it. */
const KilnSong *kiln_edit_volume(const KilnSong *song, KilnCursor cursor, int32_t volume,
                                 GError **error);
