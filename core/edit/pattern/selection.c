#include "core/edit/pattern/selection.h"

#include <stdlib.h>

bool kiln_channel_is_shown(const KilnSong *song, uint32_t subsong, uint32_t channel)
{
    const KilnTrack *const *tracks = song->subsongs[subsong]->tracks;

    if (tracks[channel]->shown & KILN_SHOWN_IN_PATTERN)
        return true;
    for (uint32_t other = 0; other < kiln_count(tracks); other++)
        if (tracks[other]->shown & KILN_SHOWN_IN_PATTERN)
            return false;
    return true;
}

uint32_t kiln_shown_columns(const KilnSong *song, uint32_t subsong, uint32_t channel)
{
    const uint32_t narrowing = song->subsongs[subsong]->tracks[channel]->collapsed;
    const uint32_t columns = kiln_grid_columns(song, subsong, channel);

    if (!kiln_channel_is_shown(song, subsong, channel))
        return 0;
    return narrowing ? columns & 15U >> MIN(narrowing, 3U) : columns;
}

KilnColumnKind kiln_column_kind(uint32_t column)
{
    return column < KILN_COLUMN_EFFECTS ? column
                                        : KILN_KIND_CODE + (column - KILN_COLUMN_EFFECTS) % 2;
}

uint32_t kiln_columns_of_kinds(uint32_t kinds)
{
    enum { BEFORE_EFFECTS = (1 << KILN_COLUMN_EFFECTS) - 1, EVERY_EFFECT = 0x5555 };
    const uint32_t code_and_value = kinds >> KILN_KIND_CODE & 3;

    return (kinds & BEFORE_EFFECTS) | code_and_value * EVERY_EFFECT << KILN_COLUMN_EFFECTS;
}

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
    const uint32_t direction = channels < 0 ? ~0U : 1, count = kiln_song_channel_count(song);
    int32_t left = abs(channels);

    for (uint32_t at = cursor.channel + direction; left > 0 && at < count; at += direction) {
        const uint32_t columns = kiln_shown_columns(song, cursor.subsong, at);

        if (columns && left-- > 0) {
            cursor.channel = at;
            cursor.column = MIN(cursor.column, g_bit_storage(columns) - 1);
        }
    }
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

        if (kiln_shown_columns(song, cursor.subsong, channel) >> column & 1) {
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
    const bool in_order = across(a) <= across(b);
    KilnSelection selection = { .first = in_order ? a : b, .last = in_order ? b : a };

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
    if (channel > selection.first.channel && channel < selection.last.channel &&
        !selection.with_hidden && !kiln_channel_is_shown(song, selection.first.subsong, channel))
        return 0;

    uint32_t columns = kiln_grid_columns(song, selection.first.subsong, channel) &
                       ~kiln_columns_of_kinds(selection.spared);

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

static KilnSelection all_channels(const KilnSong *song, KilnCursor top, KilnCursor bottom)
{
    top.channel = 0;
    bottom.channel = KILN_MAX_CHANNELS;
    return kiln_selection_whole_channels(song, (KilnSelection){ top, bottom, .with_hidden = true });
}

KilnSelection kiln_selection_of_pattern(const KilnSong *song, KilnCursor cursor)
{
    return all_channels(song, kiln_cursor_pattern_start(song, cursor),
                        kiln_cursor_pattern_end(song, cursor));
}

KilnSelection kiln_selection_of_subsong(const KilnSong *song, uint32_t subsong)
{
    return all_channels(song, (KilnCursor){ .subsong = subsong },
                        (KilnCursor){ subsong, .row = UINT32_MAX });
}

bool kiln_selection_holds(const KilnSong *song, KilnSelection selection, KilnCursor spot)
{
    return spot.row >= selection.first.row && spot.row <= selection.last.row &&
           kiln_selection_columns(song, selection, spot.channel) >> spot.column & 1;
}

KilnSelection kiln_selection_widen(const KilnSong *song, KilnSelection selection)
{
    const KilnSelection tall = { .first = kiln_cursor_pattern_start(song, selection.first),
                                 .last = kiln_cursor_pattern_end(song, selection.last) };
    KilnSelection wide = kiln_selection_whole_channels(song, tall);

    if (tall.first.row != selection.first.row || tall.last.row != selection.last.row)
        return tall;
    if (across(wide.first) != across(tall.first) || across(wide.last) != across(tall.last))
        return wide;
    wide.first = kiln_cursor_move_channels(song, wide.first, -KILN_MAX_CHANNELS);
    wide.last = kiln_cursor_move_channels(song, wide.last, KILN_MAX_CHANNELS);
    return kiln_selection_whole_channels(song, wide);
}

/* A cell that the edit left alone keeps what it got where its pattern was met before. */
static bool write_run(KilnSong *draft, const KilnVisit *visit, KilnCell *cells, uint32_t count,
                      GError **error)
{
    const uint32_t subsong = visit->subsong, channel = visit->channel;

    for (uint32_t done = 0, part = 0; done < count; done += part) {
        const uint32_t top = visit->row + done;
        const KilnPlace place = kiln_grid_place(draft, subsong, channel, top);

        part = MIN(count - done, place.row_count - place.row);
        for (uint32_t i = 0; i < part; i++)
            if (!kiln_bytes_differ(kiln_grid_place(visit->song, subsong, channel, top + i).cell,
                                   &cells[done + i], sizeof *cells))
                cells[done + i] = *kiln_grid_place(draft, subsong, channel, top + i).cell;
        if (!kiln_grid_write(draft, subsong, channel, top, cells + done, part, error))
            return false;
    }
    return true;
}

KilnSong *kiln_selection_change_runs(const KilnSong *song, KilnSelection selection,
                                     KilnRunChange change, const void *data, GError **error)
{
    const uint32_t top = selection.first.row, count = selection.last.row - top + 1;
    kiln_auto(KilnCell) cells = kiln_value_new(count * sizeof *cells, 0);
    kiln_auto(KilnSong) draft = kiln_song_draft(song);
    KilnVisit visit = { song, selection.first.subsong, selection.first.channel, .row = top };

    for (; visit.channel <= selection.last.channel; visit.channel++) {
        visit.columns = kiln_selection_columns(song, selection, visit.channel);
        if (!visit.columns)
            continue;
        for (uint32_t i = 0; i < count; i++)
            cells[i] = *kiln_grid_place(song, visit.subsong, visit.channel, top + i).cell;
        change(cells, count, &visit, data);
        if (!write_run(draft, &visit, cells, count, error))
            return NULL;
    }
    return KILN_REF(draft);
}

typedef struct {
    KilnCellChange change;
    const void *data;
} EachCell;

static void change_each(KilnCell *cells, uint32_t count, const KilnVisit *visit, const void *data)
{
    const EachCell *each = data;

    for (KilnVisit one = *visit; one.row < visit->row + count; one.row++)
        each->change(cells++, &one, each->data);
}

KilnSong *kiln_selection_change(const KilnSong *song, KilnSelection selection,
                                KilnCellChange change, const void *data, GError **error)
{
    return kiln_selection_change_runs(song, selection, change_each, &(EachCell){ change, data },
                                      error);
}

void kiln_cell_copy_columns(KilnCell *to, const KilnCell *from, uint32_t columns)
{
    for (uint32_t column = 0; column < KILN_COLUMNS; column++)
        if (columns >> column & 1)
            kiln_cell_set(to, column, kiln_cell_get(from, column));
    if (columns >> KILN_COLUMN_NOTE & 1)
        to->raw_pitch = from->raw_pitch;
}
