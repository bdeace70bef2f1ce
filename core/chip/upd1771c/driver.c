#include "core/chip/step/driver.h"
#include "core/chip/upd1771c/emulator.h"

enum { MAIN = KILN_UPD_MAIN, CHANNELS = KILN_UPD_CHANNELS, SET_LOOP_START = 0x12 };

typedef struct {
    KilnUpd upd;
    int32_t timbre, loop_start, plays_wave;
    uint8_t sent[KILN_UPD_LONGEST_PACKET];
} State;

static KilnDeviceSetup setup(G_GNUC_UNUSED const KilnDevice *device)
{
    kiln_upd_prepare();
    return (KilnDeviceSetup){ .divider = 4, .gain = 1.0F / 32768 };
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = {
        KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL | KILN_VOLUME_WRAPS,
        KILN_VOLUME_LINEAR,
        .max_volume = 31,
        .raw_bits = 8,
    };

    for (uint32_t i = 0; i < CHANNELS; i++) {
        KilnVoice *voice = &device->voices[i];

        kiln_voice_init(voice, &traits, kiln_period_scale(device->clock, i == MAIN ? 64 : 512));
        /* Until a song sets a volume, Furnace plays it at half. */
        voice->volume = voice->level = 15;
    }
}

static void fill_wave_packet(const KilnVoice *voice, const State *state, uint8_t *packet)
{
    const int32_t start = state->loop_start & 31;
    /* A shorter loop takes longer steps, and so keeps its pitch. */
    const int32_t period = kiln_voice_limited(voice, 0, 0, UINT8_MAX) * 31 / MAX(31 - start, 1);

    packet[0] = KILN_UPD_WAVE;
    packet[KILN_UPD_TIMBRE] |= (uint8_t)start;
    packet[KILN_UPD_PERIOD] = (uint8_t)MIN(period, UINT8_MAX);
}

/* The noise's rate is not a scale: it counts from the voice's base, or is a fixed arpeggio step. */
static void fill_noise_packet(const KilnDevice *device, uint8_t *packet)
{
    enum { LOWEST_NOTE_RATE = 143 };
    const KilnVoice *noise = &device->voices[MAIN];
    const int32_t rate = kiln_voice_index(noise) + noise->pitch.offset +
                         (noise->pitch.fixed || noise->pitch.raw ? 0 : LOWEST_NOTE_RATE);

    packet[0] = KILN_UPD_NOISE;
    packet[KILN_UPD_PERIOD] = (uint8_t)(UINT8_MAX - CLAMP(rate, 0, UINT8_MAX));
    for (uint32_t i = 0; i < MAIN; i++) {
        const KilnVoice *voice = &device->voices[i];

        packet[KILN_UPD_PERIODS + i] = (uint8_t)kiln_voice_limited(voice, 1, 0, UINT8_MAX - 1);
        packet[KILN_UPD_VOLUMES + i] = kiln_voice_heard_level(voice) & 31;
    }
}

static void tick(KilnDevice *device)
{
    const KilnVoice *voice = &device->voices[MAIN];
    State *state = device->state;
    uint8_t packet[KILN_UPD_LONGEST_PACKET] = { 0 };

    kiln_voice_take(voice, KILN_MACRO_WAVE, &state->timbre);
    kiln_voice_take(voice, KILN_MACRO_DUTY, &state->plays_wave);
    kiln_voice_take(voice, KILN_MACRO_EX1, &state->loop_start);
    packet[KILN_UPD_TIMBRE] = (uint8_t)((state->timbre & 7) << 5);
    packet[KILN_UPD_VOLUME] = kiln_voice_heard_level(voice) & 31;
    if (state->plays_wave & 1)
        fill_wave_packet(voice, state, packet);
    else
        fill_noise_packet(device, packet);
    if (memcmp(packet, state->sent, sizeof packet) == 0)
        return;
    memcpy(state->sent, packet, sizeof packet);
    for (uint32_t i = 0; i < kiln_upd_packet_length(*packet); i++)
        kiln_device_write(device, KILN_UPD_PORT, packet[i]);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;

    *(code == SET_LOOP_START ? &state->loop_start : &state->timbre) = value;
}

static const double clocks[] = { 6e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, kiln_upd_emulator, reset, tick),
    .driver.setup = setup,
    .driver.effect = effect,
};

static const KilnEffect main_effects[] = {
    KILN_CHIP_EFFECT(KILN_SET_WAVE, N_("Waveform"), N_("shape")),
    KILN_CHIP_EFFECT(SET_LOOP_START, N_("Play the wave from"), N_("position")),
};

static const KilnChannelGroup channels[] = {
    { N_("Square"), KILN_CHANNEL_PULSE, 3, 1, KILN_TYPE_UPD1771C, 31 },
    { N_("Wave/noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_UPD1771C, 31,
      .effects = KILN_TABLE(main_effects) },
};

const KilnChipInfo kiln_chip_upd1771c = {
    0xE5,
    "NEC μPD1771C-017",
    KILN_TABLE(channels),
    .options = KILN_TABLE(kiln_custom_clock_option),
    &class.driver,
    "The eight waves and noises of its ROM, for which synthesized ones stand in, and its ADPCM.",
};
