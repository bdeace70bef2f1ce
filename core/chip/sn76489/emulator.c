#include "core/chip/sn76489/emulator.h"

#include "core/dsp/pen.h"

#include <math.h>

enum { LATCH = 0x80, WHITE = 4, FOLLOWS_TONE = 3 };

void kiln_sn_reset(KilnSn *sn, const KilnSnModel *model)
{
    *sn = (KilnSn){ .model = model, .shift_register = model->top_bit, .stereo = 0xFF };
    for (uint32_t index = 0; index < KILN_SN_NOISE; index++)
        sn->channels[index].period = 1;
}

static uint32_t period_of(const KilnSn *sn, uint32_t index)
{
    if (index == KILN_SN_NOISE) {
        const uint32_t rate = sn->noise_control & 3;

        return rate == FOLLOWS_TONE ? 2 * period_of(sn, 2) : 32U << rate;
    }
    if (sn->channels[index].period > 0)
        return sn->channels[index].period;
    return sn->model->zero_is_1024 ? 1024 : 1;
}

static bool shift_noise(KilnSn *sn)
{
    const KilnSnModel *model = sn->model;
    const bool low = sn->shift_register & model->low_tap,
               high = sn->shift_register & model->high_tap;
    const uint32_t fed = (uint32_t)(low ^ (sn->noise_control & WHITE ? high ^ model->ncr : 0));

    sn->shift_register = sn->shift_register >> 1 | fed * model->top_bit;
    return sn->shift_register & 1;
}

static void run_channel(KilnSn *sn, const KilnOutput *output, uint32_t index, uint32_t end)
{
    KilnSnChannel *channel = &sn->channels[index];
    const uint32_t period = period_of(sn, index),
                   sides = output->muted >> index & 1 ? 0 : sn->stereo >> index;
    const float amplitude = sn->model->inverted ? -channel->amplitude : channel->amplitude;
    const float left = sides & 0x10 ? amplitude : 0, right = sides & 1 ? amplitude : 0;
    const bool noise = index == KILN_SN_NOISE;
    const bool steady = !noise && kiln_output_is_ultrasonic(output, 2 * period);
    float high = steady ? 0.5F : (float)channel->high;
    KILN_PEN(pen, output, &channel->level);

    kiln_pen_set(&pen, sn->time, left * high, right * high);
    if (steady || amplitude == 0 || output->skipping)
        channel->high ^= kiln_timer_skip(&channel->next, period, end) % 2 && !noise;
    for (; channel->next < end; channel->next += period) {
        channel->high = noise ? shift_noise(sn) : !channel->high;
        high = channel->high;
        kiln_pen_set(&pen, channel->next, left * high, right * high);
    }
    kiln_pen_lift(&pen);
}

static void run(KilnSn *sn, const KilnOutput *output, uint32_t end)
{
    if (end <= sn->time)
        return;
    for (uint32_t index = 0; index < KILN_SN_CHANNELS; index++)
        run_channel(sn, output, index, end);
    sn->time = end;
}

static void write_data(KilnSn *sn, uint8_t value)
{
    if (value & LATCH)
        sn->latched = value >> 4 & 7;

    KilnSnChannel *channel = &sn->channels[sn->latched / 2];
    const uint32_t nibble = value & 15;

    if (sn->latched % 2) {
        /* 2 dB a step, and the last one is silence. */
        channel->amplitude = nibble == 15 ? 0 : powf(10, -0.1F * (float)nibble);
    } else if (sn->latched / 2 == KILN_SN_NOISE) {
        if (!sn->model->ncr || (sn->noise_control ^ value) & WHITE)
            sn->shift_register = sn->model->seed;
        sn->noise_control = value & 7;
    } else if (value & LATCH) {
        channel->period = (channel->period & 0x3F0) | nibble;
    } else {
        channel->period = (channel->period & 15) | (value & 0x3FU) << 4;
    }
}

void kiln_sn_write(KilnSn *sn, const KilnOutput *output, uint32_t time, uint16_t port,
                   uint8_t value)
{
    run(sn, output, time);
    if (port == KILN_SN_STEREO_PORT)
        sn->stereo = value;
    else
        write_data(sn, value);
}

void kiln_sn_end_block(KilnSn *sn, const KilnOutput *output, uint32_t clocks)
{
    run(sn, output, clocks);
    for (uint32_t index = 0; index < KILN_SN_CHANNELS; index++)
        sn->channels[index].next -= clocks;
    sn->time = 0;
}
