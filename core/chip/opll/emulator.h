/*
 * The YM2413 (OPLL) and the VRC7: OPL channels that take their sound from a ROM, but for one voice
 * in registers 0 to 7. A clock is one sample, which is 72 of the chip's.
 *
 *   00, 01 TVHKmmmm as on the OPL           0E  --Rbstch rhythm
 *   02 kktttttt the modulator's level       10+ F-number, low
 *   03 kk-CMfff half waves, feedback        20+ --SKbbbf slow release, key, block
 *   04, 05 attack, decay                    30+ voice, volume
 *   06, 07 sustain, release
 */
#pragma once

#include "core/chip/opl/core.h"

enum {
    KILN_OPLL_CHARACTER = 0x00,
    KILN_OPLL_LEVEL = 0x02,
    KILN_OPLL_WAVES,
    KILN_OPLL_ATTACK,
    KILN_OPLL_RELEASE = 0x06,
    KILN_OPLL_RHYTHM = 0x0E,
    KILN_OPLL_FNUM = 0x10,
    KILN_OPLL_BLOCK = 0x20,
    KILN_OPLL_VOLUME = 0x30,
    KILN_OPLL_REGISTERS = 0x40,
};

enum { KILN_OPLL_KEY = 0x10, KILN_OPLL_SLOW_RELEASE = 0x20 };

typedef enum {
    KILN_OPLL_YM2413,
    KILN_OPLL_YMF281,
    KILN_OPLL_YM2423,
    KILN_OPLL_VRC7,
    KILN_OPLL_ROMS
} KilnOpllRom;

enum { KILN_OPLL_PRESETS = 15 };

extern const uint64_t kiln_opll_presets[KILN_OPLL_ROMS][KILN_OPLL_PRESETS];
extern const uint64_t kiln_opll_drums[3]; /* for channels 6 to 8, the same in all */

typedef struct {
    KilnOplCore core;
    KilnOpllRom rom;
    bool vrc7; /* it has six channels and no drums */
    uint8_t registers[KILN_OPLL_REGISTERS];
} KilnOpll;

void kiln_opll_reset(KilnOpll *chip, KilnOpllRom rom, bool vrc7);
void kiln_opll_write(KilnOpll *chip, KilnFmSink sink, uint32_t time, uint16_t address,
                     uint8_t value);
