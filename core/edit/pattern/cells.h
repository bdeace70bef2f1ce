/* Edits of a selection. Each returns NULL, with an error, if the dialect cannot hold the result. */
#pragma once

#include "core/edit/pattern/selection.h"

/* Empties exactly the selection. */
const KilnSong *kiln_edit_clear(const KilnSong *song, KilnSelection selection, GError **error);
/* The same, but an effect's value goes with its code, and a single note takes its instrument. */
const KilnSong *kiln_edit_delete(const KilnSong *song, KilnSelection selection, GError **error);

/*
 * These move the selected columns by one row, from the selection's top to the end of that
 * pattern. A selection of one spot stands for its whole channel.
 */
const KilnSong *kiln_edit_push_down(const KilnSong *song, KilnSelection selection, GError **error);
const KilnSong *kiln_edit_pull_up(const KilnSong *song, KilnSelection selection, GError **error);

/* NULL, with an error, if a note would leave the range: a melody keeps its shape. */
const KilnSong *kiln_edit_transpose(const KilnSong *song, KilnSelection selection,
                                    int32_t semitones, GError **error);
/*
 * Adds to the instruments, volumes and effect values, each of which stops at its limits. Effect
 * codes change only when nothing else is selected.
 */
const KilnSong *kiln_edit_change_values(const KilnSong *song, KilnSelection selection,
                                        int32_t amount, GError **error);
