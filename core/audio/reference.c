#include "core/audio/reference.h"

#include "core/audio/audio-private.h"
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/sample-pcm.h"

#include <math.h>
#include <sndfile.h>
#include <string.h>

enum { BLOCK_FRAMES = 4096, FULL_SCALE = 32768 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SNDFILE, sf_close)

static int16_t to_point(float level)
{
    return (int16_t)(isnan(level) ? 0 : lrintf(CLAMP(level * FULL_SCALE, INT16_MIN, INT16_MAX)));
}

/* A header's length may be a guess, so this reads to the end, or to a little past the limit. */
static GArray *read_pairs(SNDFILE *file, size_t channels)
{
    kiln_auto(float) block = kiln_value_new(sizeof *block * BLOCK_FRAMES * channels, 0);
    GArray *pairs = g_array_new(false, false, 2 * sizeof(int16_t));

    for (sf_count_t count; pairs->len <= KILN_MAX_SAMPLE_FRAMES &&
                           (count = sf_readf_float(file, block, BLOCK_FRAMES)) > 0;) {
        int16_t points[BLOCK_FRAMES][2];

        for (size_t i = 0; i < (size_t)count; i++)
            for (size_t side = 0; side < 2; side++)
                points[i][side] = to_point(block[i * channels + MIN(side, channels - 1)]);
        g_array_append_vals(pairs, points, (guint)count);
    }
    return pairs;
}

const KilnReference *kiln_reference_load(const char *path, GError **error)
{
    SF_INFO info = { 0 };
    g_autoptr(SNDFILE) file = sf_open(path, SFM_READ, &info);

    if (!file) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_DAMAGED, _("The sound file cannot be read: %s"),
                    sf_strerror(NULL));
        return NULL;
    }

    g_autoptr(GArray) pairs = read_pairs(file, (size_t)info.channels);

    if (pairs->len == 0) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_DAMAGED, _("The file holds no sound"));
        return NULL;
    }
    if (!kiln_sample_check_length(pairs->len, error))
        return NULL;

    const size_t size = 2 * sizeof(int16_t) * pairs->len;
    KilnReference *reference = kiln_value_new(sizeof *reference + size, 0);

    reference->rate = (uint32_t)info.samplerate;
    reference->count = pairs->len;
    memcpy(reference->frames, pairs->data, size);
    return reference;
}

void kiln_audio_set_reference(KilnAudio *audio, const KilnReference *reference,
                              KilnReferenceMix mix)
{
    kiln_queue_send(
        &audio->engine.queue,
        (KilnMessage){ KILN_MESSAGE_REFERENCE, .reference = KILN_REF(reference), .mix = mix });
}

/* On a cubic through the four nearest frames. All around the recording is silence. */
static float level_at(const KilnReference *reference, double place, uint32_t side)
{
    const int64_t whole = (int64_t)floor(place);
    const float t = (float)(place - (double)whole);
    float p[4] = { 0 };

    for (int64_t i = 0; i < 4; i++)
        if ((uint64_t)(whole + i - 1) < reference->count)
            p[i] = (float)reference->frames[whole + i - 1][side] / FULL_SCALE;

    const float cubic = 3 * (p[1] - p[2]) + p[3] - p[0];
    const float square = 2 * p[0] - 5 * p[1] + 4 * p[2] - p[3];

    return p[1] + t * (p[2] - p[0] + t * (square + t * cubic)) / 2;
}

void kiln_reference_add(const KilnReference *reference, KilnReferenceMix mix, double seconds,
                        uint32_t rate, float *frames, uint32_t count)
{
    const double first = (seconds + mix.offset) * reference->rate;
    const double step = (double)reference->rate / rate;

    for (uint32_t i = 0; i < count; i++)
        for (uint32_t side = 0; side < 2; side++)
            *frames++ += mix.level * level_at(reference, first + i * step, side);
}
