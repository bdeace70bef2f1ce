/* The drivers of the OPN chips that have an SSG, as their descriptors see them. */
#pragma once

#include "core/chip/opn/family-emulator.h"
#include "core/chip/opn/voices.h"

typedef struct {
    KilnClockOptions clock;
    int32_t prescaler;
    int32_t fm_level, ssg_level; /* in 256ths */
    bool rom, wide_memory;       /* what the YM2608's ADPCM-B reads */
    KilnOpnOptions opn;
} KilnOpnFamilyOptions;

enum { KILN_OPN_SET_ADPCM_A_LEVEL = 0x1F };

/* Each tells its chip's variants apart by their channels. */
extern const KilnDriverClass kiln_ym2203_driver, kiln_ym2608_driver, kiln_ym2610_driver;

const KilnOpnModel *kiln_opn_model(const KilnDevice *device);
