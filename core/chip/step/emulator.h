/*
 * The frame of an emulator that works by steps. Its struct begins with a core, and its channels
 * play from the registers there. Each channel is brought up to date only when a write concerns it,
 * so a sample that is fed to one costs the others nothing.
 */
#pragma once

#include "core/chip/step/oscillator.h"

enum { KILN_STEP_CHANNELS = 8, KILN_STEP_REGISTERS = 512, KILN_EVERY_CHANNEL = 0xFF };

typedef struct {
    uint8_t registers[KILN_STEP_REGISTERS];
    KilnOscillator oscillators[KILN_STEP_CHANNELS];
    uint32_t times[KILN_STEP_CHANNELS]; /* how far into the block each channel has played */
} KilnStepCore;

typedef struct {
    /* Those that play by themselves. Channels that act on each other count as one. */
    uint32_t channels;
    void (*play)(KilnStepCore *core, const KilnSpan *span);
    /* The rest are optional. What a write does besides changing its register, which it has done. */
    void (*written)(KilnStepCore *core, uint32_t address, uint8_t value, uint8_t before);
    /* The mask of the channels that a write would concern, if not all. */
    uint32_t (*concerns)(const KilnStepCore *core, uint32_t address);
    bool times_writes; /* the clocks between the writes of a tick matter even unheard */
} KilnStepEmulator;

/* Two registers, the low byte first. */
static inline uint32_t kiln_word(const uint8_t *registers)
{
    return registers[0] | (uint32_t)registers[1] << 8;
}

/* How four-bit steps are packed: the shift of the first of each pair. */
typedef enum { KILN_LOW_NIBBLE_FIRST = 0, KILN_HIGH_NIBBLE_FIRST = 4 } KilnNibbleOrder;

static inline void kiln_unpack_nibbles(const uint8_t *bytes, KilnNibbleOrder order, uint8_t *levels,
                                       uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        levels[i] = bytes[i / 2] >> (i % 2 * 4 ^ order) & 15;
}
