/* The grid of a Future Composer song. It ends with the song, and shorter tracks repeat. */
#include "core/base/i18n.h"
#include "core/song/futurecomposer/encode.h"
#include "core/song/rules.h"

static uint32_t row_count(const KilnSong *song, uint32_t subsong)
{
    return kiln_fc_subsong(song, subsong)->row_count;
}

static uint32_t order_count(const KilnSong *song, uint32_t subsong, uint32_t channel)
{
    const KilnFcSubsong *part = kiln_fc_subsong(song, subsong);

    return kiln_fc_order_at(part->lanes[channel], part->row_count - 1) + 1;
}

static uint32_t order_start(const KilnSong *song, uint32_t subsong, uint32_t channel,
                            uint32_t order)
{
    const KilnFcLane *lane = kiln_fc_subsong(song, subsong)->lanes[channel];

    return order < lane->count ? lane->orders[order].row : lane->row_count;
}

static KilnPlace place_at(const KilnSong *song, uint32_t subsong, uint32_t channel, uint32_t row)
{
    const KilnFcSubsong *part = kiln_fc_subsong(song, subsong);
    const KilnFcLane *lane = part->lanes[channel];
    KilnPlace place = { .cell = kiln_pattern_cell(NULL, 0) };

    if (row >= lane->row_count && (lane->stops || lane->count == 0)) {
        place.kind = KILN_PLACE_NOTHING;
        place.order = order_count(song, subsong, channel) - 1;
        place.row = row - lane->row_count;
        place.row_count = part->row_count - lane->row_count;
        return place;
    }
    place.kind = row < lane->row_count ? KILN_PLACE_USUAL : KILN_PLACE_REPEAT;
    row %= lane->row_count;
    place.order = kiln_fc_order_at(lane, row);

    const KilnFcOrder *order = &lane->orders[place.order];
    const KilnFcPhrase *phrase = kiln_fc(song)->phrases[order->pattern];
    const uint32_t index = kiln_fc_note_at(phrase, row - order->row, order->inherited);
    const KilnFcNote *note = &phrase->notes[index];

    place.pattern = order->pattern;
    place.row = row - order->row;
    place.row_count = order->row_count;
    if (kiln_fc_note_row(phrase, index, order->inherited) == place.row) {
        place.cell = &note->cells[channel > 0];
        place.forced_off = note->filler && (index == 0 || !kiln_fc_note_is_rest(&note[-1]));
    }
    return place;
}

static void check_song(KilnCheck *check, const KilnSong *song)
{
    const KilnFcSong *fc = kiln_fc(song);

    kiln_check_within(check, N_("the number of subsongs"), kiln_count(song->subsongs), 1,
                      KILN_FC_SUBSONGS);
    kiln_check_within(check, N_("the number of instruments"), fc->instrument_count, 0,
                      KILN_FC_INSTRUMENTS);
    kiln_check_within(check, N_("the number of patterns"), kiln_count(fc->phrases),
                      KILN_FC_PATTERNS, KILN_FC_PATTERNS);
    for (uint32_t lists = 0; lists < kiln_count(fc->lists); lists++)
        for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
            kiln_check_within(check, N_("the length of a track"),
                              (double)kiln_value_size(fc->lists[lists]->tracks[track]), 0,
                              KILN_FC_LIST_SIZE);
}

const KilnSongRules kiln_fc_song_rules = {
    .row_count = row_count,
    .order_count = order_count,
    .order_start = order_start,
    .place = place_at,
    .write = kiln_fc_write_cells,
    .check = check_song,
};
