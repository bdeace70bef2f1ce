#include "tests/support/wild-song.h"

#include "core/instrument/macro-info.h"
#include "core/instrument/type.h"
#include "core/song/chip-flags.h"
#include "core/song/sample-codec.h"
#include "core/song/validate.h"
#include "tests/support/random-song.h"

#include <math.h>

static uint32_t below(GRand *dice, size_t limit)
{
    return (uint32_t)g_rand_int_range(dice, 0, (int32_t)limit);
}

static bool one_in(GRand *dice, size_t count)
{
    return below(dice, count) == 0;
}

/* The ends of a range are where faults lie, so they come up often. */
static int32_t in_range(GRand *dice, int32_t min, int32_t max)
{
    if (one_in(dice, 4))
        return g_rand_boolean(dice) ? min : max;
    return (int32_t)(min + g_rand_int(dice) % ((int64_t)max - min + 1));
}

static double any_scale(GRand *dice, double min, double max)
{
    return exp(g_rand_double_range(dice, log(min), log(max)));
}

static void scramble_part(KilnInstrument *instrument, const KilnPart *part, bool raw, GRand *dice)
{
    for (uint32_t record = 0; record < kiln_part_count(part, instrument); record++) {
        for (size_t i = 0; i < part->fields.count; i++) {
            const KilnFieldRef ref = { part, record, &part->fields.rows[i] };
            const KilnField field = kiln_field_ref_resolve(ref, instrument);

            if (raw && one_in(dice, 3))
                kiln_field_ref_set(ref, instrument, in_range(dice, INT32_MIN, INT32_MAX));
            else if (g_rand_boolean(dice) && field.control != KILN_CONTROL_SAMPLE)
                kiln_field_ref_set(ref, instrument, in_range(dice, field.min, field.max));
        }
    }
}

/* Old formats give most fields a whole byte or more. Newer ones have only the stored bits. */
static void scramble_feature(KilnInstrument *instrument, KilnFeatureId id, GRand *dice)
{
    const KilnFeature *feature = kiln_feature(id);
    const bool raw = id <= KILN_FEATURE_ES5506 && one_in(dice, 5);
    uint8_t bytes[2048];

    if (one_in(dice, 3)) {
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)g_rand_int(dice);
        kiln_feature_unpack(feature, instrument, 250, bytes, sizeof bytes);
    }
    for (size_t i = 0; i < feature->parts.count; i++)
        if (feature->parts.rows[i].kind != KILN_PART_NOTES || raw)
            scramble_part(instrument, &feature->parts.rows[i], raw, dice);
}

static void add_own_macros(KilnInstrument *instrument, GRand *dice)
{
    KilnMacroList list;

    kiln_instrument_list_macros(instrument, &list);
    for (const KilnMacroInfo *info = list.rows; info < list.rows + list.count; info++) {
        if (!one_in(dice, info->group ? 12 : 4))
            continue;

        KilnMacro *macro = kiln_macro_new();
        const bool raw = one_in(dice, 6);

        macro->kind = one_in(dice, 5) ? (uint8_t)(1 + below(dice, 2)) : 0;
        macro->length = macro->kind ? KILN_MACRO_PARAMETERS : (uint8_t)(1 + below(dice, 6));
        macro->loop = (uint8_t)below(dice, 8);
        macro->mode = (uint8_t)below(dice, 2);
        macro->output_units = g_rand_boolean(dice);
        for (size_t i = 0; i < macro->length; i++)
            macro->values[i] =
                raw ? in_range(dice, INT32_MIN, INT32_MAX) : in_range(dice, info->min, info->max);
        KILN_TAKE(&instrument->macros[info->slot], macro);
    }
}

static void scramble_instrument(KilnSong *song, uint32_t index, GRand *dice)
{
    KilnInstrument *instrument = kiln_song_own_instrument(song, index);
    const uint32_t channel = below(dice, kiln_song_channel_count(song));

    if (index > 1)
        instrument->type = kiln_song_channel(song, channel).group->instrument_type;
    if (one_in(dice, 12))
        instrument->type = (uint16_t)below(dice, KILN_TYPE_LIMIT + 2);
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++)
        if (!one_in(dice, 3) && (kiln_instrument_type_has(instrument->type, id) || one_in(dice, 8)))
            scramble_feature(instrument, id, dice);
    add_own_macros(instrument, dice);
}

static void recode_sample(KilnSample *sample, GRand *dice)
{
    do
        sample->codec = (uint8_t)below(dice, KILN_CODEC_16_BIT + 1);
    while (kiln_codec_size(sample->codec, 1) < 0);
    if (one_in(dice, 40))
        sample->frames = (uint32_t)in_range(dice, 65530, 140000);

    const size_t size = (size_t)kiln_codec_size(sample->codec, sample->frames);
    uint8_t *data = size ? kiln_value_new(size, 0) : NULL;

    for (size_t i = 0; i < size; i++)
        data[i] = (uint8_t)g_rand_int(dice);
    KILN_TAKE(&sample->data, data);
    sample->dither = g_rand_boolean(dice);
    sample->brr_emphasis = g_rand_boolean(dice);
    sample->loop_mode = (uint8_t)below(dice, KILN_LOOP_PING_PONG + 1);
    sample->loop_end =
        in_range(dice, sample->loop_start, MAX(sample->loop_start, (int32_t)sample->frames));
    if (one_in(dice, 10)) {
        sample->loop_start = in_range(dice, INT32_MIN, INT32_MAX);
        sample->loop_end = in_range(dice, INT32_MIN, INT32_MAX);
    }
    if (one_in(dice, 6))
        sample->c4_rate = sample->legacy_rate = (uint32_t)in_range(dice, -1, 400000);
    if (one_in(dice, 8))
        sample->presence[below(dice, KILN_SAMPLE_BANKS)] = 0;
}

static void scramble_chip(KilnSong *song, GRand *dice)
{
    KilnChip *chip = kiln_list_own_item(&song->chips, 0);
    const KilnFields options = kiln_chip_info_find(chip->id)->options;

    for (const KilnField *option = options.rows; option < options.rows + options.count; option++)
        if (one_in(dice, 16))
            kiln_chip_set_flag(chip, option->key, in_range(dice, INT32_MIN, INT32_MAX));
    if (!one_in(dice, 8))
        return;

    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);
    const KilnTrack *const *tracks = NULL;
    const uint32_t count =
        1 + below(dice, MIN(2U * chip->channel_count, (uint32_t)KILN_MAX_CHANNELS));

    for (uint32_t i = 0; i < count; i++)
        kiln_list_append(&tracks, KILN_REF(subsong->tracks[i % chip->channel_count]));
    KILN_TAKE(&subsong->tracks, tracks);
    chip->channel_count = (uint16_t)count;
}

KilnSong *test_wild_song(uint16_t chip_id, GRand *dice)
{
    KilnSong *song = test_random_song(chip_id, dice);
    g_autoptr(GError) error = NULL;

    scramble_chip(song, dice);
    for (uint32_t i = 0; i < kiln_count(song->instruments); i++)
        scramble_instrument(song, i, dice);
    for (uint32_t i = 0; i < kiln_count(song->samples); i++)
        recode_sample(kiln_list_own_item(&song->samples, i), dice);
    if (one_in(dice, 4)) {
        KilnWavetable *wave = kiln_list_own_item(&song->wavetables, 0);

        wave->top = in_range(dice, 0, UINT8_MAX);
    }
    if (one_in(dice, 6))
        song->tuning = (float)any_scale(dice, 1.01, 99999);
    kiln_song_own_subsong(song, 0)->tick_rate =
        one_in(dice, 8) ? (float)any_scale(dice, 20, 5000) : 600;
    kiln_song_validate(song, &error);
    g_assert_no_error(error);
    return song;
}
