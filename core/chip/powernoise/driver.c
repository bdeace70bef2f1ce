#include "core/chip/step/driver.h"
#include "core/chip/powernoise/emulator.h"

enum { CHANNELS = KILN_POWERNOISE_CHANNELS, SLOPE = KILN_POWERNOISE_SLOPE };
enum { FIRST_SEED = 0x5555, FULL_VOLUME = 7 };
enum { LOAD_LOW = 0x20, LOAD_HIGH, WRITE_PORT_A, WRITE_PORT_B };

typedef struct {
    int32_t flags, seed;
    int32_t shape[2], sides[2]; /* each a register's high and low digit */
    uint8_t octave;
} Channel;

typedef struct {
    KilnPowerNoiseChip chip;
    Channel channels[CHANNELS];
} State;

static const KilnVoiceTraits traits = {
    KILN_KEY_UP_ENDS_ARPEGGIO | KILN_USUAL_QUIRKS | KILN_SLIDES_FROM_LEVEL | KILN_VOLUME_WRAPS,
    KILN_VOLUME_LINEAR,
    15,
    .raw_bits = 24,
};

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

static void put(const KilnVoice *voice, uint32_t part, int32_t value)
{
    kiln_device_write(voice->device, voice->index * KILN_POWERNOISE_CHANNEL_REGISTERS + part,
                      value);
}

static void put_word(const KilnVoice *voice, uint32_t part, int32_t word)
{
    put(voice, part, word);
    put(voice, part + 1, word >> 8);
}

static void put_shape(const KilnVoice *voice)
{
    const int32_t *shape = channel_of(voice)->shape;

    put(voice, KILN_POWERNOISE_SHAPE, (shape[0] & 15) << 4 | (shape[1] & 15));
}

static void put_volume(const KilnVoice *voice)
{
    const int32_t *sides = channel_of(voice)->sides, level = voice->level & 15;

    put(voice, KILN_POWERNOISE_VOLUME,
        level * (sides[0] & 15) / 15 << 4 | level * (sides[1] & 15) / 15);
}

static void reset(KilnDevice *device)
{
    kiln_powernoise_reset(&((State *)device->state)->chip);
    kiln_device_write(device, KILN_POWERNOISE_OTHER, KILN_POWERNOISE_ON | FULL_VOLUME);
    for (KilnVoice *voice = device->voices; voice < device->voices + CHANNELS; voice++) {
        const bool slope = voice->index == SLOPE;

        kiln_voice_init(voice, &traits, kiln_period_scale(device->clock, slope ? 128 : 2));
        *channel_of(voice) = (Channel){ 0, FIRST_SEED, { 1, slope ? 0 : 2 }, { 15, 15 } };
        put_word(voice, KILN_POWERNOISE_DATA, slope ? UINT8_MAX : FIRST_SEED);
        put_shape(voice);
        put_volume(voice);
    }
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    if (kiln_voice_take_unmasked_level(voice))
        put_volume(voice);
    channel_of(voice)->octave = MIN(kiln_voice_instrument(voice)->powernoise.octave, 30);
    return true;
}

/* Two macros in neighbouring slots. */
static bool take_pair(const KilnVoice *voice, uint32_t first, int32_t pair[2])
{
    const bool stepped = kiln_voice_take(voice, first, &pair[0]);

    return kiln_voice_take(voice, first + 1, &pair[1]) || stepped;
}

static void take_shape_macros(const KilnVoice *voice)
{
    Channel *channel = channel_of(voice);
    const bool slope = voice->index == SLOPE;
    int32_t value = 0;

    if (take_pair(voice, slope ? KILN_MACRO_EX6 : KILN_MACRO_EX4, channel->shape))
        put_shape(voice);
    for (uint32_t part = 0; slope && part < 2; part++)
        if (kiln_voice_take(voice, KILN_MACRO_EX2 + part, &value))
            put(voice, KILN_POWERNOISE_DATA + part, value);
    value = channel->seed;
    kiln_voice_take(voice, KILN_MACRO_EX8, &channel->seed);
    if (!slope && (value != channel->seed || kiln_voice_resets_phase(voice)))
        put_word(voice, KILN_POWERNOISE_DATA, channel->seed);
}

static void put_pitch(const KilnVoice *voice)
{
    const int32_t wanted = kiln_voice_register(voice) >> channel_of(voice)->octave;
    const int32_t period = CLAMP(wanted, 1, (KILN_POWERNOISE_COUNTS << 15) - 1);
    const int32_t octave = MAX((int32_t)g_bit_storage((gulong)period) - 12, 0);

    put_word(voice, KILN_POWERNOISE_PITCH,
             octave << 12 | (KILN_POWERNOISE_COUNTS - (period >> octave)));
}

static void tick_voice(KilnVoice *voice)
{
    Channel *channel = channel_of(voice);
    const bool restarts = voice->index == SLOPE && kiln_voice_resets_phase(voice);
    const bool set = kiln_voice_take_unmasked_level(voice);

    take_shape_macros(voice);
    /* As in Furnace, a pan effect is heard from the next change of volume. */
    if (voice->events & KILN_PAN_SET) {
        channel->sides[0] = voice->pan_left >> 4;
        channel->sides[1] = voice->pan_right >> 4;
    }
    if (take_pair(voice, KILN_MACRO_PAN_LEFT, channel->sides) || set)
        put_volume(voice);
    if (voice->events & KILN_PITCH_CHANGED)
        put_pitch(voice);
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &channel->flags) || restarts ||
        voice->events & (KILN_KEYED_ON | KILN_KEYED_OFF))
        put(voice, KILN_POWERNOISE_CONTROL,
            (voice->active ? KILN_POWERNOISE_ON : 0) | (restarts ? KILN_POWERNOISE_RESTART : 0) |
                (channel->flags & (voice->index == SLOPE ? 0x3F : 3)));
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < CHANNELS; i++)
        tick_voice(&device->voices[i]);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    if (code >= WRITE_PORT_A)
        put(&voice->device->voices[1 + code - WRITE_PORT_A], KILN_POWERNOISE_OTHER, value);
    else if (voice->index != SLOPE)
        put(voice, KILN_POWERNOISE_DATA + (code == LOAD_HIGH ? 1U : 0), value);
    else if (code == LOAD_LOW)
        put(voice, KILN_POWERNOISE_OTHER, value & 127);
}

static const double clocks[] = { 16e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, kiln_powernoise_emulator, reset, tick),
    KILN_STEP_SETUP(.divider = KILN_POWERNOISE_CYCLES, .gain = 2.0F / 63, .stereo = true),
    .driver.effect = effect,
    .driver.start = start,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(LOAD_LOW, N_("Load the state"), N_("low byte")),
    KILN_CHIP_EFFECT(LOAD_HIGH, N_("Load the state"), N_("high byte")),
    KILN_CHIP_EFFECT(WRITE_PORT_A, N_("Write to port A"), N_("value")),
    KILN_CHIP_EFFECT(WRITE_PORT_B, N_("Write to port B"), N_("value")),
};

static const KilnChannelGroup channels[] = {
    { N_("Noise"), KILN_CHANNEL_NOISE, SLOPE, 1, KILN_TYPE_POWERNOISE, 15 },
    { N_("Slope"), KILN_CHANNEL_WAVE, 1, 0, KILN_TYPE_POWERNOISE_SLOPE, 15 },
};

const KilnChipInfo kiln_chip_powernoise = {
    0xD4,
    "PowerNoise",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(kiln_custom_clock_option),
    &class.driver,
    "The I/O ports drive nothing.",
};
