/* Instrument types: what each is called, and which features it has. */
#pragma once

#include "core/instrument/feature-table.h"

/* What a type with the sampling feature plays. */
typedef enum {
    KILN_SAMPLING_ALWAYS,
    KILN_SAMPLING_OR_SYNTH, /* the chip's own sound, unless `use_sample` is on */
    KILN_SAMPLING_OR_WAVE,  /* a sample, unless `use_wave` is on */
} KilnSamplingUse;

typedef struct {
    const char *name;  /* untranslated; NULL for a number that is no type */
    uint32_t features; /* 1 << KilnFeatureId, for each */
    KilnSamplingUse sampling;
    uint8_t operators; /* how many sets of operator macros it can have */
} KilnInstrumentType;

/* Never NULL: an unknown number has no name and no features. Known ones lie below KILN_TYPE_LIMIT.
 */
const KilnInstrumentType *kiln_instrument_type(uint16_t type);
/* Translated, and "Type 80" for an unknown one; free it. */
char *kiln_instrument_type_name(uint16_t type);
/* Lists the known types in the order of their translated names, and returns how many there are. */
size_t kiln_instrument_types_by_name(uint16_t sorted[KILN_TYPE_LIMIT]);

/* A type with the sampling feature can carry samples, and one with the synthesizer wavetables. */
bool kiln_instrument_type_has(uint16_t type, KilnFeatureId feature);
/*
 * Whether an instrument file holds the feature: its type has it and, if it is the drums or the
 * wave synthesizer, it is switched on.
 */
bool kiln_instrument_uses(const KilnInstrument *instrument, KilnFeatureId feature);
/* Whether its wave macro and wave synthesizer name wavetables of the song. */
bool kiln_instrument_plays_wavetables(const KilnInstrument *instrument);
/* Whether its settings choose samples over the chip's own sound or a wavetable. */
bool kiln_instrument_plays_samples(const KilnInstrument *instrument);
