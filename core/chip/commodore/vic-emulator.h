/*
 * The sound of the VIC-20's video chip: four dividers an octave apart, each of which turns an 8-bit
 * ring counter. The fourth does so at random. They share a volume and an amplifier that is far from
 * linear. A clock is a sample, which is the mean of a few of the chip's cycles. Full scale is 1.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_VIC_NOISE = 3, KILN_VIC_CHANNELS };
enum { KILN_VIC_FREQUENCY = 0x0A, KILN_VIC_VOLUME = 0x0E, KILN_VIC_ON = 0x80 };

typedef struct {
    KilnStepCore core;
    uint32_t divider, noise;
    /* The machine's two filters: how far each follows in a sample, or 0, and where it is. */
    float low_pass, high_pass, smoothed, drift;
} KilnVic;

extern const KilnStepEmulator kiln_vic_emulator;

void kiln_vic_reset(KilnVic *vic, uint32_t divider, double sample_rate, bool filtered);
