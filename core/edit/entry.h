/*
 * Typing into the grid. Each edit moves *cursor on, by `step` rows once an entry is whole, or
 * returns NULL, with an error, if the dialect cannot hold the result.
 */
#pragma once

#include "core/song/grid.h"

/* Whether a column is shown and typed as one letter, which stands for a digit from 0 on. */
bool kiln_column_takes_letter(const KilnSong *song, uint32_t column);
/* The highest number that a column other than the note's takes. */
uint8_t kiln_column_maximum(const KilnSong *song, uint32_t channel, uint32_t column);

/* A pitch is written together with `instrument`, unless that is KILN_EMPTY. */
const KilnSong *kiln_edit_note(const KilnSong *song, KilnCursor *cursor, uint8_t note,
                               int32_t instrument, int32_t step, GError **error);
/*
 * The first digit replaces the number and the second shifts in from the right. One digit is a
 * whole entry where no second could be of use: volumes up to F, or up to 16 instruments.
 * An effect's code leads on to its value, and the value back to the code.
 */
const KilnSong *kiln_edit_digit(const KilnSong *song, KilnCursor *cursor, uint8_t digit,
                                int32_t step, GError **error);
