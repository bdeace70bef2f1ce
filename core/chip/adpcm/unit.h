/*
 * The two sample players that Yamaha built into its FM chips. A clock is one of the FM's samples,
 * and levels are in 16 bits. Registers count from the unit's first.
 *
 *   ADPCM-A: six channels at a fixed rate          ADPCM-B: one channel at any rate
 *   00  D-cccccc stop or start, channels           00  S--L---R start, loop, reset
 *   01  --tttttt level of all                      01  LR----mm sides, kind of memory
 *   08+ LR-lllll sides, level                      02 03  start     04 05  end
 *   10+ 18+ start   20+ 28+ end, in 256 bytes      09 0A  rate, in 65536ths   0B  level
 */
#pragma once

#include "core/chip/sample/reader.h"
#include "core/dsp/bits.h"
#include "core/dsp/vector.h"

#include <stdbool.h>

/* Where a channel reads, in codes. Codes that went by unheard are decoded only when needed. */
typedef struct {
    bool playing;
    uint32_t position, owed;
    KilnAdpcm decoder;
} KilnAdpcmReader;

static inline int32_t kiln_adpcm_read(KilnAdpcmReader *reader, KilnRom memory)
{
    const uint32_t at = reader->position++;

    return at / 2 < memory.size ? kiln_nibble(memory.bytes, at) : 0;
}

/* The units work out up to this many levels at a time, and then add them to the sides. */
enum { KILN_ADPCM_PIECE = 128 };

KILN_VECTOR_INLINE void kiln_adpcm_add(float *sums, const float *levels, float gain, uint32_t count)
{
    size_t i = 0;

    for (; i + KILN_LANES <= count; i += KILN_LANES)
        *(KilnFloats *)&sums[i] += *(const KilnFloats *)&levels[i] * gain;
    for (; i < count; i++)
        sums[i] += levels[i] * gain;
}

enum {
    KILN_ADPCM_A_KEYS,
    KILN_ADPCM_A_TOTAL_LEVEL,
    KILN_ADPCM_A_LEVEL = 0x08,
    KILN_ADPCM_A_START = 0x10,
    KILN_ADPCM_A_END = 0x20,
    KILN_ADPCM_A_HIGH = 8, /* from an address's low byte to its high one */
    KILN_ADPCM_A_REGISTERS = 0x30,
};
enum { KILN_ADPCM_A_CHANNELS = 6, KILN_ADPCM_A_STOP = 0x80, KILN_ADPCM_A_CLOCKS = 3 };

typedef struct {
    bool rhythm; /* it plays the YM2608's six drums, and has no address registers */
    uint8_t registers[KILN_ADPCM_A_REGISTERS];
    KilnAdpcmReader readers[KILN_ADPCM_A_CHANNELS];
    uint32_t clock; /* within two of its frames */
} KilnAdpcmA;

void kiln_adpcm_a_write(KilnAdpcmA *unit, uint32_t address, uint8_t value);
/* Adds up to a piece of samples to each side, without the channels that have a bit in `muted`. */
void kiln_adpcm_a_render(KilnAdpcmA *unit, KilnRom memory, float *const sides[2], uint32_t count,
                         uint32_t muted);
void kiln_adpcm_a_skip(KilnAdpcmA *unit, uint32_t count);

enum {
    KILN_ADPCM_B_CONTROL,
    KILN_ADPCM_B_OUTPUT,
    KILN_ADPCM_B_START,
    KILN_ADPCM_B_END = 0x04,
    KILN_ADPCM_B_RATE = 0x09,
    KILN_ADPCM_B_LEVEL = 0x0B,
    KILN_ADPCM_B_LIMIT,
    KILN_ADPCM_B_REGISTERS = 0x10,
};
enum {
    KILN_ADPCM_B_RESET = 0x01,
    KILN_ADPCM_B_LOOP = 0x10,
    KILN_ADPCM_B_FROM_MEMORY = 0x20,
    KILN_ADPCM_B_PLAY = 0x80,
};

/* All zero is its state after a reset, but for the first member. */
typedef struct {
    /* Addresses count 2 to the power of this many bytes. With 0, the kind of memory decides. */
    uint8_t address_shift;
    uint8_t registers[KILN_ADPCM_B_REGISTERS];
    KilnAdpcmReader reader;
    int32_t previous;
    uint32_t fraction;
} KilnAdpcmB;

/* The shift that goes with a value of KILN_ADPCM_B_OUTPUT. */
static inline uint8_t kiln_adpcm_b_shift(uint8_t fixed_shift, uint8_t output)
{
    return fixed_shift ? fixed_shift : output & 3 ? 5 : 2;
}

void kiln_adpcm_b_write(KilnAdpcmB *unit, uint32_t address, uint8_t value);
/* Adds up to a piece to each side, times its gain. Heeding the sides' bits is up to the chip. */
void kiln_adpcm_b_render(KilnAdpcmB *unit, KilnRom memory, float *const sides[2],
                         const float gains[2], uint32_t count);
void kiln_adpcm_b_skip(KilnAdpcmB *unit, uint32_t count);
