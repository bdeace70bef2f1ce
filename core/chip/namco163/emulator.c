#include "core/chip/namco163/emulator.h"

#include "core/dsp/pen.h"

/* Gives a channel's level, and moves it on. */
static int32_t serve(uint8_t *memory, uint32_t channel)
{
    uint8_t *own = &memory[kiln_n163_channel_address(channel)];
    const uint32_t end = (256U - (own[KILN_N163_LENGTH] & 0xFC)) << 16;
    const uint32_t frequency = own[0] | (uint32_t)own[2] << 8 | (own[4] & 3U) << 16;
    const uint8_t at = (uint8_t)(own[KILN_N163_START] + own[5]);
    const int32_t step = memory[at / 2] >> 4 * (at % 2) & 15;
    uint32_t phase = (own[1] | (uint32_t)own[3] << 8 | (uint32_t)own[5] << 16) + frequency;

    if (phase >= end)
        phase %= end;
    for (uint32_t i = 0; i < 3; i++)
        own[2 * i + 1] = (uint8_t)(phase >> 8 * i);
    return (step - 8) * (own[KILN_N163_VOLUME] & 15);
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnN163Chip *chip = (KilnN163Chip *)core;
    const uint32_t count = (core->registers[KILN_N163_COUNT] >> 4 & 7) + 1U;
    KILN_MONO_PEN(pen, span->output, &core->oscillators->level);

    for (uint32_t time = span->from; time < span->to && !span->output->skipping; time++) {
        const int32_t level = serve(core->registers, chip->turn);

        chip->sum += kiln_span_hears(span, chip->turn) ? level : 0;
        chip->turn = chip->turn + 1 < count ? chip->turn + 1 : 0;
        if (chip->mixed && chip->turn > 0)
            continue;
        kiln_pen_set(&pen, time, chip->mixed ? (float)chip->sum / (float)count : (float)chip->sum);
        chip->sum = 0;
    }
    kiln_pen_lift(&pen);
}

const KilnStepEmulator kiln_n163_emulator = { 1, play };
