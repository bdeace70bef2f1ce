/*
 * Pong's two tones, which are taken from its counter of scan lines and so start again with each
 * frame. A clock is a line. The machine has no registers; these stand for its signals.
 */
#include "core/chip/step/driver.h"

enum { SOUNDING, LOW_TONE, NEW_FRAME };

static void play(KilnStepCore *core, const KilnSpan *span)
{
    const KilnTone tone = { kiln_clocks(core->registers[LOW_TONE] ? 32 : 16),
                            core->registers[SOUNDING] ? 1 : 0 };

    kiln_play_square(core->oscillators, span, &tone);
}

static void written(KilnStepCore *core, uint32_t address, G_GNUC_UNUSED uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    if (address == NEW_FRAME)
        core->oscillators->wait = core->oscillators->state = 0;
}

static const KilnStepEmulator emulator = { 1, play, written };

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO,
                                            KILN_VOLUME_LINEAR, 1, .raw_bits = 1 };

    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 1024));
}

static void tick(KilnDevice *device)
{
    const KilnVoice *voice = device->voices;
    int32_t level = 0;

    if (kiln_voice_take_level(voice, &level))
        kiln_device_set(device, SOUNDING, level > 0);
    if (voice->events & KILN_MOVED)
        kiln_device_set(device, LOW_TONE, kiln_voice_limited(voice, 1, 0, 1));
    kiln_device_write(device, NEW_FRAME, 1);
}

static const double clocks[] = { 1e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, KilnStepCore, clocks, emulator, reset, tick),
    KILN_STEP_SETUP(.divider = 64, .gain = 1),
};

static const KilnChannelGroup channels[] = {
    { N_("Square"), KILN_CHANNEL_PULSE, 1, 0, KILN_TYPE_BEEPER, 1 },
};

const KilnChipInfo kiln_chip_pong = {
    0xFC,          "Pong", KILN_TABLE(channels), .options = KILN_TABLE(kiln_custom_clock_option),
    &class.driver,
};
