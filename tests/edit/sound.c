/* Whole sounds: conversion, varying, A/B comparison, operators, the sample map and portraits. */
#include "core/base/error.h"
#include "core/dsp/spectrum.h"
#include "core/edit/assets/list.h"
#include "core/edit/instrument/compare.h"
#include "core/edit/instrument/convert.h"
#include "core/edit/instrument/fresh.h"
#include "core/edit/instrument/instrument.h"
#include "core/edit/instrument/operators.h"
#include "core/edit/instrument/sample-map.h"
#include "core/edit/instrument/vary.h"
#include "core/edit/new-song-instruments.h"
#include "core/instrument/fm-routing.h"
#include "core/instrument/macro-text.h"
#include "core/instrument/type.h"
#include "core/play/inspect/portrait.h"
#include "core/play/inspect/wave-motion.h"
#include "tests/support/files.h"
#include "tests/support/song.h"

#include <math.h>

enum { C4 = KILN_NOTE_C0 + 48, A4 = C4 + 9 };

/* The first instrument is Kiln's starter for the type, or else a new one. */
static KilnSong *song_of(uint16_t type)
{
    KilnSong *song = test_song_new(0x03);

    kiln_add_starters(song, type);
    kiln_list_append(&song->instruments, kiln_instrument_new_fresh(type));
    return song;
}

static void assert_macro(const KilnSong *song, uint32_t slot, const char *expected)
{
    const KilnMacro *macro = song->instruments[0]->macros[slot];
    g_autofree char *text = macro ? kiln_macro_to_text(macro, &(KilnMacroInfo){ 0 }) : g_strdup("");

    g_assert_cmpstr(text, ==, expected);
}

static const KilnSong *convert(const KilnSong *song, uint16_t type, const char *expected_losses)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    const KilnSong *converted = kiln_edit_convert_instrument(song, 0, type, losses, NULL);

    g_ptr_array_add(losses, NULL);

    g_autofree char *text = g_strjoinv(", ", (char **)losses->pdata);

    if (expected_losses)
        g_assert_cmpstr(text, ==, expected_losses);
    g_assert_cmpuint(converted->instruments[0]->type, ==, type);
    g_assert_cmpstr(converted->instruments[0]->name, ==, song->instruments[0]->name);
    return converted;
}

static void assert_in_range(const KilnInstrument *instrument)
{
    g_autofree KilnMacroList *list = g_new(KilnMacroList, 1);

    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++) {
        const KilnFeature *feature = kiln_feature(id);

        for (size_t p = 0; kiln_instrument_uses(instrument, id) && p < feature->parts.count; p++) {
            const KilnPart *part = &feature->parts.rows[p];

            for (size_t i = 0; i < part->fields.count * kiln_part_count(part, instrument); i++) {
                const KilnFieldRef ref = { part, (uint32_t)(i / part->fields.count),
                                           &part->fields.rows[i % part->fields.count] };
                const KilnField field = kiln_field_ref_resolve(ref, instrument);
                const int32_t value = kiln_field_ref_get(ref, instrument);

                if (kiln_field_ref_applies(ref, instrument))
                    g_assert_cmpint(kiln_field_clamp(&field, value), ==, value);
            }
        }
    }
    kiln_instrument_list_macros(instrument, list);
    for (const KilnMacroInfo *row = list->rows; row < list->rows + list->count; row++) {
        const KilnMacro *macro = instrument->macros[row->slot];

        for (size_t i = 0; macro && row->display == KILN_DISPLAY_BARS && i < macro->length; i++)
            g_assert_true(macro->values[i] >= row->min && macro->values[i] <= row->max);
    }
}

static void test_opn_to_opm(void)
{
    kiln_auto(KilnSong) song = song_of(KILN_TYPE_OPN);

    for (uint8_t algorithm = 0; algorithm < 8; algorithm++) {
        kiln_song_own_instrument(song, 0)->fm.algorithm = algorithm;

        kiln_auto(const KilnSong) there = convert(song, KILN_TYPE_OPM, "");
        kiln_auto(const KilnSong) back = convert(there, KILN_TYPE_OPN, "");
        const KilnFm *fm = &back->instruments[0]->fm;

        g_assert_cmpuint(fm->algorithm, ==, algorithm);
        g_assert_false(KILN_PART_DIFFERS(fm, &song->instruments[0]->fm, operators));
    }
    kiln_song_own_instrument(song, 0)->fm.operators[0].ssg = 8;
    test_set_macro(kiln_song_own_instrument(song, 0), KILN_MACRO_EX3, TEST_STEPS(3));
    kiln_value_unref(convert(song, KILN_TYPE_OPM, "SSG-EG, the “LFO rate” macro"));
}

static void test_opn_to_opl(void)
{
    kiln_auto(KilnSong) song = song_of(KILN_TYPE_OPN);

    test_set_macro(kiln_song_own_instrument(song, 0), KILN_MACRO_VOLUME,
                   TEST_STEPS(127, 119, 20, 0));

    kiln_auto(const KilnSong) opl = convert(song, KILN_TYPE_OPL, "Decay 2, Detune");
    const KilnInstrument *two_pairs = opl->instruments[0];

    g_assert_cmpuint(two_pairs->fm.algorithm, ==, 2);
    g_assert_cmpuint(two_pairs->fm.feedback, ==, 6);
    g_assert_cmpuint(kiln_fm_operator(two_pairs, 2)->mult, ==, 2);
    g_assert_cmpuint(kiln_fm_operator(two_pairs, 2)->tl, ==, 33);
    g_assert_cmpuint(kiln_fm_operator(two_pairs, 0)->ar, ==, 15);
    g_assert_cmpuint(kiln_fm_operator(two_pairs, 1)->ar, ==, 13);
    g_assert_cmpuint(kiln_fm_operator(two_pairs, 1)->rr, ==, 7);
    g_assert_true(kiln_fm_is_held(two_pairs, 1));
    assert_macro(opl, KILN_MACRO_VOLUME, "63 55 0 0");

    /* Two operators keep the louder pair. */
    kiln_auto(const KilnSong) opll =
        convert(song, KILN_TYPE_OPLL, "Decay 2, Operator 3, Operator 4");

    g_assert_cmpuint(opll->instruments[0]->fm.operators[0].tl, ==, 27);
    g_assert_cmpuint(opll->instruments[0]->fm.operators[1].tl, ==, 3);

    /* Of four carriers, three find a place, and the quietest goes. */
    kiln_song_own_instrument(song, 0)->fm.algorithm = 7;
    kiln_value_unref(convert(song, KILN_TYPE_OPL, "Decay 2, Detune, Operator 3"));
}

/* The portrait's level in decibels over 50 ms from `seconds` on. */
static double level_at(const KilnPortrait *portrait, double seconds)
{
    enum { COUNT = KILN_PORTRAIT_RATE / 20 };
    double sum = 0;

    for (size_t i = 0; i < COUNT; i++)
        sum += pow(portrait->frames[(size_t)(seconds * KILN_PORTRAIT_RATE) + i], 2);
    return 10 * log10(sum / COUNT);
}

/* In decibels a second, of the first instrument. */
static double decay_of(const KilnSong *song)
{
    kiln_auto(const KilnPortrait) portrait =
        kiln_portrait_new(&(KilnSitter){ song, .note = C4 }, NULL);

    return (level_at(portrait, 0.1) - level_at(portrait, 0.6)) / 0.5;
}

/* The OPL's rates are a factor of 2 apart, so the nearest is within a factor of about 1.4. */
static void test_decay_is_kept(void)
{
    static const uint16_t types[] = { KILN_TYPE_OPM, KILN_TYPE_OPZ, KILN_TYPE_OPL, KILN_TYPE_OPLL,
                                      KILN_TYPE_ESFM };
    kiln_auto(KilnSong) song = song_of(KILN_TYPE_OPN);
    KilnFm *fm = &kiln_song_own_instrument(song, 0)->fm;

    for (size_t i = 0; i < KILN_OPERATORS; i++)
        fm->operators[i] = (KilnOperator){
            true, .ar = 31, .dr = 9, .sl = 15, .mult = 1, .dt = 3, .tl = i == 3 ? 0 : 127, .kvs = 2
        };

    const double wanted = decay_of(song);

    g_assert_cmpfloat(wanted, >, 10);
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++) {
        kiln_auto(const KilnSong) converted = convert(song, types[i], NULL);

        g_test_message("type %u: %.1f dB/s for %.1f", types[i], decay_of(converted), wanted);
        g_assert_cmpfloat_with_epsilon(log2(decay_of(converted) / wanted), 0, 0.6);
    }
}

static void test_pulses(void)
{
    kiln_auto(KilnSong) nes = song_of(KILN_TYPE_NES);
    kiln_auto(KilnSong) square = song_of(KILN_TYPE_SN76489);
    kiln_auto(KilnSong) game_boy = song_of(KILN_TYPE_GAME_BOY);

    test_set_macro(kiln_song_own_instrument(nes, 0), KILN_MACRO_VOLUME, TEST_STEPS(15, 8, 4, 1, 0));
    test_set_macro(kiln_song_own_instrument(nes, 0), KILN_MACRO_DUTY, TEST_STEPS(0, 1, 2, 3));
    kiln_song_own_instrument(game_boy, 0)->game_boy.volume = 4;
    kiln_song_own_instrument(game_boy, 0)->game_boy.envelope_length = 3;

    kiln_auto(const KilnSong) sn = convert(nes, KILN_TYPE_SN76489, "the “Duty or noise” macro");
    kiln_auto(const KilnSong) vrc6 = convert(nes, KILN_TYPE_VRC6, "");
    kiln_auto(const KilnSong) soft = convert(square, KILN_TYPE_GAME_BOY, "");
    kiln_auto(const KilnSong) fading = convert(game_boy, KILN_TYPE_NES, "");

    assert_macro(sn, KILN_MACRO_VOLUME, "15 12 9 3 0");
    assert_macro(sn, KILN_MACRO_DUTY, "");
    assert_macro(vrc6, KILN_MACRO_DUTY, "1 3 7 3");
    assert_macro(soft, KILN_MACRO_DUTY, "2");
    g_assert_true(soft->instruments[0]->game_boy.software_envelope);
    assert_macro(fading, KILN_MACRO_VOLUME, "4 3 2 1 0");
    g_assert_cmpuint(fading->instruments[0]->macros[KILN_MACRO_VOLUME]->speed, ==, 3);
}

static void test_every_pair(void)
{
    uint32_t pairs = 0;

    for (uint32_t from = 0; from < KILN_TYPE_LIMIT; from++) {
        kiln_auto(KilnSong) song = song_of((uint16_t)from);

        assert_in_range(song->instruments[0]);
        if (song->instruments[0]->fm.opll_preset)
            kiln_list_set(&song->instruments, 0, kiln_instrument_new_fresh((uint16_t)from));
        assert_in_range(song->instruments[0]);
        for (uint32_t to = 0; to <= KILN_TYPE_LIMIT; to++) {
            g_autoptr(GError) error = NULL;
            kiln_auto(const KilnSong) converted =
                kiln_edit_convert_instrument(song, 0, (uint16_t)to, NULL, &error);

            if (converted)
                assert_in_range(converted->instruments[0]);
            else
                g_assert_error(error, KILN_ERROR, KILN_ERROR_INVALID);
            pairs += converted != NULL;
        }
    }
    g_assert_cmpuint(pairs, ==, 6 * 5 + 13 * 12);

    kiln_auto(KilnSong) preset = song_of(KILN_TYPE_OPLL);

    kiln_song_own_instrument(preset, 0)->fm.opll_preset = 3;
    g_assert_null(kiln_edit_convert_instrument(preset, 0, KILN_TYPE_OPL, NULL, NULL));
}

static void test_vary(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);

    for (uint32_t type = 0; type < KILN_TYPE_LIMIT; type++) {
        kiln_auto(const KilnSong) song = song_of((uint16_t)type);
        g_autofree KilnMacroList *list = g_new(KilnMacroList, 1);

        kiln_instrument_list_macros(song->instruments[0], list);

        const KilnMacroInfo *volume = kiln_macro_list_find(list, KILN_MACRO_VOLUME);

        if ((!volume || volume->max <= 2) && type != KILN_TYPE_BEEPER &&
            type != KILN_TYPE_POKEMON_MINI) {
            g_assert_null(kiln_edit_vary_instrument(song, 0, random, NULL));
            continue;
        }
        for (uint32_t press = 0; press < 20; press++) {
            const KilnSong *varied = kiln_edit_vary_instrument(song, 0, random, NULL);
            const KilnInstrument *old = song->instruments[0], *new = varied->instruments[0];

            g_assert_false(kiln_value_equal(old, new));
            assert_in_range(new);
            g_assert_cmpuint(new->fm.algorithm, ==, old->fm.algorithm);
            g_assert_cmpuint(new->fm.operators[3].mult, ==, old->fm.operators[3].mult);
            g_assert_cmpuint(new->fm.operators[3].tl, ==, old->fm.operators[3].tl);
            g_assert_cmpint(ABS(new->fm.operators[0].tl - old->fm.operators[0].tl), <=, 8);
            KILN_TAKE(&song, varied);
        }
    }
}

static void step(KilnComparison *comparison, const KilnSong **song, const KilnSong *next)
{
    kiln_comparison_follow(comparison, *song, next);
    KILN_TAKE(song, next);
}

static void test_compare(void)
{
    const KilnFieldRef feedback = kiln_field_ref_find("FM", "settings", 0, "feedback");
    g_autoptr(KilnComparison) sides = kiln_comparison_new();
    kiln_auto(const KilnSong) song = song_of(KILN_TYPE_OPN);

    step(sides, &song, kiln_edit_instrument_field(song, 0, feedback, 1));
    step(sides, &song, kiln_edit_rename_asset(song, KILN_ASSET_INSTRUMENT, 0, "Mine"));

    kiln_auto(const KilnSong) on_a = KILN_REF(song);

    step(sides, &song, kiln_comparison_switch(sides, song, 0));
    g_assert_true(kiln_comparison_is_on_b(sides, 0));
    g_assert_cmpuint(song->instruments[0]->fm.feedback, ==, 6);
    g_assert_cmpstr(song->instruments[0]->name, ==, "Mine");

    /* Undoing a switch is a switch; arriving at the other side's values is not. */
    step(sides, &song, KILN_REF(on_a));
    g_assert_false(kiln_comparison_is_on_b(sides, 0));
    step(sides, &song, kiln_edit_instrument_field(song, 0, feedback, 6));
    g_assert_false(kiln_comparison_is_on_b(sides, 0));
    g_assert_null(kiln_comparison_switch(sides, song, 0));
    g_assert_true(kiln_comparison_is_on_b(sides, 0));

    /* The sides move with their instrument. */
    step(sides, &song, kiln_edit_instrument_field(song, 0, feedback, 2));
    step(sides, &song, kiln_edit_move_asset(song, KILN_ASSET_INSTRUMENT, 0, 3));
    step(sides, &song, kiln_edit_remove_asset(song, KILN_ASSET_INSTRUMENT, 1));
    g_assert_false(kiln_comparison_is_on_b(sides, 0));
    g_assert_true(kiln_comparison_is_on_b(sides, 2));
    step(sides, &song, kiln_comparison_switch(sides, song, 2));
    g_assert_cmpuint(song->instruments[2]->fm.feedback, ==, 6);
    kiln_comparison_copy(sides, song, 2);
    g_assert_null(kiln_comparison_switch(sides, song, 2));
}

static void test_operators(void)
{
    kiln_auto(KilnSong) song = song_of(KILN_TYPE_OPN);
    kiln_auto(const KilnSong) opl = song_of(KILN_TYPE_OPL);

    test_set_macro(kiln_song_own_instrument(song, 0), KILN_OPERATOR_SLOT(0, KILN_OP_MACRO_TL),
                   TEST_STEPS(9, 100));

    kiln_auto(const KilnSong) swapped = kiln_edit_swap_operators(song, 0, 0, 1);
    kiln_auto(const KilnSong) back = kiln_edit_swap_operators(swapped, 0, 1, 0);
    kiln_auto(const KilnSong) pasted = kiln_edit_paste_operator(opl, 0, 1, song->instruments[0], 0);
    kiln_auto(const KilnSong) muted = kiln_edit_mute_operator(pasted, 0, 1, true, 0);
    kiln_auto(const KilnSong) unmuted = kiln_edit_mute_operator(muted, 0, 1, false, 15);

    g_assert_cmpuint(swapped->instruments[0]->fm.operators[0].tl, ==, 11);
    g_assert_cmpuint(swapped->instruments[0]->fm.operators[2].tl, ==, 27);
    assert_macro(swapped, KILN_OPERATOR_SLOT(0, KILN_OP_MACRO_TL), "");
    assert_macro(swapped, KILN_OPERATOR_SLOT(2, KILN_OP_MACRO_TL), "9 100");
    g_assert_true(kiln_value_equal(back, song));
    g_assert_cmpuint(pasted->instruments[0]->fm.operators[1].tl, ==, 27);
    assert_macro(pasted, KILN_OPERATOR_SLOT(1, KILN_OP_MACRO_TL), "9 63");
    g_assert_true(kiln_fm_is_muted(muted->instruments[0], 1));
    g_assert_true(kiln_value_equal(unmuted, pasted));
}

static void test_sample_map(void)
{
    static const uint16_t drums[] = { 4, 2, 7 };
    const KilnKeyRange middle = { C4 + 1, C4 + 1 }, wide = { C4 + 1, C4 + 4 };
    kiln_auto(const KilnSong) song = song_of(KILN_TYPE_NES);
    kiln_auto(const KilnSong) kit = kiln_edit_drum_kit(song, 0, drums, 3, C4, NULL);
    kiln_auto(const KilnSong) grown = kiln_edit_resize_keys(kit, 0, middle, wide);
    kiln_auto(const KilnSong) level = kiln_edit_tune_keys(grown, 0, wide, A4, true);
    kiln_auto(const KilnSong) moved =
        kiln_edit_resize_keys(level, 0, wide, (KilnKeyRange){ C4 + 3, C4 + 6 });
    const KilnSampling *sampling = &kit->instruments[0]->sampling;

    g_assert_true(sampling->use_map && sampling->use_sample);
    g_assert_cmpint(sampling->map[C4 + 2].sample, ==, 7);
    g_assert_cmpint(sampling->map[C4 + 2].note, ==, C4);
    g_assert_cmpint(sampling->map[C4 + 3].sample, ==, -1);
    sampling = &grown->instruments[0]->sampling;
    g_assert_cmpuint(kiln_sample_map_range_at(sampling, C4 + 2).last, ==, C4 + 4);
    g_assert_cmpint(sampling->map[C4 + 4].note, ==, C4 + 3);
    sampling = &moved->instruments[0]->sampling;
    g_assert_cmpint(sampling->map[C4 + 2].sample, ==, -1);
    g_assert_cmpint(sampling->map[C4 + 6].note, ==, A4);
    kiln_auto(const KilnSong) shifted = kiln_edit_move_keys(grown, 0, wide, -2);

    sampling = &shifted->instruments[0]->sampling;
    g_assert_cmpint(sampling->map[C4].sample, ==, 2);
    g_assert_cmpint(sampling->map[C4].note, ==, C4 + 1);
    g_assert_cmpint(sampling->map[C4 + 3].sample, ==, -1);
    g_assert_null(kiln_edit_drum_kit(song, 0, drums, 0, C4, NULL));
    g_assert_null(kiln_edit_drum_kit(song, 0, drums, 3, KILN_NOTES - 2, NULL));
}

static void test_portrait(void)
{
    enum { COUNT = 4410, BAND_HERTZ = KILN_PORTRAIT_RATE / COUNT };
    kiln_auto(const KilnSong) song = song_of(KILN_TYPE_NES);
    kiln_auto(const KilnSong) unknown = song_of(KILN_TYPE_LIMIT);
    kiln_auto(const KilnPortrait) portrait =
        kiln_portrait_new(&(KilnSitter){ song, .note = A4 - 12 }, NULL);
    kiln_auto(const KilnPortrait) blank = kiln_portrait_new(&(KilnSitter){ unknown }, portrait);
    float levels[COUNT / 2], sine[COUNT];
    size_t loudest = 0;

    kiln_spectrum(portrait->frames + KILN_PORTRAIT_RATE / 2, COUNT, levels);
    for (size_t i = 0; i < G_N_ELEMENTS(levels); i++)
        loudest = levels[i] > levels[loudest] ? i : loudest;
    /* The NES's pulses sound an octave above the written note. */
    g_assert_cmpuint(loudest * BAND_HERTZ, ==, 440);
    g_assert_cmpfloat(fabsf(portrait->frames[KILN_PORTRAIT_FRAMES - 1]), <, portrait->peak / 100);
    g_assert_false(blank->playable);
    for (size_t i = 0; i < COUNT; i++)
        sine[i] = (float)(0.5 * sin(2 * G_PI * 1000 * (double)i / KILN_PORTRAIT_RATE));
    kiln_spectrum(sine, COUNT, levels);
    g_assert_cmpfloat_with_epsilon(levels[1000 / BAND_HERTZ], 0.5, 0.001);
}

static void test_wave_motion(void)
{
    kiln_auto(KilnSong) song = song_of(KILN_TYPE_GAME_BOY);

    kiln_song_own_instrument(song, 0)->wave_synth =
        (KilnWaveSynth){ .enabled = true, .effect = 1, .rate_divider = 1, .speed = 31 };

    g_autofree KilnWaveMotion *motion = kiln_wave_motion_new(song, song->instruments[0]);

    g_assert_true(kiln_wave_motion_tick(motion));
    g_assert_cmpint(kiln_wave_motion_result(motion).length, ==, 32);
    g_assert_cmpint(kiln_wave_motion_result(motion).levels[5], ==,
                    15 - song->wavetables[0]->levels[5]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sound/convert/opn-to-opm", test_opn_to_opm);
    g_test_add_func("/sound/convert/opn-to-opl", test_opn_to_opl);
    g_test_add_func("/sound/convert/decay-is-kept", test_decay_is_kept);
    g_test_add_func("/sound/convert/pulses", test_pulses);
    g_test_add_func("/sound/convert/every-pair", test_every_pair);
    g_test_add_func("/sound/vary", test_vary);
    g_test_add_func("/sound/compare", test_compare);
    g_test_add_func("/sound/operators", test_operators);
    g_test_add_func("/sound/sample-map", test_sample_map);
    g_test_add_func("/sound/portrait", test_portrait);
    g_test_add_func("/sound/wave-motion", test_wave_motion);
    return g_test_run();
}
