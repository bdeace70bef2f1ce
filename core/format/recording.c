#include "core/format/recording.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <errno.h>
#include <math.h>
#include <sndfile.h>
#include <string.h>

enum { BLOCK_FRAMES = 1024 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SNDFILE, sf_close)

static void read_frames(SNDFILE *file, const SF_INFO *info, KilnSample *sample)
{
    kiln_auto(float) block =
        kiln_value_new(sizeof *block * BLOCK_FRAMES * (size_t)info->channels, 0);
    g_autoptr(GByteArray) data = g_byte_array_new();

    for (sf_count_t count; sample->frames <= KILN_MAX_RECORDING_FRAMES &&
                           (count = sf_readf_float(file, block, BLOCK_FRAMES)) > 0;) {
        for (const float *point = block; count > 0; count--, sample->frames++) {
            float sum = 0;

            for (int channel = 0; channel < info->channels; channel++)
                sum += *point++;

            const float level = isnan(sum) ? 0 : sum / (float)info->channels * 32768;
            const long frame = lrintf(fminf(fmaxf(level, INT16_MIN), INT16_MAX));

            g_byte_array_append(data, (uint8_t[]){ (uint8_t)frame, (uint8_t)(frame >> 8) }, 2);
        }
    }
    sample->data = kiln_bytes_new(data->data, data->len);
}

static void read_loop(SNDFILE *file, KilnSample *sample)
{
    SF_INSTRUMENT instrument = { 0 };

    if (!sf_command(file, SFC_GET_INSTRUMENT, &instrument, sizeof instrument) ||
        instrument.loop_count < 1 || instrument.loops[0].mode == SF_LOOP_NONE)
        return;

    const uint32_t end = MIN(instrument.loops[0].end, sample->frames);

    if (instrument.loops[0].start >= end)
        return;
    sample->loop_start = (int32_t)instrument.loops[0].start;
    sample->loop_end = (int32_t)end;
    if (instrument.loops[0].mode == SF_LOOP_BACKWARD)
        sample->loop_mode = KILN_LOOP_BACKWARD;
    if (instrument.loops[0].mode == SF_LOOP_ALTERNATING)
        sample->loop_mode = KILN_LOOP_PING_PONG;
}

static void name_after_file(KilnSample *sample, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    char *dot = strrchr(name, '.');

    if (dot)
        *dot = '\0';
    kiln_text_set(&sample->name, name);
}

const KilnSample *kiln_recording_load(const char *path, GError **error)
{
    SF_INFO info = { 0 };
    g_autoptr(SNDFILE) file = sf_open(path, SFM_READ, &info);
    const int cause = errno;

    if (!file) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_UNKNOWN_FORMAT,
                            sf_error(NULL) == SF_ERR_SYSTEM
                                ? g_strerror(cause)
                                : _("This is not a sound file that Kiln can read"));
        return NULL;
    }

    kiln_auto(KilnSample) sample = kiln_sample_new();

    read_frames(file, &info, sample);
    if (sample->frames == 0) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_DAMAGED, _("The file holds no sound"));
        return NULL;
    }
    if (sample->frames > KILN_MAX_RECORDING_FRAMES) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("The sound is longer than %d frames"),
                    KILN_MAX_RECORDING_FRAMES);
        return NULL;
    }
    sample->c4_rate = sample->legacy_rate = (uint32_t)info.samplerate;
    read_loop(file, sample);
    name_after_file(sample, path);
    return KILN_REF(sample);
}
