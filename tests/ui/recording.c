#include "tests/ui/recording.h"

#include "core/song/pattern.h"
#include "tests/ui/harness.h"

#include <math.h>
#include <sndfile.h>

enum { WINDOW = 1024, LONGEST_PERIOD = 512, STEADY_WINDOWS = 5, NOTE_A4 = KILN_NOTE_C0 + 57 };

/* How unlike itself the sound is when shifted by `lag`: 0 if it repeats, about 1 if it does not. */
static double mismatch(const float *sound, uint32_t lag)
{
    double difference = 0, energy = 0;

    for (uint32_t i = 0; i < WINDOW; i++) {
        difference += pow(sound[i] - sound[i + lag], 2);
        energy += pow(sound[i], 2) + pow(sound[i + lag], 2);
    }
    return energy > 1e-5 * WINDOW ? difference / energy : 1;
}

/* The note whose period is the shortest after which the sound repeats, or KILN_EMPTY. */
static int32_t note_of(const float *sound, int rate)
{
    double before = mismatch(sound, 1), here = mismatch(sound, 2);

    for (uint32_t lag = 2; lag + 1 < LONGEST_PERIOD; lag++) {
        const double after = mismatch(sound, lag + 1);

        if (here < 0.1 && here < before && here <= after) {
            const double period = lag + (before - after) / (2 * (before - 2 * here + after));
            const double note = NOTE_A4 + 12 * log2(rate / period / 440);

            return fabs(note - round(note)) < 0.25 ? (int32_t)lround(note) : KILN_EMPTY;
        }
        before = here;
        here = after;
    }
    return KILN_EMPTY;
}

char *test_recorded_pitches(const char *path)
{
    SF_INFO info = { 0 };
    SNDFILE *file = sf_open(path, SFM_READ, &info);

    g_assert_nonnull(file);
    g_assert_cmpint(info.channels, ==, 2);

    float *sound = g_new(float, 2 * (size_t)info.frames);
    GString *names = g_string_new(NULL);
    int32_t last = KILN_EMPTY, named = KILN_EMPTY;
    uint32_t run = 0;

    g_assert_cmpint(sf_readf_float(file, sound, info.frames), ==, info.frames);
    sf_close(file);
    for (sf_count_t i = 0; i < info.frames; i++)
        sound[i] = sound[2 * i] + sound[2 * i + 1];
    for (sf_count_t at = 0; at + WINDOW + LONGEST_PERIOD < info.frames; at += WINDOW) {
        const int32_t note = note_of(sound + at, info.samplerate);

        run = note == last ? run + 1 : 1;
        last = note;
        if (run == STEADY_WINDOWS && note != KILN_EMPTY && note != named) {
            const KilnNoteName name = kiln_note_name((uint8_t)note);

            g_string_append_printf(names, "%s%s", names->len ? " " : "", name.text);
            named = note;
        }
    }
    g_free(sound);
    return g_string_free(names, false);
}

char *test_record_to(const char *name)
{
    char *path = test_ui_path(name);
    g_autofree char *sink = g_strconcat("wav:", path, NULL);

    g_setenv("KILN_AUDIO", sink, true);
    return path;
}

void test_assert_recorded(const char *path, const char *pitches)
{
    g_autofree char *recorded = test_recorded_pitches(path);

    if (!strstr(recorded, pitches))
        g_error("Expected “%s” in the recording, which has “%s”", pitches, recorded);
}
