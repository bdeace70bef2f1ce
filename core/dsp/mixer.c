#include "core/dsp/mixer.h"

#include "core/dsp/hold.h"
#include "core/dsp/sinc.h"
#include "core/dsp/vector.h"

#include <glib.h>
#include <math.h>

enum { STEP_TAPS = 2 * KILN_LANES, PHASE_BITS = 8 };

static const double STEP_CUTOFF = 0.45;
/* Furnace's high-pass loses 1/512 a frame at 44100 Hz, which puts its corner at 13.7 Hz. */
static const float LEAK_PER_SECOND = 44100.0F / 512;
/* At 44100 Hz, fitted to the spectra of its exports. */
static const float SOFTNESS = 0.295F;
/* Inaudible, but keeps a decaying level out of the denormal numbers, which are slow. */
static const float FLOOR = 1e-20F;

/* With a vector of zeros before and after each, so that it can be read at any offset. */
static float step_shapes[(1 << PHASE_BITS) + 1][KILN_LANES + STEP_TAPS];

static void make_step_shapes(void)
{
    float plain[1 << PHASE_BITS][STEP_TAPS];

    kiln_sinc_table(plain[0], G_N_ELEMENTS(plain), STEP_TAPS, STEP_CUTOFF);
    for (size_t phase = 0; phase < G_N_ELEMENTS(plain); phase++)
        memcpy(&step_shapes[phase][KILN_LANES], plain[phase], sizeof plain[phase]);
}

void kiln_mixer_init(KilnMixer *mixer, uint32_t rate)
{
    static gsize ready;

    if (g_once_init_enter(&ready)) {
        make_step_shapes();
        g_once_init_leave(&ready, 1);
    }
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

void kiln_mixer_read(KilnMixer *mixer, float *frames, uint32_t count)
{
    const float kept = 1 - LEAK_PER_SECOND / (float)mixer->rate;
    const float softness = mixer->softness;
    float softened[2] = { mixer->softened[0], mixer->softened[1] };
    float level[2] = { mixer->level[0], mixer->level[1] };
    float last[2] = { mixer->last_sample[0], mixer->last_sample[1] };

    for (uint32_t frame = 0; frame < count; frame++) {
#pragma GCC unroll 2
        for (size_t side = 0; side < 2; side++) {
            const float sample = mixer->samples[side][frame];
            const float change = mixer->steps[side][frame] + (sample - last[side]) + FLOOR;

            level[side] = level[side] * kept + change;
            last[side] = sample;
            softened[side] = softened[side] * softness + level[side] * (1 - softness);
            *frames++ = softened[side];
        }
    }
    for (size_t side = 0; side < 2; side++) {
        float *steps = mixer->steps[side];

        mixer->level[side] = level[side];
        mixer->softened[side] = softened[side];
        mixer->last_sample[side] = last[side];
        memmove(steps, steps + count, KILN_MIXER_TAIL * sizeof *steps);
        memset(steps + KILN_MIXER_TAIL, 0, count * sizeof *steps);
        memset(mixer->samples[side], 0, count * sizeof *steps);
    }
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

KILN_VECTORISED void kiln_output_step(const KilnOutput *output, uint32_t time, float left,
                                      float right)
{
    if (output->skipping)
        return;

    const uint64_t position = output->origin + time * output->frames_per_clock;
    const size_t frame = position >> 32, lane = frame % KILN_LANES;
    const float *row = step_shapes[(uint32_t)position >> (32 - PHASE_BITS)];
    /* Steps that overlap then meet in the same vectors, which a processor can pass straight on. */
    const KilnFloats *shape = (const KilnFloats *)(row + KILN_LANES - lane);
    const KilnFloats first = shape[0], second = shape[1], third = shape[2];

#pragma GCC unroll 2
    for (size_t side = 0; side < 2; side++) {
        const float height = left * output->gain[0][side] + right * output->gain[1][side];
        KilnFloats *steps = (KilnFloats *)&output->mixer->steps[side][frame - lane];

        steps[0] += first * height;
        steps[1] += second * height;
        steps[2] += third * height;
    }
}

KILN_VECTOR_INLINE void add_step(KilnMixer *mixer, uint64_t position, float left, float right)
{
    const KilnFloats *shape =
        (KilnFloats *)&step_shapes[(uint32_t)position >> (32 - PHASE_BITS)][KILN_LANES];
    const KilnFloats early = shape[0], late = shape[1];
    KilnFloats *lefts = (KilnFloats *)&mixer->steps[0][position >> 32];
    KilnFloats *rights = (KilnFloats *)&mixer->steps[1][position >> 32];

    lefts[0] += early * left;
    lefts[1] += late * left;
    rights[0] += early * right;
    rights[1] += late * right;
}

/* A step that overlaps the one before would wait for its sums, so they are taken far apart. */
KILN_VECTORISED void kiln_output_hold(const KilnOutput *output, KilnLevel *level, uint32_t time,
                                      uint32_t period, const float *lefts, const float *rights,
                                      KilnLevel gains, uint32_t count)
{
    if (count == 0)
        return;
    kiln_output_set(output, level, time, lefts[0] * gains.left, rights[0] * gains.right);
    *level = (KilnLevel){ lefts[count - 1] * gains.left, rights[count - 1] * gains.right };

    const uint64_t first = output->origin + time * output->frames_per_clock;
    const uint64_t stride = period * output->frames_per_clock;
    const float to[2][2] = { { gains.left * output->gain[0][0], gains.left * output->gain[0][1] },
                             { gains.right * output->gain[1][0],
                               gains.right * output->gain[1][1] } };
    KilnMixer *mixer = output->mixer;

    for (uint32_t pass = 1; pass <= STEP_TAPS && !output->skipping; pass++) {
        for (uint32_t i = pass; i < count; i += STEP_TAPS) {
            const float left = lefts[i] - lefts[i - 1], right = rights[i] - rights[i - 1];

            if (left != 0 || right != 0)
                add_step(mixer, first + i * stride, left * to[0][0] + right * to[1][0],
                         left * to[0][1] + right * to[1][1]);
        }
    }
}
