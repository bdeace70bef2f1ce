#include "core/song/pattern.h"

#include <string.h>

void kiln_cell_set(KilnCell *cell, uint32_t column, int32_t value)
{
    if (value == KILN_EMPTY)
        cell->filled &= ~(1U << column);
    else
        cell->filled |= 1U << column;
    cell->values[column] = value == KILN_EMPTY ? 0 : (uint8_t)value;
    if (column == KILN_COLUMN_NOTE && value != KILN_NOTE_RAW)
        cell->raw_pitch = 0;
}

const KilnPattern *kiln_pattern_new(const char *name, const KilnCell *rows, uint32_t row_count)
{
    while (row_count > 0 && !rows[row_count - 1].filled)
        row_count--;
    if (row_count == 0 && !*name)
        return NULL;

    KilnPattern *pattern = kiln_value_new(sizeof *pattern + row_count * sizeof *rows, 1);

    pattern->name = kiln_text_new(name);
    pattern->row_count = row_count;
    if (row_count > 0)
        memcpy(pattern->rows, rows, row_count * sizeof *rows);
    return pattern;
}

const KilnCell *kiln_pattern_cell(const KilnPattern *pattern, uint32_t row)
{
    static const KilnCell empty;

    return pattern && row < pattern->row_count ? &pattern->rows[row] : &empty;
}

KilnNoteName kiln_note_name(uint8_t note)
{
    static const KilnNoteName specials[] = { { "OFF" }, { "===" }, { "REL" },
                                             { "RAW" }, { "RLO" }, { "***" } };
    static const char letters[] = "CCDDEFFGGAAB";

    if (note > KILN_LAST_NOTE)
        return (KilnNoteName){ "???" };
    if (note >= KILN_NOTES)
        return specials[note - KILN_NOTES];

    const int32_t step = note % 12, octave = note / 12 - KILN_NOTE_C0 / 12;
    const bool sharp = step > 0 && letters[step] == letters[step - 1];

    if (octave < 0)
        return (
            KilnNoteName){ { g_ascii_tolower(letters[step]), "_+"[sharp], (char)('0' - octave) } };
    return (KilnNoteName){ { letters[step], "-#"[sharp], (char)('0' + octave) } };
}

int32_t kiln_note_parse(const char *name)
{
    for (int32_t note = 0; note < KILN_NOTES; note++) {
        const KilnNoteName known = kiln_note_name((uint8_t)note);

        if (g_ascii_strcasecmp(name, known.text) == 0)
            return note;
    }
    return KILN_EMPTY;
}
