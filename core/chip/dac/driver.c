/* The generic PCM DAC. It is no real chip and has no registers, so its driver plays it too. */
#include "core/chip/driver.h"
#include "core/base/i18n.h"
#include "core/chip/rows.h"
#include "core/chip/sample/pcm.h"
#include "core/chip/voice/wave.h"
#include "core/song/chip-flags.h"

enum { MIN_RATE = 1000, MAX_RATE = 384000, FULL_MACRO = 64, MAX_STEP = 0xFFFFFF, SET_WAVE = 0x10 };

typedef struct {
    KilnClockOptions clock; /* not used: the rate is the clock */
    int32_t rate, depth, interpolation, max_volume;
    bool stereo;
} Options;

static const KilnChoice interpolations[] = {
    { KILN_PCM_HELD, N_("None") },
    { KILN_PCM_LINEAR, N_("Linear") },
    { KILN_PCM_CUBIC, N_("Cubic") },
    { KILN_PCM_SINC, N_("Sinc") },
    { 0 },
};

static const KilnField options[] = {
    { "rate", N_("Output rate in Hz"), KILN_FIELD(Options, rate), MIN_RATE, MAX_RATE,
      .initial = 44100 },
    { "outDepth", N_("Output bits"), KILN_FIELD(Options, depth), .max = 15, .initial = 15,
      .bias = 1 },
    { "stereo", N_("Stereo"), KILN_FIELD(Options, stereo), .max = 1, .initial = 1 },
    { "interpolation", N_("Interpolation"), KILN_FIELD(Options, interpolation), .max = 3,
      .choices = interpolations },
    { "volMax", N_("Highest volume"), KILN_FIELD(Options, max_volume), 1, 255, .initial = 255 },
};

typedef struct {
    KilnPcmVoice pcm;
    int32_t sample; /* or -1 */
    bool plays_wave;
    KilnWave wave;
    int32_t envelope, pan_left, pan_right;
} Channel;

typedef struct {
    KilnVoiceTraits traits;
    KilnLevel level;
    Channel channels[];
} State;

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    const KilnChip *chip = device->score->song->chips[device->chip];
    const double share = kiln_chip_get_number(chip, "volMult", 1);

    kiln_pcm_prepare();
    return (KilnDeviceSetup){
        .divider =
            device->clock / CLAMP(((const Options *)device->options)->rate, MIN_RATE, MAX_RATE),
        .gain = (float)CLAMP(share, 0, 1) / 32768,
        .stereo = true,
        .channel_state_size = sizeof(Channel),
    };
}

static void reset(KilnDevice *device)
{
    State *state = device->state;

    state->traits = (KilnVoiceTraits){
        KILN_LEGATO_ADDS_ARPEGGIO | KILN_IGNORES_SAME_VOLUME,
        KILN_VOLUME_NO_MACRO,
        .max_volume = (uint8_t)CLAMP(((const Options *)device->options)->max_volume, 1, 255),
        .raw_bits = 24,
    };
    for (uint32_t i = 0; i < device->channel_count; i++) {
        kiln_voice_init(&device->voices[i], &state->traits,
                        (KilnScale){ .kind = KILN_SCALE_FREQUENCY,
                                     .factor = KILN_PCM_ONE / device->clock_rate });
        state->channels[i] =
            (Channel){ .sample = -1, .envelope = FULL_MACRO, .pan_left = 255, .pan_right = 255 };
        kiln_wave_init(&state->channels[i].wave, 32, 255);
    }
}

/* It has no memory of its own, and reads the wave or the score's frames. */
static KilnRom rom_of(const KilnVoice *voice)
{
    const KilnScore *score = voice->device->score;
    const Channel *channel = channel_of(voice);
    const KilnSample *sample = kiln_score_sample(score, channel->sample);

    if (channel->plays_wave)
        return (KilnRom){ channel->wave.levels, sizeof channel->wave.levels };
    return sample ? (KilnRom){ (const uint8_t *)score->frames[channel->sample]->wide,
                               2 * sample->frames }
                  : (KilnRom){ 0 };
}

/* Sets what it plays, and leaves its place alone. */
static void set_bounds(const KilnVoice *voice)
{
    static const KilnRepeat repeats[] = { KILN_ROUND, KILN_THEN_BACKWARD, KILN_TO_AND_FRO };
    Channel *channel = channel_of(voice);
    const KilnSample *sample = kiln_score_sample(voice->device->score, channel->sample);
    const bool loops = sample && kiln_sample_loops(sample);
    KilnReader *reader = &channel->pcm.reader;

    reader->format = channel->plays_wave               ? KILN_FRAMES_UNSIGNED
                     : G_BYTE_ORDER == G_LITTLE_ENDIAN ? KILN_FRAMES_LOW_FIRST
                                                       : KILN_FRAMES_HIGH_FIRST;
    reader->repeat =
        repeats[loops && sample->loop_mode < G_N_ELEMENTS(repeats) ? sample->loop_mode : 0];
    reader->loop_start = loops ? sample->loop_start : 0;
    reader->loop_end = loops ? sample->loop_end : channel->plays_wave ? channel->wave.width : 0;
    reader->end = sample && !loops ? (int32_t)sample->frames : reader->loop_end;
    reader->backward &= reader->repeat != KILN_ROUND;
}

static void restart(const KilnVoice *voice, uint32_t position)
{
    kiln_pcm_start(&channel_of(voice)->pcm, (KilnReader){ .position = (int32_t)position });
    set_bounds(voice);
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    Channel *channel = channel_of(voice);
    const uint32_t offset = kiln_voice_take_sample_offset(voice);

    channel->plays_wave = instrument->sampling.use_wave;
    channel->envelope = FULL_MACRO;
    voice->transposition = 0;
    channel->sample = channel->plays_wave ? -1 : kiln_voice_choose_sample(voice);
    if (channel->plays_wave)
        kiln_wave_start(&channel->wave, voice->device->score->song, &instrument->wave_synth,
                        instrument->sampling.wave_length + 1, voice->instrument_changed);
    restart(voice, channel->plays_wave ? 0 : offset);
    return true;
}

static void tick_wave(const KilnVoice *voice)
{
    Channel *channel = channel_of(voice);
    int32_t number = 0;

    if (kiln_voice_take(voice, KILN_MACRO_WAVE, &number))
        kiln_wave_step(&channel->wave, voice->device->score->song, number);
    kiln_wave_tick(&channel->wave);
}

static void take_pan(const KilnVoice *voice, uint32_t slot, uint8_t set, int32_t *pan)
{
    if (voice->events & KILN_PAN_SET)
        *pan = set;
    if (kiln_voice_take(voice, slot, pan))
        *pan = (*pan & 127) * 2;
}

static void tick_channel(const KilnVoice *voice)
{
    const KilnScore *score = voice->device->score;
    Channel *channel = channel_of(voice);

    if (voice->events & KILN_VOLUME_SET && !voice->macros.runs[KILN_MACRO_VOLUME].running)
        channel->envelope = FULL_MACRO;
    kiln_voice_take(voice, KILN_MACRO_VOLUME, &channel->envelope);
    take_pan(voice, KILN_MACRO_PAN_LEFT, voice->pan_left, &channel->pan_left);
    take_pan(voice, KILN_MACRO_PAN_RIGHT, voice->pan_right, &channel->pan_right);
    if (!voice->active) {
        channel->pcm.reader.playing = false;
        return;
    }
    if (channel->plays_wave)
        tick_wave(voice);
    else if (voice->events & KILN_OFFSET_SET && voice->sample_offset_waits)
        restart(voice, voice->sample_offset);
    if (kiln_voice_resets_phase(voice))
        restart(voice, 0);
    if (voice->events & (KILN_PITCH_CHANGED | KILN_KEYED_ON)) {
        const double step =
            kiln_voice_sample_rate(voice, kiln_score_sample(score, channel->sample));

        channel->pcm.step = (uint32_t)CLAMP(step, 0, MAX_STEP);
    }
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < device->channel_count; i++)
        tick_channel(&device->voices[i]);
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    if (channel_of(voice)->plays_wave)
        kiln_wave_choose(&channel_of(voice)->wave, voice->device->score->song, value);
}

static void update(KilnDevice *device, const KilnScore *before)
{
    for (KilnVoice *voice = device->voices; voice < device->voices + device->channel_count;
         voice++) {
        if (!channel_of(voice)->plays_wave && channel_of(voice)->pcm.reader.playing)
            set_bounds(voice);
        if (before->song->wavetables != device->score->song->wavetables)
            kiln_wave_reload(&channel_of(voice)->wave, device->score->song);
    }
}

static void mix_channel(const KilnVoice *voice, KilnPcmSums *sums, uint32_t count)
{
    const Options *chosen = voice->device->options;
    const int32_t max = voice->traits->max_volume;
    const KilnPcmMode interpolation =
        chosen->interpolation > 0 && chosen->interpolation <= KILN_PCM_SINC
            ? (KilnPcmMode)chosen->interpolation
            : KILN_PCM_HELD;
    Channel *channel = channel_of(voice);
    const float gain = (float)(MIN(voice->volume, max) * CLAMP(channel->envelope, 0, FULL_MACRO)) /
                       (float)(max * FULL_MACRO);

    channel->pcm.left = chosen->stereo ? gain * (float)channel->pan_left / 256 : gain;
    channel->pcm.right = chosen->stereo ? gain * (float)channel->pan_right / 256 : gain;
    kiln_pcm_mix(&channel->pcm, rom_of(voice), interpolation,
                 voice->device->muted[voice->index] ? NULL : sums, count);
}

static float quantise(float level, int32_t kept_bits)
{
    return (float)((int32_t)level & kept_bits);
}

/* Each output sample is held until the next, so low rates keep their edge. */
static void end_block(KilnDevice *device, uint32_t length)
{
    const int32_t kept_bits = -(1 << (15 - (((const Options *)device->options)->depth & 15)));
    State *state = device->state;

    for (uint32_t i = 0; device->output.skipping && i < device->channel_count; i++)
        kiln_pcm_skip(&state->channels[i].pcm, length);
    for (uint32_t time = 0; time < length && !device->output.skipping; time += KILN_PCM_PIECE) {
        const uint32_t count = MIN(length - time, (uint32_t)KILN_PCM_PIECE);
        KilnPcmSums sums;

        kiln_pcm_clear(&sums, count);
        for (uint32_t i = 0; i < device->channel_count; i++)
            mix_channel(&device->voices[i], &sums, count);
        for (uint32_t i = 0; i < count; i++)
            kiln_output_set(&device->output, &state->level, time + i,
                            quantise(sums.left[i], kept_bits), quantise(sums.right[i], kept_bits));
    }
}

static const double clocks[] = { 44100 };

static const KilnDriverClass driver = {
    sizeof(Options), sizeof(State),    KILN_TABLE(clocks),     .setup = setup, .reset = reset,
    .tick = tick,    .effect = effect, .end_block = end_block, .start = start, .update = update,
};

static const KilnEffect effects[] = { KILN_CHIP_EFFECT(SET_WAVE, N_("Wave"), N_("wavetable")) };

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_SAMPLE, 1, 1, KILN_TYPE_SAMPLE, 255, .takes_samples = true },
};

const KilnChipInfo kiln_chip_pcm_dac = {
    0xC0,    "Generic PCM DAC", KILN_TABLE(channels), KILN_TABLE(effects), KILN_TABLE(options),
    &driver,
};
