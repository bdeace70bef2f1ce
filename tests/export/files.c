/* Exports as sound, MIDI and text. */
#include "tests/support/files.h"
#include "core/base/error.h"
#include "tests/export/cases.h"
#include "tests/support/measure.h"
#include "tests/support/odd-names.h"
#include "tests/support/song.h"

#include <errno.h>
#include <signal.h>
#include <sndfile.h>
#include <string.h>
#include <sys/resource.h>

static const char *const sound_names[] = { "a.wav", "a.flac", "a.ogg", "a.opus", "a.MP3" };

static KilnExport export_of(const KilnSong *song, const char *path)
{
    const KilnExportFormat *format = kiln_export_format_for_path(path);

    return (KilnExport){
        song, format, path, { .rate = kiln_export_format_usual_rate(format), .solo = -1 }
    };
}

static void run(const KilnExport *export)
{
    g_autoptr(GError) error = NULL;

    if (kiln_export_check(export, &error))
        kiln_export_run(export, &error);
    g_assert_no_error(error);
}

GBytes *test_export(const KilnSong *song, const char *name)
{
    g_autofree char *path = test_scratch_path(name);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    const KilnExport export = export_of(song, path);

    run(&export);
    return g_file_load_bytes(file, NULL, NULL, NULL);
}

/* A second of A-4 and E-5, as they sound. */
static KilnSong *two_notes(void)
{
    KilnSong *song = test_song_new(0x03);

    kiln_text_set(&song->texts[KILN_TEXT_TITLE], "Żar <b>&");
    kiln_text_set(&song->texts[KILN_TEXT_AUTHOR], "Kiln");
    test_song_add_instrument(song, 0);
    test_song_write(song, 0, 0, "A-2 00");
    test_song_write(song, 1, 0, "E-3 00");
    kiln_song_own_subsong(song, 0)->row_count = 10;
    return song;
}

static TestSound *read_sound(const char *path, const char *title, SF_INFO *info)
{
    SNDFILE *file = sf_open(path, SFM_READ, info);
    TestSound *sound = test_sound_new(0);

    g_assert_nonnull(file);
    if (title)
        g_assert_cmpstr(sf_get_string(file, SF_STR_TITLE), ==, title);
    g_array_set_size(sound, (guint)info->frames);
    sf_readf_float(file, test_frames(sound), info->frames);
    sf_close(file);
    return sound;
}

/* The note is on the left alone, which shows an encoder that mixes up the pairs. */
static void test_codings(void)
{
    kiln_auto(KilnSong) song = two_notes();

    test_song_write(song, 0, 0, "A-4 00");
    test_song_write(song, 1, 0, "OFF");
    kiln_song_own_chip(song, 0)->pan = -1;

    g_autoptr(TestSound) played = test_play(song, 0, 1);

    for (size_t i = 0; i < G_N_ELEMENTS(sound_names); i++) {
        g_autofree char *path = test_scratch_path(sound_names[i]);
        const KilnExport export = export_of(song, path);
        SF_INFO info = { 0 };

        run(&export);

        g_autoptr(TestSound) sound = read_sound(path, "Żar <b>&", &info);

        g_assert_cmpint(info.format, ==, export.format->coding);
        test_assert_near((double)info.frames / info.samplerate, 1.0, 0.06);
        test_assert_near(test_pitch(sound, 0.3, 0.8) * info.samplerate / TEST_RATE, 1760.0, 0.01);
        g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.3, 0.8),
                                       test_level(played, TEST_LEFT, 0.3, 0.8), 1);
        g_assert_cmpfloat(test_level(sound, TEST_RIGHT, 0.3, 0.8), <, -60);
    }
}

static char *repeated(const char *text, uint32_t times)
{
    GString *all = g_string_new(NULL);

    while (times-- > 0)
        g_string_append(all, text);
    return g_string_free(all, false);
}

static void assert_tags(const char *given, const char *expected)
{
    static const int kinds[] = { SF_STR_TITLE, SF_STR_ALBUM, SF_STR_ARTIST, SF_STR_COMMENT };
    kiln_auto(KilnSong) song = two_notes();

    kiln_song_own_subsong(song, 0)->row_count = 2;
    for (size_t i = 0; i < G_N_ELEMENTS(song->texts); i++)
        kiln_text_set(&song->texts[i], given);
    for (size_t i = 0; i < G_N_ELEMENTS(sound_names); i++) {
        g_autofree char *path = test_scratch_path(sound_names[i]);
        const KilnExport export = export_of(song, path);

        run(&export);

        SNDFILE *file = sf_open(path, SFM_READ, &(SF_INFO){ 0 });

        g_assert_nonnull(file);
        for (size_t kind = 0; kind < G_N_ELEMENTS(kinds); kind++)
            g_assert_cmpstr(sf_get_string(file, kinds[kind]), ==, expected);
        sf_close(file);
    }
}

static void test_tags(void)
{
    g_autofree char *very_long = repeated("曲", 30000), *cut = repeated("曲", 333);

    assert_tags("Żar 曲 🎵", "Żar 曲 🎵");
    assert_tags(TEST_ODD_NAME, TEST_ODD_START "/\nÿ.");
    assert_tags(very_long, cut);
    assert_tags("", NULL);
}

/* An encoder holds back the end of the sound until it is closed. */
static void test_no_room_for_the_end(void)
{
    kiln_auto(KilnSong) song = two_notes();
    struct rlimit usual;

    kiln_song_own_subsong(song, 0)->row_count = 2;
    signal(SIGXFSZ, SIG_IGN);
    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(sound_names); i++) {
        g_autofree char *path = test_scratch_path(sound_names[i]);
        g_autoptr(GBytes) whole = test_export(song, sound_names[i]);
        const struct rlimit room = { g_bytes_get_size(whole) - 1, usual.rlim_max };
        const KilnExport export = export_of(song, path);
        g_autoptr(GError) error = NULL;

        g_assert_true(g_file_set_contents(path, "earlier work", -1, NULL));
        g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &room), ==, 0);
        kiln_export_run(&export, &error);
        g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &usual), ==, 0);
        g_assert_error(error, KILN_ERROR, KILN_ERROR_OUTPUT);
        g_assert_true(g_str_has_suffix(error->message, g_strerror(EFBIG)));
        test_assert_file(path, "earlier work");
    }
}

static void test_equals_playback(void)
{
    kiln_auto(KilnSong) song = two_notes();
    g_autofree char *path = test_scratch_path("a.flac");
    const KilnExport export = export_of(song, path);
    SF_INFO info = { 0 };

    run(&export);

    g_autoptr(TestSound) sound = read_sound(path, "Żar <b>&", &info),
                         played = test_play(song, 0, 1);

    g_assert_cmpuint(sound->len, ==, played->len);
    for (uint32_t i = 0; i < 2 * sound->len; i++)
        g_assert_cmpfloat_with_epsilon(test_frames(sound)[i], test_frames(played)[i], 1.0 / 32768);
}

/* A WAV file is written in pieces of 1 MiB, and its header again at the end. */
static void test_long_wav(void)
{
    static const char *const names[] = { "long.wav", "long.flac" };
    kiln_auto(KilnSong) song = two_notes();
    TestSound *sounds[2];

    kiln_song_own_subsong(song, 0)->row_count = 140;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = test_scratch_path(names[i]);
        const KilnExport export = export_of(song, path);
        SF_INFO info = { 0 };

        run(&export);
        sounds[i] = read_sound(path, "Żar <b>&", &info);
        g_assert_cmpint(info.frames, ==, (sf_count_t)14 * info.samplerate);
    }
    g_assert_false(
        kiln_bytes_differ(sounds[0]->data, sounds[1]->data, sounds[0]->len * sizeof(float[2])));
    g_array_unref(sounds[0]);
    g_array_unref(sounds[1]);
}

/* The stop is on a channel that all stems but one leave out. */
static void test_stems(void)
{
    kiln_auto(KilnSong) song = two_notes();
    g_autofree char *path = test_scratch_path("a.wav");
    KilnExport export = export_of(song, path);
    const double pitches[] = { 440, 659.3 };
    g_autofree char *very_long = repeated("曲", 300);

    test_song_write(song, 2, 0, " | | | | | | | | | ... .. .. FF00");
    kiln_text_set(&kiln_song_own_track(song, 0, 1)->name, "../a:\n%s");
    kiln_text_set(&kiln_song_own_track(song, 0, 2)->name, TEST_ODD_NAME);
    kiln_text_set(&kiln_song_own_track(song, 0, 3)->name, very_long);
    export.stems = true;
    export.options.loops = 2;
    export.options.fade = 1;
    run(&export);

    g_auto(GStrv) paths = kiln_export_paths(&export);

    g_assert_cmpuint(g_strv_length(paths), ==, 4);
    test_assert_match(paths[0], "*/a-00 Square 1.wav");
    test_assert_match(paths[1], "*/a-01 .._a__%s.wav");
    test_assert_match(paths[2], "*/a-02 Zq__b_%s__b_&lt;____ÿ..wav");
    test_assert_match(paths[3], "*/a-03 曲曲曲曲曲曲曲曲曲曲曲曲曲.wav");
    for (uint32_t i = 0; i < 4; i++) {
        SF_INFO info = { 0 };
        g_autoptr(TestSound) sound = read_sound(paths[i], NULL, &info);

        g_assert_cmpuint(sound->len, ==, TEST_RATE);
        if (i < 2)
            test_assert_near(test_pitch(sound, 0.3, 0.8), pitches[i], 0.01);
        else
            g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.3, 0.8), <, -80);
    }
}

static void test_subsongs(void)
{
    kiln_auto(KilnSong) song = two_notes();
    g_autofree char *path = test_scratch_path("a.ogg");
    KilnExport export = export_of(song, path);
    SF_INFO info = { 0 };

    kiln_list_append(&song->subsongs, KILN_REF(song->subsongs[0]));
    kiln_text_set(&kiln_song_own_subsong(song, 1)->name, "Boss");
    kiln_song_own_subsong(song, 1)->row_count = 5;
    export.all_subsongs = true;
    run(&export);

    g_auto(GStrv) paths = kiln_export_paths(&export);
    g_autoptr(TestSound) sound = read_sound(paths[1], "Boss", &info);

    test_assert_match(paths[0], "*/a-00.ogg");
    test_assert_match(paths[1], "*/a-01 Boss.ogg");
    g_assert_cmpuint(sound->len, ==, TEST_RATE / 2);
}

static bool stop_halfway(double done, void *data G_GNUC_UNUSED, GError **error)
{
    if (done >= 0.5)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "stopped");
    return done < 0.5;
}

static void test_cancel(void)
{
    static const char *const names[] = { "a.wav", "a.vgm", "a.mid" };
    kiln_auto(KilnSong) song = two_notes();

    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = test_scratch_path(names[i]);
        KilnExport export = export_of(song, path);
        g_autoptr(GError) error = NULL;

        g_assert_true(g_file_set_contents(path, "earlier work", -1, NULL));
        export.options.progress = stop_halfway;
        g_assert_false(kiln_export_run(&export, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        test_assert_file(path, "earlier work");
    }
}

static void assert_holds(GBytes *file, const uint8_t *wanted, size_t size)
{
    const uint8_t *data = g_bytes_get_data(file, NULL);
    size_t at = 0;

    while (at + size <= g_bytes_get_size(file) && memcmp(data + at, wanted, size) != 0)
        at++;
    g_assert_cmpuint(at + size, <=, g_bytes_get_size(file));
}

#define ASSERT_HOLDS(file, ...)                                                                    \
    assert_holds(file, (const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ }))

static void test_midi(void)
{
    kiln_auto(KilnSong) song = two_notes();

    test_song_write(song, 0, 0, "C-4 00 0F | C-4 | D-4 .. 05 ED03 | OFF");

    g_autoptr(GBytes) file = test_export(song, "a.mid");

    /* Five tracks, 96 to the row and four rows to the beat, which takes 0.4 s. */
    ASSERT_HOLDS(file, 'M', 'T', 'h', 'd', 0, 0, 0, 6, 0, 1, 0, 5, 0x01, 0x80);
    ASSERT_HOLDS(file, 0, 0xFF, 0x51, 3, 0x06, 0x1A, 0x80, 0x87, 0x40, 0xFF, 0x2F, 0);
    ASSERT_HOLDS(file, 0, 0xC0, 0, 0, 0x90, 60, 127, 96, 0x80, 60, 0, 0, 0x90, 60, 127, 0x81, 0x10,
                 0x80, 60, 0, 0, 0x90, 62, 42, 48, 0x80, 62, 0);
}

static void test_text(void)
{
    kiln_auto(KilnSong) song = two_notes();

    test_song_write(song, 0, 0, "C-4 00 0F 0437 | OFF");

    g_autoptr(GBytes) file = test_export(song, "a.txt");
    g_autofree char *text = g_strndup(g_bytes_get_data(file, NULL), g_bytes_get_size(file));

    test_assert_match(text, "Title: Żar <b>&\n*Channel 3: Noise\n*Order 00\n"
                            "  0 |C-4 00 0F 0437 |E-3 00 .. .... |*\n  1 |OFF .. .. .... |*");
}

static void test_odd_names(void)
{
    static const char name[] = TEST_ODD_START "/\nÿ.";
    kiln_auto(KilnSong) plain = two_notes();
    kiln_auto(KilnSong) song = test_song_with_odd_names(plain);
    g_autoptr(GBytes) midi = test_export(song, "a.mid"), vgm = test_export(song, "a.vgm"),
                      file = test_export(song, "a.txt");
    g_autofree char *text = g_strndup(g_bytes_get_data(file, NULL), g_bytes_get_size(file));

    ASSERT_HOLDS(midi, 0xFF, 0x03, sizeof name - 1, 'Z', 'q');
    assert_holds(midi, (const uint8_t *)name, sizeof name - 1);
    ASSERT_HOLDS(vgm, '"', 0, '\\', 0, '/', 0, '\n', 0, 0xFF, 0, '.', 0, 0, 0, 'Z', 0);
    g_assert_true(g_utf8_validate(text, -1, NULL));
    test_assert_match(text, "Title: " TEST_ODD_START "/ ÿ.\n*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/export/codings", test_codings);
    g_test_add_func("/export/tags", test_tags);
    g_test_add_func("/export/no-room-for-the-end", test_no_room_for_the_end);
    g_test_add_func("/export/equals-playback", test_equals_playback);
    g_test_add_func("/export/long-wav", test_long_wav);
    g_test_add_func("/export/stems", test_stems);
    g_test_add_func("/export/subsongs", test_subsongs);
    g_test_add_func("/export/cancel", test_cancel);
    g_test_add_func("/export/midi", test_midi);
    g_test_add_func("/export/text", test_text);
    g_test_add_func("/export/odd-names", test_odd_names);
    test_add_vgm_cases();
    test_add_zsm_cases();
    return g_test_run();
}
