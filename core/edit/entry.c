#include "core/edit/entry.h"

#include "core/edit/rules.h"
#include "core/edit/selection.h"

bool kiln_column_takes_letter(const KilnSong *song, uint32_t column)
{
    return kiln_dialect(song->dialect)->effect_letters && column >= KILN_COLUMN_EFFECTS &&
           (column - KILN_COLUMN_EFFECTS) % 2 == 0;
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

static KilnCell cell_at(const KilnSong *song, const KilnCursor *cursor)
{
    return *kiln_grid_place(song, cursor->subsong, cursor->channel, cursor->row).cell;
}

static const KilnSong *with_cell(const KilnSong *song, const KilnCursor *cursor,
                                 const KilnCell *cell, GError **error)
{
    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    if (!kiln_grid_write(draft, cursor->subsong, cursor->channel, cursor->row, cell, 1, error))
        return NULL;
    return KILN_REF(draft);
}

static void enter_note(KilnCell *cell, uint8_t note, int32_t instrument)
{
    kiln_cell_set(cell, KILN_COLUMN_NOTE, note);
    if (note < KILN_NOTES && instrument != KILN_EMPTY)
        kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, instrument);
}

const KilnSong *kiln_edit_note(const KilnSong *song, KilnCursor *cursor, uint8_t note,
                               int32_t instrument, int32_t step, GError **error)
{
    const KilnEditRules *rules = kiln_edit_rules(song);
    KilnCell cell = cell_at(song, cursor);

    (rules->enter_note ? rules->enter_note : enter_note)(&cell, note, instrument);

    const KilnSong *edited = with_cell(song, cursor, &cell, error);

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

static KilnCursor after_number(const KilnSong *song, KilnCursor cursor, int32_t step)
{
    if (cursor.column < KILN_COLUMN_EFFECTS)
        return kiln_cursor_move_rows(song, cursor, step);
    if ((cursor.column - KILN_COLUMN_EFFECTS) % 2 == 0)
        return kiln_cursor_move_columns(song, cursor, 1);
    return kiln_cursor_move_rows(song, kiln_cursor_move_columns(song, cursor, -1), step);
}

const KilnSong *kiln_edit_digit(const KilnSong *song, KilnCursor *cursor, uint8_t digit,
                                int32_t step, GError **error)
{
    KilnCell cell = cell_at(song, cursor);
    const int32_t first = cursor->digit ? MAX(kiln_cell_get(&cell, cursor->column), 0) & 15 : 0;
    const int32_t maximum = kiln_column_maximum(song, cursor->channel, cursor->column);

    kiln_cell_set(&cell, cursor->column, MIN(first << 4 | digit, maximum));

    const KilnSong *edited = with_cell(song, cursor, &cell, error);

    if (!edited)
        return NULL;
    if (cursor->digit || takes_one_digit(song, cursor))
        *cursor = after_number(edited, *cursor, step);
    else
        cursor->digit = 1;
    return edited;
}
