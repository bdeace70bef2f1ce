/*
 * The Bubble System's two waves: a K005289 counts through them, and a PROM holds their four-bit
 * steps. The board takes each period from the address lines; here it has two registers.
 */
#include "core/chip/step/driver.h"

enum { CHANNELS = 2, STEPS = 32, RANGE = 4096 };
/* A control register has the wave's number above its volume. */
enum { PERIODS = 0, CONTROLS = 4, PROM = 0x100 };

typedef struct {
    KilnStepCore core;
    KilnWave waves[CHANNELS];
} State;

static void play(KilnStepCore *core, const KilnSpan *span)
{
    const uint32_t i = span->channel, control = core->registers[CONTROLS + i];
    const KilnTone tone = {
        kiln_clocks(RANGE - kiln_word(&core->registers[PERIODS + 2 * i]) % RANGE),
        (float)(control & 15),
        .centre = 8,
    };

    kiln_play_wave(&core->oscillators[i], span, &tone,
                   &core->registers[PROM + (control >> 5) * STEPS], STEPS);
}

static const KilnStepEmulator emulator = { CHANNELS, play };

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = {
        KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL,
        KILN_VOLUME_LINEAR,
        .max_volume = 15,
        .raw_bits = 12,
    };

    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 32));
    kiln_step_init_waves(device, STEPS, 15);
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < CHANNELS; i++) {
        KilnVoice *voice = &device->voices[i];
        KilnWave *wave = kiln_step_wave(voice);
        const bool new_wave = kiln_voice_tick_wave(voice, wave);

        for (uint32_t step = 0; new_wave && step < STEPS; step++)
            kiln_device_set(device, PROM + i * STEPS + step, wave->levels[step]);
        if (voice->events & KILN_MOVED)
            kiln_device_set_word(device, PERIODS + 2 * i,
                                 kiln_voice_counter_start(voice, RANGE, RANGE));
        kiln_voice_multiply_level(voice, 15, 15);
        kiln_device_set(device, CONTROLS + i,
                        (int32_t)i << 5 | (kiln_voice_heard_level(voice) & 15));
    }
}

static const double clocks[] = { KILN_NTSC };

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, emulator, reset, tick),
    KILN_STEP_HOOKS(kiln_step_effect, kiln_step_start, kiln_step_update),
    KILN_STEP_SETUP(.divider = 1, .gain = 64.0F / 32768),
    KILN_STEP_WAVES(State),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, CHANNELS, 1, KILN_TYPE_SCC, 15 },
};

const KilnChipInfo kiln_chip_bubble_system = {
    0xAD,
    "Konami Bubble System WSG",
    KILN_TABLE(channels),
    KILN_TABLE(kiln_wave_effects),
    KILN_TABLE(kiln_custom_clock_option),
    &class.driver,
};
