/*
 * Konami's SCC and SCC+: five waves of 32 signed bytes. On the SCC the last two share a wave.
 * A clock is one of 3.58 MHz, twice the nominal one.
 */
#include "core/chip/step/driver.h"
#include "core/chip/vgm.h"

enum { CHANNELS = 5, STEPS = 32, PLUS_ID = 0xB4, SHORTEST = 9 };
/* These follow the waves. */
enum { PERIODS = 0, VOLUMES = 10, KEYS = 15 };

typedef struct {
    KilnStepCore core;
    uint32_t wave_count;
    KilnWave waves[CHANNELS];
} State;

static uint32_t wave_address(const State *state, uint32_t channel)
{
    return MIN(channel, state->wave_count - 1) * STEPS;
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    const State *state = (State *)core;
    const uint8_t *controls = &core->registers[state->wave_count * STEPS];
    const uint32_t i = span->channel, period = kiln_word(&controls[PERIODS + 2 * i]) & 0xFFF;
    const float volume = controls[KEYS] >> i & 1 ? (float)(controls[VOLUMES + i] & 15) : 0;
    const KilnTone tone = { period < SHORTEST ? 0 : kiln_clocks(period + 1), volume,
                            .centre = 128 };
    uint8_t levels[STEPS];

    for (uint32_t step = 0; step < STEPS; step++)
        levels[step] = core->registers[wave_address(state, i) + step] ^ 0x80;
    kiln_play_wave(&core->oscillators[i], span, &tone, levels, STEPS);
}

/* Writing a period starts its count again. */
static void written(KilnStepCore *core, uint32_t address, G_GNUC_UNUSED uint8_t value,
                    G_GNUC_UNUSED uint8_t before)
{
    const uint32_t channel = (address - ((State *)core)->wave_count * STEPS - PERIODS) / 2;

    if (channel < CHANNELS)
        core->oscillators[channel].wait =
            kiln_clocks(kiln_word(&core->registers[address & ~1U]) & 0xFFF);
}

static const KilnStepEmulator emulator = { CHANNELS, play, written };

static uint32_t wave_count(const KilnDevice *device)
{
    return device->info->id == PLUS_ID ? CHANNELS : CHANNELS - 1;
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_USUAL_QUIRKS | KILN_SLIDES_FROM_LEVEL,
                                            KILN_VOLUME_LINEAR, .max_volume = 15, .raw_bits = 12 };
    State *state = device->state;

    state->wave_count = wave_count(device);
    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 16));
    kiln_step_init_waves(device, STEPS, UINT8_MAX);
    for (uint32_t i = 0; i < CHANNELS; i++)
        kiln_device_set(device, state->wave_count * STEPS + VOLUMES + i, 15);
}

static bool start(KilnVoice *voice, bool moves)
{
    kiln_voice_forget_masked_volume(voice);
    return kiln_step_start(voice, moves);
}

static void put_wave(KilnDevice *device, uint32_t address, const KilnWave *wave)
{
    uint8_t bytes[STEPS];

    for (size_t step = 0; step < STEPS; step++)
        bytes[step] = wave->levels[step] ^ 0x80;
    kiln_device_set_run(device, address, bytes, STEPS);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;
    const uint32_t controls = state->wave_count * STEPS;
    int32_t keys = 0;

    for (uint32_t i = 0; i < CHANNELS; i++) {
        KilnVoice *voice = &device->voices[i];
        const bool new_wave = kiln_voice_tick_wave(voice, &state->waves[i]);

        kiln_voice_multiply_level(voice, 15, 15);
        if (voice->events & (KILN_LEVEL_STEPPED | KILN_VOLUME_SET))
            kiln_device_set(device, controls + VOLUMES + i, voice->level & 15);
        if (new_wave)
            put_wave(device, wave_address(state, i), &state->waves[i]);
        if (voice->events & KILN_PITCH_CHANGED)
            kiln_device_set_word(device, controls + PERIODS + 2 * i,
                                 kiln_voice_limited(voice, 1, 0, 4095));
        keys |= voice->active << i;
    }
    kiln_device_set(device, controls + KEYS, keys);
}

static const double clocks[] = { KILN_NTSC / 2, KILN_PAL * 2 / 5, 1.5e6, 2e6 };
static const KilnChoice clock_names[] = {
    { 0, "1.79 MHz (NTSC)" }, { 1, "1.77 MHz (PAL)" }, { 2, "1.5 MHz" }, { 3, "2 MHz" }, { 0 },
};

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnPlainOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnPlainOptions),
};

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, emulator, reset, tick),
    KILN_STEP_HOOKS(kiln_step_effect, start, kiln_step_update),
    KILN_STEP_SETUP(.divider = 0.5, .gain = 2.0F / 32768),
    KILN_STEP_WAVES(State),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, CHANNELS, 1, KILN_TYPE_SCC, 15 },
};

/* The format has a port for each kind of register, and one more for the fifth wave. */
static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    const int32_t control = address - (int32_t)wave_count(port->device) * STEPS;

    if (control >= KEYS)
        address = 0x300;
    else if (control >= VOLUMES)
        address = (uint16_t)(0x200 + control - VOLUMES);
    else if (control >= PERIODS)
        address = (uint16_t)(0x100 + control);
    else if (wave_count(port->device) == CHANNELS)
        address += 0x400;
    kiln_vgm_register(port, address, value);
}

static const KilnVgmChip vgm = { KILN_VGM_SCC, .write = write_vgm };
static const KilnVgmChip plus_vgm = { KILN_VGM_SCC, KILN_VGM_VARIANT, .write = write_vgm };

#define SCC(id, name, vgm_)                                                                        \
    {                                                                                              \
        id, name, KILN_TABLE(channels), KILN_TABLE(kiln_wave_effects), KILN_TABLE(options),        \
            &class.driver, "The test register.", vgm_                                              \
    }

const KilnChipInfo kiln_chip_scc = SCC(0xA1, "Konami SCC", &vgm);
const KilnChipInfo kiln_chip_scc_plus = SCC(PLUS_ID, "Konami SCC+", &plus_vgm);
