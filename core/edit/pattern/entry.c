#include "core/edit/pattern/entry.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/pattern/selection.h"
#include "core/edit/rules.h"
#include "core/play/inspect/tuning.h"

#include <stdlib.h>

bool kiln_column_takes_letter(const KilnSong *song, uint32_t column)
{
    return kiln_dialect(song->dialect)->effect_letters &&
           kiln_column_kind(column) == KILN_KIND_CODE;
}

uint8_t kiln_column_maximum(const KilnSong *song, uint32_t channel, uint32_t column)
{
    if (kiln_column_takes_letter(song, column))
        return (uint8_t)(kiln_dialect(song->dialect)->effects.count - 1);
    if (column == KILN_COLUMN_INSTRUMENT)
        return (uint8_t)(kiln_dialect(song->dialect)->max_instruments - 1);
    if (column == KILN_COLUMN_VOLUME)
        return kiln_song_channel(song, channel).group->max_volume;
    return UINT8_MAX;
}

KilnLimits kiln_column_limits(const KilnSong *song, uint32_t channel, uint32_t column)
{
    const KilnDialect *dialect = kiln_dialect(song->dialect);

    if (column != KILN_COLUMN_NOTE)
        return (KilnLimits){ 0, kiln_column_maximum(song, channel, column) };
    if (kiln_edit_rules(song)->pitches)
        return kiln_edit_rules(song)->pitches(channel);
    return (KilnLimits){ dialect->lowest_note, dialect->highest_note };
}

static KilnCell cell_at(const KilnSong *song, const KilnCursor *cursor)
{
    return *kiln_grid_place(song, cursor->subsong, cursor->channel, cursor->row).cell;
}

const KilnSong *kiln_edit_cell(const KilnSong *song, KilnCursor cursor, const KilnCell *cell,
                               GError **error)
{
    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    if (!kiln_grid_write(draft, cursor.subsong, cursor.channel, cursor.row, cell, 1, error))
        return NULL;
    return KILN_REF(draft);
}

void kiln_cell_enter_note(const KilnSong *song, KilnCell *cell, uint8_t note, int32_t instrument)
{
    if (kiln_edit_rules(song)->enter_note) {
        kiln_edit_rules(song)->enter_note(cell, note, instrument);
        return;
    }
    kiln_cell_set(cell, KILN_COLUMN_NOTE, note);
    if (note < KILN_NOTES && instrument != KILN_EMPTY)
        kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, instrument);
}

const KilnSong *kiln_edit_note(const KilnSong *song, KilnCursor *cursor, uint8_t note,
                               int32_t instrument, int32_t step, GError **error)
{
    KilnCell cell = cell_at(song, cursor);

    kiln_cell_enter_note(song, &cell, note, instrument);

    const KilnSong *edited = kiln_edit_cell(song, *cursor, &cell, error);

    if (edited)
        *cursor = kiln_cursor_move_rows(edited, *cursor, step);
    return edited;
}

static bool takes_one_digit(const KilnSong *song, const KilnCursor *cursor)
{
    if (cursor->column == KILN_COLUMN_INSTRUMENT)
        return kiln_count(song->instruments) <= 16;
    return kiln_column_maximum(song, cursor->channel, cursor->column) < 16;
}

static KilnCursor after_number(const KilnSong *song, KilnCursor cursor, KilnTyping typing)
{
    const KilnColumnKind kind = kiln_column_kind(cursor.column);
    const bool last =
        !(kiln_grid_columns(song, cursor.subsong, cursor.channel) >> cursor.column >> 1);

    if (kind == KILN_KIND_CODE ||
        (kind == KILN_KIND_VALUE && typing.after_value == KILN_AFTER_VALUE_RIGHT && !last)) {
        cursor.column++;
        typing.step = 0;
    } else if (kind == KILN_KIND_VALUE && typing.after_value != KILN_AFTER_VALUE_DOWN) {
        cursor.column =
            typing.after_value == KILN_AFTER_VALUE_CODE ? cursor.column - 1 : KILN_COLUMN_EFFECTS;
    }
    return kiln_cursor_move_rows(song, cursor, typing.step);
}

const KilnSong *kiln_edit_digit(const KilnSong *song, KilnCursor *cursor, uint8_t digit,
                                KilnTyping typing, GError **error)
{
    KilnCell cell = cell_at(song, cursor);
    const bool single = takes_one_digit(song, cursor);
    const int32_t first =
        cursor->digit || (typing.shifts && !single) ? cell.values[cursor->column] & 15 : 0;
    const int32_t maximum = kiln_column_maximum(song, cursor->channel, cursor->column);
    const int32_t number = first << 4 | digit;

    /* A number that is too high halfway must keep its last digit for the next to shift. */
    kiln_cell_set(&cell, cursor->column,
                  number > maximum && !cursor->digit ? MIN(digit, maximum) : MIN(number, maximum));

    const KilnSong *edited = kiln_edit_cell(song, *cursor, &cell, error);

    if (!edited)
        return NULL;
    if (cursor->digit || single)
        *cursor = after_number(edited, *cursor, typing);
    else
        cursor->digit = 1;
    return edited;
}

uint32_t kiln_raw_pitch_digits(const KilnSong *song, uint32_t channel)
{
    return song->dialect == KILN_DIALECT_FURNACE ? (kiln_tuning_bits(song, channel) + 3) / 4 : 0;
}

static int32_t nearest_note(const KilnTuning *tuning, uint32_t raw)
{
    int32_t best = KILN_NOTE_C0 + 48;

    for (int32_t note = 0; note < KILN_NOTES; note++)
        if (!tuning->beyond[note] && labs((long)tuning->registers[note] - (long)raw) <
                                         labs((long)tuning->registers[best] - (long)raw))
            best = note;
    return best;
}

const KilnSong *kiln_edit_toggle_raw(const KilnSong *song, KilnCursor cursor, GError **error)
{
    KilnCell cell = cell_at(song, &cursor);
    const int32_t note = kiln_cell_get(&cell, KILN_COLUMN_NOTE);

    if (song->dialect != KILN_DIALECT_FURNACE) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("Only Furnace songs have raw pitches"));
        return NULL;
    }

    const KilnTuning tuning = kiln_tuning(song, cursor.channel);

    if (note == KILN_NOTE_RAW) {
        kiln_cell_set(&cell, KILN_COLUMN_NOTE, nearest_note(&tuning, cell.raw_pitch));
    } else {
        kiln_cell_set(&cell, KILN_COLUMN_NOTE, KILN_NOTE_RAW);
        cell.raw_pitch = note >= 0 && note < KILN_NOTES ? tuning.registers[note] : 0;
    }
    return kiln_edit_cell(song, cursor, &cell, error);
}
