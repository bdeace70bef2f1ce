/* Sound files, and other samples, on their way into a Funktracker song. */
#include "core/edit/funktracker/edit.h"
#include "core/edit/sample/tools.h"
#include "core/format/recording.h"
#include "core/song/funktracker/sample.h"
#include "core/song/sample-codec.h"
#include "tests/support/files.h"
#include "tests/support/funktracker.h"
#include "tests/support/measure.h"

#include <math.h>
#include <sndfile.h>

/* A second of 441 Hz on the left and silence on the right. */
static char *write_wav(int rate, uint32_t loop_length)
{
    char *path = test_scratch_path("A rather long name of a file.wav");
    SF_INFO info = { .samplerate = rate,
                     .channels = 2,
                     .format = SF_FORMAT_WAV | SF_FORMAT_PCM_24 };
    SF_INSTRUMENT loops = { .loop_count = 1,
                            .loops = { { SF_LOOP_FORWARD, 1000, 1000 + loop_length, 0 } } };
    SNDFILE *file = sf_open(path, SFM_WRITE, &info);

    if (loop_length > 0)
        sf_command(file, SFC_SET_INSTRUMENT, &loops, sizeof loops);
    for (int time = 0; time < rate; time++)
        sf_writef_double(file, (double[]){ sin(2 * G_PI * 441 * time / rate), 0 }, 1);
    sf_close(file);
    return path;
}

static void test_import(void)
{
    static const struct {
        int rate;
        uint32_t loop_length, frames;
        const char *note;
    } files[] = {
        { 8363, 0, 8363, "C-4" },
        { 11025, 0, 16726, "C-5" },
        { 44100, 0, 33452, "C-6" },
        { 44100, 100, 0, "C-6" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *path = write_wav(files[i].rate, files[i].loop_length);
        g_autofree char *rows = g_strconcat(files[i].note, " 04", NULL);
        kiln_auto(const KilnSample) recording = kiln_recording_load(path, NULL);
        uint8_t note = 0;
        kiln_auto(const KilnSample) tuned = kiln_fnk_tune_recording(recording, &note, NULL);
        kiln_auto(KilnSong) before = test_fnk_song_of(rows);
        kiln_auto(const KilnSong) song = kiln_edit_fnk_sample(before, 4, tuned, NULL);
        g_autoptr(TestSound) sound = test_play(song, 0, 2);

        g_assert_cmpint(note, ==, kiln_note_parse(files[i].note));
        g_assert_cmpstr(song->instruments[4]->name, ==, "A rather long name ");
        g_assert_cmpuint(kiln_fnk_record(song, 4)->sample->codec, ==, 8);
        if (files[i].frames)
            g_assert_cmpfloat_with_epsilon(tuned->frames, files[i].frames, 1.5);
        test_assert_near(test_pitch(sound, 0.1, 0.9), 441, 0.001);
        /* Half height through a gain of 127, in four channels. */
        g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.1, 0.9), -21.1, 0.2);
        g_assert_cmpint(test_level(sound, TEST_LEFT, 1.5, 2) > -22, ==, files[i].loop_length > 0);
    }
}

static void test_bad_files(void)
{
    g_autofree char *song = test_fixture_path("song-r1.fnk"),
                    *missing = test_scratch_path("none.wav");
    g_autoptr(GError) wrong = NULL, absent = NULL;

    g_assert_null(kiln_recording_load(song, &wrong));
    test_assert_match(wrong->message, "*not a sound file*");
    g_assert_null(kiln_recording_load(missing, &absent));
    test_assert_match(absent->message, "No such file*");
}

static void assert_fits(KilnLoopMode mode, int32_t loop_start, const int16_t *expected,
                        size_t count)
{
    kiln_auto(KilnSample) sample = kiln_fnk_sample_new((const int16_t[]){ 1, 2, 3, 4, 5 }, 5, 1);

    sample->loop_end = 4;
    sample->loop_mode = (uint8_t)mode;

    kiln_auto(const KilnSample) fitted = kiln_fnk_sample_fit(sample, 1, NULL);
    g_autofree int16_t *frames = kiln_sample_decode(fitted);

    test_assert_bytes(frames, fitted->frames * sizeof *frames, expected, count * sizeof *frames);
    g_assert_cmpint(fitted->loop_start, ==, loop_start);
}

static void test_loops_become_forward(void)
{
    kiln_auto(KilnSample) tiny = kiln_fnk_sample_new((const int16_t[]){ 9 }, 1, -1);
    kiln_auto(const KilnSample) padded = kiln_fnk_sample_fit(tiny, 1, NULL);

    assert_fits(KILN_LOOP_FORWARD, 1, (const int16_t[]){ 1, 2, 3, 4 }, 4);
    assert_fits(KILN_LOOP_BACKWARD, 4, (const int16_t[]){ 1, 2, 3, 4, 4, 3, 2 }, 7);
    assert_fits(KILN_LOOP_PING_PONG, 1, (const int16_t[]){ 1, 2, 3, 4, 4, 3, 2 }, 7);
    g_assert_cmpuint(padded->frames, ==, 3);
}

static void test_added_sample_keeps_its_name(void)
{
    kiln_auto(const KilnSong) song = test_fnk_song_new();
    kiln_auto(KilnSample) sample = kiln_sample_new();

    kiln_text_set(&sample->name, "Snare");
    KILN_TAKE(&song, kiln_edit_add_sample(song, sample, NULL));
    g_assert_cmpstr(song->instruments[kiln_count(song->instruments) - 1]->name, ==, "Snare");
}

static void test_too_long_once_tuned(void)
{
    kiln_auto(KilnSample) slow = kiln_sample_new();
    g_autoptr(GError) error = NULL;

    slow->c4_rate = 100;
    slow->frames = 1000000;
    slow->data = kiln_value_new(slow->frames * sizeof(int16_t), 0);
    g_assert_null(kiln_fnk_tune_recording(slow, &(uint8_t){ 0 }, &error));
    g_assert_cmpstr(error->message, ==, "The sound is longer than 67108864 frames");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/funktracker/samples/import", test_import);
    g_test_add_func("/funktracker/samples/bad-files", test_bad_files);
    g_test_add_func("/funktracker/samples/loops", test_loops_become_forward);
    g_test_add_func("/funktracker/samples/added-name", test_added_sample_keeps_its_name);
    g_test_add_func("/funktracker/samples/too-long", test_too_long_once_tuned);
    return g_test_run();
}
