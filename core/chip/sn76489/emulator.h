/*
 * Texas Instruments' SN76489 and its relatives: three square waves and a noise generator.
 * A clock here is one count of the tone dividers. Levels run from 0 to 1 on each channel.
 */
#pragma once

#include "core/dsp/mixer.h"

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
    uint32_t period, next; /* `next` is when it flips or shifts */
    float amplitude;
    bool high;
    KilnLevel level;
} KilnSnChannel;

typedef struct {
    const KilnSnModel *model;
    KilnSnChannel channels[KILN_SN_CHANNELS];
    uint32_t time, shift_register;
    uint8_t latched, noise_control, stereo;
} KilnSn;

void kiln_sn_reset(KilnSn *sn, const KilnSnModel *model);
void kiln_sn_write(KilnSn *sn, const KilnOutput *output, uint32_t time, uint16_t port,
                   uint8_t value);
void kiln_sn_end_block(KilnSn *sn, const KilnOutput *output, uint32_t clocks);
