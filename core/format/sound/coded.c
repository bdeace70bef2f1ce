/* Files that hold a sample's data and next to nothing else: BRR, DMC and raw. */
#include "core/format/sound/sound.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/format/furnace/lone.h"
#include "core/format/writer.h"
#include "core/song/sample-codec.h"
#include "core/song/sample-pcm.h"

#include <string.h>

enum {
    BRR_BLOCK = 9,
    BRR_FRAMES = 16,
    BRR_LOOP_HEADER = 2,
    BRR_END = 1,
    BRR_LOOPS = 2,
    DMC_RATE = 33144, /* the NES's fastest */
    DPCM_SILENCE = 0xAA,
    USUAL_RATE = 32000,
};

#define F(member) KILN_FIELD(KilnRawLayout, member)
static const KilnField layout_fields[] = {
    { "depth", N_("Encoding"), F(codec), .max = KILN_CODEC_16_BIT, .initial = KILN_CODEC_8_BIT,
      .choices = kiln_codec_choices },
    { "rate", N_("Rate"), F(rate), .min = KILN_MIN_SAMPLE_RATE, .max = KILN_MAX_SAMPLE_RATE,
      .initial = USUAL_RATE },
    { "channels", N_("Channels"), F(channels), .min = 1, .max = 8, .initial = 1,
      .hint = N_("For 8-bit and 16-bit PCM") },
    { "unsigned", N_("Unsigned"), F(is_unsigned), .max = 1,
      .hint = N_("For 8-bit and 16-bit PCM") },
    { "big_endian", N_("High byte first"), F(big_endian), .max = 1 },
};

KilnFields kiln_raw_layout_fields(void)
{
    return (KilnFields)KILN_TABLE(layout_fields);
}

static KilnSample *sample_of(const uint8_t *data, size_t size, uint8_t codec, uint32_t rate,
                             GError **error)
{
    const uint32_t frames = kiln_codec_frames(codec, size);

    if (frames == 0)
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_DAMAGED, _("The file holds no sound"));
    if (frames == 0 || !kiln_sample_check_length(frames, error))
        return NULL;

    const size_t needed = (size_t)kiln_codec_size(codec, frames);
    KilnSample *sample = kiln_sample_new();

    sample->data =
        memcpy(memset(kiln_value_new(needed, 0), DPCM_SILENCE, needed), data, MIN(size, needed));
    sample->frames = frames;
    sample->codec = codec;
    sample->c4_rate = sample->legacy_rate = rate;
    return sample;
}

static void mix_channels(KilnSample *sample, const KilnRawLayout *layout)
{
    const bool swapped = layout->big_endian && sample->codec == KILN_CODEC_16_BIT;
    const uint32_t count = sample->frames / (uint32_t)layout->channels;
    g_autofree int16_t *frames = kiln_sample_decode(sample);
    const int16_t *next = frames;

    for (uint32_t i = 0; i < count; i++) {
        int32_t sum = 0;

        for (int32_t channel = 0; channel < layout->channels; channel++, next++) {
            const uint16_t word = swapped ? GUINT16_SWAP_LE_BE((uint16_t)*next) : (uint16_t)*next;

            sum += (int16_t)(word ^ (layout->is_unsigned ? 0x8000 : 0));
        }
        frames[i] = (int16_t)(sum / layout->channels);
    }
    kiln_sample_set_frames(sample, frames, count);
}

const KilnSample *kiln_sample_reinterpret(const KilnSample *sample, const KilnRawLayout *layout,
                                          GError **error)
{
    KilnSample *result = sample_of(sample->data, kiln_value_size(sample->data),
                                   (uint8_t)layout->codec, (uint32_t)layout->rate, error);

    if (!result)
        return NULL;
    KILN_TAKE(&result->name, KILN_REF(sample->name));
    if (result->codec == KILN_CODEC_8_BIT || result->codec == KILN_CODEC_16_BIT)
        mix_channels(result, layout);
    return result;
}

static bool read_raw(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    return kiln_sound_found(loaded, sample_of(data, size, KILN_CODEC_8_BIT, USUAL_RATE, error));
}

static bool read_dmc(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    return kiln_sound_found(loaded, sample_of(data, size, KILN_CODEC_DPCM, DMC_RATE, error));
}

/* Two bytes before the blocks may give the place of the one that the loop goes back to. */
static bool read_brr(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    const size_t header = size % BRR_BLOCK;

    if (header != 0 && header != BRR_LOOP_HEADER) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_DAMAGED,
                            _("A BRR file is made of blocks of 9 bytes, but this one is not"));
        return false;
    }

    KilnSample *sample = sample_of(data + header, size - header, KILN_CODEC_BRR, USUAL_RATE, error);

    if (sample && data[size - BRR_BLOCK] & BRR_LOOPS)
        kiln_sample_set_loop(
            sample, header ? (int64_t)(data[0] | data[1] << 8) / BRR_BLOCK * BRR_FRAMES : 0,
            sample->frames);
    return kiln_sound_found(loaded, sample);
}

static void put_data(GByteArray *out, const KilnSample *sample, uint8_t codec)
{
    kiln_auto(const uint8_t) data = kiln_sample_encode(sample, codec);

    kiln_put_bytes(out, data, kiln_value_size(data));
}

static void put_brr(GByteArray *out, const KilnSample *sample)
{
    const bool loops = kiln_sample_loops(sample);

    if (loops)
        kiln_put_u16(out, (int64_t)sample->loop_start / BRR_FRAMES * BRR_BLOCK);
    put_data(out, sample, KILN_CODEC_BRR);
    if (sample->frames == 0)
        return;

    uint8_t *last = &out->data[out->len - BRR_BLOCK];

    *last = (uint8_t)((*last & ~BRR_LOOPS) | BRR_END | (loops ? BRR_LOOPS : 0));
}

static GBytes *write_coded(const KilnFormat *format, const KilnSong *song, GPtrArray *losses,
                           GError **error)
{
    kiln_auto(const KilnSong) lone = kiln_fur_first_sample(song, losses, error);
    g_autoptr(GByteArray) out = g_byte_array_new();

    if (!lone)
        return NULL;

    const KilnSample *sample = lone->samples[0];

    if (format == &kiln_format_brr)
        put_brr(out, sample);
    else
        put_data(out, sample, format == &kiln_format_dmc ? KILN_CODEC_DPCM : sample->codec);
    return kiln_sound_finish(format, sample, out, losses, error);
}

static GBytes *write_brr(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_coded(&kiln_format_brr, song, losses, error);
}

static GBytes *write_dmc(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_coded(&kiln_format_dmc, song, losses, error);
}

static GBytes *write_raw(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_coded(&kiln_format_raw, song, losses, error);
}

const KilnFormat kiln_format_brr = {
    "brr", N_("SNES sample"), "brr", KILN_CONTENT_SAMPLE, NULL, read_brr, write_brr,
};
const KilnFormat kiln_format_dmc = {
    "dmc", N_("NES sample"), "dmc", KILN_CONTENT_SAMPLE, NULL, read_dmc, write_dmc,
};
const KilnFormat kiln_format_raw = {
    "raw", N_("Raw sample data"), "raw", KILN_CONTENT_SAMPLE, NULL, read_raw, write_raw,
};
