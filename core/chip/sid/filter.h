/*
 * The SID's state-variable filter: a summing stage that gives the high pass, and two integrators
 * that give the band and the low pass. All three invert. The integrators follow the trapezoid rule
 * and the loop is solved anew for each sample, so that it is stable at any cutoff.
 */
#pragma once

#include "core/chip/sid/amplifier.h"
#include "core/dsp/svf.h"

enum { KILN_SID_LOW_PASS = 1, KILN_SID_BAND_PASS = 2, KILN_SID_HIGH_PASS = 4 };

/* The 6581's. Those of the last sample set the gains of its stages for the next. */
typedef struct {
    float charges[2], summed, high, band, held[2];
} KilnSidVoltages;

typedef struct {
    uint16_t cutoff;
    uint8_t resonance, mode;
    KilnSidVoltages voltages;

    /* The other models' filters are linear. */
    KilnSvf linear;
    KilnSvfBlock block;
    uint32_t planned; /* the settings that the block is for */
} KilnSidFilter;

/* Each replaces its input by the sum of the outputs that the mode selects. */
void kiln_sid_filter_8580(KilnSidFilter *filter, float *samples, uint32_t count);
void kiln_sid_filter_6581(KilnSidFilter *filter, float *samples, uint32_t count, uint32_t inputs);
void kiln_sid_filter_sid2(KilnSidFilter *filter, float *samples, uint32_t count);
