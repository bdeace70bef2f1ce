#include "core/chip/supervision/emulator.h"

#include <glib.h>

static void play_pulse(KilnSupervision *chip, const KilnSpan *span)
{
    static const uint8_t eighths[] = { 7, 6, 4, 2 };
    const uint32_t i = span->channel;
    const uint8_t *own = &chip->core.registers[KILN_SV_PULSES + KILN_SV_PULSE_STRIDE * i];
    const uint32_t control = own[KILN_SV_PULSE_CONTROL],
                   period = ((kiln_word(own) & 0x7FF) + 1) / 2;
    const float volume = control & KILN_SV_PULSE_ON ? (float)(control & 15) : 0;
    const KilnTone tone = { kiln_clocks(period), chip->pulses_apart && i == 0 ? 0 : volume,
                            chip->pulses_apart && i == 1 ? 0 : volume };

    kiln_play_pulse(&chip->core.oscillators[i], span, &tone,
                    kiln_clocks(period * eighths[control >> 4 & 3] / 8));
}

static KilnTone tone_of(uint64_t period, uint32_t control, float volume)
{
    return (KilnTone){ period, control >> KILN_SV_SIDES_SHIFT & 2 ? volume : 0,
                       control >> KILN_SV_SIDES_SHIFT & 1 ? volume : 0 };
}

/* The bit that has left the top of the register is the one heard. */
static KilnShifter shifter_of(const uint8_t *registers)
{
    const uint32_t top = registers[KILN_SV_NOISE_CONTROL] & KILN_SV_LONG_NOISE ? 1 << 14 : 1 << 6;

    return (KilnShifter){ top | top >> 1, top << 1 };
}

static uint64_t noise_period(const uint8_t *registers)
{
    return kiln_clocks(1U << (registers[KILN_SV_NOISE_RATE] >> 4)) / 8;
}

static void play_noise(KilnStepCore *core, const KilnSpan *span)
{
    const uint8_t *registers = core->registers, control = registers[KILN_SV_NOISE_CONTROL];
    const bool on = (control & KILN_SV_NOISE_ON) == KILN_SV_NOISE_ON;
    const KilnTone tone = tone_of(noise_period(registers), control,
                                  on ? (float)(registers[KILN_SV_NOISE_RATE] & 15) : 0);

    kiln_play_noise(&core->oscillators[KILN_SV_NOISE], span, &tone, shifter_of(registers));
}

static void play_sample(KilnSupervision *chip, const KilnSpan *span)
{
    const uint8_t *registers = chip->core.registers;
    const uint32_t control = registers[KILN_SV_DMA_CONTROL];
    const uint32_t frames =
        ((uint8_t)(registers[KILN_SV_DMA_LENGTH] - 1) + 1U) * KILN_SV_LENGTH_UNIT * 2;
    const KilnTone tone = tone_of(kiln_clocks(4U << (control & 3)), control, 1);
    KilnOscillator *oscillator = &chip->core.oscillators[KILN_SV_DMA];

    for (KilnSpan rest = *span; rest.from < rest.to;) {
        const uint32_t frame = oscillator->state;
        const size_t at =
            (control >> 4 & 7) * KILN_SV_BANK_SIZE +
            (kiln_word(&registers[KILN_SV_DMA_ADDRESS]) + frame / 2) % KILN_SV_BANK_SIZE;

        chip->reading &= frame < frames;

        const bool heard = chip->reading && !span->output->skipping;
        const KilnSpan piece =
            kiln_span_take(&rest, heard ? kiln_oscillator_clocks_through(oscillator) : UINT32_MAX);

        kiln_play_level(
            oscillator, &piece, &tone,
            heard && at < chip->memory_size ? chip->memory[at] >> (frame % 2 ? 0 : 4) & 15 : 0);
        oscillator->state += kiln_oscillator_skip(oscillator, &piece, tone.period);
    }
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    if (span->channel == KILN_SV_NOISE)
        play_noise(core, span);
    else if (span->channel == KILN_SV_DMA)
        play_sample((KilnSupervision *)core, span);
    else
        play_pulse((KilnSupervision *)core, span);
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    if (address == KILN_SV_DMA_START) {
        ((KilnSupervision *)core)->reading = value & KILN_SV_GO;
        core->oscillators[KILN_SV_DMA].state = 0;
        core->oscillators[KILN_SV_DMA].wait =
            kiln_clocks((4U << (core->registers[KILN_SV_DMA_CONTROL] & 3)) - 1);
    } else if (address >= KILN_SV_NOISE_RATE) {
        KilnOscillator *noise = &core->oscillators[KILN_SV_NOISE];
        const uint32_t output = shifter_of(core->registers).output;

        noise->wait = noise_period(core->registers);
        if (address == KILN_SV_NOISE_CONTROL)
            noise->state = (noise->state & output) | output >> 1;
    }
}

const KilnStepEmulator kiln_supervision_emulator = { KILN_SV_CHANNELS, play, written };
