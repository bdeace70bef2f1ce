#include "core/song/sample-pcm.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/sample-codec.h"

const KilnChoice kiln_codec_choices[] = {
    { KILN_CODEC_16_BIT, N_("16-bit PCM") },
    { KILN_CODEC_12_BIT, N_("12-bit PCM") },
    { KILN_CODEC_8_BIT, N_("8-bit PCM") },
    { KILN_CODEC_4_BIT, N_("4-bit PCM") },
    { KILN_CODEC_1_BIT, N_("1-bit PCM") },
    { KILN_CODEC_DPCM, "DPCM" },
    { KILN_CODEC_BRR, "BRR" },
    { KILN_CODEC_ADPCM_A, "ADPCM-A" },
    { KILN_CODEC_ADPCM_B, "ADPCM-B" },
    { KILN_CODEC_YMZ, "YMZ ADPCM" },
    { KILN_CODEC_QSOUND, "QSound ADPCM" },
    { KILN_CODEC_K053260, "K053260 ADPCM" },
    { KILN_CODEC_VOX, "VOX ADPCM" },
    { KILN_CODEC_IMA, "IMA ADPCM" },
    { KILN_CODEC_MU_LAW, "µ-law" },
    { KILN_CODEC_C219, "C219" },
    { 0 },
};

const char *kiln_codec_label(uint8_t codec)
{
    const KilnChoice *choice = kiln_codec_choices;

    while (choice[1].label && choice->value != codec)
        choice++;
    return _(choice->label);
}

const int16_t *kiln_sample_frames(const KilnSample *sample)
{
    const size_t size = sample->frames * sizeof(int16_t);

    if (sample->codec == KILN_CODEC_16_BIT && G_BYTE_ORDER == G_LITTLE_ENDIAN &&
        kiln_value_size(sample->data) == size)
        return kiln_value_ref(sample->data);

    g_autofree int16_t *decoded = kiln_sample_decode(sample);

    return (const void *)kiln_bytes_new(decoded, size);
}

bool kiln_samples_decode_alike(const KilnSample *a, const KilnSample *b)
{
    return a->data == b->data && a->frames == b->frames && a->codec == b->codec &&
           a->brr_emphasis == b->brr_emphasis;
}

KilnSample *kiln_sample_draft(const KilnSample *sample)
{
    const KilnSample *draft = KILN_REF(sample);

    return KILN_OWN(&draft);
}

void kiln_sample_set_frames(KilnSample *draft, const int16_t *frames, uint32_t count)
{
    const bool narrow = draft->codec == KILN_CODEC_8_BIT;
    uint8_t *data = count ? kiln_value_new((narrow ? 1 : 2) * (size_t)count, 0) : NULL;

    for (size_t i = 0; narrow && i < count; i++)
        data[i] = (uint8_t)MIN((frames[i] + 128) >> 8, INT8_MAX);
    for (size_t i = 0; !narrow && i < count; i++) {
        data[2 * i] = (uint8_t)frames[i];
        data[2 * i + 1] = (uint8_t)(frames[i] >> 8);
    }
    KILN_TAKE(&draft->data, data);
    draft->frames = count;
    draft->codec = narrow ? KILN_CODEC_8_BIT : KILN_CODEC_16_BIT;
}

void kiln_sample_set_loop(KilnSample *draft, int64_t start, int64_t end)
{
    end = MIN(end, draft->frames);
    draft->loop_start = start >= 0 && start < end ? (int32_t)start : -1;
    draft->loop_end = draft->loop_start < 0 ? -1 : (int32_t)end;
}

bool kiln_sample_check_length(int64_t frames, GError **error)
{
    if (frames > KILN_MAX_SAMPLE_FRAMES)
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("The sound is longer than %d frames"),
                    KILN_MAX_SAMPLE_FRAMES);
    return frames <= KILN_MAX_SAMPLE_FRAMES;
}
