/* What the YM2612 adds to an OPN driver: samples through its DAC, one at a time or two mixed. */
#include "core/chip/opn/ym2612-driver.h"

#include "core/chip/opn/ym2612-emulator.h"
#include "core/chip/voice/stream.h"
#include "core/song/chip-flags.h"

#include <math.h>

enum { SIXTH = KILN_YM2612_DAC_CHANNEL, MIX_INTERVAL = 4 };

typedef struct {
    KilnVoice *voice;
    KilnStream stream;
    bool on;      /* notes play samples */
    bool pitched; /* the last sample came from a sample instrument */
} Pcm;

typedef struct {
    KilnYm2612 chip;
    KilnOpnVoices opn;
    Pcm pcm[2];
    uint32_t pcm_count;
    bool dac_on;
    uint32_t next_mix;
    uint8_t gains[128]; /* by volume, in 128ths */
} State;

/* A sample instrument's volume macro goes up to 64. */
#define SAMPLE_VOLUME                                                                              \
    KILN_VOLUME_LOG_ONCE_LINEAR, .max_volume = 127, .macro_boost = 63, .raw_bits = 18

static const KilnVoiceTraits fm_traits = { KILN_OPN_QUIRKS, KILN_OPN_VOLUME };
static const KilnVoiceTraits sample_traits[] = {
    { KILN_OPN_QUIRKS, SAMPLE_VOLUME },
    { KILN_OPN_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_KEY_UP_ENDS_GLIDE, SAMPLE_VOLUME },
};
static const KilnScale sample_scale = { KILN_SCALE_FREQUENCY, 1, .slide_step = 16 };

static bool has_channel(const KilnDevice *device, KilnChannelKind kind)
{
    return kiln_opn_find_channel(device, kind) >= 0;
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    return (KilnDeviceSetup){
        .divider = 144,
        .write_clocks = 1.45,
        .gain = 48.0F / 32768,
        .stereo = true,
        .resampled = true,
        .extra_voices = has_channel(device, KILN_CHANNEL_OPERATOR),
    };
}

static KilnYm2612Model model_of(const KilnDevice *device)
{
    const KilnYm2612Options *options = device->options;
    const KilnChip *chip = device->score->song->chips[device->chip];

    /* Songs from before there were three models have a switch instead. */
    if (!kiln_chip_has_flag(chip, "chipType"))
        return kiln_chip_get_flag(chip, "ladderEffect", 1) ? KILN_YM2612 : KILN_YM3438;
    return options->model == KILN_YM2612 || options->model == KILN_YMF276
               ? (KilnYm2612Model)options->model
               : KILN_YM3438;
}

static void reset(KilnDevice *device)
{
    const KilnYm2612Options *options = device->options;
    const bool timed = has_channel(device, KILN_CHANNEL_NOISE),
               dual = has_channel(device, KILN_CHANNEL_SAMPLE);
    State *state = device->state;

    kiln_ym2612_reset(&state->chip, model_of(device), options->stepped_wave);
    kiln_opn_voices_reset(
        &state->opn, device, options->opn,
        (KilnOpnLayout){ 0x3F, &fm_traits,
                         timed ? &device->voices[device->channel_count - 1] : NULL,
                         .hard_reset_samples = 90 });
    state->pcm_count = dual ? 2 : 1;
    for (uint32_t i = 0; i < state->pcm_count; i++)
        state->pcm[i] = (Pcm){ state->opn.parts[SIXTH].voice + i, .on = dual };
    if (dual)
        kiln_voice_init(state->pcm[1].voice, &sample_traits[1], sample_scale);
    /* 0.75 dB a step, like an operator's level. */
    for (size_t volume = 1; volume < G_N_ELEMENTS(state->gains); volume++)
        state->gains[volume] = (uint8_t)(128 * pow(10, -0.0375 * (double)(127 - volume)));
}

/* The sample effects of every FM channel go to the first sample channel. */
static Pcm *pcm_of(const KilnVoice *voice)
{
    State *state = voice->device->state;

    return &state->pcm[voice == state->pcm[1].voice];
}

static bool is_operator(const KilnVoice *voice)
{
    return voice->index < voice->device->channel_count &&
           kiln_chip_info_group(voice->device->info, voice->index)->kind == KILN_CHANNEL_OPERATOR;
}

static bool reaches_samples(const KilnVoice *voice)
{
    return !is_operator(voice) ||
           !kiln_device_compat(voice->device)->ignore_dac_mode_outside_intended_channel;
}

static bool start_sample(Pcm *pcm, const KilnInstrument *instrument)
{
    KilnVoice *voice = pcm->voice;
    KilnDevice *device = voice->device;
    State *state = device->state;
    const bool pitched = instrument->type == KILN_TYPE_SAMPLE;
    const int32_t number =
        pitched ? kiln_voice_choose_sample(voice) : kiln_bank_sample(voice, pcm->stream.bank);

    kiln_stream_start(&pcm->stream, device, number,
                      pitched ? kiln_voice_take_sample_offset(voice) : 0);
    voice->events &= ~(uint32_t)KILN_KEYED_OFF;
    state->dac_on |= pitched || number >= 0;
    if (number < 0)
        return false;
    pcm->pitched = pitched;
    if (pitched) {
        voice->traits = &sample_traits[pcm - state->pcm];
        voice->scale = sample_scale;
    } else {
        kiln_stream_set_rate(&pcm->stream, device,
                             kiln_score_sample(device->score, number)->legacy_rate);
    }
    return pitched;
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    State *state = voice->device->state;
    Pcm *pcm = pcm_of(voice);

    if (voice == pcm->voice) {
        pcm->on = instrument->type == KILN_TYPE_SAMPLE ||
                  (pcm->on && !pcm->pitched && kiln_stream_has_banks(voice->device));
        voice->transposition = 0;
        if (pcm == state->pcm)
            state->opn.parts[SIXTH].lent = pcm->on;
        if (pcm->on)
            return start_sample(pcm, instrument);
        state->dac_on = false;
        if (pcm != state->pcm)
            return false;
        voice->traits = &fm_traits;
        voice->scale = kiln_opn_scale(voice->device);
        voice->instrument_changed |= voice->started_with != voice->instrument;
    }
    kiln_opn_voices_start(&state->opn, voice);
    return true;
}

static void legato(KilnVoice *voice)
{
    kiln_opn_voices_legato(&((State *)voice->device->state)->opn, voice);
}

/* Samples have a pan macro for each side. Both sample channels share the chip's sixth. */
static void take_sides(State *state, const Pcm *pcm)
{
    KilnOpnPart *part = &state->opn.parts[SIXTH];
    const KilnVoice *voice = pcm->voice;
    int32_t left = part->sides & KILN_SIDE_LEFT, right = part->sides & KILN_SIDE_RIGHT;

    if (voice->events & KILN_PAN_SET) {
        left = voice->pan_left || !voice->pan_right;
        right = voice->pan_right || !voice->pan_left;
    }
    kiln_voice_take(voice, KILN_MACRO_PAN_LEFT, &left);
    kiln_voice_take(voice, KILN_MACRO_PAN_RIGHT, &right);
    part->sides = (left ? KILN_SIDE_LEFT : 0) | (right ? KILN_SIDE_RIGHT : 0);
    state->opn.patches[SIXTH].changed |= state->opn.patches[SIXTH].sides != part->sides;
    state->opn.patches[SIXTH].sides = part->sides;
}

static void tick_pcm(KilnDevice *device, Pcm *pcm)
{
    const KilnVoice *voice = pcm->voice;
    KilnStream *stream = &pcm->stream;
    State *state = device->state;

    if (voice->events & KILN_KEYED_OFF) {
        kiln_stream_start(stream, device, -1, 0);
        state->dac_on &= !kiln_device_compat(device)->broken_dac_mode;
    }
    if (pcm != state->pcm || state->opn.parts[SIXTH].lent)
        take_sides(state, pcm);
    if (!stream->sample)
        return;
    if (voice->events & KILN_OFFSET_SET && voice->sample_offset_waits)
        kiln_stream_start(stream, device, stream->number, voice->sample_offset);
    if (pcm->pitched && kiln_voice_resets_phase(voice))
        kiln_stream_start(stream, device, stream->number, 0);
    if (pcm->pitched && pcm->on && voice->events & (KILN_PITCH_CHANGED | KILN_KEYED_ON))
        kiln_stream_set_rate(stream, device, kiln_voice_sample_rate(voice, stream->sample));
}

/* A sample offset in a channel that has no samples is meant for the DAC. */
static void gather_offsets(KilnDevice *device)
{
    for (uint32_t i = 0; i < device->channel_count; i++) {
        KilnVoice *from = &device->voices[i], *to = pcm_of(from)->voice;

        if (from == to || !(from->events & KILN_OFFSET_SET) || is_operator(from))
            continue;
        kiln_voice_set_sample_offset(to, kiln_voice_take_sample_offset(from));
        if (to->events & KILN_KEYED_ON && pcm_of(to)->stream.sample)
            kiln_stream_start(&pcm_of(to)->stream, device, pcm_of(to)->stream.number,
                              kiln_voice_take_sample_offset(to));
    }
}

static void tick(KilnDevice *device)
{
    const uint32_t interruption =
        (uint32_t)CLAMP(((const KilnYm2612Options *)device->options)->interruption, 0, 256);
    State *state = device->state;

    gather_offsets(device);
    for (uint32_t i = 0; i < state->pcm_count; i++) {
        tick_pcm(device, &state->pcm[i]);
        kiln_stream_delay(&state->pcm[i].stream, interruption);
    }
    /* An FM note that the DAC replaces does not come back after it. */
    if (kiln_device_set(device, KILN_YM2612_DAC_MODE, state->dac_on ? 0x80 : 0) && state->dac_on &&
        !kiln_device_compat(device)->broken_dac_mode)
        kiln_device_write(device, KILN_OPN_KEYS, SIXTH + 1);
    kiln_opn_voices_tick(&state->opn);
    kiln_opn_voices_finish(&state->opn);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;

    if (code == KILN_YM2612_SET_DIRECTION)
        pcm_of(voice)->stream.reversed = value;
    else if (code != KILN_YM2612_SET_DAC_MODE)
        kiln_opn_voices_effect(&state->opn, voice, code, value);
    else if (reaches_samples(voice) && kiln_stream_has_banks(voice->device))
        pcm_of(voice)->on = state->dac_on = value;
}

static void set_bank(KilnVoice *voice, uint8_t bank)
{
    if (reaches_samples(voice))
        kiln_stream_set_bank(&pcm_of(voice)->stream, voice->device, bank);
}

static int32_t gain_of(const KilnDevice *device, const Pcm *pcm)
{
    const State *state = device->state;

    return kiln_device_compat(device)->no_opn2_vol ? 128 : state->gains[pcm->voice->level & 127];
}

static int32_t level_of(const Pcm *pcm, int32_t gain)
{
    return kiln_stream_frame(&pcm->stream) * gain >> 7;
}

static void feed_one(KilnDevice *device, Pcm *pcm, uint32_t time)
{
    if (!pcm->stream.sample)
        return;

    const int32_t gain = gain_of(device, pcm);

    if (device->output.skipping || !pcm->on)
        kiln_stream_skip(&pcm->stream, time);
    for (uint32_t due; (due = kiln_stream_next_time(&pcm->stream)) < time;
         kiln_stream_advance(&pcm->stream, 1))
        kiln_device_write_at(device, due, KILN_YM2612_DAC, level_of(pcm, gain) + 128);
    if (!pcm->stream.sample && kiln_device_compat(device)->broken_dac_mode)
        ((State *)device->state)->dac_on = false;
}

/* Software mixes two samples at a quarter of the chip's rate. */
static void feed_two(KilnDevice *device, uint32_t time)
{
    State *state = device->state;

    if (device->output.skipping)
        kiln_timer_skip(&state->next_mix, MIX_INTERVAL, time);
    for (; state->next_mix < time; state->next_mix += MIX_INTERVAL) {
        int32_t sum = 0;

        for (Pcm *pcm = state->pcm; pcm < state->pcm + 2; pcm++) {
            kiln_stream_skip(&pcm->stream, state->next_mix);
            if (pcm->stream.sample && !device->muted[pcm->voice->index])
                sum += level_of(pcm, gain_of(device, pcm));
        }
        kiln_device_write_at(device, state->next_mix, KILN_YM2612_DAC, CLAMP(sum, -128, 127) + 128);
    }
    for (Pcm *pcm = state->pcm; pcm < state->pcm + 2; pcm++)
        kiln_stream_skip(&pcm->stream, time);
}

static void feed(KilnDevice *device, uint32_t time)
{
    State *state = device->state;

    if (state->pcm_count == 2)
        feed_two(device, time);
    else
        feed_one(device, state->pcm, time);
}

static void update(KilnDevice *device, const KilnScore *before)
{
    State *state = device->state;

    kiln_opn_voices_update(&state->opn, before);
    for (uint32_t i = 0; i < state->pcm_count; i++)
        kiln_stream_update(&state->pcm[i].stream, device);
}

static void mute(KilnDevice *device)
{
    State *state = device->state;

    device->output.muted = kiln_opn_voices_mute(&state->opn);
    if (state->pcm_count == 2 && !device->muted[state->pcm[1].voice->index])
        device->output.muted &= ~(1U << SIXTH);
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    kiln_ym2612_write(&((State *)device->state)->chip, KILN_FM_SINK(device), time, address, value);
}

static void end_block(KilnDevice *device, uint32_t length)
{
    State *state = device->state;

    kiln_ym2612_end_block(&state->chip, KILN_FM_SINK(device), length);
    state->next_mix -= MIN(state->next_mix, length);
    for (uint32_t i = 0; i < state->pcm_count; i++)
        kiln_stream_end_block(&state->pcm[i].stream, length);
}

static const double clocks[] = {
    KILN_NTSC * 15 / 7, KILN_PAL * 12 / 7, 8e6, KILN_NTSC * 12 / 7, KILN_NTSC * 9 / 4,
};

const KilnDriverClass kiln_ym2612_driver = {
    sizeof(KilnYm2612Options),
    sizeof(State),
    KILN_TABLE(clocks),
    .setup = setup,
    .reset = reset,
    .tick = tick,
    .effect = effect,
    .write = write,
    .end_block = end_block,
    .start = start,
    .legato = legato,
    .set_bank = set_bank,
    .feed = feed,
    .update = update,
    .mute = mute,
};
