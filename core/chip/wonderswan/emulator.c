#include "core/chip/wonderswan/emulator.h"

#include <glib.h>

enum { RANGE = 2048, SWEEP_CLOCKS = 8192 / KILN_SWAN_DIVIDER };

static bool is_special(const uint8_t *registers, uint32_t channel)
{
    return registers[KILN_SWAN_CONTROL] >> (4 + channel) & 1;
}

static void run_sweep(KilnSwan *swan, uint32_t clocks)
{
    uint8_t *registers = swan->core.registers;
    uint8_t *frequency = &registers[KILN_SWAN_FREQUENCY + 2 * KILN_SWAN_SWEPT];
    const uint32_t period = SWEEP_CLOCKS * ((registers[KILN_SWAN_SWEEP_TIME] & 31) + 1U);

    if (!is_special(registers, KILN_SWAN_SWEPT))
        return;
    swan->sweep_count += clocks;

    const uint32_t moved =
        kiln_word(frequency) + swan->sweep_count / period * registers[KILN_SWAN_SWEEP_STEP];

    swan->sweep_count %= period;
    frequency[0] = (uint8_t)moved;
    frequency[1] = moved >> 8 & 7;
}

/* Moves a channel on by a sample, and gives its four bits. */
static uint32_t step_channel(KilnSwan *swan, uint32_t channel)
{
    static const uint8_t taps[] = { 14, 10, 13, 4, 8, 6, 9, 11 };
    const uint8_t *registers = swan->core.registers, noise = registers[KILN_SWAN_NOISE];
    const uint32_t period =
        RANGE - kiln_word(&registers[KILN_SWAN_FREQUENCY + 2 * channel]) % RANGE;
    const uint32_t count = swan->counts[channel] + KILN_SWAN_DIVIDER, steps = count / period;
    const uint32_t at = (swan->core.oscillators[channel].state += steps) % KILN_SWAN_STEPS;

    swan->counts[channel] = count % period;
    if (channel == KILN_SWAN_NOISY && is_special(registers, channel)) {
        for (uint32_t i = 0; i < steps && noise & KILN_SWAN_NOISE_RUNS; i++)
            swan->noise =
                kiln_shift(swan->noise, (KilnShifter){ 0x80 | 1U << taps[noise & 7], 1, true });
        return 15 * (swan->noise & 1);
    }
    return registers[KILN_SWAN_WAVES + (channel * KILN_SWAN_STEPS + at) / 2] >> 4 * (at % 2) & 15;
}

/* Each side has a bit for the whole level, and one above it for half. */
static uint32_t dac_level(const uint8_t *registers, uint32_t bits)
{
    const uint32_t level = registers[KILN_SWAN_VOLUME + KILN_SWAN_DAC];

    return bits & 1 ? level : bits & 2 ? level / 2 : 0;
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnSwan *swan = (KilnSwan *)core;
    const uint8_t *registers = core->registers;

    if (span->output->skipping)
        run_sweep(swan, span->to - span->from);
    for (uint32_t time = span->from; time < span->to && !span->output->skipping; time++) {
        uint32_t left = 0, right = 0;

        for (uint32_t i = 0; i < KILN_SWAN_CHANNELS; i++) {
            if (!(registers[KILN_SWAN_CONTROL] >> i & 1))
                continue;

            const uint32_t level = step_channel(swan, i), volume = registers[KILN_SWAN_VOLUME + i];
            const bool fed = i == KILN_SWAN_DAC && is_special(registers, i);
            const uint32_t bits = registers[KILN_SWAN_DAC_VOLUME];

            if (kiln_span_hears(span, i)) {
                left += fed ? dac_level(registers, bits >> 2) : level * (volume >> 4);
                right += fed ? dac_level(registers, bits) : level * (volume & 15);
            }
        }
        run_sweep(swan, 1);
        /* A sum that is too loud for the speaker wraps round. */
        if (swan->speaker)
            left = 8U * (uint8_t)((left + right) >> (registers[KILN_SWAN_OUTPUT] >> 1 & 3));
        kiln_output_set(span->output, &core->oscillators->level, time, (float)left, (float)right);
    }
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    if (address == KILN_SWAN_NOISE && value & KILN_SWAN_NOISE_RESET)
        ((KilnSwan *)core)->noise = 0;
}

const KilnStepEmulator kiln_swan_emulator = { 1, play, written };
