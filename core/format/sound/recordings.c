/* Sound files, through libsndfile. */
#include "core/format/sound/sound.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/format/furnace/lone.h"
#include "core/format/reader.h"
#include "core/format/writer.h"
#include "core/song/sample-codec.h"
#include "core/song/sample-pcm.h"

#include <math.h>
#include <sndfile.h>
#include <string.h>

enum { BLOCK_FRAMES = 4096, MIDDLE_C = 60 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SNDFILE, sf_close)

static const int loop_modes[] = {
    [KILN_LOOP_FORWARD] = SF_LOOP_FORWARD,
    [KILN_LOOP_BACKWARD] = SF_LOOP_BACKWARD,
    [KILN_LOOP_PING_PONG] = SF_LOOP_ALTERNATING,
};

/* A file in memory. One that is being written grows in `out`. */
typedef struct {
    const uint8_t *data;
    sf_count_t size, position;
    GByteArray *out;
} Memory;

static sf_count_t memory_size(void *memory)
{
    return ((Memory *)memory)->size;
}

static sf_count_t memory_tell(void *memory)
{
    return ((Memory *)memory)->position;
}

static sf_count_t memory_seek(sf_count_t offset, int whence, void *data)
{
    Memory *memory = data;
    const sf_count_t base = whence == SEEK_SET   ? 0
                            : whence == SEEK_CUR ? memory->position
                                                 : memory->size;

    memory->position = CLAMP(offset, -base, (sf_count_t)KILN_MAX_FILE_SIZE) + base;
    return memory->position;
}

static sf_count_t memory_read(void *to, sf_count_t count, void *data)
{
    Memory *memory = data;

    count = MIN(count, memory->size - memory->position);
    if (count <= 0)
        return 0;
    memcpy(to, memory->data + memory->position, (size_t)count);
    memory->position += count;
    return count;
}

static sf_count_t memory_write(const void *from, sf_count_t count, void *data)
{
    Memory *memory = data;

    if (memory->position + count > memory->size)
        kiln_put_zeros(memory->out, (size_t)(memory->position + count - memory->size));
    if (count > 0)
        memcpy(memory->out->data + memory->position, from, (size_t)count);
    *memory =
        (Memory){ memory->out->data, memory->out->len, memory->position + count, memory->out };
    return count;
}

static SNDFILE *open_memory(Memory *memory, SF_INFO *info)
{
    SF_VIRTUAL_IO functions = { memory_size, memory_seek, memory_read, memory_write, memory_tell };

    return sf_open_virtual(&functions, memory->out ? SFM_WRITE : SFM_READ, info, memory);
}

/* Reading */

/* The mean of the channels. It stops a little past the longest sample. */
static GArray *read_frames(SNDFILE *file, const SF_INFO *info)
{
    kiln_auto(float) block =
        kiln_value_new(sizeof *block * BLOCK_FRAMES * (size_t)info->channels, 0);
    GArray *frames = g_array_new(FALSE, FALSE, sizeof(int16_t));
    const float scale = 32768.0F / (float)info->channels;

    for (sf_count_t count; frames->len <= KILN_MAX_SAMPLE_FRAMES &&
                           (count = sf_readf_float(file, block, BLOCK_FRAMES)) > 0;) {
        const float *point = block;
        int16_t mixed[BLOCK_FRAMES];

        for (sf_count_t i = 0; i < count; i++) {
            float sum = 0;

            for (int channel = 0; channel < info->channels; channel++)
                sum += *point++;
            sum = isnan(sum) ? 0 : CLAMP(sum * scale, INT16_MIN, INT16_MAX);
            mixed[i] = (int16_t)(sum + (sum < 0 ? -0.5F : 0.5F));
        }
        g_array_append_vals(frames, mixed, (guint)count);
    }
    return frames;
}

static void read_loop(SNDFILE *file, KilnSample *sample)
{
    SF_INSTRUMENT instrument = { 0 };

    if (!sf_command(file, SFC_GET_INSTRUMENT, &instrument, sizeof instrument) ||
        instrument.loop_count < 1 || instrument.loops[0].mode == SF_LOOP_NONE)
        return;
    kiln_sample_set_loop(sample, instrument.loops[0].start, instrument.loops[0].end);
    for (size_t mode = 0; mode < G_N_ELEMENTS(loop_modes); mode++)
        if (loop_modes[mode] == instrument.loops[0].mode && kiln_sample_loops(sample))
            sample->loop_mode = (uint8_t)mode;
}

static bool read_sound(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error)
{
    Memory memory = { data, (sf_count_t)size };
    SF_INFO info = { 0 };
    g_autoptr(SNDFILE) file = open_memory(&memory, &info);

    if (!file) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_DAMAGED, _("The sound file cannot be read: %s"),
                    sf_strerror(NULL));
        return false;
    }

    g_autoptr(GArray) frames = read_frames(file, &info);
    const int coding = info.format & SF_FORMAT_SUBMASK;

    if (frames->len == 0) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_DAMAGED, _("The file holds no sound"));
        return false;
    }
    if (!kiln_sample_check_length(frames->len, error))
        return false;

    KilnSample *sample = kiln_sample_new();

    if (coding == SF_FORMAT_PCM_S8 || coding == SF_FORMAT_PCM_U8)
        sample->codec = KILN_CODEC_8_BIT;
    kiln_sample_set_frames(sample, (const int16_t *)(void *)frames->data, frames->len);
    sample->c4_rate = sample->legacy_rate = (uint32_t)info.samplerate;
    read_loop(file, sample);
    return kiln_sound_found(loaded, sample);
}

static bool probe_wav(const uint8_t *data, size_t size)
{
    return size > 8 && kiln_bytes_start_with(data, size, "RIFF") &&
           kiln_bytes_start_with(data + 8, size - 8, "WAVE");
}

static bool probe_flac(const uint8_t *data, size_t size)
{
    return kiln_bytes_start_with(data, size, "fLaC");
}

static bool probe_aiff(const uint8_t *data, size_t size)
{
    return size > 8 && kiln_bytes_start_with(data, size, "FORM") &&
           kiln_bytes_start_with(data + 8, size - 8, "AIF");
}

/* An Atari program begins with what libsndfile would take for a frame of MPEG audio. */
static bool probe_sound(const uint8_t *data, size_t size)
{
    Memory memory = { data, (sf_count_t)size };
    SF_INFO info = { 0 };
    g_autoptr(SNDFILE) file =
        kiln_bytes_start_with(data, size, "\xFF\xFF") ? NULL : open_memory(&memory, &info);

    return file != NULL;
}

/* Writing */

static bool write_frames(const KilnSample *sample, int container, GByteArray *out, GError **error)
{
    const int narrow = container == SF_FORMAT_WAV ? SF_FORMAT_PCM_U8 : SF_FORMAT_PCM_S8;
    SF_INFO info = {
        .samplerate = (int)CLAMP(sample->c4_rate, 1, KILN_MAX_SAMPLE_RATE),
        .channels = 1,
        .format = container | (sample->codec == KILN_CODEC_8_BIT ? narrow : SF_FORMAT_PCM_16),
    };
    SF_INSTRUMENT instrument = {
        .gain = 1,
        .basenote = MIDDLE_C,
        .velocity_hi = INT8_MAX,
        .key_hi = INT8_MAX,
        .loop_count = 1,
        .loops = { { loop_modes[sample->loop_mode], (uint32_t)sample->loop_start,
                     (uint32_t)sample->loop_end } },
    };
    Memory memory = { .out = out };
    g_autoptr(SNDFILE) file = open_memory(&memory, &info);
    g_autofree int16_t *frames = kiln_sample_decode(sample);

    if (file && kiln_sample_loops(sample) && container == SF_FORMAT_WAV)
        sf_command(file, SFC_SET_INSTRUMENT, &instrument, sizeof instrument);
    if (file && sf_writef_short(file, frames, sample->frames) == sample->frames)
        return true;
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_OUTPUT, sf_strerror(file));
    return false;
}

static GBytes *write_sound(const KilnFormat *format, int container, const KilnSong *song,
                           GPtrArray *losses, GError **error)
{
    kiln_auto(const KilnSong) lone = kiln_fur_first_sample(song, losses, error);
    g_autoptr(GByteArray) out = g_byte_array_new();

    return lone && write_frames(lone->samples[0], container, out, error)
               ? kiln_sound_finish(format, lone->samples[0], out, losses, error)
               : NULL;
}

static GBytes *write_wav(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_sound(&kiln_format_wav, SF_FORMAT_WAV, song, losses, error);
}

static GBytes *write_flac(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_sound(&kiln_format_flac, SF_FORMAT_FLAC, song, losses, error);
}

static GBytes *write_aiff(const KilnSong *song, GPtrArray *losses, GError **error)
{
    return write_sound(&kiln_format_aiff, SF_FORMAT_AIFF, song, losses, error);
}

const KilnFormat kiln_format_wav = {
    "wav", N_("WAV sample"), "wav", KILN_CONTENT_SAMPLE, probe_wav, read_sound, write_wav,
};
const KilnFormat kiln_format_flac = {
    "flac", N_("FLAC sample"), "flac", KILN_CONTENT_SAMPLE, probe_flac, read_sound, write_flac,
};
const KilnFormat kiln_format_aiff = {
    "aiff",     N_("AIFF sample"), "aiff",     KILN_CONTENT_SAMPLE,
    probe_aiff, read_sound,        write_aiff, .other_extension = "aif",
};
const KilnFormat kiln_format_sound = {
    "sound",    N_("Ogg, MP3 or other sound file"), "ogg", KILN_CONTENT_SAMPLE, probe_sound,
    read_sound,
};
