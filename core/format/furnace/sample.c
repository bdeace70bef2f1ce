/* SMP2 blocks, and the SMPL blocks that came before them. */
#include "core/format/furnace/blocks.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/sample-codec.h"

enum {
    SINCE_LOOP = 19,
    SINCE_C4_RATE = 38,
    SINCE_OWN_CODEC = 58,
    SINCE_SMP2 = 102,
    SINCE_LOOP_MODE = 123,
    SINCE_EMPHASIS = 129,
    SINCE_DITHER = 159,
    SINCE_NO_FILTER = 213,
};

enum { EARLY_C4_RATE = 8363, UNITY_VOLUME = 50, UNITY_PITCH = 5 };

/* The speeds that an early sample's pitch stands for. Their rounding decides which frames repeat.
 */
static const double early_speeds[] = {
    0.1666666666, 0.2, 0.25, 0.333333333, 0.5, 1, 2, 3, 4, 5, 6
};

static void read_data(KilnReader *in, KilnSample *sample)
{
    const int64_t size = kiln_codec_size(sample->codec, sample->frames);

    if (size < 0) {
        kiln_reader_fail(in, _("there is no sample depth %u"), sample->codec);
        return;
    }

    const uint8_t *data = kiln_read_bytes(in, (size_t)size);

    if (data)
        sample->data = kiln_bytes_new(data, (size_t)size);
}

/* Early samples are 16-bit words whatever their depth, with a volume and a pitch still to apply. */
static void read_early_data(KilnReader *in, KilnSample *sample, int32_t volume, uint32_t pitch)
{
    const double speed = early_speeds[kiln_reader_check(in, _("the pitch"), pitch, 0,
                                                        G_N_ELEMENTS(early_speeds) - 1)];
    const uint32_t length = sample->frames;
    const uint8_t *words = kiln_read_bytes(in, 2 * (size_t)length);
    const bool narrow = sample->codec == KILN_CODEC_8_BIT;
    const size_t width = narrow ? 1 : 2;
    const float gain = (float)volume / UNITY_VOLUME, top = narrow ? INT8_MAX : INT16_MAX;
    double position = 0;

    if (!words || !kiln_reader_spend(in, width * (size_t)(length / speed)))
        return;
    sample->codec = narrow ? KILN_CODEC_8_BIT : KILN_CODEC_16_BIT;
    sample->frames = (uint32_t)(length / speed);

    g_autoptr(GByteArray) data = g_byte_array_new();

    for (uint32_t frame = 0; frame < sample->frames; frame++) {
        const uint8_t *word = words + 2 * (size_t)position;
        const float level =
            position < length
                ? (float)((int16_t)(word[0] | word[1] << 8) - (narrow ? 128 : 0)) * gain
                : 0;

        kiln_put_number(data, width, (int32_t)CLAMP(level, -top - 1, top));
        position = MIN(position + speed, length);
    }
    sample->data = kiln_bytes_new(data->data, data->len);
}

static void read_smpl(KilnReader *in, uint32_t version, KilnSample *sample)
{
    const int32_t volume = kiln_read_signed(in, 2);
    const uint32_t pitch = kiln_read_u16(in);

    sample->codec = (uint8_t)kiln_read_u16(in); /* the high byte is spare */

    const uint32_t c4_rate = kiln_read_u16(in);
    const int32_t loop_start = kiln_read_signed(in, 4);

    sample->c4_rate = version >= SINCE_C4_RATE ? c4_rate : EARLY_C4_RATE;
    sample->loop_start = version >= SINCE_LOOP ? loop_start : -1;
    sample->loop_end = (int32_t)sample->frames;
    if (version >= SINCE_OWN_CODEC)
        read_data(in, sample);
    else
        read_early_data(in, sample, volume, pitch);
}

static void read_smp2(KilnReader *in, uint32_t version, KilnSample *sample)
{
    sample->c4_rate = kiln_read_u32(in);
    sample->codec = kiln_read_u8(in);

    const uint8_t loop_mode = kiln_read_u8(in), emphasis = kiln_read_u8(in),
                  flags = kiln_read_u8(in);

    if (version >= SINCE_LOOP_MODE)
        sample->loop_mode = loop_mode;
    if (version >= SINCE_EMPHASIS)
        sample->brr_emphasis = emphasis != 0;
    sample->dither = version >= SINCE_DITHER && flags & 1;
    sample->brr_no_filter = version >= SINCE_NO_FILTER && flags & 2;
    sample->loop_start = kiln_read_signed(in, 4);
    sample->loop_end = kiln_read_signed(in, 4);
    for (size_t bank = 0; bank < KILN_SAMPLE_BANKS; bank++)
        sample->presence[bank] = kiln_read_u32(in);
    read_data(in, sample);
}

static KilnSample *read_sample(KilnReader *in, uint32_t version)
{
    KilnSample *sample = kiln_sample_new();
    const bool old = kiln_read_tag(in, "SMPL");

    if (old)
        kiln_read_u32(in);
    else
        kiln_fur_open_block(in, "SMP2");
    kiln_fur_read_text(in, &sample->name);
    sample->frames =
        kiln_reader_check(in, _("the length"), kiln_read_u32(in), 0, KILN_MAX_FILE_SIZE / 2);
    sample->legacy_rate = kiln_read_u32(in);
    sample->brr_emphasis = true;
    (old ? read_smpl : read_smp2)(in, version, sample);

    if (sample->loop_start < 0 || sample->loop_end < 0)
        sample->loop_start = sample->loop_end = -1;
    else if (!kiln_sample_loops(sample))
        sample->loop_end = (int32_t)sample->frames;
    return sample;
}

void kiln_fur_read_samples(KilnReader *in, uint32_t version, KilnFurOffsets offsets, KilnSong *song)
{
    kiln_list_resize(&song->samples, offsets.count);
    for (uint32_t i = 0; i < offsets.count && !in->error; i++) {
        kiln_reader_enter(in, _("sample %02X"), i);
        kiln_reader_seek(in, kiln_fur_offset(offsets, i));
        kiln_list_set(&song->samples, i, read_sample(in, version));
    }
}

bool kiln_fur_check_samples(const KilnSong *song, uint32_t version, GError **error)
{
    uint64_t size = 0;

    for (uint32_t i = 0; i < MIN(kiln_count(song->samples), kiln_fur_max_assets(version)); i++)
        size += version < SINCE_SMP2 ? song->samples[i]->frames * sizeof(int16_t)
                                     : kiln_value_size(song->samples[i]->data);
    if (size > KILN_MAX_FILE_SIZE)
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT,
                            _("The samples would make the file larger than 1 GiB"));
    return size <= KILN_MAX_FILE_SIZE;
}

static void write_data(GByteArray *out, const KilnSample *sample)
{
    const size_t size = (size_t)MAX(kiln_codec_size(sample->codec, sample->frames), 0);
    const size_t present = MIN(size, kiln_value_size(sample->data));

    kiln_put_bytes(out, sample->data, present);
    kiln_put_zeros(out, size - present);
}

static void write_early(GByteArray *out, const KilnSample *sample)
{
    const bool narrow = sample->codec == KILN_CODEC_8_BIT;
    g_autofree int16_t *pcm = kiln_sample_decode(sample);

    kiln_put_u16(out, UNITY_VOLUME);
    kiln_put_u16(out, UNITY_PITCH);
    kiln_put_u32(out, narrow ? KILN_CODEC_8_BIT : KILN_CODEC_16_BIT);
    kiln_put_u32(out, sample->loop_start);
    for (uint32_t frame = 0; frame < sample->frames; frame++)
        kiln_put_u16(out, narrow ? pcm[frame] / 256 + 128 : pcm[frame]);
}

static void write_smp2(GByteArray *out, const KilnSample *sample)
{
    kiln_put_u32(out, sample->c4_rate);
    kiln_put_u8(out, sample->codec);
    kiln_put_u8(out, sample->loop_mode);
    kiln_put_u8(out, sample->brr_emphasis);
    kiln_put_u8(out, sample->dither | sample->brr_no_filter << 1);
    kiln_put_u32(out, sample->loop_start);
    kiln_put_u32(out, sample->loop_end);
    for (size_t bank = 0; bank < KILN_SAMPLE_BANKS; bank++)
        kiln_put_u32(out, sample->presence[bank]);
    write_data(out, sample);
}

void kiln_fur_write_sample(GByteArray *out, uint32_t version, const KilnSample *sample)
{
    const KilnChunk block = kiln_fur_begin_block(out, version < SINCE_SMP2 ? "SMPL" : "SMP2");

    kiln_put_text(out, sample->name);
    kiln_put_u32(out, sample->frames);
    kiln_put_u32(out, sample->legacy_rate);
    (version < SINCE_SMP2 ? write_early : write_smp2)(out, sample);
    kiln_end_chunk(out, block);
}
