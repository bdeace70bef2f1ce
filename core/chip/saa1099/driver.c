#include "core/chip/step/driver.h"
#include "core/chip/saa1099/emulator.h"
#include "core/chip/vgm.h"

enum { CHANNELS = KILN_SAA_CHANNELS, TONE = 1, NOISE = 2 };
enum { SET_MODE = 0x10, SET_NOISE_RATE, SET_ENVELOPE };

static const double clocks[] = { 8e6, KILN_NTSC * 2, KILN_PAL * 8 / 5 };
static const KilnChoice clock_names[] = {
    { 0, "8 MHz" },
    { 1, "7.16 MHz (NTSC)" },
    { 2, "7.09 MHz (PAL)" },
    { 0 },
};

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnPlainOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnPlainOptions),
};

typedef struct {
    KilnSaa saa;
    KilnPan pans[CHANNELS];
    uint8_t modes[CHANNELS], octaves[CHANNELS], noise_rates[2];
} State;

static const KilnVoiceTraits traits = {
    KILN_KEY_UP_ENDS_ARPEGGIO | KILN_LEGATO_KEEPS_NOTE | KILN_ONCE_SKIPPED_SAME_VOLUME |
        KILN_ONCE_KEPT_LEVEL | KILN_VOLUME_WRAPS,
    KILN_VOLUME_LINEAR_ONCE_LOG,
    .max_volume = 15,
    .raw_bits = 11,
    .lowest_slide = 12,
};

static void reset(KilnDevice *device)
{
    State *state = device->state;

    kiln_saa_reset(&state->saa);
    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 2));
    for (uint32_t i = 0; i < CHANNELS; i++) {
        state->pans[i] = (KilnPan){ 15, 15 };
        state->modes[i] = TONE;
        kiln_device_set(device, KILN_SAA_FREQUENCY + i, 0xFF);
        kiln_device_set(device, KILN_SAA_OCTAVE + i / 2, 0x77);
    }
    kiln_device_write(device, KILN_SAA_CONTROL, KILN_SAA_HOLD);
    kiln_device_write(device, KILN_SAA_CONTROL, KILN_SAA_ENABLE);
}

static void put_pitch(KilnVoice *voice, uint8_t *octaves)
{
    const int32_t period = kiln_voice_limited(voice, 0, 0, UINT16_MAX);
    const int32_t halvings = (int32_t)g_bit_storage((gulong)period / 256 | 1) - 1;
    const uint32_t i = voice->index;

    octaves[i] = (uint8_t)(voice->pitch.raw ? period >> 8 & 7 : 7 - halvings);
    voice->scale.slide_step = (uint8_t)(8 - octaves[i]);
    kiln_device_set(voice->device, KILN_SAA_FREQUENCY + i,
                    voice->pitch.raw ? period : ~(period >> halvings));
    kiln_device_set(voice->device, KILN_SAA_OCTAVE + i / 2, octaves[i | 1] << 4 | octaves[i & 6]);
}

static void tick_channel(KilnVoice *voice, State *state)
{
    const uint32_t i = voice->index, group = i / KILN_SAA_GROUP;
    const bool panned = kiln_voice_take_pan(voice, 4, &state->pans[i]);
    const KilnPan pan = state->pans[i];
    int32_t value = 0;

    if (kiln_voice_take_level(voice, &value) || panned)
        kiln_device_set(voice->device, KILN_SAA_AMPLITUDE + i,
                        (value & 15) * pan.right / 15 << 4 | (value & 15) * pan.left / 15);
    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        state->noise_rates[group] = value & 3;
    if (kiln_voice_take(voice, KILN_MACRO_WAVE, &value))
        state->modes[i] = value & 3;
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        kiln_device_write(voice->device, KILN_SAA_ENVELOPE + group, value);
    if (voice->events & KILN_MOVED)
        put_pitch(voice, state->octaves);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;
    int32_t tones = 0, noises = 0;

    for (uint32_t i = 0; i < CHANNELS; i++) {
        tick_channel(&device->voices[i], state);
        tones |= (state->modes[i] & TONE ? 1 : 0) << i;
        noises |= (state->modes[i] & NOISE ? 1 : 0) << i;
    }
    kiln_device_set(device, KILN_SAA_TONES, tones);
    kiln_device_set(device, KILN_SAA_NOISES, noises);
    kiln_device_set(device, KILN_SAA_NOISE_RATE,
                    state->noise_rates[1] << 4 | state->noise_rates[0]);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;
    const uint32_t group = voice->index / KILN_SAA_GROUP;
    const uint8_t bits = (value & 1) | (value >> 3 & 2);

    if (code == SET_MODE)
        state->modes[voice->index] = bits;
    else if (code == SET_NOISE_RATE)
        state->noise_rates[group] = bits;
    else
        kiln_device_write(voice->device, KILN_SAA_ENVELOPE + group, value);
}

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, kiln_saa_emulator, reset, tick),
    KILN_STEP_SETUP(.divider = 2, .gain = 181.6F / 32768, .stereo = true),
    .driver.effect = effect,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(SET_MODE, N_("Channel mode"), N_("noise"), N_("tone"),
                     .timing = KILN_AFTER_NOTE),
    KILN_CHIP_EFFECT(SET_NOISE_RATE, N_("Noise rate (00, 01, 10; 11 follows a channel)"),
                     N_("rate"), .timing = KILN_AFTER_NOTE),
    KILN_CHIP_EFFECT(SET_ENVELOPE, N_("Envelope"), N_("bits"), .timing = KILN_AFTER_NOTE),
};

static const KilnChannelGroup channels[] = {
    { N_("PSG"), KILN_CHANNEL_PULSE, CHANNELS, 1, KILN_TYPE_SAA1099, 15 },
};

static const KilnVgmChip vgm = { KILN_VGM_SAA1099 };

const KilnChipInfo kiln_chip_saa1099 = {
    0x97,
    "Philips SAA1099",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &class.driver,
    "Clocking an envelope from the bus, and the rounding of its product with the volume.",
    .vgm = &vgm,
};
