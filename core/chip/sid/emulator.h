/*
 * MOS's SID, and SID2, a chip that exists only in software and gives each voice a filter and a
 * volume. A clock is KILN_SID_CLOCK_CYCLES of the chip's cycles. Full scale is 1.
 *
 *   Each voice, 7 apart      00 01  frequency     02 03  pulse width, and above it SID2's volume
 *                            04  wwwwTRSG: wave, test, ring, sync, gate
 *                            05  attack, decay    06  sustain, release
 *   The SID's filter         15 16  cutoff, in 3 and 8 bits     17  rrrr-321: resonance, routing
 *                            18  3mmmvvvv: voice 3 off, mode, volume
 *   SID2's filters, 3 apart  15  Fmmmcccc: on, mode, low bits of the cutoff
 *                            16  cutoff           17  resonance
 *   SID2                     1E  noise modes      1F  mixing; both have pitches' top bits above
 */
#pragma once

#include "core/chip/sid/envelope.h"
#include "core/chip/sid/filter.h"
#include "core/chip/sid/oscillator.h"
#include "core/dsp/mixer.h"

enum { KILN_SID_CLOCK_CYCLES = 4 };

enum {
    KILN_SID_FREQUENCY,
    KILN_SID_WIDTH = 2,
    KILN_SID_CONTROL = 4,
    KILN_SID_ENVELOPE,
    KILN_SID_VOICE_REGISTERS = 7,
    KILN_SID_CUTOFF = 0x15,
    KILN_SID_RESONANCE = 0x17,
    KILN_SID_VOLUME,
    KILN_SID2_FILTER_REGISTERS = 3,
    KILN_SID2_NOISE_MODES = 0x1E,
    KILN_SID2_MIX_MODES,
    KILN_SID_REGISTERS,
};

typedef struct {
    uint8_t registers[KILN_SID_REGISTERS];
    KilnSidOscillators oscillators;
    KilnSidEnvelope envelopes[KILN_SID_VOICES];
    KilnSidFilter filters[KILN_SID_VOICES]; /* the SID has only the first */
    const KilnSidAmplifiers *amplifiers;

    uint64_t origin; /* the cycle at which the block began */
    uint32_t time;   /* of the next sample */
    bool started;
    float smoothed; /* by the low pass on the C64's board */
    KilnLevel level;
} KilnSid;

void kiln_sid_reset(KilnSid *sid, KilnSidModel model, bool sid2);
/*
 * Gives the envelopes the real chip's quirks, which a reset leaves off. They start as in Furnace,
 * with these registers: whether a note comes late depends on every cycle since then.
 */
void kiln_sid_use_quirks(KilnSid *sid, uint8_t attack_decay, uint8_t sustain_release);
void kiln_sid_write(KilnSid *sid, const KilnOutput *output, uint32_t time, uint16_t address,
                    uint8_t value);
void kiln_sid_end_block(KilnSid *sid, const KilnOutput *output, uint32_t clocks);
