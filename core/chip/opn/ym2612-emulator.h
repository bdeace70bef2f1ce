/*
 * The YM2612 and its successors: six OPN channels, the last of which can be a DAC. A clock is one
 * sample, which is 144 of the chip's. A channel's levels run from -256 to 255.
 */
#pragma once

#include "core/chip/fm/sink.h"
#include "core/chip/opn/core.h"

enum { KILN_YM2612_DAC = 0x2A, KILN_YM2612_DAC_MODE, KILN_YM2612_DAC_CHANNEL = 5 };

typedef enum {
    KILN_YM3438,
    KILN_YM2612, /* its DAC has a gap at zero, which makes quiet sounds buzz */
    KILN_YMF276, /* it keeps all 14 bits */
} KilnYm2612Model;

typedef struct {
    KilnYm2612Model model;
    KilnOpn opn;
    uint32_t time;

    /* The DAC is written far too often to stop the FM for it, so its levels are noted ahead. */
    int8_t dac, dac_levels[KILN_RESAMPLER_MAX_INPUT];
    uint32_t dac_time;
} KilnYm2612;

void kiln_ym2612_reset(KilnYm2612 *chip, KilnYm2612Model model, bool stepped_wave);
void kiln_ym2612_write(KilnYm2612 *chip, KilnFmSink sink, uint32_t time, uint16_t address,
                       uint8_t value);
void kiln_ym2612_end_block(KilnYm2612 *chip, KilnFmSink sink, uint32_t clocks);
