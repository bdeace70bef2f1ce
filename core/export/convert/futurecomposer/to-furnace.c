/* Lays a recorded Future Composer song out as a Furnace song for one POKEY. */
#include "core/export/convert/futurecomposer/futurecomposer.h"

#include "core/base/i18n.h"
#include "core/catalog/furnace-effects.h"
#include "core/export/convert/futurecomposer/recording.h"
#include "core/export/convert/tracks.h"
#include "core/format/losses.h"
#include "core/song/futurecomposer/rows.h"

#include <string.h>

enum { SET_AUDCTL = 0x11, IN_TUNE = 0x80 };
/* With the usual AUDCTL this channel has no notes, so the song's own effects go there. */
enum { SPARE_CHANNEL = 1, SHORTEST_PATTERN = 16, USUAL_PATTERN = 64 };

static uint32_t common_divisor(uint32_t a, uint32_t b)
{
    return b ? common_divisor(b, a % b) : a;
}

/* The song's tempo, unless durations that overflow have put notes between its rows. */
static uint32_t speed_of(const KilnFcTake *take, const KilnFcSong *fc)
{
    uint32_t speed = common_divisor(fc->tempo ? fc->tempo : 128, take->frames);

    for (uint32_t i = 0; i < take->cues->len; i++)
        speed = common_divisor(speed, g_array_index(take->cues, KilnFcCue, i).frame);
    return speed;
}

/* As long as the first of the song's own, so that repeats are likely to be patterns again. */
static uint32_t pattern_rows(const KilnFcSubsong *part, uint32_t rows)
{
    const KilnFcLane *lane = part->lanes[part->longest];
    uint32_t length = lane->count > 0 ? lane->orders[0].row_count : 0;

    if (length < SHORTEST_PATTERN || length > KILN_MAX_ROWS)
        length = USUAL_PATTERN;
    return MIN(rows > length * KILN_MAX_ORDERS ? KILN_MAX_ROWS : length, rows);
}

/* Everything is set again on the first row, which the loop leads back to. */
static void fill_cells(KilnCell *cells, uint32_t channel, const KilnFcTake *take,
                       const KilnFcKey *keys, uint32_t speed)
{
    int32_t fine_pitch = INT32_MAX, audctl = KILN_EMPTY;
    bool sounding = true;

    for (uint32_t i = 0; i < take->cues->len; i++) {
        const KilnFcCue *cue = &g_array_index(take->cues, KilnFcCue, i);
        KilnCell *cell = &cells[cue->frame / speed];

        if (cue->channel != channel)
            continue;
        if (cue->sound != KILN_EMPTY) {
            const KilnFcKey key = keys[cue->sound];

            kiln_cell_set(cell, KILN_COLUMN_NOTE, key.note);
            kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, key.instrument);
            if (key.fine_pitch != 0 || fine_pitch != 0)
                kiln_cell_add_effect(cell, KILN_FX_FINE_PITCH, IN_TUNE + key.fine_pitch);
            fine_pitch = key.fine_pitch;
        } else if (sounding) {
            kiln_cell_set(cell, KILN_COLUMN_NOTE, KILN_NOTE_OFF);
        }
        sounding = cue->sound != KILN_EMPTY;
        if (channel == SPARE_CHANNEL && cue->audctl != audctl)
            kiln_cell_add_effect(cell, SET_AUDCTL, cue->audctl);
        audctl = cue->audctl;
    }
}

static const KilnSubsong *subsong_of(const KilnSong *song, uint32_t index, const KilnFcTake *take,
                                     const KilnFcKey *keys)
{
    KilnSubsong *subsong = kiln_subsong_new(KILN_POKEY_CHANNELS);
    const uint32_t speed = speed_of(take, kiln_fc(song)), rows = MAX(take->frames / speed, 1);
    const uint32_t length = pattern_rows(kiln_fc_subsong(song, index), rows);
    KilnCell *cells = g_new(KilnCell, rows + length);

    KILN_TAKE(&subsong->name, KILN_REF(song->subsongs[index]->name));
    KILN_TAKE(&subsong->comment, KILN_REF(song->subsongs[index]->comment));
    subsong->tick_rate = song->subsongs[index]->tick_rate;
    subsong->groove.speeds[0] = (uint16_t)speed;
    subsong->row_count = (uint16_t)length;
    subsong->order_count = (uint16_t)((rows - 1) / length + 1);
    for (uint32_t channel = 0; channel < KILN_POKEY_CHANNELS; channel++) {
        KilnTrack *track = kiln_subsong_own_track(subsong, channel);

        memset(cells, 0, (rows + length) * sizeof *cells);
        fill_cells(cells, channel, take, keys, speed);
        if (channel == SPARE_CHANNEL && (take->stops || rows % length != 0))
            kiln_cell_add_effect(&cells[rows - 1],
                                 take->stops ? KILN_FX_STOP : KILN_FX_JUMP_TO_ORDER, 0);
        for (uint32_t order = 0; order < subsong->order_count; order++)
            kiln_track_fill_order(track, order, cells + order * length, length);
    }
    g_free(cells);
    return subsong;
}

static void report_unplayed(const KilnSong *song, GPtrArray *losses)
{
    const KilnFcSong *fc = kiln_fc(song);
    bool patterns[KILN_FC_PATTERNS], envelopes[UINT8_MAX + 1];

    for (uint32_t i = 0; i < KILN_FC_PATTERNS; i++)
        patterns[i] = fc->patterns[i] != NULL;
    for (uint32_t i = 0; i < kiln_fc_lane_count(song); i++) {
        const KilnFcLane *lane = kiln_fc_lane(song, i);

        for (uint32_t order = 0; order < lane->count; order++)
            patterns[lane->orders[order].pattern] = false;
    }
    /* Files fill the envelopes that are free with a lone zero. */
    for (uint32_t i = 0; i < KILN_FC_ENVELOPES; i++)
        envelopes[i] =
            fc->envelopes[i] && (kiln_value_size(fc->envelopes[i]) > 1 || fc->envelopes[i][0]);
    for (uint32_t i = 0; i < fc->instrument_count; i++)
        envelopes[fc->instruments[i].envelope] = false;
    kiln_losses_add_numbers(losses, _("Patterns that no subsong plays are left out"), patterns,
                            KILN_FC_PATTERNS);
    kiln_losses_add_numbers(losses, _("Envelopes that no instrument has are left out"), envelopes,
                            KILN_FC_ENVELOPES);
}

const KilnSong *kiln_fc_to_furnace(const KilnSong *song, GPtrArray *losses,
                                   GError **error G_GNUC_UNUSED)
{
    g_auto(KilnFcRecording) recording = { 0 };
    KilnSong *furnace = kiln_song_new(KILN_DIALECT_FURNACE);

    for (size_t i = 0; i < KILN_TEXTS; i++)
        KILN_TAKE(&furnace->texts[i], KILN_REF(song->texts[i]));
    furnace->volume = song->volume;
    furnace->chips = KILN_REF(song->chips);
    kiln_song_own_chip(furnace, 0)->channel_count = KILN_POKEY_CHANNELS;
    kiln_fc_record(&recording, song, losses);

    g_autofree KilnFcKey *keys = kiln_fc_make_instruments(furnace, song, &recording, losses);

    for (uint32_t i = 0; i < recording.take_count; i++)
        kiln_list_append(&furnace->subsongs, subsong_of(song, i, &recording.takes[i], keys));
    report_unplayed(song, losses);
    return furnace;
}
