#include "core/chip/sample/channel.h"

#include "core/chip/voice/stream.h"

enum { PLAIN_ENVELOPE = 64, PLAIN_PAN = 127 };

static int32_t own_envelope(const KilnSampleTraits *traits)
{
    return traits->max_envelope ? traits->max_envelope : traits->voice.max_volume;
}

static int32_t middle(const KilnSampleTraits *traits)
{
    return (traits->max_pan + 1) / 2;
}

static KilnScale scale_of(KilnScaleKind kind, double clock, double constant)
{
    if (kind == KILN_SCALE_UNITS)
        return (KilnScale){ kind, constant };
    return (kind == KILN_SCALE_PERIOD ? kiln_period_scale : kiln_frequency_scale)(clock, constant);
}

void kiln_sample_channel_init(KilnSampleChannel *channel, KilnVoice *voice,
                              const KilnSampleTraits *traits)
{
    kiln_voice_init(voice, &traits->voice,
                    scale_of(traits->scale, voice->device->clock, traits->constant));
    *channel = (KilnSampleChannel){
        .sample = -1,
        .ratio = 1,
        .level = voice->volume,
        .sides = { traits->max_pan, traits->max_pan },
        .position = middle(traits),
        .volume = voice->volume,
        .envelope = own_envelope(traits),
        .max_envelope = own_envelope(traits),
    };
}

bool kiln_sample_channel_start(KilnSampleChannel *channel, KilnVoice *voice,
                               const KilnSampleTraits *traits, bool moves, uint8_t bank)
{
    const KilnScore *score = voice->device->score;
    const uint16_t type = kiln_voice_instrument(voice)->type;

    channel->plain = type == KILN_TYPE_SAMPLE;
    channel->legacy = traits->quirks & KILN_HAS_BANKS && !channel->plain && type != traits->type &&
                      kiln_stream_has_banks(voice->device);
    if (channel->legacy) {
        channel->sample = kiln_bank_sample(voice, bank);
        channel->triggered = voice->active = true;
        kiln_macros_start(&voice->macros, NULL);
    } else if (channel->plays_wave) {
        channel->sample = -1;
        voice->transposition = 0;
    } else if (moves) {
        channel->sample = kiln_voice_choose_sample(voice);
    }
    channel->ratio =
        kiln_pitch_sample_ratio(score->song, kiln_score_sample(score, channel->sample));
    return !channel->legacy;
}

bool kiln_sample_channel_update(KilnSampleChannel *channel, const KilnDevice *device,
                                const KilnScore *before)
{
    const KilnSamplePlace *place = kiln_device_place(device, 0, channel->sample);

    if (!kiln_sample_has_moved(device, before, 0, channel->sample))
        return false;
    channel->triggered |= place && kiln_place_loops(place);
    return true;
}

void kiln_sample_channel_rescale(KilnSampleChannel *channel, KilnVoice *voice, double constant)
{
    voice->scale.factor =
        scale_of(voice->scale.kind, voice->device->clock, constant * channel->ratio).factor;
    channel->ratio = 1;
}

static void take_keys(KilnSampleChannel *channel, KilnVoice *voice, const KilnSampleTraits *traits)
{
    const bool keyed = voice->events & KILN_KEYED_ON || channel->triggered;
    const bool moved = voice->events & KILN_OFFSET_SET && !channel->plays_wave &&
                       !(traits->quirks & KILN_NO_OFFSET);

    channel->stops = voice->events & KILN_KEYED_OFF && !voice->active;
    channel->starts = voice->active && (keyed || moved || kiln_voice_resets_phase(voice));
    if (channel->starts)
        channel->offset = voice->sample_offset_waits ? voice->sample_offset : 0;
    if (channel->starts ? keyed || !(traits->quirks & KILN_OFFSET_STAYS)
                        : !(traits->quirks & KILN_OFFSET_WAITS))
        voice->sample_offset_waits = false;
    if (channel->stops && !kiln_voice_is(voice, KILN_HAS_RELEASE))
        channel->sample = -1;
    if (channel->stops && !channel->sustains && !voice->macros.released)
        kiln_macros_start(&voice->macros, NULL);
}

static bool take_level(KilnSampleChannel *channel, KilnVoice *voice, const KilnSampleTraits *traits)
{
    const int32_t max = traits->voice.max_volume, before = channel->level;
    const bool kept = kiln_voice_is(voice, KILN_ONCE_KEPT_LEVEL) &&
                      kiln_device_compat(voice->device)->broken_out_vol;
    const bool set =
        voice->events & KILN_VOLUME_SET && !voice->macros.runs[KILN_MACRO_VOLUME].running;
    int32_t value = INT32_MAX;

    if (traits->voice.law != KILN_VOLUME_NO_MACRO) {
        channel->level = voice->level > max ? 0 : voice->level;
        return channel->level != before || voice->events & KILN_LEVEL_STEPPED;
    }
    if (!kiln_voice_take(voice, KILN_MACRO_VOLUME, &value) && !set &&
        (!(voice->events & KILN_KEYED_ON) || kept)) {
        voice->level = channel->level;
        return false;
    }
    channel->max_envelope = channel->plain ? PLAIN_ENVELOPE : own_envelope(traits);
    channel->envelope = CLAMP(value, 0, channel->max_envelope);
    channel->volume = voice->volume > max ? 0 : voice->volume;
    voice->level = channel->level =
        traits->quirks & KILN_LOG_LEVEL
            ? MAX(channel->volume - max + max * channel->envelope / channel->max_envelope, 0)
            : channel->volume * channel->envelope / channel->max_envelope;
    return true;
}

static void set_pan(KilnSampleChannel *channel, const KilnVoice *voice,
                    const KilnSampleTraits *traits)
{
    const int32_t left = voice->pan_left, right = voice->pan_right, max = traits->max_pan;
    const int32_t louder = MAX(MAX(left, right), 1);
    const int32_t position = (louder + right - left) * max / (2 * louder);
    const bool switches = traits->pan == KILN_PAN_SWITCHES;

    channel->sides[0] = switches ? left > 0 || right == 0 : left * (max + 1) / 256;
    channel->sides[1] = switches ? right > 0 || left == 0 : right * (max + 1) / 256;
    channel->position = MIN(position + (traits->quirks & KILN_PAN_FROM_ONE ? 1 : 0), max);
}

static void step_pan(KilnSampleChannel *channel, const KilnSampleTraits *traits, size_t side,
                     int32_t value)
{
    const int32_t max = traits->max_pan;

    if (traits->pan == KILN_PAN_POSITION && side == 0) {
        channel->position = middle(traits) + CLAMP(value, -middle(traits), max - middle(traits));
    } else if (traits->pan == KILN_PAN_SIDES) {
        channel->sides[side] = channel->plain && max > PLAIN_PAN
                                   ? CLAMP(value, 0, PLAIN_PAN) * max / PLAIN_PAN
                                   : value & max;
    } else if (channel->plain) {
        channel->sides[side] = value > 0;
    } else if (side == 0) {
        channel->sides[0] = (value & KILN_SIDE_LEFT) != 0;
        channel->sides[1] = (value & KILN_SIDE_RIGHT) != 0;
    }
}

static bool take_pan(KilnSampleChannel *channel, const KilnVoice *voice,
                     const KilnSampleTraits *traits)
{
    bool changed = voice->events & KILN_PAN_SET;
    int32_t value = 0;

    if (changed)
        set_pan(channel, voice, traits);
    for (uint32_t side = 0; side < 2; side++) {
        if (kiln_voice_take(voice, KILN_MACRO_PAN_LEFT + side, &value)) {
            step_pan(channel, traits, side, value);
            changed = true;
        }
    }
    return changed;
}

void kiln_sample_channel_tick(KilnSampleChannel *channel, KilnVoice *voice,
                              const KilnSampleTraits *traits)
{
    if (!voice->events && voice->macros.count == 0 && !channel->triggered) {
        channel->starts = channel->stops = channel->retuned = channel->remixed = false;
        return;
    }
    channel->remixed = take_level(channel, voice, traits);
    channel->remixed |= take_pan(channel, voice, traits);
    take_keys(channel, voice, traits);
    channel->triggered = false;
    channel->retuned = channel->starts || voice->events & KILN_PITCH_CHANGED;
    if (!channel->retuned)
        return;

    const double ratio = voice->pitch.raw ? 1 : channel->ratio, value = kiln_voice_register(voice);
    const double pitch = voice->scale.kind == KILN_SCALE_PERIOD ? value / ratio : value * ratio;

    channel->pitch = (int32_t)CLAMP(pitch, traits->min_pitch, traits->max_pitch);
}
