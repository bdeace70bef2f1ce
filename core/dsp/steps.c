/* The band-limited steps that outputs add to a mixer. */
#include "core/dsp/hold.h"
#include "core/dsp/pen.h"
#include "core/dsp/sinc.h"
#include "core/dsp/vector.h"

#include <glib.h>

enum { TAPS = 2 * KILN_LANES, PHASE_BITS = 8, PHASES = 1 << PHASE_BITS };

static const double CUTOFF = 0.45;

/* With a vector of zeros before and after each, so that it can be read at any offset. */
static float shapes[PHASES + 1][KILN_LANES + TAPS];

void kiln_steps_prepare(void)
{
    static gsize ready;

    if (!g_once_init_enter(&ready))
        return;

    float plain[PHASES][TAPS];

    kiln_sinc_table(plain[0], PHASES, TAPS, CUTOFF);
    for (size_t phase = 0; phase < PHASES; phase++)
        memcpy(&shapes[phase][KILN_LANES], plain[phase], sizeof plain[phase]);
    g_once_init_leave(&ready, 1);
}

/*
 * Three vectors from a multiple of eight frames, which hold any step that begins in the first.
 * Steps that overlap then meet in whole vectors, which a processor can pass straight from store to
 * load.
 */
typedef struct {
    KilnFloats vectors[3];
} Window;

/* Positions are in 2^-32 frames. */
KILN_VECTOR_INLINE uint64_t position_of(const KilnOutput *output, uint32_t time)
{
    return output->origin + time * output->frames_per_clock;
}

KILN_VECTOR_INLINE size_t window_of(uint64_t position)
{
    return (position >> 32) / KILN_LANES * KILN_LANES;
}

KILN_VECTOR_INLINE Window load(const float *frames)
{
    const KilnFloats *vectors = (const KilnFloats *)frames;

    return (Window){ { vectors[0], vectors[1], vectors[2] } };
}

KILN_VECTOR_INLINE void store(float *frames, Window window)
{
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++)
        ((KilnFloats *)frames)[i] = window.vectors[i];
}

KILN_VECTOR_INLINE Window shape_at(uint64_t position)
{
    return load(shapes[(uint32_t)position >> (32 - PHASE_BITS)] + KILN_LANES -
                (position >> 32) % KILN_LANES);
}

KILN_VECTOR_INLINE Window add(Window window, Window shape, float height)
{
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++)
        window.vectors[i] += shape.vectors[i] * height;
    return window;
}

/* From the chip's sides to the mixer's. */
KILN_VECTOR_INLINE KilnLevel route(const KilnOutput *output, float left, float right)
{
    return (KilnLevel){ left * output->gain[0][0] + right * output->gain[1][0],
                        left * output->gain[0][1] + right * output->gain[1][1] };
}

/* Most sound is the same on both sides, and is then added only once. */
KILN_VECTOR_INLINE bool is_centred(KilnMixer *mixer, KilnLevel heights)
{
    if (heights.left == heights.right)
        return true;
    mixer->has_sides = true;
    return false;
}

KILN_VECTOR_INLINE void add_step(KilnMixer *mixer, uint64_t position, KilnLevel heights,
                                 bool centred)
{
    const Window shape = shape_at(position);
    float *first = &mixer->steps[centred ? KILN_CENTRE : KILN_LEFT][window_of(position)];
    float *second = &mixer->steps[KILN_RIGHT][window_of(position)];

    store(first, add(load(first), shape, heights.left));
    if (!centred)
        store(second, add(load(second), shape, heights.right));
}

KILN_VECTORISED void kiln_output_step(const KilnOutput *output, uint32_t time, float left,
                                      float right)
{
    const KilnLevel heights = route(output, left, right);

    if (!output->skipping)
        add_step(output->mixer, position_of(output, time), heights,
                 is_centred(output->mixer, heights));
}

KILN_VECTOR_INLINE void add_mark(const KilnOutput *output, KilnPenMark mark, KilnLevel gains,
                                 bool centred)
{
    add_step(output->mixer, position_of(output, mark.time),
             (KilnLevel){ mark.change * gains.left, mark.change * gains.right }, centred);
}

/* Neighbours overlap and would wait for each other, so the two halves take turns. */
KILN_VECTOR_INLINE void add_marks(KilnOutput output, const KilnPenMark *marks, size_t count,
                                  KilnLevel gains, bool centred)
{
    for (size_t i = 0; i < count / 2; i++) {
        add_mark(&output, marks[i], gains, centred);
        add_mark(&output, marks[count / 2 + i], gains, centred);
    }
    if (count % 2)
        add_mark(&output, marks[count - 1], gains, centred);
}

KILN_VECTORISED void kiln_output_draw(const KilnOutput *output, KilnLevel shares,
                                      const KilnPenMark *marks, size_t count)
{
    const KilnLevel gains = route(output, shares.left, shares.right);

    if (output->skipping)
        return;
    if (is_centred(output->mixer, gains))
        add_marks(*output, marks, count, gains, true);
    else
        add_marks(*output, marks, count, gains, false);
}

typedef struct {
    uint64_t position, stride;
    const float *lefts, *rights;
    KilnLevel gains, level;
    size_t count;
} Run;

/* These steps come in order and close together, so their window stays in registers. */
KILN_VECTOR_INLINE void add_run(KilnOutput output, Run run, bool centred)
{
    const float both = route(&output, run.gains.left, run.gains.right).left;

    for (size_t i = centred ? 1 : 0; i < run.count;) {
        const size_t frame = window_of(run.position);
        const uint64_t end = (uint64_t)(frame + KILN_LANES) << 32;
        float *first = &output.mixer->steps[centred ? KILN_CENTRE : KILN_LEFT][frame];
        float *second = &output.mixer->steps[KILN_RIGHT][frame];
        Window left = load(first), right = load(second);

        for (; i < run.count && run.position < end; i++, run.position += run.stride) {
            const Window shape = shape_at(run.position);

            if (centred) {
                left = add(left, shape, (run.lefts[i] - run.lefts[i - 1]) * both);
                continue;
            }

            const KilnLevel next = { run.lefts[i] * run.gains.left,
                                     run.rights[i] * run.gains.right };
            const KilnLevel heights =
                route(&output, next.left - run.level.left, next.right - run.level.right);

            left = add(left, shape, heights.left);
            right = add(right, shape, heights.right);
            run.level = next;
        }
        store(first, left);
        if (!centred)
            store(second, right);
    }
}

KILN_VECTORISED void kiln_output_hold(const KilnOutput *output, KilnLevel *level, uint32_t time,
                                      uint32_t period, const float *lefts, const float *rights,
                                      KilnLevel gains, uint32_t count)
{
    Run run = { position_of(output, time),
                period * output->frames_per_clock,
                lefts,
                rights,
                gains,
                *level,
                count };

    if (count == 0)
        return;
    if (!output->skipping && lefts == rights &&
        is_centred(output->mixer, route(output, gains.left, gains.right))) {
        /* The level before may have been off centre. */
        kiln_output_set(output, level, time, *lefts * gains.left, *lefts * gains.right);
        run.position += run.stride;
        add_run(*output, run, true);
    } else if (!output->skipping) {
        output->mixer->has_sides = true;
        add_run(*output, run, false);
    }
    *level = (KilnLevel){ lefts[count - 1] * gains.left, rights[count - 1] * gains.right };
}
