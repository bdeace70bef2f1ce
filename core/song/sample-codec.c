#include "core/song/sample-codec.h"

#include "core/dsp/brr.h"
#include "core/dsp/codecs.h"
#include "core/dsp/noise.h"

#include <string.h>

/* A coding stores `frames` at a time in `bits`, after a header. */
static const struct {
    KilnDecoder *decode;
    KilnEncoder *encode;
    uint8_t frames, bits, header;
} codecs[] = {
    [KILN_CODEC_1_BIT] = { kiln_decode_1_bit, kiln_encode_1_bit, 1, 1, 0 },
    [KILN_CODEC_DPCM] = { kiln_decode_dpcm, kiln_encode_dpcm, 1, 1, 0 },
    [KILN_CODEC_YMZ] = { kiln_decode_ymz, kiln_encode_ymz, 1, 4, 0 },
    [KILN_CODEC_QSOUND] = { kiln_decode_qsound, kiln_encode_qsound, 1, 4, 0 },
    [KILN_CODEC_ADPCM_A] = { kiln_decode_adpcm_a, kiln_encode_adpcm_a, 1, 4, 0 },
    [KILN_CODEC_ADPCM_B] = { kiln_decode_adpcm_b, kiln_encode_adpcm_b, 1, 4, 0 },
    [KILN_CODEC_K053260] = { kiln_decode_k053260, kiln_encode_k053260, 1, 4, 0 },
    [KILN_CODEC_8_BIT] = { kiln_decode_8_bit, kiln_encode_8_bit, 1, 8, 0 },
    [KILN_CODEC_BRR] = { kiln_decode_brr, kiln_encode_brr, 16, 72, 0 },
    [KILN_CODEC_VOX] = { kiln_decode_vox, kiln_encode_vox, 1, 4, 0 },
    [KILN_CODEC_MU_LAW] = { kiln_decode_mu_law, kiln_encode_mu_law, 1, 8, 0 },
    [KILN_CODEC_C219] = { kiln_decode_c219, kiln_encode_c219, 1, 8, 0 },
    [KILN_CODEC_IMA] = { kiln_decode_ima, kiln_encode_ima, 1, 4, 4 },
    [KILN_CODEC_12_BIT] = { kiln_decode_12_bit, kiln_encode_12_bit, 1, 12, 0 },
    [KILN_CODEC_4_BIT] = { kiln_decode_4_bit, kiln_encode_4_bit, 1, 4, 0 },
    [KILN_CODEC_16_BIT] = { kiln_decode_16_bit, kiln_encode_16_bit, 1, 16, 0 },
};

/* The NES plays 1 byte more than a multiple of 16. Steps up and down in turn fill the rest. */
enum { DPCM_UNIT = 16, DPCM_SILENCE = 0xAA };

static int64_t divide_up(int64_t value, int64_t divisor)
{
    return (value + divisor - 1) / divisor;
}

int64_t kiln_codec_size(uint8_t codec, uint32_t frames)
{
    if (codec >= G_N_ELEMENTS(codecs) || !codecs[codec].decode)
        return -1;
    if (codec == KILN_CODEC_DPCM)
        return 1 + DPCM_UNIT * divide_up(((int64_t)frames - 1) / 8, DPCM_UNIT);
    return codecs[codec].header +
           divide_up(divide_up(frames, codecs[codec].frames) * codecs[codec].bits, 8);
}

uint32_t kiln_codec_frames(uint8_t codec, size_t size)
{
    if (kiln_codec_size(codec, 0) < 0 || size <= codecs[codec].header)
        return 0;

    const size_t groups = (size - codecs[codec].header) * 8 / codecs[codec].bits;

    return (uint32_t)MIN(groups * codecs[codec].frames, UINT32_MAX);
}

int16_t *kiln_sample_decode(const KilnSample *sample)
{
    int16_t *pcm = g_new0(int16_t, MAX(sample->frames, 1));
    const size_t frames =
        MIN(sample->frames, kiln_codec_frames(sample->codec, kiln_value_size(sample->data)));

    if (frames > 0)
        codecs[sample->codec].decode(sample->data, frames, pcm);
    if (sample->codec == KILN_CODEC_BRR && sample->brr_emphasis)
        kiln_brr_soften(pcm, frames);
    return pcm;
}

static void dither(int16_t *pcm, uint32_t frames)
{
    uint32_t seed = 1;

    for (uint32_t i = 0; i < frames; i++) {
        const int32_t level = pcm[i] + (int32_t)(kiln_noise_next(&seed) >> 24);

        pcm[i] = (int16_t)MIN(level, INT16_MAX);
    }
}

void kiln_sample_encode_frames(const KilnSample *sample, uint8_t codec, int16_t *pcm,
                               uint32_t frames, uint8_t *data)
{
    memset(data, codec == KILN_CODEC_DPCM ? DPCM_SILENCE : 0,
           (size_t)kiln_codec_size(codec, frames));
    if (codec == KILN_CODEC_8_BIT && sample->dither && sample->codec != codec)
        dither(pcm, frames);
    if (codec == KILN_CODEC_BRR) {
        kiln_brr_prepare(pcm, frames, sample->brr_emphasis, false);
        kiln_brr_encode(pcm, frames, data, (KilnBrrStyle){ sample->brr_no_filter });
    } else {
        codecs[codec].encode(pcm, frames, data);
    }
}

const uint8_t *kiln_sample_encode(const KilnSample *sample, uint8_t codec)
{
    const int64_t size = kiln_codec_size(codec, sample->frames);

    if (size <= 0)
        return NULL;
    if (sample->codec == codec && kiln_value_size(sample->data) == (size_t)size)
        return KILN_REF(sample->data);

    g_autofree int16_t *pcm = kiln_sample_decode(sample);
    uint8_t *data = kiln_value_new((size_t)size, 0);

    kiln_sample_encode_frames(sample, codec, pcm, sample->frames, data);
    return data;
}
