/* The OPL chips that have an ADPCM channel: the Y8950, and the YMU759 as Furnace imagines it. */
#include "core/chip/adpcm/voices.h"
#include "core/chip/opl/driver.h"
#include "core/chip/voice/stream.h"

enum { FIRST_REGISTER = 0x07, LAST_REGISTER = 0x12, MEMORY_SIZE = 1 << 18 };

typedef struct {
    KilnOplVoices fm;
    KilnAdpcmBVoice voice;
    KilnAdpcmB unit;
    uint32_t time; /* to which the unit has run */
} State;

static bool is_ymu759(const KilnDevice *device)
{
    return device->driver == &kiln_ymu759_driver;
}

static bool is_fm(const KilnVoice *voice)
{
    return voice->index + 1 < voice->device->channel_count;
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    return kiln_opl_setup(is_ymu759(device) ? 288 : 72, is_ymu759(device));
}

/* The YMU759 plays samples at 4 or 8 kHz. */
static int32_t round_rate(int32_t rate)
{
    return rate > 7500 ? 10922 : 5461;
}

static void reset(KilnDevice *device)
{
    State *state = device->state;

    kiln_opl_voices_reset(device, is_ymu759(device) ? 3 : 1, false);
    kiln_adpcm_b_voice_reset(
        &state->voice, &device->voices[device->channel_count - 1],
        (KilnAdpcmBWiring){ FIRST_REGISTER, .rate = device->clock_rate,
                            .adjust_rate = is_ymu759(device) ? round_rate : NULL });
}

static bool start(KilnVoice *voice, bool moves)
{
    const KilnDevice *device = voice->device;
    KilnAdpcmBVoice *part = &((State *)device->state)->voice;

    if (is_fm(voice))
        return kiln_opl_voices_start(voice, moves);
    /* Only a sample from the bank is sure to be tuned by the true rate. */
    part->wiring.rate =
        device->clock / (((const KilnOplOptions *)device->options)->doubles_pitch ? 144 : 72);
    if (kiln_adpcm_b_voice_start(part, moves))
        return true;
    part->wiring.rate = device->clock_rate;
    return false;
}

static void set_bank(KilnVoice *voice, uint8_t bank)
{
    ((State *)voice->device->state)->voice.bank = kiln_bank_within(voice->device, bank);
}

static void tick(KilnDevice *device)
{
    kiln_adpcm_b_voice_tick(&((State *)device->state)->voice);
    kiln_opl_voices_tick(device);
}

static void update(KilnDevice *device, const KilnScore *before)
{
    kiln_opl_voices_update(device, before);
    kiln_adpcm_b_voice_update(&((State *)device->state)->voice, before);
}

static void run(KilnDevice *device, uint32_t end)
{
    State *state = device->state;
    const float gains[] = { -0.125F, device->setup.stereo ? -0.125F : 0 };

    kiln_opl_core_run(&state->fm.chip.core, KILN_FM_SINK(device), end);
    if (state->time < end &&
        (device->output.skipping || device->muted[device->channel_count - 1])) {
        kiln_adpcm_b_skip(&state->unit, end - state->time);
        state->time = end;
    }
    for (uint32_t count; state->time < end; state->time += count) {
        float *const sides[] = { kiln_resampler_input(device->resampler, 0) + state->time,
                                 kiln_resampler_input(device->resampler, 1) + state->time };

        count = MIN(end - state->time, (uint32_t)KILN_ADPCM_PIECE);
        kiln_adpcm_b_render(&state->unit, kiln_sample_memory(device, 0), sides, gains, count);
    }
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    if (address >= FIRST_REGISTER && address <= LAST_REGISTER) {
        run(device, time);
        kiln_adpcm_b_write(&((State *)device->state)->unit, address - (uint32_t)FIRST_REGISTER,
                           value);
    }
    if (address < FIRST_REGISTER || address > LAST_REGISTER || address == KILN_OPL_SPLIT)
        kiln_opl_driver_write(device, time, address, value);
}

static void end_block(KilnDevice *device, uint32_t length)
{
    run(device, length);
    kiln_opl_driver_end_block(device, length);
    ((State *)device->state)->time = 0;
}

static const KilnMemoryLayout layouts[] = {
    { KILN_ADPCM_B_LAYOUT, .size = MEMORY_SIZE },
    { .instrument_type = KILN_TYPE_SAMPLE,
      .codec = KILN_CODEC_ADPCM_B,
      .size = MEMORY_SIZE,
      .alignment = 256,
      .looping = KILN_LOOPS_WHOLE,
      .store_all = kiln_adpcm_store },
};
static const KilnMemoryPlan y8950_memory = { { &layouts[0], 1 } },
                            ymu759_memory = { { &layouts[1], 1 } };
static const double ymu759_clocks[] = { 48000.0 * 288 };

#define DRIVER(clocks, plan)                                                                       \
    {                                                                                              \
        KILN_OPL_DRIVER(State, clocks),                                                            \
            .setup = setup, .reset = reset, .tick = tick, .effect = kiln_opl_voices_effect,        \
            .write = write, .end_block = end_block, .start = start, .set_bank = set_bank,          \
            .update = update, .memory = &(plan),                                                   \
    }

const KilnDriverClass kiln_y8950_driver = DRIVER(kiln_opl_clocks, y8950_memory);
const KilnDriverClass kiln_ymu759_driver = DRIVER(ymu759_clocks, ymu759_memory);
