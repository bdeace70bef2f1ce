/*
 * The sound of the Atari Lynx's Mikey: four timers, each of which shifts a 12-bit register whose
 * taps can be chosen. Its new bit gives plus or minus the volume, by itself or added to the last
 * level. A clock is a microsecond. Addresses count from $FD00. A channel spans 256 * 15.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_MIKEY_CHANNELS = 4, KILN_MIKEY_FIRST = 0x20, KILN_MIKEY_PAN = 0x40 };
enum { KILN_MIKEY_PANNED = 0x44, KILN_MIKEY_DISABLED = 0x50 }; /* a bit for each side of each */
enum {
    KILN_MIKEY_VOLUME,
    KILN_MIKEY_TAPS,
    KILN_MIKEY_OUTPUT,
    KILN_MIKEY_SHIFT,
    KILN_MIKEY_RELOAD,
    KILN_MIKEY_CONTROL,
    KILN_MIKEY_SHIFT_HIGH = 7,
    KILN_MIKEY_STRIDE,
};
/* Of the control register, whose low bits halve the timer's clock. */
enum { KILN_MIKEY_COUNTS = 0x18, KILN_MIKEY_INTEGRATES = 0x20, KILN_MIKEY_TAP_7 = 0x80 };

static inline KilnShifter kiln_mikey_shifter(uint32_t taps, uint32_t control)
{
    return (KilnShifter){ (taps & 0x3F) | (control & KILN_MIKEY_TAP_7) | (taps & 0xC0) << 4, 1,
                          true };
}

extern const KilnStepEmulator kiln_mikey_emulator;
