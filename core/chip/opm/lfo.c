#include "core/chip/opm/lfo.h"

#include "core/dsp/noise.h"

enum { SAW, SQUARE, TRIANGLE, NOISE };
enum { STEP_BITS = 22, STEP = 1 << STEP_BITS };

/* The fastest waves go two or four steps at a time, which still leaves 64 to a cycle. */
static uint32_t stride_of(const KilnOpmLfo *lfo)
{
    return lfo->wave == NOISE ? 1 : lfo->speed >= STEP / 8 ? 4 : lfo->speed >= STEP / 16 ? 2 : 1;
}

uint32_t kiln_opm_lfo_samples_to_step(const KilnOpmLfo *lfo)
{
    const uint32_t span = STEP * stride_of(lfo),
                   left = span - ((uint32_t)lfo->position & (span - 1));

    return lfo->speed ? (left + lfo->speed - 1) / lfo->speed : UINT32_MAX;
}

/* A step's own random byte. */
static int32_t random_level(uint32_t step)
{
    uint32_t seed = step * 0x9E3779B1U;

    seed ^= seed >> 15;
    kiln_noise_next(&seed);
    seed ^= seed >> 13;
    return (int32_t)(kiln_noise_next(&seed) >> 24);
}

bool kiln_opm_lfo_read(KilnOpmLfo *lfo)
{
    const uint32_t stride = stride_of(lfo);
    const uint32_t steps = ((uint32_t)(lfo->position >> STEP_BITS) & -stride) + stride / 2;
    const int32_t at = lfo->wave == NOISE ? random_level(steps) : (int32_t)(steps % 256);
    const bool late = at >= 128;
    int32_t level = 255 - at, swing = late ? at - 255 : at;

    if (lfo->wave == SQUARE) {
        level = late ? 0 : 255;
        swing = late ? -128 : 128;
    } else if (lfo->wave == TRIANGLE) {
        const int32_t ramp = (at & 64 ? ~at : at) * 2 & 126;

        level = late ? 2 * at - 256 : 255 - 2 * at;
        swing = late ? -ramp : ramp;
    }

    const int32_t tremolo = level * lfo->tremolo_depth / 128;
    const int32_t vibrato = swing * lfo->vibrato_depth / 128;
    const bool changed = tremolo != lfo->tremolo || vibrato != lfo->vibrato;

    lfo->tremolo = tremolo;
    lfo->vibrato = vibrato;
    return changed;
}
