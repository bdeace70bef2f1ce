/*
 * The Commodore PET's speaker, which the shift register of its 6522 drives with eight bits over and
 * over. A clock is one of the processor's.
 */
#include "core/chip/step/driver.h"

enum { TIMER = 8, PATTERN = 10, CONTROL, FREE_RUNNING = 0x10, SQUARE = 0x0F };

/* The bit that has left the top of the register is on the pin. */
static const KilnShifter shifter = { 0x80, 0x100 };

static void play(KilnStepCore *core, const KilnSpan *span)
{
    const bool on = core->registers[CONTROL] & FREE_RUNNING;
    const KilnTone tone = { on ? kiln_clocks(2 * (kiln_word(&core->registers[TIMER]) + 2)) : 0,
                            on ? 1 : 0 };

    kiln_play_noise(core->oscillators, span, &tone, shifter);
}

static void written(KilnStepCore *core, uint32_t address, uint8_t value, uint8_t before)
{
    KilnOscillator *oscillator = core->oscillators;

    /* Software takes over where the timer needs its high byte, and begins the pattern anew. */
    if (address == PATTERN || (address == TIMER + 1 && !value != !before))
        oscillator->state = (oscillator->state & shifter.output) | core->registers[PATTERN];
    if (address == PATTERN && core->registers[CONTROL] & FREE_RUNNING &&
        !core->registers[TIMER + 1])
        oscillator->wait = 0;
}

static const KilnStepEmulator emulator = { 1, play, written };

/* Songs give the first bit last. */
static void set_pattern(KilnDevice *device, int32_t pattern)
{
    int32_t mirrored = 0;

    for (int32_t i = 0; i < 8; i++)
        mirrored = mirrored << 1 | (pattern >> i & 1);
    kiln_device_set(device, PATTERN, mirrored);
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_USUAL_QUIRKS, KILN_VOLUME_LINEAR, 1,
                                            .raw_bits = 16 };

    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 16));
    set_pattern(device, SQUARE);
}

static void tick(KilnDevice *device)
{
    const KilnVoice *voice = device->voices;
    int32_t pattern = 0;

    if (kiln_voice_take(voice, KILN_MACRO_WAVE, &pattern))
        set_pattern(device, pattern);
    if (voice->events & KILN_MOVED)
        kiln_device_set_word(device, TIMER, kiln_voice_limited(voice, 2, 0, UINT16_MAX));
    kiln_device_set(device, CONTROL, kiln_voice_heard_level(voice) > 0 ? FREE_RUNNING : 0);
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    kiln_device_forget(voice->device, PATTERN);
    set_pattern(voice->device, value);
}

static const double clocks[] = { 1e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, KilnStepCore, clocks, emulator, reset, tick),
    KILN_STEP_SETUP(.divider = 1, .gain = 1),
    .driver.effect = effect,
};

static const KilnEffect effects[] = { KILN_CHIP_EFFECT(KILN_SET_WAVE, N_("Waveform"), N_("bits")) };
static const KilnChannelGroup channels[] = { { N_("Wave"), KILN_CHANNEL_PULSE, 1, 0, KILN_TYPE_PET,
                                               1 } };

const KilnChipInfo kiln_chip_pet = {
    0x86,
    "Commodore PET",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(kiln_custom_clock_option),
    &class.driver,
    "The software that shifts the bits for low notes: the timer has all 16 bits instead.",
};
