/* VGM files: replayed by libgme where it has the chip, and walked command by command for all. */
#include "core/base/error.h"
#include "core/instrument/type.h"
#include "tests/export/cases.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <gme/gme.h>
#include <math.h>

static uint32_t number_at(GBytes *file, size_t at)
{
    const uint8_t *data = (const uint8_t *)g_bytes_get_data(file, NULL) + at;

    g_assert_cmpuint(at + 4, <=, g_bytes_get_size(file));
    return data[0] | (uint32_t)data[1] << 8 | (uint32_t)data[2] << 16 | (uint32_t)data[3] << 24;
}

static TestSound *replay(GBytes *file, double seconds, const char *title)
{
    const uint32_t count = 2 * (uint32_t)(seconds * TEST_RATE);
    int16_t *levels = g_new(int16_t, count);
    TestSound *sound = test_sound_new(0);
    Music_Emu *emulator = NULL;
    gme_info_t *info = NULL;

    g_assert_null(gme_open_data(g_bytes_get_data(file, NULL), (long)g_bytes_get_size(file),
                                &emulator, TEST_RATE));
    g_assert_null(gme_track_info(emulator, &info, 0));
    g_assert_cmpstr(info->song, ==, title);
    gme_free_info(info);
    gme_ignore_silence(emulator, true);
    gme_set_autoload_playback_limit(emulator, false);
    g_assert_null(gme_start_track(emulator, 0));
    g_assert_null(gme_play(emulator, (int)count, levels));
    g_assert_null(gme_warning(emulator));
    gme_delete(emulator);
    g_array_set_size(sound, count / 2);
    for (uint32_t i = 0; i < count; i++)
        test_frames(sound)[i] = (float)levels[i] / 32768;
    g_free(levels);
    return sound;
}

/* Rows last a tenth of a second. Each has the same pitch in both, or is silent in both. */
static void assert_same_rows(const KilnSong *song, const char *name, uint32_t rows)
{
    g_autoptr(GBytes) file = test_export(song, name);
    g_autoptr(TestSound) theirs = replay(file, rows / 10.0, song->texts[KILN_TEXT_TITLE]);
    g_autoptr(TestSound) ours = test_play(song, 0, rows / 10.0);

    for (uint32_t row = 0; row < rows; row++) {
        const double from = row / 10.0 + 0.04, to = from + 0.05;

        g_assert_cmpfloat(test_level(ours, TEST_LEFT, from, to), >, -40);
        test_assert_near(test_pitch(theirs, from, to), test_pitch(ours, from, to), 0.02);
    }
}

/* An order of introduction and one that loops, whose first row holds on to the note before it. */
static KilnSong *looping_song(uint16_t chip)
{
    KilnSong *song = test_song_new(chip);
    KilnInstrument *instrument =
        test_song_add_instrument(song, kiln_song_channel(song, 0).group->instrument_type);

    instrument->fm.algorithm = 7;
    instrument->fm.feedback = 0;
    for (uint32_t i = 0; i < KILN_OPERATORS; i++)
        instrument->fm.operators[i] = (KilnOperator){
            .enabled = true, .ar = 31, .rr = 15, .mult = 1, .dt = 3, .tl = i ? 127 : 0, .kvs = 2
        };
    kiln_text_set(&song->texts[KILN_TEXT_TITLE], "Loop");
    test_song_write(song, 0, 0, "A-3 00 | | C-4");
    test_song_write(song, 0, 1, " | E-4 | G-4 .. .. 0B01");

    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    subsong->row_count = 3;
    subsong->order_count = 2;
    kiln_subsong_own_track(subsong, 0)->orders[1] = 1;
    return song;
}

static void test_past_the_loop(void)
{
    static const uint16_t chips[] = { 0x03, 0x83 };

    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        kiln_auto(KilnSong) song = looping_song(chips[i]);
        g_autoptr(GBytes) file = test_export(song, "a.vgm");

        g_assert_cmpuint(number_at(file, 0x20), ==, 3 * TEST_RATE / 10);
        g_assert_cmpuint(number_at(file, 0x18), <, 9 * TEST_RATE / 10);
        assert_same_rows(song, i ? "a.vgz" : "a.vgm", 15);
    }
}

static void test_stop(void)
{
    kiln_auto(KilnSong) song = looping_song(0x03);

    test_song_write(song, 0, 1, " | E-4 | G-4 .. .. FF00");

    g_autoptr(GBytes) file = test_export(song, "a.vgm");

    g_assert_cmpuint(number_at(file, 0x18), ==, 6 * TEST_RATE / 10);
    g_assert_cmpuint(number_at(file, 0x1C), ==, 0);
}

static void add_sine_sample(KilnSong *song, uint32_t frames)
{
    KilnSample *sample = kiln_sample_new();
    int8_t *levels = kiln_value_new(frames, 0);

    for (uint32_t i = 0; i < frames; i++)
        levels[i] = (int8_t)((100 - 40.0 * i / frames) * sin(i * 2 * G_PI / 20));
    sample->codec = KILN_CODEC_8_BIT;
    sample->frames = frames;
    sample->data = (const uint8_t *)levels;
    kiln_list_append(&song->samples, sample);
}

static void test_dac(void)
{
    enum { FRAMES = 8000, NOTES = 8 };
    kiln_auto(KilnSong) song = test_song_new(0x83);

    add_sine_sample(song, FRAMES);
    test_song_add_instrument(song, KILN_TYPE_SAMPLE);
    test_song_write(song, 5, 0, "C-4 00 | E-4 | C-4 | G-4 | C-4 | E-4 | C-4 | G-4");
    kiln_song_own_subsong(song, 0)->row_count = NOTES;
    assert_same_rows(song, "a.vgm", 2 * NOTES);

    /* The bank holds the longest stretch that a note plays, and not each note's. */
    g_autoptr(GBytes) file = test_export(song, "a.vgm");
    const uint32_t start = 0x34 + number_at(file, 0x34);

    g_assert_cmphex(number_at(file, start) & 0xFFFFFF, ==, 0x006667);
    g_assert_cmpuint(number_at(file, start + 3), <, song->samples[0]->c4_rate * 2 / 10);
}

/* Goes through the commands by the lengths that the format gives them. Returns their number. */
static uint32_t walk(GBytes *file)
{
    static const uint8_t lengths[16] = { 0, 0, 0, 2, 3, 3, 1, 1, 1, 0, 3, 3, 4, 4, 5, 5 };
    const uint32_t loop = number_at(file, 0x1C) + 0x1C;
    uint32_t at = 0x34 + number_at(file, 0x34), frames = 0, loop_frame = 0, count = 0;

    for (uint32_t word; ((word = number_at(file, at)) & 0xFF) != 0x66;) {
        const uint8_t command = (uint8_t)word;
        const uint32_t length = command == 0x67   ? 7 + (number_at(file, at + 3) & 0x7FFFFFFF)
                                : command == 0x61 ? 3
                                : command == 0x4F || command == 0x50 ? 2
                                                                     : lengths[command >> 4];

        g_assert_cmpuint(length, >, 0);
        loop_frame = at == loop ? frames : loop_frame;
        frames += command == 0x61     ? word >> 8 & 0xFFFF
                  : command == 0x62   ? 735
                  : command == 0x63   ? 882
                  : command >> 4 == 7 ? (command & 15U) + 1
                  : command >> 4 == 8 ? command & 15U
                                      : 0;
        count += command >> 4 != 6 && command >> 4 != 7;
        at += length;
    }
    g_assert_cmpuint(at + 1, ==, 0x14 + number_at(file, 0x14));
    g_assert_cmpuint(g_bytes_get_size(file), ==, 4 + number_at(file, 4));
    g_assert_cmpuint(frames, ==, number_at(file, 0x18));
    g_assert_cmpuint(frames - loop_frame, ==, number_at(file, 0x20));
    return count;
}

static void test_every_chip(void)
{
    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        if (!kiln_chip_info_at(i)->vgm)
            continue;

        kiln_auto(KilnSong) song = looping_song(kiln_chip_info_at(i)->id);

        add_sine_sample(song, 2000);
        g_test_message("%s", kiln_chip_info_at(i)->name);

        g_autoptr(GBytes) file = test_export(song, "a.vgm");

        g_assert_cmpuint(walk(file), >=, 4);
    }
}

static void test_pairs(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);
    KilnExport export = { song, kiln_export_format_for_path("a.vgm"), .options.solo = -1 };
    g_autoptr(GError) error = NULL;

    kiln_list_append(&song->chips, KILN_REF(song->chips[0]));
    kiln_list_set(&song->subsongs, 0, kiln_subsong_new(8));
    test_song_add_instrument(song, 0);
    test_song_write(song, 4, 0, "A-3 00");
    kiln_song_own_subsong(song, 0)->row_count = 2;
    assert_same_rows(song, "a.vgm", 3);

    kiln_list_append(&song->chips, KILN_REF(song->chips[0]));
    kiln_list_set(&song->subsongs, 0, kiln_subsong_new(12));
    g_assert_false(kiln_export_check(&export, &error));
    test_assert_match(error->message, "*so many*SN76489");
}

static void test_foreign_chip(void)
{
    kiln_auto(KilnSong) song = test_song_new(0xC0);
    const KilnExport export = { song, kiln_export_format_for_path("a.vgz"), .options.solo = -1 };
    g_autoptr(GError) error = NULL;

    g_assert_false(kiln_export_check(&export, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_UNSUPPORTED);
    test_assert_match(error->message, "*PCM DAC");
}

void test_add_vgm_cases(void)
{
    g_test_add_func("/vgm/past-the-loop", test_past_the_loop);
    g_test_add_func("/vgm/stop", test_stop);
    g_test_add_func("/vgm/dac", test_dac);
    g_test_add_func("/vgm/every-chip", test_every_chip);
    g_test_add_func("/vgm/pairs", test_pairs);
    g_test_add_func("/vgm/foreign-chip", test_foreign_chip);
}
