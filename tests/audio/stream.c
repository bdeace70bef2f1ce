/*
 * A real PortAudio stream. ALSA's file device writes into a small pipe, which a thread empties at
 * the sample rate, as a sound card would. With `-m perf` it also plays a demo for a while during
 * edits, and prints how often that thread found the pipe short.
 */
#include "core/audio/output.h"
#include "core/edit/pattern/cells.h"
#include "core/format/format.h"
#include "tests/support/alsa.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <fcntl.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FRAME_BYTES = 2 * sizeof(float), PERIOD = KILN_BUFFER_FRAMES, PIPE_FRAMES = 1024 };

typedef struct {
    KilnAudio *audio;
    GThread *thread;
    int pipe;
    uint32_t rate;
    atomic_bool closing;
    atomic_uint frames, underruns;
    atomic_uint oversleeps; /* when the card itself came late, which is no fault of the stream's */
    TestSound *sound;       /* the thread's, until it ends */
} Card;

static char *pipe_path;

static bool has_period(const Card *card)
{
    int bytes = 0;

    g_assert_cmpint(ioctl(card->pipe, FIONREAD, &bytes), ==, 0);
    return bytes >= PERIOD * FRAME_BYTES;
}

static void *drain(void *data)
{
    Card *card = data;
    const double period = (double)G_USEC_PER_SEC * PERIOD / card->rate;
    float frames[2 * PERIOD];

    for (double due = 0; !card->closing;) {
        if (!has_period(card)) {
            card->underruns += card->frames > PIPE_FRAMES;
            while (!has_period(card) && !card->closing)
                g_usleep(200);
            due = (double)g_get_monotonic_time();
            continue;
        }
        g_assert_cmpint(read(card->pipe, frames, sizeof frames), ==, sizeof frames);
        g_array_append_vals(card->sound, frames, PERIOD);
        card->frames += PERIOD;
        due += period;

        const double early = due - (double)g_get_monotonic_time();

        g_usleep(early > 0 ? (gulong)early : 0);
        if ((double)g_get_monotonic_time() > due + period) {
            card->oversleeps++;
            due = (double)g_get_monotonic_time();
        }
    }
    return NULL;
}

static void plug_in(Card *card, uint32_t rate)
{
    g_assert_cmpint(mkfifo(pipe_path, 0600), ==, 0);
    *card = (Card){ .pipe = open(pipe_path, O_RDWR), .rate = rate };
    card->sound = g_array_new(false, false, FRAME_BYTES);
    g_assert_cmpint(fcntl(card->pipe, F_SETPIPE_SZ, PIPE_FRAMES * FRAME_BYTES), >, 0);
    card->thread = g_thread_new("card", drain, card);
    card->audio = kiln_audio_new_for((KilnOutputChoice){ .rate = rate });
    g_assert_cmpstr(kiln_audio_problem(card->audio), ==, NULL);
    g_assert_cmpstr(kiln_audio_output_status(card->audio).device, ==, "default");
}

static TestSound *unplug(Card *card)
{
    kiln_audio_free(card->audio);
    card->closing = true;
    g_thread_join(card->thread);
    close(card->pipe);
    unlink(pipe_path);
    return card->sound;
}

/* Returns the number of frames that the card has had by then. */
static uint32_t let_it_play(Card *card, double seconds)
{
    KilnAudioStatus status;

    for (const double until = card->frames + seconds * card->rate; card->frames < until;)
        g_usleep(1000);
    kiln_audio_poll(card->audio, &status);
    return card->frames;
}

static double pitch_before(const TestSound *sound, uint32_t rate, uint32_t frame)
{
    const double end = (double)frame / TEST_RATE, length = 0.1 * rate / TEST_RATE;

    return test_pitch(sound, end - length, end) * rate / TEST_RATE;
}

/* The card's own count of frames is the only clock here, so a slow machine changes nothing. */
static void test_edit_is_heard(gconstpointer data)
{
    const uint32_t rate = GPOINTER_TO_UINT(data);
    kiln_auto(KilnSong) song = test_song_new(0x80);
    Card card;

    test_song_add_instrument(song, KILN_TYPE_AY);
    test_song_write(song, 0, 0, "A-4 00");

    kiln_auto(KilnSong) edited = kiln_song_draft(song);

    test_set_macro(kiln_song_own_instrument(edited, 0), KILN_MACRO_ARPEGGIO, TEST_STEPS(12));
    plug_in(&card, rate);
    kiln_audio_set_song(card.audio, song, 0);
    kiln_audio_play(card.audio, 0);

    const uint32_t before = let_it_play(&card, 0.4);

    kiln_audio_set_song(card.audio, edited, 0);

    const uint32_t after = let_it_play(&card, 0.4);
    g_autoptr(TestSound) sound = unplug(&card);

    test_assert_near(pitch_before(sound, rate, before), 440, 0.01);
    test_assert_near(pitch_before(sound, rate, after), 880, 0.01);
}

static void measure_underruns(gconstpointer data)
{
    enum { SECONDS = 20, EDITS_PER_SECOND = 30 };
    const uint32_t rate = GPOINTER_TO_UINT(data);
    g_autofree char *path =
        g_test_build_filename(G_TEST_DIST, "../data/demos/first-firing.fur", NULL);
    g_auto(KilnLoaded) loaded = { 0 };
    uint32_t edits = 0;
    Card card;

    g_assert_true(kiln_format_load(path, &loaded, NULL));

    const KilnCursor last = { .row = kiln_grid_row_count(loaded.song, 0) - 1,
                              .channel = kiln_song_channel_count(loaded.song) - 1 };
    const KilnSelection all = kiln_selection_between((KilnCursor){ 0 }, last);

    plug_in(&card, rate);
    kiln_audio_set_song(card.audio, loaded.song, 0);
    kiln_audio_play(card.audio, 0);
    for (; let_it_play(&card, 1.0 / EDITS_PER_SECOND) < SECONDS * rate; edits++) {
        KILN_TAKE(&loaded.song, kiln_edit_transpose(loaded.song, all, edits % 2 ? -1 : 1, NULL));
        kiln_audio_set_song(card.audio, loaded.song, 0);
    }
    g_test_message(
        "%u Hz: %u underruns in %u periods, during %u edits; the card overslept %u times", rate,
        card.underruns, card.frames / PERIOD, edits, card.oversleeps);

    g_autoptr(TestSound) sound = unplug(&card);

    g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0, SECONDS), >, -40);
}

int main(int argc, char **argv)
{
    static const uint32_t rates[] = { 44100, 48000, 96000 };
    g_autofree char *folder = g_dir_make_tmp("kiln-test-XXXXXX", NULL);
    g_autofree char *fifo = pipe_path = g_build_filename(folder, "card", NULL);
    g_autofree char *configuration = g_strdup_printf(
        "pcm.default { type file; slave.pcm { type null } file \"%s\"; format raw }\n", fifo);

    g_setenv("XDG_CONFIG_HOME", folder, true);
    g_unsetenv("KILN_AUDIO");
    g_test_init(&argc, &argv, NULL);
    test_use_alsa_configuration(configuration);
    for (size_t i = 0; i < G_N_ELEMENTS(rates); i++) {
        g_autofree char *heard = g_strdup_printf("/stream/edit-is-heard/%u", rates[i]);
        g_autofree char *measured = g_strdup_printf("/stream/underruns/%u", rates[i]);

        g_test_add_data_func(heard, GUINT_TO_POINTER(rates[i]), test_edit_is_heard);
        if (g_test_perf())
            g_test_add_data_func(measured, GUINT_TO_POINTER(rates[i]), measure_underruns);
    }

    const int status = g_test_run();

    unlink(g_getenv("ALSA_CONFIG_PATH"));
    rmdir(folder);
    return status;
}
