/* Macros, the wave synthesizer and the sample reader, step by step. */
#include "core/chip/sample/reader.h"
#include "core/chip/voice/wave.h"
#include "core/instrument/macro-run.h"
#include "tests/support/files.h"

enum { DUTY = KILN_MACRO_DUTY, NEVER = -1 };

/* What the duty macro gives on each tick, with a dot where it gives nothing. */
static void assert_steps(const KilnInstrument *instrument, int32_t release_at, const char *expected)
{
    g_auto(GStrv) words = g_strsplit(expected, " ", -1);
    g_autoptr(GString) found = g_string_new(NULL);
    KilnMacros macros = { 0 };

    kiln_macros_start(&macros, instrument);
    for (int32_t tick = 0; words[tick]; tick++) {
        int32_t value = 0;

        macros.released |= tick == release_at;
        kiln_macros_tick(&macros);
        if (kiln_macros_take(&macros, DUTY, &value))
            g_string_append_printf(found, " %d", value);
        else
            g_string_append(found, " .");
    }
    g_assert_cmpstr(found->str + 1, ==, expected);
}

static void test_sequence(void)
{
    kiln_auto(KilnInstrument) instrument = kiln_instrument_new(0);
    KilnMacro *macro = test_set_macro(instrument, DUTY, TEST_STEPS(1, 2, 3, 4));

    assert_steps(instrument, NEVER, "1 2 3 4 . .");
    macro->loop = 1;
    assert_steps(instrument, NEVER, "1 2 3 4 2 3 4 2");
    macro->release = 2;
    assert_steps(instrument, 5, "1 2 3 2 3 2 3 4 .");
    macro->loop = 3;
    assert_steps(instrument, 4, "1 2 3 3 3 4 4");
    macro->instant_release = true;
    assert_steps(instrument, 1, "1 3 4 4");
    macro->delay = 2;
    macro->speed = 2;
    assert_steps(instrument, NEVER, "1 . . 2 . 3 . 3");
}

static void test_envelope(void)
{
    kiln_auto(KilnInstrument) instrument = kiln_instrument_new(0);
    KilnMacro *macro =
        test_set_macro(instrument, DUTY, TEST_STEPS(0, 15, 128, 1, 64, 128, 0, 0, 80));

    macro->kind = KILN_MACRO_ADSR;
    assert_steps(instrument, 6, "8 15 . 11 8 8 3 0 0 .");
    macro->values[KILN_MACRO_BOTTOM] = 15;
    macro->values[KILN_MACRO_TOP] = 0;
    assert_steps(instrument, NEVER, "7 0 . 4 7 7");

    macro = test_set_macro(instrument, DUTY, TEST_STEPS(2, 6, 512, 0, 256, 4, 0, 0, 512));
    macro->kind = KILN_MACRO_ADSR;
    macro->output_units = true;
    assert_steps(instrument, 6, "4 6 6 5 4 4 2 2 2 .");
}

static void test_lfo(void)
{
    kiln_auto(KilnInstrument) instrument = kiln_instrument_new(0);
    KilnMacro *macro =
        test_set_macro(instrument, DUTY, TEST_STEPS(-4, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 256, 0, 0));

    macro->kind = KILN_MACRO_LFO;
    assert_steps(instrument, NEVER, "0 3 -1 -4 0");
    macro->values[KILN_LFO_SHAPE] = 1;
    assert_steps(instrument, NEVER, "-2 0 2 -4");
    macro->values[KILN_LFO_SHAPE] = 2;
    macro->values[KILN_LFO_PHASE] = 256;
    assert_steps(instrument, NEVER, "3 3 -4 -4");
}

static void assert_wave(uint8_t effect, uint8_t parameter, int32_t runs, const char *expected)
{
    kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);
    const KilnWaveSynth synth = {
        0, 1, 1, effect, .enabled = true, .speed = 3, .parameters = { parameter, 8 }
    };
    char found[5] = "";
    KilnWave wave;

    for (int32_t number = 0; number < 2; number++) {
        KilnWavetable *table = kiln_wavetable_new(4, 15);

        for (int32_t step = 0; step < 4; step++)
            table->levels[step] = number == 0 ? 4 * step : 14 - 2 * step;
        kiln_list_append(&song->wavetables, table);
    }
    kiln_wave_init(&wave, 4, 15);
    kiln_wave_start(&wave, song, &synth, 4, true);
    while (runs-- > 0)
        kiln_wave_tick(&wave);
    for (size_t step = 0; step < 4; step++)
        found[step] = "0123456789ABCDEF"[wave.levels[step]];
    g_assert_cmpstr(found, ==, expected);
}

/* The first wave is 048C and the second ECA8. */
static void test_wave_synthesizer(void)
{
    assert_wave(0, 0, 1, "048C");
    assert_wave(1, 0, 1, "FB73");
    assert_wave(2, 7, 1, "7B04");
    assert_wave(3, 5, 1, "AE37");
    assert_wave(4, 128, 1, "26A7");
    assert_wave(5, 0, 2, "48C0");
    assert_wave(6, 2, 2, "4848");
    assert_wave(129, 0, 1, "ECA8");
    assert_wave(130, 255, 2, "789A");
    assert_wave(131, 127, 4, "789A");
    assert_wave(132, 0, 1, "E135");
    assert_wave(133, 0, 1, "17D4");
    assert_wave(134, 0, 3, "8CEC");
    assert_wave(135, 1, 2, "678D");
}

static void assert_frames(KilnRepeat repeat, uint32_t step, const char *expected)
{
    static const uint8_t frames[] = { 1, 2, 3, 4, 5, 6 };
    KilnReader reader = { KILN_FRAMES_SIGNED, .end = 5, .repeat = repeat, .loop_start = 2,
                          .loop_end = 5 };
    char found[16] = "";

    kiln_reader_prepare();
    kiln_reader_start(&reader);
    for (size_t i = 0; expected[i]; i++) {
        float level = 0;

        kiln_reader_read(&reader, (KilnRom){ frames, sizeof frames }, &level, 1);
        kiln_reader_skip(&reader, step - 1);
        found[i] = (char)('0' + (int32_t)level / 256);
    }
    g_assert_cmpstr(found, ==, expected);
}

static void test_reader_loops(void)
{
    assert_frames(KILN_ONCE, 1, "1234500");
    assert_frames(KILN_ROUND, 1, "12345345345");
    assert_frames(KILN_TO_AND_FRO, 1, "12345543345");
    assert_frames(KILN_ROUND, 4, "153453");
    assert_frames(KILN_ONCE, 9, "100");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/macro/sequence", test_sequence);
    g_test_add_func("/macro/envelope", test_envelope);
    g_test_add_func("/macro/lfo", test_lfo);
    g_test_add_func("/wave/synthesizer", test_wave_synthesizer);
    g_test_add_func("/reader/loops", test_reader_loops);
    return g_test_run();
}
