/* Nintendo's MMC5: two pulses like the NES's, and an 8-bit DAC. Addresses count from $5000. */
#include "core/chip/step/driver.h"

enum { PCM = 2, CHANNELS, FASTEST_FEED = 32000 };
enum { CONTROL, PERIOD = 2, PERIOD_HIGH, STRIDE, PCM_MODE = 0x10, PCM_LEVEL, STATUS = 0x15 };
enum { CONSTANT_VOLUME = 0x30, LONGEST_NOTE = 0xF8 };

typedef struct {
    KilnStepCore core;
    uint8_t duties[PCM];
    KilnFeed feeds[1];
} State;

static void play(KilnStepCore *core, const KilnSpan *span)
{
    static const uint8_t duty_cycles[] = { 0x02, 0x06, 0x1E, 0xF9 };
    const uint32_t i = span->channel;
    const uint8_t *registers = &core->registers[STRIDE * i];
    const KilnTone tone = {
        kiln_clocks(2 * ((kiln_word(&registers[PERIOD]) & 0x7FF) + 1)),
        core->registers[STATUS] >> i & 1 ? (float)(registers[CONTROL] & 15) : 0,
    };

    if (i == PCM)
        kiln_play_level(&core->oscillators[i], span, &(KilnTone){ .left = 0.2F },
                        core->registers[PCM_LEVEL]);
    else
        kiln_play_bits(&core->oscillators[i], span, &tone, duty_cycles[registers[CONTROL] >> 6], 8);
}

static void written(KilnStepCore *core, uint32_t address, G_GNUC_UNUSED uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    if (address < STRIDE * PCM && address % STRIDE == PERIOD_HIGH)
        core->oscillators[address / STRIDE].state = 0;
}

static uint32_t concerns(G_GNUC_UNUSED const KilnStepCore *core, uint32_t address)
{
    return address == PCM_LEVEL ? 1 << PCM : KILN_EVERY_CHANNEL;
}

static const KilnStepEmulator emulator = { CHANNELS, play, written, concerns };

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits pulse = {
        KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_VOLUME_WRAPS,
        KILN_VOLUME_LINEAR_ONCE_LOG,
        .max_volume = 15,
        .raw_bits = 11,
    };
    static const KilnVoiceTraits pcm = { KILN_NO_MACROS | KILN_KEY_UP_ENDS_ARPEGGIO,
                                         .max_volume = 15, .raw_bits = 16 };
    State *state = device->state;

    kiln_step_init_voices(device, &pulse, kiln_period_scale(device->clock, 16));
    kiln_voice_init(&device->voices[PCM], &pcm,
                    (KilnScale){ KILN_SCALE_FREQUENCY, 1, .ignores_offset = true });
    state->feeds[0] = (KilnFeed){ .only = true, .has_banks = true };
    kiln_device_write(device, STATUS, 3);
    kiln_device_write(device, PCM_MODE, 0);
}

static void put_control(const KilnVoice *voice, int32_t level)
{
    const uint8_t duty = ((State *)voice->device->state)->duties[voice->index];

    kiln_device_set(voice->device, STRIDE * voice->index + CONTROL,
                    (duty & 3) << 6 | CONSTANT_VOLUME | (level & 15));
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    ((State *)voice->device->state)->duties[voice->index] = value;
    put_control(voice, kiln_voice_heard_level(voice));
}

static void tick(KilnDevice *device)
{
    KilnFeed *feed = ((State *)device->state)->feeds;

    for (uint32_t i = 0; i < PCM; i++) {
        KilnVoice *voice = &device->voices[i];
        int32_t value = 0;

        if (kiln_voice_take_level(voice, &value))
            put_control(voice, value);
        if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
            effect(voice, KILN_SET_DUTY, (uint8_t)value);
        /* Writing the high bits starts the pulse again. */
        if (kiln_voice_resets_phase(voice))
            kiln_device_forget(device, STRIDE * i + PERIOD_HIGH);
        if (voice->events & KILN_MOVED || kiln_voice_resets_phase(voice))
            kiln_device_set_word(device, STRIDE * i + PERIOD,
                                 LONGEST_NOTE << 8 | kiln_voice_limited(voice, 1, 0, 2047));
    }
    if (kiln_feed_tick(feed, &device->voices[PCM]))
        kiln_feed_set_frequency(feed, &device->voices[PCM], FASTEST_FEED);
}

static void put_frame(KilnVoice *voice, uint32_t time, const KilnStream *stream)
{
    kiln_device_write_at(voice->device, time, PCM_LEVEL, kiln_stream_frame(stream) + 128);
}

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, kiln_nes_clocks, emulator, reset, tick),
    KILN_STEP_HOOKS(effect, kiln_step_start, kiln_step_update),
    KILN_STEP_SETUP(.divider = 1, .gain = 640.0F / 32768),
    KILN_STEP_FEEDS(State, PCM),
    .put_frame = put_frame,
};

static const KilnEffect pulse_effects[] = { KILN_DUTY_EFFECT };

static const KilnChannelGroup channels[] = {
    { N_("Pulse"), KILN_CHANNEL_PULSE, 2, 1, KILN_TYPE_NES, 15,
      .effects = KILN_TABLE(pulse_effects) },
    { N_("PCM"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_SAMPLE, 15, true },
};

const KilnChipInfo kiln_chip_mmc5 = {
    0x8B,
    "MMC5",
    KILN_TABLE(channels),
    .options = KILN_TABLE(kiln_nes_clock_options),
    &class.driver,
    "The envelopes, the length counters and the DAC's read mode, which no effect reaches.",
};
