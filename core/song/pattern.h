/* Cells and the patterns that hold them. */
#pragma once

#include "core/instrument/features.h"

enum { KILN_MAX_EFFECTS = 8, KILN_EMPTY = -1 };

typedef enum {
    KILN_COLUMN_NOTE,
    KILN_COLUMN_INSTRUMENT,
    KILN_COLUMN_VOLUME,
    KILN_COLUMN_EFFECTS, /* from here on, an effect's code and its value alternate */
    KILN_COLUMNS = KILN_COLUMN_EFFECTS + 2 * KILN_MAX_EFFECTS,
} KilnColumn;

#define KILN_COLUMN_CODE(effect) (KILN_COLUMN_EFFECTS + 2 * (effect))
#define KILN_COLUMN_VALUE(effect) (KILN_COLUMN_CODE(effect) + 1)

/* What the note column holds besides the KILN_NOTES pitches. */
enum {
    KILN_NOTE_OFF = KILN_NOTES,
    KILN_NOTE_RELEASE,
    KILN_NOTE_MACRO_RELEASE,
    KILN_NOTE_RAW, /* the pitch is the cell's `raw_pitch` */
    /* In Funktracker songs only. */
    KILN_NOTE_RELOAD,
    KILN_NOTE_SAMPLE_ONLY,
    KILN_LAST_NOTE = KILN_NOTE_SAMPLE_ONLY,
};

/* All zero is the empty cell, and equal cells have equal bytes. */
typedef struct {
    uint32_t filled;    /* a bit per column */
    uint32_t raw_pitch; /* a register value, from Furnace format 248 */
    uint8_t values[KILN_COLUMNS + 1];
} KilnCell;

/* A column's value, or KILN_EMPTY. */
static inline int32_t kiln_cell_get(const KilnCell *cell, uint32_t column)
{
    return cell->filled >> column & 1 ? cell->values[column] : KILN_EMPTY;
}

void kiln_cell_set(KilnCell *cell, uint32_t column, int32_t value);

/* A value. Rows end with the last that holds anything, whatever the song's pattern length. */
typedef struct {
    const char *name;
    uint32_t row_count;
    KilnCell rows[];
} KilnPattern;

/* NULL, which is the empty pattern, if there is neither a name nor anything in the rows. */
const KilnPattern *kiln_pattern_new(const char *name, const KilnCell *rows, uint32_t row_count);
/* Any row of any pattern, the empty one too. */
const KilnCell *kiln_pattern_cell(const KilnPattern *pattern, uint32_t row);

/* Whether a pitch is on one of a piano's black keys. */
static inline bool kiln_note_is_black(uint32_t note)
{
    return "C#D#EF#G#A#B"[note % 12] == '#';
}

/* "C-4", "C#4", "OFF"; below octave 0 as Furnace writes them, "c_1" and "c+1". */
typedef struct {
    char text[4];
} KilnNoteName;

KilnNoteName kiln_note_name(uint8_t note);
/* The pitch that such a name stands for, or KILN_EMPTY. */
int32_t kiln_note_parse(const char *name);
