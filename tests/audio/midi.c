/* MIDI as bytes, in and out. */
#include "tests/audio/live.h"

#include "core/audio/audio-private.h"
#include "core/audio/midi-out.h"

static bool claim(void *log, KilnMidiSource source, uint8_t value, bool pressed)
{
    g_autofree char *text = kiln_midi_source_to_text(source);
    KilnMidiSource parsed;

    g_assert_true(kiln_midi_source_parse(text, &parsed));
    g_assert_false(kiln_bytes_differ(&parsed, &source, sizeof source));
    if (source.channel == 15)
        g_string_append_printf(log, "(%s=%u%s) ", text, value, pressed ? "!" : "");
    return source.channel == 15;
}

static void note(void *log, G_GNUC_UNUSED uint8_t channel, uint8_t pitch, uint8_t velocity)
{
    const KilnNoteName name = kiln_note_name(pitch);

    g_string_append_printf(log, "%s:%u ", name.text, velocity);
}

static void bend(void *log, G_GNUC_UNUSED uint8_t channel, float share)
{
    g_string_append_printf(log, "bend:%d ", (int)(share * 100));
}

static void program(void *log, uint8_t number)
{
    g_string_append_printf(log, "program:%u ", number);
}

static void test_reading(void)
{
    static const char *const cases[][2] = {
        { "90 3C 40 80 3C 10", "C-4:64 C-4:0" },
        { "90 3C 40 45 7F 3C 00 45 00", "C-4:64 A-4:127 C-4:0 A-4:0" },
        { "90 F8 3C FE 40 F0 3C 00 F7 3C 00", "C-4:64 C-4:0" },
        { "3C 40 80 3C 00 A0 3C 40 D0 3C F2 3C 40", "" },
        { "90 00 01 7F 01", "c_1:1 G-9:1 c_1:0 G-9:0" },
        /* The pedal holds its own channel's keys, and one struck again ends first. */
        { "B0 40 7F 90 3C 40 3C 00 91 3E 40 3E 00 90 3C 50 3C 00 40 60 B0 40 00 C0 01",
          "C-4:64 D-4:64 D-4:0 C-4:0 C-4:80 E-4:96 C-4:0 program:1 E-4:0" },
        { "B0 40 7F 90 3C 40 B0 7B 00 C0 01", "C-4:64 C-4:0 program:1" },
        { "90 3C 40 FF C0 01", "C-4:64 C-4:0 program:1" },
        { "E0 7F 7F 00 00 00 60", "bend:100 bend:-100 bend:50 bend:0" },
        { "9F 24 40 24 00 CF 05", "(note 16 36=64!) (program 16 5=127!)" },
        { "BF 14 7F 14 7F 14 70 14 00 14 40",
          "(control 16 20=127!) (control 16 20=127!) "
          "(control 16 20=112) (control 16 20=0) (control 16 20=64!)" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) log = g_string_new(NULL);
        const KilnMidiListener listener = { claim, note, bend, program, log };
        KilnMidiReader reader = { &listener };
        g_auto(GStrv) words = g_strsplit(cases[i][0], " ", -1);

        for (char **word = words; *word; word++)
            kiln_midi_read(&reader, &(uint8_t){ (uint8_t)g_ascii_strtoull(*word, NULL, 16) }, 1);
        kiln_midi_release(&reader);
        g_assert_cmpstr(g_strchomp(log->str), ==, cases[i][1]);
    }
}

static void count_note(void *balance, G_GNUC_UNUSED uint8_t channel, uint8_t pitch,
                       uint8_t velocity)
{
    ((int32_t *)balance)[pitch] += velocity ? 1 : -1;
    g_assert_cmpint(((int32_t *)balance)[pitch], >=, 0);
    ((int32_t *)balance)[0] += velocity > 0;
}

static bool claim_some(G_GNUC_UNUSED void *data, KilnMidiSource source, uint8_t value,
                       G_GNUC_UNUSED bool pressed)
{
    return (source.number + value) % 5 == 0;
}

static void check_bend(G_GNUC_UNUSED void *data, G_GNUC_UNUSED uint8_t channel, float share)
{
    g_assert_true(share >= -1 && share <= 1);
}

static void check_program(G_GNUC_UNUSED void *data, uint8_t number)
{
    g_assert_cmpuint(number, <, KILN_MIDI_VALUES);
}

static void test_no_bytes_leave_a_note_stuck(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    int32_t balance[KILN_NOTES] = { 0 }; /* the first, which is below MIDI's range, counts them */
    const KilnMidiListener listener = { claim_some, count_note, check_bend, check_program,
                                        balance };
    KilnMidiReader reader = { &listener };

    for (uint32_t i = 0; i < 100000; i++)
        kiln_midi_read(&reader, &(uint8_t){ (uint8_t)g_rand_int_range(dice, 0, 0xFF) }, 1);
    kiln_midi_release(&reader);
    g_assert_cmpint(balance[0], >, 1000);
    for (size_t pitch = 1; pitch < KILN_NOTES; pitch++)
        g_assert_cmpint(balance[pitch], ==, 0);
}

static void test_curve(void)
{
    g_assert_cmpuint(kiln_midi_curve(64, 0), ==, 64);
    g_assert_cmpuint(kiln_midi_curve(64, 2), ==, 32);
    g_assert_cmpuint(kiln_midi_curve(64, -2), ==, 90);
    g_assert_cmpuint(kiln_midi_curve(1, 2), ==, 1);
    g_assert_cmpuint(kiln_midi_curve(127, -2), ==, 127);
}

/* Runs of clock pulses are written as their number. */
typedef struct {
    GString *text;
    uint32_t pulses;
} Output;

static void take(void *data, const uint8_t *bytes, size_t count)
{
    Output *output = data;

    if (bytes[0] == KILN_MIDI_CLOCK) {
        output->pulses++;
        return;
    }
    if (output->pulses)
        g_string_append_printf(output->text, "*%u ", output->pulses);
    output->pulses = 0;
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(output->text, i + 1 < count ? "%02X" : "%02X ", bytes[i]);
}

static void assert_sends(uint32_t content, uint32_t row, double seconds, const char *expected)
{
    kiln_auto(KilnSong) song = live_song("C-4 00 0F | C-4 .. 05 | OFF | | E-4 01 | ... .. .. FF00");

    test_song_add_instrument(song, KILN_TYPE_AY);
    test_song_write(song, 1, 0, "G-4 00");
    test_song_write(song, 2, 0, " | | | A-4 00");

    g_autoptr(KilnAudio) audio = live_new(song);
    g_autoptr(GString) text = g_string_new(NULL);
    Output output = { text };

    kiln_audio_set_midi_out(audio, content, take, &output);
    kiln_audio_set_muted(audio, 1, true);
    kiln_audio_play(audio, row);
    g_array_unref(live_run(audio, seconds));
    while (atomic_load(&audio->engine.midi.taken) != atomic_load(&audio->engine.midi.made))
        g_thread_yield();
    kiln_audio_set_midi_out(audio, 0, NULL, NULL);
    g_assert_cmpstr(g_strchomp(text->str), ==, expected);
}

static void test_sending(void)
{
    assert_sends(KILN_SEND_NOTES | KILN_SEND_PROGRAMS | KILN_SEND_CLOCK, 0, 1,
                 "FA C000 903C7F *6 803C00 903C2A *6 803C00 *6 C200 92457F *6 C001 90402A *12 "
                 "804000 824500 FC");
    assert_sends(KILN_SEND_CLOCK, 4, 1, "F20400 FB *12 FC");
    /* Turning it off ends the notes. */
    assert_sends(KILN_SEND_NOTES, 0, 0.05, "903C7F 803C00");
}

void add_midi_tests(void)
{
    g_test_add_func("/midi/reading", test_reading);
    g_test_add_func("/midi/no-bytes-leave-a-note-stuck", test_no_bytes_leave_a_note_stuck);
    g_test_add_func("/midi/curve", test_curve);
    g_test_add_func("/midi/sending", test_sending);
}
