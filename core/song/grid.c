#include "core/song/grid.h"

#include "core/song/rules.h"

uint32_t kiln_grid_row_count(const KilnSong *song, uint32_t subsong)
{
    return kiln_song_rules(song->dialect)->row_count(song, subsong);
}

uint32_t kiln_grid_order_count(const KilnSong *song, uint32_t subsong, uint32_t channel)
{
    return kiln_song_rules(song->dialect)->order_count(song, subsong, channel);
}

uint32_t kiln_grid_order_start(const KilnSong *song, uint32_t subsong, uint32_t channel,
                               uint32_t order)
{
    return kiln_song_rules(song->dialect)->order_start(song, subsong, channel, order);
}

KilnPlace kiln_grid_place(const KilnSong *song, uint32_t subsong, uint32_t channel, uint32_t row)
{
    return kiln_song_rules(song->dialect)->place(song, subsong, channel, row);
}

bool kiln_grid_write(KilnSong *draft, uint32_t subsong, uint32_t channel, uint32_t row,
                     const KilnCell *cells, uint32_t count, GError **error)
{
    while (count > 0) {
        const KilnPlace place = kiln_grid_place(draft, subsong, channel, row);
        const uint32_t part = MIN(count, place.row_count - place.row);
        bool differs = false;

        for (uint32_t i = 0; i < part && !differs; i++)
            differs = kiln_bytes_differ(kiln_grid_place(draft, subsong, channel, row + i).cell,
                                        &cells[i], sizeof *cells);
        if (differs && !kiln_song_rules(draft->dialect)
                            ->write(draft, subsong, channel, &place, cells, part, error))
            return false;
        row += part;
        cells += part;
        count -= part;
    }
    return true;
}

KilnAccent kiln_grid_accent(const KilnSong *song, uint32_t subsong, uint32_t row)
{
    const KilnSubsong *part = song->subsongs[subsong];

    if (!kiln_dialect(song->dialect)->separate_orders)
        row = kiln_grid_place(song, subsong, 0, row).row;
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

KilnCursor kiln_grid_carry(const KilnSong *before, const KilnSong *after, KilnCursor cursor)
{
    const uint32_t subsong = cursor.subsong;

    if (before->dialect == after->dialect && subsong < kiln_count(before->subsongs) &&
        kiln_count(before->subsongs) == kiln_count(after->subsongs) &&
        before->subsongs[subsong]->row_count != after->subsongs[subsong]->row_count) {
        const KilnPlace place = kiln_grid_place(before, subsong, 0, cursor.row);

        if (place.order < kiln_grid_order_count(after, subsong, 0))
            cursor.row = kiln_grid_order_start(after, subsong, 0, place.order) +
                         MIN(place.row, after->subsongs[subsong]->row_count - 1U);
    }
    return kiln_grid_clamp(after, cursor);
}
