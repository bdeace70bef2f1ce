/* Hands each voice to the part of the chip that plays it: FM, SSG, ADPCM-A or ADPCM-B. */
#include "core/chip/opn/family-driver.h"

#include "core/chip/adpcm/rhythm.h"
#include "core/chip/adpcm/voices.h"
#include "core/chip/ay/voices.h"

enum { SIX_CHANNELS = 0x29, PRESCALER = 0x2D, MEGABYTE = 1 << 20 };

typedef struct {
    KilnOpnChip chip;
    KilnOpnVoices fm;
    KilnAyVoices ssg;
    KilnAdpcmAVoices adpcm_a;
    KilnAdpcmBVoice adpcm_b;
} State;

/* By option: the YM2203's cycles in a sample, which the rest double, and the SSG's half clocks. */
static const struct {
    uint8_t cycles, ssg_halves;
} prescalers[] = { { 72, 9 }, { 36, 9 }, { 24, 12 } };

static const KilnVoiceTraits fm_traits = {
    KILN_OPN_QUIRKS | KILN_LEGATO_KEEPS_NOTE | KILN_ONCE_OFF_ENDED_MACROS, KILN_OPN_VOLUME
};

const KilnOpnModel *kiln_opn_model(const KilnDevice *device)
{
    const KilnChannelGroups groups = device->info->channels;
    uint32_t channels = 0;

    if (device->driver != &kiln_ym2610_driver)
        return device->driver == &kiln_ym2203_driver ? &kiln_ym2203 : &kiln_ym2608;
    for (const KilnChannelGroup *group = groups.rows; group < groups.rows + groups.count; group++)
        channels +=
            group->kind == KILN_CHANNEL_FM ? group->count : group->kind == KILN_CHANNEL_OPERATOR;
    return channels == KILN_OPN_CHANNELS ? &kiln_ym2610b : &kiln_ym2610;
}

static uint32_t prescaler_of(const KilnDevice *device)
{
    const uint32_t choice = (uint32_t)((const KilnOpnFamilyOptions *)device->options)->prescaler;

    return choice < G_N_ELEMENTS(prescalers) ? choice : 0;
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    const bool stereo = kiln_opn_model(device) != &kiln_ym2203;
    const double cycles = prescalers[prescaler_of(device)].cycles * (stereo ? 2 : 1);

    return (KilnDeviceSetup){
        .divider = cycles,
        .write_clocks = 1.45,
        .gain = 1.0F / 32768,
        .stereo = stereo,
        .resampled = true,
        .extra_voices = kiln_opn_find_channel(device, KILN_CHANNEL_OPERATOR) >= 0,
    };
}

static void reset_adpcm(KilnDevice *device, KilnVoice *first)
{
    const KilnOpnFamilyOptions *options = device->options;
    State *state = device->state;
    const KilnOpnModel *model = state->chip.model;
    const KilnAdpcmBWiring wiring = {
        model->adpcm_b,
        .memory = model->rhythm ? 0 : 1,
        .address_shift = model->adpcm_b_shift,
        .memory_kind = (uint8_t)(options->rom | options->wide_memory << 1),
        .stereo = true,
        .rate = device->clock / 144,
    };

    kiln_adpcm_a_voices_reset(&state->adpcm_a, first, model->adpcm_a, model->rhythm);
    /* The Neo Geo CD has no memory for ADPCM-B. */
    if (first->index + KILN_ADPCM_A_CHANNELS < device->channel_count)
        kiln_adpcm_b_voice_reset(&state->adpcm_b, first + KILN_ADPCM_A_CHANNELS, wiring);
    if (!model->rhythm)
        return;
    kiln_rhythm_bytes(); /* ready before the audio thread wants them */
    kiln_device_write(device, SIX_CHANNELS, 0x80);
    kiln_device_write(device, model->adpcm_b + KILN_ADPCM_B_LIMIT, 0xFF);
    kiln_device_write(device, model->adpcm_b + KILN_ADPCM_B_LIMIT + 1U, 0xFF);
}

static void reset(KilnDevice *device)
{
    const KilnOpnFamilyOptions *options = device->options;
    const KilnOpnModel *model = kiln_opn_model(device);
    KilnVoice *ssg = &device->voices[kiln_opn_find_channel(device, KILN_CHANNEL_PULSE)];
    const bool timed =
        kiln_chip_info_group(device->info, ssg->index - 1)->kind == KILN_CHANNEL_NOISE;
    State *state = device->state;

    state->chip.model = model;
    state->chip.fm_level = (float)CLAMP(options->fm_level, 0, UINT16_MAX) / 256;
    state->chip.ssg_level = (float)CLAMP(options->ssg_level, 0, UINT16_MAX) / 256;
    state->chip.ssg_halves = prescalers[prescaler_of(device)].ssg_halves;
    kiln_opn_chip_reset(&state->chip, &device->output);
    if (device->driver != &kiln_ym2610_driver) {
        kiln_device_write(device, PRESCALER, 0xFF);
        kiln_device_write(device, PRESCALER + prescaler_of(device), 0xFF);
    }
    kiln_opn_voices_reset(&state->fm, device, options->opn,
                          (KilnOpnLayout){
                              model->channels,
                              &fm_traits,
                              .timer = timed ? ssg - 1 : NULL,
                              .offset_step = 2,
                              .hard_reset_samples = model == &kiln_ym2203 ? 110
                                                    : model->rhythm       ? 150
                                                                          : 220,
                              .plain = model == &kiln_ym2203,
                          });
    kiln_ay_voices_reset(&state->ssg, ssg, KILN_AY_YM2149, state->chip.ssg_halves);
    if (model->adpcm_a)
        reset_adpcm(device, ssg + KILN_AY_CHANNELS);
}

typedef enum { FM, SSG, ADPCM_A, ADPCM_B } Part;

static Part part_of(const KilnVoice *voice)
{
    const uint32_t first = ((const State *)voice->device->state)->ssg.voices->index;

    if (voice->index < first || voice->index >= voice->device->channel_count)
        return FM;
    if (voice->index < first + KILN_AY_CHANNELS)
        return SSG;
    return voice->index < first + KILN_AY_CHANNELS + KILN_ADPCM_A_CHANNELS ? ADPCM_A : ADPCM_B;
}

static bool start(KilnVoice *voice, bool moves)
{
    State *state = voice->device->state;

    switch (part_of(voice)) {
    case SSG:
        return kiln_ay_voices_start(&state->ssg, voice);
    case ADPCM_A:
        return kiln_adpcm_a_voices_start(&state->adpcm_a, voice, moves);
    case ADPCM_B:
        return kiln_adpcm_b_voice_start(&state->adpcm_b, moves);
    default:
        kiln_opn_voices_start(&state->fm, voice);
        return true;
    }
}

static void legato(KilnVoice *voice)
{
    kiln_opn_voices_legato(&((State *)voice->device->state)->fm, voice);
}

static void set_bank(KilnVoice *voice, uint8_t bank)
{
    State *state = voice->device->state;

    if (part_of(voice) != SSG)
        state->adpcm_a.bank = state->adpcm_b.bank = kiln_bank_within(voice->device, bank);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;

    if (code == KILN_OPN_SET_ADPCM_A_LEVEL)
        state->adpcm_a.total_level = value;
    else if (part_of(voice) == SSG && code != KILN_OPN_SET_EXTENDED)
        kiln_ay_voices_effect(&state->ssg, voice, code, value);
    else
        kiln_opn_voices_effect(&state->fm, voice, code, value);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    kiln_opn_voices_tick(&state->fm);
    if (state->chip.model->adpcm_a)
        kiln_adpcm_a_voices_tick(&state->adpcm_a);
    if (state->adpcm_b.channel.voice)
        kiln_adpcm_b_voice_tick(&state->adpcm_b);
    kiln_ay_voices_tick(&state->ssg);
    kiln_opn_voices_finish(&state->fm);
}

static void feed(KilnDevice *device, uint32_t time)
{
    kiln_ay_voices_feed(&((State *)device->state)->ssg, time);
}

static void update(KilnDevice *device, const KilnScore *before)
{
    State *state = device->state;

    kiln_opn_voices_update(&state->fm, before);
    kiln_ay_voices_update(&state->ssg);
    if (state->chip.model->adpcm_a)
        kiln_adpcm_a_voices_update(&state->adpcm_a, before);
    if (state->adpcm_b.channel.voice)
        kiln_adpcm_b_voice_update(&state->adpcm_b, before);
}

static void mute(KilnDevice *device)
{
    State *state = device->state;

    device->output.muted = device->output.muted >> state->ssg.voices->index << KILN_OPN_MUTES_SSG |
                           kiln_opn_voices_mute(&state->fm);
}

static KilnOpnBoard board_of(const KilnDevice *device)
{
    const KilnOpnModel *model = ((const State *)device->state)->chip.model;
    KilnOpnBoard board = { &device->output, device->resampler };

    if (model->rhythm) {
        board.adpcm_a = (KilnRom){ kiln_rhythm_bytes(), KILN_RHYTHM_SIZE };
        board.adpcm_b = kiln_sample_memory(device, 0);
    } else if (model->adpcm_a) {
        board.adpcm_a = kiln_sample_memory(device, 0);
        board.adpcm_b = kiln_sample_memory(device, 1);
    }
    return board;
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    const KilnOpnBoard board = board_of(device);

    kiln_opn_chip_write(&((State *)device->state)->chip, &board, time, address, value);
}

static void end_block(KilnDevice *device, uint32_t clocks)
{
    const KilnOpnBoard board = board_of(device);
    State *state = device->state;

    kiln_opn_chip_end_block(&state->chip, &board, clocks);
    kiln_ay_voices_end_block(&state->ssg, clocks);
}

static const KilnMemoryLayout ym2608_layouts[] = { { KILN_ADPCM_B_LAYOUT, .size = MEGABYTE / 4 } };
static const KilnMemoryLayout ym2610_layouts[] = {
    { "ADPCM-A", KILN_ADPCM_A_LAYOUT, .size = 16 * MEGABYTE, .bank_size = MEGABYTE },
    { "ADPCM-B", KILN_ADPCM_B_LAYOUT, .size = 16 * MEGABYTE },
};
static const KilnMemoryPlan ym2608_memory = { KILN_TABLE(ym2608_layouts) };
static const KilnMemoryPlan ym2610_memory = { KILN_TABLE(ym2610_layouts) };

static const double ym2203_clocks[] = { KILN_NTSC, KILN_PAL * 4 / 5, 4e6, 3e6, 3993600, 1.5e6 };
static const double ym2608_clocks[] = { 8e6, 7987200 };
static const double ym2610_clocks[] = { 8e6, 24167829.0 / 3 };

#define DRIVER(chip, plan)                                                                         \
    const KilnDriverClass kiln_##chip##_driver = {                                                 \
        sizeof(KilnOpnFamilyOptions),                                                              \
        sizeof(State),                                                                             \
        KILN_TABLE(chip##_clocks),                                                                 \
        .setup = setup,                                                                            \
        .reset = reset,                                                                            \
        .tick = tick,                                                                              \
        .effect = effect,                                                                          \
        .write = write,                                                                            \
        .end_block = end_block,                                                                    \
        .start = start,                                                                            \
        .legato = legato,                                                                          \
        .set_bank = set_bank,                                                                      \
        .feed = feed,                                                                              \
        .update = update,                                                                          \
        .mute = mute,                                                                              \
        .memory = (plan),                                                                          \
    }

DRIVER(ym2203, NULL);
DRIVER(ym2608, &ym2608_memory);
DRIVER(ym2610, &ym2610_memory);
