#include "core/chip/sound-unit/channel.h"

#include <glib.h>

enum { CHANNELS = KILN_SU_CHANNELS, SAMPLES = KILN_SU_SAMPLES, PHASE_MASK = 0xFFFFFF, PIECE = 64 };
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

KILN_VECTOR_INLINE KilnInts to_bits(KilnInts lanes, int32_t bits)
{
    return (KilnInts)((KilnWords)lanes << (32 - bits)) >> (32 - bits);
}

/* Two parabolas, corrected to within a sixth of a step. */
KILN_VECTOR_INLINE KilnInts sine_of(KilnInts angle)
{
    const KilnInts sign = kiln_negative(angle), size = (angle ^ sign) - sign;
    const KilnInts parabola = size * (128 - size);

    return ((parabola * (100813 + (parabola * 1829 >> 8)) >> 22) ^ sign) - sign;
}

/* Which parts any channel needs. */
typedef struct {
    bool sines, rings, filters;
} Needs;

KILN_VECTOR_INLINE KilnInts wave_at(const KilnSu *su, Needs needs, KilnInts phase, KilnInts last)
{
    const KilnSuLanes *lanes = &su->lanes;
    const KilnInts saw = to_bits(phase >> 14, 8);
    KilnInts wave = (kiln_negative(lanes->duty - (phase >> 15 & 127)) & lanes->pulse & 127) ^
                    (saw & lanes->saw) ^ ((saw ^ kiln_negative(saw)) & lanes->triangle) ^
                    (su->held & lanes->holds);

    if (needs.sines)
        wave ^= sine_of(saw) & lanes->sine;
    if (needs.rings)
        wave = kiln_select(
            lanes->rings,
            to_bits(wave * __builtin_shufflevector(last, last, 1, 2, 3, 4, 5, 6, 7, 0) >> 7, 8),
            wave);
    return kiln_select(lanes->running, wave, last);
}

/* The filter's levels lie in the top halves of their lanes, where they overflow as 16 bits do. */
KILN_VECTOR_INLINE KilnWords top_of(KilnWords level, KilnWords factor)
{
    return (KilnWords)((KilnInts)level >> 16) * factor & 0xFFFF0000U;
}

/* No timer may fire within these samples. */
KILN_VECTOR_INLINE void play(KilnSu *su, const KilnSuBoard *board, KilnInts *outputs,
                             uint32_t count)
{
    const KilnSuLanes *lanes = &su->lanes;
    const KilnInts filtered = lanes->low | lanes->band | lanes->high;
    const KilnInts edges = lanes->holds & -(1 << KILN_SU_EDGE_BITS);
    const Needs needs = { kiln_any(lanes->sine & lanes->running),
                          kiln_any(lanes->rings & lanes->running),
                          kiln_any(filtered & lanes->running) };
    KilnInts phase = su->phase, wave = su->wave, output = su->output;
    KilnWords low = (KilnWords)su->low << 16, band = (KilnWords)su->band << 16;

    for (uint32_t i = 0; i < count; i++) {
        const KilnInts passed = (phase ^ (phase + lanes->stride)) & edges;
        KilnInts level;

        wave = wave_at(su, needs, phase, wave);
        level = wave * lanes->volume >> 1;
        if (needs.filters) {
            const KilnWords input = (KilnWords)level << 16;
            const KilnWords rise = top_of(band, (KilnWords)lanes->cutoff);
            const KilnWords high =
                input - low - top_of(band, (KilnWords)lanes->damping << 8) - rise;

            low += rise;
            band += top_of(high, (KilnWords)lanes->cutoff);
            level = (KilnInts)((input & ~(KilnWords)filtered) + (low & (KilnWords)lanes->low) +
                               (band & (KilnWords)lanes->band) + (high & (KilnWords)lanes->high)) >>
                    16;
        }
        outputs[i] = output = kiln_select(lanes->running, level, output);
        phase = (phase + lanes->stride) & PHASE_MASK;
        if (kiln_any(passed))
            for (uint32_t channel = 0; channel < CHANNELS; channel++)
                if (passed[channel])
                    kiln_su_pass_edge(su, board, channel);
    }
    su->phase = phase;
    su->wave = wave;
    su->low = (KilnInts)low >> 16;
    su->band = (KilnInts)band >> 16;
    su->output = output;
}

static void add_echo(KilnSu *su, float levels[2])
{
    const uint32_t size = su->registers[KILN_SU_ECHO_SIZE],
                   feedback = su->registers[KILN_SU_ECHO_FEEDBACK];
    const float volume = su->registers[KILN_SU_ECHO_ROUTING] & KILN_SU_ECHO_HEARD
                             ? (float)((su->registers[KILN_SU_ECHO_VOLUME] ^ 128) - 128)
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

static void take_turns(KilnSu *su, const KilnInts *outputs, const KilnFloats gains[2],
                       float levels[2])
{
    for (uint32_t i = 0; i < SAMPLES; i++, su->turn = (su->turn + 1) % CHANNELS) {
        for (size_t side = 0; side < 2; side++) {
            const int32_t level =
                (int32_t)((float)outputs[i][su->turn] * gains[side][su->turn] * CHANNELS);

            levels[side] += (float)(CLAMP(level, -INT16_MAX, INT16_MAX) & ~255) / SAMPLES;
        }
    }
}

static KILN_VECTORISED void render(KilnSu *su, const KilnSuBoard *board, uint32_t count)
{
    KilnInts outputs[PIECE * SAMPLES];
    KilnFloats gains[2];

    for (uint32_t done = 0; done < count * SAMPLES;) {
        refresh(su, board);

        const uint32_t length = calm(su, count * SAMPLES - done);

        play(su, board, outputs + done, length);
        pass_timers(su, length);
        done += length;
    }
    for (uint32_t i = 0; i < CHANNELS; i++) {
        gains[0][i] = board->output->muted >> i & 1 ? 0 : su->lanes.left[i];
        gains[1][i] = board->output->muted >> i & 1 ? 0 : su->lanes.right[i];
    }
    for (uint32_t i = 0; i < count; i++) {
        const KilnInts *four = &outputs[(size_t)i * SAMPLES];
        const KilnFloats mean =
            kiln_to_floats(four[0] + four[1] + four[2] + four[3]) / (float)SAMPLES;
        float levels[2] = { 0 };

        if (su->multiplexed)
            take_turns(su, four, gains, levels);
        else
            kiln_sum_pair(mean * gains[0], mean * gains[1], &levels[0], &levels[1]);
        if (su->registers[KILN_SU_ECHO_SIZE] & KILN_SU_ECHO_ON)
            add_echo(su, levels);
        for (uint32_t side = 0; side < 2; side++)
            kiln_resampler_input(board->resampler, side)[su->time + i] =
                MAX(MIN(levels[side], 32767.0F), -32767.0F);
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
