/* The LFO of the OPM, of which the OPZ has two: 256 steps of a saw, square, triangle or noise. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t position; /* in 2^-22 steps */
    uint32_t speed;    /* the same, for each sample */
    uint8_t wave, tremolo_depth, vibrato_depth;
    int32_t tremolo; /* in attenuation, 0 to 253 */
    int32_t vibrato; /* -127 to 127 */
} KilnOpmLfo;

/* The register is a number of four bits' exponent and four bits' fraction. */
static inline uint32_t kiln_opm_lfo_speed(uint8_t setting)
{
    return (16U | (setting & 15U)) << (setting >> 4);
}

uint32_t kiln_opm_lfo_samples_to_step(const KilnOpmLfo *lfo);
/* Brings `tremolo` and `vibrato` up to date, and says whether either has changed. */
bool kiln_opm_lfo_read(KilnOpmLfo *lfo);
