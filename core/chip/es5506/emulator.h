/* Ensoniq's ES5506: up to 32 interpolating voices, each with a four-pole filter and ramps. */
#pragma once

#include "core/chip/sample/chip.h"

/*
 * A register has four bytes, the highest first, and acts when the last is written. The page chooses
 * a voice, and with KILN_ES_HIGH_PAGE its second set of registers.
 */
enum {
    KILN_ES_CONTROL,
    KILN_ES_STEP,
    KILN_ES_LEFT,
    KILN_ES_LEFT_RAMP,
    KILN_ES_RIGHT,
    KILN_ES_RIGHT_RAMP,
    KILN_ES_RAMP_COUNT,
    KILN_ES_K2,
    KILN_ES_K2_RAMP,
    KILN_ES_K1,
    KILN_ES_K1_RAMP,
    KILN_ES_LAST_VOICE,
    KILN_ES_MODE,
    KILN_ES_PAGE = 15,
    KILN_ES_HIGH_PAGE = 0x20,
    KILN_ES_START = KILN_ES_HIGH_PAGE + 1,
    KILN_ES_END,
    KILN_ES_POSITION,
};

/* The control register. */
enum {
    KILN_ES_STOPPED = 3,
    KILN_ES_PAUSED = 2,
    KILN_ES_LOOPS = 8,
    KILN_ES_TURNS = 0x10,
    KILN_ES_BACKWARD = 0x40
};
enum { KILN_ES_FILTER_SHIFT = 8, KILN_ES_OUTPUT_SHIFT = 10, KILN_ES_BANK_SHIFT = 14 };

enum { KILN_ES_FRACTION_BITS = 11, KILN_ES_BANK_SIZE = 1 << 22, KILN_ES_POLES = 4 };

typedef struct {
    KilnSampleState shared;
    struct {
        int32_t registers[KILN_ES_LAST_VOICE];
        float poles[KILN_ES_POLES];
    } voices[KILN_SAMPLE_VOICES];
} KilnEs5506Chip;

/* For a KilnSampleDriver whose state begins with a KilnEs5506Chip. */
void kiln_es5506_decode(KilnDevice *device, uint32_t address, uint8_t value, uint8_t before);
void kiln_es5506_render(KilnDevice *device, KilnPcmSums *sums, uint32_t count);
