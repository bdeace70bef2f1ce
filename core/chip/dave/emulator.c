#include "core/chip/dave/emulator.h"

#include <glib.h>

enum { NOISE = KILN_DAVE_NOISE, CHANNELS = KILN_DAVE_CHANNELS, NOISE_CYCLES = 8 };
enum { POLY_17, POLY_15, POLY_11, POLY_9, POLY_4, POLY_5, POLY_7, POLYNOMIALS };

static const struct {
    uint8_t width, tap;
    uint16_t start; /* in `sequences` */
} polynomials[POLYNOMIALS] = {
    { 17, 14, 0 },   { 15, 14, 16384 }, { 11, 9, 20480 }, { 9, 5, 20736 },
    { 4, 3, 20800 }, { 5, 3, 20802 },   { 7, 6, 20806 },
};

static uint8_t sequences[20822];

void kiln_dave_prepare(void)
{
    static gsize ready;

    if (!g_once_init_enter(&ready))
        return;
    for (uint32_t i = 0; i < POLYNOMIALS; i++) {
        const uint32_t top = 1U << (polynomials[i].width - 1);

        kiln_sequence_fill(&sequences[polynomials[i].start], 2 * top - 1, UINT32_MAX,
                           (KilnShifter){ top | 1U << (polynomials[i].tap - 1), top });
    }
    g_once_init_leave(&ready, 1);
}

static bool polynomial_at(uint32_t which, uint64_t position)
{
    return kiln_sequence_bit(&sequences[polynomials[which].start],
                             position % ((1U << polynomials[which].width) - 1));
}

static uint32_t mode_of(const uint8_t *registers, uint32_t channel)
{
    return registers[channel == NOISE ? KILN_DAVE_NOISE_MODE : 2 * channel + 1];
}

static uint32_t cycle_clocks(const uint8_t *registers)
{
    return registers[KILN_DAVE_SYSTEM] & KILN_DAVE_SLOW ? 3 : 2;
}

static uint64_t period_of(const uint8_t *registers, uint32_t channel)
{
    const uint32_t cycles =
        channel == NOISE ? NOISE_CYCLES : (kiln_word(&registers[2 * channel]) & 0xFFF) + 1;

    return kiln_clocks(cycles * cycle_clocks(registers));
}

/* The noise has the long polynomial and the dividers the 7-bit one, unless they are swapped. */
static uint32_t polynomial_for(const uint8_t *registers, bool noise)
{
    const uint32_t mode = registers[KILN_DAVE_NOISE_MODE];

    return noise == !(mode & KILN_DAVE_SWAP) ? mode >> 2 & 3 : POLY_7;
}

static void set_latch(KilnDave *dave, uint32_t channel, bool high)
{
    dave->latches = (uint8_t)((dave->latches & ~(1U << channel)) | (uint32_t)high << channel);
}

static void step_divider(KilnDave *dave, uint32_t channel, uint64_t cycle)
{
    const uint8_t *registers = dave->core.registers;
    const uint32_t source = mode_of(registers, channel) >> 4 & 3;

    if (source == 0)
        dave->latches ^= (uint8_t)(1U << channel);
    else
        set_latch(dave, channel,
                  polynomial_at(
                      source == 3 ? polynomial_for(registers, false) : POLY_4 + source - 1, cycle));
}

static uint8_t modulate(const KilnDave *dave)
{
    uint32_t outputs = dave->latches;

    for (uint32_t i = 0; i < CHANNELS; i++)
        if (mode_of(dave->core.registers, i) & KILN_DAVE_RING)
            outputs ^= (~(uint32_t)dave->latches >> (i + 2) % CHANNELS & 1) << i;
    return (uint8_t)outputs;
}

/* Follows what falling edges set off, until there are no more. */
static void settle(KilnDave *dave, bool fixed_clock)
{
    const uint8_t *registers = dave->core.registers;
    const uint32_t mode = registers[KILN_DAVE_NOISE_MODE], source = mode & 3;

    for (uint32_t round = 0; round < CHANNELS; round++, fixed_clock = false) {
        const uint8_t outputs = modulate(dave);
        const uint32_t fallen = dave->outputs & ~(uint32_t)outputs;
        const bool shifts = source ? fallen >> (source - 1) & 1 : fixed_clock;

        dave->outputs = outputs;
        if (!fallen && !shifts)
            return;
        if (shifts)
            dave->noise = polynomial_at(polynomial_for(registers, true),
                                        ++dave->core.oscillators[NOISE].state);
        if (mode & KILN_DAVE_LOW_PASS ? fallen & 4 : shifts)
            set_latch(dave, NOISE, dave->noise);
        for (uint32_t i = 0; i < CHANNELS; i++)
            if (mode_of(registers, i) & KILN_DAVE_HIGH_PASS && fallen >> (i + 1) % CHANNELS & 1)
                set_latch(dave, i, false);
    }
}

static float level_of(const KilnDave *dave, const KilnSpan *span, uint32_t side)
{
    const uint8_t *volumes = &dave->core.registers[KILN_DAVE_VOLUMES + CHANNELS * side];
    const bool fed = dave->core.registers[KILN_DAVE_CONTROL] & KILN_DAVE_LEFT_DAC << side;
    uint32_t sum = 0;

    if (fed && kiln_span_hears(span, CHANNELS + side))
        return (float)(CHANNELS * (volumes[0] & 63));
    for (uint32_t i = fed; i < CHANNELS; i++)
        sum += dave->outputs >> i & 1 && kiln_span_hears(span, i) ? volumes[i] & 63 : 0;
    return (float)sum;
}

/* The mask of the dividers, and of the noise's fixed clock, that can change what is heard. */
static uint32_t needed(const uint8_t *registers)
{
    const uint32_t noise = registers[KILN_DAVE_NOISE_MODE];
    uint32_t mask = 0;

    for (uint32_t i = 0; i < CHANNELS; i++)
        mask |=
            (registers[KILN_DAVE_VOLUMES + i] | registers[KILN_DAVE_VOLUMES + CHANNELS + i] ? 1U
                                                                                            : 0U)
            << i;
    for (uint32_t turn = 0; turn < CHANNELS * CHANNELS; turn++) {
        const uint32_t i = turn % CHANNELS, mode = mask >> i & 1 ? mode_of(registers, i) : 0;

        mask |= (mode & KILN_DAVE_HIGH_PASS ? 1U : 0U) << (i + 1) % CHANNELS;
        mask |= (mode & KILN_DAVE_RING ? 1U : 0U) << (i + 2) % CHANNELS;
        if (i == NOISE)
            mask |= 1U << (mode & 3) >> 1 | (mode & KILN_DAVE_LOW_PASS ? 4 : 0);
    }
    return mask & ~(registers[KILN_DAVE_CONTROL] & 7U) & (noise & 3 ? 7 : 15);
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnDave *dave = (KilnDave *)core;
    const uint32_t running = span->output->skipping ? 0 : needed(core->registers);
    KilnSpan rest = *span;
    uint32_t due = 0;

    for (uint32_t i = 0; i < NOISE; i++)
        if (!((running | core->registers[KILN_DAVE_CONTROL]) >> i & 1) &&
            kiln_oscillator_skip(&core->oscillators[i], span, period_of(core->registers, i)) % 2)
            dave->latches ^= (uint8_t)(1U << i);
    do {
        for (uint32_t i = 0; i < CHANNELS; i++) {
            if (due >> i & 1)
                core->oscillators[i].wait = period_of(core->registers, i);
            if (due >> i & 1 && i != NOISE)
                step_divider(dave, i,
                             (dave->age + rest.from - span->from) / cycle_clocks(core->registers));
        }
        settle(dave, due >> NOISE & 1);
        kiln_output_set(span->output, &core->oscillators->level, rest.from, level_of(dave, span, 0),
                        level_of(dave, span, 1));
    } while ((due = kiln_oscillators_advance(core->oscillators, running, &rest)));
    dave->age += span->to - span->from;
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value, uint8_t before)
{
    for (uint32_t i = 0; address == KILN_DAVE_CONTROL && i < NOISE; i++) {
        if ((value | before) >> i & 1) {
            set_latch((KilnDave *)core, i, false);
            core->oscillators[i].wait = period_of(core->registers, i);
        }
    }
}

const KilnStepEmulator kiln_dave_emulator = { 1, play, written };
