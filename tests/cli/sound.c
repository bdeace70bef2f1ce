/* The commands that make sound: render, preview and play. */
#include "core/base/file.h"
#include "tests/cli/run.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <sndfile.h>

/* Two SN76489 channels that hold A-4 and E-5, as they sound, for ten rows of a tenth of a second.
 */
static void write_song(const char *name, uint16_t chip)
{
    kiln_auto(KilnSong) song = test_song_new(chip);
    g_autofree char *path = test_scratch_path(name);

    test_song_add_instrument(song, kiln_song_channel(song, 0).group->instrument_type);
    test_song_write(song, 0, 0, "A-2 00");
    if (kiln_song_channel_count(song) > 1)
        test_song_write(song, 1, 0, "E-3 00");
    kiln_song_own_subsong(song, 0)->row_count = 10;

    g_autoptr(GBytes) bytes = test_write(song, "fur", NULL);

    g_assert_true(kiln_file_write(path, bytes, NULL));
}

static TestSound *read_sound(int32_t rate)
{
    g_autofree char *path = test_scratch_path("out.wav");
    SF_INFO info = { 0 };
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    TestSound *sound = test_sound_new(0);

    g_assert_nonnull(file);
    g_assert_cmpint(info.samplerate, ==, rate);
    g_assert_cmpint(info.channels, ==, 2);
    g_assert_cmpint(info.format & SF_FORMAT_SUBMASK, ==, SF_FORMAT_PCM_16);
    g_array_set_size(sound, (guint)info.frames);
    sf_readf_float(file, test_frames(sound), info.frames);
    sf_close(file);
    return sound;
}

static TestSound *sound_of(char *output, double seconds)
{
    TestSound *sound = read_sound(TEST_RATE);

    assert_output(output, "");
    g_assert_cmpfloat_with_epsilon((double)sound->len / TEST_RATE, seconds, 0.001);
    return sound;
}

#define RENDER(seconds, ...)                                                                       \
    sound_of(RUN(0, "", "render", "psg.fur", "out.wav", __VA_ARGS__), seconds)

static void test_render(void)
{
    write_song("psg.fur", 0x03);

    g_autoptr(TestSound) first = RENDER(1, "--solo", "0");
    g_autoptr(TestSound) second = RENDER(0.5, "--solo", "1", "--seconds", "0.5");
    g_autoptr(TestSound) thrice = RENDER(3, "--loops", "2", "--seconds", "60");
    g_autoptr(TestSound) fading = RENDER(3, "--fade", "2");

    test_assert_near(test_pitch(first, 0.1, 0.5), 440, 0.005);
    test_assert_near(test_pitch(second, 0.1, 0.5), 659.3, 0.005);
    g_assert_cmpfloat_with_epsilon(test_level(fading, TEST_LEFT, 1.9, 2.1),
                                   test_level(thrice, TEST_LEFT, 1.9, 2.1) - 6, 0.5);
    g_free(RUN(0, "", "render", "psg.fur", "out.wav", "--rate", "48000"));

    g_autoptr(TestSound) faster = read_sound(48000);

    g_assert_cmpfloat_with_epsilon(faster->len, 48000, 2);
}

static void test_preview(void)
{
    write_song("psg.fur", 0x03);
    g_free(RUN(0, "", "convert", "psg.fur", "psg.fui", "--instrument", "0"));

    g_autoptr(TestSound) sound =
        sound_of(RUN(0, "", "preview", "psg.fui", "out.wav", "--note", "A-2", "--seconds", "1"), 1);

    test_assert_near(test_pitch(sound, 0.1, 0.7), 440, 0.005);
    g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.95, 1), <, -60);
}

static void test_playing(void)
{
    write_song("psg.fur", 0x03);
    g_setenv("KILN_AUDIO", "wav:out.wav", TRUE);
    assert_output(RUN(0, "", "play", "psg.fur"), "");

    g_autoptr(TestSound) sound = read_sound(48000);

    g_assert_cmpuint(sound->len, >=, 48000);
    g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0, 1), >, -20);
}

static void test_refusals(void)
{
    g_autofree char *out = test_scratch_path("out.wav");
    size_t silent = 0;

    write_song("psg.fur", 0x03);
    g_assert_true(g_file_set_contents(out, "earlier work", -1, NULL));
    g_free(RUN(1, "kiln-cli: psg.fur: *no subsong 1*", "render", "psg.fur", out, "--subsong", "1"));
    g_free(RUN(1, "*no channel 4*", "render", "psg.fur", out, "--solo", "4"));
    g_free(RUN(1, "*no instrument 1*", "preview", "psg.fur", out, "--instrument", "1"));
    g_free(RUN(1, "kiln-cli: no/out.wav: No such*", "render", "psg.fur", "no/out.wav"));
    g_free(RUN(2, "*--seconds takes*1,5*", "render", "psg.fur", out, "--seconds", "1,5"));
    g_free(RUN(2, "*--rate must lie*", "render", "psg.fur", out, "--rate", "1"));
    g_free(RUN(2, "*H-4*no note*", "preview", "psg.fur", out, "--note", "H-4"));
    g_free(RUN(2, "*must end in*", "render", "psg.fur", "out.xyz"));
    while (silent < kiln_chip_info_count() && kiln_chip_info_at(silent)->driver)
        silent++;
    if (silent < kiln_chip_info_count()) {
        g_autofree char *named = g_strconcat("*", kiln_chip_info_at(silent)->name, "*", NULL);

        write_song("silent.fur", kiln_chip_info_at(silent)->id);
        g_free(RUN(1, named, "render", "silent.fur", out));
        g_free(RUN(1, named, "play", "silent.fur"));
    }
    test_assert_file(out, "earlier work");
}

static void test_rhythm_rom(void)
{
    g_autofree char *path = test_scratch_path("drums.bin");
    uint8_t dump[0x2000];

    for (size_t i = 0; i < sizeof dump; i++)
        dump[i] = i % 16 < 8 ? 0x22 : 0xAA;
    write_song("psg.fur", 0x03);
    g_assert_true(g_file_set_contents(path, (const char *)dump, sizeof dump, NULL));
    g_free(RUN(0, "", "render", "psg.fur", "out.wav", "--rhythm-rom", "drums.bin"));
    g_free(RUN(1, "kiln-cli: psg.fur: *not a dump*8192 bytes\n", "render", "psg.fur", "out.wav",
               "--rhythm-rom", "psg.fur"));
    g_free(RUN(1, "kiln-cli: none.bin: No such file*", "preview", "psg.fur", "out.wav",
               "--rhythm-rom", "none.bin"));
}

static void test_misfit(void)
{
    enum { TOO_LONG = 40000 };
    kiln_auto(KilnSong) song = test_song_new(0x06);
    g_autofree char *path = test_scratch_path("long.fur");
    KilnSample *sample = kiln_sample_new();

    sample->frames = TOO_LONG;
    sample->data = kiln_value_new(sizeof(int16_t[TOO_LONG]), 0);
    kiln_list_append(&song->samples, sample);

    g_autoptr(GBytes) bytes = test_write(song, "fur", NULL);

    g_assert_true(kiln_file_write(path, bytes, NULL));
    g_free(RUN(0, "kiln-cli: long.fur: Sample 0: It is too long for NES*frame 32648\n", "render",
               "long.fur", "out.wav", "--seconds", "0.1"));
    assert_output(RUN(0, "", "info", "--json", "long.fur"), "*\"misfits\"*\"cause\"*\"length\"*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/cli/render", test_render);
    g_test_add_func("/cli/preview", test_preview);
    g_test_add_func("/cli/play", test_playing);
    g_test_add_func("/cli/refusals", test_refusals);
    g_test_add_func("/cli/rhythm-rom", test_rhythm_rom);
    g_test_add_func("/cli/misfit", test_misfit);
    return g_test_run();
}
