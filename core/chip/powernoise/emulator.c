#include "core/chip/powernoise/emulator.h"

#include <glib.h>

enum {
    CHANNELS = KILN_POWERNOISE_CHANNELS,
    SLOPE = KILN_POWERNOISE_SLOPE,
    CYCLES = KILN_POWERNOISE_CYCLES
};
enum { SECOND_TAP = 1, MODULATES = 2 };
/* The slope's flags for its first part. The second's are one bit lower. */
enum { DOWN = 0x02, SET_FIRST = 0x08, CLIP = 0x20, TOP = 127 };

void kiln_powernoise_reset(KilnPowerNoiseChip *chip)
{
    for (size_t i = 0; i < CHANNELS; i++)
        chip->waits[i] = 2 * KILN_POWERNOISE_COUNTS;
}

static uint8_t *registers_of(KilnPowerNoiseChip *chip, uint32_t channel)
{
    return &chip->core.registers[KILN_POWERNOISE_CHANNEL_REGISTERS * channel];
}

static bool is_on(KilnPowerNoiseChip *chip, uint32_t channel)
{
    return registers_of(chip, 0)[KILN_POWERNOISE_OTHER] &
           registers_of(chip, channel)[KILN_POWERNOISE_CONTROL] & KILN_POWERNOISE_ON;
}

static int32_t period_of(const uint8_t *registers)
{
    const uint8_t *pitch = registers + KILN_POWERNOISE_PITCH;

    return (KILN_POWERNOISE_COUNTS - ((pitch[1] & 15) << 8 | pitch[0])) * (2 << (pitch[1] >> 4));
}

static void step_noise(KilnPowerNoiseChip *chip, uint32_t channel)
{
    uint8_t *registers = registers_of(chip, channel), *data = registers + KILN_POWERNOISE_DATA;
    const uint32_t bits = (uint32_t)data[1] << 8 | data[0], taps = registers[KILN_POWERNOISE_SHAPE];
    const uint32_t second = bits >> (taps & 15) & registers[KILN_POWERNOISE_CONTROL] & SECOND_TAP;

    chip->high = (uint8_t)((chip->high & ~(1U << channel)) | bits >> 15 << channel);
    data[0] = (uint8_t)(bits << 1 | ((bits >> (taps >> 4) ^ second) & 1));
    data[1] = (uint8_t)(bits >> 7);
}

static void step_slope(KilnPowerNoiseChip *chip)
{
    uint8_t *registers = registers_of(chip, SLOPE);
    const uint32_t flags = registers[KILN_POWERNOISE_CONTROL];
    const int32_t step = registers[KILN_POWERNOISE_SHAPE] >> (chip->part ? 0 : 4) & 15;
    int32_t level =
        (registers[KILN_POWERNOISE_OTHER] & TOP) + (flags << chip->part & DOWN ? -step : step);

    if (flags << chip->part & CLIP)
        level = CLAMP(level, 0, TOP);
    if (++chip->steps > registers[KILN_POWERNOISE_DATA + chip->part]) {
        chip->part ^= 1;
        chip->steps = 0;
        if (flags << chip->part & SET_FIRST)
            level = flags << chip->part & DOWN ? TOP : 0;
    }
    registers[KILN_POWERNOISE_OTHER] = level & TOP;
}

/* The slope's volume has no multiplier: it shifts the level, and masks it. */
static uint32_t level_of(KilnPowerNoiseChip *chip, uint32_t channel, uint32_t volume)
{
    if (channel != SLOPE)
        return chip->high >> channel & 1 ? volume : 0;
    return (registers_of(chip, SLOPE)[KILN_POWERNOISE_OTHER] & TOP) >>
               (3 + (volume < 8) + (volume < 4) + (volume < 2)) &
           volume;
}

static void mix(KilnPowerNoiseChip *chip, const KilnOutput *output, uint32_t time, uint32_t heard,
                uint32_t modulators)
{
    const float master = (float)(registers_of(chip, 0)[KILN_POWERNOISE_OTHER] & 7) / 7;
    uint32_t left = 0, right = 0;

    for (heard &= modulators & ~(uint32_t)chip->high ? ~(1U << SLOPE) : ~0U; heard;
         heard &= heard - 1) {
        const uint32_t channel = (uint32_t)__builtin_ctz(heard);
        const uint32_t volumes = registers_of(chip, channel)[KILN_POWERNOISE_VOLUME];

        left += level_of(chip, channel, volumes >> 4);
        right += level_of(chip, channel, volumes & 15);
    }
    kiln_output_set(output, &chip->core.oscillators->level, time, (float)left * master,
                    (float)right * master);
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnPowerNoiseChip *chip = (KilnPowerNoiseChip *)core;
    const KilnOutput *output = span->output;
    uint32_t running = 0, modulators = 0;

    for (uint32_t i = 0; i < CHANNELS && !output->skipping; i++) {
        running |= (uint32_t)is_on(chip, i) << i;
        modulators |=
            (uint32_t)(i != SLOPE && registers_of(chip, i)[KILN_POWERNOISE_CONTROL] & MODULATES)
            << i;
    }
    for (uint32_t time = span->from, clocks; time < span->to; time += clocks) {
        clocks = span->to - time;
        for (uint32_t left = running; left; left &= left - 1) {
            const uint32_t i = (uint32_t)__builtin_ctz(left);

            for (; chip->waits[i] < CYCLES; chip->waits[i] += period_of(registers_of(chip, i))) {
                if (i == SLOPE)
                    step_slope(chip);
                else
                    step_noise(chip, i);
            }
            clocks = MIN(clocks, (uint32_t)chip->waits[i] / CYCLES);
        }
        mix(chip, output, time, running & ~output->muted, modulators);
        for (uint32_t left = running; left; left &= left - 1)
            chip->waits[__builtin_ctz(left)] -= (int32_t)clocks * CYCLES;
    }
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value, uint8_t before)
{
    KilnPowerNoiseChip *chip = (KilnPowerNoiseChip *)core;
    const uint32_t channel = address / KILN_POWERNOISE_CHANNEL_REGISTERS;
    const uint32_t part = address % KILN_POWERNOISE_CHANNEL_REGISTERS;

    /* A new octave takes effect in the middle of a count; a new start only after it. */
    if (channel < CHANNELS && part == KILN_POWERNOISE_PITCH + 1 && (before ^ value) >> 4)
        chip->waits[channel] = chip->waits[channel] >> (before >> 4) << (value >> 4);
    if (channel == SLOPE && part == KILN_POWERNOISE_CONTROL && value & KILN_POWERNOISE_RESTART)
        chip->part = chip->steps = 0;
}

const KilnStepEmulator kiln_powernoise_emulator = { 1, play, written };
