#include "core/song/grid.h"

uint32_t kiln_grid_row_count(const KilnSong *song, uint32_t subsong)
{
    return kiln_grid_order_start(song, subsong, 0, song->subsongs[subsong]->order_count);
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
