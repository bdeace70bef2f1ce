#include "core/chip/step/driver.h"
#include "core/chip/vgm.h"
#include "core/chip/wonderswan/emulator.h"

enum { DAC = KILN_SWAN_DAC, NOISY = KILN_SWAN_NOISY, CHANNELS = KILN_SWAN_CHANNELS };
enum { RANGE = 2048, OUTPUTS_ON = 0x09 };
enum { SET_SWEEP_TIME = 0x12, SET_SWEEP_STEP, SET_LOUDNESS = 0x20 };

typedef struct {
    KilnClockOptions clock;
    bool stereo;
} Options;

static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "stereo", N_("Headphones, not the speaker"), KILN_FIELD(Options, stereo), .max = 1,
      .initial = 1 },
};

typedef struct {
    KilnSwan swan;
    KilnPan pans[CHANNELS];
    KilnWave waves[CHANNELS];
    KilnFeed feeds[1];
    bool sweeping;
    int32_t noise; /* 0, or its tap plus 1 */
} State;

static KilnDeviceSetup setup(const KilnDevice *device)
{
    return (KilnDeviceSetup){ .divider = KILN_SWAN_DIVIDER,
                              .gain = 1.0F / 1024,
                              .stereo = ((const Options *)device->options)->stereo };
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_USUAL_QUIRKS, KILN_VOLUME_NO_MACRO, 15,
                                            .raw_bits = 11 };
    State *state = device->state;

    state->swan.speaker = !device->setup.stereo;
    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 32));
    kiln_step_init_waves(device, KILN_SWAN_STEPS, 15);
    for (uint32_t i = 0; i < CHANNELS; i++)
        state->pans[i] = (KilnPan){ 15, 15 };
    kiln_device_write(device, KILN_SWAN_WAVE_BASE, 0);
    kiln_device_write(device, KILN_SWAN_OUTPUT, OUTPUTS_ON | 3 << 1);
}

static int32_t dac_bits(int32_t level)
{
    return level > 7 ? 3 : level > 0 ? 2 : 0;
}

static void put_volume(const KilnVoice *voice, KilnPan pan, bool fed)
{
    const KilnMacroRun *macro = &voice->macros.runs[KILN_MACRO_VOLUME];
    /* A sample instrument's macro goes up to 64. */
    const int32_t divisor = kiln_voice_instrument(voice)->type == KILN_TYPE_SAMPLE ? 4 : 1;
    const bool scaled =
        macro->running || macro->stepped || (macro->present && !(voice->events & KILN_VOLUME_SET));
    const int32_t level = voice->volume * (scaled ? CLAMP(macro->value / divisor, 0, 15) : 15);
    const int32_t left = level * pan.left / 225 & 15, right = level * pan.right / 225 & 15;

    if (fed)
        kiln_device_set(voice->device, KILN_SWAN_DAC_VOLUME, dac_bits(left) << 2 | dac_bits(right));
    else
        kiln_device_write(voice->device, KILN_SWAN_VOLUME + voice->index, left << 4 | right);
}

static void tick_channel(KilnVoice *voice, State *state)
{
    KilnDevice *device = voice->device;
    const uint32_t i = voice->index;
    const bool fed = i == DAC && state->feeds->on, started = fed && state->feeds->started;
    const bool panned = kiln_voice_take_pan(voice, 4, &state->pans[i]);

    if (panned || started || voice->events & (KILN_KEYED_ON | KILN_VOLUME_SET) ||
        voice->macros.runs[KILN_MACRO_VOLUME].stepped)
        put_volume(voice, state->pans[i], fed);
    if (!fed && kiln_voice_tick_wave(voice, &state->waves[i]))
        kiln_device_set_nibbles(device, KILN_SWAN_WAVES + i * KILN_SWAN_STEPS / 2, &state->waves[i],
                                KILN_LOW_NIBBLE_FIRST, 0);
    /* The sweep changes the registers, so they are always written. */
    if (voice->events & KILN_MOVED)
        kiln_device_write_word(device, KILN_SWAN_FREQUENCY + 2 * i,
                               kiln_voice_counter_start(voice, RANGE, RANGE));
}

static void set_noise(KilnDevice *device, int32_t noise)
{
    ((State *)device->state)->noise = noise;
    if (noise > 0)
        kiln_device_write(device, KILN_SWAN_NOISE,
                          KILN_SWAN_NOISE_RUNS | KILN_SWAN_NOISE_RESET | ((noise - 1) & 7));
}

static void tick(KilnDevice *device)
{
    State *state = device->state;
    int32_t noise = state->noise, control = 0;

    for (uint32_t i = 0; i < CHANNELS; i++) {
        tick_channel(&device->voices[i], state);
        control |= device->voices[i].active << i;
    }
    if (kiln_feed_tick(state->feeds, &device->voices[DAC]))
        kiln_feed_set_period(state->feeds, &device->voices[DAC], device->clock / 2, 0);
    kiln_voice_take(&device->voices[NOISY], KILN_MACRO_DUTY, &noise);
    if (noise != state->noise || device->voices[NOISY].macros.runs[KILN_MACRO_PHASE_RESET].stepped)
        set_noise(device, noise);
    kiln_device_set(device, KILN_SWAN_CONTROL,
                    control | (state->feeds->on ? 0x11 << DAC : 0) |
                        (state->sweeping ? 0x10 << KILN_SWAN_SWEPT : 0) |
                        (noise > 0 ? 0x10 << NOISY : 0));
}

static void put_frame(KilnVoice *voice, uint32_t time, const KilnStream *stream)
{
    kiln_device_write_at(voice->device, time, KILN_SWAN_VOLUME + DAC,
                         kiln_stream_frame(stream) + 128);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    KilnDevice *device = voice->device;

    if (code == KILN_SET_NOISE) {
        set_noise(device, value);
    } else if (code == SET_SWEEP_TIME) {
        ((State *)device->state)->sweeping = value;
        if (value)
            kiln_device_set(device, KILN_SWAN_SWEEP_TIME, value - 1);
    } else if (code == SET_SWEEP_STEP) {
        kiln_device_set(device, KILN_SWAN_SWEEP_STEP, value);
    } else if (code == SET_LOUDNESS) {
        kiln_device_write(device, KILN_SWAN_OUTPUT,
                          OUTPUTS_ON | (4 - (int32_t)g_bit_storage(MIN(value, 15) | 1U)) << 1);
    } else {
        kiln_step_effect(voice, code, value);
    }
}

static const double clocks[] = { 3072000 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_swan_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, kiln_step_start, kiln_step_update),
    KILN_STEP_WAVES(State),
    KILN_STEP_FEEDS(State, DAC),
    .driver.setup = setup,
    .put_frame = put_frame,
};

static const KilnEffect effects[] = {
    KILN_WAVE_EFFECT,
    KILN_CHIP_EFFECT(SET_LOUDNESS, N_("Speaker loudness (doubles at 2, 4 and 8)"), N_("level")),
};

static const KilnEffect dac_effects[] = { KILN_SAMPLE_MODE_EFFECT };

static const KilnEffect sweep_effects[] = {
    KILN_CHIP_EFFECT(SET_SWEEP_TIME, N_("Sweep time (0 for none)"), N_("time")),
    KILN_CHIP_EFFECT(SET_SWEEP_STEP, N_("Sweep amount"), N_("amount")),
};

static const KilnEffect noise_effects[] = {
    KILN_CHIP_EFFECT(KILN_SET_NOISE, N_("Noise length (0 for the wave)"), N_("number")),
};

static const KilnChannelGroup channels[] = {
    { N_("Wave"), KILN_CHANNEL_WAVE, 1, 0, KILN_TYPE_WONDERSWAN, 15 },
    { N_("Wave/PCM"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_WONDERSWAN, 15, true,
      KILN_TABLE(dac_effects) },
    { N_("Wave/sweep"), KILN_CHANNEL_WAVE, 1, 0, KILN_TYPE_WONDERSWAN, 15,
      .effects = KILN_TABLE(sweep_effects) },
    { N_("Wave/noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_WONDERSWAN, 15,
      .effects = KILN_TABLE(noise_effects) },
};

static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    enum { MEMORY_WRITE = 0xC6 };

    if (address < KILN_SWAN_WAVES)
        kiln_vgm_register(port, address, value);
    else
        KILN_VGM_COMMAND(port, MEMORY_WRITE, port->second ? 0x80 : 0,
                         (uint8_t)(address - KILN_SWAN_WAVES), value);
}

static const KilnVgmChip vgm = { KILN_VGM_WONDERSWAN, .write = write_vgm };

const KilnChipInfo kiln_chip_wonderswan = {
    0x96,
    "WonderSwan",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &class.driver,
    "The Color's Hyper Voice, and the test register.",
    .vgm = &vgm,
};
