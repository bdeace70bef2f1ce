/* What the drivers of the OPL, the OPLL and the ESFM write alike. */
#pragma once

#include "core/chip/fm/part.h"

enum { KILN_OPL_FASTEST_RELEASE = 0x0F };

#define KILN_OPL_QUIRKS                                                                            \
    (KILN_HAS_RELEASE | KILN_GLIDES_SPARE_MACROS | KILN_WIDE_PITCH_MACRO |                         \
     KILN_ONCE_SKIPPED_SAME_VOLUME)

static inline int32_t kiln_opl_character(const KilnOperator *op)
{
    return (op->am & 1) << 7 | (op->vib & 1) << 6 | (op->sus & 1) << 5 | (op->ksr & 1) << 4 |
           (op->mult & 15);
}

static inline int32_t kiln_opl_attack_decay(const KilnOperator *op)
{
    return op->ar << 4 | (op->dr & 15);
}

static inline int32_t kiln_opl_sustain_release(const KilnOperator *op)
{
    return op->sl << 4 | (op->rr & 15);
}

/* A frequency's register value as a block above `bits` of F-number. */
static inline int32_t kiln_opl_pack_pitch(const KilnScale *scale, int32_t value, uint32_t bits)
{
    const int32_t top = (1 << bits) - 1, limited = CLAMP(value, 0, top << 7 | 127);
    const uint32_t wanted = kiln_pitch_block(scale, limited), block = MIN(wanted, 7U);

    return (int32_t)block << bits | MIN(limited >> block, top);
}

/* The fixed pitch of one of the five drums as a frequency's register value. */
static inline int32_t kiln_opl_drum_pitch(const KilnDrums *drums, uint32_t drum, uint32_t bits)
{
    const int32_t pitch = drum == 0                ? drums->kick
                          : drum == 1 || drum == 4 ? drums->snare_hat
                                                   : drums->tom_top;

    return (pitch & ((1 << bits) - 1)) << MIN(pitch >> bits, 8);
}

/* The chip's channel of each drum: kick, snare, tom, cymbal and hi-hat. */
static inline uint32_t kiln_opl_drum_channel(uint32_t drum)
{
    return 6 + (drum < 3 ? drum : 5 - drum);
}

/* The same drums' bits among an output's mutes. */
static inline uint32_t kiln_opl_drum_mute(uint32_t drum)
{
    return drum < 3 ? 6 + drum : 15 + drum;
}

#define KILN_OPL_DRUM_GROUPS(kick_type, type, volume)                                              \
    { N_("Kick"), KILN_CHANNEL_NOISE, 1, 0, kick_type, volume },                                   \
        { N_("Snare"), KILN_CHANNEL_NOISE, 1, 0, type, volume },                                   \
        { N_("Tom"), KILN_CHANNEL_NOISE, 1, 0, type, volume },                                     \
        { N_("Cymbal"), KILN_CHANNEL_NOISE, 1, 0, type, volume },                                  \
    {                                                                                              \
        N_("Hi-hat"), KILN_CHANNEL_NOISE, 1, 0, type, volume                                       \
    }

enum { KILN_OPL_SET_DRUMS = 0x18 };
#define KILN_OPL_DRUMS_EFFECT KILN_CHIP_EFFECT(KILN_OPL_SET_DRUMS, N_("Drum channels"), N_("on"))
