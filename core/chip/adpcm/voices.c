#include "core/chip/adpcm/voices.h"

#include "core/chip/voice/stream.h"

enum { SAMPLE_MACRO_TOP = 64, FULL_TOTAL_LEVEL = 63 };

#define QUIRKS                                                                                     \
    (KILN_HAS_RELEASE | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_LEGATO_KEEPS_NOTE |                       \
     KILN_WIDE_PITCH_MACRO | KILN_ONCE_OFF_ENDED_MACROS)

/* The volume macro's range depends on the instrument's type, so it is applied here. */
static const KilnVoiceTraits a_traits = { QUIRKS, KILN_VOLUME_NO_MACRO, 31, .raw_bits = 16 };
static const KilnVoiceTraits b_traits = { QUIRKS, KILN_VOLUME_NO_MACRO, 255, .raw_bits = 16 };

static void reset_channel(KilnAdpcmChannel *channel, KilnVoice *voice,
                          const KilnVoiceTraits *traits)
{
    *channel =
        (KilnAdpcmChannel){ voice, -1, traits->max_volume, traits->max_volume, KILN_BOTH_SIDES };
    kiln_voice_init(voice, traits, (KilnScale){ .kind = KILN_SCALE_FREQUENCY, .factor = 1 });
}

static bool has_type(const KilnVoice *voice, uint16_t type)
{
    const uint16_t own = kiln_voice_instrument(voice)->type;

    return own == type || own == KILN_TYPE_SAMPLE;
}

/* Chooses the sample. A note from the bank starts here, since the voice must not see it. */
static void start_channel(KilnAdpcmChannel *channel, bool instrumental, uint8_t bank, bool moves)
{
    KilnVoice *voice = channel->voice;
    const bool plain = kiln_voice_instrument(voice)->type == KILN_TYPE_SAMPLE;

    channel->banked = !instrumental && kiln_stream_has_banks(voice->device);
    channel->macro_top = plain ? SAMPLE_MACRO_TOP : voice->traits->max_volume;
    channel->level = voice->volume;
    if (channel->banked) {
        channel->sample = kiln_bank_sample(voice, bank);
        kiln_macros_start(&voice->macros, NULL);
        voice->active |= channel->sample >= 0;
        voice->events |= channel->sample >= 0 ? KILN_KEYED_ON : 0;
    } else if (moves) {
        channel->sample = kiln_voice_choose_sample(voice);
    }
}

/* Returns the value of the register with the sides, without its other bits. */
static int32_t tick_channel(KilnAdpcmChannel *channel)
{
    KilnVoice *voice = channel->voice;
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_VOLUME, &value))
        channel->level = voice->volume * CLAMP(value, 0, channel->macro_top) / channel->macro_top;
    else if (voice->events & KILN_VOLUME_SET && !voice->macros.runs[KILN_MACRO_VOLUME].running)
        channel->level = voice->volume;
    if (kiln_voice_resets_phase(voice) && voice->active)
        voice->events |= KILN_KEYED_ON;
    kiln_voice_take_sides(voice, &channel->sides);
    return channel->sides << 6;
}

static void update_channel(const KilnAdpcmChannel *channel, const KilnScore *before,
                           uint32_t memory)
{
    KilnVoice *voice = channel->voice;
    const KilnSamplePlace *place = kiln_device_place(voice->device, memory, channel->sample);

    if (kiln_sample_has_moved(voice->device, before, memory, channel->sample))
        voice->events |=
            voice->active && place && kiln_place_loops(place) ? KILN_KEYED_ON : KILN_KEYED_OFF;
}

/* An address in two registers, `apart` from each other. */
static void put_word(KilnDevice *device, uint32_t address, uint32_t apart, uint32_t word)
{
    kiln_device_set(device, address, word & 255);
    kiln_device_set(device, address + apart, word >> 8 & 255);
}

void kiln_adpcm_b_voice_reset(KilnAdpcmBVoice *part, KilnVoice *voice, KilnAdpcmBWiring wiring)
{
    *part = (KilnAdpcmBVoice){ wiring };
    reset_channel(&part->channel, voice, &b_traits);
}

bool kiln_adpcm_b_voice_start(KilnAdpcmBVoice *part, bool moves)
{
    KilnAdpcmChannel *channel = &part->channel;
    KilnVoice *voice = channel->voice;
    const KilnScore *score = voice->device->score;

    start_channel(channel, has_type(voice, KILN_TYPE_ADPCM_B), part->bank, moves);
    voice->scale = kiln_frequency_scale(
        part->wiring.rate,
        65535 * kiln_pitch_sample_ratio(score->song, kiln_score_sample(score, channel->sample)));
    voice->scale.offset_step = 2;
    return !channel->banked;
}

static void put_rate(const KilnAdpcmBVoice *part)
{
    const KilnVoice *voice = part->channel.voice;
    const KilnSample *sample = kiln_score_sample(voice->device->score, part->channel.sample);
    const double wanted = part->channel.banked && sample
                              ? 65536.0 * sample->legacy_rate / part->wiring.rate
                              : kiln_voice_register(voice);
    const int32_t rate = (int32_t)CLAMP(wanted, 0, UINT16_MAX);

    put_word(voice->device, part->wiring.address + KILN_ADPCM_B_RATE, 1,
             (uint32_t)(part->wiring.adjust_rate ? part->wiring.adjust_rate(rate) : rate));
}

void kiln_adpcm_b_voice_tick(KilnAdpcmBVoice *part)
{
    const KilnAdpcmBWiring *wiring = &part->wiring;
    const KilnVoice *voice = part->channel.voice;
    KilnDevice *device = voice->device;
    const KilnSamplePlace *place = kiln_device_place(device, wiring->memory, part->channel.sample);
    const uint32_t at = wiring->address;
    const uint8_t shift = kiln_adpcm_b_shift(wiring->address_shift, wiring->memory_kind);
    const int32_t sides = tick_channel(&part->channel);

    if (voice->events & (KILN_KEYED_ON | KILN_KEYED_OFF))
        kiln_device_write(device, at + KILN_ADPCM_B_CONTROL, KILN_ADPCM_B_RESET);
    kiln_device_set(device, at + KILN_ADPCM_B_OUTPUT,
                    (wiring->stereo ? sides : 0) | wiring->memory_kind);
    kiln_device_set(device, at + KILN_ADPCM_B_LEVEL, part->channel.level);
    if (voice->events & (KILN_KEYED_ON | KILN_PITCH_CHANGED))
        put_rate(part);
    if (!(voice->events & KILN_KEYED_ON) || !place)
        return;
    put_word(device, at + KILN_ADPCM_B_START, 1, place->start >> shift);
    put_word(device, at + KILN_ADPCM_B_END, 1, (place->start + place->size - 1) >> shift);
    /* A unit with its addresses fixed can only read a ROM, and has no bit to say so. */
    kiln_device_write(device, at + KILN_ADPCM_B_CONTROL,
                      KILN_ADPCM_B_PLAY | (wiring->address_shift ? 0 : KILN_ADPCM_B_FROM_MEMORY) |
                          (kiln_place_loops(place) ? KILN_ADPCM_B_LOOP : 0));
}

void kiln_adpcm_b_voice_update(KilnAdpcmBVoice *part, const KilnScore *before)
{
    update_channel(&part->channel, before, part->wiring.memory);
}

void kiln_adpcm_a_voices_reset(KilnAdpcmAVoices *part, KilnVoice *first, uint16_t address,
                               bool rhythm)
{
    *part = (KilnAdpcmAVoices){ address, rhythm, .total_level = FULL_TOTAL_LEVEL };
    for (uint32_t i = 0; i < KILN_ADPCM_A_CHANNELS; i++)
        reset_channel(&part->channels[i], first + i, &a_traits);
}

bool kiln_adpcm_a_voices_start(KilnAdpcmAVoices *part, const KilnVoice *voice, bool moves)
{
    KilnAdpcmChannel *channel = &part->channels[voice - part->channels[0].voice];
    const bool instrumental =
        has_type(voice, KILN_TYPE_ADPCM_A) &&
        (part->rhythm || !kiln_device_compat(voice->device)->disable_sample_macro);

    start_channel(channel, instrumental, part->bank, moves);
    if (part->rhythm) {
        channel->voice->active = true;
        channel->voice->events |= KILN_KEYED_ON;
    }
    return !channel->banked;
}

void kiln_adpcm_a_voices_tick(KilnAdpcmAVoices *part)
{
    KilnDevice *device = part->channels[0].voice->device;
    int32_t started = 0, stopped = 0;

    for (uint32_t i = 0; i < KILN_ADPCM_A_CHANNELS; i++) {
        KilnAdpcmChannel *channel = &part->channels[i];
        const KilnSamplePlace *place =
            part->rhythm ? NULL : kiln_device_place(device, 0, channel->sample);
        const int32_t sides = tick_channel(channel);
        const uint32_t at = part->address + i, events = channel->voice->events;

        kiln_voice_take(channel->voice, KILN_MACRO_DUTY, &part->total_level);
        kiln_device_set(device, at + KILN_ADPCM_A_LEVEL, sides | (channel->level & 31));
        if (events & KILN_KEYED_ON && place) {
            put_word(device, at + KILN_ADPCM_A_START, KILN_ADPCM_A_HIGH, place->start >> 8);
            put_word(device, at + KILN_ADPCM_A_END, KILN_ADPCM_A_HIGH,
                     (place->start + place->size - 1) >> 8);
        }
        if (events & KILN_KEYED_ON && (place || part->rhythm))
            started |= 1 << i;
        else if (events & (KILN_KEYED_ON | KILN_KEYED_OFF))
            stopped |= 1 << i;
    }
    kiln_device_set(device, part->address + KILN_ADPCM_A_TOTAL_LEVEL,
                    part->total_level & FULL_TOTAL_LEVEL);
    if (stopped)
        kiln_device_write(device, part->address + KILN_ADPCM_A_KEYS, KILN_ADPCM_A_STOP | stopped);
    if (started)
        kiln_device_write(device, part->address + KILN_ADPCM_A_KEYS, started);
}

void kiln_adpcm_a_voices_update(KilnAdpcmAVoices *part, const KilnScore *before)
{
    for (size_t i = 0; i < KILN_ADPCM_A_CHANNELS && !part->rhythm; i++)
        update_channel(&part->channels[i], before, 0);
}
