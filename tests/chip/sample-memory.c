/* How samples are laid out in the chips' memories, and the report of those that do not fit. */
#include "core/chip/sample/memory.h"
#include "core/dsp/adpcm-runs.h"
#include "core/dsp/bits.h"
#include "core/play/inspect/sample-fit.h"
#include "core/song/sample-codec.h"
#include "tests/support/song.h"

static KilnSample *add_sample(KilnSong *song, uint32_t frames, int32_t loop_start, int32_t loop_end)
{
    KilnSample *sample = kiln_sample_new();

    sample->codec = KILN_CODEC_8_BIT;
    sample->frames = frames;
    sample->data = memset(kiln_value_new(frames, 0), 0x40, frames);
    sample->loop_start = loop_start;
    sample->loop_end = loop_end;
    kiln_list_append(&song->samples, sample);
    return sample;
}

static void set_flags(KilnSong *song, const char *flags)
{
    kiln_text_set(&((KilnChip *)kiln_list_own_item(&song->chips, 0))->flags, flags);
}

/* As words of "sample:chip:cause". */
static void assert_misfits(const KilnSong *song, const char *expected)
{
    g_autoptr(GArray) misfits = kiln_sample_misfits(song);
    g_autoptr(GString) words = g_string_new("");

    for (guint i = 0; i < misfits->len; i++) {
        const KilnMisfit *misfit = &g_array_index(misfits, KilnMisfit, i);

        g_string_append_printf(words, "%s%u:%u:%s", i ? " " : "", misfit->sample, misfit->chip,
                               misfit->cause);
        g_assert_nonnull(
            strstr(misfit->why, kiln_chip_info_find(song->chips[misfit->chip]->id)->name));
    }
    g_assert_cmpstr(words->str, ==, expected);
}

static void test_causes(void)
{
    static const struct {
        uint16_t chip, copies;
        uint32_t frames;
        int32_t loop_start, loop_end;
        const char *flags, *misfits;
    } cases[] = {
        { 0x06, 1, 4081 * 8, -1, -1, "", "" },
        { 0x06, 1, 4081 * 8 + 1, -1, -1, "", "0:0:length" },
        { 0x06, 1, 4081 * 8 + 1, -1, -1, "dpcmMode=false\n", "" },
        { 0x81, 1, 100, 2, 100, "", "" },
        { 0x81, 1, 100, 1, 100, "", "0:0:loop-points" },
        { 0x81, 3, 100000, -1, -1, "chipMem=18\n", "2:0:memory" },
        { 0x87, 2, 54000, -1, -1, "", "" },
        { 0x87, 3, 54000, -1, -1, "echoDelay=1\n", "1:0:memory 2:0:memory" },
        { 0x9B, 1, 70000, 0, 60000, "", "" },
        { 0x9B, 1, 70000, -1, -1, "", "0:0:length" },
        { 0x9B, 9, 60000, -1, -1, "", "" },
        { 0x9B, 9, 60000, -1, -1, "memSize=1\n", "8:0:memory" },
        { 0xAA, 128, 10, -1, -1, "", "127:0:count" },
        { 0xAA, 128, 10, -1, -1, "isBanked=true\n", "" },
        { 0xC7, 1, 100, 0, 100, "", "0:0:loop" },
        { 0xCC, 1, 100, 0, 100, "", "" },
        { 0xCC, 1, 100, 10, 100, "", "0:0:loop-points" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(KilnSong) song = test_song_new(cases[i].chip);

        g_test_message("chip %02X, case %zu", cases[i].chip, i);
        set_flags(song, cases[i].flags);
        for (uint32_t copy = 0; copy < cases[i].copies; copy++)
            add_sample(song, cases[i].frames, cases[i].loop_start, cases[i].loop_end);
        assert_misfits(song, cases[i].misfits);
    }
}

static void test_only_the_chips_concerned(void)
{
    kiln_auto(KilnSong) song = test_song_new(0xC7);
    KilnSample *sample = add_sample(song, 100, 0, 100);

    sample->loop_mode = KILN_LOOP_PING_PONG;
    kiln_list_append(&song->chips, kiln_chip_new(kiln_chip_info_find(0x95)));
    assert_misfits(song, "0:0:loop 0:1:loop-mode");
    test_song_add_instrument(song, KILN_TYPE_RF5C68)->sampling.sample = 0;
    assert_misfits(song, "0:1:loop-mode");
    sample->presence[0] = 1;
    assert_misfits(song, "");
}

static void check_places(const KilnMemoryLayout *layout, const KilnMemory *memory,
                         const KilnSong *song)
{
    uint32_t used = layout->first;

    for (uint32_t i = 0; i < memory->count; i++) {
        const KilnSamplePlace *place = &memory->places[i];
        const KilnSample *sample = song->samples[i];
        const uint32_t wanted =
            kiln_sample_loops(sample) ? (uint32_t)sample->loop_end : sample->frames;

        g_assert_true(place->frames >= wanted || place->misfits & 7);
        if (place->size == 0)
            continue;
        g_assert_cmpuint(place->start, >=, used);
        used = place->start + place->room;
        if (layout->alignment)
            g_assert_cmpuint((layout->aligns_end ? used : place->start) % layout->alignment, ==, 0);
        if (layout->bank_size)
            g_assert_cmpuint(place->start / layout->bank_size, ==, (used - 1) / layout->bank_size);
    }
    g_assert_cmpuint(used, <=, MIN(memory->used, layout->size));
    g_assert_cmpuint(kiln_value_size(memory->bytes), ==, memory->used);
}

/* On every chip, no two samples overlap, and none loses a frame without that being reported. */
static void test_every_layout(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    kiln_auto(KilnSong) samples = test_song_new(0xC0);

    for (uint8_t codec = 0; codec <= (uint8_t)KILN_CODEC_16_BIT; codec++) {
        const int32_t frames = g_rand_int_range(dice, 1, codec % 8 == 1 ? 70000 : 300);
        const int32_t end = g_rand_int_range(dice, 0, frames + 1);
        KilnSample *sample = add_sample(samples, (uint32_t)frames, end / 2, end);

        if (kiln_codec_size(codec, 1) > 0) {
            KILN_TAKE(&sample->data, kiln_sample_encode(sample, codec));
            sample->codec = codec;
        }
    }
    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        kiln_auto(KilnSong) song = test_song_new(kiln_chip_info_at(i)->id);
        KilnMemoryLayout layouts[KILN_SAMPLE_BANKS];

        KILN_TAKE(&song->samples, KILN_REF(samples->samples));
        g_test_message("chip %02X", kiln_chip_info_at(i)->id);

        const uint32_t count = kiln_memory_layouts(song->chips[0], layouts);
        kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
        const KilnMemory *const *memories = score->memories[0];

        for (uint32_t index = 0; index < count; index++)
            check_places(&layouts[index], memories[index], song);
    }
}

/* Noise that fades out, or else loops. */
static void add_noise(KilnSong *song, GRand *dice, uint32_t frames, uint8_t codec, bool fades)
{
    KilnSample *sample = add_sample(song, frames, fades ? -1 : 3, fades ? -1 : (int32_t)frames);
    uint8_t *levels = kiln_value_new(frames, 0);

    for (uint32_t i = 0; i < frames; i++)
        levels[i] = (uint8_t)(g_rand_int_range(dice, -60, 60) >> (fades ? 6 * i / frames : 0));
    KILN_TAKE(&sample->data, levels);
    KILN_TAKE(&sample->data, kiln_sample_encode(sample, codec));
    sample->codec = codec;
}

/* What follows a sample's own bytes is coded from the state in which they leave a decoder. */
static void check_state(const KilnSample *sample, const int16_t *pcm)
{
    const KilnAdpcmCoding *coding =
        sample->codec == KILN_CODEC_ADPCM_A ? &kiln_adpcm_a : &kiln_adpcm_b;
    const KilnAdpcm found = kiln_adpcm_state_after(coding, sample->data, pcm, sample->frames);
    KilnAdpcm state = { 0 };

    for (size_t i = 0; i < sample->frames; i++)
        coding->step(&state, kiln_nibble(sample->data, i));
    g_assert_cmpint(found.level, ==, state.level);
    g_assert_cmpint(found.step, ==, state.step);
}

/* The YM2610's samples are coded side by side, and must come out as each would alone. */
static void test_adpcm(void)
{
    static const uint8_t codecs[] = { KILN_CODEC_8_BIT, KILN_CODEC_ADPCM_A, KILN_CODEC_ADPCM_B };
    static const uint32_t lengths[] = { 7, 5000, 1024, 9001, 5000 };
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    kiln_auto(KilnSong) song = test_song_new(0x9E);

    for (size_t i = 0; i < G_N_ELEMENTS(lengths) * G_N_ELEMENTS(codecs); i++)
        add_noise(song, dice, lengths[i % G_N_ELEMENTS(lengths)], codecs[i % G_N_ELEMENTS(codecs)],
                  i % 2);

    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);

    for (size_t index = 0; index < 2; index++) {
        const KilnMemory *memory = ((const KilnMemory *const *)score->memories[0])[index];

        g_assert_cmpuint(memory->count, ==, 15);
        for (uint32_t i = 0; i < memory->count; i++) {
            const KilnSamplePlace *place = &memory->places[i];
            g_autofree uint8_t *alone = g_malloc0(place->room);

            kiln_memory_store(song->samples[i], place, alone);
            if (song->samples[i]->codec == place->codec)
                check_state(song->samples[i], score->frames[i]->wide);
            g_assert_false(kiln_bytes_differ(
                memory->bytes + place->start, alone,
                song->samples[i]->codec == place->codec ? place->size : place->room));
        }
    }
}

static void test_codings(void)
{
    kiln_auto(KilnSong) song = test_song_new(0xE0);
    KilnSample *sample = add_sample(song, 100, -1, -1);
    KilnMemoryUse uses[KILN_SAMPLE_BANKS];

    g_assert_cmpuint(kiln_chip_memory_use(song, 0, uses), ==, 2);
    g_assert_cmpstr(uses[1].name, ==, "ADPCM");
    g_assert_cmpuint(uses[1].used, ==, 0x10000 + 51);
    g_assert_cmpuint(kiln_channel_sample_codec(song->chips[0], 15, sample), ==, KILN_CODEC_8_BIT);
    g_assert_cmpuint(kiln_channel_sample_codec(song->chips[0], 16, sample), ==, KILN_CODEC_QSOUND);

    kiln_auto(const KilnChip) ymz = kiln_chip_new(kiln_chip_info_find(0xB8));

    g_assert_cmpuint(kiln_channel_sample_codec(ymz, 0, sample), ==, KILN_CODEC_8_BIT);
    sample->codec = KILN_CODEC_VOX;
    g_assert_cmpuint(kiln_channel_sample_codec(ymz, 0, sample), ==, KILN_CODEC_16_BIT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sample-memory/causes", test_causes);
    g_test_add_func("/sample-memory/chips-concerned", test_only_the_chips_concerned);
    g_test_add_func("/sample-memory/every-layout", test_every_layout);
    g_test_add_func("/sample-memory/codings", test_codings);
    g_test_add_func("/sample-memory/adpcm", test_adpcm);
    return g_test_run();
}
