#include "core/chip/commodore/vic-emulator.h"

#include <glib.h>

enum { NOISE = KILN_VIC_NOISE, CHANNELS = KILN_VIC_CHANNELS, ALL = 15 };

void kiln_vic_reset(KilnVic *vic, uint32_t divider, double sample_rate, bool filtered)
{
    vic->divider = divider;
    /* Their time constants are 0.1 and 1 ms. */
    vic->low_pass = filtered ? (float)(1 / (1 + 1e-4 * sample_rate)) : 0;
    vic->high_pass = filtered ? (float)(1 / (1 + 1e-3 * sample_rate)) : 0;
}

/* The amplifier's curve, in straight pieces. Each channel that is high adds seven to its input. */
static float amplify(uint32_t high_channels, uint32_t volume)
{
    static const struct {
        float in, out;
    } corners[] = {
        { 0, 0 },        { 15, 0.096F },  { 50, 0.247F }, { 120, 0.55F },
        { 150, 0.675F }, { 225, 0.845F }, { 435, 0.9F },
    };
    const float in = (float)((7 * high_channels + 1) * volume);
    size_t i = 1;

    while (in > corners[i].in && i + 1 < G_N_ELEMENTS(corners))
        i++;
    return corners[i - 1].out + (corners[i].out - corners[i - 1].out) * (in - corners[i - 1].in) /
                                    (corners[i].in - corners[i - 1].in);
}

/* A channel that is off fills with zeros, and its noise register with ones. */
static void step(KilnVic *vic, uint32_t channel)
{
    KilnOscillator *oscillator = &vic->core.oscillators[channel];
    const uint32_t frequency = vic->core.registers[KILN_VIC_FREQUENCY + channel];
    const bool on = frequency & KILN_VIC_ON;

    oscillator->wait = kiln_clocks((((254 - frequency) & 127) + 1) << (4 - channel));
    if (channel != NOISE || (vic->noise & 3) == 1)
        oscillator->state = oscillator->state << 1 | (on && !(oscillator->state & 0x80));
    if (channel == NOISE)
        vic->noise = kiln_shift(vic->noise, (KilnShifter){ 0xD008 }) | !on;
}

static uint32_t count_high(const KilnVic *vic, const KilnSpan *span)
{
    const bool noisy = vic->core.registers[KILN_VIC_FREQUENCY + NOISE] & KILN_VIC_ON;
    uint32_t count = 0;

    for (uint32_t i = 0; i < (noisy ? CHANNELS : NOISE); i++)
        count += vic->core.oscillators[i].state & kiln_span_hears(span, i);
    return count;
}

static float filter(KilnVic *vic, float level)
{
    if (vic->low_pass == 0)
        return level;
    /* The small offset keeps silence out of the denormal numbers. */
    vic->smoothed += (level + 1e-9F - vic->smoothed) * vic->low_pass;
    vic->drift += (vic->smoothed - vic->drift) * vic->high_pass;
    return vic->smoothed - vic->drift;
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    /* While skipping, only the short spans in which software loads a ring counter are played. */
    enum { LOADING_CYCLES = 4096 };
    KilnVic *vic = (KilnVic *)core;
    const bool skipping = span->output->skipping;
    const uint32_t length = span->to - span->from, divider = vic->divider;
    KilnSpan rest = { .to = skipping && length > LOADING_CYCLES / divider ? 0 : length * divider };
    float levels[CHANNELS + 1], sum = 0;
    uint32_t cycle = 0, due = 0;

    for (uint32_t i = 0; i <= CHANNELS; i++)
        levels[i] = amplify(i, core->registers[KILN_VIC_VOLUME] & 15) / (float)divider;
    do {
        const float level = levels[count_high(vic, span)];

        due = kiln_oscillators_advance(core->oscillators, ALL, &rest);
        for (uint32_t done = cycle / divider; !skipping && (done + 1) * divider <= rest.from;
             done++) {
            span->samples[0][span->from + done] =
                filter(vic, sum + level * (float)((done + 1) * divider - cycle));
            cycle = (done + 1) * divider;
            sum = 0;
        }
        sum += level * (float)(rest.from - cycle);
        cycle = rest.from;
        for (uint32_t i = 0; i < CHANNELS; i++)
            if (due >> i & 1)
                step(vic, i);
    } while (due);
}

const KilnStepEmulator kiln_vic_emulator = { 1, play, .times_writes = true };
