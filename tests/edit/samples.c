/* The sample tools, the summaries that draw a sample, and files of one sample. */
#include "core/base/error.h"
#include "core/edit/assets/audition.h"
#include "core/edit/sample/settings.h"
#include "core/edit/sample/tools.h"
#include "core/edit/wave/fit.h"
#include "core/format/sound/sound.h"
#include "core/play/preview.h"
#include "core/song/funktracker/module.h"
#include "core/song/peaks.h"
#include "core/song/sample-codec.h"
#include "core/song/sample-pcm.h"
#include "tests/support/files.h"
#include "tests/support/funktracker.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <math.h>
#include <sndfile.h>

/* "1 2 [ 3 4 ] 5", where the brackets are the loop. */
static const KilnSample *sample_of(const char *text)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    KilnSample *sample = kiln_sample_new();
    int16_t frames[32];
    uint32_t count = 0;

    for (char **word = words; *word; word++) {
        if (**word == '[' || **word == ']')
            *(**word == '[' ? &sample->loop_start : &sample->loop_end) = (int32_t)count;
        else
            frames[count++] = (int16_t)g_ascii_strtoll(*word, NULL, 10);
    }
    kiln_sample_set_frames(sample, frames, count);
    return sample;
}

static char *text_of(const KilnSample *sample)
{
    g_autofree int16_t *frames = kiln_sample_decode(sample);
    GString *text = g_string_new(NULL);

    for (int32_t i = 0; i < (int32_t)sample->frames; i++)
        g_string_append_printf(text, "%s%d %s", i == sample->loop_start ? "[ " : "", frames[i],
                               i + 1 == sample->loop_end ? "] " : "");
    return g_strchomp(g_string_free(text, FALSE));
}

static KilnSample *tone_new(double hertz, uint32_t count)
{
    KilnSample *sample = kiln_sample_new();
    g_autofree int16_t *frames = g_new(int16_t, count);

    for (uint32_t i = 0; i < count; i++)
        frames[i] = (int16_t)lround(16000 * sin(2 * M_PI * hertz * i / sample->c4_rate));
    kiln_sample_set_frames(sample, frames, count);
    return sample;
}

static int32_t peak_of(const KilnSample *sample, uint32_t from, uint32_t to)
{
    kiln_auto(const KilnPeaks) peaks = kiln_peaks_new(sample);

    return kiln_peaks_between(peaks, from, to).high;
}

static void test_tools(void)
{
    static const char looped[] = "10 20 [ 30 40 50 ] 60";
    static const struct {
        const char *before;
        KilnSampleEdit edit;
        const char *after;
        KilnSpan selected;
    } cases[] = {
        { looped, { KILN_SAMPLE_DELETE, { 0, 1 } }, "20 [ 30 40 50 ] 60", { 0, 0 } },
        { looped, { KILN_SAMPLE_DELETE, { 1, 3 } }, "10 [ 40 50 ] 60", { 1, 1 } },
        { looped, { KILN_SAMPLE_DELETE, { 2, 99 } }, "10 20", { 2, 2 } },
        { looped, { KILN_SAMPLE_TRIM, { 1, 4 } }, "20 [ 30 40 ]", { 0, 0 } },
        { looped, { KILN_SAMPLE_PASTE, { 2, 2 } }, "10 20 1 2 [ 30 40 50 ] 60", { 2, 4 } },
        { looped, { KILN_SAMPLE_PASTE, { 5, 5 } }, "10 20 [ 30 40 50 ] 1 2 60", { 5, 7 } },
        { looped, { KILN_SAMPLE_PASTE, { 3, 4 } }, "10 20 [ 30 1 2 50 ] 60", { 3, 5 } },
        { looped, { KILN_SAMPLE_PASTE_OVER, { 5, 5 } }, "10 20 [ 30 40 50 ] 1 2", { 5, 7 } },
        { "32767 5 5", { KILN_SAMPLE_PASTE_MIX }, "32767 7 5", { 0, 2 } },
        { "", { KILN_SAMPLE_PASTE }, "1 2", { 0, 2 } },
        { "4 5", { KILN_SAMPLE_INSERT_SILENCE, { 1, 2 }, { { 2 } } }, "4 0 0 5", { 1, 3 } },
        { looped, { KILN_SAMPLE_RESIZE, { 0 }, { { 4 } } }, "10 20 [ 30 40 ]" },
        { "[ 4 5 ]", { KILN_SAMPLE_RESIZE, { 0 }, { { 3 } } }, "[ 4 5 ] 0" },
        { "3 -900 0 800 9", { KILN_SAMPLE_GATE, { 0 }, { { -40 } } }, "-900 0 800" },
        { "4 5 6", { KILN_SAMPLE_SILENCE, { 1, 2 } }, "4 0 6", { 1, 2 } },
        { "100 -20000", { KILN_SAMPLE_AMPLIFY, { 0 }, { { 200 } } }, "200 -32768" },
        { "50 -200 999", { KILN_SAMPLE_NORMALISE, { 0, 2 } }, "8192 -32767 999", { 0, 2 } },
        { "0 0", { KILN_SAMPLE_NORMALISE }, "0 0" },
        { "80 80 80 80 80", { KILN_SAMPLE_FADE_IN }, "0 20 40 60 80" },
        { "80 80 80 80", { KILN_SAMPLE_FADE_OUT, { 1, 4 } }, "80 80 40 0", { 1, 4 } },
        { "1 2 3 4", { KILN_SAMPLE_REVERSE, { 0, 3 } }, "3 2 1 4", { 0, 3 } },
        { "7 -32768", { KILN_SAMPLE_INVERT }, "-7 32767" },
        { "0 -1", { KILN_SAMPLE_SWAP_SIGN }, "-32768 32767" },
        { "10 30", { KILN_SAMPLE_CENTRE }, "-10 10" },
        { "8 8 [ 0 0 0 0 ]", { KILN_SAMPLE_CROSSFADE, { 0 }, { { 2 } } }, "8 8 [ 0 0 4 8 ]" },
        { "[ 8 8 0 0 0 0 ]", { KILN_SAMPLE_CROSSFADE, { 0 }, { { 2 } } }, "8 8 [ 0 0 4 8 ]" },
        { "300 -70", { KILN_SAMPLE_ENCODE, { 0 }, { { KILN_CODEC_8_BIT } } }, "256 -256" },
    };
    kiln_auto(const KilnSample) clip = sample_of("1 2");

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        KilnSampleEdit edit = cases[i].edit;

        edit.clip = clip;

        kiln_auto(const KilnSample) before = sample_of(cases[i].before);
        kiln_auto(const KilnSample) after = kiln_sample_apply(before, &edit, NULL);
        g_autofree char *found = text_of(after), *untouched = text_of(before);

        g_assert_cmpstr(found, ==, cases[i].after);
        g_assert_cmpstr(untouched, ==, cases[i].before);
        g_assert_cmpuint(edit.span.from, ==, cases[i].selected.from);
        g_assert_cmpuint(edit.span.to, ==, cases[i].selected.to);
    }
}

static void test_refusals(void)
{
    static const struct {
        const char *before;
        KilnSampleEdit edit;
        const char *message;
    } cases[] = {
        { "1 2", { KILN_SAMPLE_DELETE, { 1, 1 } }, "Select a part*" },
        { "", { KILN_SAMPLE_REVERSE }, "*is empty" },
        { "1 2", { KILN_SAMPLE_PASTE }, "*no sound to paste" },
        { "1 2", { KILN_SAMPLE_CROSSFADE }, "*no loop*" },
        { "1 2", { KILN_SAMPLE_GATE, { 0 }, { { -6 } } }, "Nothing*as loud*" },
        { "1 2", { KILN_SAMPLE_RESAMPLE, { 0 }, { { 100 } } }, "*factor of 256*" },
        { "1 2", { KILN_SAMPLE_INSERT_SILENCE, { 0 }, { { INT32_MAX } } }, "*longer than*" },
        { "1 2", { KILN_SAMPLE_ENCODE, { 0 }, { { 2 } } }, "*no sample depth 2" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(const KilnSample) sample = sample_of(cases[i].before);
        KilnSampleEdit edit = cases[i].edit;
        g_autoptr(GError) error = NULL;

        g_assert_null(kiln_sample_apply(sample, &edit, &error));
        test_assert_match(error->message, cases[i].message);
    }
}

static void test_resample(void)
{
    kiln_auto(KilnSample) tone = tone_new(1000, 8000);
    kiln_auto(KilnSample) treble = tone_new(12000, 8000);
    KilnSampleEdit halve = { KILN_SAMPLE_RESAMPLE, .settings = { { 16000 } } };

    kiln_sample_set_loop(tone, 3200, 6400);

    kiln_auto(const KilnSample) slower = kiln_sample_apply(tone, &halve, NULL);
    kiln_auto(const KilnSample) aliased = kiln_sample_apply(treble, &halve, NULL);
    g_autofree int16_t *frames = kiln_sample_decode(slower);

    g_assert_cmpuint(slower->c4_rate, ==, 16000);
    g_assert_cmpuint(slower->frames, ==, 4000);
    g_assert_cmpint(slower->loop_start, ==, 1600);
    g_assert_cmpint(slower->loop_end, ==, 3200);
    for (uint32_t i = 200; i < 3800; i++)
        g_assert_cmpfloat_with_epsilon(frames[i], 16000 * sin(2 * M_PI * i / 16), 8);
    g_assert_cmpint(peak_of(aliased, 200, 3800), <, 8);
}

/* Two octaves from the cutoff, two poles take 24 dB. */
static void test_filter(void)
{
    static const struct {
        KilnToolSettings settings;
        int32_t early, late;
    } cases[] = {
        { { { 0, 100, 100 } }, 1000, 1000 },   { { { 0, 6400, 6400 } }, 16000, 16000 },
        { { { 1, 400, 400 } }, 16000, 16000 }, { { { 2, 1600, 1600 } }, 1000, 1000 },
        { { { 0, 8000, 84 } }, 16000, 1000 },
    };
    kiln_auto(const KilnSample) tone = tone_new(400, 32000);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        KilnSampleEdit edit = { KILN_SAMPLE_FILTER, .settings = cases[i].settings };
        kiln_auto(const KilnSample) filtered = kiln_sample_apply(tone, &edit, NULL);

        g_assert_cmpfloat_with_epsilon(peak_of(filtered, 2000, 2200), cases[i].early, 80);
        g_assert_cmpfloat_with_epsilon(peak_of(filtered, 30700, 30900), cases[i].late, 80);
    }
}

static void test_peaks(void)
{
    enum { COUNT = 70001 };
    g_autoptr(GRand) dice = g_rand_new_with_seed(5);
    g_autofree int16_t *frames = g_new(int16_t, COUNT);
    kiln_auto(KilnSample) sample = kiln_sample_new();

    for (int32_t i = 0; i < COUNT; i++)
        frames[i] = (int16_t)(g_rand_int_range(dice, -30000, 30000) / (1 + (i * 7) % 1000));
    kiln_sample_set_frames(sample, frames, COUNT);

    kiln_auto(const KilnPeaks) peaks = kiln_peaks_new(sample);

    for (int32_t round = 0; round < 340; round++) {
        const uint32_t from = round ? (uint32_t)g_rand_int_range(dice, 0, COUNT) : 0;
        const uint32_t to = from + (uint32_t)g_rand_int_range(dice, 1, 1 << (18 - round % 17));
        const KilnPeak found = kiln_peaks_between(peaks, from, to);
        KilnPeak expected = { INT16_MAX, INT16_MIN };

        for (uint32_t i = from; i < MIN(to, COUNT); i++)
            expected = (KilnPeak){ MIN(expected.low, frames[i]), MAX(expected.high, frames[i]) };
        g_assert_cmpint(found.low, ==, expected.low);
        g_assert_cmpint(found.high, ==, expected.high);
    }
}

static void test_zero_crossings(void)
{
    kiln_auto(const KilnSample) sample = sample_of("-1 1 2 -2 -3 -1 0 4");
    kiln_auto(const KilnPeaks) peaks = kiln_peaks_new(sample);

    g_assert_cmpuint(kiln_peaks_zero_crossing(peaks, 3, 9), ==, 1);
    g_assert_cmpuint(kiln_peaks_zero_crossing(peaks, 4, 9), ==, 6);
    g_assert_cmpuint(kiln_peaks_zero_crossing(peaks, 4, 1), ==, 4);
}

static void test_loop_settings(void)
{
    static const struct {
        const char *before, *key;
        int32_t value;
        const char *after;
    } cases[] = {
        { "1 2 3 4", "loop", 1, "[ 1 2 3 4 ]" },
        { "1 [ 2 3 ] 4", "loop", 0, "1 2 3 4" },
        { "1 [ 2 3 ] 4", "loop_start", 99, "1 2 [ 3 ] 4" },
        { "1 2 [ 3 4 ]", "loop_end", 0, "1 2 [ 3 ] 4" },
        { "[ 1 ] 2", "loop_end", 99, "[ 1 2 ]" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(const KilnSample) before = sample_of(cases[i].before);
        kiln_auto(const KilnSample) after = kiln_sample_with_setting(
            before, kiln_fields_find(kiln_sample_settings(), cases[i].key), cases[i].value);
        g_autofree char *found = text_of(after);

        g_assert_cmpstr(found, ==, cases[i].after);
    }

    kiln_auto(const KilnSample) empty = kiln_sample_new();

    g_assert_cmpint(
        kiln_sample_setting_get(kiln_fields_find(kiln_sample_settings(), "loop_end"), empty), ==,
        0);
}

static void test_funktracker(void)
{
    kiln_auto(const KilnSong) song = test_fnk_song_new();
    kiln_auto(const KilnSample) sample = sample_of("256 [ 512 ] 768 1024");
    kiln_auto(const KilnSong) edited = kiln_edit_sample(song, 1, sample);
    kiln_auto(const KilnSong) loaded = test_reload(edited, "fnk", NULL);
    g_autofree char *found = text_of(kiln_song_sample(edited, 1));

    g_assert_cmpstr(found, ==, "256 [ 512 768 1024 ]");
    g_assert_true(kiln_value_equal(kiln_song_sample(loaded, 1), kiln_song_sample(edited, 1)));
}

static void test_players(void)
{
    enum { NES = 0x06 };
    kiln_auto(const KilnSong) song = test_song_new(NES);
    kiln_auto(const KilnSample) sample = tone_new(400, 100);
    g_autoptr(GArray) players = kiln_sample_players(song, sample);
    const KilnSamplePlayer *player = &g_array_index(players, KilnSamplePlayer, 0);

    g_assert_cmpuint(player[0].codec, ==, KILN_CODEC_16_BIT);
    g_assert_cmpuint(player[1].chip, ==, NES);
    g_assert_cmpuint(player[1].codec, ==, KILN_CODEC_DPCM);
    g_assert_true(player[1].in_song);
}

/* Takes over `guest`. */
static void assert_audible(const KilnSong *guest, uint16_t chip)
{
    enum { FRAMES = TEST_RATE / 8 };
    kiln_auto(const KilnScore) score = kiln_score_new(guest, NULL);
    g_autoptr(TestSound) sound = test_sound_new(0);
    KilnPreviewPlan plan;

    g_assert_true(kiln_preview_plan(&plan, score, 0, 0, -1, NULL));
    g_assert_cmpuint(plan.score->song->chips[0]->id, ==, chip);

    g_autoptr(KilnPreview) preview = kiln_preview_new(&plan, TEST_RATE);

    g_array_set_size(sound, FRAMES);
    kiln_preview_key_down(preview, KILN_NOTE_C0 + 48);
    kiln_preview_mix(preview, test_frames(sound), FRAMES);

    const double pitch = test_pitch(sound, 0.05, 0.12);

    if (test_level(sound, TEST_LEFT, 0.05, 0.12) < -45 || pitch < 50 || pitch > 1100)
        g_test_fail_printf("Chip %02X gives %.0f Hz at %.0f dB", chip, pitch,
                           test_level(sound, TEST_LEFT, 0.05, 0.12));
    kiln_value_unref(plan.score);
    kiln_value_unref(guest);
}

static void test_auditions_sound(void)
{
    kiln_auto(const KilnSong) song = test_song_new(0x06);
    kiln_auto(const KilnSample) tone = tone_new(500, 32000);
    kiln_auto(const KilnWavetable) sine = kiln_wavetable_for_song(song);
    g_autoptr(GArray) players = kiln_sample_players(song, tone);

    for (guint i = 0; i < players->len; i++) {
        const KilnSamplePlayer *player = &g_array_index(players, KilnSamplePlayer, i);

        assert_audible(kiln_audition_sample(song, 0, tone, player), player->chip);
    }
    for (size_t i = 0; i < kiln_wave_chip_count(); i++)
        assert_audible(kiln_audition_wave(song, sine, kiln_wave_chip_at(i)),
                       kiln_wave_chip_at(i)->chip);
}

/* Files */

static const KilnSample *load(const char *name, const void *data, size_t size, GError **error)
{
    g_autofree char *path = test_scratch_path(name);
    g_auto(KilnLoaded) loaded = { 0 };

    g_assert_true(g_file_set_contents(path, data, (gssize)size, NULL));
    return kiln_format_load(path, &loaded, error) ? KILN_REF(loaded.song->samples[0]) : NULL;
}

static void test_round_trips(void)
{
    static const struct {
        const char *format;
        uint8_t codec;
        const char *loss;
    } cases[] = {
        { "wav", KILN_CODEC_16_BIT },
        { "wav", KILN_CODEC_8_BIT },
        { "wav", KILN_CODEC_VOX, "The sample becomes 16-bit PCM" },
        { "flac", KILN_CODEC_16_BIT, "*loop is not stored" },
        { "aiff", KILN_CODEC_8_BIT, "*loop is not stored" },
        { "brr", KILN_CODEC_BRR },
        { "dmc", KILN_CODEC_DPCM, "*rate of 32000 Hz is not stored\n*loop is not stored" },
        { "raw", KILN_CODEC_8_BIT, "*loop is not stored" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(KilnSample) tone = tone_new(500, 640);
        kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);
        KilnSampleEdit encode = { KILN_SAMPLE_ENCODE, .settings = { { cases[i].codec } } };

        kiln_sample_set_loop(tone, 64, 640);
        kiln_list_append(&song->samples, kiln_sample_apply(tone, &encode, NULL));

        g_autoptr(GBytes) file = test_write(song, cases[i].format, cases[i].loss);
        g_autofree char *name = g_strconcat("Tone.", cases[i].format, NULL);
        kiln_auto(const KilnSample) found =
            load(name, g_bytes_get_data(file, NULL), g_bytes_get_size(file), NULL);
        g_autofree int16_t *frames = kiln_sample_decode(found);
        g_autofree int16_t *expected = kiln_sample_decode(song->samples[0]);

        g_assert_cmpstr(found->name, ==, "Tone");
        g_assert_cmpuint(found->frames, >=, 640);
        test_assert_bytes(frames, 1280, expected, 1280);
    }
}

static void test_other_sound_files(void)
{
    static const int formats[] = { SF_FORMAT_OGG | SF_FORMAT_VORBIS, SF_FORMAT_AU | SF_FORMAT_FLOAT,
                                   SF_FORMAT_W64 | SF_FORMAT_PCM_24 };
    enum { FRAMES = 4000, CHANNELS = 3 };
    g_autofree char *path = test_scratch_path("no extension");
    g_autofree float *frames = g_new0(float, (size_t)FRAMES *CHANNELS);

    for (size_t i = 0; i < FRAMES; i++)
        frames[CHANNELS * i] = 0.75F * sinf((float)i / 20);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        SNDFILE *file = sf_open(path, SFM_WRITE, &(SF_INFO){ 0, 48000, CHANNELS, formats[i] });
        g_auto(KilnLoaded) loaded = { 0 };

        sf_writef_float(file, frames, FRAMES);
        sf_close(file);
        g_assert_true(kiln_format_load(path, &loaded, NULL));
        g_assert_cmpuint(loaded.song->samples[0]->frames, ==, FRAMES);
        g_assert_cmpuint(loaded.song->samples[0]->c4_rate, ==, 48000);
        g_assert_cmpfloat_with_epsilon(peak_of(loaded.song->samples[0], 1000, 2000), 8192, 400);
    }
}

static void test_raw_layouts(void)
{
    kiln_auto(const KilnSample) raw = load("a.raw", "\x80\x02\x80\x04\x7F\x00\x7F\x00", 8, NULL);
    kiln_auto(const KilnSample) words = kiln_sample_reinterpret(
        raw, &(KilnRawLayout){ KILN_CODEC_16_BIT, 8000, 2, true, true }, NULL);
    g_autofree char *found = text_of(words);

    g_assert_cmpstr(found, ==, "3 -256");
    g_assert_cmpuint(words->c4_rate, ==, 8000);
}

static void test_bad_files(void)
{
    static const struct {
        const char *name, *content, *message;
    } cases[] = {
        { "a.brr", "12345", "*blocks of 9 bytes*" },
        { "b.brr", "12", "*holds no sound" },
        { "c.dmc", "", "The file is empty" },
        { "d.wav", "RIFF1234WAVEjunk", "The sound file cannot be read: *" },
        { "e.dmw", "12345", "*the length is*" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(load(cases[i].name, cases[i].content, strlen(cases[i].content), &error));
        test_assert_match(error->message, cases[i].message);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/samples/tools", test_tools);
    g_test_add_func("/samples/refusals", test_refusals);
    g_test_add_func("/samples/resample", test_resample);
    g_test_add_func("/samples/filter", test_filter);
    g_test_add_func("/samples/peaks", test_peaks);
    g_test_add_func("/samples/zero-crossings", test_zero_crossings);
    g_test_add_func("/samples/loop-settings", test_loop_settings);
    g_test_add_func("/samples/funktracker", test_funktracker);
    g_test_add_func("/samples/players", test_players);
    g_test_add_func("/samples/auditions-sound", test_auditions_sound);
    g_test_add_func("/samples/round-trips", test_round_trips);
    g_test_add_func("/samples/other-sound-files", test_other_sound_files);
    g_test_add_func("/samples/raw-layouts", test_raw_layouts);
    g_test_add_func("/samples/bad-files", test_bad_files);
    return g_test_run();
}
