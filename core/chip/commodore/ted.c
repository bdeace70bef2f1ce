/*
 * The sound of the Plus/4's TED: two squares that share a volume, of which the second can be noise.
 * A clock is eight of the chip's. Addresses count from $FF00.
 */
#include "core/chip/step/driver.h"

enum { CHANNELS = 2, CONTROL = 0x11, RANGE = 1024, FULL = 8 };
enum { SQUARE_ON = 0x10, NOISE_ON = 0x40, HOLD = 0x80 }; /* the second square's bit is one higher */
enum { SQUARE = 1, NOISE };                              /* as the duty macro gives them */

static const uint8_t low_addresses[] = { 0x0E, 0x0F }, high_addresses[] = { 0x12, 0x10 };

typedef struct {
    KilnClockOptions clock;
    bool latest_key_wins;
} Options;

typedef struct {
    KilnStepCore core;
    int32_t modes[CHANNELS], volume;
    uint32_t last; /* the channel whose volume counts */
} State;

static void play(KilnStepCore *core, const KilnSpan *span)
{
    const uint32_t i = span->channel, control = core->registers[CONTROL];
    const uint32_t start =
        (core->registers[high_addresses[i]] & 3U) << 8 | core->registers[low_addresses[i]];
    const float volume = (float)MIN(control & 15, (uint32_t)FULL);
    const bool square = control & (uint32_t)SQUARE_ON << i;
    const uint64_t period = control & HOLD ? 0 : kiln_clocks((RANGE - 2 - start) % RANGE + 1);

    kiln_play_square(&core->oscillators[i], span, &(KilnTone){ period, square ? volume : 0 });
    if (i == 1)
        kiln_play_noise(
            &core->oscillators[CHANNELS], span,
            &(KilnTone){ period, control & NOISE_ON && !square ? -volume : 0, .centre = 1 },
            (KilnShifter){ 0xB2, 1, true });
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    for (uint32_t i = 0; address == CONTROL && value & HOLD && i <= CHANNELS; i++) {
        core->oscillators[i].state = i < CHANNELS;
        core->oscillators[i].wait = 0;
    }
}

static const KilnStepEmulator emulator = { CHANNELS, play, written };

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = {
        KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL,
        KILN_VOLUME_LINEAR,
        .max_volume = FULL,
        .raw_bits = 10,
    };

    *(State *)device->state = (State){ .modes = { SQUARE, SQUARE }, .volume = FULL, .last = 1 };
    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 8));
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    kiln_voice_forget_masked_volume(voice);
    if (((const Options *)voice->device->options)->latest_key_wins)
        ((State *)voice->device->state)->last = voice->index;
    return true;
}

/* Returns its bits of the control register. */
static int32_t tick_channel(KilnVoice *voice, int32_t *mode)
{
    const uint32_t i = voice->index;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, mode) || voice->events & KILN_MOVED) {
        const int32_t wanted =
            (kiln_voice_register(voice) - 1) >> (i == 1 && (*mode & 3) == NOISE ? 4 : 0);
        const int32_t first =
            voice->pitch.raw ? kiln_voice_register(voice) : RANGE - 2 - CLAMP(wanted, 0, RANGE - 1);

        kiln_device_set(voice->device, low_addresses[i], first);
        kiln_device_set(voice->device, high_addresses[i], first >> 8 & 3);
    }
    if (kiln_voice_resets_phase(voice))
        kiln_device_set(voice->device, CONTROL, HOLD);
    if (!voice->active)
        return 0;
    return (*mode & SQUARE ? SQUARE_ON << i : 0) | (i == 1 && *mode & NOISE ? NOISE_ON : 0);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;
    int32_t control = 0;

    for (uint32_t i = 0; i < CHANNELS; i++) {
        control |= tick_channel(&device->voices[i], &state->modes[i]);
        if (device->voices[i].events & KILN_VOLUME_SET)
            state->volume = device->voices[i].level;
    }
    for (uint32_t i = 1; i <= CHANNELS; i++)
        if (device->voices[(state->last + i) % CHANNELS].events & KILN_LEVEL_STEPPED)
            state->volume = device->voices[(state->last + i) % CHANNELS].level;
    kiln_device_set(device, CONTROL, control | (state->volume & 15));
}

static const double clocks[] = { KILN_NTSC / 2, KILN_PAL * 2 / 5 };
static const KilnChoice clock_names[] = { { 0, "1.79 MHz (NTSC)" },
                                          { 1, "1.77 MHz (PAL)" },
                                          { 0 } };

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "keyPriority", N_("The latest note's volume macro sets the volume"),
      KILN_FIELD(Options, latest_key_wins), .max = 1, .initial = 1 },
};

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, emulator, reset, tick),
    KILN_STEP_SETUP(.divider = 8, .gain = 1.0F / 16),
    .driver.start = start,
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_PULSE, CHANNELS, 1, KILN_TYPE_TED, FULL },
};

const KilnChipInfo kiln_chip_ted = {
    0xCD, "MOS Technology TED", KILN_TABLE(channels), .options = KILN_TABLE(options), &class.driver,
};
