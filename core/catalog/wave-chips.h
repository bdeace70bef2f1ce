/* The chips that play a song's wavetables, and what each can hold. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint16_t chip;           /* its id */
    uint8_t instrument_type; /* of the channels that play waves */
    uint16_t steps;          /* 0 where the instrument chooses how many */
    uint16_t levels;
    /* The effects whose value is a wavetable's number, or 0. The other picks one to modulate by. */
    uint8_t effect, other_effect;
} KilnWaveChip;

size_t kiln_wave_chip_count(void);
const KilnWaveChip *kiln_wave_chip_at(size_t index);
/* NULL for a chip that plays no wavetables. */
const KilnWaveChip *kiln_wave_chip_find(uint16_t chip);
