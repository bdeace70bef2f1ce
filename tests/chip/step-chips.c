/* The wavetable and pulse chips, against the figures in their data sheets and in Furnace's songs.
 */
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <math.h>
#include <string.h>

#define NTSC 3579545.0
#define SILENT (-INFINITY)

/* Besides "address=value", takes "first-last=value" and "address*count=value". Free it. */
static char *expand(const char *writes)
{
    GString *plain = g_string_new("");

    for (char *at = (char *)writes; strchr(at, '=');) {
        const uint32_t first = (uint32_t)g_ascii_strtoull(at, &at, 16);
        const char kind = *at;
        const uint32_t other = kind == '=' ? 1 : (uint32_t)g_ascii_strtoull(at + 1, &at, 16);
        const uint32_t value = (uint32_t)g_ascii_strtoull(at + 1, &at, 16);

        for (uint32_t i = 0; i < (kind == '-' ? other - first + 1 : other); i++)
            g_string_append_printf(plain, " %X=%X", first + (kind == '-' ? i : 0), value);
    }
    return g_string_free(plain, FALSE);
}

static TestSound *run(TestChip *chip, const char *writes, double seconds)
{
    g_autofree char *plain = expand(writes);

    g_test_message("chip %02X: %s", chip->devices[0]->info->id, writes);
    test_chip_write(chip, plain);
    return test_chip_run(chip, seconds);
}

/* Each starts a square at full volume. */
#define PCE "0=0 4=40 4=0 6*10=1F 6*10=0 2=FE 3=0 4=9F "
#define PCE_NOISE "0=4 4=9F 7=90 "
#define TIA "15=4 17=1F 19=F "
#define SAA "0=FF 8=21 10=3 14=1 "
#define SAA_ENVELOPE "2=FF 9=FF 10=70 14=0 "
#define SCC "0-F=7F 10-1F=80 80=FE 8F=1 "
#define VRC6 "0=7F 1=FD 2=80 "
#define FDS "89=80 40-5F=3F 89=0 80=A0 82=0 83=4 "
#define MMC5 "0=BF 2=FD 3=0 "
#define N163 "0-7=FF 7A=10 7C=E0 7F=F "
#define VSU "0-F=3F 102=0 103=7 104=F0 106=0 100=80 "
#define VSU_SWEPT "0-F=3F 142=0 143=7 144=F0 146=0 "
#define VERA "0=9D 1=4 2=FF 3=3F "
#define SWAN "40-47=FF 0=0 1=7 8=FF 10=1 "
#define LYNX "40=FF 20=7F 21=1 24=7C 25=1B "
#define C15 "100-107=FF 3=F 5=40 "
#define SM8521 "60-67=77 68-6F=88 42=1F 46=1 47=FF 40=81 "
#define TED "E=FF 12=2 11=18 "
#define DAVE "0=FF 8=3F "
#define T6W28 "0=8E 0=0F 0=90 "
#define SUPERVISION "10=FF 12=6F "
#define UPD_SQUARE "0=1 0*3=0 0=F 0*2=0 "

static void test_pitches(void)
{
    static const struct {
        uint16_t chip;
        const char *flags, *writes;
        double hertz;
    } cases[] = {
        { 0x05, "", PCE, NTSC / 32 / 0xFE },
        { 0x05, "", PCE "2=0", NTSC / 32 / 4096 },
        /* The second channel stands at its top, 15 above the middle, and counts fourfold. */
        { 0x05, "", PCE "0=1 4=C0 6=1F 9=2", NTSC / 32 / (0xFE + 60) },
        { 0x84, "", TIA, NTSC / 114 / 32 / 2 },
        { 0x84, "", TIA "15=C", NTSC / 114 / 32 / 6 },
        { 0x84, "", TIA "15=6 17=3", NTSC / 114 / 4 / 31 },
        { 0x84, "", TIA "15=A 17=3", NTSC / 114 / 4 / 31 },
        { 0x84, "", TIA "15=E 17=1", NTSC / 114 / 2 / 93 },
        /* A polynomial of n bits rises 2^(n - 2) times in its cycle. */
        { 0x84, "", TIA "15=1 17=7", NTSC / 114 / 8 / 15 * 4 },
        { 0x84, "", TIA "15=9 17=3", NTSC / 114 / 4 / 31 * 8 },
        { 0x84, "", TIA "15=8 17=1", NTSC / 114 / 2 / 511 * 128 },
        { 0x97, "", SAA, 15625.0 * 8 / (511 - 0x21) },
        { 0x97, "", SAA_ENVELOPE "18=86", 15625.0 * 128 / 256 * 2 / 16 },
        { 0x97, "", SAA_ENVELOPE "18=9A", 15625.0 * 128 / 256 * 2 / 16 },
        { 0xA1, "", SCC, NTSC / 32 / 0xFF },
        { 0xA1, "", "60-6F=7F 88=FE 8F=10", NTSC / 32 / 0xFF },
        { 0xB4, "", "80-8F=7F A8=FE AF=10", NTSC / 32 / 0xFF },
        { 0x88, "", VRC6, NTSC / 2 / 16 / 0xFE },
        { 0x88, "", "8=2A 9=FD A=80", NTSC / 2 / 14 / 0xFE },
        { 0x8A, "", FDS, NTSC / 2 * 0x400 / 65536 / 64 },
        /* A bias of 16 at a depth of 16 adds a quarter. */
        { 0x8A, "", FDS "84=90 85=10", NTSC / 2 * 0x500 / 65536 / 64 },
        { 0x8B, "", MMC5, NTSC / 2 / 16 / 0xFE },
        { 0x8C, "", N163, NTSC / 2 / 15 * 0x1000 / 65536 / 32 },
        { 0x8C, "multiplex=true", N163 "7F=3F", NTSC / 2 / 15 / 4 * 0x1000 / 65536 / 32 },
        { 0xF1, "", "8=FF 9=3 A=FD B=8", NTSC / 2 / 32 / 0xFE },
        { 0x9C, "", VSU, 5e6 / 32 / 256 },
        { 0x9C, "", VSU_SWEPT "A0-BF=40 147=10 145=70 140=80", 5e6 / 32 / (256 - 64) },
        { 0xAC, "", VERA, 25e6 / 512 * 0x49D / 131072 },
        { 0xAC, "", VERA "3=BF", 25e6 / 512 * 0x49D / 131072 },
        { 0x96, "", SWAN, 3072000.0 / 32 / 256 },
        { 0xA8, "", LYNX, 1e6 / 8 / 125 / 2 },
        { 0xA8, "", LYNX "21=2", 1e6 / 8 / 125 / 4 },
        { 0xCB, "", "0=2F", NTSC * 5 / 1024 / 16 / 2 },
        { 0xB9, "", "100-107=FF 13=4 15=F", 96000.0 * 0x4000 / (1 << 21) },
        { 0xBA, "", C15, 96000.0 * 0x4000 / (1 << 21) },
        { 0xBB, "", "0-7=FF 100=F 102=40", 96000.0 * 0x4000 / (1 << 21) },
        { 0xE4, "", "100-107=FF 1=40 3=F0", 96000.0 * 0x4000 / (1 << 21) },
        { 0xAD, "", "100-10F=F 1=F 4=F", NTSC / 32 / 256 },
        { 0xC8, "", SM8521, 11059200.0 / 2 / 32 / 512 },
        { 0x85, "", "A=EF", NTSC * 2 / 7 / 256 / 16 },
        { 0x85, "", "C=EF", NTSC * 2 / 7 / 64 / 16 },
        { 0x86, "", "8=7B B=10", 1e6 / 16 / 125 },
        { 0x86, "", "8=7B A=33 B=10", 1e6 / 8 / 125 },
        { 0xCD, "", TED, NTSC / 2 / 16 / 256 },
        { 0x93, "", "42=A8 42=4 61=3", NTSC / 3 / 1193 },
        { 0x93, "speakerType=1", "42=A8 42=4 61=3", NTSC / 3 / 1193 },
        { 0x99, "", "4A=9F 4B=F 4D=8 71=3 48=4", 2e6 / 4000 },
        { 0x9F, "", "1=1 2=FF 3=1", NTSC / 4 / 6 / 256 },
        { 0xCA, "noHiss=true", "1=8 2=80 3=2", NTSC / 40 / 8 / 32 },
        { 0xBF, "", T6W28, 3072000.0 / 32 / 0xFE },
        { 0xD5, "", DAVE, 125000.0 / 256 },
        { 0xD5, "", DAVE "1F=2", 125000.0 / 256 * 2 / 3 },
        { 0xD5, "", DAVE "0=3F 1=10", 250000.0 / 64 / 15 * 4 },
        { 0xE3, "", SUPERVISION, 4e6 / 32 / 256 },
        { 0xE5, "", UPD_SQUARE "0=1F 0*2=0", 1.5e6 / 128 / 16 / 2 },
        { 0xE5, "", "0=2 0=C0 0=64 0=1F", 1.5e6 / 32 / 100 },
        { 0xFC, "", "0=1", 1e6 / 64 / 32 },
        { 0xFC, "", "0=1 1=1", 1e6 / 64 / 64 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TestChip) chip = test_chip_new(cases[i].chip, cases[i].flags);
        g_autoptr(TestSound) sound = run(chip, cases[i].writes, 0.6);

        test_assert_near(test_pitch(sound, 0.1, 0.6), cases[i].hertz, 0.004);
    }
}

/* What more writes do to the level on the left, once envelopes have had 0.2 s to run. */
static void test_levels(void)
{
    static const struct {
        uint16_t chip;
        const char *before, *change;
        double decibels;
    } cases[] = {
        { 0x05, PCE, "4=9B", -6.02 },
        { 0x05, PCE, "5=DF", -6.02 },
        { 0x05, PCE, "1=0F", SILENT },
        { 0x05, PCE_NOISE, "4=97", -12.04 },
        /* The load makes a third of the steps 41 % as loud, not 33 %. */
        { 0x84, TIA, "19=5", -7.36 },
        { 0x84, TIA, "15=0", SILENT },
        { 0x97, SAA, "0=F5", -9.54 },
        { 0x97, SAA, "1C=0", SILENT },
        { 0x97, SAA_ENVELOPE "18=86", "18=84", SILENT },
        { 0xA1, SCC, "8A=5", -9.54 },
        { 0xA1, SCC, "80=8", SILENT },
        { 0x88, VRC6, "0=75", -9.54 },
        { 0x88, VRC6, "0=3F", -1.25 },
        { 0x88, VRC6, "0=FF", SILENT },
        { 0x8A, FDS, "80=90", -6.02 },
        { 0x8A, FDS, "80=BF", 0 },
        { 0x8A, FDS, "89=2", -6.02 },
        { 0x8A, FDS, "80=0", SILENT },
        { 0x8B, MMC5, "0=7F", -1.25 },
        { 0x8C, N163, "7F=5", -9.54 },
        { 0xF1, "8=FF 9=2 A=FD B=8 0=30", "8=0 B=8", SILENT },
        /* 15 * 15 / 8 + 1 against 8 * 15 / 8 + 1. */
        { 0x9C, VSU, "104=80", -5.17 },
        { 0x9C, VSU "104=80", "104=88 105=1", 5.17 },
        { 0x9C, VSU, "160=1", SILENT },
        { 0x9C, VSU_SWEPT "140=80", "147=1C 145=40", SILENT },
        { 0xAC, VERA, "2=F3", -6.02 },
        { 0xAC, VERA, "2=BF", SILENT },
        { 0x96, SWAN, "8=5F", -9.54 },
        { 0xA8, LYNX, "20=40", -5.95 },
        { 0xA8, LYNX, "40=5F", -9.54 },
        { 0xA8, LYNX, "21=0", SILENT },
        { 0xCB, "0=2F", "0=3F 2=2F", 6.58 },
        { 0xBA, C15, "3=5", -9.54 },
        /* A second channel in step with the first only reaches the limit. */
        { 0xC8, SM8521 "70-77=77 78-7F=88 48=1 49=FF 40=83", "44=1F", 0.83 },
        { 0x85, "C=EF", "C=6F", SILENT },
        { 0xCD, TED, "11=14", -6.02 },
        { 0xCD, TED, "11=1F", 0 },
        { 0x99, "4A=9F 4B=F 4D=8 71=3 48=4", "71=1", -6.02 },
        { 0xBF, T6W28, "0=93", -6.30 },
        { 0xBF, T6W28, "1=9F", 0 },
        { 0xD5, DAVE, "8=15", -9.54 },
        { 0xD5, DAVE, "7=1", SILENT },
        { 0xE3, SUPERVISION, "12=65", -9.54 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TestChip) chip = test_chip_new(cases[i].chip, "");
        g_autoptr(TestSound) before = run(chip, cases[i].before, 0.3);
        g_autoptr(TestSound) after = run(chip, cases[i].change, 0.4);
        const double first = test_level(before, TEST_LEFT, 0.1, 0.3);
        const double second = test_level(after, TEST_LEFT, 0.2, 0.4);

        g_assert_cmpfloat(first, >, -40);
        if (isinf(cases[i].decibels))
            g_assert_cmpfloat(second, <, -100);
        else
            g_assert_cmpfloat_with_epsilon(second - first, cases[i].decibels, 0.15);
    }
}

/* Noise rises once in four shifts, on average. */
static void test_noise_rates(void)
{
    static const struct {
        uint16_t chip;
        const char *writes;
        double shifts;
    } cases[] = {
        { 0x05, PCE_NOISE "7=90", NTSC / 64 / 15 },
        { 0x97, "0=FF 14=0 15=1 16=2", 7812.5 },
        { 0x97, SAA "10=6 14=0 15=1 16=3", 2 * 15625.0 * 64 / (511 - 0x21) },
        { 0xF1, "C=3F E=15 F=8", NTSC / 2 / 435 },
        { 0x9C, "152=80 153=7 154=F0 150=80", 5e5 / 128 },
        { 0x96, "7=7 B=FF E=18 10=88", 3072000.0 / 256 },
        { 0xBB, "100=F 103=10 13C=80", 96000.0 / 32 },
        { 0xC8, "4A=1F 4C=3 4D=FF 40=84", 11059200.0 / 2 / 1024 },
        { 0xCD, "F=BF 10=3 11=48", NTSC / 2 / 8 / 64 },
        { 0xBF, "1=E4 0=F0", 3072000.0 / 512 },
        { 0xD5, "0=1F 6=1 B=3F", 125000.0 / 32 },
        { 0xE3, "28=7F 2A=1F", 4e6 / 1024 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TestChip) chip = test_chip_new(cases[i].chip, "");
        g_autoptr(TestSound) sound = run(chip, cases[i].writes, 1.5);

        test_assert_near(test_pitch(sound, 0.1, 1.5), cases[i].shifts / 4, 0.1);
    }
}

static void test_envelope_times(void)
{
    static const struct {
        uint16_t chip;
        const char *writes;
        double seconds;
    } cases[] = {
        { 0x9C, VSU "104=F1 105=1 100=80", 15 * 2 * 76800 / 5e6 },
        { 0x8A, FDS "80=9", 32 * 10 * 8 * 0xE8 / (NTSC / 2) },
        /* The third channel's own square is the tone, and the second one's the envelope's clock. */
        { 0x97, "2=FF A=FF 11=4 14=4 9=0 10=0 1C=2 1C=1 18=84", 15 * 511 / 15625.0 / 2 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TestChip) chip = test_chip_new(cases[i].chip, "");
        g_autoptr(TestSound) sound = run(chip, cases[i].writes, 0.8);
        const double end = cases[i].seconds;

        g_assert_cmpfloat(test_level(sound, TEST_LEFT, end - 0.008, end - 0.003), >,
                          test_level(sound, TEST_LEFT, end + 0.06, end + 0.065) + 25);
        g_assert_cmpfloat(test_pitch(sound, end + 0.003, 0.8), ==, 0);
        g_assert_cmpfloat(test_pitch(sound, end / 2, end * 0.75), >, 300);
    }
}

/* Instrument 0 is the channel's own, with a square wavetable, and 1 a square sample. */
static KilnSong *square_song(uint16_t chip, uint32_t channel, const char *rows)
{
    KilnSong *song = test_song_new(chip);
    KilnWavetable *wave = kiln_wavetable_new(2, 1);
    KilnSample *sample = kiln_sample_new();
    int16_t frames[8192];

    for (size_t i = 0; i < G_N_ELEMENTS(frames); i++)
        frames[i] = i % 32 < 16 ? 30000 : -30000;
    sample->data = kiln_bytes_new(frames, sizeof frames);
    sample->frames = G_N_ELEMENTS(frames);
    sample->c4_rate = 8363;
    sample->legacy_rate = 2 * 8372;
    wave->levels[0] = 1;
    kiln_list_append(&song->samples, sample);
    kiln_list_append(&song->wavetables, wave);
    test_song_add_instrument(song, kiln_song_channel(song, channel).group->instrument_type);
    test_song_add_instrument(song, KILN_TYPE_SAMPLE);
    test_song_write(song, channel, 0, rows);
    return song;
}

/* The levels are those of Furnace's exports. 0 stands for one that is not checked. */
static void test_notes(void)
{
    static const struct {
        uint16_t chip, channel;
        const char *rows;
        double octaves, level;
    } notes[] = {
        { 0x05, 5, "C-4 00", 1, -16.0 },      { 0x05, 2, "C-4 01", 0, 0 },
        { 0x05, 2, "C-4 00 .. 1701", 1, 0 },  { 0x84, 1, "C-4 00", 0, -15.6 },
        { 0x97, 4, "C-4 00", 0, -21.7 },      { 0xA1, 4, "C-4 00", 1, -18.8 },
        { 0xB4, 4, "C-4 00", 1, -18.8 },      { 0x88, 1, "C-4 00 .. 1207", 1, 0 },
        { 0x88, 2, "C-4 00 2A", 1, 0 },       { 0x88, 0, "C-4 01", 0, 0 },
        { 0x8A, 0, "C-4 00", 1, -15.8 },      { 0x8B, 1, "C-4 00 .. 1202", 1, 0 },
        { 0x8B, 2, "C-4 01", 0, 0 },          { 0x8C, 0, "C-4 00", 0, -7.2 },
        { 0xF1, 2, "C-4 00 .. 1203", 0, 0 },  { 0x9C, 4, "C-4 00", 0, -15.6 },
        { 0xAC, 15, "C-4 00 .. 223F", 0, 0 }, { 0xAC, 16, "C-5 01", 1, 0 },
        { 0x96, 2, "C-4 00", 1, -19.3 },      { 0x96, 1, "C-4 01", 0, 0 },
        { 0xA8, 3, "C-4 01", 0, 0 },          { 0xCB, 0, "C-4 00", 0, -18.7 },
        { 0xB9, 2, "C-4 00", 1, -10.8 },      { 0xBA, 7, "C-4 00", 1, -19.3 },
        { 0xBB, 7, "C-4 00", 1, -19.3 },      { 0xE4, 7, "C-4 00", 1, -19.3 },
        { 0xAD, 1, "C-4 00", 1, -13.3 },      { 0xC8, 1, "C-4 00", 0, -13.0 },
        { 0x85, 2, "C-4 00", 0, -14.7 },      { 0x86, 0, "C-4 00", 1, -6.2 },
        { 0xCD, 1, "C-4 00", 0, -12.1 },      { 0x93, 0, "C-4 00", 1, -6.2 },
        { 0x99, 0, "C-4 00", 0, -6.2 },       { 0x9F, 5, "C-4 00 .. 12FF", 0, 0 },
        { 0xCA, 4, "C-4 01", 0, 0 },          { 0xBF, 2, "C-4 00", 0, -12.1 },
        { 0xD5, 2, "C-4 00", 0, -18.3 },      { 0xD5, 4, "C-4 01", 0, 0 },
        { 0xE3, 1, "C-4 00 .. 1202", 0, 0 },  { 0xE5, 2, "C-4 00", 0, -24.7 },
        { 0xFD, 7, "C-4 00", 0, 0 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(notes); i++) {
        for (uint8_t mode = 0; mode <= (uint8_t)KILN_PITCH_LINEAR; mode += 2) {
            kiln_auto(KilnSong) song = square_song(notes[i].chip, notes[i].channel, notes[i].rows);

            song->compat.linear_pitch = mode;

            g_autoptr(TestSound) sound = test_play(song, 0, 0.4);

            g_test_message("chip %02X, channel %u, pitch mode %u", notes[i].chip, notes[i].channel,
                           mode);
            /* Some have periods so short that C-4 is a quarter of a semitone off. */
            test_assert_near(test_pitch(sound, 0.1, 0.4), 261.626 * exp2(notes[i].octaves), 0.025);
            if (notes[i].level != 0)
                g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.1, 0.4),
                                               notes[i].level, 0.4);
        }
    }
}

/* The note's period is 33.4. The table has 67 an octave lower, and halves that to 34. */
static void test_newer_songs_use_the_pitch_table(void)
{
    for (int32_t period = 33; period <= 34; period++) {
        kiln_auto(KilnSong) song = square_song(0xCB, 0, "C-4 00");

        song->rules = period == 33 ? KILN_RULES_STABLE : KILN_RULES_NEWEST;

        g_autoptr(TestSound) sound = test_play(song, 0, 0.4);

        test_assert_near(test_pitch(sound, 0.1, 0.4), NTSC * 5 / 1024 / 2 / period, 0.002);
    }
}

/* The first note's octave begins above the limit, and the second one's below it. */
static void test_nes_feed_limit(void)
{
    static const struct {
        const char *rows;
        uint32_t c4_rate;
        double rate;
    } cases[] = { { "C-6 01 .. 1800", 8363, 32000 }, { "B-5 01 .. 1800", 10000, 37795 } };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(KilnSong) song = square_song(0x06, 4, cases[i].rows);

        song->rules = KILN_RULES_NEWEST;
        ((KilnSample *)kiln_list_own_item(&song->samples, 0))->c4_rate = cases[i].c4_rate;

        g_autoptr(TestSound) sound = test_play(song, 0, 0.2);

        test_assert_near(test_pitch(sound, 0.05, 0.2), cases[i].rate / 32, 0.004);
    }
}

/* The volume comes while the first instrument's macro runs, so the second plays on at its level. */
static void test_scc_keeps_a_masked_volume(void)
{
    kiln_auto(KilnSong) song = square_song(0xA1, 0, "C-4 02 0E | | C-4 00 0F | | C-4 00 0E");
    KilnMacro *macro = kiln_macro_new();

    macro->length = 1;
    macro->loop = 0;
    macro->values[0] = 8;
    test_song_add_instrument(song, KILN_TYPE_SCC)->macros[KILN_MACRO_VOLUME] = macro;

    g_autoptr(TestSound) sound = test_play(song, 0, 0.6);
    const double masked = test_level(sound, TEST_LEFT, 0.1, 0.2);

    g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.3, 0.4), masked, 0.1);
    g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.5, 0.6), masked + 6.02, 0.1);
}

/* A start in mid-song finds the sample where it would have been: with 0.18 s of it left. */
static void test_seeking_moves_a_fed_sample(void)
{
    kiln_auto(KilnSong) song = square_song(0x05, 0, "C-4 01");
    g_autoptr(TestSound) sound = test_play(song, 8, 0.5);

    test_assert_near(test_pitch(sound, 0.05, 0.17), 261.626, 0.01);
    g_assert_cmpfloat(test_pitch(sound, 0.19, 0.5), ==, 0);
}

/* Some chips' waves and settings are not written until they are heard. */
static void test_seeking_keeps_the_wave(void)
{
    static const uint16_t notes[][2] = { { 0xBA, 7 }, { 0x9C, 4 }, { 0x04, 2 },
                                         { 0x85, 2 }, { 0xF5, 0 }, { 0xF5, 6 } };

    for (size_t i = 0; i < G_N_ELEMENTS(notes); i++) {
        kiln_auto(KilnSong) song = square_song(notes[i][0], notes[i][1], "C-4 00 | E-4 00 0C");
        KilnSid3 *sid3 = &kiln_song_own_instrument(song, 0)->sid3;

        sid3->use_wavetable = true;
        sid3->sustain = UINT8_MAX;

        g_autoptr(TestSound) played = test_play(song, 0, 0.7);
        g_autoptr(TestSound) sought = test_play(song, 4, 0.3);

        g_test_message("chip %02X, channel %u", notes[i][0], notes[i][1]);
        g_assert_cmpfloat(test_level(played, TEST_LEFT, 0.5, 0.7), >, -60);
        g_assert_cmpfloat_with_epsilon(test_level(sought, TEST_LEFT, 0.1, 0.3),
                                       test_level(played, TEST_LEFT, 0.5, 0.7), 0.1);
        test_assert_near(test_pitch(sought, 0.1, 0.3), test_pitch(played, 0.5, 0.7), 0.005);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/step-chips/pitches", test_pitches);
    g_test_add_func("/step-chips/levels", test_levels);
    g_test_add_func("/step-chips/noise-rates", test_noise_rates);
    g_test_add_func("/step-chips/envelope-times", test_envelope_times);
    g_test_add_func("/step-chips/notes", test_notes);
    g_test_add_func("/step-chips/pitch-table", test_newer_songs_use_the_pitch_table);
    g_test_add_func("/step-chips/nes-feed-limit", test_nes_feed_limit);
    g_test_add_func("/step-chips/masked-volume", test_scc_keeps_a_masked_volume);
    g_test_add_func("/step-chips/seeking", test_seeking_moves_a_fed_sample);
    g_test_add_func("/step-chips/seeking-keeps-the-wave", test_seeking_keeps_the_wave);
    return g_test_run();
}
