#include "core/chip/sn76489/emulator.h"

#include <glib.h>
#include <math.h>

enum { NOISE = KILN_SN_NOISE, LATCH = 0x80, WHITE = 4, FOLLOWS_TONE = 3 };

/* A model counts the register's bits as VGM does, and a KilnShifter from the other end. */
static uint32_t mirror(const KilnSnModel *model, uint32_t bits)
{
    uint32_t mirrored = 0;

    for (; bits; bits &= bits - 1)
        mirrored |= model->top_bit >> __builtin_ctz(bits);
    return mirrored;
}

void kiln_sn_reset(KilnSn *sn, const KilnSnModel *model)
{
    *sn = (KilnSn){ .model = model, .periods = { 1, 1, 1 } };
    sn->core.registers[KILN_SN_STEREO_PORT] = 0xFF;
    sn->core.oscillators[NOISE].state = 1;
}

static uint32_t period_of(const KilnSn *sn, uint32_t channel)
{
    const uint32_t rate = sn->noise_control & 3;

    if (channel == NOISE)
        return rate == FOLLOWS_TONE ? 2 * period_of(sn, 2) : 32U << rate;
    if (sn->periods[channel] > 0)
        return sn->periods[channel];
    return sn->model->zero_is_1024 ? 1024 : 1;
}

static KilnShifter shifter_of(const KilnSn *sn)
{
    const KilnSnModel *model = sn->model;
    const bool white = sn->noise_control & WHITE;

    return (KilnShifter){ mirror(model, model->low_tap | (white ? model->high_tap : 0)),
                          model->top_bit, white && model->ncr };
}

static void play_noise(KilnSn *sn, KilnSpan span, const KilnTone *tone)
{
    KilnOscillator *oscillator = &sn->core.oscillators[NOISE];

    if (!kiln_play_until_step(oscillator, &span, tone, sn->noise_high))
        return;
    kiln_play_noise(oscillator, &span, tone, shifter_of(sn));
    if (sn->amplitudes[NOISE] != 0)
        sn->noise_high = oscillator->state & sn->model->top_bit;
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnSn *sn = (KilnSn *)core;
    const uint32_t i = span->channel, sides = core->registers[KILN_SN_STEREO_PORT] >> i;
    const float amplitude = sn->model->inverted ? -sn->amplitudes[i] : sn->amplitudes[i];
    const KilnTone tone = { kiln_clocks(period_of(sn, i)), sides & 0x10 ? amplitude : 0,
                            sides & 1 ? amplitude : 0 };

    if (i == NOISE)
        play_noise(sn, *span, &tone);
    else
        kiln_play_square(&core->oscillators[i], span, &tone);
}

static void written(KilnStepCore *core, uint32_t port, uint8_t value, G_GNUC_UNUSED uint8_t before)
{
    KilnSn *sn = (KilnSn *)core;

    if (port != KILN_SN_DATA_PORT)
        return;
    if (value & LATCH)
        sn->latched = value >> 4 & 7;

    const uint32_t channel = sn->latched / 2, nibble = value & 15;

    if (sn->latched % 2) {
        /* 2 dB a step, and the last one is silence. */
        sn->amplitudes[channel] = nibble == 15 ? 0 : powf(10, -0.1F * (float)nibble);
    } else if (channel == NOISE) {
        if (!sn->model->ncr || (sn->noise_control ^ value) & WHITE)
            core->oscillators[NOISE].state = mirror(sn->model, sn->model->seed);
        sn->noise_control = value & 7;
    } else if (value & LATCH) {
        sn->periods[channel] = (sn->periods[channel] & 0x3F0) | nibble;
    } else {
        sn->periods[channel] = (sn->periods[channel] & 15) | (value & 0x3FU) << 4;
    }
}

const KilnStepEmulator kiln_sn_emulator = { KILN_SN_CHANNELS, play, written };
