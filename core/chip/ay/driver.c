#include "core/chip/ay/driver.h"

#include "core/chip/ay/emulator.h"
#include "core/chip/voice/stream.h"

#include <math.h>

/* A channel's mode, as the wave macro gives it. */
enum { TONE = 1, NOISE = 2, ENVELOPE = 4 };
/* What a timer interrupt does, as the macro ex6 gives it. */
enum { TIMER_OFF, TIMER_CHOPS, TIMER_RESTARTS_ENVELOPE };
enum { MAX_PERIOD = 4095 };

typedef struct {
    int32_t numerator, denominator;
} Ratio;

/* The interrupt with which Atari ST musicians chop the volume or restart the envelope. */
typedef struct {
    bool wanted, running; /* it starts only with a note */
    bool high;
    int32_t kind, offset, low_level;
    Ratio ratio;          /* of its pitch to the note's */
    int32_t period, last; /* `last` is when it fired, which may be before this block */
} Timer;

typedef struct {
    int32_t mode, period, fixed_period;
    int32_t amplitude;
    Ratio envelope; /* of its pitch to the note's, or zeros */
    Timer timer;
    bool sampling; /* samples play through the amplitude */
    KilnStream stream;
} Channel;

typedef struct {
    KilnAy ay;
    Channel channels[KILN_AY_CHANNELS];
    int32_t shape, envelope_period;
    int32_t slide, slide_eighths;
    uint8_t output_ports;
    uint8_t sample_levels[256];
} State;

static const KilnVoiceTraits traits = {
    .quirks = KILN_KEY_UP_ENDS_ARPEGGIO | KILN_LEGATO_KEEPS_NOTE | KILN_ONCE_SKIPPED_SAME_VOLUME |
              KILN_ONCE_KEPT_LEVEL | KILN_VOLUME_WRAPS,
    .law = KILN_VOLUME_LOG,
    .max_volume = 15,
    .raw_bits = 12,
};

static State *state_of(const KilnVoice *voice)
{
    return voice->device->state;
}

static Channel *channel_of(const KilnVoice *voice)
{
    return &state_of(voice)->channels[voice->index];
}

static KilnAyModel model_of(const KilnDevice *device)
{
    const int32_t model = ((const KilnAyOptions *)device->options)->model;

    return model >= 0 && model <= KILN_AY_8914 ? (KilnAyModel)model : KILN_AY_8910;
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    const bool halved = model_of(device) == KILN_AY_SUNSOFT ||
                        (model_of(device) == KILN_AY_YM2149 &&
                         ((const KilnAyOptions *)device->options)->half_clock);

    return (KilnDeviceSetup){ .divider = halved ? 16 : 8, .gain = 0.25F, .stereo = true };
}

static void reset(KilnDevice *device)
{
    const KilnAyOptions *options = device->options;
    const bool stereo = options->stereo && model_of(device) != KILN_AY_SUNSOFT;
    State *state = device->state;

    kiln_ay_reset(&state->ay, model_of(device),
                  stereo ? (float)(options->crosstalk & 255) / 256 : 1);
    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
        kiln_voice_init(&device->voices[i], &traits,
                        (KilnScale){ .kind = KILN_SCALE_PERIOD, .factor = device->clock_rate });
        state->channels[i].mode = TONE;
        state->channels[i].timer =
            (Timer){ .kind = TIMER_CHOPS, .offset = 1, .ratio = { 1, 1 }, .period = 1 };
    }
    /* Roughly undoes the amplitude's logarithmic steps. */
    for (size_t i = 0; i < G_N_ELEMENTS(state->sample_levels); i++)
        state->sample_levels[i] = (uint8_t)lround(15 * pow((double)i / 255, 0.36));
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    Channel *channel = channel_of(voice);
    int32_t sample = -1;

    channel->sampling = !kiln_device_compat(voice->device)->disable_sample_macro &&
                        (instrument->type == KILN_TYPE_SAMPLE || instrument->sampling.use_sample);
    voice->transposition = 0;
    if (channel->sampling)
        sample = kiln_voice_choose_sample(voice);
    else
        channel->fixed_period = 0;
    kiln_stream_start(&channel->stream, voice->device, sample,
                      kiln_voice_take_sample_offset(voice));
    channel->amplitude = voice->volume;
    voice->events &= ~(uint32_t)KILN_VOLUME_SET;
    return !channel->sampling || sample >= 0;
}

static int32_t amplitude_register(const KilnVoice *voice, int32_t amplitude)
{
    if (!(channel_of(voice)->mode & ENVELOPE))
        return amplitude & 15;
    /* The AY-3-8914 has three sizes of envelope. */
    return model_of(voice->device) == KILN_AY_8914 ? (amplitude & 12) << 2
                                                   : (amplitude & 15) | 0x10;
}

static void put_amplitude(const KilnVoice *voice)
{
    if (!channel_of(voice)->sampling)
        kiln_device_set(voice->device, KILN_AY_AMPLITUDE + voice->index,
                        amplitude_register(voice, channel_of(voice)->amplitude));
}

/* One of a pair of macros leaves the other's part at 1 if the instrument lacks that. */
static void take_ratio(KilnVoice *voice, Ratio *ratio, uint32_t above, uint32_t below)
{
    if (kiln_voice_take(voice, above, &ratio->numerator) && !voice->macros.runs[below].present)
        ratio->denominator = 1;
    if (kiln_voice_take(voice, below, &ratio->denominator) && !voice->macros.runs[above].present)
        ratio->numerator = 1;
    if (voice->macros.runs[above].stepped || voice->macros.runs[below].stepped)
        voice->events |= KILN_PITCH_CHANGED;
}

static bool divide_period(int32_t period, Ratio ratio, int64_t *divided)
{
    if (ratio.numerator <= 0 || ratio.denominator <= 0)
        return false;
    *divided = (int64_t)period * ratio.denominator / ratio.numerator;
    return true;
}

static void set_mode(const KilnVoice *voice, int32_t mode)
{
    Channel *channel = channel_of(voice);

    channel->mode = mode & 7;
    channel->amplitude = voice->level;
    channel->timer.wanted = channel->timer.running;
}

static void take_macros(KilnVoice *voice)
{
    State *state = state_of(voice);
    Channel *channel = channel_of(voice);
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        kiln_device_set(voice->device, KILN_AY_NOISE, 31 - value);
    if (kiln_voice_take(voice, KILN_MACRO_WAVE, &value) && !channel->sampling)
        set_mode(voice, value);
    if (kiln_voice_resets_phase(voice)) {
        channel->timer.high = false;
        channel->timer.last = 0;
        kiln_device_forget(voice->device, KILN_AY_AMPLITUDE + voice->index);
        kiln_device_forget(voice->device, KILN_AY_SHAPE);
    }
    kiln_voice_take(voice, KILN_MACRO_EX2, &state->shape);
    take_ratio(voice, &channel->envelope, KILN_MACRO_EX3, KILN_MACRO_ALGORITHM);
    if (kiln_voice_take(voice, KILN_MACRO_EX4, &channel->fixed_period))
        voice->events |= KILN_PITCH_CHANGED;
    kiln_voice_take(voice, KILN_MACRO_EX5, &state->envelope_period);

    channel->timer.wanted |= kiln_voice_take(voice, KILN_MACRO_EX6, &channel->timer.kind);
    kiln_voice_take(voice, KILN_MACRO_EX7, &channel->timer.offset);
    take_ratio(voice, &channel->timer.ratio, KILN_MACRO_EX8, KILN_MACRO_FMS);
    kiln_voice_take(voice, KILN_MACRO_AMS, &channel->timer.low_level);
}

static void put_pitch(const KilnVoice *voice)
{
    KilnDevice *device = voice->device;
    Channel *channel = channel_of(voice);
    const int32_t wanted = kiln_voice_register(voice);
    int64_t divided = 0;

    channel->period = CLAMP(wanted, 0, MAX_PERIOD);

    const int32_t period =
        channel->fixed_period > 0 ? MIN(channel->fixed_period, MAX_PERIOD) : channel->period;

    kiln_device_set(device, KILN_AY_TONE + 2 * voice->index, period);
    kiln_device_set(device, KILN_AY_TONE + 2 * voice->index + 1, period >> 8);
    if (divide_period(channel->period, channel->envelope, &divided))
        state_of(voice)->envelope_period = (uint16_t)(divided / 16);
    if (channel->sampling)
        kiln_stream_set_rate(
            &channel->stream, device,
            16 * device->clock_rate / MAX(wanted, 1) *
                kiln_pitch_sample_ratio(device->score->song, channel->stream.sample));
}

static void tick_channel(KilnVoice *voice)
{
    Channel *channel = channel_of(voice);
    int64_t divided = 0;

    if (voice->events & KILN_LEVEL_STEPPED)
        channel->amplitude = voice->level;
    else if (voice->events & KILN_VOLUME_SET)
        channel->amplitude = voice->volume;
    take_macros(voice);
    if (voice->events & KILN_PITCH_CHANGED)
        put_pitch(voice);
    if (voice->events & KILN_OFFSET_SET && voice->sample_offset_waits && channel->stream.sample)
        kiln_stream_start(&channel->stream, voice->device, channel->stream.number,
                          voice->sample_offset);
    if (voice->events & KILN_KEYED_ON)
        channel->timer.running = channel->timer.wanted;
    if (divide_period(channel->period, channel->timer.ratio, &divided))
        channel->timer.period = (int32_t)CLAMP(divided + channel->timer.offset, 1, 1 << 24);

    if (channel->sampling)
        kiln_device_forget(voice->device, KILN_AY_AMPLITUDE + voice->index);
    if (voice->active) {
        put_amplitude(voice);
    } else if (voice->events & KILN_KEYED_OFF) {
        channel->sampling = channel->timer.running = false;
        kiln_stream_start(&channel->stream, voice->device, -1, 0);
        kiln_device_write(voice->device, KILN_AY_AMPLITUDE + voice->index, 0);
        kiln_device_forget(voice->device, KILN_AY_AMPLITUDE + voice->index);
    }
}

static void tick(KilnDevice *device)
{
    State *state = device->state;
    int32_t enabled = state->output_ports << 6;

    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
        const Channel *channel = &state->channels[i];

        tick_channel(&device->voices[i]);
        if (device->voices[i].active && !channel->sampling)
            enabled |= ((channel->mode & TONE) | (channel->mode & NOISE) << 2) << i;
    }
    kiln_device_set(device, KILN_AY_MIXER, enabled ^ 0x3F);

    state->slide_eighths += state->slide;
    state->envelope_period =
        CLAMP((state->envelope_period & 0xFFFF) + state->slide_eighths / 8, 0, 0xFFFF);
    state->slide_eighths %= 8;
    kiln_device_set(device, KILN_AY_ENVELOPE_LOW, state->envelope_period);
    kiln_device_set(device, KILN_AY_ENVELOPE_HIGH, state->envelope_period >> 8);
    /* Writing the shape restarts the envelope, so only a change does, or a phase reset. */
    kiln_device_set(device, KILN_AY_SHAPE, state->shape);
}

static void set_envelope(KilnVoice *voice, uint8_t value)
{
    Channel *channel = channel_of(voice);

    state_of(voice)->shape = value >> 4;
    channel->mode = value & 15 ? channel->mode | ENVELOPE : channel->mode & ~ENVELOPE;
    channel->amplitude = voice->volume;
    channel->timer.running = channel->timer.wanted && voice->active;
    if (!voice->active)
        put_amplitude(voice);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = state_of(voice);
    Channel *channel = channel_of(voice);

    switch ((KilnAyEffect)code) {
    case KILN_AY_SET_MODE:
        if (!channel->sampling) {
            set_mode(voice, value + 1);
            channel->timer.kind = value >> 4 & 3;
            voice->events &= ~(uint32_t)KILN_VOLUME_SET;
        }
        break;
    case KILN_AY_SET_NOISE:
        kiln_device_set(voice->device, KILN_AY_NOISE, 31 - value);
        break;
    case KILN_AY_SET_ENVELOPE:
        set_envelope(voice, value);
        break;
    case KILN_AY_SET_ENVELOPE_LOW:
        state->envelope_period = (state->envelope_period & 0xFF00) | value;
        break;
    case KILN_AY_SET_ENVELOPE_HIGH:
        state->envelope_period = (state->envelope_period & 0xFF) | value << 8;
        break;
    case KILN_AY_SLIDE_ENVELOPE_UP:
    case KILN_AY_SLIDE_ENVELOPE_DOWN:
        state->slide = code == KILN_AY_SLIDE_ENVELOPE_UP ? -value : value;
        break;
    case KILN_AY_TUNE_ENVELOPE:
        channel->envelope = (Ratio){ value >> 4, value & 15 };
        voice->events |= KILN_PITCH_CHANGED;
        break;
    case KILN_AY_DETUNE_TIMER:
        channel->timer.offset = value < 128 ? value : value - 256;
        break;
    case KILN_AY_WRITE_PORT_A:
    case KILN_AY_WRITE_PORT_B:
        state->output_ports |= code == KILN_AY_WRITE_PORT_A ? 1 : 2;
        kiln_device_write(voice->device,
                          code == KILN_AY_WRITE_PORT_A ? KILN_AY_PORT_A : KILN_AY_PORT_B, value);
        break;
    }
}

/* When a channel's sample or timer next writes, if ever. */
static uint32_t next_feed(const Channel *channel)
{
    const Timer *timer = &channel->timer;

    if (channel->sampling)
        return kiln_stream_next_time(&channel->stream);
    if (!timer->running || (timer->kind != TIMER_CHOPS && timer->kind != TIMER_RESTARTS_ENVELOPE))
        return UINT32_MAX;
    return (uint32_t)MAX(timer->last + timer->period, 0);
}

static void feed_channel(const KilnVoice *voice, uint32_t time)
{
    const State *state = state_of(voice);
    const int32_t quieter = 15 - voice->level;
    Channel *channel = channel_of(voice);
    Timer *timer = &channel->timer;
    int32_t level = 0;

    if (channel->sampling) {
        level = MAX(state->sample_levels[kiln_stream_frame(&channel->stream) + 128] - quieter, 0);
        kiln_stream_advance(&channel->stream, 1);
    } else if (timer->kind == TIMER_CHOPS) {
        timer->last = (int32_t)time;
        timer->high = !timer->high;
        level = amplitude_register(voice,
                                   CLAMP((timer->high ? 15 : timer->low_level) - quieter, 0, 15));
    } else {
        timer->last = (int32_t)time;
        kiln_device_write_at(voice->device, time, KILN_AY_SHAPE, state->shape);
        return;
    }
    kiln_device_write_at(voice->device, time, KILN_AY_AMPLITUDE + voice->index, level);
}

static void feed(KilnDevice *device, uint32_t time)
{
    State *state = device->state;

    for (uint32_t i = 0; device->output.skipping && i < KILN_AY_CHANNELS; i++) {
        kiln_stream_skip(&state->channels[i].stream, time);
        state->channels[i].timer.last = (int32_t)time;
    }
    for (;;) {
        uint32_t first = 0;

        for (uint32_t i = 1; i < KILN_AY_CHANNELS; i++)
            first = next_feed(&state->channels[i]) < next_feed(&state->channels[first]) ? i : first;
        if (next_feed(&state->channels[first]) >= time)
            break;
        feed_channel(&device->voices[first], next_feed(&state->channels[first]));
    }
}

static void update(KilnDevice *device, G_GNUC_UNUSED const KilnScore *before)
{
    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++)
        kiln_stream_update(&channel_of(&device->voices[i])->stream, device);
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    kiln_ay_write(&((State *)device->state)->ay, &device->output, time, address, value);
}

static void end_block(KilnDevice *device, uint32_t clocks)
{
    State *state = device->state;

    kiln_ay_end_block(&state->ay, &device->output, clocks);
    for (Channel *channel = state->channels; channel < state->channels + KILN_AY_CHANNELS;
         channel++) {
        kiln_stream_end_block(&channel->stream, clocks);
        channel->timer.last = next_feed(channel) == UINT32_MAX || channel->sampling
                                  ? 0
                                  : channel->timer.last - (int32_t)clocks;
    }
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
