#include "core/chip/lynx/emulator.h"

#include "core/dsp/bits.h"

static float gain_of(const uint8_t *registers, const KilnSpan *span, uint32_t shift)
{
    const uint32_t bit = 1U << (span->channel + shift);

    if (registers[KILN_MIKEY_DISABLED] & bit || !kiln_span_hears(span, span->channel))
        return 0;
    return registers[KILN_MIKEY_PANNED] & bit
               ? (float)(registers[KILN_MIKEY_PAN + span->channel] >> shift & 15)
               : 15;
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    uint8_t *own = &core->registers[KILN_MIKEY_FIRST + KILN_MIKEY_STRIDE * span->channel];
    KilnOscillator *oscillator = &core->oscillators[span->channel];
    const uint32_t control = own[KILN_MIKEY_CONTROL];
    const KilnShifter shifter = kiln_mikey_shifter(own[KILN_MIKEY_TAPS], control);
    const uint64_t period = kiln_clocks((own[KILN_MIKEY_RELOAD] + 1U) << (control & 7));
    const uint32_t running =
        (control & KILN_MIKEY_COUNTS) == KILN_MIKEY_COUNTS && !span->output->skipping;
    const float left = gain_of(core->registers, span, 4), right = gain_of(core->registers, span, 0);
    const int32_t volume = kiln_sign_extend(own[KILN_MIKEY_VOLUME], 8);
    int32_t level = kiln_sign_extend(own[KILN_MIKEY_OUTPUT], 8);

    for (KilnSpan rest = *span;; oscillator->wait += period) {
        kiln_output_set(span->output, &oscillator->level, rest.from, left * (float)level,
                        right * (float)level);
        if (!kiln_oscillators_advance(oscillator, running, &rest))
            break;
        oscillator->state = kiln_shift(oscillator->state, shifter);
        level = (control & KILN_MIKEY_INTEGRATES ? level : 0) +
                (oscillator->state & 1 ? volume : -volume);
        level = kiln_saturate(level, 8);
    }
    own[KILN_MIKEY_OUTPUT] = (uint8_t)level;
}

static uint32_t channel_at(uint32_t address)
{
    return (address - KILN_MIKEY_FIRST) / KILN_MIKEY_STRIDE;
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value, uint8_t before)
{
    if (channel_at(address) >= KILN_MIKEY_CHANNELS)
        return;

    KilnOscillator *oscillator = &core->oscillators[channel_at(address)];

    if (address % KILN_MIKEY_STRIDE == KILN_MIKEY_SHIFT)
        oscillator->state = (oscillator->state & 0xF00) | value;
    else if (address % KILN_MIKEY_STRIDE == KILN_MIKEY_SHIFT_HIGH)
        oscillator->state = (oscillator->state & 0xFF) | (value & 0xF0U) << 4;
    else if (address % KILN_MIKEY_STRIDE == KILN_MIKEY_CONTROL)
        /* What is left of the count goes at the new clock. */
        oscillator->wait = oscillator->wait << (value & 7) >> (before & 7);
}

static uint32_t concerns(G_GNUC_UNUSED const KilnStepCore *core, uint32_t address)
{
    return channel_at(address) < KILN_MIKEY_CHANNELS ? 1U << channel_at(address)
                                                     : KILN_EVERY_CHANNEL;
}

const KilnStepEmulator kiln_mikey_emulator = { KILN_MIKEY_CHANNELS, play, written, concerns };
