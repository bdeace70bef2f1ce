#include "core/chip/namco-wsg/emulator.h"

#define FREQUENCY KILN_WSG_FREQUENCY

const KilnWsgModel kiln_wsg_models[] = {
    [KILN_WSG_PAC_MAN] = { 3,
                           5,
                           false,
                           0,
                           0x100,
                           {
                               { FREQUENCY, 0, 4, 0x10, .first_only = true },
                               { FREQUENCY, 4, 4, 0x11 },
                               { FREQUENCY, 8, 4, 0x12 },
                               { FREQUENCY, 12, 4, 0x13 },
                               { FREQUENCY, 16, 4, 0x14 },
                               { KILN_WSG_LEFT, 0, 4, 0x15 },
                               { KILN_WSG_WAVE, 0, 3, 0x05 },
                           } },
    [KILN_WSG_C15] = { 8,
                       8,
                       false,
                       0,
                       0x100,
                       {
                           { KILN_WSG_LEFT, 0, 4, 3 },
                           { FREQUENCY, 0, 8, 4 },
                           { FREQUENCY, 8, 8, 5 },
                           { FREQUENCY, 16, 4, 6 },
                           { KILN_WSG_WAVE, 0, 3, 6, 4 },
                       } },
    /* A channel's noise switch is among the registers of the one before. */
    [KILN_WSG_C30] = { 8,
                       8,
                       true,
                       0x100,
                       0,
                       {
                           { KILN_WSG_LEFT, 0, 4, 0 },
                           { KILN_WSG_WAVE, 0, 4, 1, 4 },
                           { FREQUENCY, 16, 4, 1 },
                           { FREQUENCY, 8, 8, 2 },
                           { FREQUENCY, 0, 8, 3 },
                           { KILN_WSG_RIGHT, 0, 4, 4 },
                           { KILN_WSG_NOISE, 0, 1, 0x3C, 7 },
                       } },
    [KILN_WSG_POLE_POSITION] = { 8,
                                 4,
                                 true,
                                 0,
                                 0x100,
                                 {
                                     { FREQUENCY, 0, 8, 0 },
                                     { FREQUENCY, 8, 8, 1 },
                                     { KILN_WSG_REAR_RIGHT, 0, 4, 2, 4 },
                                     { KILN_WSG_LEFT, 0, 4, 3, 4 },
                                     { KILN_WSG_RIGHT, 0, 4, 3 },
                                     { KILN_WSG_REAR_LEFT, 0, 4, 0x23, 4 },
                                     { KILN_WSG_WAVE, 0, 3, 0x23 },
                                 } },
};

static const KilnShifter shifter = { 0x12000, 1 << 16 };

void kiln_wsg_reset(KilnWsg *wsg, const KilnWsgModel *model)
{
    wsg->model = model;
    for (uint32_t i = 0; i < KILN_WSG_MAX_CHANNELS; i++)
        wsg->noises[i].state = shifter.output;
}

static void read_settings(const KilnWsg *wsg, uint32_t channel, uint32_t *settings)
{
    const KilnWsgModel *model = wsg->model;

    for (const KilnWsgField *field = model->fields; field->width; field++) {
        const uint32_t byte =
            wsg->core.registers[model->registers + kiln_wsg_address(model, field, channel)];

        if (channel == 0 || !field->first_only)
            settings[field->setting] |= (byte >> field->shift & ((1U << field->width) - 1))
                                        << field->from;
    }
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    KilnWsg *wsg = (KilnWsg *)core;
    uint32_t settings[KILN_WSG_SETTINGS] = { 0 };
    KilnTone tone = { .centre = 8, .accumulates = true };
    KilnTone noise = { .centre = 0.5F, .accumulates = true };
    uint8_t levels[KILN_WSG_STEPS];

    /* The chip has nothing but its phases that time could change. */
    if (span->channel >= wsg->model->channels || span->output->skipping)
        return;
    read_settings(wsg, span->channel, settings);

    const uint32_t left = settings[KILN_WSG_LEFT], right = settings[KILN_WSG_RIGHT];

    /* A channel with no volume stands still. */
    if (settings[KILN_WSG_NOISE]) {
        noise.period = kiln_clocks_at(512, settings[FREQUENCY] & 0xFF);
        noise.left = (float)(7 * (left & 14));
        noise.right = (float)(7 * (right & 14));
    } else if (left || right) {
        tone.period = kiln_clocks_at(1 << 16, settings[FREQUENCY]);
        tone.left = (float)left;
        tone.right = (float)right;
    }
    kiln_unpack_nibbles(
        &core->registers[wsg->model->waves + settings[KILN_WSG_WAVE] * KILN_WSG_STEPS / 2],
        KILN_HIGH_NIBBLE_FIRST, levels, KILN_WSG_STEPS);
    kiln_play_wave(&core->oscillators[span->channel], span, &tone, levels, KILN_WSG_STEPS);
    kiln_play_noise(&wsg->noises[span->channel], span, &noise, shifter);
}

const KilnStepEmulator kiln_wsg_emulator = { KILN_WSG_MAX_CHANNELS, play };
