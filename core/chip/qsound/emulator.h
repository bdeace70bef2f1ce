/*
 * Capcom's QSound: a signal processor whose program plays 16 sample voices and 3 of ADPCM, adds an
 * echo, and places each voice by mixing it with a filtered copy.
 */
#pragma once

#include "core/chip/sample/chip.h"

enum { KILN_QSOUND_PCM_VOICES = 16, KILN_QSOUND_ADPCM_VOICES = 3, KILN_QSOUND_VOICES = 19 };

/*
 * Registers are words. Here register N has its high byte at address 2N, and acts when the low one
 * is written. A sample voice has a row of eight, of which the first is the next voice's bank.
 */
enum {
    KILN_QSOUND_ADDRESS = 1,
    KILN_QSOUND_STEP,
    KILN_QSOUND_PHASE,
    KILN_QSOUND_LOOP_LENGTH,
    KILN_QSOUND_END,
    KILN_QSOUND_LEVEL,
    KILN_QSOUND_ROW = 8,
    KILN_QSOUND_PANS = 0x80,
    KILN_QSOUND_FEEDBACK = 0x93,
    KILN_QSOUND_SENDS = 0xBA,
    KILN_QSOUND_ADPCM_START = 0xCA, /* then end, bank and level; a row of four for each voice */
    KILN_QSOUND_ADPCM_END,
    KILN_QSOUND_ADPCM_BANK,
    KILN_QSOUND_ADPCM_LEVEL,
    KILN_QSOUND_ADPCM_KEYS = 0xD6,
    KILN_QSOUND_ECHO_END = 0xD9,
};

/* A pan is one of these plus a position from 0 to 32. */
enum { KILN_QSOUND_SURROUND = 0x110, KILN_QSOUND_PLAIN = 0x140, KILN_QSOUND_POSITIONS = 32 };
enum { KILN_QSOUND_ECHO_START = 0x554, KILN_QSOUND_ECHO_FRAMES = 1024, KILN_QSOUND_PAST = 96 };

/* Addresses are signed, so a bank runs from 8000 through 0000 to 7FFF. */
enum { KILN_QSOUND_BANK_SIZE = 1 << 16, KILN_QSOUND_SIGN = 0x8000 };

typedef struct {
    KilnSampleState shared;
    struct {
        KilnAdpcm adpcm;
        uint32_t nibble; /* its address */
        int32_t level;
    } coded[KILN_QSOUND_ADPCM_VOICES];

    float dry[2][KILN_QSOUND_PAST], wet[2][KILN_QSOUND_PAST];
    int16_t echo[KILN_QSOUND_ECHO_FRAMES], last_echo;
    uint32_t echo_at;
} KilnQSound;

static inline uint32_t kiln_qsound_bank_register(uint32_t voice)
{
    return (voice + KILN_QSOUND_PCM_VOICES - 1) % KILN_QSOUND_PCM_VOICES * KILN_QSOUND_ROW;
}

/* For a KilnSampleDriver whose state begins with a KilnQSound. Its second memory is the ROM. */
void kiln_qsound_decode(KilnDevice *device, uint32_t address, uint8_t value, uint8_t before);
void kiln_qsound_render(KilnDevice *device, KilnPcmSums *sums, uint32_t count);
