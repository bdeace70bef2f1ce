#include "core/dsp/mixer.h"

#include "core/dsp/vector.h"

#include <glib.h>
#include <math.h>

/* Furnace's high-pass loses 1/512 a frame at 44100 Hz, which puts its corner at 13.7 Hz. */
static const float LEAK_PER_SECOND = 44100.0F / 512;
/* At 44100 Hz, fitted to the spectra of its exports. */
static const float SOFTNESS = 0.295F;

void kiln_mixer_init(KilnMixer *mixer, uint32_t rate)
{
    kiln_steps_prepare();
    *mixer = (KilnMixer){ .rate = rate };
}

void kiln_mixer_soften(KilnMixer *mixer)
{
    mixer->softness = powf(SOFTNESS, 44100.0F / (float)mixer->rate);
}

uint32_t kiln_mixer_longest_block(const KilnMixer *mixer)
{
    return MIN(mixer->rate / KILN_BLOCKS_PER_SECOND, (uint32_t)KILN_BLOCK_FRAMES);
}

KILN_VECTORISED void kiln_mixer_add_steps(KilnMixer *mixer, const float *frames, uint32_t count)
{
    size_t at = 0;

    mixer->has_sides = true;
    for (; at + KILN_LANES <= count; at += KILN_LANES) {
        const KilnFloats *pairs = (const KilnFloats *)&frames[2 * at];
        const KilnFloats a = pairs[0], b = pairs[1];

        *(KilnFloats *)&mixer->steps[KILN_LEFT][at] +=
            __builtin_shufflevector(a, b, 0, 2, 4, 6, 8, 10, 12, 14);
        *(KilnFloats *)&mixer->steps[KILN_RIGHT][at] +=
            __builtin_shufflevector(a, b, 1, 3, 5, 7, 9, 11, 13, 15);
    }
    for (; at < count; at++) {
        mixer->steps[KILN_LEFT][at] += frames[2 * at];
        mixer->steps[KILN_RIGHT][at] += frames[2 * at + 1];
    }
}

/* All of a side's changes of level, up to the end of a vector. It clears the side's samples. */
static KILN_VECTORISED void gather(KilnMixer *mixer, size_t side, float *changes, uint32_t count)
{
    const float *centre = mixer->steps[KILN_CENTRE], *own = mixer->steps[side];
    float *samples = mixer->samples[side];

    for (size_t at = 0; at < count && !mixer->has_samples; at += KILN_LANES)
        *(KilnFloats *)&changes[at] =
            *(const KilnFloats *)&centre[at] + *(const KilnFloats *)&own[at];
    if (!mixer->has_samples)
        return;

    KilnFloats before = (KilnFloats){ 0 } + mixer->last_sample[side];

    mixer->last_sample[side] = samples[count - 1];
    for (size_t at = 0; at < count; at += KILN_LANES) {
        const KilnFloats now = *(KilnFloats *)&samples[at];

        *(KilnFloats *)&changes[at] =
            *(const KilnFloats *)&centre[at] + *(const KilnFloats *)&own[at] +
            (now - __builtin_shufflevector(before, now, 7, 8, 9, 10, 11, 12, 13, 14));
        *(KilnFloats *)&samples[at] = (KilnFloats){ 0 };
        before = now;
    }
}

void kiln_mixer_filter(KilnMixer *mixer, KilnPoleSettings settings, float *frames, uint32_t count)
{
    _Alignas(KILN_MIXER_ALIGNMENT) float changes[2][KILN_BLOCK_FRAMES];
    const float *sides[2] = { mixer->steps[KILN_CENTRE], mixer->steps[KILN_CENTRE] };

    for (size_t side = 0; side < 2 && count > 0 && (mixer->has_sides || mixer->has_samples);
         side++) {
        gather(mixer, side, changes[side], count);
        sides[side] = changes[side];
    }
    kiln_poles_run(&mixer->poles, settings, sides[0], sides[1], frames, count);
    for (size_t place = mixer->has_sides ? KILN_LEFT : KILN_CENTRE; place < KILN_PLACES; place++) {
        float *steps = mixer->steps[place];

        memmove(steps, steps + count, KILN_MIXER_TAIL * sizeof *steps);
        memset(steps + KILN_MIXER_TAIL, 0, count * sizeof *steps);
    }
}

/* The first pole sums the changes, and the second is the low-pass. */
void kiln_mixer_read(KilnMixer *mixer, float *frames, uint32_t count)
{
    const KilnPoleSettings settings = {
        { 1 - LEAK_PER_SECOND / (float)mixer->rate, mixer->softness }, 1 - mixer->softness
    };

    kiln_mixer_filter(mixer, settings, frames, count);
}

void kiln_output_init(KilnOutput *output, KilnMixer *mixer, double clock_rate)
{
    *output = (KilnOutput){
        .mixer = mixer,
        .frames_per_clock = (uint64_t)llround(ldexp(mixer->rate / clock_rate, 32)),
        .gain = { { 1, 0 }, { 0, 1 } },
    };
    /* So that a block ends on the clock that is nearest to its end. */
    output->origin = output->frames_per_clock / 2;
}

uint32_t kiln_output_clocks(const KilnOutput *output, uint32_t frames)
{
    const uint64_t end = (uint64_t)frames << 32;

    if (end <= output->origin)
        return 0;
    return (uint32_t)((end - output->origin - 1) / output->frames_per_clock + 1);
}

void kiln_output_end_block(KilnOutput *output, uint32_t frames)
{
    output->origin += kiln_output_clocks(output, frames) * output->frames_per_clock;
    output->origin -= (uint64_t)frames << 32;
}
