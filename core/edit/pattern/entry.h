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

typedef struct {
    int32_t lowest, highest;
} KilnLimits;

/* The numbers, or the pitches, that any column takes. */
KilnLimits kiln_column_limits(const KilnSong *song, uint32_t channel, uint32_t column);
/* What a note key makes of a cell. */
void kiln_cell_enter_note(const KilnSong *song, KilnCell *cell, uint8_t note, int32_t instrument);
/* The song with another cell at the cursor. */
const KilnSong *kiln_edit_cell(const KilnSong *song, KilnCursor cursor, const KilnCell *cell,
                               GError **error);

/* A pitch is written together with `instrument`, unless that is KILN_EMPTY. */
const KilnSong *kiln_edit_note(const KilnSong *song, KilnCursor *cursor, uint8_t note,
                               int32_t instrument, int32_t step, GError **error);

typedef enum {
    KILN_AFTER_VALUE_CODE,  /* down by the step, and back to the effect's code */
    KILN_AFTER_VALUE_DOWN,  /* down by the step */
    KILN_AFTER_VALUE_RIGHT, /* to the next effect, or from the last down to the first */
} KilnAfterValue;

typedef struct {
    int32_t step;
    bool shifts; /* the first digit too shifts in from the right */
    KilnAfterValue after_value;
} KilnTyping;

/*
 * The first digit replaces the number and the second shifts in from the right. One digit is a
 * whole entry where no second could be of use: volumes up to F, or up to 16 instruments.
 * An effect's code leads on to its value.
 */
const KilnSong *kiln_edit_digit(const KilnSong *song, KilnCursor *cursor, uint8_t digit,
                                KilnTyping typing, GError **error);

/* How many hex digits a channel's raw pitch has. 0 in a dialect without raw pitches. */
uint32_t kiln_raw_pitch_digits(const KilnSong *song, uint32_t channel);
/* Turns a note into the register value that sounds the same, or that into the nearest note. */
const KilnSong *kiln_edit_toggle_raw(const KilnSong *song, KilnCursor cursor, GError **error);
