/*
 * The Neo Geo Pocket's T6W28: an SN76489 with a port for each side. Each has its own volumes. The
 * left one has the squares' periods, and the right one the noise's, in the place of the third.
 * A clock is 16 of the chip's.
 */
#include "core/chip/step/driver.h"
#include "core/chip/vgm.h"

enum { NOISE = 3, CHANNELS, LEFT = 0, RIGHT, LATCH = 0x80, WHITE = 4, OWN_PERIOD = 3 };
enum { SET_WHITE = 0x20, NOISE_PERIOD = 2 * 2, NOISE_CONTROL = 2 * NOISE, SHORTEST = 9 };

typedef struct {
    KilnClockOptions clock;
    bool no_easy_noise;
} Options;

typedef struct {
    KilnStepCore core;
    /* Each side has a period, or the noise's control, and then an attenuation for each channel. */
    uint16_t registers[2][2 * CHANNELS];
    uint8_t latched[2];

    KilnPan pans[CHANNELS];
    bool white;
} State;

static void play(KilnStepCore *core, const KilnSpan *span)
{
    static const float levels[16] = { 64, 50, 39, 31, 24, 19, 15, 12, 9, 7, 5, 4, 3, 2, 1, 0 };
    const uint16_t *left = ((State *)core)->registers[LEFT],
                   *right = ((State *)core)->registers[RIGHT];
    const uint32_t i = span->channel, control = right[NOISE_CONTROL], rate = control & 3;
    KilnTone tone = { kiln_clocks(left[2 * i]), levels[left[2 * i + 1]], levels[right[2 * i + 1]],
                      0.5F };

    if (i == NOISE) {
        tone.period =
            kiln_clocks(rate == OWN_PERIOD ? MAX(2U * right[NOISE_PERIOD], 1U) : 32U << rate);
        tone.left = -tone.left;
        tone.right = -tone.right;
        kiln_play_noise(&core->oscillators[i], span, &tone,
                        (KilnShifter){ control & WHITE ? 0x6000 : 0x4000, 0x4000 });
        return;
    }
    if (left[2 * i] < SHORTEST)
        tone.left = tone.right = 0;
    kiln_play_square(&core->oscillators[i], span, &tone);
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    State *state = (State *)core;
    const uint32_t side = address & 1;

    if (value & LATCH)
        state->latched[side] = value >> 4 & 7;

    const uint32_t number = state->latched[side];
    uint16_t *target = &state->registers[side][number];

    if (value & LATCH || number % 2 || number == NOISE_CONTROL)
        *target = (*target & 0x3F0) | (value & 15);
    else
        *target = (uint16_t)((*target & 15) | (value & 63) << 4);
    if (side == RIGHT && number == NOISE_CONTROL)
        core->oscillators[NOISE].state = 1;
}

static const KilnStepEmulator emulator = { CHANNELS, play, written };

static void put(KilnDevice *device, uint32_t side, uint32_t number, int32_t nibble)
{
    kiln_device_write(device, side, (int32_t)(LATCH | number << 4) | (nibble & 15));
}

static void put_volume(const KilnVoice *voice, KilnPan pan)
{
    const int32_t level = kiln_voice_heard_level(voice);

    put(voice->device, LEFT, 2 * voice->index + 1, CLAMP(30 - level - pan.left, 0, 15));
    put(voice->device, RIGHT, 2 * voice->index + 1, CLAMP(30 - level - pan.right, 0, 15));
}

static void set_white(KilnDevice *device, bool white)
{
    ((State *)device->state)->white = white;
    put(device, RIGHT, NOISE_CONTROL, (white ? WHITE : 0) | OWN_PERIOD);
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = {
        KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL | KILN_VOLUME_WRAPS,
        KILN_VOLUME_LOG_ONCE_LINEAR,
        .max_volume = 15,
        .raw_bits = 10,
    };
    State *state = device->state;

    for (uint32_t i = 0; i < CHANNELS; i++) {
        KilnScale scale = kiln_period_scale(device->clock, i == NOISE ? 15 : 16);

        scale.stepped_below = ((const Options *)device->options)->no_easy_noise ? 0 : 13;
        kiln_voice_init(&device->voices[i], &traits, scale);
        state->pans[i] = (KilnPan){ 15, 15 };
        put_volume(&device->voices[i], state->pans[i]);
    }
    set_white(device, true);
}

static void tick(KilnDevice *device)
{
    const KilnVoice *noise = &device->voices[NOISE];
    State *state = device->state;
    int32_t white = state->white;

    for (uint32_t i = 0; i < CHANNELS; i++) {
        const KilnVoice *voice = &device->voices[i];
        const uint32_t side = i == NOISE ? RIGHT : LEFT;

        if (kiln_voice_take_pan(voice, 4, &state->pans[i]) ||
            voice->events & ~(uint32_t)KILN_PITCH_CHANGED)
            put_volume(voice, state->pans[i]);
        if (voice->events & KILN_MOVED) {
            const int32_t period = kiln_voice_limited(voice, 0, 0, 1023);

            put(device, side, i == NOISE ? NOISE_PERIOD : 2 * i, period);
            kiln_device_write(device, side, period >> 4);
        }
    }
    if (kiln_voice_take(noise, KILN_MACRO_DUTY, &white) ||
        noise->macros.runs[KILN_MACRO_PHASE_RESET].stepped)
        set_white(device, white == 1);
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    set_white(voice->device, (value & 15) == 1);
}

static const double clocks[] = { 3072000 };

static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "noEasyNoise", N_("Highest notes follow the scale, not the periods"),
      KILN_FIELD(Options, no_easy_noise), .max = 1 },
};

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, emulator, reset, tick),
    KILN_STEP_SETUP(.divider = 16, .gain = 1.0F / 128, .stereo = true),
    .driver.effect = effect,
};

static const KilnEffect noise_effects[] = { KILN_CHIP_EFFECT(SET_WHITE, N_("Noise mode"),
                                                             N_("white")) };

static const KilnChannelGroup channels[] = {
    { N_("Square"), KILN_CHANNEL_PULSE, 3, 1, KILN_TYPE_T6W28, 15 },
    { N_("Noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_T6W28, 15,
      .effects = KILN_TABLE(noise_effects) },
};

/* The format holds it as a pair of SN76489, one for each port. */
static void begin_vgm(KilnVgmPort *port)
{
    enum { TAPS = 0x28, WIDTH = 0x2A };

    port->header[TAPS] = 3;
    port->header[WIDTH] = 15;
}

static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    KILN_VGM_COMMAND(port, address == LEFT ? 0x50 : 0x30, value);
}

static const KilnVgmChip vgm = { KILN_VGM_SN76489, KILN_VGM_PAIR | KILN_VGM_VARIANT,
                                 .begin = begin_vgm, .write = write_vgm };

const KilnChipInfo kiln_chip_t6w28 = {
    0xBF, "T6W28", KILN_TABLE(channels), .options = KILN_TABLE(options), &class.driver, .vgm = &vgm,
};
