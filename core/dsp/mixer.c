#include "core/dsp/mixer.h"

#include "core/dsp/hold.h"
#include "core/dsp/pen.h"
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

/* Adds the changes between a side's samples to its steps, and clears the samples. */
static KILN_VECTORISED void take_samples(KilnMixer *mixer, size_t side, uint32_t count)
{
    float *steps = mixer->steps[side], *samples = mixer->samples[side];
    size_t at = 1;

    steps[0] += samples[0] - mixer->last_sample[side];
    for (; at + KILN_LANES <= count; at += KILN_LANES)
        *(KilnFloats *)&steps[at] += *(KilnFloats *)&samples[at] - *(KilnFloats *)&samples[at - 1];
    for (; at < count; at++)
        steps[at] += samples[at] - samples[at - 1];
    mixer->last_sample[side] = samples[count - 1];
    memset(samples, 0, count * sizeof *samples);
}

KILN_VECTORISED void kiln_mixer_add_steps(KilnMixer *mixer, const float *frames, uint32_t count)
{
    size_t at = 0;

    for (; at + KILN_LANES <= count; at += KILN_LANES) {
        const KilnFloats *pairs = (const KilnFloats *)&frames[2 * at];
        const KilnFloats a = pairs[0], b = pairs[1];

        *(KilnFloats *)&mixer->steps[0][at] +=
            __builtin_shufflevector(a, b, 0, 2, 4, 6, 8, 10, 12, 14);
        *(KilnFloats *)&mixer->steps[1][at] +=
            __builtin_shufflevector(a, b, 1, 3, 5, 7, 9, 11, 13, 15);
    }
    for (; at < count; at++) {
        mixer->steps[0][at] += frames[2 * at];
        mixer->steps[1][at] += frames[2 * at + 1];
    }
}

void kiln_mixer_drop_steps(KilnMixer *mixer, uint32_t count)
{
    for (size_t side = 0; side < 2; side++) {
        float *steps = mixer->steps[side];

        memmove(steps, steps + count, KILN_MIXER_TAIL * sizeof *steps);
        memset(steps + KILN_MIXER_TAIL, 0, count * sizeof *steps);
    }
}

void kiln_mixer_read(KilnMixer *mixer, float *frames, uint32_t count)
{
    const KilnPoleSettings settings = {
        { 1 - LEAK_PER_SECOND / (float)mixer->rate, mixer->softness }, 1 - mixer->softness
    };

    for (size_t side = 0; side < 2 && count > 0; side++)
        take_samples(mixer, side, count);
    kiln_poles_run(&mixer->poles, settings, mixer->steps[0], mixer->steps[1], frames, count);
    kiln_mixer_drop_steps(mixer, count);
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

/*
 * Three vectors of each side's steps, from a multiple of eight frames. Steps that overlap meet in
 * the same vectors, which can then stay in the processor's registers.
 */
typedef struct {
    KilnFloats sides[2][3];
} Window;

KILN_VECTOR_INLINE size_t window_of(uint64_t position)
{
    return (position >> 32) / KILN_LANES * KILN_LANES;
}

KILN_VECTOR_INLINE Window open_window(const KilnMixer *mixer, size_t frame)
{
    const KilnFloats *left = (const KilnFloats *)&mixer->steps[0][frame],
                     *right = (const KilnFloats *)&mixer->steps[1][frame];

    return (Window){ { { left[0], left[1], left[2] }, { right[0], right[1], right[2] } } };
}

KILN_VECTOR_INLINE void close_window(KilnMixer *mixer, size_t frame, const Window *window)
{
#pragma GCC unroll 6
    for (size_t i = 0; i < 6; i++)
        ((KilnFloats *)&mixer->steps[i / 3][frame])[i % 3] = window->sides[i / 3][i % 3];
}

KILN_VECTOR_INLINE void add_step(Window *window, const KilnOutput *output, uint64_t position,
                                 float left, float right)
{
    const float *row = step_shapes[(uint32_t)position >> (32 - PHASE_BITS)];
    const KilnFloats *shape =
        (const KilnFloats *)(row + KILN_LANES - (position >> 32) % KILN_LANES);

#pragma GCC unroll 2
    for (size_t side = 0; side < 2; side++) {
        const float height = left * output->gain[0][side] + right * output->gain[1][side];

        window->sides[side][0] += shape[0] * height;
        window->sides[side][1] += shape[1] * height;
        window->sides[side][2] += shape[2] * height;
    }
}

KILN_VECTORISED void kiln_output_step(const KilnOutput *output, uint32_t time, float left,
                                      float right)
{
    if (output->skipping)
        return;

    const uint64_t position = output->origin + time * output->frames_per_clock;
    Window window = open_window(output->mixer, window_of(position));

    add_step(&window, output, position, left, right);
    close_window(output->mixer, window_of(position), &window);
}

KILN_VECTOR_INLINE void move_window(Window *window, size_t *frame, KilnMixer *mixer,
                                    uint64_t position)
{
    if (window_of(position) == *frame)
        return;
    close_window(mixer, *frame, window);
    *frame = window_of(position);
    *window = open_window(mixer, *frame);
}

KILN_VECTORISED void kiln_output_follow(const KilnOutput *output, KilnLevel *level,
                                        const struct KilnPenMark *marks, uint32_t count)
{
    const KilnOutput out = *output;
    const struct KilnPenMark *end = marks + count;
    KilnLevel now = *level;

    *level = end[-1].level;
    if (out.skipping)
        return;

    size_t frame = window_of(out.origin + marks->time * out.frames_per_clock);
    Window window = open_window(out.mixer, frame);

    for (; marks < end; now = marks++->level) {
        const uint64_t position = out.origin + marks->time * out.frames_per_clock;

        move_window(&window, &frame, out.mixer, position);
        add_step(&window, &out, position, marks->level.left - now.left,
                 marks->level.right - now.right);
    }
    close_window(out.mixer, frame, &window);
}

KILN_VECTORISED void kiln_output_hold(const KilnOutput *output, KilnLevel *level, uint32_t time,
                                      uint32_t period, const float *lefts, const float *rights,
                                      KilnLevel gains, uint32_t count)
{
    const KilnOutput out = *output;
    KilnLevel now = *level;

    if (count == 0)
        return;
    *level = (KilnLevel){ lefts[count - 1] * gains.left, rights[count - 1] * gains.right };
    if (out.skipping)
        return;

    uint64_t position = out.origin + time * out.frames_per_clock;
    size_t frame = window_of(position);
    Window window = open_window(out.mixer, frame);

    for (uint32_t i = 0; i < count; i++, position += period * out.frames_per_clock) {
        const KilnLevel next = { lefts[i] * gains.left, rights[i] * gains.right };

        move_window(&window, &frame, out.mixer, position);
        add_step(&window, &out, position, next.left - now.left, next.right - now.right);
        now = next;
    }
    close_window(out.mixer, frame, &window);
}
