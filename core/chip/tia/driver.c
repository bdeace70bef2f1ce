#include "core/chip/step/driver.h"
#include "core/chip/tia/emulator.h"

#include <math.h>

enum { CHANNELS = KILN_TIA_CHANNELS, DIVIDER = 114, SEMITONE = 256, LONGEST = 31 };
enum { SQUARE = 4, LONG_PULSE = 6, LOW_SQUARE = 12 };
/* Periods have a fraction, which software can play by alternating between two of them. */
enum { WHOLE = 256, CLOCKS_PER_CHECK = 4 };

typedef struct {
    KilnClockOptions clock;
    int32_t wiring;
    bool software_pitch, old_pitch;
} Options;

static const double clocks[] = { KILN_NTSC, KILN_PAL * 4 / 5 };
static const KilnChoice clock_names[] = { { 0, "3.58 MHz (NTSC)" },
                                          { 1, "3.55 MHz (PAL)" },
                                          { 0 } };
static const KilnChoice wiring_names[] = {
    { KILN_TIA_JOINED, N_("Mono") },
    { KILN_TIA_APART, N_("Mono, without distortion") },
    { KILN_TIA_STEREO, N_("Stereo") },
    { 0 },
};

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "mixingType", N_("Output"), KILN_FIELD(Options, wiring), .max = 2, .choices = wiring_names },
    { "softwarePitch", N_("Software plays the pitches between periods"),
      KILN_FIELD(Options, software_pitch), .max = 1 },
    { "oldPitch", N_("Periods are chosen as in early songs"), KILN_FIELD(Options, old_pitch),
      .max = 1 },
};

typedef struct {
    uint8_t shape;
    int32_t period, error; /* in 1/WHOLE */
    uint32_t next;         /* when software next chooses a period */
} Channel;

typedef struct {
    KilnTia tia;
    Channel channels[CHANNELS];
} State;

static const KilnVoiceTraits traits = {
    KILN_KEY_UP_ENDS_ARPEGGIO | KILN_ALWAYS_ARPEGGIO_TERM | KILN_LEGATO_KEEPS_NOTE |
        KILN_ONCE_SKIPPED_SAME_VOLUME | KILN_ONCE_KEPT_LEVEL | KILN_VOLUME_WRAPS,
    KILN_VOLUME_LINEAR_ONCE_LOG,
    .max_volume = 15,
    .raw_bits = 5,
};

static const Options *options_of(const KilnDevice *device)
{
    return device->options;
}

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    return (KilnDeviceSetup){ .divider = DIVIDER,
                              .gain = 0.5F,
                              .stereo = options_of(device)->wiring == KILN_TIA_STEREO };
}

static void reset(KilnDevice *device)
{
    State *state = device->state;

    state->tia.wiring = (KilnTiaWiring)(options_of(device)->wiring & 3);
    /* Any state will do; this one gives the phases that Furnace has. */
    state->tia.channels[0].four = state->tia.channels[1].four = 5;
    kiln_step_init_voices(device, &traits, (KilnScale){ KILN_SCALE_UNITS, SEMITONE });
    for (uint32_t i = 0; i < CHANNELS; i++)
        state->channels[i] = (Channel){ SQUARE, .next = (i + 1) * CLOCKS_PER_CHECK / 2 };
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    if (voice->instrument_changed && !kiln_voice_instrument(voice)->macros[KILN_MACRO_WAVE])
        channel_of(voice)->shape = SQUARE;
    return true;
}

static int32_t period_of(const KilnDevice *device, uint32_t shape, int32_t units)
{
    /* The clocks in which each shape makes the cycle that is heard as its pitch. */
    static const double cycles[16] = {
        0.5, 15, 232.5, 29.0625, 2, 2, 31, 31, 31.9375, 31, 31, 0.5, 6, 6, 93, 93,
    };
    static const double old_cycles[16] = {
        0, 15.3, 240, 30, 2.025, 2.025, 31.5, 31.5, 31.5, 31.5, 31.5, 0, 6, 6, 94.5, 94.5,
    };
    const double semitones = CLAMP(units / (double)SEMITONE, -240, 240);
    const double hertz = device->score->song->tuning / 32 * exp2((semitones + 3) / 12);
    double period = device->clock / DIVIDER / (cycles[shape] * hertz) - 1;

    if (options_of(device)->old_pitch) {
        period = old_cycles[shape] > 0 ? 31400 / (old_cycles[shape] * hertz) : 0;
        period = (shape / 2 == LOW_SQUARE / 2 ? round(period) : ceil(period)) - 1;
    }
    return (int32_t)(CLAMP(period, 0, LONGEST) * WHOLE);
}

/* The square cannot go low, so low notes borrow the shapes that divide further. */
static uint32_t shape_for(const KilnVoice *voice, uint32_t shape)
{
    const int32_t units = voice->pitch.base + voice->pitch.arpeggio * SEMITONE;

    if (shape / 2 != SQUARE / 2 || units >= 59 * SEMITONE)
        return shape;
    return units >= (options_of(voice->device)->old_pitch ? 39 : 40) * SEMITONE ? LOW_SQUARE
                                                                                : LONG_PULSE;
}

static void put_pitch(const KilnVoice *voice, Channel *channel)
{
    KilnDevice *device = voice->device;
    uint32_t shape = channel->shape;

    /* A fixed arpeggio step is a period. */
    if (voice->pitch.raw || voice->pitch.fixed) {
        channel->period =
            ((voice->pitch.raw ? kiln_voice_register(voice) : voice->pitch.arpeggio) & 31) * WHOLE;
    } else {
        shape = shape_for(voice, shape);
        channel->period = period_of(device, shape, kiln_voice_register(voice));
    }
    kiln_device_set(device, KILN_TIA_SHAPE + voice->index, (int32_t)shape);
    if (!options_of(device)->software_pitch)
        kiln_device_set(device, KILN_TIA_PERIOD + voice->index,
                        (channel->period + WHOLE / 2) / WHOLE);
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    channel_of(voice)->shape = value & 15;
    voice->events |= KILN_PITCH_CHANGED;
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < CHANNELS; i++) {
        KilnVoice *voice = &device->voices[i];
        int32_t shape = 0;

        if (kiln_voice_take(voice, KILN_MACRO_WAVE, &shape))
            effect(voice, KILN_SET_WAVE, (uint8_t)shape);
        if (voice->events & KILN_MOVED)
            put_pitch(voice, channel_of(voice));
        kiln_device_set(device, KILN_TIA_VOLUME + i, kiln_voice_heard_level(voice) & 15);
    }
}

static void feed(KilnDevice *device, uint32_t time)
{
    State *state = device->state;

    while (options_of(device)->software_pitch && !device->output.skipping) {
        const uint32_t i = state->channels[1].next < state->channels[0].next;
        Channel *channel = &state->channels[i];
        const int32_t wanted = channel->period + channel->error;

        if (channel->next >= time)
            break;
        if (wanted / WHOLE != state->tia.core.registers[KILN_TIA_PERIOD + i])
            kiln_device_write_at(device, channel->next, KILN_TIA_PERIOD + i, wanted / WHOLE);
        channel->error = wanted % WHOLE;
        channel->next += (uint32_t)(wanted / WHOLE + 1) * CLOCKS_PER_CHECK;
    }
}

static void end_block(KilnDevice *device, uint32_t length)
{
    State *state = device->state;

    kiln_step_end_block(device, length);
    for (uint32_t i = 0; i < CHANNELS; i++)
        state->channels[i].next -= MIN(state->channels[i].next, length);
}

static const KilnStepClass class = {
    { sizeof(Options), sizeof(State), KILN_TABLE(clocks), .setup = setup, .reset = reset,
      .tick = tick, .effect = effect, .write = kiln_step_write, .end_block = end_block,
      .start = start, .feed = feed },
    &kiln_tia_emulator,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(KILN_SET_WAVE, N_("Waveform"), N_("shape"), .timing = KILN_AFTER_NOTE),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, CHANNELS, 1, KILN_TYPE_TIA, 15 },
};

const KilnChipInfo kiln_chip_tia = {
    0x84,
    "Atari TIA",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &class.driver,
    "The slight unevenness of the two clocks in a scan line.",
};
