#include "core/chip/ay/driver.h"

#include "core/chip/ay/ay8930.h"

typedef struct {
    KilnAyVoices voices;
    union {
        KilnAy ay;
        KilnAy8930 ay8930;
    };
} State;

static KilnAyVoices *voices_of(const KilnDevice *device)
{
    return &((State *)device->state)->voices;
}

KilnAyModel kiln_ay_model(const KilnDevice *device)
{
    const int32_t model = ((const KilnAyOptions *)device->options)->model;

    if (device->info->id == KILN_ID_AY8930)
        return KILN_AY_8930;
    return model >= 0 && model <= KILN_AY_8914 ? (KilnAyModel)model : KILN_AY_8910;
}

bool kiln_ay_halves_clock(const KilnDevice *device)
{
    const KilnAyModel model = kiln_ay_model(device);

    return model == KILN_AY_SUNSOFT || ((model == KILN_AY_YM2149 || model == KILN_AY_8930) &&
                                        ((const KilnAyOptions *)device->options)->half_clock);
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    const double divider = kiln_ay_model(device) == KILN_AY_8930 ? 4 : 8;

    return (KilnDeviceSetup){
        .divider = kiln_ay_halves_clock(device) ? 2 * divider : divider,
        .gain = 0.25F,
        .stereo = true,
    };
}

static void reset(KilnDevice *device)
{
    const KilnAyOptions *options = device->options;
    const KilnAyModel model = kiln_ay_model(device);
    const float crosstalk =
        options->stereo && model != KILN_AY_SUNSOFT ? (float)(options->crosstalk & 255) / 256 : 1;
    State *state = device->state;

    if (model == KILN_AY_8930)
        kiln_ay8930_reset(&state->ay8930, crosstalk);
    else
        kiln_ay_reset(&state->ay, model, crosstalk);
    kiln_ay_voices_reset(&state->voices, device->voices, model, 2);
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    return kiln_ay_voices_start(voices_of(voice->device), voice);
}

static void tick(KilnDevice *device)
{
    kiln_ay_voices_tick(voices_of(device));
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    kiln_ay_voices_effect(voices_of(voice->device), voice, code, value);
}

static void feed(KilnDevice *device, uint32_t time)
{
    kiln_ay_voices_feed(voices_of(device), time);
}

static void update(KilnDevice *device, G_GNUC_UNUSED const KilnScore *before)
{
    kiln_ay_voices_update(voices_of(device));
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    State *state = device->state;

    if (state->voices.model == KILN_AY_8930)
        kiln_ay8930_write(&state->ay8930, &device->output, time, address, value);
    else
        kiln_ay_write(&state->ay, &device->output, time, address, value);
}

static void end_block(KilnDevice *device, uint32_t clocks)
{
    State *state = device->state;

    if (state->voices.model == KILN_AY_8930)
        kiln_ay8930_end_block(&state->ay8930, &device->output, clocks);
    else
        kiln_ay_end_block(&state->ay, &device->output, clocks);
    kiln_ay_voices_end_block(&state->voices, clocks);
}

static const double clocks[] = {
    KILN_NTSC / 2, KILN_PAL * 2 / 5, 1750000,           2000000,      1500000, 1000000,
    KILN_NTSC / 4, KILN_PAL * 3 / 8, KILN_PAL * 3 / 16, KILN_PAL / 4, 2097152, KILN_NTSC,
    3600000,       1250000,          1536000,           1996800,
};

const KilnDriverClass kiln_ay_driver = {
    sizeof(KilnAyOptions),  sizeof(State),  KILN_TABLE(clocks), .setup = setup,
    .reset = reset,         .tick = tick,   .effect = effect,   .write = write,
    .end_block = end_block, .start = start, .feed = feed,       .update = update,
};
