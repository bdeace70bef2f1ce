#include "core/chip/sound-unit/channel.h"
#include "core/chip/sound-unit/lanes.h"
#include "core/dsp/bits.h"
#include "core/dsp/lane-sums.h"

#include <glib.h>

enum { CHANNELS = KILN_SU_CHANNELS, SAMPLES = KILN_SU_SAMPLES, PIECE = 64 };
/* Unheard, a timer fires at most this often between two writes. */
enum { SKIPPED_EVENTS = 64 };

void kiln_su_reset(KilnSu *su, bool multiplexed)
{
    *su = (KilnSu){ .multiplexed = multiplexed, .stale = (1 << CHANNELS) - 1 };
    for (size_t i = 0; i < CHANNELS; i++)
        su->noise[i] = KILN_SU_NOISE_SEED;
}

static void refresh(KilnSu *su, const KilnSuBoard *board)
{
    for (; su->stale; su->stale &= su->stale - 1)
        kiln_su_decode(su, board, (uint32_t)__builtin_ctz(su->stale));
}

/* The samples until a timer fires, at most `limit`. */
static uint32_t calm(const KilnSu *su, uint32_t limit)
{
    for (size_t timer = 0; timer < KILN_SU_TIMERS; timer++)
        for (size_t i = 0; kiln_any(su->lanes.timed[timer]) && i < CHANNELS; i++)
            if (su->lanes.timed[timer][i])
                limit = MIN(limit, (uint32_t)MAX(su->timers[timer][i], 1));
    return limit;
}

static void pass_timers(KilnSu *su, uint32_t samples)
{
    for (uint32_t timer = 0; timer < KILN_SU_TIMERS; timer++) {
        for (uint32_t i = 0; kiln_any(su->lanes.timed[timer]) && i < CHANNELS; i++) {
            if (!su->lanes.timed[timer][i])
                continue;

            int32_t left = MAX(su->timers[timer][i], 1) - (int32_t)samples;

            for (uint32_t events = 0; left <= 0 && events < SKIPPED_EVENTS; events++) {
                kiln_su_fire(su, i, timer);
                left += MAX(su->timers[timer][i], 1);
            }
            su->timers[timer][i] = left;
        }
    }
}

static void add_echo(KilnSu *su, float levels[2])
{
    const uint32_t size = su->registers[KILN_SU_ECHO_SIZE],
                   feedback = su->registers[KILN_SU_ECHO_FEEDBACK];
    const float volume = su->registers[KILN_SU_ECHO_ROUTING] & KILN_SU_ECHO_HEARD
                             ? (float)kiln_sign_extend(su->registers[KILN_SU_ECHO_VOLUME], 8)
                             : 0;

    if (su->echo_wait++ >= feedback >> 4) {
        su->echo_wait = 0;
        su->echo_position = su->echo_position + 2 < ((size & 63) + 1) * KILN_SU_ECHO_UNIT
                                ? su->echo_position + 2
                                : 0;
        for (size_t side = 0; side < 2; side++) {
            int8_t *cell = &su->echo[su->echo_position + side];
            const int32_t input = su->multiplexed ? 0 : (int32_t)levels[side] >> 8;
            const int32_t sum = CLAMP(input, -128, 127) + (*cell * (int32_t)(feedback & 15) >> 4);

            su->echoed[side] = *cell;
            *cell = (int8_t)CLAMP(sum, INT8_MIN, INT8_MAX);
        }
    }
    for (size_t side = 0; side < 2; side++)
        levels[side] += volume * (float)su->echoed[size & KILN_SU_ECHO_SWAPPED ? 1 - side : side];
}

static void take_turns(KilnSu *su, const KilnSuShorts *outputs, const KilnFloats gains[2],
                       float levels[2])
{
    levels[0] = levels[1] = 0;
    for (uint32_t i = 0; i < SAMPLES; i++, su->turn = (su->turn + 1) % CHANNELS) {
        for (size_t side = 0; side < 2; side++) {
            const int32_t level =
                (int32_t)((float)outputs[i][su->turn] * gains[side][su->turn] * CHANNELS);

            levels[side] += (float)(CLAMP(level, -INT16_MAX, INT16_MAX) & ~255) / SAMPLES;
        }
    }
}

/* Eight clocks of each side, each the mean of its samples. */
KILN_VECTOR_INLINE void mix(const KilnSuShorts *outputs, const KilnFloats gains[2], float *left,
                            float *right)
{
    KilnFloats lefts[KILN_LANES], rights[KILN_LANES];

#pragma GCC unroll 8
    for (size_t clock = 0; clock < KILN_LANES; clock++) {
        KilnInts sum = { 0 };

#pragma GCC unroll 4
        for (size_t i = clock * SAMPLES; i < (clock + 1) * SAMPLES; i++) {
            const int16_t *of = (const int16_t *)&outputs[i];

            sum += (KilnInts){ of[0], of[1], of[2], of[3], of[4], of[5], of[6], of[7] };
        }
        lefts[clock] = kiln_to_floats(sum) * gains[0];
        rights[clock] = kiln_to_floats(sum) * gains[1];
    }
    *(KilnFloats *)left = kiln_sum_eight(lefts) / SAMPLES;
    *(KilnFloats *)right = kiln_sum_eight(rights) / SAMPLES;
}

/* Without their signs, floats compare as their bits do. */
KILN_VECTOR_INLINE KilnFloats clip(KilnFloats levels)
{
    const KilnInts size = (KilnInts)levels & INT32_MAX,
                   top = (KilnInts)((KilnFloats){ 0 } + INT16_MAX);

    return (KilnFloats)((KilnInts)levels ^ ((size ^ top) & kiln_negative(top - size)));
}

static KILN_VECTORISED void render(KilnSu *su, const KilnSuBoard *board, uint32_t count)
{
    _Alignas(2 * sizeof(KilnSuShorts)) KilnSuShorts outputs[(PIECE + KILN_LANES) * SAMPLES];
    KilnFloats gains[2];
    float sides[2][PIECE];

    for (uint32_t done = 0; done < count * SAMPLES;) {
        refresh(su, board);

        const uint32_t length = calm(su, count * SAMPLES - done);

        kiln_su_play(su, board, outputs + done, length);
        pass_timers(su, length);
        done += length;
    }
    for (uint32_t i = 0; i < CHANNELS; i++) {
        gains[0][i] = board->output->muted >> i & 1 ? 0 : su->lanes.left[i];
        gains[1][i] = board->output->muted >> i & 1 ? 0 : su->lanes.right[i];
    }
    memset(&outputs[count * SAMPLES], 0, sizeof *outputs * KILN_LANES * SAMPLES);
    for (size_t i = 0; i < count; i += KILN_LANES)
        mix(&outputs[i * SAMPLES], gains, &sides[0][i], &sides[1][i]);

    const bool echoes = su->registers[KILN_SU_ECHO_SIZE] & KILN_SU_ECHO_ON;

    for (size_t i = 0; i < count && (su->multiplexed || echoes); i++) {
        float levels[2] = { sides[0][i], sides[1][i] };

        if (su->multiplexed)
            take_turns(su, &outputs[i * SAMPLES], gains, levels);
        if (echoes)
            add_echo(su, levels);
        sides[0][i] = levels[0];
        sides[1][i] = levels[1];
    }
    for (uint32_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < count; i += KILN_LANES)
            *(KilnFloats *)&sides[side][i] = clip(*(KilnFloats *)&sides[side][i]);
        memcpy(kiln_resampler_input(board->resampler, side) + su->time, sides[side],
               count * sizeof(float));
    }
}

static void skip(KilnSu *su, const KilnSuBoard *board, uint32_t samples)
{
    refresh(su, board);
    for (uint32_t i = 0; i < CHANNELS; i++) {
        const uint64_t edges = (uint64_t)su->lanes.stride[i] * samples >> KILN_SU_EDGE_BITS;

        if (su->registers[i * KILN_SU_CHANNEL_REGISTERS + KILN_SU_MODE] & KILN_SU_PLAYS_SAMPLE)
            kiln_su_move_sample(su, board, i, (int32_t)MIN(edges, 1U << 30));
    }
    pass_timers(su, samples);
}

static void run(KilnSu *su, const KilnSuBoard *board, uint32_t end)
{
    while (su->time < end) {
        const uint32_t count =
            board->output->skipping ? end - su->time : MIN(end - su->time, (uint32_t)PIECE);

        if (board->output->skipping)
            skip(su, board, count * SAMPLES);
        else
            render(su, board, count);
        su->time += count;
    }
}

void kiln_su_write(KilnSu *su, const KilnSuBoard *board, uint32_t time, uint16_t address,
                   uint8_t value)
{
    run(su, board, time);
    su->registers[(uint8_t)address] = value;
    su->stale |= 1U << (uint8_t)address / KILN_SU_CHANNEL_REGISTERS;
}

void kiln_su_end_block(KilnSu *su, const KilnSuBoard *board, uint32_t clocks)
{
    run(su, board, clocks);
    su->time = 0;
}
