/*
 * The registers of the OPL, the OPL2 and the OPL3, and of the FM in the Y8950 and the OPL4. A clock
 * is one sample. An operator's registers lie at an offset of its own; the OPL3's second nine
 * channels are at 100 more.
 *
 *   01  --W----- waves on                   60+ attack, decay      80+ sustain, release
 *   08  -S------ split                      A0+ F-number, low
 *   104 --pppppp pairs                      B0+ --Kbbbff key, block, F-number
 *   105 -------N OPL3 on                    BD  TVRbstch depths, rhythm, drum keys
 *   20+ TVHKmmmm tremolo, vibrato, hold,    C0+ --RLfffA sides, feedback, adding
 *                rate scaling, multiple     E0+ -----www wave
 *   40+ kktttttt level scaling, total level
 */
#pragma once

#include "core/chip/opl/core.h"

enum {
    KILN_OPL_TEST = 0x01,
    KILN_OPL_SPLIT = 0x08,
    KILN_OPL_CHARACTER = 0x20,
    KILN_OPL_LEVEL = 0x40,
    KILN_OPL_ATTACK = 0x60,
    KILN_OPL_RELEASE = 0x80,
    KILN_OPL_FNUM = 0xA0,
    KILN_OPL_BLOCK = 0xB0,
    KILN_OPL_RHYTHM = 0xBD,
    KILN_OPL_WIRING = 0xC0,
    KILN_OPL_WAVE = 0xE0,
    KILN_OPL_PAIRS = 0x104,
    KILN_OPL_NEW = 0x105,
};

enum { KILN_OPL_KEY = 0x20, KILN_OPL_WAVES_ON = 0x20 };

static inline uint32_t kiln_opl_channel_offset(uint32_t channel)
{
    return channel / KILN_OPL_BANK * 0x100 + channel % KILN_OPL_BANK;
}

static inline uint32_t kiln_opl_operator_offset(uint32_t channel, uint32_t op)
{
    return channel / KILN_OPL_BANK * 0x100 + channel % KILN_OPL_BANK / 3 * 8 + channel % 3 + 3 * op;
}

typedef struct {
    KilnOplCore core;
    uint32_t generation; /* 1, 2 or 3 */
    uint8_t registers[0x200];
    uint16_t pitches[KILN_OPL_CHANNELS];
    bool keys[KILN_OPL_CHANNELS];
} KilnOpl;

void kiln_opl_reset(KilnOpl *chip, uint32_t generation);
void kiln_opl_write(KilnOpl *chip, KilnFmSink sink, uint32_t time, uint16_t address, uint8_t value);
