/* The tools for wavetables and for macros, and wavetable files. */
#include "core/edit/instrument/macro-tools.h"
#include "core/edit/wave/fit.h"
#include "core/edit/wave/recipe.h"
#include "core/edit/wave/tools.h"
#include "core/instrument/macro-curve.h"
#include "core/instrument/macro-shape.h"
#include "core/instrument/macro-text.h"
#include "tests/edit/check.h"
#include "tests/support/files.h"

#include <math.h>

static const KilnWavetable *wave_of(const char *text)
{
    kiln_auto(const KilnWavetable) blank = kiln_wavetable_new(1, 15);

    return kiln_wavetable_parse(blank, text, false, NULL);
}

/* Takes over `wave`. */
static void assert_wave(const KilnWavetable *wave, const char *expected)
{
    g_autofree char *text = kiln_wavetable_to_text(wave, false);

    g_assert_cmpstr(text, ==, expected);
    kiln_value_unref(wave);
}

static void test_wave_tools(void)
{
    static const struct {
        KilnWaveToolId tool;
        KilnToolSettings settings;
        const char *after;
    } cases[] = {
        { KILN_WAVE_RESIZE, { { 8, 16, 0 } }, "3 3 9 9 12 12 6 6" },
        { KILN_WAVE_RESIZE, { { 8, 31, 1 } }, "6 12 18 21 24 18 12 9" },
        { KILN_WAVE_RESIZE, { { 2, 2 } }, "0 1" },
        { KILN_WAVE_CROP, { { 5, 11 } }, "3 9 10 6 6" },
        { KILN_WAVE_SHIFT, { { -1, 4 } }, "13 15 10 7" },
        { KILN_WAVE_SMOOTH, { { 0 } }, "6 8 9 7" },
        { KILN_WAVE_AMPLIFY, { { 300 } }, "0 12 15 3" },
        { KILN_WAVE_NORMALISE, { { 0 } }, "0 10 15 5" },
        { KILN_WAVE_INVERT, { { 0 } }, "12 6 3 9" },
        { KILN_WAVE_REVERSE, { { 0 } }, "6 12 9 3" },
        { KILN_WAVE_HALVE, { { 0 } }, "3 3 9 9" },
        { KILN_WAVE_DOUBLE, { { 0 } }, "3 12 3 12" },
    };
    kiln_auto(const KilnWavetable) wave = wave_of("3 9 12 6");
    KilnWavetable *drawn = kiln_wavetable_draft(wave);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_wave(kiln_wavetable_apply(wave, cases[i].tool, cases[i].settings, 0),
                    cases[i].after);
    kiln_wavetable_draw(drawn, 5, 34, 1, 2);
    assert_wave(drawn, "3 2 10 15");

    const KilnToolSettings all = { { 100 } };
    kiln_auto(const KilnWavetable) first = kiln_wavetable_apply(wave, KILN_WAVE_RANDOMISE, all, 1);
    kiln_auto(const KilnWavetable) other = kiln_wavetable_apply(wave, KILN_WAVE_RANDOMISE, all, 2);

    g_assert_false(kiln_value_equal(first, other));
}

static void test_wave_text(void)
{
    kiln_auto(const KilnWavetable) wave = wave_of(" 1,2\n$1f  0x10 ");
    g_autofree char *hexadecimal = kiln_wavetable_to_text(wave, true);
    g_autofree char *long_text = g_strnfill(2 * 257, '1');
    g_autoptr(GError) word = NULL, empty = NULL, many = NULL;

    g_assert_cmpstr(hexadecimal, ==, "1 2 1F 10");
    g_assert_cmpint(wave->top, ==, 31);
    assert_wave(kiln_wavetable_parse(wave, "a 10", true, NULL), "10 16");
    g_assert_null(kiln_wavetable_parse(wave, "1 256", false, &word));
    test_assert_match(word->message, "“256” is not a level*");
    g_assert_null(kiln_wavetable_parse(wave, " ", false, &empty));
    test_assert_match(empty->message, "*this has 0");
    for (char *space = long_text + 1; space < long_text + 2 * 257; space += 2)
        *space = ' ';
    g_assert_null(kiln_wavetable_parse(wave, long_text, false, &many));
    test_assert_match(many->message, "*this has 257");
}

static void test_recipes(void)
{
    kiln_auto(const KilnWavetable) small = kiln_wavetable_new(8, 7);
    kiln_auto(const KilnWavetable) large = kiln_wavetable_new(256, 255);
    KilnWaveRecipe recipe = kiln_wave_recipe_new(), found = recipe;

    for (KilnRecipeKind kind = 0; kind < KILN_RECIPES; kind++)
        assert_wave(kiln_wavetable_generate(small, kind, &recipe), "5 7 7 5 2 0 0 2");
    assert_wave(kiln_wavetable_generate(small, KILN_RECIPE_SHAPES, &(KilnWaveRecipe){ .saw = 9 }),
                "0 1 2 3 4 5 6 7");
    assert_wave(kiln_wavetable_generate(small, KILN_RECIPE_SHAPES,
                                        &(KilnWaveRecipe){ .pulse = 50, .duty = 25 }),
                "7 7 0 0 0 0 0 0");
    assert_wave(kiln_wavetable_generate(small, KILN_RECIPE_SHAPES, &(KilnWaveRecipe){ 0 }),
                "4 4 4 4 4 4 4 4");

    recipe.harmonics[2] = 40;
    recipe.phase_spread = 70;

    kiln_auto(const KilnWavetable) organ =
        kiln_wavetable_generate(large, KILN_RECIPE_HARMONICS, &recipe);

    kiln_wave_recipe_analyse(&found, organ);
    g_assert_false(KILN_PART_DIFFERS(&found, &recipe, harmonics));

    /* A modulator at 3 times the pitch of a carrier at 5 adds Bessel sidebands at 2 and 8. */
    recipe.multiples[2] = 3;
    recipe.multiples[3] = 5;
    recipe.levels[2] = 8;

    kiln_auto(const KilnWavetable) bell = kiln_wavetable_generate(large, KILN_RECIPE_FM, &recipe);
    const double index = 2 * M_PI * 0.08;

    kiln_wave_recipe_analyse(&found, bell);
    g_assert_cmpint(found.harmonics[4], ==, 100);
    g_assert_cmpfloat_with_epsilon(found.harmonics[1], 100 * j1(index) / j0(index), 1);
    g_assert_cmpfloat_with_epsilon(found.harmonics[7], 100 * j1(index) / j0(index), 1);
}

static void test_fit(void)
{
    kiln_auto(KilnSong) song = test_song_new(GAME_BOY);

    kiln_list_append(&song->wavetables, kiln_wavetable_for_song(song));
    kiln_list_append(&song->wavetables, kiln_wavetable_new(64, 15));

    const KilnWaveChip *chip = kiln_wave_chip_for(song, 1);
    g_autofree char *why = kiln_wavetable_misfit(song->wavetables[1], chip);
    kiln_auto(const KilnWavetable) fitted = kiln_wavetable_fit(song->wavetables[1], chip);

    g_assert_cmpint(song->wavetables[0]->top, ==, 15);
    g_assert_null(kiln_wavetable_misfit(song->wavetables[0], chip));
    test_assert_match(why, "Game Boy has only 32 steps of 16 levels.");
    g_assert_cmpuint(fitted->length, ==, 32);
    test_set_macro(test_song_add_instrument(song, KILN_TYPE_FDS), KILN_MACRO_WAVE, TEST_STEPS(1));
    g_assert_null(kiln_wavetable_misfit(song->wavetables[1], kiln_wave_chip_for(song, 1)));
}

static void test_waves_and_samples(void)
{
    kiln_auto(const KilnWavetable) wave = wave_of("0 255 64 128");
    kiln_auto(const KilnSample) sample = kiln_wavetable_to_sample(wave);

    g_assert_cmpuint(sample->c4_rate, ==, 1047);
    g_assert_true(kiln_sample_loops(sample));
    assert_wave(kiln_wavetable_from_sample(sample, (KilnSpan){ 0 }), "0 255 64 128");
    assert_wave(kiln_wavetable_from_sample(sample, (KilnSpan){ 1, 3 }), "255 64");
}

static void test_wave_files(void)
{
    static const char *const formats[] = { "dmw", "wave-raw" };
    kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&song->wavetables, wave_of("0 9 3"));
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autoptr(GBytes) file = test_write(song, formats[i], NULL);
        g_autofree char *path = test_scratch_path(i ? "a.raw" : "a.dmw");
        g_auto(KilnLoaded) loaded = { 0 };

        g_assert_true(g_file_set_contents(path, g_bytes_get_data(file, NULL),
                                          (gssize)g_bytes_get_size(file), NULL));
        g_assert_true(kiln_format_load_content(path, KILN_CONTENT_WAVETABLE, &loaded, NULL));
        g_assert_true(kiln_value_equal(loaded.song->wavetables, song->wavetables));
    }
}

/* Macros */

static const KilnMacroInfo volume = { .max = 15 };
static const KilnMacroInfo arpeggio = { .min = -120, .max = 120, .display = KILN_DISPLAY_ARPEGGIO };

static KilnMacro *macro_of(const KilnMacroInfo *info, const char *text)
{
    KilnMacro *macro = kiln_macro_new();

    g_assert_true(kiln_macro_parse(macro, info, text, NULL));
    return macro;
}

static void assert_macro(const KilnMacro *macro, const KilnMacroInfo *info, const char *expected)
{
    g_autofree char *text = kiln_macro_to_text(macro, info);
    kiln_auto(const KilnMacro) same = macro_of(info, expected);

    g_assert_cmpstr(text, ==, expected);
    g_assert_true(kiln_value_equal(macro, same));
}

static void test_macro_tools(void)
{
    static const char falling[] = "15 12 | 6 / 3";
    static const struct {
        const KilnMacroInfo *info;
        const char *before;
        KilnMacroToolId tool;
        KilnSpan span;
        KilnToolSettings settings;
        const char *after;
    } cases[] = {
        { &volume, falling, KILN_MACRO_SHIFT, { 0 }, { { 1, 2 } }, "5 15 | 14 / 8" },
        { &arpeggio, "0 @48", KILN_MACRO_SHIFT, { 0 }, { { 0, -3 } }, "-3 @45" },
        { &volume, falling, KILN_MACRO_SCALE, { 0, 2 }, { { 200, 100 } }, "15 14 13 12 | 6 / 3" },
        { &volume, falling, KILN_MACRO_SCALE, { 0 }, { { 50, 33 } }, "5 | / 2" },
        { &arpeggio, "0 | 7", KILN_MACRO_SCALE, { 0 }, { { 200, 100 } }, "0 0 | 7 7" },
        { &volume, "0 0 15 0 0", KILN_MACRO_SMOOTH, { 0 }, { { 0 } }, "0 5 5 5 0" },
        { &volume, "9 0 1 1 12", KILN_MACRO_INTERPOLATE, { 1, 5 }, { { 0 } }, "9 0 4 8 12" },
        { &volume, falling, KILN_MACRO_REVERSE, { 1, 4 }, { { 0 } }, "15 3 | 6 / 12" },
        { &volume, falling, KILN_MACRO_INVERT, { 0 }, { { 0 } }, "0 3 | 9 / 12" },
        { &arpeggio, "4 -7", KILN_MACRO_INVERT, { 0 }, { { 0 } }, "-4 7" },
        { &volume, falling, KILN_MACRO_DELETE, { 0, 1 }, { { 0 } }, "12 | 6 / 3" },
        { &volume, falling, KILN_MACRO_DELETE, { 3, 9 }, { { 0 } }, "15 12 | 6" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(KilnMacro) macro = macro_of(cases[i].info, cases[i].before);

        kiln_macro_apply(macro, cases[i].info, cases[i].tool, cases[i].span, cases[i].settings, 0);
        assert_macro(macro, cases[i].info, cases[i].after);
    }
}

static void test_macro_clipboard(void)
{
    kiln_auto(KilnMacro) source = macro_of(&arpeggio, "1 -5 | 20 / 3");
    kiln_auto(KilnMacro) macro = macro_of(&volume, "8 8 / 8");
    g_autofree char *clip = kiln_macro_copy(source, &arpeggio, (KilnSpan){ 1, 3 });
    g_autoptr(GError) error = NULL, full = NULL;
    KilnSpan span = { 1, 2 };

    g_assert_cmpstr(clip, ==, "-5 | 20");
    g_assert_true(kiln_macro_paste(macro, &volume, &span, clip, NULL));
    assert_macro(macro, &volume, "8 0 | 15 / 8");
    g_assert_cmpuint(span.to, ==, 3);
    g_assert_false(kiln_macro_paste(macro, &volume, &span, "4 loud", &error));
    test_assert_match(error->message, "“loud” is not a whole number");
    assert_macro(macro, &volume, "8 0 | 15 / 8");
    macro->length = KILN_MACRO_MAX_LENGTH;
    g_assert_false(kiln_macro_paste(macro, &volume, &span, "1 2 3", &full));
    test_assert_match(full->message, "*at most 255 steps");
}

/* The player changes step on the very ticks at which the picture does. */
static void test_step_ticks(void)
{
    kiln_auto(KilnMacro) macro = macro_of(&volume, "0 1 2 3 4 5 6 7 8 9 10 11 12");
    int32_t values[12];

    for (uint8_t pace = 0; pace < 12; pace++) {
        macro->speed = 1 + pace % 3;
        macro->delay = pace / 3;
        kiln_macro_trace(macro, values, G_N_ELEMENTS(values));
        for (uint32_t tick = 0; tick < G_N_ELEMENTS(values); tick++) {
            g_assert_cmpuint(kiln_macro_step_at(macro, tick), ==, (uint32_t)values[tick]);
            g_assert_cmpuint(kiln_macro_step_tick(macro, (uint32_t)values[tick]), <=, tick);
        }
    }
}

/* What the player gives passes through the handles, wherever they are dragged to. */
static void test_handles(void)
{
    static const KilnMacroInfo wide = { .max = 127 };
    static const struct {
        KilnMacroKind kind;
        uint32_t handle;
        double tick, value;
    } drags[] = {
        { KILN_MACRO_ADSR, 0, 25.5, 100 }, { KILN_MACRO_ADSR, 1, 30.5, 100 },
        { KILN_MACRO_ADSR, 2, 60, 40 },    { KILN_MACRO_ADSR, 5, 105, 0 },
        { KILN_MACRO_LFO, 1, 128, 20 },    { KILN_MACRO_LFO, 0, 30, 90 },
    };

    for (int output_units = 0; output_units < 2; output_units++) {
        kiln_auto(KilnMacro) macro = kiln_macro_new();

        for (size_t i = 0; i < G_N_ELEMENTS(drags); i++) {
            KilnMacroHandle handles[KILN_MAX_HANDLES];
            int32_t values[140];

            kiln_macro_set_kind(macro, &wide, drags[i].kind);
            macro->output_units = output_units;
            kiln_macro_move_handle(macro, &wide, drags[i].handle, drags[i].tick, drags[i].value);
            kiln_macro_handles(macro, handles);
            kiln_macro_trace(macro, values, G_N_ELEMENTS(values));
            g_assert_cmpfloat_with_epsilon(handles[drags[i].handle].tick, drags[i].tick, 2.5);
            g_assert_cmpfloat_with_epsilon(values[(int)handles[drags[i].handle].tick],
                                           drags[i].value, 3.5);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/waves/tools", test_wave_tools);
    g_test_add_func("/waves/text", test_wave_text);
    g_test_add_func("/waves/recipes", test_recipes);
    g_test_add_func("/waves/fit", test_fit);
    g_test_add_func("/waves/samples", test_waves_and_samples);
    g_test_add_func("/waves/files", test_wave_files);
    g_test_add_func("/macros/tools", test_macro_tools);
    g_test_add_func("/macros/clipboard", test_macro_clipboard);
    g_test_add_func("/macros/step-ticks", test_step_ticks);
    g_test_add_func("/macros/handles", test_handles);
    return g_test_run();
}
