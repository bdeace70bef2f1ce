/* From a register's fields to the engine's values, where several families agree. */
#include "core/chip/fm/operator.h"

void kiln_fm_set_wave(KilnFmWaves *waves, uint32_t channel, uint32_t folds)
{
    const uint32_t half = 1U << 31, quarter = half >> 1;
    const bool flat = folds & KILN_FM_FLATTENED;

    waves->silent[channel] =
        ((folds & KILN_FM_HALVED ? half : 0) | (folds & KILN_FM_CHOPPED ? quarter : 0)) >> 22;
    waves->doubled[channel] = folds & KILN_FM_DOUBLED ? KILN_FM_ENTRY : 0;
    waves->kept[channel] = (flat ? half : UINT32_MAX) & ~(folds & KILN_FM_RECTIFIED ? half : 0);
    waves->set[channel] = flat ? quarter : 0;
    waves->fading[channel] = folds & KILN_FM_FADING ? -1 : 0;
    waves->squared[channel] = folds & KILN_FM_SQUARED ? -1 : 0;
    waves->folds[channel] = (uint8_t)folds;
    waves->any = 0;
    for (uint32_t lane = 0; lane < KILN_LANES; lane++)
        waves->any |= waves->folds[lane];
}

/* In phase steps: it grows by about a ninth with each key code, and doubles every two octaves. */
int32_t kiln_fm_detune(uint32_t setting, uint32_t code)
{
    static const uint8_t mantissas[] = { 16, 17, 19, 20, 22, 24, 27, 29 };
    static const uint8_t offsets[] = { 0, 4, 12, 16 };

    if (setting % 4 == 0)
        return 0;

    const uint32_t index = MIN(code, 28U) + offsets[setting % 4];
    const int32_t amount = mantissas[index % 8] >> (5 - index / 8);

    return setting & 4 ? -amount : amount;
}

KilnFmShape kiln_fm_shape(uint32_t attack, uint32_t decay, uint32_t sustain, uint32_t release,
                          uint32_t code)
{
    const uint32_t scaling = code >> (3 - (attack >> 6));
    const uint32_t rates[] = { attack & 31, decay & 31, sustain & 31, (release & 15) * 2 + 1 };
    KilnFmShape shape = { .sustain_level = (uint8_t)(release >> 4 == 15 ? 31 : release >> 4) };

#pragma GCC unroll 4
    for (size_t stage = 0; stage < G_N_ELEMENTS(rates); stage++)
        shape.rates[stage] = (uint8_t)(rates[stage] ? MIN(2 * rates[stage] + scaling, 63U) : 0);
    return shape;
}
