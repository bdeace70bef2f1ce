/*
 * The Amiga's Paula: four voices that DMA feeds a word at a time, each of which can instead set the
 * volume or the period of the next. The machine's low-pass filters follow.
 */
#pragma once

#include "core/chip/sample/chip.h"

/* Registers are words, with the high byte first. They act when the low one is written. */
enum { KILN_PAULA_DMA = 0x96, KILN_PAULA_ATTACH = 0x9E, KILN_PAULA_FIRST_VOICE = 0xA0 };
enum {
    KILN_PAULA_LOCATION = 0,
    KILN_PAULA_LENGTH = 4,
    KILN_PAULA_PERIOD = 6,
    KILN_PAULA_LEVEL = 8,
    KILN_PAULA_VOICE_SIZE = 16
};
enum { KILN_PAULA_SETS = 0x8000, KILN_PAULA_DMA_MASTER = 0x200, KILN_PAULA_ATTACH_PERIOD = 0x10 };
enum { KILN_PAULA_LED = 0x1FE }; /* stands for the CIA's bit that switches the filter */

/* Memory begins with a wave for each voice, then a silent word that ends what does not loop. */
enum {
    KILN_PAULA_VOICES = 4,
    KILN_PAULA_WAVE_ROOM = 256,
    KILN_PAULA_SILENCE = KILN_PAULA_VOICES * KILN_PAULA_WAVE_ROOM
};
enum { KILN_PAULA_MAX_VOLUME = 64 };

typedef struct {
    KilnClockOptions clock;
    int32_t separation, model, memory_bits;
    bool unlimited;
} KilnAmigaOptions;

/* With the period, the timer and the level of an engine voice. */
typedef struct {
    uint32_t address, words_left;
    uint64_t line; /* in which it last fetched */
    int8_t word[2], held;
    bool at_second, period_next;
    uint8_t volume;
} KilnPaulaVoice;

typedef struct {
    KilnSampleState shared;
    KilnWave waves[KILN_PAULA_VOICES];
    uint8_t restarts; /* by effect, a bit for each voice */

    KilnPaulaVoice voices[KILN_PAULA_VOICES];
    uint32_t dma, attached;
    _Alignas(KILN_MIXER_ALIGNMENT) KilnMixer unfiltered; /* only its steps and poles are used */
} KilnPaula;

/* For a KilnSampleDriver with that state and those options. */
void kiln_paula_decode(KilnDevice *device, uint32_t address, uint8_t value, uint8_t before);
void kiln_paula_run(KilnDevice *device, uint32_t from, uint32_t until);
void kiln_paula_mix(KilnDevice *device, uint32_t frames);
