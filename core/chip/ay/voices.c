#include "core/chip/ay/voices.h"

#include "core/chip/ay/ay8930.h"
#include "core/dsp/bits.h"

#include <math.h>

/* A channel's mode, as the wave macro gives it. */
enum { TONE = 1, NOISE = 2, ENVELOPE = 4 };
/* The high digit of the effect that tunes the AY8930's noise. */
enum { NOISE_FOLLOWS = 1, NOISE_AND_MASK_FOLLOW };
enum { SQUARE_DUTY = 4, FIRST_NOISE_AND = 2 };

#define QUIRKS                                                                                     \
    (KILN_KEY_UP_ENDS_ARPEGGIO | KILN_LEGATO_KEEPS_NOTE | KILN_ONCE_SKIPPED_SAME_VOLUME |          \
     KILN_ONCE_KEPT_LEVEL | KILN_VOLUME_WRAPS)

static const KilnVoiceTraits traits = { QUIRKS, KILN_VOLUME_LOG, 15, .raw_bits = 12 };
static const KilnVoiceTraits expanded_traits = { QUIRKS | KILN_WIDE_PITCH_MACRO, KILN_VOLUME_LOG,
                                                 31, .raw_bits = 16 };

static bool is_expanded(const KilnAyVoices *ay)
{
    return ay->model == KILN_AY_8930;
}

static uint32_t index_of(const KilnAyVoices *ay, const KilnVoice *voice)
{
    return (uint32_t)(voice - ay->voices);
}

static KilnAyEnvelope *envelope_of(KilnAyVoices *ay, const KilnVoice *voice)
{
    return &ay->envelopes[is_expanded(ay) ? index_of(ay, voice) : 0];
}

/* The AY8930's second bank is reached through the first envelope's shape, which restarts it. */
static void send(KilnAyVoices *ay, uint32_t address, int32_t value)
{
    const uint8_t bank = address & KILN_AY8930_BANK_B;
    const int32_t mode = is_expanded(ay) ? KILN_AY8930_EXPANDED | bank : 0;

    if (bank != ay->bank)
        kiln_device_write(ay->device, KILN_AY_SHAPE, mode | (ay->envelopes[0].shape & 15));
    ay->bank = bank;
    ay->device->registers[address] = (uint8_t)value;
    kiln_device_write(ay->device, address - bank,
                      address == KILN_AY_SHAPE ? mode | (value & 15) : value);
}

static void put(KilnAyVoices *ay, uint32_t address, int32_t value)
{
    if (ay->device->registers[address] != (uint8_t)value)
        send(ay, address, value);
}

void kiln_ay_voices_reset(KilnAyVoices *ay, KilnVoice *first, KilnAyModel model,
                          uint32_t half_clocks)
{
    *ay = (KilnAyVoices){ first->device, first, model, half_clocks };

    const KilnVoiceTraits *own = is_expanded(ay) ? &expanded_traits : &traits;

    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
        kiln_voice_init(&first[i], own, kiln_period_scale(ay->device->clock_rate * half_clocks, 2));
        ay->channels[i] = (KilnAyChannel){
            TONE,
            .timer = { .kind = KILN_AY_TIMER_CHOPS, .offset = 1, .ratio = { 1, 1 }, .period = 1 },
            .duty = SQUARE_DUTY,
        };
    }
    /* Roughly undoes the amplitude's logarithmic steps. */
    for (size_t i = 0; i < G_N_ELEMENTS(ay->sample_levels); i++)
        ay->sample_levels[i] =
            (uint8_t)lround(own->max_volume * pow((double)i / 255, is_expanded(ay) ? 0.29 : 0.36));
    if (is_expanded(ay)) {
        send(ay, KILN_AY_SHAPE, 0);
        send(ay, KILN_AY8930_NOISE_AND, FIRST_NOISE_AND);
        send(ay, KILN_AY8930_NOISE_OR, 0);
    }
}

bool kiln_ay_voices_start(KilnAyVoices *ay, KilnVoice *voice)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    KilnAyChannel *channel = &ay->channels[index_of(ay, voice)];
    int32_t sample = -1;

    channel->sampling =
        (is_expanded(ay) || !kiln_device_compat(ay->device)->disable_sample_macro) &&
        (instrument->type == KILN_TYPE_SAMPLE || instrument->sampling.use_sample);
    voice->transposition = 0;
    if (channel->sampling)
        sample = kiln_voice_choose_sample(voice);
    else
        channel->fixed_period = 0;
    kiln_stream_start(&channel->stream, ay->device, sample, kiln_voice_take_sample_offset(voice));
    channel->amplitude = voice->volume;
    channel->duty_waits |= is_expanded(ay) && voice->instrument_changed;
    voice->events &= ~(uint32_t)KILN_VOLUME_SET;
    return !channel->sampling || sample >= 0;
}

int32_t kiln_ay_voices_amplitude(const KilnAyVoices *ay, uint32_t index, int32_t amplitude)
{
    const int32_t top = ay->voices[index].traits->max_volume;

    if (!(ay->channels[index].mode & ENVELOPE))
        return amplitude & top;
    /* The AY-3-8914 has three sizes of envelope. */
    return ay->model == KILN_AY_8914 ? (amplitude & 12) << 2 : (amplitude & top) | (top + 1);
}

static void put_amplitude(KilnAyVoices *ay, uint32_t index)
{
    if (!ay->channels[index].sampling)
        put(ay, KILN_AY_AMPLITUDE + index,
            kiln_ay_voices_amplitude(ay, index, ay->channels[index].amplitude));
}

static void put_noise(KilnAyVoices *ay, int32_t value)
{
    put(ay, KILN_AY_NOISE, is_expanded(ay) ? (uint8_t)value : 31 - (uint8_t)value);
}

static void tune_envelope(KilnAyEnvelope *envelope, int64_t period)
{
    envelope->period = (uint16_t)period;
    envelope->tuned = true;
}

/* One of a pair of macros leaves the other's part at 1 if the instrument lacks that. */
static void take_ratio(KilnVoice *voice, KilnAyRatio *ratio, uint32_t above, uint32_t below)
{
    if (kiln_voice_take(voice, above, &ratio->numerator) && !voice->macros.runs[below].present)
        ratio->denominator = 1;
    if (kiln_voice_take(voice, below, &ratio->denominator) && !voice->macros.runs[above].present)
        ratio->numerator = 1;
    if (voice->macros.runs[above].stepped || voice->macros.runs[below].stepped)
        voice->events |= KILN_PITCH_CHANGED;
}

static bool divide_period(int32_t period, KilnAyRatio ratio, int64_t *divided)
{
    if (ratio.numerator <= 0 || ratio.denominator <= 0)
        return false;
    *divided = (int64_t)period * ratio.denominator / ratio.numerator;
    return true;
}

static void set_mode(KilnAyChannel *channel, const KilnVoice *voice, int32_t mode)
{
    channel->mode = mode & 7;
    channel->amplitude = voice->level;
    channel->timer.wanted = channel->timer.running;
}

static void take_timer_macros(KilnAyTimer *timer, KilnVoice *voice)
{
    timer->wanted |= kiln_voice_take(voice, KILN_MACRO_EX6, &timer->kind);
    kiln_voice_take(voice, KILN_MACRO_EX7, &timer->offset);
    take_ratio(voice, &timer->ratio, KILN_MACRO_EX8, KILN_MACRO_FMS);
    kiln_voice_take(voice, KILN_MACRO_AMS, &timer->low_level);
}

static void take_expanded_macros(KilnAyVoices *ay, const KilnVoice *voice)
{
    const uint32_t index = index_of(ay, voice);
    KilnAyChannel *channel = &ay->channels[index];
    int32_t value = channel->duty;

    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value) || channel->duty_waits)
        send(ay, KILN_AY8930_DUTY + index, value);
    channel->duty_waits = false;
    if (kiln_voice_take(voice, KILN_MACRO_FEEDBACK, &value))
        send(ay, KILN_AY8930_NOISE_AND, value);
    if (kiln_voice_take(voice, KILN_MACRO_FMS, &value))
        send(ay, KILN_AY8930_NOISE_OR, value);
}

static void take_macros(KilnAyVoices *ay, KilnVoice *voice)
{
    const uint32_t index = index_of(ay, voice);
    KilnAyChannel *channel = &ay->channels[index];
    KilnAyEnvelope *envelope = envelope_of(ay, voice);
    int32_t value = 0;

    if (is_expanded(ay))
        take_expanded_macros(ay, voice);
    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        put_noise(ay, value);
    if (kiln_voice_take(voice, KILN_MACRO_WAVE, &value) && !channel->sampling)
        set_mode(channel, voice, value);
    if (kiln_voice_resets_phase(voice)) {
        channel->timer.high = false;
        channel->timer.last = 0;
        kiln_device_forget(ay->device, KILN_AY_AMPLITUDE + index);
        kiln_device_forget(ay->device, kiln_ay8930_shapes[envelope - ay->envelopes]);
    }
    kiln_voice_take(voice, KILN_MACRO_EX2, &envelope->shape);
    take_ratio(voice, &channel->envelope, KILN_MACRO_EX3, KILN_MACRO_ALGORITHM);
    if (kiln_voice_take(voice, KILN_MACRO_EX4, &channel->fixed_period))
        voice->events |= KILN_PITCH_CHANGED;
    if (kiln_voice_take(voice, KILN_MACRO_EX5, &value))
        tune_envelope(envelope, value);
    if (!is_expanded(ay))
        take_timer_macros(&channel->timer, voice);
}

/* The low digit is an offset, negative from 8. A mask lets the noise follow lower notes. */
static void tune_noise(KilnAyVoices *ay, const KilnAyChannel *channel)
{
    const int32_t mode = channel->noise_tuning >> 4,
                  offset = kiln_sign_extend(channel->noise_tuning, 4);
    const int32_t divisor = mode == NOISE_AND_MASK_FOLLOW ? channel->period / 256 + 1 : 1;

    if (mode == NOISE_AND_MASK_FOLLOW)
        send(ay, KILN_AY8930_NOISE_OR, divisor);
    if (mode == NOISE_FOLLOWS || mode == NOISE_AND_MASK_FOLLOW)
        put_noise(ay, CLAMP(channel->period / divisor + offset, 0, UINT8_MAX));
}

static void put_pitch(KilnAyVoices *ay, const KilnVoice *voice)
{
    const uint32_t index = index_of(ay, voice);
    const int32_t wanted = kiln_voice_register(voice), longest = (1 << voice->traits->raw_bits) - 1;
    KilnAyChannel *channel = &ay->channels[index];
    int64_t divided = 0;

    channel->period = CLAMP(wanted, 0, longest);

    const int32_t period =
        channel->fixed_period > 0 ? MIN(channel->fixed_period, longest) : channel->period;

    tune_noise(ay, channel);
    put(ay, KILN_AY_TONE + 2 * index, period);
    put(ay, KILN_AY_TONE + 2 * index + 1, period >> 8);
    if (divide_period(channel->period, channel->envelope, &divided))
        tune_envelope(envelope_of(ay, voice), divided / 16);
    if (channel->sampling)
        kiln_stream_set_rate(
            &channel->stream, ay->device,
            16 * voice->scale.factor / MAX(wanted, 1) *
                kiln_pitch_sample_ratio(ay->device->score->song, channel->stream.sample));
}

static void tick_channel(KilnAyVoices *ay, uint32_t index)
{
    KilnVoice *voice = &ay->voices[index];
    KilnAyChannel *channel = &ay->channels[index];
    int64_t divided = 0;

    if (voice->events & KILN_LEVEL_STEPPED)
        channel->amplitude = voice->level;
    else if (voice->events & KILN_VOLUME_SET)
        channel->amplitude = voice->volume;
    take_macros(ay, voice);
    if (voice->events & KILN_PITCH_CHANGED)
        put_pitch(ay, voice);
    if (voice->events & KILN_OFFSET_SET && voice->sample_offset_waits && channel->stream.sample)
        kiln_stream_start(&channel->stream, ay->device, channel->stream.number,
                          voice->sample_offset);
    if (voice->events & KILN_KEYED_ON)
        channel->timer.running = channel->timer.wanted;
    if (divide_period(channel->period, channel->timer.ratio, &divided))
        channel->timer.period = (int32_t)CLAMP(divided + channel->timer.offset, 1, 1 << 24);

    if (channel->sampling)
        kiln_device_forget(ay->device, KILN_AY_AMPLITUDE + index);
    if (voice->active) {
        put_amplitude(ay, index);
    } else if (voice->events & KILN_KEYED_OFF) {
        channel->sampling = channel->timer.running = false;
        kiln_stream_start(&channel->stream, ay->device, -1, 0);
        send(ay, KILN_AY_AMPLITUDE + index, 0);
    }
}

static void tick_envelope(KilnAyVoices *ay, uint32_t index)
{
    KilnAyEnvelope *envelope = &ay->envelopes[index];

    envelope->slide_eighths += envelope->slide;
    envelope->period = CLAMP(envelope->period + envelope->slide_eighths / 8, 0, 0xFFFF);
    envelope->slide_eighths %= 8;
    /* Songs rely on the restart that a change of bank brings, even for the same period. */
    (envelope->tuned && is_expanded(ay) ? send : put)(ay, kiln_ay8930_periods[index],
                                                      envelope->period);
    put(ay, kiln_ay8930_periods[index] + 1U, envelope->period >> 8);
    envelope->tuned = false;
    /* Writing the shape restarts the envelope, so only a change does, or a phase reset. */
    put(ay, kiln_ay8930_shapes[index], envelope->shape);
}

void kiln_ay_voices_tick(KilnAyVoices *ay)
{
    int32_t enabled = ay->output_ports << 6;

    for (uint32_t i = 0; i < KILN_AY_CHANNELS; i++) {
        const KilnAyChannel *channel = &ay->channels[i];

        tick_channel(ay, i);
        if (ay->voices[i].active && !channel->sampling)
            enabled |= ((channel->mode & TONE) | (channel->mode & NOISE) << 2) << i;
    }
    for (uint32_t i = is_expanded(ay) ? KILN_AY_CHANNELS : 1; i > 0; i--)
        tick_envelope(ay, i - 1);
    put(ay, KILN_AY_MIXER, enabled ^ 0x3F);
}

static void set_envelope(KilnAyVoices *ay, const KilnVoice *voice, uint8_t value)
{
    KilnAyChannel *channel = &ay->channels[index_of(ay, voice)];

    envelope_of(ay, voice)->shape = value >> 4;
    channel->mode = value & 15 ? channel->mode | ENVELOPE : channel->mode & ~ENVELOPE;
    channel->amplitude = voice->volume;
    channel->timer.running = channel->timer.wanted && voice->active;
    if (!voice->active)
        put_amplitude(ay, index_of(ay, voice));
}

void kiln_ay_voices_effect(KilnAyVoices *ay, KilnVoice *voice, uint8_t code, uint8_t value)
{
    KilnAyChannel *channel = &ay->channels[index_of(ay, voice)];
    KilnAyEnvelope *envelope = envelope_of(ay, voice);

    if (is_expanded(ay) && code == KILN_AY_SET_MODE && value > 15)
        code = KILN_AY_SET_DUTY;
    switch ((KilnAyEffect)code) {
    case KILN_AY_SET_DUTY:
        channel->duty = value & 15;
        channel->duty_waits = true;
        break;
    case KILN_AY_SET_MODE:
        if (!channel->sampling) {
            set_mode(channel, voice, value + 1);
            channel->timer.kind = value >> 4 & 3;
            voice->events &= ~(uint32_t)KILN_VOLUME_SET;
        }
        break;
    case KILN_AY_SET_NOISE:
        put_noise(ay, value);
        break;
    case KILN_AY_SET_ENVELOPE:
        set_envelope(ay, voice, value);
        break;
    case KILN_AY_SET_ENVELOPE_LOW:
        tune_envelope(envelope, (envelope->period & 0xFF00) | value);
        break;
    case KILN_AY_SET_ENVELOPE_HIGH:
        tune_envelope(envelope, (envelope->period & 0xFF) | value << 8);
        break;
    case KILN_AY_SLIDE_ENVELOPE_UP:
    case KILN_AY_SLIDE_ENVELOPE_DOWN:
        envelope->slide = code == KILN_AY_SLIDE_ENVELOPE_UP ? -value : value;
        break;
    case KILN_AY_SET_NOISE_AND:
    case KILN_AY_SET_NOISE_OR:
        send(ay, code == KILN_AY_SET_NOISE_AND ? KILN_AY8930_NOISE_AND : KILN_AY8930_NOISE_OR,
             value);
        break;
    case KILN_AY_TUNE_ENVELOPE:
        channel->envelope = (KilnAyRatio){ value >> 4, value & 15 };
        voice->events |= KILN_PITCH_CHANGED;
        break;
    case KILN_AY_DETUNE_TIMER:
        channel->timer.offset = kiln_sign_extend(value, 8);
        channel->noise_tuning = is_expanded(ay) ? value : 0;
        voice->events |= is_expanded(ay) ? KILN_PITCH_CHANGED : 0;
        break;
    case KILN_AY_WRITE_PORT_A:
    case KILN_AY_WRITE_PORT_B:
        ay->output_ports |= code == KILN_AY_WRITE_PORT_A ? 1 : 2;
        send(ay, code == KILN_AY_WRITE_PORT_A ? KILN_AY_PORT_A : KILN_AY_PORT_B, value);
        break;
    }
}
