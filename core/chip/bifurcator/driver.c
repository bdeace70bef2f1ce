#include "core/chip/step/driver.h"
#include "core/chip/bifurcator/emulator.h"

enum { CHANNELS = KILN_BIFURCATOR_CHANNELS, FIRST_GROWTH = 47360, FIRST_EFFECT = 0x10 };

typedef struct {
    KilnBifurcator chip;
    int32_t sides[CHANNELS][2];
} State;

static const KilnVoiceTraits traits = { KILN_LEGATO_ADDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL,
                                        KILN_VOLUME_LINEAR, 255, .raw_bits = 16 };

static uint32_t address_of(const KilnVoice *voice, uint32_t first)
{
    return voice->index * KILN_BIFURCATOR_CHANNEL_REGISTERS + first;
}

static void put_word(const KilnVoice *voice, uint32_t first, int32_t word)
{
    kiln_device_write(voice->device, address_of(voice, first), word);
    kiln_device_write(voice->device, address_of(voice, first) + 1, word >> 8);
}

static KilnDeviceSetup setup(G_GNUC_UNUSED const KilnDevice *device)
{
    return (
        KilnDeviceSetup){ .divider = 16, .gain = 1.0F / 32768, .stereo = true, .resampled = true };
}

static void reset(KilnDevice *device)
{
    State *state = device->state;

    for (uint32_t i = 0; i < CHANNELS; i++) {
        kiln_voice_init(&device->voices[i], &traits,
                        kiln_frequency_scale(device->clock_rate, 4096));
        state->sides[i][0] = state->sides[i][1] = UINT8_MAX;
        put_word(&device->voices[i], KILN_BIFURCATOR_STATE, 1);
        put_word(&device->voices[i], KILN_BIFURCATOR_GROWTH, FIRST_GROWTH);
    }
}

static void tick_voice(const KilnVoice *voice, int32_t sides[2])
{
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        put_word(voice, KILN_BIFURCATOR_GROWTH, value);
    if (kiln_voice_resets_phase(voice))
        put_word(voice, KILN_BIFURCATOR_STATE, 1);
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        put_word(voice, KILN_BIFURCATOR_STATE, value);
    if (voice->events & KILN_PITCH_CHANGED) {
        value = kiln_voice_register(voice);
        put_word(voice, KILN_BIFURCATOR_RATE, CLAMP(value, 0, UINT16_MAX));
    }
    for (uint32_t side = 0; side < 2; side++) {
        if (voice->events & KILN_PAN_SET)
            sides[side] = side ? voice->pan_right : voice->pan_left;
        kiln_voice_take(voice, KILN_MACRO_PAN_LEFT + side, &sides[side]);
        kiln_device_set(voice->device, address_of(voice, KILN_BIFURCATOR_VOLUME + side),
                        voice->active ? voice->level * (sides[side] & 255) / 255 : 0);
    }
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < CHANNELS; i++)
        tick_voice(&device->voices[i], ((State *)device->state)->sides[i]);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    kiln_device_write(voice->device, address_of(voice, (uint32_t)code - FIRST_EFFECT), value);
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    KilnBifurcator *chip = &((State *)device->state)->chip;

    kiln_bifurcator_run(chip, &device->output, device->resampler, time);
    chip->registers[address / KILN_BIFURCATOR_CHANNEL_REGISTERS % CHANNELS]
                   [address % KILN_BIFURCATOR_CHANNEL_REGISTERS] = value;
}

static void end_block(KilnDevice *device, uint32_t clocks)
{
    KilnBifurcator *chip = &((State *)device->state)->chip;

    kiln_bifurcator_run(chip, &device->output, device->resampler, clocks);
    chip->time = 0;
}

static const double clocks[] = { 1e6 };

static const KilnDriverClass driver = {
    sizeof(KilnPlainOptions), sizeof(State),  KILN_TABLE(clocks),
    .setup = setup,           .reset = reset, .tick = tick,
    .effect = effect,         .write = write, .end_block = end_block,
};

/* In the order of the registers that they write. */
static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(FIRST_EFFECT, N_("Load the state"), N_("low byte")),
    KILN_CHIP_EFFECT(FIRST_EFFECT + 1, N_("Load the state"), N_("high byte")),
    KILN_CHIP_EFFECT(FIRST_EFFECT + 2, N_("Parameter"), N_("low byte")),
    KILN_CHIP_EFFECT(FIRST_EFFECT + 3, N_("Parameter"), N_("high byte")),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_NOISE, CHANNELS, 1, KILN_TYPE_BIFURCATOR, 255 },
};

const KilnChipInfo kiln_chip_bifurcator = {
    0xD9,
    "Bifurcator",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(kiln_custom_clock_option),
    &driver,
};
