/*
 * Texas Instruments' SN76489 and its relatives: three square waves and a noise generator.
 * A clock here is one count of the tone dividers. Levels run from 0 to 1 on each channel.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_SN_DATA_PORT, KILN_SN_STEREO_PORT };
enum { KILN_SN_NOISE = 3, KILN_SN_CHANNELS };

typedef struct {
    /* The noise register shifts down. Its new top bit is the low tap, XOR the high one if white. */
    uint32_t top_bit, seed, low_tap, high_tap;
    bool inverted;     /* its output goes down, not up */
    bool zero_is_1024; /* as a period; otherwise 0 acts as 1 */
    bool ncr;          /* the high tap is inverted, and only a change of mode reseeds the noise */
} KilnSnModel;

typedef struct {
    KilnStepCore core;
    const KilnSnModel *model;
    uint32_t periods[KILN_SN_NOISE];
    float amplitudes[KILN_SN_CHANNELS];
    bool noise_high; /* as of the last shift, which a new seed does not change */
    uint8_t latched, noise_control;
} KilnSn;

extern const KilnStepEmulator kiln_sn_emulator;

void kiln_sn_reset(KilnSn *sn, const KilnSnModel *model);
