#include "core/edit/selection.h"

#include <stdlib.h>

static uint32_t shifted(uint32_t number, int32_t by)
{
    return (uint32_t)MAX((int64_t)number + by, 0);
}

KilnCursor kiln_cursor_move_rows(const KilnSong *song, KilnCursor cursor, int32_t rows)
{
    cursor.row = shifted(cursor.row, rows);
    cursor.digit = 0;
    return kiln_grid_clamp(song, cursor);
}

KilnCursor kiln_cursor_move_channels(const KilnSong *song, KilnCursor cursor, int32_t channels)
{
    cursor.channel = shifted(cursor.channel, channels);
    cursor.digit = 0;
    return kiln_grid_clamp(song, cursor);
}

KilnCursor kiln_cursor_move_columns(const KilnSong *song, KilnCursor cursor, int32_t columns)
{
    const int32_t end = (int32_t)kiln_song_channel_count(song) * KILN_COLUMNS;
    const int32_t direction = columns < 0 ? -1 : 1;
    int32_t left = abs(columns);

    for (int32_t at = (int32_t)(cursor.channel * KILN_COLUMNS + cursor.column) + direction;
         left > 0 && at >= 0 && at < end; at += direction) {
        const uint32_t channel = (uint32_t)at / KILN_COLUMNS, column = (uint32_t)at % KILN_COLUMNS;

        if (kiln_grid_columns(song, cursor.subsong, channel) >> column & 1) {
            cursor.channel = channel;
            cursor.column = column;
            left--;
        }
    }
    cursor.digit = 0;
    return cursor;
}

KilnCursor kiln_cursor_pattern_start(const KilnSong *song, KilnCursor cursor)
{
    const KilnPlace place = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);

    return kiln_cursor_move_rows(song, cursor, -(int32_t)place.row);
}

KilnCursor kiln_cursor_pattern_end(const KilnSong *song, KilnCursor cursor)
{
    const KilnPlace place = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);

    return kiln_cursor_move_rows(song, cursor, (int32_t)(place.row_count - 1 - place.row));
}

KilnCursor kiln_cursor_go_to_order(const KilnSong *song, KilnCursor cursor, uint32_t order)
{
    cursor = kiln_cursor_move_rows(song, cursor, 0);
    order = MIN(order, kiln_grid_order_count(song, cursor.subsong, cursor.channel) - 1);
    if (order != kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row).order)
        cursor.row = kiln_grid_order_start(song, cursor.subsong, cursor.channel, order);
    return cursor;
}

static uint32_t across(KilnCursor cursor)
{
    return cursor.channel * KILN_COLUMNS + cursor.column;
}

KilnSelection kiln_selection_between(KilnCursor a, KilnCursor b)
{
    KilnSelection selection =
        across(a) <= across(b) ? (KilnSelection){ a, b } : (KilnSelection){ b, a };

    selection.first.row = MIN(a.row, b.row);
    selection.last.row = MAX(a.row, b.row);
    selection.first.digit = selection.last.digit = 0;
    return selection;
}

bool kiln_selection_is_spot(KilnSelection selection)
{
    return selection.first.row == selection.last.row &&
           across(selection.first) == across(selection.last);
}

uint32_t kiln_selection_columns(const KilnSong *song, KilnSelection selection, uint32_t channel)
{
    if (channel < selection.first.channel || channel > selection.last.channel)
        return 0;

    uint32_t columns = kiln_grid_columns(song, selection.first.subsong, channel);

    if (channel == selection.first.channel)
        columns &= ~0U << selection.first.column;
    if (channel == selection.last.channel)
        columns &= (2U << selection.last.column) - 1;
    return columns;
}

KilnSelection kiln_selection_whole_channels(const KilnSong *song, KilnSelection selection)
{
    selection.first.column = 0;
    selection.last.column = KILN_COLUMNS;
    selection.last = kiln_grid_clamp(song, selection.last);
    return selection;
}

KilnSelection kiln_selection_widen(const KilnSong *song, KilnSelection selection)
{
    const KilnSelection tall = { kiln_cursor_pattern_start(song, selection.first),
                                 kiln_cursor_pattern_end(song, selection.last) };
    KilnSelection wide = kiln_selection_whole_channels(song, tall);

    if (tall.first.row != selection.first.row || tall.last.row != selection.last.row)
        return tall;
    if (across(wide.first) != across(tall.first) || across(wide.last) != across(tall.last))
        return wide;
    wide.first.channel = 0;
    wide.last.channel = KILN_MAX_CHANNELS;
    return kiln_selection_whole_channels(song, wide);
}

KilnSong *kiln_selection_change(const KilnSong *song, KilnSelection selection,
                                KilnCellChange change, const void *data, GError **error)
{
    const uint32_t top = selection.first.row, count = selection.last.row - top + 1;
    kiln_auto(KilnCell) cells = kiln_value_new(count * sizeof *cells, 0);
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    KilnVisit visit = { song, selection.first.subsong, .channel = selection.first.channel };

    for (; visit.channel <= selection.last.channel; visit.channel++) {
        visit.columns = kiln_selection_columns(song, selection, visit.channel);
        for (uint32_t i = 0; i < count; i++) {
            visit.row = top + i;
            cells[i] = *kiln_grid_place(song, visit.subsong, visit.channel, visit.row).cell;
            change(&cells[i], &visit, data);
        }
        if (!kiln_grid_write(draft, visit.subsong, visit.channel, top, cells, count, error))
            return NULL;
    }
    return KILN_REF(draft);
}

void kiln_cell_copy_columns(KilnCell *to, const KilnCell *from, uint32_t columns)
{
    for (uint32_t column = 0; column < KILN_COLUMNS; column++)
        if (columns >> column & 1)
            kiln_cell_set(to, column, kiln_cell_get(from, column));
    if (columns >> KILN_COLUMN_NOTE & 1)
        to->raw_pitch = from->raw_pitch;
}
