#include "core/chip/step/driver.h"
#include "core/chip/fds/emulator.h"
#include "core/chip/vgm.h"

enum { TABLE_STEPS = KILN_FDS_TABLE_STEPS, HIGHEST = 4095, USUAL_DIVIDER = 16 };
enum { SET_DEPTH = 0x11, SET_SPEED_HIGH, SET_SPEED_LOW, SET_BIAS, SET_TABLE, SET_RATIO };

typedef struct {
    KilnFds fds;
    KilnWave waves[1];
    bool modulating;
    uint8_t depth, ratio; /* the latter of the speed to the frequency, as two nibbles */
    int32_t speed;
} State;

static KilnDeviceSetup setup(const KilnDevice *device)
{
    return (KilnDeviceSetup){ .divider = kiln_step_divider(device, USUAL_DIVIDER),
                              .gain = 5.81F / 32768,
                              .resampled = true };
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO,
                                            KILN_VOLUME_LINEAR_ONCE_LOG, 32, .raw_bits = 12 };

    kiln_fds_reset(device->state, (uint32_t)device->setup.divider, device->clock_rate);
    kiln_step_init_voices(device, &traits, kiln_frequency_scale(device->clock, 1 << 18));
    kiln_step_init_waves(device, KILN_FDS_STEPS, 63);
    kiln_device_write(device, KILN_FDS_ENABLE, 0x83);
    kiln_device_write(device, KILN_FDS_MASTER, 0);
}

/* Switched off, the depth is left to its envelope. */
static void put_depth(KilnDevice *device, bool modulating, int32_t depth)
{
    State *state = device->state;

    state->modulating = modulating;
    state->depth = (uint8_t)depth;
    kiln_device_write(device, KILN_FDS_DEPTH,
                      (modulating ? KILN_FDS_FIXED : 0) | KILN_FDS_RISING | depth);
}

static void put_speed(KilnDevice *device, int32_t speed)
{
    ((State *)device->state)->speed = speed;
    kiln_device_write_word(device, KILN_FDS_SPEED, speed);
}

/* The modulator takes its bias and its table only while it is halted. */
static void put_halted(KilnDevice *device, uint32_t address, const uint8_t *values, size_t count)
{
    const int32_t high = ((State *)device->state)->speed >> 8;

    kiln_device_write(device, KILN_FDS_SPEED + 1, KILN_FDS_HALT | high);
    for (size_t i = 0; i < count; i++)
        kiln_device_write(device, address, values[i]);
    kiln_device_write(device, KILN_FDS_SPEED + 1, high);
}

static void put_table_from_wave(KilnDevice *device, int32_t number)
{
    uint8_t table[KILN_MAX_WAVE_STEPS];
    const int32_t length = kiln_wave_length(device->score->song, number);

    /* A longer wavetable gives only its beginning. */
    kiln_wave_scale(device->score->song, number, MAX(length, TABLE_STEPS), 7, table);
    put_halted(device, KILN_FDS_TABLE, table, TABLE_STEPS);
}

static void put_modulation(KilnDevice *device, const KilnModulation *modulation)
{
    put_depth(device, modulation->depth != 0, modulation->depth);
    put_speed(device, modulation->speed);
    put_halted(device, KILN_FDS_TABLE, (const uint8_t *)modulation->table, TABLE_STEPS);
}

static bool start(KilnVoice *voice, bool moves)
{
    const KilnModulation *modulation = &kiln_voice_instrument(voice)->modulation;

    if (voice->instrument_changed && !modulation->table_flag)
        put_modulation(voice->device, modulation);
    else if (voice->instrument_changed && kiln_step_wave(voice)->number < 0)
        put_table_from_wave(voice->device, 0);
    return kiln_step_start(voice, moves);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;
    KilnVoice *voice = device->voices;
    const bool new_wave = kiln_voice_tick_wave(voice, state->waves);
    int32_t value = 0;

    if (kiln_voice_take_level(voice, &value))
        kiln_device_set(device, KILN_FDS_VOLUME, KILN_FDS_FIXED | value);
    if (new_wave) {
        kiln_device_write(device, KILN_FDS_MASTER, KILN_FDS_WRITING);
        for (uint32_t step = 0; step < KILN_FDS_STEPS; step++)
            kiln_device_set(device, KILN_FDS_WAVE + step, state->waves->levels[step]);
        kiln_device_write(device, KILN_FDS_MASTER, 0);
    }
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        put_depth(device, value != 0, value);
    if (kiln_voice_take(voice, KILN_MACRO_EX2, &value))
        put_speed(device, value);
    if (kiln_voice_take(voice, KILN_MACRO_EX3, &value))
        put_halted(device, KILN_FDS_BIAS, &(uint8_t){ (uint8_t)value }, 1);
    if (!(voice->events & KILN_MOVED) && !new_wave)
        return;
    value = kiln_voice_limited(voice, 0, 0, HIGHEST);
    kiln_device_set_word(device, KILN_FDS_FREQUENCY, value);
    if (state->ratio >> 4 && state->ratio & 15)
        put_speed(device, MIN(value * (state->ratio >> 4) / (state->ratio & 15), HIGHEST));
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    KilnDevice *device = voice->device;
    State *state = device->state;

    if (code == SET_DEPTH) {
        put_depth(device, state->modulating, value);
    } else if (code == SET_SPEED_HIGH) {
        put_depth(device, value >> 4, state->depth);
        put_speed(device, (value & 15) << 8 | (state->speed & 0xFF));
    } else if (code == SET_SPEED_LOW) {
        put_speed(device, (state->speed & 0xF00) | value);
    } else if (code == SET_BIAS) {
        put_halted(device, KILN_FDS_BIAS, &value, 1);
    } else if (code == SET_TABLE) {
        put_table_from_wave(device, value);
    } else if (code == SET_RATIO) {
        state->ratio = value;
        voice->events |= KILN_PITCH_CHANGED;
        put_depth(device, value >> 4 && value & 15, state->depth);
    } else if (value != state->waves->number) {
        kiln_step_effect(voice, code, value);
    }
}

/* An edited modulator is heard on the note that is sounding. */
static void update(KilnDevice *device, const KilnScore *before)
{
    const KilnInstrument *now = kiln_voice_instrument(device->voices);
    const KilnInstrument *old = kiln_score_instrument(before, device->voices->instrument);

    kiln_step_update(device, before);
    if (device->voices->active && !now->modulation.table_flag &&
        KILN_PART_DIFFERS(old, now, modulation))
        put_modulation(device, &now->modulation);
}

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, kiln_nes_clocks, kiln_fds_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, start, update),
    KILN_STEP_WAVES(State),
    .driver.setup = setup,
};

static const KilnEffect effects[] = {
    KILN_WAVE_EFFECT,
    KILN_CHIP_EFFECT(SET_DEPTH, N_("Modulation depth"), N_("depth")),
    KILN_CHIP_EFFECT(SET_SPEED_HIGH, N_("Modulation speed, high bits"), N_("on"), N_("speed")),
    KILN_CHIP_EFFECT(SET_SPEED_LOW, N_("Modulation speed, low bits"), N_("speed")),
    KILN_CHIP_EFFECT(SET_BIAS, N_("Modulator position"), N_("position")),
    KILN_CHIP_EFFECT(SET_TABLE, N_("Modulation table"), N_("wavetable")),
    KILN_CHIP_EFFECT(SET_RATIO, N_("Modulation speed follows the note"), N_("numerator"),
                     N_("denominator")),
};

static const KilnChannelGroup channels[] = {
    { N_("FDS"), KILN_CHANNEL_WAVE, 1, 0, KILN_TYPE_FDS, 32 },
};

/* Its registers fill the gaps among the NES's. */
static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    if (address >= KILN_FDS_VOLUME)
        address = address - KILN_FDS_VOLUME + 0x20;
    else if (address == KILN_FDS_ENABLE)
        address = 0x3F;
    kiln_vgm_register(port, address, value);
}

static const KilnVgmChip vgm = { KILN_VGM_NES, KILN_VGM_VARIANT, .add_on = true,
                                 .write = write_vgm };

const KilnChipInfo kiln_chip_fds = {
    0x8A,
    "Famicom Disk System (chip)",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(kiln_nes_clock_options),
    &class.driver,
    "A new volume's wait for the start of the wave, and the unevenness of the DAC.",
    .vgm = &vgm,
};
