/* An instrument: a type, every feature whether the type uses it or not, and macros. */
#pragma once

#include "core/instrument/features.h"

/* The types that code refers to by name. The numbers are those of FINS. */
typedef enum {
    KILN_TYPE_SN76489 = 0,
    KILN_TYPE_OPN = 1,
    KILN_TYPE_GAME_BOY = 2,
    KILN_TYPE_C64 = 3,
    KILN_TYPE_SAMPLE = 4,
    KILN_TYPE_PC_ENGINE = 5,
    KILN_TYPE_AY = 6,
    KILN_TYPE_AY8930 = 7,
    KILN_TYPE_OPLL = 13,
    KILN_TYPE_OPL = 14,
    KILN_TYPE_OPM = 33,
    KILN_TYPE_NES = 34,
} KilnInstrumentTypeId;

typedef struct {
    const char *name;
    const KilnMacro *macros[KILN_MACRO_SLOTS];
    const uint8_t *unknown_features; /* bytes, as FINS stores them, to be written back */

    uint16_t type;
    KilnFm fm;
    KilnGameBoy game_boy;
    KilnSampling sampling;
    KilnWaveSynth wave_synth;
} KilnInstrument;

/* An unnamed instrument with Furnace's defaults in every feature. */
KilnInstrument *kiln_instrument_new(uint16_t type);
