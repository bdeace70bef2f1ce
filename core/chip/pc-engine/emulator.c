#include "core/chip/pc-engine/emulator.h"

#include <glib.h>

enum { ON = KILN_PCE_ON, DIRECT = KILN_PCE_DIRECT, LFO_DEPTH = 3, LFO_HOLD = 0x80 };
/* The noise of a channel has the oscillator this far above that of its wave. */
enum { NOISE_OSCILLATOR = KILN_PCE_CHANNELS - KILN_PCE_FIRST_NOISE };

static const KilnShifter shifter = { 0x30061, 1 << 17 };

void kiln_pce_reset(KilnPce *pce, bool centred)
{
    pce->centred = centred;
    for (uint32_t i = KILN_PCE_FIRST_NOISE; i < KILN_PCE_CHANNELS; i++)
        pce->core.oscillators[i + NOISE_OSCILLATOR].state = shifter.output;
}

/* In the volume's steps of 1.5 dB. A balance moves by two of them at a time. */
static uint32_t attenuation_of(uint32_t balance)
{
    return balance == 0 ? 31 : 30 - 2 * balance + (balance == 8);
}

static float gain_of(const KilnPce *pce, const uint8_t *registers, uint32_t shift)
{
    static const float quarters[] = { 1, 0.8408964F, 0.7071068F, 0.5946036F };
    const uint32_t steps = (~registers[KILN_PCE_CONTROL] & 31U) +
                           attenuation_of(registers[KILN_PCE_BALANCE] >> shift & 15) +
                           attenuation_of(pce->core.registers[KILN_PCE_MAIN_BALANCE] >> shift & 15);

    return steps < 31 ? quarters[steps % 4] / (float)(1 << steps / 4) : 0;
}

static uint32_t level_of(const KilnPce *pce, uint32_t index)
{
    const KilnPceChannel *channel = &pce->channels[index];

    return channel->registers[KILN_PCE_CONTROL] & DIRECT
               ? channel->registers[KILN_PCE_DATA] & 31
               : channel->wave[pce->core.oscillators[index].state % KILN_PCE_STEPS];
}

static uint32_t period_of(const KilnPce *pce, uint32_t index)
{
    const uint8_t lfo = pce->core.registers[KILN_PCE_LFO_CONTROL];
    uint32_t period = kiln_word(&pce->channels[index].registers[KILN_PCE_PERIOD]);

    if (index == 0 && lfo & LFO_DEPTH)
        period += (level_of(pce, 1) - 16) << 2 * ((lfo & LFO_DEPTH) - 1);
    period = ((period - 1) & 0xFFF) + 1;
    if (index == 1 && lfo & LFO_HOLD)
        return 0;
    if (index == 1 && lfo & LFO_DEPTH)
        period *= (uint8_t)(pce->core.registers[KILN_PCE_LFO_PERIOD] - 1) + 1U;
    return period;
}

static void play_channel(KilnPce *pce, KilnSpan span, uint32_t index)
{
    static const KilnTone silence = { 0 };
    const uint8_t *registers = pce->channels[index].registers;
    const uint8_t control = registers[KILN_PCE_CONTROL];
    const uint32_t rate = ~registers[KILN_PCE_NOISE] & 31U;
    KilnOscillator *oscillator = &pce->core.oscillators[index];
    KilnTone tone = { kiln_clocks(period_of(pce, index)), .centre = pce->centred ? 15.5F : 0 };

    span.channel = index;
    if (control & (pce->centred ? ON | DIRECT : ON)) {
        tone.left = gain_of(pce, registers, 4);
        tone.right = gain_of(pce, registers, 0);
    }
    if (index >= KILN_PCE_FIRST_NOISE) {
        const bool noisy = registers[KILN_PCE_NOISE] & control & ON;
        const KilnTone noise = { kiln_clocks(rate ? 64 * rate : 32), 31 * tone.left,
                                 31 * tone.right, tone.centre / 31 };

        kiln_play_noise(oscillator + NOISE_OSCILLATOR, &span, noisy ? &noise : &silence, shifter);
        if (noisy)
            tone.left = tone.right = 0;
    }
    if ((control & (ON | DIRECT)) == ON)
        kiln_play_wave(oscillator, &span, &tone, pce->channels[index].wave, KILN_PCE_STEPS);
    else
        kiln_play_level(oscillator, &span, &tone, level_of(pce, index));
}

static bool modulates(const KilnPce *pce)
{
    const uint8_t lfo = pce->core.registers[KILN_PCE_LFO_CONTROL];

    return lfo & LFO_DEPTH && !(lfo & LFO_HOLD) &&
           (pce->channels[1].registers[KILN_PCE_CONTROL] & (ON | DIRECT)) == ON;
}

/* The first two channels play together. */
static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnPce *pce = (KilnPce *)core;

    if (span->channel > 1)
        play_channel(pce, *span, span->channel);
    for (KilnSpan rest = *span; span->channel == 0 && rest.from < rest.to;) {
        const bool bends = modulates(pce) && !span->output->skipping;
        const KilnSpan piece = kiln_span_take(
            &rest, bends ? kiln_oscillator_clocks_through(&core->oscillators[1]) : UINT32_MAX);

        play_channel(pce, piece, 0);
        play_channel(pce, piece, 1);
    }
}

static void rewind_wave(KilnPce *pce, uint32_t index)
{
    pce->core.oscillators[index].state = 0;
    pce->core.oscillators[index].wait = kiln_clocks(period_of(pce, index));
}

static void write_channel(KilnPce *pce, uint32_t index, uint32_t address, uint8_t value)
{
    KilnPceChannel *channel = &pce->channels[index];
    uint32_t *position = &pce->core.oscillators[index].state;
    const uint8_t control = channel->registers[KILN_PCE_CONTROL];

    channel->registers[address] = value;
    if (address == KILN_PCE_DATA && !(control & DIRECT)) {
        channel->wave[*position % KILN_PCE_STEPS] = value & 31;
        *position += !(control & ON);
    } else if (address == KILN_PCE_CONTROL && !(value & DIRECT)) {
        if (control & DIRECT)
            rewind_wave(pce, index);
        *position += value & ~control & ON ? 1 : 0;
    }
}

static bool is_of_a_channel(uint32_t address)
{
    return address >= KILN_PCE_PERIOD && address <= KILN_PCE_NOISE;
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    const uint32_t selected = core->registers[KILN_PCE_SELECT] & 7;

    if (is_of_a_channel(address) && selected < KILN_PCE_CHANNELS)
        write_channel((KilnPce *)core, selected, address, value);
    else if (address == KILN_PCE_LFO_CONTROL && value & LFO_HOLD)
        rewind_wave((KilnPce *)core, 1);
}

static uint32_t concerns(const KilnStepCore *core, uint32_t address)
{
    const uint32_t selected = core->registers[KILN_PCE_SELECT] & 7;

    if (is_of_a_channel(address))
        return selected > 1 ? 1U << selected : 1;
    return address == KILN_PCE_SELECT ? 0 : KILN_EVERY_CHANNEL;
}

const KilnStepEmulator kiln_pce_emulator = { KILN_PCE_CHANNELS, play, written, concerns };
