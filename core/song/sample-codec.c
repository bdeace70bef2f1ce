#include "core/song/sample-codec.h"

#include "core/dsp/codecs.h"

#include <string.h>

/* A coding stores `frames` at a time in `bits`, after a header. */
static const struct {
    KilnDecoder *decode;
    uint8_t frames, bits, header;
} codecs[] = {
    [KILN_CODEC_1_BIT] = { kiln_decode_1_bit, 1, 1, 0 },
    [KILN_CODEC_DPCM] = { kiln_decode_dpcm, 1, 1, 0 },
    [KILN_CODEC_YMZ] = { kiln_decode_ymz, 1, 4, 0 },
    [KILN_CODEC_QSOUND] = { kiln_decode_qsound, 1, 4, 0 },
    [KILN_CODEC_ADPCM_A] = { kiln_decode_adpcm_a, 1, 4, 0 },
    [KILN_CODEC_ADPCM_B] = { kiln_decode_adpcm_b, 1, 4, 0 },
    [KILN_CODEC_K053260] = { kiln_decode_k053260, 1, 4, 0 },
    [KILN_CODEC_8_BIT] = { kiln_decode_8_bit, 1, 8, 0 },
    [KILN_CODEC_BRR] = { kiln_decode_brr, 16, 72, 0 },
    [KILN_CODEC_VOX] = { kiln_decode_vox, 1, 4, 0 },
    [KILN_CODEC_MU_LAW] = { kiln_decode_mu_law, 1, 8, 0 },
    [KILN_CODEC_C219] = { kiln_decode_c219, 1, 8, 0 },
    [KILN_CODEC_IMA] = { kiln_decode_ima, 1, 4, 4 },
    [KILN_CODEC_12_BIT] = { kiln_decode_12_bit, 1, 12, 0 },
    [KILN_CODEC_4_BIT] = { kiln_decode_4_bit, 1, 4, 0 },
    [KILN_CODEC_16_BIT] = { kiln_decode_16_bit, 1, 16, 0 },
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

/* The frames that the sample's data is long enough for. */
static size_t frames_present(const KilnSample *sample)
{
    const size_t size = kiln_value_size(sample->data);

    if (kiln_codec_size(sample->codec, 0) < 0 || size <= codecs[sample->codec].header)
        return 0;

    const size_t groups = (size - codecs[sample->codec].header) * 8 / codecs[sample->codec].bits;

    return MIN(sample->frames, groups * codecs[sample->codec].frames);
}

int16_t *kiln_sample_decode(const KilnSample *sample)
{
    int16_t *pcm = g_new0(int16_t, MAX(sample->frames, 1));
    const size_t frames = frames_present(sample);

    if (frames > 0)
        codecs[sample->codec].decode(sample->data, frames, pcm);
    if (sample->codec == KILN_CODEC_BRR && sample->brr_emphasis)
        kiln_soften_brr(pcm, frames);
    return pcm;
}

const uint8_t *kiln_sample_to_dpcm(const KilnSample *sample)
{
    const size_t size = (size_t)kiln_codec_size(KILN_CODEC_DPCM, sample->frames);

    if (sample->codec == KILN_CODEC_DPCM && kiln_value_size(sample->data) == size)
        return KILN_REF(sample->data);

    int16_t *pcm = kiln_sample_decode(sample);
    uint8_t *data = memset(kiln_value_new(size, 0), DPCM_SILENCE, size);

    kiln_encode_dpcm(pcm, sample->frames, data);
    g_free(pcm);
    return data;
}
