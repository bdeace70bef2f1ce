#include "core/song/funktracker/sample.h"

#include "core/song/funktracker/module.h"
#include "core/song/sample-codec.h"
#include "core/song/sample-pcm.h"

#include <math.h>
#include <samplerate.h>

enum {
    SHORTEST_SAMPLE = 3, /* libxmp loses its place in a file after a shorter one */
    LONG_LOOP = 2048,    /* rounding its length to whole frames costs less than a cent */
    FILTER_REACH = 256,
    WIDEST_RATIO = 256, /* that libsamplerate takes */
};

static KilnSample *encode(const int16_t *frames, uint32_t count, uint8_t depth)
{
    KilnSample *sample = kiln_sample_new();

    sample->codec = depth;
    sample->c4_rate = sample->legacy_rate = KILN_FNK_C4_RATE;
    kiln_sample_set_frames(sample, frames, count);
    return sample;
}

KilnSample *kiln_fnk_sample_new(const int16_t *frames, uint32_t count, int32_t loop_start)
{
    KilnSample *sample = encode(frames, count, KILN_CODEC_16_BIT);

    sample->loop_start = loop_start;
    sample->loop_end = loop_start < 0 ? -1 : (int32_t)count;
    return sample;
}

const KilnSample *kiln_fnk_sample_in_depth(const KilnSample *sample, uint8_t depth)
{
    if (sample->codec == depth)
        return KILN_REF(sample);

    g_autofree int16_t *frames = kiln_sample_decode(sample);
    KilnSample *result = encode(frames, sample->frames, depth);

    result->loop_start = sample->loop_start;
    result->loop_end = sample->loop_end;
    return result;
}

/* A sample as it is heard: `lead` frames, and then `loop` frames over and over, or silence. */
typedef struct {
    const KilnSample *sample;
    const int16_t *frames;
    uint32_t lead, loop;
} Sound;

static Sound sound_of(const KilnSample *sample, const int16_t *frames)
{
    if (!kiln_sample_loops(sample))
        return (Sound){ sample, frames, sample->frames, 0 };

    const uint32_t start = (uint32_t)sample->loop_start, span = (uint32_t)sample->loop_end - start;

    return (Sound){ sample, frames, sample->loop_mode == KILN_LOOP_BACKWARD ? start + span : start,
                    sample->loop_mode == KILN_LOOP_PING_PONG ? 2 * span : span };
}

static int16_t frame_of(const Sound *sound, uint32_t time)
{
    if (time < sound->lead)
        return sound->frames[time];
    if (sound->loop == 0)
        return 0;

    const uint32_t start = (uint32_t)sound->sample->loop_start;
    const uint32_t span = (uint32_t)sound->sample->loop_end - start;
    const uint32_t step = (time - sound->lead) % sound->loop;
    const bool backward = sound->sample->loop_mode == KILN_LOOP_BACKWARD || step >= span;

    return sound->frames[start + (backward ? span - 1 - step % span : step)];
}

static uint32_t repeated_to(uint32_t length, uint32_t least)
{
    return length ? (least + length - 1) / length * length : 0;
}

static const KilnSample *copy(const Sound *sound)
{
    const uint32_t length = sound->lead + repeated_to(sound->loop, SHORTEST_SAMPLE);
    const uint32_t count = length ? MAX(length, (uint32_t)SHORTEST_SAMPLE) : 0;
    kiln_auto(int16_t) frames = kiln_value_new(count * sizeof *frames, 0);

    for (uint32_t time = 0; time < count; time++)
        frames[time] = frame_of(sound, time);
    return kiln_fnk_sample_new(frames, count, sound->loop ? (int32_t)sound->lead : -1);
}

/* The loop begins late, where the filter no longer hears what came before it. */
static const KilnSample *resample(const Sound *sound, double ratio)
{
    const uint32_t reach = (uint32_t)(FILTER_REACH / fmin(ratio, 1));
    const uint32_t lead = sound->lead + (sound->loop ? reach : 0);
    const uint32_t loop = repeated_to(sound->loop, (uint32_t)(LONG_LOOP / fmin(ratio, 1)));
    const uint32_t new_lead = (uint32_t)ceil(lead * ratio);
    const uint32_t new_loop = (uint32_t)lround(loop * ratio);
    const uint32_t count = MAX(new_lead + new_loop, (uint32_t)SHORTEST_SAMPLE);
    const uint32_t needed = lead + loop + lead / LONG_LOOP + reach;
    kiln_auto(float) in = kiln_value_new(needed * sizeof *in, 0);
    kiln_auto(float) out = kiln_value_new(count * sizeof *out, 0);
    kiln_auto(int16_t) frames = kiln_value_new(count * sizeof *frames, 0);
    SRC_DATA job = { in, out, needed, count, .src_ratio = loop ? (double)new_loop / loop : ratio };

    for (uint32_t time = 0; time < needed; time++)
        in[time] = (float)frame_of(sound, time) / 32768;
    if (src_simple(&job, SRC_SINC_MEDIUM_QUALITY, 1) != 0)
        g_critical("A sample could not be resampled by %g", job.src_ratio);
    src_float_to_short_array(out, frames, (int)count);
    return kiln_fnk_sample_new(frames, count, loop ? (int32_t)new_lead : -1);
}

const KilnSample *kiln_fnk_sample_fit(const KilnSample *sample, double ratio, GError **error)
{
    g_autofree int16_t *frames = kiln_sample_decode(sample);
    const Sound sound = sound_of(sample, frames);

    if (fabs(ratio - 1) <= KILN_FNK_IN_TUNE || sample->frames == 0)
        return copy(&sound);
    ratio = CLAMP(ratio, 2.0 / WIDEST_RATIO, WIDEST_RATIO / 2.0);
    if (!kiln_sample_check_length(llround((sound.lead + sound.loop) * ratio), error))
        return NULL;
    return resample(&sound, ratio);
}
