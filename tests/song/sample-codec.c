#include "core/song/sample-codec.h"
#include "tests/support/files.h"

#include <math.h>

static KilnSample *sample_of(uint8_t codec, uint32_t frames, const void *data, size_t size)
{
    KilnSample *sample = kiln_sample_new();

    sample->codec = codec;
    sample->frames = frames;
    sample->data = kiln_bytes_new(data, size);
    return sample;
}

/* The levels are worked out from each coding's definition. */
static void test_decoding(void)
{
    static const struct {
        uint8_t codec, size, data[9];
        int16_t pcm[4];
    } cases[] = {
        { KILN_CODEC_1_BIT, 1, { 0x05 }, { 32767, -32767, 32767, -32767 } },
        { KILN_CODEC_DPCM, 1, { 0x03 }, { 512, 1024, 512, 0 } },
        { KILN_CODEC_YMZ, 2, { 0x70, 0x80 }, { 238, 276, 242, 272 } },
        { KILN_CODEC_QSOUND, 2, { 0x70, 0x81 }, { 75, 63, -115, -40 } },
        { KILN_CODEC_ADPCM_A, 2, { 0x70, 0x80 }, { 480, 544, 480, 528 } },
        { KILN_CODEC_ADPCM_B, 2, { 0x70, 0x80 }, { 238, 275, 242, 271 } },
        { KILN_CODEC_K053260, 2, { 0x77, 0x8F }, { 16384, -32768, 32512, -256 } },
        { KILN_CODEC_8_BIT, 4, { 0, 1, 0x7F, 0x80 }, { 0, 256, 32512, -32768 } },
        { KILN_CODEC_BRR, 9, { 0x84, 0x10, 0xF0 }, { 256, 240, -32, -30 } },
        { KILN_CODEC_VOX, 2, { 0x70, 0x80 }, { 480, 544, 496, 544 } },
        { KILN_CODEC_MU_LAW, 4, { 0xFF, 0x80, 0x00, 0xEF }, { 128, 31744, -31744, 256 } },
        { KILN_CODEC_C219, 4, { 16, 48, 127, 0x81 }, { 512, 4096, 31232, -32 } },
        { KILN_CODEC_IMA, 6, { 100, 0, 0, 0, 0x07, 0x08 }, { 100, 111, 113, 112 } },
        { KILN_CODEC_12_BIT,
          6,
          { 0x12, 0x36, 0x45, 0xFF, 0xF0, 0x80 },
          { 0x1230, 0x4560, -16, -32768 } },
        { KILN_CODEC_4_BIT, 2, { 0x0F, 0x87 }, { -32768, 32767, 2184, -2185 } },
        { KILN_CODEC_16_BIT, 8, { 1, 2, 0xFF, 0xFF }, { 0x201, -1, 0, 0 } },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(KilnSample) sample = sample_of(cases[i].codec, 4, cases[i].data, cases[i].size);
        g_autofree int16_t *pcm = kiln_sample_decode(sample);

        g_test_message("Coding %u", cases[i].codec);
        g_assert_cmpint(kiln_codec_size(cases[i].codec, 4), ==, cases[i].size);
        for (size_t frame = 0; frame < 4; frame++)
            g_assert_cmpint(pcm[frame], ==, cases[i].pcm[frame]);

        sample->frames = 100;

        g_autofree int16_t *padded = kiln_sample_decode(sample);

        g_assert_cmpint(padded[3], ==, pcm[3]);
        g_assert_cmpint(padded[99], ==, 0);
    }
    g_assert_cmpint(kiln_codec_size(2, 4), ==, -1);
    g_assert_cmpint(kiln_codec_size(17, 4), ==, -1);
}

static void test_dpcm(void)
{
    static const int8_t step[12] = { 127, 127, 127, 127, -128, -128, -128, -128 };
    kiln_auto(const KilnSample) sample = sample_of(KILN_CODEC_8_BIT, 12, step, sizeof step);
    kiln_auto(const uint8_t) dpcm = kiln_sample_encode(sample, KILN_CODEC_DPCM);
    kiln_auto(const KilnSample) coded = sample_of(KILN_CODEC_DPCM, 12, dpcm, 17);
    kiln_auto(const uint8_t) same = kiln_sample_encode(coded, KILN_CODEC_DPCM);

    g_assert_cmpuint(kiln_value_size(dpcm), ==, 17);
    test_assert_bytes(dpcm, 3, "\x0F\xA5\xAA", 3);
    g_assert_true(same == coded->data);
    g_assert_cmpint(kiln_codec_size(KILN_CODEC_DPCM, 0), ==, 1);
    g_assert_cmpint(kiln_codec_size(KILN_CODEC_DPCM, 136), ==, 17);
    g_assert_cmpint(kiln_codec_size(KILN_CODEC_DPCM, 137), ==, 33);
}

/* Each coding keeps a tone at least as far above its noise as its width allows. */
static void test_round_trips(void)
{
    enum { FRAMES = 4001, SETTLED = 400 };
    static const struct {
        uint8_t codec;
        double decibels, gain;
    } cases[] = {
        { KILN_CODEC_1_BIT, 6, 1.3 },  { KILN_CODEC_DPCM, 25, 1 },    { KILN_CODEC_YMZ, 45, 1 },
        { KILN_CODEC_QSOUND, 45, 1 },  { KILN_CODEC_ADPCM_A, 45, 1 }, { KILN_CODEC_ADPCM_B, 45, 1 },
        { KILN_CODEC_K053260, 45, 1 }, { KILN_CODEC_8_BIT, 43, 1 },   { KILN_CODEC_BRR, 55, 0.875 },
        { KILN_CODEC_VOX, 45, 1 },     { KILN_CODEC_MU_LAW, 30, 1 },  { KILN_CODEC_C219, 30, 1 },
        { KILN_CODEC_IMA, 45, 1 },     { KILN_CODEC_12_BIT, 67, 1 },  { KILN_CODEC_4_BIT, 24, 1 },
        { KILN_CODEC_16_BIT, 200, 1 },
    };
    int16_t tone[FRAMES];

    for (size_t i = 0; i < FRAMES; i++)
        tone[i] = (int16_t)(INT16_MAX * sin((double)i / 80));

    kiln_auto(const KilnSample) sample = sample_of(KILN_CODEC_16_BIT, FRAMES, tone, sizeof tone);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(const uint8_t) data = kiln_sample_encode(sample, cases[i].codec);
        kiln_auto(const KilnSample) coded =
            sample_of(cases[i].codec, FRAMES, data, kiln_value_size(data));
        g_autofree int16_t *pcm = kiln_sample_decode(coded);
        double signal = 0, noise = 1e-12;

        for (size_t frame = SETTLED; frame < FRAMES; frame++) {
            signal += pow(tone[frame] * cases[i].gain, 2);
            noise += pow(tone[frame] * cases[i].gain - pcm[frame], 2);
        }
        g_test_message("Coding %u: %.1f dB", cases[i].codec, 10 * log10(signal / noise));
        g_assert_cmpint((int64_t)kiln_value_size(data), ==,
                        kiln_codec_size(cases[i].codec, FRAMES));
        g_assert_cmpfloat(10 * log10(signal / noise), >, cases[i].decibels);
    }
    g_assert_null(kiln_sample_encode(sample, 2));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sample-codec/decoding", test_decoding);
    g_test_add_func("/sample-codec/dpcm", test_dpcm);
    g_test_add_func("/sample-codec/round-trips", test_round_trips);
    return g_test_run();
}
