#include "core/chip/saa1099/emulator.h"

#include <glib.h>

/* A group's oscillators are its squares and then its noise. */
enum { GROUP = KILN_SAA_GROUP, NOISE = GROUP, OSCILLATORS, FOLLOWS_TONE = 3 };
enum { MIRRORED = 1, REPEATS = 2, COARSE = 0x10, EXTERNAL = 0x20, ENVELOPE_ON = 0x80 };
enum { FLAT, FALLING, TRIANGLE, RISING };

static const KilnShifter shifter = { 0x20400, 1 };

void kiln_saa_reset(KilnSaa *saa)
{
    saa->core.oscillators[NOISE].state = saa->core.oscillators[OSCILLATORS + NOISE].state = 1;
}

static uint32_t shape_of(const KilnSaaEnvelope *envelope)
{
    return envelope->control >> 2 & 3;
}

static void step_envelope(KilnSaaEnvelope *envelope, uint8_t control)
{
    const uint8_t length = shape_of(envelope) == TRIANGLE ? 32 : 16;

    if (!envelope->running || envelope->control & EXTERNAL)
        return;
    envelope->position = (uint8_t)(envelope->position + (control & COARSE ? 2 : 1));
    if (envelope->position < length)
        return;
    if (envelope->waiting) {
        *envelope = (KilnSaaEnvelope){ control, .running = true };
    } else {
        envelope->position -= length;
        envelope->running = envelope->control & REPEATS;
    }
}

static uint32_t envelope_level(const KilnSaaEnvelope *envelope, uint8_t control, bool right)
{
    const uint32_t at = envelope->position, top = control & COARSE ? 14 : 15;
    const uint32_t levels[] = { envelope->control & REPEATS ? 15 : 0, ~at, at < 16 ? at : ~at, at };
    const uint32_t level = envelope->running ? levels[shape_of(envelope)] & top : 0;

    return right && envelope->control & MIRRORED ? top - level : level;
}

static uint64_t period_of(const uint8_t *registers, uint32_t group, uint32_t index)
{
    const uint32_t channel = GROUP * group + index;

    if (index == NOISE)
        return kiln_clocks(128U << (registers[KILN_SAA_NOISE_RATE] >> 4 * group & 3));

    const uint32_t octave = registers[KILN_SAA_OCTAVE + channel / 2] >> 4 * (channel % 2) & 7;

    return kiln_clocks((511U - registers[KILN_SAA_FREQUENCY + channel]) << (7 - octave));
}

static void put_level(KilnSaa *saa, const KilnSpan *span, uint32_t group)
{
    const uint8_t *registers = saa->core.registers, control = registers[KILN_SAA_ENVELOPE + group];
    KilnOscillator *oscillators = &saa->core.oscillators[OSCILLATORS * group];
    const uint32_t noise = oscillators[NOISE].state & 1;
    uint32_t sums[2] = { 0 }; /* in sixteenths */

    for (uint32_t i = 0, channel = GROUP * group; i < GROUP; i++, channel++) {
        const bool noisy = registers[KILN_SAA_NOISES] >> channel & 1;
        /* With both, the noise halves the square while that is high. */
        const uint32_t gate = registers[KILN_SAA_TONES] >> channel & 1
                                  ? (~oscillators[i].state & 1) * (2 - (noisy & noise))
                                  : 2 * (noisy & noise);

        for (uint32_t side = 0; side < 2 && kiln_span_hears(span, channel); side++) {
            const uint32_t amplitude = registers[KILN_SAA_AMPLITUDE + channel] >> 4 * side & 15;

            if (i == GROUP - 1 && control & ENVELOPE_ON)
                sums[side] += (amplitude & 14) * (2 - gate) *
                              envelope_level(&saa->envelopes[group], control, side);
            else
                sums[side] += amplitude * gate * 16;
        }
    }

    const float gain = (registers[KILN_SAA_CONTROL] & 3) == KILN_SAA_ENABLE ? 1.0F / 16 : 0;

    kiln_output_set(span->output, &oscillators->level, span->from, gain * (float)sums[0],
                    gain * (float)sums[1]);
}

/* The mask of a group's oscillators whose steps can change what is heard. */
static uint32_t needed(const uint8_t *registers, uint32_t group, bool follows)
{
    uint32_t sounding = 0;

    for (uint32_t i = 0; i < GROUP; i++)
        sounding |= (registers[KILN_SAA_AMPLITUDE + GROUP * group + i] ? 1U : 0U) << i;

    const bool noisy = sounding & registers[KILN_SAA_NOISES] >> GROUP * group;

    return sounding | (noisy ? (follows ? 1 : 1 << NOISE) : 0) |
           (registers[KILN_SAA_ENVELOPE + group] & ENVELOPE_ON ? 2 : 0);
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    enum { TWO_RAMPS = 64 };
    KilnSaa *saa = (KilnSaa *)core;
    const uint8_t *registers = core->registers;
    const uint32_t group = span->channel;
    const uint8_t control = registers[KILN_SAA_ENVELOPE + group];
    const bool follows = (registers[KILN_SAA_NOISE_RATE] >> 4 * group & 3) == FOLLOWS_TONE;
    const uint32_t running = span->output->skipping ? 0 : needed(registers, group, follows);
    KilnOscillator *oscillators = &core->oscillators[OSCILLATORS * group];
    KilnSpan rest = *span;

    put_level(saa, span, group);
    if (registers[KILN_SAA_CONTROL] & KILN_SAA_HOLD)
        return;
    for (uint32_t i = 0; i < GROUP; i++) {
        uint32_t steps = 0;

        if (!(running >> i & 1))
            steps = kiln_oscillator_skip(&oscillators[i], span, period_of(registers, group, i));
        oscillators[i].state += steps;
        for (steps = MIN(steps, TWO_RAMPS + steps % TWO_RAMPS); i == 1 && steps > 0; steps--)
            step_envelope(&saa->envelopes[group], control);
    }
    for (uint32_t due; (due = kiln_oscillators_advance(oscillators, running, &rest));) {
        for (uint32_t i = 0; i < OSCILLATORS; i++) {
            if (due >> i & 1) {
                oscillators[i].wait += period_of(registers, group, i);
                oscillators[i].state += i != NOISE;
            }
        }
        if (due & (follows ? 1 : 1 << NOISE))
            oscillators[NOISE].state = kiln_shift(oscillators[NOISE].state, shifter);
        if (due & 2)
            step_envelope(&saa->envelopes[group], control);
        put_level(saa, &rest, group);
    }
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    if (address / 2 == KILN_SAA_ENVELOPE / 2) {
        KilnSaaEnvelope *envelope = &((KilnSaa *)core)->envelopes[address % 2];

        if (envelope->running && value & ENVELOPE_ON)
            envelope->waiting = true;
        else
            *envelope = (KilnSaaEnvelope){ value, .running = value & ENVELOPE_ON };
    }
    for (uint32_t i = 0; address == KILN_SAA_CONTROL && value & KILN_SAA_HOLD && i < 8; i++) {
        core->oscillators[i].wait = period_of(core->registers, i / OSCILLATORS, i % OSCILLATORS);
        if (i % OSCILLATORS != NOISE)
            core->oscillators[i].state = 0;
    }
}

const KilnStepEmulator kiln_saa_emulator = { 2, play, written };
