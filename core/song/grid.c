#include "core/song/grid.h"

#include <string.h>

uint32_t kiln_grid_row_count(const KilnSong *song, uint32_t subsong)
{
    return kiln_grid_order_start(song, subsong, 0, song->subsongs[subsong]->order_count);
}

uint32_t kiln_grid_order_count(const KilnSong *song, uint32_t subsong,
                               G_GNUC_UNUSED uint32_t channel)
{
    return song->subsongs[subsong]->order_count;
}

uint32_t kiln_grid_order_start(const KilnSong *song, uint32_t subsong,
                               G_GNUC_UNUSED uint32_t channel, uint32_t order)
{
    return order * song->subsongs[subsong]->row_count;
}

KilnPlace kiln_grid_place(const KilnSong *song, uint32_t subsong, uint32_t channel, uint32_t row)
{
    const KilnSubsong *part = song->subsongs[subsong];
    const KilnTrack *track = part->tracks[channel];
    KilnPlace place = {
        .order = row / part->row_count,
        .row = row % part->row_count,
        .row_count = part->row_count,
    };

    place.pattern = track->orders[place.order];
    place.cell = kiln_pattern_cell(kiln_track_pattern(track, place.pattern), place.row);
    return place;
}

/* Writes as many of the cells as fit in the pattern at `row`, and returns how many that is. */
static uint32_t write_pattern(KilnSong *draft, uint32_t subsong, uint32_t channel, uint32_t row,
                              const KilnCell *cells, uint32_t count)
{
    const KilnPlace place = kiln_grid_place(draft, subsong, channel, row);
    const KilnPattern *old =
        kiln_track_pattern(draft->subsongs[subsong]->tracks[channel], place.pattern);
    KilnCell rows[KILN_MAX_ROWS] = { 0 };

    count = MIN(count, place.row_count - place.row);
    if (old)
        memcpy(rows, old->rows, old->row_count * sizeof *rows);
    if (memcmp(rows + place.row, cells, count * sizeof *rows) == 0)
        return count;
    memcpy(rows + place.row, cells, count * sizeof *rows);

    const KilnPattern *pattern = kiln_pattern_new(old ? old->name : "", rows, KILN_MAX_ROWS);

    kiln_track_set_pattern(kiln_subsong_own_track(kiln_song_own_subsong(draft, subsong), channel),
                           place.pattern, pattern);
    return count;
}

void kiln_grid_write(KilnSong *draft, uint32_t subsong, uint32_t channel, uint32_t row,
                     const KilnCell *cells, uint32_t count)
{
    for (uint32_t done = 0; done < count;)
        done += write_pattern(draft, subsong, channel, row + done, cells + done, count - done);
}

KilnAccent kiln_grid_accent(const KilnSong *song, uint32_t subsong, uint32_t row)
{
    const KilnSubsong *part = song->subsongs[subsong];

    row %= part->row_count;
    if (part->bar_rows && row % part->bar_rows == 0)
        return KILN_ACCENT_BAR;
    return part->beat_rows && row % part->beat_rows == 0 ? KILN_ACCENT_BEAT : KILN_ACCENT_NONE;
}

uint32_t kiln_grid_columns(const KilnSong *song, uint32_t subsong, uint32_t channel)
{
    const uint32_t effects = song->subsongs[subsong]->tracks[channel]->effect_columns;
    const uint32_t all = (1U << KILN_COLUMN_CODE(effects)) - 1;

    return kiln_dialect(song->dialect)->has_volume_column ? all : all & ~(1U << KILN_COLUMN_VOLUME);
}

KilnCursor kiln_grid_clamp(const KilnSong *song, KilnCursor cursor)
{
    if (!song->subsongs)
        return (KilnCursor){ 0 };
    cursor.subsong = MIN(cursor.subsong, kiln_count(song->subsongs) - 1);
    cursor.row = MIN(cursor.row, kiln_grid_row_count(song, cursor.subsong) - 1);
    cursor.channel = MIN(cursor.channel, kiln_song_channel_count(song) - 1);
    cursor.column = MIN(cursor.column, KILN_COLUMNS - 1U);
    while (!(kiln_grid_columns(song, cursor.subsong, cursor.channel) >> cursor.column & 1))
        cursor.column--;
    cursor.digit = cursor.column == KILN_COLUMN_NOTE ? 0 : MIN(cursor.digit, 1U);
    return cursor;
}
