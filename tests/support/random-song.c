#include "tests/support/random-song.h"

#include "core/song/chip-flags.h"
#include "tests/support/song.h"

enum { INSTRUMENTS = 6, SAMPLES = 3, ORDERS = 3, ROWS = 32 };

static int32_t below(GRand *dice, size_t limit)
{
    return g_rand_int_range(dice, 0, (int32_t)limit);
}

/* Mostly small, and now and then as wild as a file can make it. */
static int32_t any_value(GRand *dice)
{
    return below(dice, 30) == 0 ? (int32_t)g_rand_int(dice) : below(dice, 20) - 3;
}

static void fill_bytes(GRand *dice, void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)bytes)[i] = (uint8_t)g_rand_int(dice);
}

static const KilnMacro *random_macro(GRand *dice)
{
    KilnMacro *macro = kiln_macro_new();

    macro->kind = (uint8_t)(g_rand_boolean(dice) ? 0 : below(dice, 3));
    macro->length = macro->kind ? KILN_MACRO_PARAMETERS : (uint8_t)(1 + below(dice, 12));
    macro->loop = (uint8_t)below(dice, 16);
    macro->release = (uint8_t)below(dice, 16);
    macro->mode = (uint8_t)below(dice, 2);
    macro->speed = (uint8_t)below(dice, 3);
    macro->output_units = g_rand_boolean(dice);
    for (size_t i = 0; i < macro->length; i++)
        macro->values[i] = any_value(dice);
    return macro;
}

static void add_instrument(KilnSong *song, uint16_t type, GRand *dice)
{
    KilnInstrument *instrument = test_song_add_instrument(song, type);

    for (size_t slot = 0; slot < KILN_MACRO_SLOTS; slot++)
        if (below(dice, slot < KILN_COMMON_MACROS ? 5 : 30) == 0)
            instrument->macros[slot] = random_macro(dice);
    instrument->fm.algorithm = (uint8_t)below(dice, 8);
    instrument->fm.block = (uint8_t)(g_rand_boolean(dice) ? 0 : below(dice, 16));
    for (size_t op = 0; op < KILN_OPERATORS; op++)
        instrument->fm.operators[op].ssg = (uint8_t)below(dice, 16);
    instrument->game_boy.software_envelope = g_rand_boolean(dice);
    instrument->game_boy.double_wave = g_rand_boolean(dice);
    instrument->game_boy.step_count = (uint8_t)below(dice, 6);
    for (size_t i = 0; i < instrument->game_boy.step_count; i++)
        instrument->game_boy.steps[i] =
            (KilnGameBoyStep){ (uint8_t)below(dice, 7), (uint16_t)any_value(dice) };
    instrument->sampling.sample = (int16_t)(below(dice, SAMPLES + 2) - 1);
    instrument->sampling.use_sample = below(dice, 4) == 0;
    instrument->sampling.use_wave = below(dice, 4) == 0;
    instrument->sampling.wave_length = (uint8_t)g_rand_int(dice);
    instrument->sampling.use_map = below(dice, 4) == 0;
    for (size_t note = 0; instrument->sampling.use_map && note < KILN_NOTES; note++)
        instrument->sampling.map[note] = (KilnSampleMapEntry){
            (int16_t)any_value(dice),
            (int16_t)below(dice, SAMPLES),
            (int8_t)any_value(dice),
            (int8_t)any_value(dice),
        };
    instrument->wave_synth = (KilnWaveSynth){
        any_value(dice),
        any_value(dice),
        (uint8_t)below(dice, 3),
        (uint8_t)(below(dice, 2) * 128 + below(dice, 10)),
        g_rand_boolean(dice),
        g_rand_boolean(dice),
        .speed = (uint8_t)any_value(dice),
    };
    fill_bytes(dice, instrument->wave_synth.parameters, sizeof instrument->wave_synth.parameters);
}

static void add_assets(KilnSong *song, GRand *dice)
{
    KilnWavetable *wave =
        kiln_wavetable_new((uint16_t)(1 + below(dice, KILN_MAX_WAVE_STEPS)), below(dice, 32));

    for (size_t i = 0; i < wave->length; i++)
        wave->levels[i] = any_value(dice);
    kiln_list_append(&song->wavetables, wave);
    for (size_t i = 0; i < SAMPLES; i++) {
        KilnSample *sample = kiln_sample_new();

        sample->codec = KILN_CODEC_8_BIT;
        sample->frames = (uint32_t)below(dice, i == 0 ? 4 : 3000);
        if (sample->frames > 0) {
            uint8_t *data = kiln_value_new(sample->frames, 0);

            fill_bytes(dice, data, sample->frames);
            sample->data = data;
        }
        sample->c4_rate = below(dice, 10) == 0 ? g_rand_int(dice) : 8000;
        sample->loop_mode = (uint8_t)below(dice, 4);
        sample->loop_start = below(dice, sample->frames + 2) - 1;
        sample->loop_end = below(dice, sample->frames + 2);
        kiln_list_append(&song->samples, sample);
    }
}

/* Half of them the chip's own. None ends the song or slows it much, so that the rest get played. */
static uint8_t random_effect(const KilnSong *song, uint32_t channel, GRand *dice)
{
    enum { TRIES = 2048 }; /* after which the channel is taken to have none of its own */
    const KilnChannel at = kiln_song_channel(song, channel);
    const bool own = g_rand_boolean(dice) && at.info->effects.count + at.group->effects.count > 0;

    for (uint32_t tried = 0;; tried++) {
        const uint8_t code = (uint8_t)g_rand_int(dice);
        const KilnEffect *effect = kiln_song_effect(song, channel, code);

        if (effect && effect->kind != KILN_EFFECT_SONG && effect->kind != KILN_EFFECT_SPEED &&
            (effect->kind == KILN_EFFECT_CHIP) == (own && tried < TRIES))
            return code;
    }
}

static const KilnPattern *random_pattern(const KilnSong *song, uint32_t channel, GRand *dice)
{
    KilnCell cells[ROWS] = { 0 };

    for (KilnCell *cell = cells; cell < cells + ROWS; cell++) {
        const int32_t special = KILN_NOTE_OFF + below(dice, 4),
                      usual = KILN_NOTE_C0 + 24 + below(dice, 48);
        const int32_t notes[] = { KILN_EMPTY, KILN_EMPTY, usual,
                                  usual,      special,    below(dice, KILN_NOTES) };

        kiln_cell_set(cell, KILN_COLUMN_NOTE, notes[below(dice, G_N_ELEMENTS(notes))]);
        cell->raw_pitch =
            kiln_cell_get(cell, KILN_COLUMN_NOTE) == KILN_NOTE_RAW ? g_rand_int(dice) : 0;
        if (below(dice, 3) == 0)
            kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, below(dice, INSTRUMENTS + 1));
        if (below(dice, 3) == 0)
            kiln_cell_set(cell, KILN_COLUMN_VOLUME, below(dice, 256));
        for (uint32_t i = 0; i < 2 && g_rand_boolean(dice); i++) {
            kiln_cell_set(cell, KILN_COLUMN_CODE(i), random_effect(song, channel, dice));
            kiln_cell_set(cell, KILN_COLUMN_VALUE(i),
                          g_rand_boolean(dice) ? below(dice, 4) : below(dice, 256));
        }
    }
    return kiln_pattern_new("", cells, ROWS);
}

KilnSong *test_random_song(uint16_t chip_id, GRand *dice)
{
    const KilnChipInfo *info = kiln_chip_info_find(chip_id);
    KilnSong *song = test_song_new(chip_id);
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    for (const KilnField *option = info->options.rows;
         option < info->options.rows + info->options.count; option++)
        if (below(dice, option->max > UINT16_MAX ? 8 : 2) == 0)
            kiln_chip_set_flag(kiln_list_own_item(&song->chips, 0), option->key,
                               g_rand_int_range(dice, option->min - 1, option->max + 2));
    for (size_t i = 0; i < KILN_COMPAT_FLAGS; i++)
        if (below(dice, 4) == 0)
            *kiln_compat_member(&song->compat, &kiln_compat_flags[i]) = (uint8_t)below(dice, 3);
    for (size_t i = 0; i < INSTRUMENTS; i++)
        add_instrument(song, i % 3 ? info->channels.rows[0].instrument_type : KILN_TYPE_SAMPLE,
                       dice);
    add_assets(song, dice);
    subsong->groove = (KilnGroove){ 2, { 1, 2 } };
    subsong->row_count = ROWS;
    subsong->order_count = ORDERS;
    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++) {
        KilnTrack *track = kiln_subsong_own_track(subsong, channel);

        track->effect_columns = 2;
        for (uint8_t order = 0; order < (uint8_t)ORDERS; order++) {
            track->orders[order] = order;
            kiln_track_set_pattern(track, order, random_pattern(song, channel, dice));
        }
    }
    return song;
}
