/* The YM2612's driver, as its descriptors see it. */
#pragma once

#include "core/chip/opn/voices.h"

typedef struct {
    KilnClockOptions clock;
    int32_t model; /* KilnYm2612Model */
    bool stepped_wave;
    int32_t interruption; /* the samples for which the DAC stands still at each tick */
    KilnOpnOptions opn;
} KilnYm2612Options;

enum { KILN_YM2612_SET_DAC_MODE = 0x17, KILN_YM2612_SET_DIRECTION = 0xDF };

/* It tells the chip's variants apart by their channels. */
extern const KilnDriverClass kiln_ym2612_driver;
