#include "core/chip/sound-unit/lanes.h"

#include "core/chip/sound-unit/channel.h"

enum { CHANNELS = KILN_SU_CHANNELS, PHASE_MASK = 0xFFFFFF };

typedef KilnSuShorts Shorts;
/* Sums in these may overflow, as they do in the chip. */
typedef uint16_t Wrapping __attribute__((vector_size(16)));

KILN_VECTOR_INLINE bool any(Shorts mask)
{
    uint64_t words[2];

    memcpy(words, &mask, sizeof words);
    return (words[0] | words[1]) != 0;
}

KILN_VECTOR_INLINE Shorts choose(Shorts mask, Shorts chosen, Shorts otherwise)
{
    return (chosen & mask) | (otherwise & ~mask);
}

/* The product's high half. In a loop that waits for it, nothing but the one instruction will do. */
KILN_VECTOR_INLINE Shorts scale(Shorts a, Shorts b)
{
#ifdef __SSE2__
    return __builtin_ia32_pmulhw128(a, b);
#else
    return __builtin_convertvector(
        __builtin_convertvector(a, KilnInts) * __builtin_convertvector(b, KilnInts) >> 16, Shorts);
#endif
}

KILN_VECTOR_INLINE Shorts shift_up(Shorts lanes, int32_t bits)
{
    return (Shorts)((Wrapping)lanes << bits);
}

/* Two samples of every channel. */
typedef int16_t Pair __attribute__((vector_size(32), aligned(2), may_alias));
typedef uint16_t WrappingPair __attribute__((vector_size(32)));

KILN_VECTOR_INLINE Pair pair_of(Shorts first, Shorts second)
{
    return __builtin_shufflevector(first, second, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14,
                                   15);
}

KILN_VECTOR_INLINE Pair twice(Shorts lanes)
{
    return pair_of(lanes, lanes);
}

/* Two parabolas, corrected to within a sixth of a step. */
KILN_VECTOR_INLINE Pair sine_of(Pair angle)
{
    const Pair sign = angle >> 15, size = (angle ^ sign) - sign;
    Pair parabola = 4 * size * (128 - size);

    for (size_t i = 0; i < 2 * CHANNELS; i++)
        parabola[i] =
            (int16_t)(parabola[i] * (int16_t)(25203 + (int16_t)(parabola[i] * 29264 >> 16)) >> 16);
    return (parabola >> 6 ^ sign) - sign;
}

/* The sixteen bits of the phases from bit `low` up, at this sample and the next. */
KILN_VECTOR_INLINE WrappingPair bits_of(KilnInts first, KilnInts second, int32_t low)
{
    return (WrappingPair)pair_of(__builtin_convertvector(first >> low, Shorts),
                                 __builtin_convertvector(second >> low, Shorts));
}

/* The waves that follow from the phase. It may fill one sample more than `count`. */
KILN_VECTOR_INLINE void shape(const KilnSu *su, Shorts *waves, uint32_t count)
{
    /* A cycle is the phase's low 22 bits, which are kept as 16 and the FINE_BITS below them. */
    enum { FINE_BITS = 6, FINE = (1 << FINE_BITS) - 1 };
    const KilnSuLanes *lanes = &su->lanes;
    const KilnInts next = su->phase + lanes->stride, stride = 2 * lanes->stride;
    const WrappingPair step = bits_of(stride, stride, FINE_BITS),
                       fine_step = bits_of(stride, stride, 0) & FINE;
    const Pair duty = twice(lanes->duty), pulse = twice(lanes->pulse & 127),
               sine = twice(lanes->sine);
    const Pair ramp = twice(lanes->saw | lanes->triangle), fold = twice(lanes->triangle);
    const bool sines = any(lanes->sine & lanes->running);
    WrappingPair phase = bits_of(su->phase, next, FINE_BITS), fine = bits_of(su->phase, next, 0);

    for (uint32_t i = 0; i < count; i += 2) {
        const Pair saw = (Pair)phase >> 8;
        Pair wave = ((duty - (Pair)(phase >> 9)) >> 15 & pulse) ^ (saw & ramp) ^ (saw >> 15 & fold);

        if (sines)
            wave ^= sine_of(saw) & sine;
        *(Pair *)&waves[i] = wave;
        fine = (fine & FINE) + fine_step;
        phase += step + (fine >> FINE_BITS);
    }
}

/* A noise or a sample, which moves on at each edge that the phase passes. */
static void fill_held(KilnSu *su, const KilnSuBoard *board, uint32_t channel, Shorts *waves,
                      uint32_t count)
{
    enum { EDGE = 1 << KILN_SU_EDGE_BITS };
    const uint32_t stride = (uint32_t)su->lanes.stride[channel];
    uint32_t phase = (uint32_t)su->phase[channel] % EDGE;

    for (uint32_t i = 0; i < count;) {
        const int16_t level = su->held[channel];

        for (; i < count && phase < EDGE; i++, phase += stride)
            waves[i][channel] = level;
        if (phase >= EDGE)
            kiln_su_pass_edge(su, board, channel);
        phase %= EDGE;
    }
}

/* A channel is multiplied by the last sample of the next. */
KILN_VECTOR_INLINE void ring(const KilnSu *su, Shorts *waves, uint32_t count)
{
    Shorts last = su->wave;

    for (uint32_t i = 0; i < count; i++) {
        const Shorts ringed =
            shift_up(waves[i] * __builtin_shufflevector(last, last, 1, 2, 3, 4, 5, 6, 7, 0), 1) >>
            8;

        waves[i] = last =
            choose(su->lanes.running, choose(su->lanes.rings, ringed, waves[i]), last);
    }
}

/* Gives the waves their volumes and filters. `fast` is the mask of the cutoffs from a half up. */
KILN_VECTOR_INLINE void filter(KilnSu *su, Shorts *levels, uint32_t count, Wrapping fast)
{
    const KilnSuLanes lanes = su->lanes;
    const Shorts standing = su->output & ~lanes.running;
    const Shorts direct = ~(lanes.low | lanes.band | lanes.high);
    Wrapping low = (Wrapping)su->low, band = (Wrapping)su->band;

    for (uint32_t i = 0; i < count; i++) {
        const Shorts input = scale(shift_up(levels[i], 8), lanes.volume);

        low += (Wrapping)scale((Shorts)band, lanes.cutoff) + (band & fast);

        const Wrapping high = (Wrapping)input - (band & (Wrapping)lanes.over_half) -
                              (Wrapping)scale((Shorts)band, lanes.damping) - low;

        band += (Wrapping)scale((Shorts)high, lanes.cutoff) + (high & fast);
        levels[i] = (Shorts)((Wrapping)(standing | (input & direct)) + (low & (Wrapping)lanes.low) +
                             (high & (Wrapping)lanes.high) + (band & (Wrapping)lanes.band));
    }
    su->low = (Shorts)low;
    su->band = (Shorts)band;
}

KILN_VECTORISED void kiln_su_play(KilnSu *su, const KilnSuBoard *board, KilnSuShorts *levels,
                                  uint32_t count)
{
    const KilnSuLanes *lanes = &su->lanes;
    const Shorts fast = lanes->cutoff >> 15, standing = su->output & ~lanes->running;

    shape(su, levels, count);
    for (uint32_t channel = 0; channel < CHANNELS; channel++)
        if (lanes->holds[channel] & lanes->running[channel])
            fill_held(su, board, channel, levels, count);
    if (any(lanes->rings & lanes->running))
        ring(su, levels, count);
    su->wave = choose(lanes->running, levels[count - 1], su->wave);
    if (any(fast))
        filter(su, levels, count, (Wrapping)fast);
    else if (any(lanes->low | lanes->band | lanes->high))
        filter(su, levels, count, (Wrapping){ 0 });
    else
        for (uint32_t i = 0; i < count; i++)
            levels[i] = standing | scale(shift_up(levels[i], 8), lanes->volume);
    su->output = levels[count - 1];
    su->phase = (su->phase + lanes->stride * (int32_t)count) & PHASE_MASK;
}
