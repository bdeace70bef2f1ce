/* The OPN chips with an SSG, their ADPCM units and the AY8930, against their data sheets. */
#include "core/base/error.h"
#include "core/chip/adpcm/rhythm.h"
#include "core/dsp/codecs.h"
#include "core/play/rhythm-rom.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <math.h>

enum { SILENT = -80, YM2203 = 0x8D, YM2608 = 0x8E, YM2610 = 0xA5, YM2610B = 0x9E, AY8930 = 0x9A };
enum { SINE_PERIOD = 32 };

/* One sine on the first or second channel, with an F-number of 1024 in block 4. */
#define FIRST_SINE "B0=07 3C=01 5C=1F A4=24 A0=00 28=80"
#define SECOND_SINE "B1=07 3D=01 5D=1F A5=24 A1=00 28=81"
#define SQUARE "0=00 1=01 7=3E 8=0F"

static void test_pitches(void)
{
    static const struct {
        uint16_t id;
        const char *flags;
        double fm, ssg; /* the rates of their samples and counts */
    } chips[] = {
        { YM2203, "clockSel=2\n", 4e6 / 72, 4e6 / 16 },
        { YM2203, "clockSel=2\nprescale=1\n", 4e6 / 36, 4e6 / 8 },
        { YM2203, "clockSel=2\nprescale=2\n", 4e6 / 24, 4e6 / 4 },
        { YM2608, "", 8e6 / 144, 8e6 / 32 },
        { YM2610, "", 8e6 / 144, 8e6 / 32 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        g_autoptr(TestChip) chip = test_chip_new(chips[i].id, chips[i].flags);

        test_assert_near(test_chip_pitch(chip, SQUARE), chips[i].ssg / 512, 0.001);
        test_assert_near(test_chip_pitch(chip, "8=00 " SECOND_SINE),
                         chips[i].fm * 1024 * 8 / (1 << 20), 0.001);
    }
}

static void test_levels(void)
{
    g_autoptr(TestChip) chip = test_chip_new(YM2610B, ""), fewer = test_chip_new(YM2610, "");
    g_autoptr(TestChip) louder = test_chip_new(YM2610B, "ssgVol=256\n");
    const double full = test_chip_level(chip, FIRST_SINE);

    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "4C=08"), full - 6.02, 0.1);
    g_assert_cmpfloat(test_chip_level(chip, "B4=40"), <, SILENT);
    g_assert_cmpfloat(test_chip_level(fewer, FIRST_SINE), <, SILENT);
    g_assert_cmpfloat_with_epsilon(test_chip_level(louder, SQUARE),
                                   test_chip_level(chip, SQUARE) + 6.02, 0.1);
}

/* Every channel that is not a timer or a lone operator sounds its note, and can be muted. */
static void test_channels(void)
{
    static const uint16_t ids[] = { 0x09, 0x49, 0xB6, 0xC3, 0xC4, 0xC2, 0xC5 };

    for (size_t i = 0; i < G_N_ELEMENTS(ids); i++) {
        const KilnChipInfo *info = kiln_chip_info_find(ids[i]);

        for (uint32_t channel = 0; channel < kiln_chip_info_channel_count(info); channel++) {
            const KilnChannelGroup *group = kiln_chip_info_group(info, channel);

            if (group->kind != KILN_CHANNEL_FM && group->kind != KILN_CHANNEL_PULSE)
                continue;

            kiln_auto(KilnSong) song = test_song_new(ids[i]);
            KilnStage stage;

            test_song_add_instrument(song, group->instrument_type);
            kiln_stage_init(&stage, kiln_score_new(song, NULL), TEST_RATE);
            kiln_voice_select(kiln_device_voice(stage.devices[0], channel), 0);
            kiln_voice_start(kiln_device_voice(stage.devices[0], channel), 57);
            kiln_device_tick(stage.devices[0]);

            g_autoptr(TestSound) heard = test_chip_run(&stage, 0.03);

            kiln_device_set_muted(stage.devices[0], channel, true);

            g_autoptr(TestSound) muted = test_chip_run(&stage, 0.12);

            g_assert_cmpfloat(test_level(heard, TEST_LEFT, 0.01, 0.03), >, -40);
            g_assert_cmpfloat(test_level(muted, TEST_LEFT, 0.1, 0.12), <, SILENT);
            kiln_stage_clear(&stage);
            kiln_value_unref(stage.score);
        }
    }
}

static void fill_sine(int16_t *pcm, uint32_t frames)
{
    for (uint32_t i = 0; i < frames; i++)
        pcm[i] = (int16_t)(16000 * sin(2 * G_PI * i / SINE_PERIOD));
}

static KilnSong *sample_song(uint16_t id, uint16_t type, bool loops)
{
    enum { FRAMES = 8192 };
    KilnSong *song = test_song_new(id);
    KilnSample *sample = kiln_sample_new();
    int16_t pcm[FRAMES];

    fill_sine(pcm, FRAMES);
    for (uint32_t i = 0; i < FRAMES; i++)
        pcm[i] = GINT16_TO_LE(pcm[i]);
    KILN_TAKE(&sample->data, kiln_bytes_new(pcm, sizeof pcm));
    sample->frames = FRAMES;
    sample->c4_rate = 16000;
    sample->loop_start = loops ? 0 : -1;
    sample->loop_end = loops ? FRAMES : -1;
    kiln_list_append(&song->samples, sample);
    test_song_add_instrument(song, type)->sampling.sample = 0;
    return song;
}

static void test_adpcm_a(void)
{
    kiln_auto(KilnSong) song = sample_song(YM2610, KILN_TYPE_ADPCM_A, false);

    test_song_write(song, 7, 0, "C-2 00 | | ... .. 17 | ... .. .. 1F37");

    g_autoptr(TestSound) sound = test_play(song, 0, 0.7), late = test_play(song, 1, 0.1);
    const double full = test_level(sound, TEST_LEFT, 0.1, 0.2);

    /* It plays at a 432nd of the clock whatever the note, and each level is 0.75 dB. */
    test_assert_near(test_pitch(sound, 0.05, 0.2), 8e6 / 432 / SINE_PERIOD, 0.002);
    g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.22, 0.3), full - 6.02, 0.1);
    g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.32, 0.43), full - 12.04, 0.1);
    g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.55, 0.7), <, SILENT);
    /* A start in mid-sample has decoded what went before. */
    g_assert_cmpfloat_with_epsilon(test_level(late, TEST_LEFT, 0.02, 0.1), full, 0.1);
}

static void test_adpcm_b(void)
{
    static const struct {
        uint16_t id;
        const char *flags;
        uint32_t channel;
    } chips[] = { { YM2610, "", 13 }, { YM2608, "", 15 }, { YM2608, "memParallel=false\n", 15 } };

    for (size_t i = 0; i < 2 * G_N_ELEMENTS(chips); i++) {
        kiln_auto(KilnSong) song = sample_song(chips[i / 2].id, KILN_TYPE_ADPCM_B, i % 2);

        kiln_text_set(&((KilnChip *)kiln_list_own_item(&song->chips, 0))->flags,
                      chips[i / 2].flags);
        test_song_write(song, chips[i / 2].channel, 0, "C-5 00 | ... .. 80");

        g_autoptr(TestSound) sound = test_play(song, 0, 0.25), late = test_play(song, 4, 0.1);
        const double half = test_level(sound, TEST_LEFT, 0.12, 0.25);

        test_assert_near(test_pitch(sound, 0.12, 0.25), 32000.0 / SINE_PERIOD, 0.003);
        g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.02, 0.1), half + 6, 0.1);
        if (i % 2)
            g_assert_cmpfloat_with_epsilon(test_level(late, TEST_LEFT, 0.02, 0.1), half, 0.2);
        else
            g_assert_cmpfloat(test_level(late, TEST_LEFT, 0.05, 0.1), <, SILENT);
    }
}

static TestSound *strike(uint32_t drum)
{
    g_autoptr(TestChip) chip = test_chip_new(YM2608, "");
    g_autofree char *writes = g_strdup_printf("11=3F %X=DF 10=%X", 0x18 + drum, 1U << drum);

    test_chip_write(chip, writes);
    return test_chip_run(chip, 0.8);
}

static void test_stand_in_drums(void)
{
    static const double seconds[KILN_RHYTHM_DRUMS] = { 0.048, 0.069, 0.643, 0.041, 0.138, 0.028 };

    for (uint32_t drum = 0; drum < KILN_RHYTHM_DRUMS; drum++) {
        g_autoptr(TestSound) sound = strike(drum);

        g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0, seconds[drum] / 4), >, -32);
        g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.7 * seconds[drum], 0.9 * seconds[drum]), >,
                          -60);
        g_assert_cmpfloat(test_level(sound, TEST_LEFT, seconds[drum] + 0.1, 0.8), <, SILENT);
    }
}

static void assert_refused(const char *path, const void *content, size_t size, const char *pattern)
{
    g_autoptr(GError) error = NULL;

    g_assert_true(g_file_set_contents(path, content, (gssize)size, NULL));
    g_assert_false(kiln_rhythm_rom_install(path, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_DAMAGED);
    test_assert_match(error->message, pattern);
}

static void test_rhythm_rom(void)
{
    g_autofree char *path = test_scratch_path("dump.bin"), *installed = kiln_rhythm_rom_path();
    g_autofree char *aside = g_strconcat(installed, ".unused", NULL);
    uint8_t dump[KILN_RHYTHM_SIZE + 1] = { 0 };
    int16_t pcm[2 * KILN_RHYTHM_SIZE];

    g_assert_true(kiln_rhythm_rom_use_installed(NULL));
    assert_refused(path, dump, KILN_RHYTHM_SIZE, "*blank");
    fill_sine(pcm, G_N_ELEMENTS(pcm));
    for (size_t i = 0; i < KILN_RHYTHM_DRUMS; i++)
        kiln_encode_adpcm_a(pcm, 2 * (size_t)(kiln_rhythm_starts[i + 1] - kiln_rhythm_starts[i]),
                            dump + kiln_rhythm_starts[i]);
    assert_refused(path, dump, KILN_RHYTHM_SIZE - 1, "*8192 bytes");
    assert_refused(path, dump, KILN_RHYTHM_SIZE + 1, "*8192 bytes");
    g_assert_false(kiln_rhythm_rom_is_in_use() || g_file_test(installed, G_FILE_TEST_EXISTS));

    g_assert_true(g_file_set_contents(path, (const char *)dump, KILN_RHYTHM_SIZE, NULL));
    g_assert_true(kiln_rhythm_rom_install(path, NULL));
    g_assert_true(kiln_rhythm_rom_use_installed(NULL) && kiln_rhythm_rom_is_in_use());

    g_autoptr(TestSound) cymbal = strike(2), tom = strike(4);

    test_assert_near(test_pitch(cymbal, 0.1, 0.6), 8e6 / 432 / SINE_PERIOD, 0.002);
    test_assert_near(test_pitch(tom, 0.03, 0.13), 8e6 / 864 / SINE_PERIOD, 0.005);

    g_assert_true(kiln_rhythm_rom_uninstall(NULL));
    g_assert_true(g_file_test(aside, G_FILE_TEST_EXISTS) &&
                  !g_file_test(installed, G_FILE_TEST_EXISTS));
    g_assert_true(memcmp(kiln_rhythm_bytes(), dump, KILN_RHYTHM_SIZE) != 0);
}

static void test_ay8930(void)
{
    g_autoptr(TestChip) chip = test_chip_new(AY8930, "clockSel=3\n");

    /* Periods have 16 bits, and the duty lies in the second bank. */
    test_assert_near(test_chip_pitch(chip, "D=B0 6=04 D=A0 0=00 1=10 7=3E 8=1F"), 2e6 / 8 / 0x1000,
                     0.001);

    const double square = test_chip_level(chip, "1=02");

    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "D=B0 6=02"), square - 3.59, 0.25);
    /* The second channel's own envelope: 32 steps of 8 cycles for each count. */
    test_assert_near(test_chip_pitch(chip, "0=20 1=00 4=08 D=A0 7=3F 8=00 9=20"), 2e6 / 256 / 0x20,
                     0.001);
    /* With an AND mask of 0, the OR mask makes a tone of the noise. */
    test_assert_near(test_chip_pitch(chip, "D=B0 9=00 A=08 D=A0 6=40 7=2F 9=1F"),
                     2e6 / 4 / 0x40 / 8 / 2, 0.001);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/opn/pitches", test_pitches);
    g_test_add_func("/opn/levels", test_levels);
    g_test_add_func("/opn/channels", test_channels);
    g_test_add_func("/opn/adpcm-a", test_adpcm_a);
    g_test_add_func("/opn/adpcm-b", test_adpcm_b);
    g_test_add_func("/opn/stand-in-drums", test_stand_in_drums);
    g_test_add_func("/opn/rhythm-rom", test_rhythm_rom);
    g_test_add_func("/ay8930/tone-envelope-and-noise", test_ay8930);
    return g_test_run();
}
