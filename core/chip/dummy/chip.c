/* The dummy system: any number of plucked saws, with no instruments and no registers. */
#include "core/base/i18n.h"
#include "core/chip/driver.h"
#include "core/chip/voice/controls.h"

enum { RATE = 65536, PLUCKED = 64, SUSTAINED = 15, DECAY = 7 };

typedef struct {
    uint16_t phase, frequency;
    int32_t envelope;
} Channel;

static KilnDeviceSetup setup(G_GNUC_UNUSED const KilnDevice *device)
{
    return (KilnDeviceSetup){ .divider = 1,
                              .gain = 1.0F / 4096 / 32768,
                              .resampled = true,
                              .channel_state_size = sizeof(Channel) };
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_NO_MACROS, .max_volume = 15, .raw_bits = 16 };

    for (uint32_t i = 0; i < device->voice_count; i++)
        kiln_voice_init(&device->voices[i], &traits, kiln_frequency_scale(RATE, 2048));
}

static void tick(KilnDevice *device)
{
    Channel *saws = device->state;

    for (uint32_t i = 0; i < device->channel_count; i++) {
        const KilnVoice *voice = &device->voices[i];
        const int32_t envelope = voice->events & KILN_KEYED_ON ? PLUCKED : saws[i].envelope;

        saws[i].envelope = MAX(envelope - DECAY, SUSTAINED);
        if (voice->events & KILN_PITCH_CHANGED)
            saws[i].frequency = (uint16_t)kiln_voice_register(voice);
    }
}

static void end_block(KilnDevice *device, uint32_t length)
{
    float *samples = kiln_resampler_input(device->resampler, 0);

    if (device->output.skipping)
        return;
    memset(samples, 0, length * sizeof *samples);
    for (uint32_t i = 0; i < device->channel_count; i++) {
        Channel *channel = (Channel *)device->state + i;
        const bool muted = i < 32 ? device->output.muted >> i & 1 : device->muted[i];
        const int32_t gain = muted ? 0 : channel->envelope * MIN(device->voices[i].level, 15);
        const Channel saw = *channel;

        if (!device->voices[i].active)
            continue;
        for (uint32_t time = 0; time < length; time++)
            samples[time] += (float)((int16_t)(saw.phase + time * saw.frequency) * gain);
        channel->phase = (uint16_t)(saw.phase + length * saw.frequency);
    }
}

static const double clocks[] = { RATE };

static const KilnDriverClass driver = {
    sizeof(KilnClockOptions), 0, KILN_TABLE(clocks), .setup = setup, .reset = reset, .tick = tick,
    .end_block = end_block,
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_NOISE, 8, 1, KILN_TYPE_SN76489, 15 },
};

const KilnChipInfo kiln_chip_dummy = { 0xFD, "Dummy System", KILN_TABLE(channels),
                                       .driver = &driver };
