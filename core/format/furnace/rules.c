#include "core/format/furnace/rules.h"

#include "core/base/i18n.h"
#include "core/catalog/furnace-effects.h"
#include "core/format/furnace/chip-sets.h"
#include "core/format/furnace/chips.h"
#include "core/format/losses.h"
#include "core/song/sample-codec.h"

enum { SINCE_FULL_FINE_PITCH = 236, SINCE_NO_LEGACY_SAMPLES = 239 };
enum { IN_TUNE = 0x80 };

static bool uses_effect(const KilnTrack *track, int32_t code)
{
    for (uint32_t index = 0; index < kiln_count(track->patterns); index++) {
        const KilnPattern *pattern = track->patterns[index];

        for (uint32_t row = 0; pattern && row < pattern->row_count; row++)
            for (uint32_t effect = 0; effect < track->effect_columns; effect++)
                if (kiln_cell_get(&pattern->rows[row], KILN_COLUMN_CODE(effect)) == code)
                    return true;
    }
    return false;
}

static int32_t wider(int32_t value)
{
    return CLAMP(2 * value - IN_TUNE, 0, UINT8_MAX);
}

/* False if a value has no equal on the other scale. */
static bool rescale_fine_pitch(KilnTrack *track, bool widen)
{
    bool exact = true;

    for (uint32_t index = 0; index < kiln_count(track->patterns); index++) {
        KilnPattern *pattern =
            track->patterns[index] ? kiln_list_own_item(&track->patterns, index) : NULL;

        for (uint32_t row = 0; pattern && row < pattern->row_count; row++)
            for (uint32_t effect = 0; effect < track->effect_columns; effect++) {
                KilnCell *cell = &pattern->rows[row];
                const int32_t old = kiln_cell_get(cell, KILN_COLUMN_VALUE(effect));
                const int32_t value = widen ? wider(old) : (old + IN_TUNE + 1) / 2;

                if (kiln_cell_get(cell, KILN_COLUMN_CODE(effect)) != KILN_FX_FINE_PITCH ||
                    old == KILN_EMPTY)
                    continue;
                exact &= widen ? (value + IN_TUNE + 1) / 2 == old : wider(value) == old;
                kiln_cell_set(cell, KILN_COLUMN_VALUE(effect), value);
            }
    }
    return exact;
}

/* Whether a sample channel has a note before any instrument that chooses a sample. */
static bool has_bare_note(const KilnSong *song, const KilnSubsong *subsong, const KilnTrack *track,
                          uint16_t own_type)
{
    for (uint32_t order = 0; order < subsong->order_count; order++)
        for (uint32_t row = 0; row < subsong->row_count; row++) {
            const KilnCell *cell =
                kiln_pattern_cell(kiln_track_pattern(track, track->orders[order]), row);
            const KilnInstrument *instrument =
                kiln_song_instrument(song, kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT));

            if (instrument && (instrument->type == KILN_TYPE_SAMPLE ||
                               instrument->type == own_type || instrument->sampling.use_sample))
                return false;
            if ((uint32_t)kiln_cell_get(cell, KILN_COLUMN_NOTE) < KILN_NOTES)
                return true;
        }
    return false;
}

static bool uses_legacy_samples(const KilnSong *song, const KilnSubsong *subsong, uint32_t channel)
{
    const KilnChannelGroup *group = kiln_song_channel(song, channel).group;
    const KilnTrack *track = subsong->tracks[channel];

    if (!song->samples || !group->takes_samples)
        return false;
    return uses_effect(track, KILN_FX_SAMPLE_BANK) ||
           (group->kind == KILN_CHANNEL_SAMPLE
                ? has_bare_note(song, subsong, track, group->instrument_type)
                : uses_effect(track, KILN_FX_SAMPLE_MODE));
}

static void change_track(KilnSong *song, uint32_t number, uint32_t channel, uint32_t rules,
                         GPtrArray *losses)
{
    const KilnSubsong *subsong = song->subsongs[number];
    const KilnTrack *track = subsong->tracks[channel];
    const bool widen = rules >= SINCE_FULL_FINE_PITCH;

    if (song->rules < SINCE_NO_LEGACY_SAMPLES && rules >= SINCE_NO_LEGACY_SAMPLES &&
        uses_legacy_samples(song, subsong, channel))
        kiln_losses_add(losses,
                        _("Channel %u of subsong %u plays samples without a sample instrument, "
                          "which this format does not"),
                        channel, number);
    if (rules >= KILN_FUR_INF2 && subsong->time_base > 0 &&
        (uses_effect(track, KILN_FX_GROOVE) || uses_effect(track, KILN_FX_SPEED)))
        kiln_losses_add(losses,
                        _("Channel %u of subsong %u has speed effects that count on the time base"),
                        channel, number);
    if (widen != (song->rules >= SINCE_FULL_FINE_PITCH) &&
        kiln_fur_chip_in(song->chips[kiln_song_channel(song, channel).chip], YM2151) &&
        uses_effect(track, KILN_FX_FINE_PITCH) &&
        !rescale_fine_pitch(kiln_song_own_track(song, number, channel), widen))
        kiln_losses_add(losses, _("Channel %u of subsong %u has its E5xx effects rounded"), channel,
                        number);
}

static void fold_time_base(KilnSubsong *subsong)
{
    for (size_t i = 0; i < subsong->groove.count; i++)
        subsong->groove.speeds[i] =
            (uint16_t)MIN(subsong->groove.speeds[i] * (subsong->time_base + 1), UINT16_MAX);
    subsong->time_base = 0;
}

static void widen_sample(KilnSample *sample)
{
    g_autofree int16_t *pcm = kiln_sample_decode(sample);

    for (uint32_t i = 0; i < sample->frames; i++)
        pcm[i] = GINT16_TO_LE(pcm[i]);
    KILN_TAKE(&sample->data, kiln_bytes_new(pcm, sample->frames * sizeof *pcm));
    sample->codec = KILN_CODEC_16_BIT;
}

void kiln_fur_change_rules(KilnSong *song, uint32_t rules, GPtrArray *losses)
{
    for (uint32_t number = 0; number < kiln_count(song->subsongs); number++) {
        for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++)
            change_track(song, number, channel, rules, losses);
        if (rules >= KILN_FUR_INF2)
            fold_time_base(kiln_song_own_subsong(song, number));
    }
    kiln_fur_change_chip_rules(song, rules, losses);
    for (uint32_t number = 0; number < kiln_count(song->instruments); number++)
        kiln_fur_change_instrument_rules(song, number, rules, losses);
    for (uint32_t i = 0; rules == KILN_FUR_STABLE && i < kiln_count(song->samples); i++)
        if (song->samples[i]->codec == KILN_CODEC_4_BIT) {
            widen_sample(kiln_song_own_sample(song, i));
            kiln_losses_add(losses, _("Sample %02X is stored with 16 bits instead of 4"), i);
        }
    song->rules = (uint16_t)rules;
}

void kiln_fur_bring_up_to_date(KilnSong *song, uint32_t version)
{
    kiln_fur_upgrade_chips(song, version, KILN_FUR_STABLE);
    kiln_fur_upgrade_instrument_types(song, version);
    song->rules = (uint16_t)MAX(version, KILN_FUR_STABLE);
    if (version >= KILN_FUR_INF2)
        kiln_fur_change_rules(song, KILN_FUR_NEWEST, NULL);
}
