#include "core/chip/commodore/vic-emulator.h"
#include "core/chip/step/driver.h"

enum { NOISE = KILN_VIC_NOISE, CHANNELS = KILN_VIC_CHANNELS, USUAL_DIVIDER = 8 };

typedef struct {
    KilnClockOptions clock;
    bool unfiltered;
} Options;

static const double clocks[] = { KILN_NTSC * 2 / 7, KILN_PAL / 4 };
static const KilnChoice clock_names[] = { { 0, "1.02 MHz (NTSC)" },
                                          { 1, "1.11 MHz (PAL)" },
                                          { 0 } };

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "filterOff", N_("Without the machine's filters"), KILN_FIELD(Options, unfiltered), .max = 1 },
};

typedef struct {
    uint8_t waveform;
    bool gated; /* off, by the duty macro */
    int32_t frequency;
} Channel;

typedef struct {
    KilnVic vic;
    Channel channels[CHANNELS];
} State;

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    return (KilnDeviceSetup){ .divider = kiln_step_divider(device, USUAL_DIVIDER),
                              .gain = 1,
                              .resampled = true };
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_USUAL_QUIRKS, KILN_VOLUME_LINEAR, 15,
                                            .raw_bits = 7 };

    kiln_vic_reset(device->state, (uint32_t)device->setup.divider, device->clock_rate,
                   !((const Options *)device->options)->unfiltered);
    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 32));
    kiln_device_set(device, KILN_VIC_VOLUME, 15);
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    kiln_voice_forget_masked_volume(voice);
    channel_of(voice)->gated = false;
    return true;
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    channel_of(voice)->waveform = value & 15;
    voice->events |= KILN_KEYED_ON;
}

/* A period that is too long is played as the longest. */
static int32_t frequency_of(const KilnVoice *voice)
{
    const int32_t period =
        kiln_voice_register(voice) >> (voice->index == NOISE ? 1 : 2 - voice->index);

    if (voice->pitch.raw)
        return KILN_VIC_ON | kiln_voice_register(voice);
    return 255 - (period > 127 ? 0 : MAX(period, 1));
}

/* True if its ring counter must be loaded. */
static bool tick_channel(KilnVoice *voice, Channel *channel)
{
    const bool was_gated = channel->gated;
    int32_t value = 0;

    kiln_voice_multiply_level(voice, 15, 15);
    if (voice->events & KILN_LEVEL_STEPPED ||
        (voice->events & KILN_VOLUME_SET && !voice->macros.runs[KILN_MACRO_VOLUME].running))
        kiln_device_set(voice->device, KILN_VIC_VOLUME, MIN(voice->level, 15));
    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        channel->gated = !value;
    if (kiln_voice_take(voice, KILN_MACRO_WAVE, &value) && value != channel->waveform)
        effect(voice, KILN_SET_WAVE, (uint8_t)value);

    const bool sounds = voice->active && !channel->gated;
    const bool loads =
        sounds && voice->index != NOISE && (voice->events & KILN_KEYED_ON || was_gated);

    if (voice->events & KILN_MOVED || was_gated)
        channel->frequency = frequency_of(voice);
    if (!loads)
        kiln_device_set(voice->device, KILN_VIC_FREQUENCY + voice->index,
                        sounds ? channel->frequency : 0);
    return loads;
}

/*
 * A ring counter keeps whatever pattern it is given. Software lets it run empty at its fastest, and
 * then switches it on and off once a step, at a period that is the same for all three channels.
 */
static void load_waveforms(KilnDevice *device, uint32_t loading)
{
    enum { STEP_CYCLES = 16, EMPTYING_STEPS = 130, BITS = 6, FASTEST = 126 };
    static const uint8_t patterns[16] = {
        0x00, 0x02, 0x04, 0x06, 0x08, 0x0A, 0x0B, 0x0E,
        0x12, 0x14, 0x16, 0x18, 0x1A, 0x24, 0x2A, 0x2C,
    };
    const Channel *channels = ((State *)device->state)->channels;
    const uint32_t step = MAX(STEP_CYCLES / (uint32_t)device->setup.divider, 1U);

    for (int32_t bit = BITS; bit >= -1; bit--) {
        for (uint32_t i = 0; i < NOISE; i++) {
            int32_t value = bit < 0 ? channels[i].frequency : FASTEST;

            if (bit >= 0 && bit < BITS)
                value = (patterns[channels[i].waveform] >> bit & 1 ? KILN_VIC_ON : 0) |
                        (127 - (1 << i));
            if (loading >> i & 1)
                kiln_device_set(device, KILN_VIC_FREQUENCY + i, value);
        }
        kiln_device_wait(device, bit == BITS ? EMPTYING_STEPS * step : bit < 0 ? 0 : step);
    }
}

static void tick(KilnDevice *device)
{
    uint32_t loading = 0;

    for (uint32_t i = 0; i < CHANNELS; i++)
        loading |= (uint32_t)tick_channel(&device->voices[i], channel_of(&device->voices[i])) << i;
    if (loading)
        load_waveforms(device, loading);
}

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_vic_emulator, reset, tick),
    .driver.setup = setup,
    .driver.effect = effect,
    .driver.start = start,
};

static const KilnEffect effects[] = { KILN_CHIP_EFFECT(KILN_SET_WAVE, N_("Waveform"),
                                                       N_("shape")) };

static const KilnChannelGroup channels[] = {
    { N_("Low"), KILN_CHANNEL_PULSE, 1, 0, KILN_TYPE_VIC, 15 },
    { N_("Middle"), KILN_CHANNEL_PULSE, 1, 0, KILN_TYPE_VIC, 15 },
    { N_("High"), KILN_CHANNEL_PULSE, 1, 0, KILN_TYPE_VIC, 15 },
    { N_("Noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_VIC, 15 },
};

const KilnChipInfo kiln_chip_vic20 = {
    0x85,
    "Commodore VIC-20",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &class.driver,
    "The small steps in the amplifier's curve.",
};
