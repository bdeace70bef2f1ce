/*
 * The Casio PV-1000's three squares, each louder than the last and none with a volume. A clock is
 * 1024 of the master's. Addresses count from port $F8.
 */
#include "core/chip/step/driver.h"

enum { CHANNELS = 3, CONTROL = CHANNELS, STOPPED = 63 };
enum { RING = 1, ENABLE, SET_RING = 0x10 };

typedef struct {
    KilnStepCore core;
    uint32_t counts[CHANNELS], high; /* the latter has a bit for each */
} State;

static void play(KilnStepCore *core, const KilnSpan *span)
{
    static const float weights[] = { 15, 20, 32 };
    State *state = (State *)core;
    const uint8_t control = core->registers[CONTROL];

    for (uint32_t time = span->from; time < span->to && !span->output->skipping; time++) {
        uint32_t heard = 0;
        float level = 0;

        for (uint32_t i = 0; i < CHANNELS && control & ENABLE; i++) {
            const uint32_t period = ~core->registers[i] & (uint32_t)STOPPED;

            if (period > 0 && ++state->counts[i] >= period) {
                state->high ^= state->counts[i] / period % 2 << i;
                state->counts[i] %= period;
            }
            heard |= period > 0 ? state->high & 1U << i : 0;
        }
        heard ^= control & RING ? heard >> 1 : 0;
        for (uint32_t i = 0; i < CHANNELS; i++)
            level += heard >> i & 1 && kiln_span_hears(span, i) ? weights[i] : 0;
        kiln_output_set(span->output, &core->oscillators->level, time, level, 0);
    }
}

/* A square flips once more as it is stopped. */
static void written(KilnStepCore *core, uint32_t address, uint8_t value, uint8_t before)
{
    if (address < CHANNELS && !(~value & STOPPED) && ~before & STOPPED)
        ((State *)core)->high ^= 1U << address;
}

static const KilnStepEmulator emulator = { 1, play, written };

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_USUAL_QUIRKS, KILN_VOLUME_LINEAR, 1,
                                            .raw_bits = 6 };

    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 1024));
    memset(((State *)device->state)->core.registers, STOPPED, CHANNELS);
    for (uint32_t i = 0; i < CHANNELS; i++)
        kiln_device_set(device, i, STOPPED);
    kiln_device_set(device, CONTROL, ENABLE);
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < CHANNELS; i++) {
        const KilnVoice *voice = &device->voices[i];

        if (voice->events)
            kiln_device_set(device, i,
                            kiln_voice_heard_level(voice) > 0
                                ? kiln_voice_counter_start(voice, STOPPED, STOPPED)
                                : STOPPED);
    }
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    kiln_device_set(voice->device, CONTROL, ENABLE | (value & RING));
}

static const double clocks[] = { KILN_NTSC * 5 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, emulator, reset, tick),
    KILN_STEP_SETUP(.divider = 1024, .gain = 1.0F / 64),
    .driver.effect = effect,
};

static const KilnEffect effects[] = { KILN_CHIP_EFFECT(SET_RING, N_("Ring modulation"), N_("on")) };

static const KilnChannelGroup channels[] = {
    { N_("Square"), KILN_CHANNEL_PULSE, CHANNELS, 1, KILN_TYPE_PV1000, 1 },
};

const KilnChipInfo kiln_chip_pv1000 = {
    0xCB,
    "Casio PV-1000",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(kiln_custom_clock_option),
    &class.driver,
};
