/*
 * Sample sound on the Game Boy Advance: its two DMA channels, and MinMod, which mixes sixteen in
 * software and plays the result through those. Neither has registers that a song could be told in.
 */
#include "core/chip/sample/chip.h"
#include "core/dsp/bits.h"

enum { DMA_VOICES = 2, MINMOD_VOICES = 16, CLOCK = 1 << 24, MIN_DEPTH = 6, MAX_DEPTH = 9 };
enum { MIN_MIX_RATE = 256, MAX_MIX_RATE = 65536, ECHO_FRAMES = 1 << 14, MAX_BUFFERS = 15 };
enum { SET_WAVE = 0x10, SET_ECHO, SET_INVERSION };

/* At most two frames are mixed for each of the DAC's, and an echo lags by at least that much. */
enum { PART = KILN_PCM_PIECE / 4, MOST_MIXED = 2 * PART + 1 };

typedef struct {
    KilnClockOptions clock;
    int32_t depth, mix_rate, volume, buffers, channels;
} Options;

typedef struct {
    KilnSampleState shared;
    KilnWave waves[DMA_VOICES];
} DmaState;

typedef struct {
    KilnSampleState shared;
    KilnWave waves[MINMOD_VOICES];
    uint8_t inverted[MINMOD_VOICES], echoes[MINMOD_VOICES];

    uint32_t cycles; /* since the last mixed frame */
    uint32_t mixed;  /* frames so far */
    int8_t past[2][ECHO_FRAMES];
} MinModState;

/* The DAC trades bits for speed: it takes 2^depth cycles a frame. */
static uint32_t depth_of(const KilnDevice *device)
{
    return (uint32_t)CLAMP(((const Options *)device->options)->depth, MIN_DEPTH, MAX_DEPTH);
}

static uint32_t mix_cycles(const KilnDevice *device)
{
    return CLOCK / (uint32_t)CLAMP(((const Options *)device->options)->mix_rate, MIN_MIX_RATE,
                                   MAX_MIX_RATE);
}

static void configure(const KilnDevice *device, KilnDeviceSetup *setup)
{
    setup->divider = 1 << depth_of(device);
}

static void begin_dma(KilnDevice *device)
{
    kiln_sample_state(device)->dropped_bits = 16 - depth_of(device);
}

static void play_dma(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnPcmVoice *pcm = &kiln_sample_state(voice->device)->voices[voice->index];

    if (channel->starts)
        kiln_sample_start_directly(voice);
    pcm->reader.playing &= voice->active;
    pcm->left = (float)(channel->level * channel->sides[0]) / 2;
    pcm->right = (float)(channel->level * channel->sides[1]) / 2;
    if (channel->retuned)
        pcm->step =
            MIN(((uint32_t)KILN_PCM_ONE << depth_of(voice->device)) / (uint32_t)channel->pitch,
                (uint32_t)KILN_PCM_MAX_STEP);
}

static void begin_minmod(KilnDevice *device)
{
    const uint32_t rate = CLOCK / mix_cycles(device);

    begin_dma(device);
    for (uint32_t i = 0; i < MINMOD_VOICES; i++)
        device->voices[i].scale = kiln_frequency_scale(rate, CLOCK);
}

/* Gains take a 16-bit frame to the mix's 8 bits. */
static void play_minmod(KilnVoice *voice, KilnSampleChannel *channel)
{
    MinModState *state = voice->device->state;
    const Options *options = voice->device->options;
    const int32_t share =
        state->echoes[voice->index] & 15 ? 1 << 15 : CLAMP(options->volume, 0, 32768);
    const bool heard = voice->active && (int32_t)voice->index < options->channels;
    KilnPcmVoice *pcm = &state->shared.voices[voice->index];
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        state->inverted[voice->index] = value & KILN_BOTH_SIDES;
    if (channel->starts)
        kiln_sample_start_directly(voice);
    pcm->step = (uint32_t)channel->pitch / (CLOCK / KILN_PCM_ONE);
    for (uint32_t side = 0; side < 2; side++) {
        const int32_t gain = heard ? channel->level * channel->sides[side] * share >> 16 : 0;

        *(side ? &pcm->right : &pcm->left) =
            (float)(state->inverted[voice->index] & KILN_SIDE_LEFT >> side ? -gain : gain) /
            (1 << 23);
    }
}

/* An echo channel plays one side of the mix of some ticks ago. False for any other. */
static bool read_echo(const KilnDevice *device, uint32_t index, float *levels, uint32_t count)
{
    const MinModState *state = device->state;
    const int32_t buffers = CLAMP(((const Options *)device->options)->buffers, 1, MAX_BUFFERS);
    const int32_t ticks = MIN(state->echoes[index] & 15, buffers - 1);
    const double frames =
        ticks * MIN(CLOCK / (mix_cycles(device) * MAX(device->tick_rate, 1)), 1024);
    const uint32_t from = state->mixed - MAX((uint32_t)frames, (uint32_t)MOST_MIXED);

    for (uint32_t i = 0; ticks > 0 && i < count + KILN_LANES; i++)
        levels[i] =
            256.0F * (float)state->past[!(state->echoes[index] & 0x10)][(from + i) % ECHO_FRAMES];
    return ticks > 0;
}

/* Each voice is rounded down to a whole step before it is added. */
KILN_VECTORISED static void add_coarsely(int32_t *sums, const float *levels, float gain,
                                         uint32_t count)
{
    for (uint32_t i = 0; i < count; i += KILN_LANES)
        *(KilnInts *)&sums[i] +=
            kiln_to_ints(*(const KilnFloats *)&levels[i] * (gain * 32768)) >> 15;
}

static void mix_frames(KilnDevice *device, uint32_t count)
{
    MinModState *state = device->state;
    int32_t sums[2][MOST_MIXED + KILN_LANES] = { { 0 } };

    for (uint32_t i = 0; i < MINMOD_VOICES; i++) {
        KilnPcmVoice *voice = &state->shared.voices[i];
        const KilnRom rom = kiln_sample_rom(device, i);
        float levels[KILN_PCM_ROOM];

        if (device->output.muted >> i & 1 || (voice->left == 0 && voice->right == 0)) {
            kiln_pcm_mix(voice, rom, KILN_PCM_HELD, NULL, count);
        } else if (read_echo(device, i, levels, count) ||
                   kiln_pcm_render(voice, rom, KILN_PCM_HELD, levels, count)) {
            add_coarsely(sums[0], levels, voice->left, count);
            add_coarsely(sums[1], levels, voice->right, count);
        }
    }
    for (uint32_t i = 0; i < count; i++, state->mixed++)
        for (size_t side = 0; side < 2; side++)
            state->past[side][state->mixed % ECHO_FRAMES] =
                (int8_t)kiln_sign_extend(sums[side][i], 8);
}

static void render_minmod(KilnDevice *device, KilnPcmSums *sums, uint32_t count)
{
    MinModState *state = device->state;
    const uint32_t period = mix_cycles(device), depth = depth_of(device);

    if (!sums) {
        const uint64_t cycles = state->cycles + ((uint64_t)count << depth);

        for (uint32_t i = 0; i < MINMOD_VOICES; i++)
            kiln_pcm_skip(&state->shared.voices[i], (uint32_t)(cycles / period));
        state->cycles = (uint32_t)(cycles % period);
        return;
    }
    for (uint32_t at = 0; at < count; at += PART) {
        const uint32_t part = MIN(count - at, (uint32_t)PART);
        uint32_t heard = state->mixed - 1;

        mix_frames(device, (state->cycles + (part << depth)) / period);
        for (uint32_t i = at; i < at + part; i++) {
            for (state->cycles += 1U << depth; state->cycles >= period; state->cycles -= period)
                heard++;
            sums->left[i] = 256.0F * (float)state->past[0][heard % ECHO_FRAMES];
            sums->right[i] = 256.0F * (float)state->past[1][heard % ECHO_FRAMES];
        }
    }
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    if (code == SET_WAVE)
        kiln_sample_choose_wave(voice, value);
    else if (code == SET_ECHO)
        ((MinModState *)voice->device->state)->echoes[voice->index] = value;
    else
        ((MinModState *)voice->device->state)->inverted[voice->index] =
            (value >> 4 ? KILN_SIDE_LEFT : 0) | (value & 15 ? KILN_SIDE_RIGHT : 0);
}

static const KilnMemoryLayout layouts[] = {
    { .instrument_type = KILN_TYPE_GBA_DMA,
      .codec = KILN_CODEC_8_BIT,
      .size = 1 << 25,
      .alignment = 16 },
    { .instrument_type = KILN_TYPE_GBA_MINMOD, .codec = KILN_CODEC_8_BIT, .size = 1 << 25 },
};
static const KilnMemoryPlan dma_plan = { { &layouts[0], 1 } }, minmod_plan = { { &layouts[1], 1 } };

static const double clocks[] = { CLOCK };

#define DEPTH_OPTION                                                                               \
    {                                                                                              \
        "dacDepth", N_("Output bits"), KILN_FIELD(Options, depth), MIN_DEPTH, MAX_DEPTH, MAX_DEPTH \
    }

static const KilnField dma_options[] = { KILN_CUSTOM_CLOCK(Options), DEPTH_OPTION };
static const KilnField minmod_options[] = {
    DEPTH_OPTION,
    { "sampRate", N_("Output rate in Hz"), KILN_FIELD(Options, mix_rate), MIN_MIX_RATE,
      MAX_MIX_RATE, 21845 },
    { "volScale", N_("Volume of each channel"), KILN_FIELD(Options, volume), 0, 32768, 4096 },
    { "mixBufs", N_("Echo buffers"), KILN_FIELD(Options, buffers), 2, MAX_BUFFERS, MAX_BUFFERS },
    { "channels", N_("Channels"), KILN_FIELD(Options, channels), 1, MINMOD_VOICES, MINMOD_VOICES },
};

static const KilnSampleDriver dma = {
    { KILN_SAMPLE_DRIVER(Options, DmaState, clocks, dma_plan), .effect = effect },
    .setup = { .gain = 1, .stereo = true },
    .mode = KILN_PCM_HELD,
    .traits = {
        .voice = { KILN_LEGATO_ADDS_ARPEGGIO | KILN_IGNORES_SAME_VOLUME, .max_volume = 2,
                   .raw_bits = 24 },
        .type = KILN_TYPE_GBA_DMA,
        .quirks = KILN_OFFSET_WAITS | KILN_OFFSET_STAYS,
        .scale = KILN_SCALE_PERIOD,
        .constant = 16,
        .min_pitch = 1,
        .max_pitch = 1 << 26,
        .pan = KILN_PAN_SWITCHES,
        .max_pan = 1,
    },
    .waves = offsetof(DmaState, waves),
    .wave_top = 255,
    .play = play_dma,
    .configure = configure,
    .begin = begin_dma,
};

static const KilnSampleDriver minmod = {
    { KILN_SAMPLE_DRIVER(Options, MinModState, clocks, minmod_plan), .effect = effect },
    .setup = { .gain = 1, .stereo = true },
    .traits = {
        .voice = { KILN_LEGATO_ADDS_ARPEGGIO | KILN_LEGATO_DROPS_OCTAVE | KILN_SLIDES_FROM_LEVEL,
                   .max_volume = 255, .raw_bits = 24 },
        .type = KILN_TYPE_GBA_MINMOD,
        .scale = KILN_SCALE_FREQUENCY,
        .constant = CLOCK,
        .max_pitch = INT32_MAX,
        .max_pan = 255,
    },
    .waves = offsetof(MinModState, waves),
    .wave_top = 255,
    .play = play_minmod,
    .configure = configure,
    .begin = begin_minmod,
    .render = render_minmod,
};

/* The DMA channels have the first. */
static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(SET_WAVE, N_("Wave"), N_("wavetable")),
    KILN_LATE_EFFECT(SET_ECHO, N_("Echo of the mix"), N_("left"), N_("ticks")),
    KILN_LATE_EFFECT(SET_INVERSION, N_("Invert"), N_("left"), N_("right")),
};
static const KilnChannelGroup dma_channels[] = { KILN_SAMPLE_CHANNELS(DMA_VOICES, KILN_TYPE_GBA_DMA,
                                                                      2) };
static const KilnChannelGroup minmod_channels[] = {
    KILN_SAMPLE_CHANNELS(MINMOD_VOICES, KILN_TYPE_GBA_MINMOD, 255),
};

const KilnChipInfo kiln_chip_gba_dma = {
    0xD7,
    "Game Boy Advance DMA Sound",
    KILN_TABLE(dma_channels),
    { effects, 1 },
    KILN_TABLE(dma_options),
    &dma.base,
    "The DMA's transfers of 16 bytes, which make an unaligned loop run over.",
};

const KilnChipInfo kiln_chip_gba_minmod = {
    0xD8,
    "Game Boy Advance MinMod",
    KILN_TABLE(minmod_channels),
    KILN_TABLE(effects),
    KILN_TABLE(minmod_options),
    &minmod.base,
    "An echo channel ignores its note's pitch.",
};
