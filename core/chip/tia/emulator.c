#include "core/chip/tia/emulator.h"

/* A shape's low bits choose the short register's clock, and its high bits what it takes in. */
enum { CHAINED, TWO_IN_31 = 2, BY_POLY_5 };
enum { POLY_4, TOGGLE, POLY_5, SIXTHS };

static bool is_high(const KilnTiaChannel *channel)
{
    return channel->four & 8;
}

static void step(KilnTiaChannel *channel, uint32_t shape)
{
    /* The short register's next bit, for each of its states. */
    static const uint16_t feedback[] = { [POLY_4] = 0x0FF1, [TOGGLE] = 0x5555, [SIXTHS] = 0x2F2F };
    const uint32_t four = channel->four & 15, five = channel->five & 31, gate = shape % 4;
    const bool oldest = five >> 4, empty = five == 0 && (gate != CHAINED || four == 0);
    const bool fed = shape / 4 == POLY_5 ? oldest : shape == 0 || feedback[shape / 4] >> four & 1;

    /* Chained, the two make one register of nine bits. */
    channel->five = five << 1 | (shape == 0 || empty ||
                                 oldest != (gate == CHAINED ? is_high(channel) : five >> 2 & 1));
    if (gate == TWO_IN_31 ? (five & 15) == 8 : gate != BY_POLY_5 || oldest)
        channel->four = four << 1 | fed;
}

/* The share of the supply that `steps` of a ladder of `top` draw through the load. */
static float voltage(uint32_t steps, uint32_t top)
{
    return (float)(steps * (30 + top)) / (float)(top * (30 + steps));
}

static void put_levels(KilnTia *tia, const KilnSpan *span, uint32_t time, const uint32_t *levels)
{
    float left = voltage(levels[0], 15), right = voltage(levels[1], 15);

    if (tia->wiring == KILN_TIA_JOINED)
        left = voltage(levels[0] + levels[1], 30);
    else if (tia->wiring == KILN_TIA_APART)
        left = (left + right) / 2;
    kiln_output_set(span->output, &tia->core.oscillators[0].level, time, left, right);
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnTia *tia = (KilnTia *)core;
    uint32_t levels[KILN_TIA_CHANNELS] = { UINT32_MAX, UINT32_MAX };

    for (uint32_t time = span->from; time < span->to && !span->output->skipping; time++) {
        bool changed = false;

        for (uint32_t i = 0; i < KILN_TIA_CHANNELS; i++) {
            KilnTiaChannel *channel = &tia->channels[i];

            if (channel->count++ % 32 == core->registers[KILN_TIA_PERIOD + i] % 32) {
                channel->count = 0;
                step(channel, core->registers[KILN_TIA_SHAPE + i] & 15);
            }

            const uint32_t level = is_high(channel) && kiln_span_hears(span, i)
                                       ? core->registers[KILN_TIA_VOLUME + i] & 15
                                       : 0;

            changed |= level != levels[i];
            levels[i] = level;
        }
        if (changed)
            put_levels(tia, span, time, levels);
    }
}

const KilnStepEmulator kiln_tia_emulator = { 1, play };
