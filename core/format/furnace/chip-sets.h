/* Sets of chips for the conversion tables: strings with one id in each byte. */
#pragma once

#include "core/song/song.h"

#include <string.h>

#define SN76489 "\x03"
#define GAME_BOY "\x04"
#define PC_ENGINE "\x05"
#define NES "\x06"
#define C64 "\x07\x47"
#define AY8910 "\x80"
#define AMIGA "\x81"
#define YM2151 "\x82"
#define TIA "\x84"
#define VIC20 "\x85"
#define SNES "\x87"
#define VRC6 "\x88"
#define FDS "\x8A"
#define MMC5 "\x8B"
#define NAMCO163 "\x8C"
#define PC_SPEAKER "\x93"
#define RF5C68 "\x95"
#define SAA1099 "\x97"
#define OPZ "\x98"
#define AY8930 "\x9A"
#define SEGAPCM "\x9B\xA9"
#define VRC7 "\x9D"
#define ZX_BEEPER "\x9F\xCA"
#define SCC "\xA1\xB4"
#define MSM6295 "\xAA"
#define MSM6258 "\xAB"
#define VERA "\xAC"
#define X1_010 "\xB0"
#define SOUND_UNIT "\xB5"
#define YMZ280B "\xB8"
#define NAMCO_C30 "\xBB"
#define T6W28 "\xBF"
#define PCM_DAC "\xC0"
#define QSOUND "\xE0"

#define OPLL "\x89\xA7"
#define OPL_AND_OPL2 "\x8F\x90\xA2\xA3"
#define OPL3 "\x91\xA4"
#define OPL4 "\xAE\xAF"
#define Y8950 "\xB2\xB3"

/* These four leave out the ids with CSM, which came after flag words and shared types. */
#define YM2612 "\x83\xA0\xBD\xBE"
#define YM2203 "\x8D\xB6"
#define YM2608 "\x8E\xB7"
#define YM2610 "\x09\x49\x9E\xA5\xA6\xDE"
#define YM2612_CSM "\xC1"
#define EXTENDED_OPN "\x49\xA0\xA6\xB6\xB7\xBD\xDE\xC1\xC2\xC3\xC4\xC5"

static inline bool kiln_fur_chip_in(const KilnChip *chip, const char *set)
{
    return chip->id > 0 && chip->id <= UINT8_MAX && strchr(set, chip->id) != NULL;
}
