/*
 * The Pokémon Mini's one pulse: its third timer counts down from a preset, and is high until it
 * passes a pivot. A clock is two of the processor's. Addresses count from $2000.
 */
#include "core/chip/step/driver.h"

enum { TIMER = 0x48, PRESET = 0x4A, PIVOT = 0x4C, VOLUME = 0x71, RUNS = 4 };

typedef struct {
    KilnStepCore core;
    int32_t duty;
} State;

static void play(KilnStepCore *core, const KilnSpan *span)
{
    static const float levels[] = { 0, 0.5F, 0.5F, 1 };
    const uint8_t *registers = core->registers;
    const uint32_t period = kiln_word(&registers[PRESET]) + 1, pivot = kiln_word(&registers[PIVOT]);
    const KilnTone tone = { kiln_clocks(period), levels[registers[VOLUME] & 3] };

    kiln_play_pulse(core->oscillators, span, registers[TIMER] & RUNS ? &tone : &(KilnTone){ 0 },
                    kiln_clocks(period - MIN(pivot, period)));
}

static const KilnStepEmulator emulator = { 1, play };

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO,
                                            KILN_VOLUME_LINEAR, 2, .raw_bits = 16 };

    ((State *)device->state)->duty = 128;
    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 1));
}

static void tick(KilnDevice *device)
{
    const KilnVoice *voice = device->voices;
    State *state = device->state;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &state->duty) || voice->events & KILN_MOVED) {
        const int32_t preset = kiln_voice_limited(voice, 1, 0, UINT16_MAX);

        kiln_device_set_word(device, PRESET, preset);
        kiln_device_set_word(device, PIVOT, preset * (state->duty & 255) >> 8);
    }
    kiln_device_set(device, VOLUME, voice->level == 2 ? 3 : voice->level);
    kiln_device_set(device, TIMER, voice->active ? RUNS : 0);
}

static const double clocks[] = { 4e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, emulator, reset, tick),
    KILN_STEP_SETUP(.divider = 2, .gain = 1),
};

static const KilnChannelGroup channels[] = {
    { N_("Pulse"), KILN_CHANNEL_PULSE, 1, 0, KILN_TYPE_POKEMON_MINI, 2 },
};

const KilnChipInfo kiln_chip_pokemon_mini = {
    0x99,
    "Pokémon Mini",
    KILN_TABLE(channels),
    .options = KILN_TABLE(kiln_custom_clock_option),
    &class.driver,
    "The timer's slower clocks.",
};
