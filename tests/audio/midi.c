/* MIDI as bytes, in and out. */
#include "tests/audio/live.h"

#include "core/audio/audio-private.h"
#include "core/audio/midi/out.h"
#include "core/audio/midi/tx81z.h"
#include "tests/support/tx81z.h"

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

static void test_timecode(void)
{
    static const struct {
        KilnTimecodeRate rate;
        uint64_t frame;
        uint8_t label[4];
    } cases[] = {
        { KILN_TIMECODE_24, 24 * 3723 + 23, { 0x01, 2, 3, 23 } },
        { KILN_TIMECODE_DROP_FRAME, 1799, { 0x40, 0, 59, 29 } },
        { KILN_TIMECODE_DROP_FRAME, 1800, { 0x40, 1, 0, 2 } },
        { KILN_TIMECODE_DROP_FRAME, 17982, { 0x40, 10, 0, 0 } },
        { KILN_TIMECODE_30, 1800, { 0x60, 1, 0, 0 } },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        uint8_t bytes[KILN_TIMECODE_FULL_SIZE];

        kiln_timecode_full(cases[i].rate, cases[i].frame, bytes);
        g_assert_false(kiln_bytes_differ(bytes + 5, cases[i].label, 4));
    }
    /* Row 4 begins 0.4 seconds in, and a quarter frame lasts 0.01. */
    assert_sends(KILN_SEND_TIMECODE | KILN_TIMECODE_25 << KILN_SEND_RATE_SHIFT, 4, 0.082,
                 "F07F7F01012000000AF7 F10A F110 F120 F130 F140 F150 F160 F172 F10C");
}

typedef struct {
    KilnTx81z tx81z;
    const KilnInstrument *const *voices;
    GError *error;
} Dumps;

static void take_dump(void *data, const uint8_t *bytes, size_t count)
{
    Dumps *dumps = data;

    g_clear_error(&dumps->error);
    KILN_TAKE(&dumps->voices, kiln_tx81z_read(&dumps->tx81z, bytes, count, &dumps->error));
}

/* A clock pulse comes in the middle. */
static void send_dump(Dumps *dumps, uint8_t format, const uint8_t *data, guint size, bool damaged)
{
    const KilnMidiListener listener = { .data = dumps, .exclusive = take_dump };
    KilnMidiReader reader = { &listener };
    g_autoptr(GByteArray) dump = test_tx81z_dump(format, data, size);

    dump->data[9] ^= damaged;
    kiln_midi_read(&reader, dump->data, 8);
    kiln_midi_read(&reader, &(uint8_t){ KILN_MIDI_CLOCK }, 1);
    kiln_midi_read(&reader, dump->data + 8, dump->len - 8);
}

static void test_tx81z(void)
{
    /* One voice, both ways. Its first operator has the ratio 2.82, and its second a fixed pitch. */
    /* clang-format off */
    static const uint8_t additions[33] = {
        'L', 'M', ' ', ' ', '8', '9', '7', '6', 'A', 'E', 0, 0, 9, 5, 2, 1, 6, [30] = 4 };
    static const uint8_t voice[93] = {
        31, 20, 3, 7, 12, 0, 2, 0, 1, 0, 90, 9, 5, [23] = 10, 21, [50] = 63, [52] = 4, 6,
        [60] = 5, 1, [77] = 'B', 'e', 'l', 'l', ' ' };
    static const uint8_t bank[32 * 128] = {
        [128] = 31, 20, 3, 7, 12, 0, 0x40, 90, 9, 0x15, [128 + 17] = 10, 21, [128 + 38] = 63,
        [128 + 40] = 0x34, [128 + 45] = 0x54, [128 + 57] = 'B', 'e', 'l', 'l', ' ',
        [128 + 73] = 0x20, 0x59, 0x0E, [128 + 81] = 4 };
    /* clang-format on */
    Dumps dumps = { 0 };

    send_dump(&dumps, 0x7E, additions, sizeof additions, false);
    g_assert_null(dumps.voices);
    send_dump(&dumps, 3, voice, sizeof voice, false);
    g_assert_cmpuint(kiln_count(dumps.voices), ==, 1);

    kiln_auto(const KilnInstrument) bell = KILN_REF(dumps.voices[0]);
    const KilnOperator *op = bell->fm.operators;
    const uint8_t found[] = {
        bell->fm.algorithm,
        bell->fm.feedback,
        bell->fm.fms,
        bell->fm.ams,
        op->ar,
        op->sl,
        op->tl,
        op->mult,
        op->dt2,
        op->dt,
        op->ws,
        op->dam,
        op[1].egt,
        op[1].dt,
        op[1].mult,
        op[1].tl,
        op[2].mult,
        op[3].mult,
        op[3].dt2,
    };
    const uint8_t expected[] = { 4, 6, 5, 1, 31, 3, 9, 2, 1, 5, 5, 4, 1, 6, 5, 96, 0, 15, 3 };

    g_assert_cmpuint(bell->type, ==, KILN_TYPE_OPZ);
    g_assert_cmpstr(bell->name, ==, "Bell");
    for (size_t i = 0; i < sizeof found; i++)
        g_assert_cmpuint(found[i], ==, expected[i]);
    send_dump(&dumps, 3, voice, sizeof voice, false);
    g_assert_cmpuint(dumps.voices[0]->fm.operators[0].ws, ==, 0);
    send_dump(&dumps, 4, bank, sizeof bank, false);
    g_assert_cmpuint(kiln_count(dumps.voices), ==, 32);
    g_assert_true(kiln_value_equal(dumps.voices[1], bell));

    send_dump(&dumps, 3, voice, sizeof voice, true);
    g_assert_true(!dumps.voices && dumps.error);
    send_dump(&dumps, 4, bank, 200, false);
    g_assert_true(!dumps.voices && dumps.error);
    send_dump(&dumps, 9, bank, sizeof bank, false); /* a DX7's */
    g_assert_true(!dumps.voices && !dumps.error);
}

void add_midi_tests(void)
{
    g_test_add_func("/midi/reading", test_reading);
    g_test_add_func("/midi/no-bytes-leave-a-note-stuck", test_no_bytes_leave_a_note_stuck);
    g_test_add_func("/midi/curve", test_curve);
    g_test_add_func("/midi/sending", test_sending);
    g_test_add_func("/midi/timecode", test_timecode);
    g_test_add_func("/midi/tx81z", test_tx81z);
}
