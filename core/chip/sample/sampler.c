#include "core/chip/sample/sampler.h"

#include "core/dsp/sinc.h"

#include <string.h>

enum { HISTORY = KILN_SAMPLER_HISTORY, SINC_PHASES = 1024 };

static float sinc_weights[SINC_PHASES][HISTORY];

void kiln_sampler_load(KilnSampler *sampler, const KilnSample *sample, const int16_t *frames)
{
    const bool loops = sample && kiln_sample_loops(sample);

    sampler->frames = sample ? frames : NULL;
    sampler->length = sample ? (int32_t)sample->frames : 0;
    sampler->loop_start = loops ? sample->loop_start : 0;
    sampler->loop_end = loops ? sample->loop_end : 0;
    sampler->loop_mode =
        loops && sample->loop_mode <= KILN_LOOP_PING_PONG ? sample->loop_mode : KILN_LOOP_FORWARD;
    sampler->backward &= sampler->loop_mode != KILN_LOOP_FORWARD;
}

void kiln_sampler_load_cycle(KilnSampler *sampler, const int16_t *frames, int32_t length)
{
    kiln_sampler_load(sampler, NULL, NULL);
    sampler->frames = frames;
    sampler->length = sampler->loop_end = length;
}

void kiln_sampler_prepare(void)
{
    static gsize ready;

    if (g_once_init_enter(&ready)) {
        kiln_sinc_table(sinc_weights[0], SINC_PHASES, HISTORY, 0.5);
        g_once_init_leave(&ready, 1);
    }
}

void kiln_sampler_start(KilnSampler *sampler, uint32_t position)
{
    sampler->position = (int32_t)position;
    sampler->backward = false;
    sampler->fraction = 0;
    memset(sampler->history, 0, sizeof sampler->history);
}

/* Brings a position that has left the loop, or the sample, back to where the voice then is. */
static void wrap(KilnSampler *sampler, int64_t position)
{
    const int64_t start = sampler->loop_start, end = sampler->loop_end, span = end - start;

    if (span == 0) {
        sampler->frames = NULL;
        return;
    }

    /* How far it has gone since it first turned round at the end. */
    const int64_t past = position >= end ? position - end : end - 1 - position;
    const bool returning = sampler->loop_mode == KILN_LOOP_PING_PONG && past / span % 2 == 1;

    sampler->backward = sampler->loop_mode != KILN_LOOP_FORWARD && !returning;
    sampler->position = (int32_t)(sampler->backward ? end - 1 - past % span : start + past % span);
}

static void advance(KilnSampler *sampler, int64_t frames)
{
    const int64_t position = sampler->position + (sampler->backward ? -frames : frames);
    const int32_t end = sampler->loop_end ? sampler->loop_end : sampler->length;

    if (position >= end || (sampler->backward && position < sampler->loop_start))
        wrap(sampler, position);
    else
        sampler->position = (int32_t)position;
}

static int32_t interpolate(const KilnSampler *sampler, KilnInterpolation interpolation)
{
    const int16_t *last = sampler->history + HISTORY - 4;
    const float x = (float)sampler->fraction / KILN_SAMPLER_ONE, a = last[0], b = last[1],
                c = last[2], d = last[3];
    float level = 0;

    if (interpolation == KILN_LINEAR)
        level = c + (d - c) * x;
    else if (interpolation == KILN_CUBIC) /* Catmull-Rom */
        level = b + x / 2 * (c - a + x * (2 * a - 5 * b + 4 * c - d + x * (3 * (b - c) + d - a)));
    else
        for (size_t i = 0; i < HISTORY; i++)
            level += (float)sampler->history[i] *
                     sinc_weights[sampler->fraction * SINC_PHASES / KILN_SAMPLER_ONE][i];
    return (int32_t)CLAMP(level, INT16_MIN, INT16_MAX);
}

int32_t kiln_sampler_next(KilnSampler *sampler, KilnInterpolation interpolation)
{
    const uint32_t sum = sampler->fraction + sampler->step, frames = sum / KILN_SAMPLER_ONE;
    const uint32_t kept = MIN(frames, interpolation == KILN_HOLD ? 1U : HISTORY);

    sampler->fraction = sum % KILN_SAMPLER_ONE;
    if (frames > kept)
        advance(sampler, frames - kept);
    for (uint32_t i = 0; i < kept && sampler->frames; i++) {
        advance(sampler, 1);
        if (interpolation != KILN_HOLD)
            memmove(sampler->history, sampler->history + 1,
                    sizeof sampler->history - sizeof *sampler->history);
        if (sampler->frames)
            sampler->history[HISTORY - 1] = sampler->frames[sampler->position];
    }
    if (!sampler->frames)
        return 0;
    return interpolation == KILN_HOLD ? sampler->history[HISTORY - 1]
                                      : interpolate(sampler, interpolation);
}

void kiln_sampler_skip(KilnSampler *sampler, uint32_t steps)
{
    const uint64_t sum = sampler->fraction + (uint64_t)sampler->step * steps;

    sampler->fraction = (uint32_t)(sum % KILN_SAMPLER_ONE);
    if (sampler->frames)
        advance(sampler, (int64_t)(sum / KILN_SAMPLER_ONE));
}
