#include "core/chip/opl/voices.h"

#include "core/chip/fm/effects.h"
#include "core/chip/fm/fallback.h"
#include "core/chip/opl/channel.h"

enum { DRUMS_PRESET = 16 };

/* Gives a part as many operators as its place and its instrument allow. */
static void fit(KilnOplVoices *opl, KilnFmPart *part)
{
    const uint32_t index = part->voice->index;

    part->interleaved = opl->chip.generation == 3 && index < PAIRED_VOICES && index % 2 == 0 &&
                        part->fm.four_operators;
    part->ops = part->interleaved ? KILN_ALL_OPERATORS : is_single(opl, index) ? 1 : 3;
    if (is_single(opl, index))
        part->fm.operators[0].kvs = 1;
}

void kiln_opl_voices_reset(KilnDevice *device, uint32_t generation, bool centres_silence)
{
#define TRAITS(volume, lowest)                                                                     \
    {                                                                                              \
        KILN_OPL_QUIRKS, KILN_VOLUME_LOG_ONCE_LINEAR, volume, .raw_bits = 13,                      \
                                                              .lowest_slide = (lowest)             \
    }
    static const KilnVoiceTraits traits[2][2] = { { TRAITS(63, 0), TRAITS(63, 12) },
                                                  { TRAITS(127, 0), TRAITS(127, 12) } };
    const KilnScale scale = { KILN_SCALE_FREQUENCY, 32768 * device->setup.divider / device->clock,
                              .fnum_limit = 686, .pauses_between_blocks = true };
    KilnOplVoices *opl = device->state;

    kiln_opl_reset(&opl->chip, generation);
    opl->centres_silence = centres_silence;
    for (uint32_t i = 0; i < device->channel_count; i++) {
        const KilnChannelGroup *group = kiln_chip_info_group(device->info, i);

        if (group->kind == KILN_CHANNEL_SAMPLE)
            break;
        kiln_voice_init(&device->voices[i], &traits[group->max_volume > 63][i > 5], scale);
        kiln_fm_part_init(&opl->parts[opl->count++], &kiln_opl_part, &device->voices[i]);
        opl->rhythm = group->kind == KILN_CHANNEL_NOISE ? KILN_OPL_RHYTHM_ON : 0;
    }
    for (uint32_t i = 0; i < opl->count; i++) {
        opl->parts[i].fm.four_operators = false;
        fit(opl, &opl->parts[i]);
    }
    if (generation == 2)
        kiln_device_write(device, KILN_OPL_TEST, KILN_OPL_WAVES_ON);
    if (generation == 3)
        kiln_device_set(device, KILN_OPL_NEW, 1);
    kiln_device_write(device, KILN_OPL_RHYTHM, opl->rhythm);
    opl->pairs_touched = true;
}

static const KilnInstrument *instrument_of(const KilnVoice *voice)
{
    return kiln_fm_instrument(
        voice, is_single(voice->device->state, voice->index) ? KILN_TYPE_OPL_DRUMS : KILN_TYPE_OPL);
}

static void load_part(KilnOplVoices *opl, KilnFmPart *part, const KilnFm *fm, uint32_t first)
{
    const uint32_t at = kiln_opl_channel_offset(channel_of(opl, part->voice->index));

    kiln_fm_part_load(part, fm);
    part->fm.operators[0] = fm->operators[first];
    fit(opl, part);
    for (uint32_t half = 0; half <= part->interleaved; half++)
        kiln_device_forget(part->voice->device, KILN_OPL_WIRING + at + 3 * half);
}

/* A drum kit has an operator for each drum but the kick. */
static bool plays_kit(const KilnOplVoices *opl, const KilnVoice *voice)
{
    return is_single(opl, voice->index) && instrument_of(voice)->type == KILN_TYPE_OPL_DRUMS;
}

void kiln_opl_voices_legato(KilnVoice *voice)
{
    const KilnFm *fm = &instrument_of(voice)->fm;
    KilnOplVoices *opl = voice->device->state;

    if (!voice->instrument_changed || is_lent(opl, voice->index))
        return;

    KilnFmPart *part = &opl->parts[voice->index];

    if (plays_kit(opl, voice)) {
        for (uint32_t op = 0; op < KILN_OPERATORS; op++) {
            KilnFmPart *drum = &opl->parts[melodic_count(opl) + 1 + op];
            const bool waits = drum != part && drum->voice->instrument_changed;

            load_part(opl, drum, fm, op);
            drum->voice->instrument_changed = waits;
        }
        return;
    }
    load_part(opl, part, fm, 0);
    opl->pairs_touched = true;
    if (voice->index % 2 == 0 && voice->index < PAIRED_VOICES)
        opl->pairs = (uint8_t)((opl->pairs & ~(1 << voice->index / 2)) | part->interleaved
                                                                             << voice->index / 2);
    if (part->interleaved) {
        voice[1].instrument_changed = true;
        kiln_macros_start(&voice[1].macros, NULL);
    }
}

bool kiln_opl_voices_start(KilnVoice *voice, bool moves)
{
    const KilnInstrument *instrument = instrument_of(voice);
    KilnOplVoices *opl = voice->device->state;
    const uint32_t drum = drum_of(opl, voice->index), first = melodic_count(opl);
    const bool fixed =
        drum < NO_DRUM && instrument->drums.fixed &&
        (instrument->fm.opll_preset == DRUMS_PRESET || instrument->type == KILN_TYPE_OPL_DRUMS);

    if (is_lent(opl, voice->index))
        return false;
    kiln_opl_voices_legato(voice);
    if (!moves)
        return true;
    opl->fixed[voice->index] = fixed ? kiln_opl_drum_pitch(&instrument->drums, drum, FNUM_BITS) : 0;
    for (uint32_t other = 1; fixed && plays_kit(opl, voice) && other < KILN_OPL_DRUMS; other++) {
        opl->fixed[first + other] = kiln_opl_drum_pitch(&instrument->drums, other, FNUM_BITS);
        opl->parts[first + other].voice->events |= KILN_PITCH_CHANGED;
    }
    return true;
}

void kiln_opl_voices_update(KilnDevice *device, const KilnScore *before)
{
    const KilnOplVoices *opl = device->state;

    for (KilnVoice *voice = device->voices; voice < device->voices + opl->count; voice++)
        if (kiln_fm_was_edited(voice, before))
            kiln_opl_voices_legato(voice);
}

static void write_rhythm(KilnDevice *device, uint32_t bits, bool on)
{
    KilnOplVoices *opl = device->state;

    opl->rhythm = (uint8_t)(on ? opl->rhythm | bits : opl->rhythm & ~bits);
    kiln_device_write(device, KILN_OPL_RHYTHM, opl->rhythm);
}

static void switch_drum_keys(KilnDevice *device, uint32_t events, bool on)
{
    const KilnOplVoices *opl = device->state;
    uint32_t keys = 0;

    for (uint32_t i = melodic_count(opl); i < playing_count(opl); i++)
        keys |=
            device->voices[i].events & events ? (uint32_t)KILN_OPL_KICK_KEY >> drum_of(opl, i) : 0U;
    if (keys)
        write_rhythm(device, keys, on);
}

static void take_macros(KilnOplVoices *opl, KilnFmPart *part)
{
    if (is_lent(opl, part->voice->index)) {
        part->voice->events = 0;
        part->changed = part->rewired = false;
        return;
    }
    kiln_fm_part_tick(part, opl->centres_silence);
    if (opl->chip.generation < 3)
        part->sides = KILN_BOTH_SIDES;
    part->rewired |= kiln_fm_take_byte(part->voice, KILN_MACRO_ALGORITHM, &part->fm.algorithm);
    part->rewired |= kiln_fm_take_byte(part->voice, KILN_MACRO_FEEDBACK, &part->fm.feedback);
}

void kiln_opl_voices_tick(KilnDevice *device)
{
    KilnOplVoices *opl = device->state;
    const uint32_t melodic = melodic_count(opl), playing = playing_count(opl);
    const bool pairing = opl->pairs_touched && opl->chip.generation == 3;

    for (uint32_t i = 0; i < playing; i++)
        take_macros(opl, &opl->parts[i]);
    /* Keys go off while their channels are paired, so that they reach all four operators. */
    if (pairing)
        kiln_device_write(device, KILN_OPL_PAIRS, opl->pairs | opl->written_pairs);
    kiln_fm_parts_release(opl->parts, melodic);
    if (pairing)
        kiln_device_write(device, KILN_OPL_PAIRS, opl->pairs);
    opl->written_pairs = opl->pairs;
    opl->pairs_touched = false;
    switch_drum_keys(device, KILN_KEYED_ON | KILN_KEYED_OFF, false);
    for (uint32_t i = 0; i < playing; i++)
        kiln_opl_part_write(&opl->parts[i]);
    kiln_fm_parts_strike(opl->parts, melodic);
    for (KilnFmPart *part = opl->parts + melodic; part < opl->parts + playing; part++) {
        if (part->voice->events & KILN_PITCH_CHANGED)
            part->kind->write_pitch(part);
        if (part->voice->events & KILN_KEYED_ON)
            part->kind->write_key(part, false);
    }
    switch_drum_keys(device, KILN_KEYED_ON, true);
}

static void switch_drums(KilnDevice *device, bool on)
{
    KilnOplVoices *opl = device->state;

    write_rhythm(device, KILN_OPL_RHYTHM_ON, on);
    for (uint32_t i = opl->count - KILN_OPL_DRUMS; i < opl->count; i++)
        fit(opl, &opl->parts[i]);
    device->driver->mute(device);
}

void kiln_opl_voices_effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    KilnDevice *device = voice->device;
    KilnOplVoices *opl = device->state;

    if (code == KILN_OPL_SET_DRUMS)
        switch_drums(device, value);
    if (code == KILN_OPL_SET_DRUMS || is_lent(opl, voice->index))
        return;

    KilnFmPart *part = &opl->parts[voice->index];

    if (code == KILN_OPL_SET_TREMOLO_DEPTH || code == KILN_OPL_SET_VIBRATO_DEPTH) {
        write_rhythm(device, code == KILN_OPL_SET_TREMOLO_DEPTH ? 0x80 : 0x40, value & 1);
    } else if (code == KILN_FM_SET_HARD_RESET) {
        part->hard_reset = value;
    } else if (code == KILN_FM_SET_FEEDBACK) {
        part->fm.feedback = value & 7;
        part->rewired = true;
    } else {
        kiln_fm_part_effect(part, code, value);
    }
}

uint32_t kiln_opl_voices_mute(const KilnDevice *device)
{
    const KilnOplVoices *opl = device->state;
    uint32_t muted = 0;

    for (uint32_t i = 0; i < playing_count(opl); i++)
        muted |= (uint32_t)device->muted[i]
                 << (drum_of(opl, i) < NO_DRUM ? kiln_opl_drum_mute(drum_of(opl, i))
                                               : channel_of(opl, i));
    return muted;
}
