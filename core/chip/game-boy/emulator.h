/*
 * The Game Boy's sound unit: two pulses, a wave and noise. A clock is one of the processor's
 * 4 MHz. Each channel's DAC gives -15 to 15, or 0 while it is off.
 *
 * Not emulated: the master volume and power switch, access to wave memory while it plays, and the
 * single-cycle quirks that only test programs can tell.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_GB_PULSE_1, KILN_GB_PULSE_2, KILN_GB_WAVE, KILN_GB_NOISE, KILN_GB_CHANNELS };

/* A channel's five registers, NRx0 to NRx4, begin at KILN_GB_FIRST + 5 * channel. */
enum { KILN_GB_NR0, KILN_GB_NR1, KILN_GB_NR2, KILN_GB_NR3, KILN_GB_NR4, KILN_GB_CHANNEL_REGISTERS };
enum {
    KILN_GB_FIRST = 0x10,
    KILN_GB_VOLUME = 0x24,
    KILN_GB_PANNING,
    KILN_GB_POWER,
    KILN_GB_WAVE_MEMORY = 0x30
};

/* Bits of NR0, NR2 and NR4. */
enum {
    KILN_GB_SWEEP_DOWN = 8,
    KILN_GB_WAVE_DOUBLE = 0x20,
    KILN_GB_WAVE_BANK = 0x40,
    KILN_GB_WAVE_ON = 0x80
};
enum { KILN_GB_ENVELOPE_UP = 8 };
enum { KILN_GB_USE_LENGTH = 0x40, KILN_GB_TRIGGER = 0x80 };

typedef struct {
    bool playing, envelope_over;
    uint8_t volume, envelope_wait; /* in 64ths of a second */
    uint16_t length;               /* in 256ths */
    KilnOscillator frames;         /* the frame sequencer, as far as this channel has played */
} KilnGbChannel;

typedef struct {
    KilnStepCore core;
    bool advance; /* a Game Boy Advance: two wave banks, and no DACs to switch off */
    KilnGbChannel channels[KILN_GB_CHANNELS];
    uint8_t wave[64];
    uint8_t sample; /* the wave's step that was read last */
    uint16_t sweep_frequency;
    uint8_t sweep_wait; /* in 128ths of a second */
} KilnGb;

extern const KilnStepEmulator kiln_gb_emulator;

void kiln_gb_reset(KilnGb *gb, bool advance);
