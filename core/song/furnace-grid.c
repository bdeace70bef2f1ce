/* The grid of a Furnace song: each channel has its own patterns, and all are equally long. */
#include "core/song/rules.h"

#include <string.h>

static uint32_t order_count(const KilnSong *song, uint32_t subsong, G_GNUC_UNUSED uint32_t channel)
{
    return song->subsongs[subsong]->order_count;
}

static uint32_t order_start(const KilnSong *song, uint32_t subsong, G_GNUC_UNUSED uint32_t channel,
                            uint32_t order)
{
    return order * song->subsongs[subsong]->row_count;
}

static uint32_t row_count(const KilnSong *song, uint32_t subsong)
{
    return order_start(song, subsong, 0, order_count(song, subsong, 0));
}

static KilnPlace place_at(const KilnSong *song, uint32_t subsong, uint32_t channel, uint32_t row)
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

static bool write_cells(KilnSong *draft, uint32_t subsong, uint32_t channel, const KilnPlace *place,
                        const KilnCell *cells, uint32_t count, G_GNUC_UNUSED GError **error)
{
    const KilnPattern *old =
        kiln_track_pattern(draft->subsongs[subsong]->tracks[channel], place->pattern);
    KilnCell rows[KILN_MAX_ROWS] = { 0 };

    if (old)
        memcpy(rows, old->rows, old->row_count * sizeof *rows);
    memcpy(rows + place->row, cells, count * sizeof *rows);

    const KilnPattern *pattern = kiln_pattern_new(old ? old->name : "", rows, KILN_MAX_ROWS);

    kiln_track_set_pattern(kiln_song_own_track(draft, subsong, channel), place->pattern, pattern);
    return true;
}

const KilnSongRules kiln_furnace_song_rules = {
    .row_count = row_count,
    .order_count = order_count,
    .order_start = order_start,
    .place = place_at,
    .write = write_cells,
};
