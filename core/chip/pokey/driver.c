#include "core/chip/step/driver.h"
#include "core/chip/pokey/emulator.h"
#include "core/chip/vgm.h"

/* Waves 0 to 6 are AUDC's distortions. 6 and 7 share one, but keep to different periods. */
enum { SQUARE = 5, SHORT_BASS, LONG_BASS };
enum { SET_WAVE = 0x10, SET_AUDCTL, SET_TWO_TONE };

static const double clocks[] = { KILN_NTSC / 2, KILN_PAL * 2 / 5 };
static const KilnChoice clock_names[] = { { 0, "1.79 MHz (NTSC)" },
                                          { 1, "1.77 MHz (PAL)" },
                                          { 0 } };
static const KilnField options[] = { KILN_CLOCK_CHOICE(KilnPlainOptions, clock_names),
                                     KILN_CUSTOM_CLOCK(KilnPlainOptions) };

typedef struct {
    KilnPokey pokey;
    int32_t waves[KILN_POKEY_CHANNELS], audctl;
    bool two_tone;
} State;

static const KilnVoiceTraits traits = {
    .quirks = KILN_KEY_UP_ENDS_ARPEGGIO | KILN_IGNORES_SAME_VOLUME | KILN_ONCE_KEPT_LEVEL |
              KILN_SLIDES_FROM_LEVEL | KILN_VOLUME_WRAPS,
    .law = KILN_VOLUME_LINEAR,
    .max_volume = 15,
    .raw_bits = 8,
};

static void reset(KilnDevice *device)
{
    State *state = device->state;

    kiln_pokey_reset(&state->pokey);
    kiln_step_init_voices(device, &traits,
                          (KilnScale){ KILN_SCALE_PERIOD, .factor = device->clock });
    for (uint32_t i = 0; i < KILN_POKEY_CHANNELS; i++)
        state->waves[i] = SQUARE;
}

/* From the clocks in half a cycle of the note to counts of the channel's divider. */
static int32_t divide(int32_t period, int32_t wave, bool fast, bool slow)
{
    if (fast)
        return wave == SHORT_BASS ? period * 2 / 5 : wave == LONG_BASS ? period * 2 / 15 : period;

    const int32_t steps = wave == SHORT_BASS || (wave == LONG_BASS && slow) ? 70
                          : wave == LONG_BASS                               ? 210
                                                                            : 28;

    return period / (slow ? 4 * steps : steps);
}

/*
 * A divider samples the 15-step polynomial, so the timbre depends on the period modulo 15. These
 * are the nearest that give each of the two basses, for the 64 kHz and the 1.79 MHz clock.
 */
static int32_t keep_timbre(int32_t count, int32_t wave, bool fast)
{
    static const uint8_t nearest[2][2][15] = {
        { { 2, 2, 2, 2, 5, 5, 5, 8, 8, 11, 11, 11, 11, 17, 17 },
          { 2, 2, 2, 5, 5, 5, 5, 5, 11, 11, 11, 11, 14, 14, 14 } },
        { { 0, 1, 1, 3, 3, 6, 6, 7, 7, 10, 10, 12, 12, 13, 13 },
          { 1, 1, 4, 4, 4, 6, 7, 7, 9, 10, 10, 12, 12, 15, 15 } },
    };

    return count - count % 15 + nearest[wave == LONG_BASS][fast][count % 15];
}

static int32_t count_of(const KilnVoice *voice, const State *state)
{
    const uint32_t audctl = (uint32_t)state->audctl;
    const bool fast = kiln_pokey_is_fast(audctl, voice->index),
               slow = audctl & KILN_POKEY_SLOW_CLOCK;
    const bool plain = kiln_device_compat(voice->device)->linear_pitch == KILN_PITCH_REGISTER;
    const int32_t wave = state->waves[voice->index];
    /* Without linear pitch, the offset counts in the register's own steps. */
    const int32_t divided =
        divide(plain ? voice->pitch.base : kiln_voice_register(voice), wave, fast, slow);
    int32_t count = MAX(divided - (plain ? voice->pitch.offset : 0) - 1, 0);

    if (voice->pitch.raw)
        return kiln_voice_register(voice) & 255;

    if ((wave == SHORT_BASS || wave == LONG_BASS) && (fast || !slow))
        count = keep_timbre(count, wave, fast);
    return MIN(count, kiln_pokey_is_joined(audctl, voice->index) ? 0xFFFF
                      : wave == SHORT_BASS                       ? 251
                                                                 : 255);
}

static void put_channel(const KilnVoice *voice, bool moved)
{
    KilnDevice *device = voice->device;
    const State *state = device->state;
    const uint32_t at = 2 * voice->index;
    const bool joined = kiln_pokey_is_joined((uint32_t)state->audctl, voice->index);
    const int32_t control = MIN(state->waves[voice->index] & 7, SHORT_BASS) << 5 |
                            (voice->active ? voice->level & 15 : 0);

    /* The first channel of a pair plays both, and is heard through the second. */
    if (joined && voice->index % 2 == 1) {
        if (voice->pitch.raw && moved)
            kiln_device_set(device, at + KILN_POKEY_AUDF, count_of(voice, state));
        return;
    }
    if (moved) {
        const int32_t count = count_of(voice, state);

        kiln_device_set(device, at + KILN_POKEY_AUDF, count);
        if (joined && !voice->pitch.raw)
            kiln_device_set(device, at + 2 + KILN_POKEY_AUDF, count >> 8);
    }
    kiln_device_set(device, at + KILN_POKEY_AUDC, joined ? 0 : control);
    if (joined)
        kiln_device_set(device, at + 2 + KILN_POKEY_AUDC, control);
}

static void mute(KilnDevice *device)
{
    const uint32_t audctl = (uint32_t)((const State *)device->state)->audctl;

    device->output.muted = 0;
    for (uint32_t i = 0; i < KILN_POKEY_CHANNELS; i++)
        device->output.muted |= (uint32_t)device->muted[kiln_pokey_is_joined(audctl, i) ? i & 2 : i]
                                << i;
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    for (KilnVoice *voice = device->voices; voice < device->voices + KILN_POKEY_CHANNELS; voice++) {
        kiln_voice_take(voice, KILN_MACRO_DUTY, &state->audctl);
        if (kiln_voice_take(voice, KILN_MACRO_WAVE, &state->waves[voice->index]))
            voice->events |= KILN_PITCH_CHANGED;
    }

    const bool new_mode = kiln_device_set(device, KILN_POKEY_AUDCTL, state->audctl);

    kiln_device_set(device, KILN_POKEY_SKCTL, state->two_tone ? 0x8B : 0x03);
    if (new_mode)
        mute(device);
    for (const KilnVoice *voice = device->voices; voice < device->voices + KILN_POKEY_CHANNELS;
         voice++)
        put_channel(voice, new_mode || voice->events & KILN_PITCH_CHANGED);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;

    if (code == SET_WAVE) {
        state->waves[voice->index] = value;
        voice->events |= KILN_PITCH_CHANGED;
    } else if (code == SET_AUDCTL) {
        state->audctl = value;
    } else {
        state->two_tone = value;
    }
}

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, kiln_pokey_emulator, reset, tick),
    KILN_STEP_SETUP(.divider = 1, .gain = 320.0F / 32768),
    .driver.effect = effect,
    .driver.mute = mute,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(SET_WAVE, N_("Distortion (5 is the square wave)"), N_("number")),
    KILN_CHIP_EFFECT(SET_AUDCTL, N_("AUDCTL"), N_("bits")),
    KILN_CHIP_EFFECT(SET_TWO_TONE, N_("Two-tone mode"), N_("on")),
};

static const KilnChannelGroup channels[] = { { N_("Channel"), KILN_CHANNEL_WAVE, 4, 1,
                                               KILN_TYPE_POKEY, .max_volume = 15 } };

static const KilnVgmChip vgm = { KILN_VGM_POKEY };

const KilnChipInfo kiln_chip_pokey = {
    0x94,
    "POKEY",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &class.driver,
    "The serial port, interrupts, and the compression of loud sums.",
    &vgm,
};
