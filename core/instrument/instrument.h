/* An instrument: a type, every feature whether the type uses it or not, and macros. */
#pragma once

#include "core/instrument/features.h"

/* The numbers are those of FINS. A file may hold others. */
typedef enum {
    KILN_TYPE_SN76489 = 0,
    KILN_TYPE_OPN = 1,
    KILN_TYPE_GAME_BOY = 2,
    KILN_TYPE_C64 = 3,
    KILN_TYPE_SAMPLE = 4,
    KILN_TYPE_PC_ENGINE = 5,
    KILN_TYPE_AY = 6,
    KILN_TYPE_AY8930 = 7,
    KILN_TYPE_TIA = 8,
    KILN_TYPE_SAA1099 = 9,
    KILN_TYPE_VIC = 10,
    KILN_TYPE_PET = 11,
    KILN_TYPE_VRC6 = 12,
    KILN_TYPE_OPLL = 13,
    KILN_TYPE_OPL = 14,
    KILN_TYPE_FDS = 15,
    KILN_TYPE_VIRTUAL_BOY = 16,
    KILN_TYPE_N163 = 17,
    KILN_TYPE_SCC = 18,
    KILN_TYPE_OPZ = 19,
    KILN_TYPE_POKEY = 20,
    KILN_TYPE_BEEPER = 21,
    KILN_TYPE_WONDERSWAN = 22,
    KILN_TYPE_LYNX = 23,
    KILN_TYPE_VERA = 24,
    KILN_TYPE_X1_010 = 25,
    KILN_TYPE_VRC6_SAW = 26,
    KILN_TYPE_ES5506 = 27,
    KILN_TYPE_MULTIPCM = 28,
    KILN_TYPE_SNES = 29,
    KILN_TYPE_SOUND_UNIT = 30,
    KILN_TYPE_NAMCO_WSG = 31,
    KILN_TYPE_OPL_DRUMS = 32,
    KILN_TYPE_OPM = 33,
    KILN_TYPE_NES = 34,
    KILN_TYPE_MSM6258 = 35,
    KILN_TYPE_MSM6295 = 36,
    KILN_TYPE_ADPCM_A = 37,
    KILN_TYPE_ADPCM_B = 38,
    KILN_TYPE_SEGAPCM = 39,
    KILN_TYPE_QSOUND = 40,
    KILN_TYPE_YMZ280B = 41,
    KILN_TYPE_RF5C68 = 42,
    KILN_TYPE_MSM5232 = 43,
    KILN_TYPE_T6W28 = 44,
    KILN_TYPE_K007232 = 45,
    KILN_TYPE_GA20 = 46,
    KILN_TYPE_POKEMON_MINI = 47,
    KILN_TYPE_SM8521 = 48,
    KILN_TYPE_PV1000 = 49,
    KILN_TYPE_K053260 = 50,
    KILN_TYPE_TED = 52,
    KILN_TYPE_C140 = 53,
    KILN_TYPE_C219 = 54,
    KILN_TYPE_ESFM = 55,
    KILN_TYPE_POWERNOISE = 56,
    KILN_TYPE_POWERNOISE_SLOPE = 57,
    KILN_TYPE_DAVE = 58,
    KILN_TYPE_NDS = 59,
    KILN_TYPE_GBA_DMA = 60,
    KILN_TYPE_GBA_MINMOD = 61,
    KILN_TYPE_BIFURCATOR = 62,
    KILN_TYPE_SID2 = 63,
    KILN_TYPE_SUPERVISION = 64,
    KILN_TYPE_UPD1771C = 65,
    KILN_TYPE_SID3 = 66,
    KILN_TYPE_KLATTSCH = 67,
    KILN_TYPE_LIMIT,
} KilnInstrumentTypeId;

typedef struct {
    const char *name;
    const KilnMacro *macros[KILN_MACRO_SLOTS];
    const uint8_t *unknown_features; /* bytes, as FINS stores them, to be written back */
    const void *native;              /* a value that the song's dialect defines, or NULL */

    uint16_t type;
    KilnFm fm;
    KilnGameBoy game_boy;
    KilnSampling sampling;
    KilnWaveSynth wave_synth;
    KilnC64 c64;
    KilnDrums drums;
    KilnSnes snes;
    KilnN163 n163;
    KilnModulation modulation;
    KilnMultiPcm multipcm;
    KilnSoundUnit sound_unit;
    KilnEs5506 es5506;
    KilnX1 x1;
    KilnEsfm esfm;
    KilnPowerNoise powernoise;
    KilnSid2 sid2;
    KilnSid3 sid3;
    KilnKlattsch klattsch;
} KilnInstrument;

/* An unnamed instrument with Furnace's defaults in every feature. */
KilnInstrument *kiln_instrument_new(uint16_t type);
