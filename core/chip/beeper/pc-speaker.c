/*
 * The IBM PC's speaker: a square from the third counter of its 8253, heard as it is or through the
 * resonance of a cone or a piezo disc. Addresses are ports. A clock is one of the counter's or,
 * with a resonance, the mean of a few.
 */
#include "core/chip/step/driver.h"

#include <math.h>

enum { COUNT = 0x42, MODE, GATE = 0x61, SQUARE_MODE = 0xB6, OPEN = 3, USUAL_DIVIDER = 8 };
enum { PLAIN, CONE, PIEZO, SYSTEM_BEEPER };

/* A two-pole filter, and how its input and its two outputs are mixed. */
typedef struct {
    float hertz, damping, input, band, low;
} Resonance;

static const Resonance cone = { 1900, 1, 0, 0.75F, 0.75F };
static const Resonance piezo = { 2375, 0.06F, -0.06F, 0.15F, 0.06F };

typedef struct {
    KilnClockOptions clock;
    int32_t speaker;
    bool restarts;
} Options;

typedef struct {
    KilnStepCore core;
    uint32_t count, divider;
    bool high_byte_next;
    const Resonance *resonance; /* or NULL */
    float tuning, band, low;
    int32_t written_count;
} State;

/* How many of the first `cycles` of a square are high. */
static uint32_t high_cycles(uint32_t cycles, uint32_t period)
{
    return cycles / period * ((period + 1) / 2) + MIN(cycles % period, (period + 1) / 2);
}

static void resonate(State *state, const KilnSpan *span, bool open)
{
    const Resonance *resonance = state->resonance;
    const uint32_t period = state->count + 1;
    uint32_t *cycle = &state->core.oscillators->state;

    *cycle = *cycle < period ? *cycle : 0;
    for (uint32_t time = span->from; time < span->to; time++) {
        const uint32_t high =
            high_cycles(*cycle + state->divider, period) - high_cycles(*cycle, period);
        const float input = (float)high / (float)state->divider;

        span->samples[0][time] = 0;
        if (!open)
            continue;
        *cycle = (*cycle + state->divider) % period;
        state->low += state->tuning * state->band;
        state->band += state->tuning * (input - state->low - resonance->damping * state->band);

        const float level =
            resonance->input * input + resonance->band * state->band + resonance->low * state->low;

        span->samples[0][time] = CLAMP(level, -1, 1);
    }
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    State *state = (State *)core;
    const bool open = (core->registers[GATE] & OPEN) == OPEN;
    const KilnTone tone = { open ? kiln_clocks(state->count + 1) : 0, open ? 1 : 0 };

    if (!state->resonance)
        kiln_play_pulse(core->oscillators, span, &tone, kiln_clocks(state->count / 2 + 1));
    else if (!span->output->skipping)
        resonate(state, span, open && kiln_span_hears(span, 0));
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value, uint8_t before)
{
    State *state = (State *)core;

    if (address == MODE) {
        core->oscillators->wait = core->oscillators->state = 0;
        state->high_byte_next = false;
    } else if (address == COUNT) {
        if (state->high_byte_next)
            state->count = (uint32_t)value << 8 | before;
        state->high_byte_next = !state->high_byte_next;
    }
}

static const KilnStepEmulator emulator = { 1, play, written };

static const Resonance *resonance_of(const KilnDevice *device)
{
    const int32_t speaker = ((const Options *)device->options)->speaker & 3;

    return speaker == CONE ? &cone : speaker == PIEZO ? &piezo : NULL;
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    /* The filter needs many samples to a cycle of its own. */
    const uint32_t divider = kiln_step_divider(device, device->clock > 1e6 ? USUAL_DIVIDER : 1);

    return (KilnDeviceSetup){ .divider = resonance_of(device) ? divider : 1,
                              .gain = 1,
                              .resampled = resonance_of(device) };
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO,
                                            KILN_VOLUME_LINEAR, 1, .raw_bits = 16 };
    State *state = device->state;

    state->divider = (uint32_t)device->setup.divider;
    state->resonance = resonance_of(device);
    if (state->resonance)
        state->tuning = (float)(2 * sin(G_PI * state->resonance->hertz / device->clock_rate));
    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 1));
    kiln_device_write(device, MODE, SQUARE_MODE);
}

static void tick(KilnDevice *device)
{
    const KilnVoice *voice = device->voices;
    State *state = device->state;
    int32_t value = voice->events & KILN_MOVED ? kiln_voice_limited(voice, 1, 0, UINT16_MAX)
                                               : state->written_count;

    if (value != state->written_count) {
        if (((const Options *)device->options)->restarts)
            kiln_device_write(device, MODE, SQUARE_MODE);
        kiln_device_write(device, COUNT, value);
        kiln_device_write(device, COUNT, value >> 8);
        state->written_count = value;
    }
    if (kiln_voice_take_level(voice, &value))
        kiln_device_set(device, GATE, value > 0 ? OPEN : 0);
}

static const double clocks[] = { KILN_NTSC / 3, 1996800, 2457600 };
static const KilnChoice clock_names[] = {
    { 0, "1.19 MHz (PC)" },
    { 1, "2 MHz (PC-98)" },
    { 2, "2.46 MHz (PC-98)" },
    { 0 },
};
static const KilnChoice speaker_names[] = {
    { PLAIN, N_("Unfiltered") },
    { CONE, N_("Cone") },
    { PIEZO, N_("Piezo") },
    { SYSTEM_BEEPER, N_("System beeper (played unfiltered)") },
    { 0 },
};

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "speakerType", N_("Speaker"), KILN_FIELD(Options, speaker), .max = 3,
      .choices = speaker_names },
    { "resetPhase", N_("The wave starts again when its pitch changes"),
      KILN_FIELD(Options, restarts), .max = 1 },
};

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, emulator, reset, tick),
    .driver.setup = setup,
};

static const KilnChannelGroup channels[] = {
    { N_("Square"), KILN_CHANNEL_PULSE, 1, 0, KILN_TYPE_BEEPER, 1 },
};

const KilnChipInfo kiln_chip_pc_speaker = {
    0x93,
    "PC Speaker",
    KILN_TABLE(channels),
    .options = KILN_TABLE(options),
    &class.driver,
    "The counter's other modes.",
};
