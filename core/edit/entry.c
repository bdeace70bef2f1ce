#include "core/edit/entry.h"

#include "core/edit/selection.h"

uint8_t kiln_column_maximum(const KilnSong *song, uint32_t channel, uint32_t column)
{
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

const KilnSong *kiln_edit_note(const KilnSong *song, KilnCursor *cursor, uint8_t note,
                               int32_t instrument, int32_t step, GError **error)
{
    const KilnDialect *dialect = kiln_dialect(song->dialect);
    const bool pitch = note < KILN_NOTES;
    KilnCell cell = cell_at(song, cursor);

    if (pitch && (note < dialect->lowest_note || note > dialect->highest_note))
        return KILN_REF(song);
    kiln_cell_set(&cell, KILN_COLUMN_NOTE, note);
    if (pitch && instrument != KILN_EMPTY)
        kiln_cell_set(&cell, KILN_COLUMN_INSTRUMENT, instrument);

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
