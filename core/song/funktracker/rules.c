/* The grid of a Funktracker song: a pattern spans all channels, and ends at its own break row. */
#include "core/song/rules.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/funktracker/module.h"
#include "core/song/sample-codec.h"

static uint32_t order_rows(const KilnSong *song, uint32_t order)
{
    return kiln_fnk_pattern_rows(song, kiln_fnk_order_pattern(song, order));
}

static uint32_t order_count(const KilnSong *song, G_GNUC_UNUSED uint32_t subsong,
                            G_GNUC_UNUSED uint32_t channel)
{
    return kiln_fnk_order_count(song);
}

static uint32_t order_start(const KilnSong *song, G_GNUC_UNUSED uint32_t subsong,
                            G_GNUC_UNUSED uint32_t channel, uint32_t order)
{
    uint32_t row = 0;

    for (uint32_t before = 0; before < MIN(order, kiln_fnk_order_count(song)); before++)
        row += order_rows(song, before);
    return row;
}

static uint32_t row_count(const KilnSong *song, uint32_t subsong)
{
    return order_start(song, subsong, 0, kiln_fnk_order_count(song));
}

static KilnPlace place_at(const KilnSong *song, uint32_t subsong, uint32_t channel, uint32_t row)
{
    const KilnTrack *track = song->subsongs[subsong]->tracks[channel];
    const uint32_t last = kiln_fnk_order_count(song) - 1;
    KilnPlace place = { .row = row, .row_count = order_rows(song, 0) };

    while (place.row >= place.row_count && place.order < last) {
        place.row -= place.row_count;
        place.row_count = order_rows(song, ++place.order);
    }
    place.pattern = track->orders[place.order];
    place.cell = kiln_pattern_cell(kiln_track_pattern(track, place.pattern), place.row);
    return place;
}

static bool has(const KilnCell *cell, uint32_t column)
{
    return kiln_cell_get(cell, column) != KILN_EMPTY;
}

/* A slot has a note and a sample or neither, so deleting one takes the other along. */
static void pair_note(KilnCell *cell, const KilnCell *old, uint8_t sample_above)
{
    const bool note = has(cell, KILN_COLUMN_NOTE), sample = has(cell, KILN_COLUMN_INSTRUMENT);
    const bool same_note =
        kiln_cell_get(cell, KILN_COLUMN_NOTE) == kiln_cell_get(old, KILN_COLUMN_NOTE);

    if (note && !sample && same_note)
        kiln_cell_set(cell, KILN_COLUMN_NOTE, KILN_EMPTY);
    else if (note && !sample)
        kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, sample_above);
    else if (sample && !note && same_note)
        kiln_cell_set(cell, KILN_COLUMN_NOTE, KILN_NOTE_RELOAD);
    else if (sample && !note)
        kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, KILN_EMPTY);
}

static void pair_command(KilnCell *cell, const KilnCell *old)
{
    if (has(cell, KILN_COLUMN_CODE(0)))
        kiln_cell_set(cell, KILN_COLUMN_VALUE(0), cell->values[KILN_COLUMN_VALUE(0)]);
    else if (has(old, KILN_COLUMN_CODE(0)))
        kiln_cell_set(cell, KILN_COLUMN_VALUE(0), KILN_EMPTY);
}

/* What keeps a cell from being a slot, untranslated, or NULL. */
static const char *fault_of(const KilnCell *cell)
{
    const KilnCell stored = kiln_fnk_cell_of(kiln_fnk_slot_of(cell));

    if (kiln_cell_get(cell, KILN_COLUMN_NOTE) != kiln_cell_get(&stored, KILN_COLUMN_NOTE))
        return N_("Funktracker’s notes are those from C-2 to B-6");
    if (cell->values[KILN_COLUMN_INSTRUMENT] >= KILN_FNK_SAMPLES)
        return N_("Funktracker’s samples are those from 00 to 3F");
    if (kiln_bytes_differ(cell, &stored, sizeof stored))
        return N_("A value needs a command letter from A to O before it");
    return NULL;
}

static bool write_cells(KilnSong *draft, uint32_t subsong, uint32_t channel, const KilnPlace *place,
                        const KilnCell *cells, uint32_t count, GError **error)
{
    KilnTrack *track = kiln_song_own_track(draft, subsong, channel);
    KilnCell rows[KILN_FNK_ROWS];
    uint8_t sample = 0;

    for (uint32_t row = 0; row < KILN_FNK_ROWS; row++) {
        const KilnCell *old = kiln_pattern_cell(kiln_track_pattern(track, place->pattern), row);

        rows[row] = row - place->row < count ? cells[row - place->row] : *old;
        pair_note(&rows[row], old, sample);
        pair_command(&rows[row], old);
        if (fault_of(&rows[row])) {
            g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT, _(fault_of(&rows[row])));
            return false;
        }
        if (has(&rows[row], KILN_COLUMN_INSTRUMENT))
            sample = rows[row].values[KILN_COLUMN_INSTRUMENT];
    }
    kiln_track_set_pattern(track, place->pattern, kiln_pattern_new("", rows, KILN_FNK_ROWS));
    return true;
}

static void check_track(KilnCheck *check, const KilnTrack *track, const KilnTrack *first)
{
    kiln_check_within(check, N_("the number of patterns"), kiln_count(track->patterns), 0,
                      KILN_FNK_PATTERNS);
    for (size_t order = 0; order < G_N_ELEMENTS(track->orders); order++)
        kiln_check_within(check, N_("a pattern’s number"), track->orders[order],
                          first->orders[order], MIN(first->orders[order], KILN_FNK_PATTERNS - 1));
    for (uint32_t index = 0; index < kiln_count(track->patterns); index++) {
        const KilnPattern *pattern = track->patterns[index];
        uint32_t faults = 0;

        for (uint32_t row = 0; pattern && row < pattern->row_count; row++)
            faults += row >= KILN_FNK_ROWS || fault_of(&pattern->rows[row]);
        kiln_check_within(check, N_("the number of cells that are no slots"), faults, 0, 0);
    }
}

static void check_song(KilnCheck *check, const KilnSong *song)
{
    const KilnFnkModule *module = kiln_fnk_module(song);
    const KilnTrack *const *tracks = song->subsongs[0]->tracks;

    kiln_check_enter(check, N_("the song"), 0);
    kiln_check_within(check, N_("the number of channels"), kiln_count(tracks),
                      KILN_FNK_MIN_CHANNELS, KILN_FNK_MAX_CHANNELS);
    kiln_check_within(check, N_("the BPM"), module->bpm, KILN_FNK_MIN_BPM, KILN_FNK_MAX_BPM);
    kiln_check_within(check, N_("the number of instruments"), kiln_count(song->instruments), 0,
                      KILN_FNK_SAMPLES);
    for (uint32_t channel = 0; channel < kiln_count(tracks); channel++)
        check_track(check, tracks[channel], tracks[0]);
    for (uint32_t number = 0; number < kiln_count(song->instruments); number++) {
        const KilnSample *sample = kiln_fnk_record(song, number)->sample;
        const double size = (double)kiln_codec_size(module->depth, sample->frames);

        kiln_check_enter(check, N_("sample %02X"), number);
        kiln_check_within(check, N_("the depth"), sample->codec, module->depth, module->depth);
        kiln_check_within(check, N_("the size of the data"), (double)kiln_value_size(sample->data),
                          size, size);
    }
}

static const KilnSample *sample_of(const KilnSong *song, uint32_t number)
{
    return number < kiln_count(song->instruments) ? kiln_fnk_record(song, number)->sample : NULL;
}

const KilnSongRules kiln_fnk_song_rules = {
    .row_count = row_count,
    .order_count = order_count,
    .order_start = order_start,
    .place = place_at,
    .write = write_cells,
    .check = check_song,
    .sample = sample_of,
};
