#include "core/song/validate.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/rules.h"
#include "core/song/sample-codec.h"

/* Far beyond what any editor offers, but safe to compute with. */
static const double max_level = 1000, min_rate = 0.01, max_rate = 100000;

void kiln_check_enter(KilnCheck *check, const char *where, uint32_t index)
{
    check->where = where;
    check->index = index;
}

bool kiln_check_within(KilnCheck *check, const char *what, double value, double min, double max)
{
    if (!check->error && !(value >= min && value <= max)) {
        g_autofree char *where = g_strdup_printf(_(check->where), check->index);

        g_set_error(&check->error, KILN_ERROR, KILN_ERROR_DAMAGED,
                    _("In %s, %s is %.10g, but must be from %.10g to %.10g"), where, _(what), value,
                    min, max);
    }
    return !check->error;
}

static void check_groove(KilnCheck *check, const KilnGroove *groove)
{
    kiln_check_within(check, N_("the number of speeds"), groove->count, 1, KILN_MAX_SPEEDS);
}

static void check_pattern(KilnCheck *check, const KilnDialect *dialect, const KilnPattern *pattern)
{
    if (!pattern ||
        !kiln_check_within(check, N_("the pattern length"), pattern->row_count, 0, KILN_MAX_ROWS))
        return;

    uint8_t highest = 0;

    for (uint32_t row = 0; row < pattern->row_count; row++)
        highest = MAX(highest, pattern->rows[row].values[KILN_COLUMN_NOTE]);
    kiln_check_within(check, N_("a note"), highest, 0,
                      dialect->sample_instruments ? KILN_LAST_NOTE : KILN_NOTE_RAW);
}

static void check_subsong(KilnCheck *check, const KilnSong *song, const KilnSubsong *subsong)
{
    const KilnDialect *dialect = kiln_dialect(song->dialect);
    const uint32_t channels = kiln_song_channel_count(song);

    kiln_check_within(check, N_("the number of channels"), kiln_count(subsong->tracks), channels,
                      channels);
    kiln_check_within(check, N_("the pattern length"), subsong->row_count, 1, KILN_MAX_ROWS);
    kiln_check_within(check, N_("the number of orders"), subsong->order_count, 1, KILN_MAX_ORDERS);
    kiln_check_within(check, N_("the tick rate"), subsong->tick_rate, min_rate, max_rate);
    kiln_check_within(check, N_("the virtual tempo"),
                      MIN(subsong->tempo_numerator, subsong->tempo_denominator), 1, UINT16_MAX);
    check_groove(check, &subsong->groove);
    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++) {
        const KilnTrack *track = subsong->tracks[channel];

        kiln_check_within(check, N_("the number of effect columns"), track->effect_columns,
                          dialect->min_effect_columns, dialect->max_effect_columns);
        kiln_check_within(check, N_("the number of patterns"), kiln_count(track->patterns), 0,
                          KILN_MAX_PATTERNS);
        for (uint32_t index = 0; index < kiln_count(track->patterns); index++)
            check_pattern(check, dialect, track->patterns[index]);
    }
}

static void check_score(KilnCheck *check, const KilnSong *song)
{
    kiln_check_within(check, N_("the number of chips"), kiln_count(song->chips), 1, KILN_MAX_CHIPS);
    kiln_check_within(check, N_("the number of channels"), kiln_song_channel_count(song), 1,
                      KILN_MAX_CHANNELS);
    kiln_check_within(check, N_("the number of subsongs"), kiln_count(song->subsongs), 1,
                      KILN_MAX_SUBSONGS);
    for (uint32_t i = 0; i < kiln_count(song->chips); i++) {
        const KilnChip *chip = song->chips[i];

        kiln_check_enter(check, N_("chip %u"), i);
        kiln_check_within(check, N_("the number of channels"), chip->channel_count, 1,
                          KILN_MAX_CHANNELS);
        kiln_check_within(check, N_("the volume"), chip->volume, -max_level, max_level);
        kiln_check_within(check, N_("the panning"), chip->pan, -max_level, max_level);
        kiln_check_within(check, N_("the front/rear balance"), chip->front_rear, -max_level,
                          max_level);
    }
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        kiln_check_enter(check, N_("subsong %u"), i);
        check_subsong(check, song, song->subsongs[i]);
    }
    for (uint32_t i = 0; i < kiln_count(song->grooves); i++) {
        kiln_check_enter(check, N_("groove %02X"), i);
        check_groove(check, song->grooves[i]);
    }
}

static void check_assets(KilnCheck *check, const KilnSong *song)
{
    for (uint32_t i = 0; i < kiln_count(song->instruments); i++) {
        const KilnMacro *const *macros = song->instruments[i]->macros;

        kiln_check_enter(check, N_("instrument %02X"), i);
        for (size_t slot = 0; slot < KILN_MACRO_SLOTS; slot++)
            if (macros[slot])
                kiln_check_within(check, N_("the kind of a macro"), macros[slot]->kind, 0,
                                  KILN_MACRO_LFO);
    }
    for (uint32_t i = 0; i < kiln_count(song->wavetables); i++) {
        kiln_check_enter(check, N_("wavetable %02X"), i);
        kiln_check_within(check, N_("the length"), song->wavetables[i]->length, 1,
                          KILN_MAX_WAVE_STEPS);
    }
    for (uint32_t i = 0; i < kiln_count(song->samples); i++) {
        const KilnSample *sample = song->samples[i];
        const double size = (double)kiln_codec_size(sample->codec, sample->frames);

        kiln_check_enter(check, N_("sample %02X"), i);
        kiln_check_within(check, N_("the size of the data"), (double)kiln_value_size(sample->data),
                          size, size);
        kiln_check_within(check, N_("the loop direction"), sample->loop_mode, 0,
                          KILN_LOOP_PING_PONG);
    }
}

bool kiln_song_validate(const KilnSong *song, GError **error)
{
    KilnCheck check = { .where = N_("the song") };

    kiln_check_within(&check, N_("the tuning"), song->tuning, 1, max_rate);
    kiln_check_within(&check, N_("the volume"), song->volume, -max_level, max_level);
    kiln_check_within(&check, N_("the pitch linearity"), song->compat.linear_pitch, 0,
                      KILN_PITCH_LINEAR);
    kiln_check_within(&check, N_("the number of instruments"), kiln_count(song->instruments), 0,
                      KILN_MAX_INSTRUMENTS);
    if (kiln_count(song->chips) > 0 || kiln_count(song->subsongs) > 0)
        check_score(&check, song);
    check_assets(&check, song);
    kiln_check_enter(&check, N_("the song"), 0);
    if (!check.error && song->subsongs && kiln_song_rules(song->dialect)->check)
        kiln_song_rules(song->dialect)->check(&check, song);
    if (check.error)
        g_propagate_error(error, check.error);
    return !check.error;
}
