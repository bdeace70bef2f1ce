/*
 * Counts what the audio thread does while it fills buffers. The linker sends the sinks' calls of
 * the engine through this file, and the functions defined here take the place of the C library's
 * and GLib's in the whole process.
 */
#include "core/audio/engine.h"
#include "core/audio/midi/out.h"
#include "core/audio/output.h"
#include "core/audio/reference.h"
#include "core/audio/tap.h"
#include "core/song/grid.h"
#include "tests/support/alsa.h"
#include "tests/support/random-song.h"

#include <dlfcn.h>
#include <glib/gstdio.h>
#include <portaudio.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

static _Thread_local bool filling;
static atomic_uint buffers, loud_buffers, forbidden_calls, buffer_frames;

/* The names are the linker's and the C library's. */
/* NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
void __real_kiln_engine_process(KilnEngine *engine, float *frames, uint32_t count, double latency);
void __wrap_kiln_engine_process(KilnEngine *engine, float *frames, uint32_t count, double latency);

void __wrap_kiln_engine_process(KilnEngine *engine, float *frames, uint32_t count, double latency)
{
    filling = true;
    __real_kiln_engine_process(engine, frames, count, latency);
    filling = false;
    buffer_frames = count;
    loud_buffers += frames[0] > 0.001F;
    buffers++;
}

/* The same way, a device can be made to run dry or to die. */
static PaStreamCallback *real_callback;
static atomic_bool runs_dry, dies;

static int faulty_callback(const void *input, void *output, unsigned long count,
                           const PaStreamCallbackTimeInfo *time,
                           G_GNUC_UNUSED PaStreamCallbackFlags real_flags, void *data)
{
    const PaStreamCallbackFlags flags = atomic_exchange(&runs_dry, false) ? paOutputUnderflow : 0;
    return atomic_exchange(&dies, false) ? paAbort
                                         : real_callback(input, output, count, time, flags, data);
}

__typeof__(Pa_OpenStream) __real_Pa_OpenStream, __wrap_Pa_OpenStream;

PaError __wrap_Pa_OpenStream(PaStream **stream, const PaStreamParameters *input,
                             const PaStreamParameters *output, double rate, unsigned long count,
                             PaStreamFlags flags, PaStreamCallback *callback, void *data)
{
    real_callback = callback;
    return __real_Pa_OpenStream(stream, input, output, rate, count, flags, faulty_callback, data);
}

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define COUNTING true
#define COUNT_LIBC(Result, name, parameters, ...)                                                  \
    Result __libc_##name parameters;                                                               \
    Result name parameters                                                                         \
    {                                                                                              \
        forbidden_calls += filling;                                                                \
        return __libc_##name(__VA_ARGS__);                                                         \
    }
#define COUNT(Result, name, parameters, ...)                                                       \
    Result name parameters                                                                         \
    {                                                                                              \
        forbidden_calls += filling;                                                                \
        return ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))(__VA_ARGS__);                        \
    }

/* clang-format off */
COUNT_LIBC(void *, malloc, (size_t size), size)
COUNT_LIBC(void *, calloc, (size_t count, size_t size), count, size)
COUNT_LIBC(void *, realloc, (void *old, size_t size), old, size)
COUNT_LIBC(void, free, (void *old), old)
COUNT(int, posix_memalign, (void **to, size_t alignment, size_t size), to, alignment, size)
COUNT(int, pthread_mutex_lock, (pthread_mutex_t *mutex), mutex)
COUNT(void, g_mutex_lock, (GMutex *mutex), mutex)
COUNT(void, g_rec_mutex_lock, (GRecMutex *mutex), mutex)
COUNT(gpointer, g_slice_alloc, (gsize size), size)
COUNT(ssize_t, write, (int file, const void *bytes, size_t size), file, bytes, size)
/* clang-format on */
#else
#define COUNTING false /* a sanitizer has taken those places */
#endif
/* NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */

static void test_the_count_works(void)
{
    static GMutex mutex;

    if (!COUNTING) {
        g_test_skip("under a sanitizer");
        return;
    }
    filling = true;
    g_strfreev(g_strsplit("a b", " ", -1));
    filling = false;
    g_assert_cmpuint(atomic_exchange(&forbidden_calls, 0), >=, 6);
    filling = true;
    g_mutex_lock(&mutex);
    filling = false;
    g_mutex_unlock(&mutex);
    g_assert_cmpuint(atomic_exchange(&forbidden_calls, 0), >=, 1);
}

static void let_buffers_pass(KilnAudio *audio, uint32_t count, KilnAudioStatus *status)
{
    for (const uint32_t until = buffers + count; buffers < until;)
        g_usleep(500);
    kiln_audio_poll(audio, status);
}

/* Everything that a window asks for, with a song of every playable chip. */
static void exercise(KilnAudio *audio, const KilnSong *song, GRand *dice)
{
    kiln_auto(KilnSong) other = test_random_song(song->chips[0]->id, dice);
    kiln_auto(KilnSong) edited = kiln_song_draft(song);
    kiln_auto(KilnReference) silence = kiln_value_new(sizeof *silence + sizeof *silence->frames, 0);
    KilnAudioStatus status;

    *silence = (KilnReference){ 8000, 1 };
    kiln_audio_set_reference(audio, silence, (KilnReferenceMix){ 1, 0 });
    KILN_TAKE(&edited->instruments, KILN_REF(other->instruments));
    KILN_TAKE(&edited->samples, KILN_REF(other->samples));
    kiln_audio_set_song(audio, song, 0);
    kiln_audio_set_instrument(audio, 1, 0);
    g_assert_true(kiln_audio_is_audible(audio));
    kiln_audio_play(audio, kiln_grid_row_count(song, 0) - 3);
    kiln_audio_strike(audio, 108, KILN_FULL_VELOCITY, false);
    kiln_audio_strike(audio, 112, 64, g_rand_boolean(dice));
    kiln_audio_bend(audio, (float)g_rand_double_range(dice, -2, 2));
    kiln_audio_request_snapshot(audio);
    let_buffers_pass(audio, 3, &status);
    g_assert_true(status.playing);
    kiln_audio_set_song(audio, edited, 0);
    kiln_audio_set_muted(audio, 0, g_rand_boolean(dice));
    kiln_audio_key_up(audio, 108);
    while (status.loops == 0)
        let_buffers_pass(audio, 2, &status);
    kiln_audio_set_song(audio, other, 0);
    kiln_audio_silence_keys(audio);
    let_buffers_pass(audio, 3, &status);
    kiln_audio_play_row(audio, 3);
    let_buffers_pass(audio, 2, &status);
    g_assert_false(status.playing);
}

static atomic_uint midi_bytes;

static void count_midi(G_GNUC_UNUSED void *data, G_GNUC_UNUSED const uint8_t *bytes, size_t count)
{
    midi_bytes += (uint32_t)count;
}

static void check_sink(size_t chips)
{
    g_autoptr(KilnAudio) audio = kiln_audio_new();
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);

    g_assert_cmpstr(kiln_audio_problem(audio), ==, NULL);
    loud_buffers = 0;
    kiln_audio_set_metronome(audio, true);
    kiln_audio_set_tap(audio, true);
    kiln_audio_set_midi_out(
        audio, KILN_SEND_NOTES | KILN_SEND_PROGRAMS | KILN_SEND_CLOCK | KILN_SEND_TIMECODE,
        count_midi, NULL);
    for (size_t i = 0; i < chips; i++) {
        if (kiln_chip_info_at(i)->driver) {
            kiln_auto(KilnSong) song = test_random_song(kiln_chip_info_at(i)->id, dice);

            exercise(audio, song, dice);
        }
    }
    g_assert_cmpuint(loud_buffers, >, 20);
    g_assert_cmpuint(midi_bytes, >, 20);
    g_assert_cmpuint(buffer_frames, ==, 256);
    g_assert_cmpuint(forbidden_calls, ==, 0);
}

static void test_timer(void)
{
    g_setenv("KILN_AUDIO", "null", TRUE);
    check_sink(8); /* it keeps real time, where the null device rushes through them all */
}

/* ALSA reads its configuration once, so each of these two needs a process of its own. */
static bool in_own_process(void)
{
    g_unsetenv("KILN_AUDIO");
    if (g_test_subprocess())
        return true;
    g_test_trap_subprocess(NULL, 0,
                           G_TEST_SUBPROCESS_INHERIT_STDERR | G_TEST_SUBPROCESS_INHERIT_STDOUT);
    g_test_trap_assert_passed();
    return false;
}

static void test_portaudio(void)
{
    if (!in_own_process())
        return;
    test_use_alsa_configuration("pcm.default { type null }\n");
    check_sink(kiln_chip_info_count());
}

static void test_losing_the_device(void)
{
    if (!in_own_process())
        return;
    test_use_alsa_configuration("pcm.default { type null }\npcm.spare { type null }\n");

    g_auto(GStrv) names = kiln_audio_list_devices();
    g_autoptr(KilnAudio) audio = kiln_audio_new_for((KilnOutputChoice){ "unplugged" });
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    kiln_auto(KilnSong) song = test_random_song(0x03, dice);
    KilnAudioStatus status;

    g_assert_true(g_strv_contains((const char *const *)names, "spare"));
    g_assert_cmpstr(kiln_audio_output_status(audio).device, ==, "default");
    kiln_audio_set_song(audio, song, 0);
    kiln_audio_play(audio, 0);
    let_buffers_pass(audio, 20, &status);
    for (runs_dry = true; runs_dry;)
        let_buffers_pass(audio, 2, &status);
    let_buffers_pass(audio, 2, &status);
    g_assert_cmpuint(kiln_audio_output_status(audio).underruns, ==, 1);
    g_assert_false(kiln_audio_check_output(audio));

    for (dies = true; !kiln_audio_check_output(audio);)
        g_usleep(500);
    dies = false;
    g_assert_cmpstr(kiln_audio_problem(audio), ==,
                    "The sound device “default” has stopped working.");
    let_buffers_pass(audio, 2, &status);
    g_assert_true(status.playing);

    kiln_audio_suspend(audio);
    kiln_audio_resume(audio, (KilnOutputChoice){ "spare", 32000, 128 });
    g_assert_null(kiln_audio_problem(audio));
    g_assert_cmpstr(kiln_audio_output_status(audio).device, ==, "spare");
    for (loud_buffers = 0; loud_buffers == 0;)
        let_buffers_pass(audio, 2, &status);
    g_assert_true(status.playing);
    g_assert_cmpuint(kiln_audio_rate(audio), ==, 32000);
    g_assert_cmpuint(buffer_frames, ==, 128);
    g_assert_cmpuint(forbidden_calls, ==, 0);
}

static void test_without_a_device(void)
{
    if (!in_own_process())
        return;
    test_use_alsa_configuration("pcm.absent { type hw card 31 }\n");

    g_autoptr(KilnAudio) audio = kiln_audio_new();
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    kiln_auto(KilnSong) song = test_random_song(0x03, dice);

    g_assert_cmpstr(kiln_audio_problem(audio), ==, "No sound device was found.");
    exercise(audio, song, dice);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/real-time/the-count-works", test_the_count_works);
    g_test_add_func("/real-time/timer", test_timer);
    g_test_add_func("/real-time/portaudio", test_portaudio);
    g_test_add_func("/real-time/losing-the-device", test_losing_the_device);
    g_test_add_func("/real-time/without-a-device", test_without_a_device);
    return g_test_run();
}
