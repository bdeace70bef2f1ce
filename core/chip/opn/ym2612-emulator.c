#include "core/chip/opn/ym2612-emulator.h"

#include <glib.h>

enum { PIECE = 128 }; /* samples at a time, few enough to stay in the cache */

void kiln_ym2612_reset(KilnYm2612 *chip, KilnYm2612Model model, bool stepped_wave)
{
    const bool wide = model == KILN_YMF276;

    *chip = (KilnYm2612){ .model = model };
    kiln_opn_reset(&chip->opn, (KilnFmTraits){ 3, wide ? 0 : 5, wide ? 8191 : 255, stepped_wave });
}

/* How the channels reach one side. Below zero, the YM2612 adds `gap` even to one panned away. */
typedef struct {
    KilnInts open, gap;
} Side;

KILN_VECTOR_INLINE Side side_of(const KilnYm2612 *chip, KilnFmSink sink, uint8_t bit)
{
    Side side = { 0 };

    for (uint32_t channel = 0; channel < KILN_OPN_CHANNELS; channel++) {
        const bool open = chip->opn.registers[kiln_opn_address(channel, KILN_OPN_OUTPUT)] & bit;

        if (sink.output->muted >> channel & 1)
            continue;
        side.open[channel] = -open;
        side.gap[channel] = chip->model != KILN_YM2612 ? 0 : open ? -7 : -8;
    }
    return side;
}

static KILN_VECTORISED void render(KilnYm2612 *chip, KilnFmSink sink, uint32_t end)
{
    const Side left = side_of(chip, sink, 0x80), right = side_of(chip, sink, 0x40);
    const int32_t dac_scale = chip->model == KILN_YMF276 ? 64 : 2;
    const float scale = 2 / (float)dac_scale;
    float *lefts = kiln_resampler_input(sink.resampler, 0),
          *rights = kiln_resampler_input(sink.resampler, 1);
    _Alignas(sizeof(KilnInts)) KilnInts channels[PIECE], dac = { 0 };

    dac[KILN_YM2612_DAC_CHANNEL] = chip->opn.registers[KILN_YM2612_DAC_MODE] & 0x80 ? -1 : 0;
    for (uint32_t time = chip->time; time < end;) {
        const uint32_t count = MIN(end - time, (uint32_t)PIECE);

        kiln_opn_run(&chip->opn, channels, count);
        for (uint32_t i = 0; i < count; i++, time++) {
            const KilnInts levels =
                kiln_select(dac, (KilnInts){ 0 } + chip->dac_levels[time] * dac_scale, channels[i]);
            const KilnInts below = kiln_negative(levels);

            kiln_sum_pair(kiln_to_floats((levels & left.open) + (below & left.gap)) * scale,
                          kiln_to_floats((levels & right.open) + (below & right.gap)) * scale,
                          &lefts[time], &rights[time]);
        }
    }
}

static void note_dac(KilnYm2612 *chip, KilnFmSink sink, uint32_t end)
{
    if (sink.output->skipping)
        return;
    for (; chip->dac_time < end; chip->dac_time++)
        chip->dac_levels[chip->dac_time] = chip->dac;
}

static void run(KilnYm2612 *chip, KilnFmSink sink, uint32_t end)
{
    if (end <= chip->time)
        return;
    note_dac(chip, sink, end);
    if (sink.output->skipping)
        kiln_opn_run(&chip->opn, NULL, end - chip->time);
    else
        render(chip, sink, end);
    chip->time = end;
}

void kiln_ym2612_write(KilnYm2612 *chip, KilnFmSink sink, uint32_t time, uint16_t address,
                       uint8_t value)
{
    if (address == KILN_YM2612_DAC) {
        note_dac(chip, sink, time);
        chip->dac = (int8_t)(value - 128);
    } else {
        run(chip, sink, time);
        kiln_opn_write(&chip->opn, address, value);
    }
}

void kiln_ym2612_end_block(KilnYm2612 *chip, KilnFmSink sink, uint32_t clocks)
{
    run(chip, sink, clocks);
    chip->time = chip->dac_time = 0;
}
