#include "core/chip/step/driver.h"
#include "core/chip/msm5232/emulator.h"

enum { VOICES = KILN_MSM5232_VOICES, GROUP = KILN_MSM5232_GROUP };
enum { LOWEST_NOTE = 12, HIGHEST_PITCH = 0x55, ALL_OCTAVES = 15, FIRST_DECAY = 5 };
enum { SET_CONTROL = 0x10, SET_NOISE, SET_ATTACK, SET_DECAY };

typedef struct {
    KilnClockOptions clock;
    int32_t detune; /* in 1024 Hz */
    bool internal[2];
    KilnMsm5232Board board;
} Options;

typedef struct {
    KilnMsm5232 chip;
    int32_t noisy[VOICES];
} State;

static const KilnVoiceTraits traits = {
    KILN_KEY_UP_ENDS_ARPEGGIO | KILN_USUAL_QUIRKS | KILN_SLIDES_FROM_LEVEL | KILN_VOLUME_WRAPS,
    KILN_VOLUME_LINEAR,
    127,
    .raw_bits = 7,
};

/* The registers' values, in the order of the times that they give. */
static const uint8_t attacks[8] = { 0, 1, 2, 3, 4, 5, 5, 5 };
static const uint8_t decays[16] = { 0, 1, 2, 3, 8, 9, 4, 10, 5, 11, 12, 13, 13, 13, 13, 13 };

static KilnDeviceSetup setup(const KilnDevice *device)
{
    const int32_t detune = CLAMP(((const Options *)device->options)->detune, -127, 127);

    return (KilnDeviceSetup){
        .divider = 16 * device->clock / MAX(device->clock + 1024 * detune, KILN_MIN_CLOCK),
        .gain = 1.0F / 32768,
    };
}

static void put_group(const KilnVoice *voice, uint32_t first, int32_t value)
{
    kiln_device_write(voice->device, first + voice->index / GROUP, value);
}

/* Holding the attack would bring back the voices that are dying away. */
static void put_control(const KilnVoice *voice, int32_t control)
{
    const KilnVoice *first = voice - voice->index % GROUP;

    put_group(voice, KILN_MSM5232_CONTROL, control);
    for (const KilnVoice *other = first; other < first + GROUP; other++)
        if (!other->active)
            kiln_device_write(voice->device, other->index, 0);
}

static int32_t source_of(const KilnVoice *voice)
{
    return ((const Options *)voice->device->options)->internal[voice->index / GROUP]
               ? KILN_MSM5232_INTERNAL
               : 0;
}

static void reset(KilnDevice *device)
{
    const KilnScale scale = { KILN_SCALE_UNITS, KILN_UNITS_PER_SEMITONE,
                              .slide_factor = kiln_device_compat(device)->pitch_slide_speed };

    kiln_msm5232_reset(&((State *)device->state)->chip, &((const Options *)device->options)->board);
    for (uint32_t i = 0; i < VOICES; i++)
        kiln_voice_init(&device->voices[i], &traits, scale);
    for (const KilnVoice *voice = device->voices; voice < device->voices + VOICES; voice += GROUP) {
        put_control(voice, ALL_OCTAVES | source_of(voice));
        put_group(voice, KILN_MSM5232_ATTACK, 0);
        put_group(voice, KILN_MSM5232_DECAY, FIRST_DECAY);
    }
}

static void take_macros(KilnVoice *voice)
{
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        put_control(voice, (value & 0x1F) | source_of(voice));
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        put_group(voice, KILN_MSM5232_ATTACK, attacks[value & 7]);
    if (kiln_voice_take(voice, KILN_MACRO_EX2, &value))
        put_group(voice, KILN_MSM5232_DECAY, decays[value & 15]);
    if (kiln_voice_take(voice, KILN_MACRO_EX3,
                        &((State *)voice->device->state)->noisy[voice->index]))
        voice->events |= KILN_PITCH_CHANGED;
}

/* The key shares its register with the pitch, so every change of pitch attacks anew. */
static void put_key(const KilnVoice *voice)
{
    const int32_t units = kiln_voice_register(voice);
    const int32_t pitch = voice->pitch.raw ? units : units / KILN_UNITS_PER_SEMITONE - LOWEST_NOTE;
    const bool noisy = ((const State *)voice->device->state)->noisy[voice->index];

    if (voice->active && voice->events & (KILN_PITCH_CHANGED | KILN_KEYED_ON))
        kiln_device_write(voice->device, voice->index,
                          KILN_MSM5232_KEY |
                              (noisy ? KILN_MSM5232_NOISE : CLAMP(pitch, 0, HIGHEST_PITCH)));
    else if (voice->events & KILN_KEYED_OFF)
        kiln_device_write(voice->device, voice->index, 0);
    kiln_device_set(voice->device, KILN_MSM5232_PIN + voice->index,
                    voice->active ? voice->level : 0);
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < VOICES; i++)
        take_macros(&device->voices[i]);
    for (uint32_t i = 0; i < VOICES; i++)
        put_key(&device->voices[i]);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    if (code == SET_CONTROL) {
        /* As in Furnace, this leaves the group with the external envelope. */
        put_control(voice, value & 0x1F);
    } else if (code == SET_NOISE) {
        ((State *)voice->device->state)->noisy[voice->index] = value;
        voice->events |= KILN_PITCH_CHANGED;
    } else if (code == SET_ATTACK) {
        put_group(voice, KILN_MSM5232_ATTACK, attacks[value & 7]);
    } else {
        put_group(voice, KILN_MSM5232_DECAY, decays[value & 15]);
    }
}

static const double clocks[] = { 2119040 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_msm5232_emulator, reset, tick),
    .driver.setup = setup,
    .driver.effect = effect,
};

#define VOLUME(index, label)                                                                       \
    {                                                                                              \
        "partVolume" #index, label,                                                                \
            KILN_FIELD(Options, board.volumes[(index) / GROUP][(index) % GROUP]), .max = 255,      \
                                                                                  .initial = 255   \
    }
#define CAPACITOR(index, label)                                                                    \
    {                                                                                              \
        "capValue" #index, label, KILN_FIELD(Options, board.nanofarads[index]),                    \
            .min = 1, .max = 1000, .initial = 390                                                  \
    }

static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "detune", N_("Detune"), KILN_FIELD(Options, detune), .min = -127, .max = 127 },
    { "vibSpeed", N_("Vibrato speed"), KILN_FIELD(Options, board.vibrato_speed), .max = 256 },
    { "vibDepth", N_("Vibrato depth"), KILN_FIELD(Options, board.vibrato_depth), .max = 256 },
    { "groupEnv0", N_("Channels 1 to 4 use their envelopes, not the volume"),
      KILN_FIELD(Options, internal[0]), .max = 1, .initial = 1 },
    { "groupEnv1", N_("Channels 5 to 8 use their envelopes, not the volume"),
      KILN_FIELD(Options, internal[1]), .max = 1, .initial = 1 },
    VOLUME(0, N_("Channels 1 to 4: 2′")),
    VOLUME(1, N_("Channels 1 to 4: 4′")),
    VOLUME(2, N_("Channels 1 to 4: 8′")),
    VOLUME(3, N_("Channels 1 to 4: 16′")),
    VOLUME(4, N_("Channels 5 to 8: 2′")),
    VOLUME(5, N_("Channels 5 to 8: 4′")),
    VOLUME(6, N_("Channels 5 to 8: 8′")),
    VOLUME(7, N_("Channels 5 to 8: 16′")),
    CAPACITOR(0, N_("Capacitor 1 in nF")),
    CAPACITOR(1, N_("Capacitor 2 in nF")),
    CAPACITOR(2, N_("Capacitor 3 in nF")),
    CAPACITOR(3, N_("Capacitor 4 in nF")),
    CAPACITOR(4, N_("Capacitor 5 in nF")),
    CAPACITOR(5, N_("Capacitor 6 in nF")),
    CAPACITOR(6, N_("Capacitor 7 in nF")),
    CAPACITOR(7, N_("Capacitor 8 in nF")),
};

static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(SET_CONTROL, N_("The group’s outputs (1 16′, 2 8′, 4 4′, 8 2′)"),
                     N_("sustain"), N_("sum")),
    KILN_LATE_EFFECT(SET_NOISE, N_("Noise"), N_("on")),
    KILN_LATE_EFFECT(SET_ATTACK, N_("The group’s attack"), N_("time")),
    KILN_LATE_EFFECT(SET_DECAY, N_("The group’s decay"), N_("time")),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_PULSE, VOICES, 1, KILN_TYPE_MSM5232, 127 },
};

const KilnChipInfo kiln_chip_msm5232 = {
    0xBC,
    "OKI MSM5232",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &class.driver,
    "The solo, gate and noise output pins.",
};
