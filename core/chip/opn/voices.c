#include "core/chip/opn/voices.h"

enum { EXTENDED = KILN_OPN_EXTENDED_CHANNEL, LFO_ON = 8, ALL_KEYS = 0xF0 };

/* What a frequency is multiplied by, and divided by the sample rate, to give an F-number. */
static const double FNUM_FACTOR = 9440540.0 / 144;

#define OPERATOR_QUIRKS (KILN_OPN_QUIRKS | KILN_LEGATO_KEEPS_NOTE | KILN_ARPEGGIO_BEATS_SLIDES)

static const KilnVoiceTraits operator_traits = { OPERATOR_QUIRKS, KILN_OPN_VOLUME };
static const KilnVoiceTraits old_operator_traits = {
    OPERATOR_QUIRKS | KILN_NO_MACROS | KILN_IGNORES_RELEASE, KILN_OPN_VOLUME
};
static const KilnVoiceTraits timer_traits = {
    KILN_OPN_QUIRKS | KILN_NO_MACROS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_KEY_UP_ENDS_GLIDE,
    KILN_OPN_VOLUME,
    .lowest_slide = 12,
};

KilnScale kiln_opn_scale(const KilnDevice *device)
{
    return (KilnScale){ .kind = KILN_SCALE_BLOCK, .factor = FNUM_FACTOR / device->clock_rate };
}

static void set_extended(KilnOpnVoices *opn, bool extended)
{
    KilnOpnPart *whole = &opn->parts[EXTENDED];

    opn->extended = extended;
    kiln_device_write(opn->device, KILN_OPN_MODE, extended ? KILN_OPN_MODE_EXTENDED : 0);
    for (KilnOpnPart *part = &opn->parts[KILN_OPN_FIRST_OPERATOR];
         part < opn->parts + KILN_OPN_PARTS; part++) {
        opn->device->routes[part->voice->index] = (uint8_t)(extended ? part : whole)->voice->index;
        if (!extended) {
            whole->voice->instrument = MAX(whole->voice->instrument, part->voice->instrument);
            part->voice->instrument_changed = whole->voice->instrument_changed = true;
        }
    }
}

int32_t kiln_opn_find_channel(const KilnDevice *device, KilnChannelKind kind)
{
    for (uint32_t i = 0; i < kiln_chip_info_channel_count(device->info); i++)
        if (kiln_chip_info_group(device->info, i)->kind == kind)
            return (int32_t)i;
    return -1;
}

void kiln_opn_voices_reset(KilnOpnVoices *opn, KilnDevice *device, KilnOpnOptions options,
                           KilnOpnLayout layout)
{
    const int32_t first_operator = kiln_opn_find_channel(device, KILN_CHANNEL_OPERATOR);
    const bool extensible = first_operator >= 0;
    KilnVoice *next = device->voices;
    KilnScale scale = kiln_opn_scale(device);

    scale.offset_step = layout.offset_step;
    *opn = (KilnOpnVoices){ device, options, layout, .lfo = LFO_ON };
    for (uint8_t channel = 0; channel < (uint8_t)KILN_OPN_CHANNELS; channel++) {
        const bool split = extensible && channel == EXTENDED;
        KilnVoice *voice = split ? &device->voices[device->channel_count] : next;

        if (!(layout.channels >> channel & 1))
            continue;
        next += split ? KILN_OPERATORS : 1;
        opn->parts[channel] =
            (KilnOpnPart){ voice, channel, KILN_ALL_OPERATORS, ALL_KEYS, .sides = KILN_BOTH_SIDES };
        opn->patches[channel] = (KilnOpnPatch){ device->score->blank->fm, .sides = KILN_BOTH_SIDES,
                                                .plain = layout.plain };
        kiln_voice_init(voice, layout.traits, scale);
    }
    for (uint32_t number = 0; extensible && number < KILN_OPERATORS; number++) {
        KilnVoice *voice = &device->voices[first_operator] + number;

        opn->parts[KILN_OPN_FIRST_OPERATOR + number] = (KilnOpnPart){
            voice,
            EXTENDED,
            (uint8_t)(1 << kiln_operator_swap(number)),
            (uint8_t)(0x10 << number),
            .sides = KILN_BOTH_SIDES,
        };
        kiln_voice_init(
            voice, options.operators_lack_macros ? &old_operator_traits : &operator_traits, scale);
    }
    if (layout.timer)
        kiln_voice_init(layout.timer, &timer_traits,
                        (KilnScale){ .kind = KILN_SCALE_PERIOD, .factor = device->clock_rate * 2 });
    if (extensible)
        set_extended(opn, true);
}

static KilnOpnPart *part_of(KilnOpnVoices *opn, const KilnVoice *voice)
{
    for (KilnOpnPart *part = opn->parts; part < opn->parts + KILN_OPN_PARTS; part++)
        if (part->voice == voice)
            return part;
    return NULL;
}

static void set_levels(KilnOpnVoices *opn, const KilnOpnPart *part, uint32_t ops)
{
    KilnOpnPatch *patch = &opn->patches[part->channel];
    const bool alone = kiln_opn_part_is_operator(part);

    for (uint32_t op = 0; op < KILN_OPERATORS; op++) {
        if (!(ops >> op & 1))
            continue;
        kiln_opn_patch_set_level(patch, op, part->voice,
                                 alone || kiln_opn_patch_follows_volume(patch, op));
        if (alone && opn->device->muted[part->voice->index]) {
            patch->levels[op] = 127;
            patch->changed = true;
        }
    }
}

/* Brings the levels up to date with the notes and volumes so far. */
static void catch_up_levels(KilnOpnVoices *opn, KilnOpnPart *part)
{
    if (part->levels_stale || part->voice->events & (KILN_VOLUME_SET | KILN_LEVEL_STEPPED))
        set_levels(opn, part, part->ops);
    part->levels_stale = false;
    part->voice->events &= ~(uint32_t)KILN_VOLUME_SET;
}

static bool sets_feedback(const KilnOpnVoices *opn, const KilnOpnPart *part)
{
    return part->ops & 1 || opn->options.any_operator_sets_feedback;
}

static void load(KilnOpnVoices *opn, KilnOpnPart *part)
{
    const KilnFm *fm = &kiln_voice_instrument(part->voice)->fm;
    KilnOpnPatch *patch = &opn->patches[part->channel];

    patch->fm.algorithm = fm->algorithm;
    patch->fm.feedback = sets_feedback(opn, part) ? fm->feedback : patch->fm.feedback;
    patch->fm.fms = fm->fms;
    patch->fm.ams = fm->ams;
    patch->fm.block = part->voice->scale.fixed_block = fm->block;
    part->keys = 0;
    for (uint32_t op = 0; op < KILN_OPERATORS; op++) {
        if (part->ops >> op & 1) {
            patch->fm.operators[op] = fm->operators[op];
            part->keys |= (uint8_t)(fm->operators[op].enabled << (4 + kiln_operator_swap(op)));
        }
    }
    patch->sides = part->sides;
    patch->changed = part->levels_stale = true;
    part->voice->instrument_changed = false;
}

void kiln_opn_voices_legato(KilnOpnVoices *opn, KilnVoice *voice)
{
    KilnOpnPart *part = part_of(opn, voice);

    if (part && !part->lent && voice->instrument_changed)
        load(opn, part);
}

void kiln_opn_voices_start(KilnOpnVoices *opn, KilnVoice *voice)
{
    KilnOpnPart *part = part_of(opn, voice);

    kiln_opn_voices_legato(opn, voice);
    if (part && !voice->active)
        part->levels_stale = true;
}

void kiln_opn_voices_update(KilnOpnVoices *opn, const KilnScore *before)
{
    for (KilnOpnPart *part = opn->parts; part < opn->parts + KILN_OPN_PARTS; part++) {
        if (!kiln_opn_part_plays(opn, part) || part->lent ||
            !kiln_fm_was_edited(part->voice, before))
            continue;
        load(opn, part);
        part->keys_changed = part->voice->active;
        part->voice->events |= KILN_PITCH_CHANGED;
    }
}

uint32_t kiln_opn_voices_mute(KilnOpnVoices *opn)
{
    uint32_t muted = 0, heard = 0;

    for (KilnOpnPart *part = opn->parts; part < opn->parts + KILN_OPN_PARTS; part++) {
        if (!part->voice || part->voice->index >= opn->device->channel_count)
            continue;
        *(opn->device->muted[part->voice->index] ? &muted : &heard) |= 1U << part->channel;
        part->levels_stale |= kiln_opn_part_is_operator(part) && part->voice->active;
    }
    return muted & ~heard;
}

static void take_sides(KilnOpnVoices *opn, KilnOpnPart *part)
{
    KilnOpnPatch *patch = &opn->patches[part->channel];

    if (part->lent || !kiln_voice_take_sides(part->voice, &part->sides))
        return;
    patch->sides = part->sides;
    patch->changed = true;
    if (kiln_opn_part_is_operator(part) && kiln_device_compat(opn->device)->shared_ext_stat)
        for (size_t i = KILN_OPN_FIRST_OPERATOR; i < KILN_OPN_PARTS; i++)
            opn->parts[i].sides = part->sides;
}

static void take_macros(KilnOpnVoices *opn, KilnOpnPart *part)
{
    KilnOpnPatch *patch = &opn->patches[part->channel];
    KilnVoice *voice = part->voice;
    int32_t value = 0;

    if (kiln_voice_resets_phase(voice) && voice->active)
        voice->events |= KILN_KEYED_ON;
    if (kiln_fm_take_byte(voice, KILN_MACRO_ALGORITHM, &patch->fm.algorithm)) {
        patch->changed = true;
        if (!kiln_device_compat(opn->device)->alg_macro_behavior)
            set_levels(opn, part, part->ops);
    }
    patch->changed |= sets_feedback(opn, part) &&
                      kiln_fm_take_byte(voice, KILN_MACRO_FEEDBACK, &patch->fm.feedback);
    patch->changed |= kiln_fm_take_byte(voice, KILN_MACRO_FMS, &patch->fm.fms);
    patch->changed |= kiln_fm_take_byte(voice, KILN_MACRO_AMS, &patch->fm.ams);
    if (kiln_voice_take(voice, KILN_MACRO_EX3, &value))
        opn->lfo = value > 7 ? 0 : LFO_ON | (value & 7);
    if (kiln_voice_take(voice, KILN_MACRO_EX4, &value) && voice->active &&
        !kiln_opn_part_is_operator(part)) {
        part->keys = (uint8_t)((value & 15) << 4);
        part->keys_changed = true;
    }
    set_levels(opn, part, kiln_opn_patch_take_macros(patch, voice, part->ops));
}

void kiln_opn_voices_tick(KilnOpnVoices *opn)
{
    for (KilnOpnPart *part = opn->parts; part < opn->parts + KILN_OPN_PARTS; part++) {
        if (!kiln_opn_part_plays(opn, part) ||
            !(part->voice->events || part->voice->macros.count > 0 || part->levels_stale))
            continue;
        catch_up_levels(opn, part);
        take_sides(opn, part);
        if (part->voice->macros.count > 0 && !part->lent)
            take_macros(opn, part);
    }
    if (!opn->layout.plain)
        kiln_device_set(opn->device, KILN_OPN_LFO, opn->lfo);
    for (uint32_t channel = 0; channel < KILN_OPN_CHANNELS; channel++)
        if (opn->patches[channel].changed)
            kiln_opn_patch_write(&opn->patches[channel], opn->device, channel);
    kiln_opn_voices_play(opn);
}

static void set_parameter(KilnOpnVoices *opn, const KilnOpnPart *part, uint8_t code, uint8_t value)
{
    KilnOpnPatch *patch = &opn->patches[part->channel];
    const uint32_t levelled = kiln_opn_patch_effect(patch, code, value);

    /* Here Furnace asks of operator 2 whether 3 follows the volume, and the other way round. */
    for (uint32_t op = 0; op < KILN_OPERATORS; op++)
        if (levelled >> op & 1 &&
            !(kiln_opn_part_is_operator(part) &&
              opn->device->muted[opn->parts[KILN_OPN_FIRST_OPERATOR + kiln_operator_swap(op)]
                                     .voice->index]))
            kiln_opn_patch_set_level(patch, op, part->voice,
                                     kiln_opn_patch_follows_volume(patch, kiln_operator_swap(op)));
}

void kiln_opn_voices_effect(KilnOpnVoices *opn, KilnVoice *voice, uint8_t code, uint8_t value)
{
    KilnOpnPart *part = part_of(opn, voice);

    if (code == KILN_OPN_SET_EXTENDED && opn->extended != (value != 0))
        set_extended(opn, value);
    if (!part || code == KILN_OPN_SET_EXTENDED)
        return;

    KilnOpnPatch *patch = &opn->patches[part->channel];

    if (code == KILN_FM_SET_HARD_RESET) {
        part->hard_reset = value;
        return;
    }
    catch_up_levels(opn, part);
    patch->changed = true;
    switch (code) {
    case KILN_OPN_SET_LFO:
        opn->lfo = (value >> 1 & LFO_ON) | (value & 7);
        break;
    case KILN_FM_SET_FEEDBACK:
        patch->fm.feedback = value & 7;
        break;
    case KILN_FM_SET_MASK:
        if (kiln_opn_part_is_operator(part))
            break;
        part->keys = (uint8_t)(kiln_fm_mask_keys(part->keys >> 4, value) << 4);
        part->keys_changed = voice->active;
        break;
    case KILN_FM_SET_ALGORITHM:
        patch->fm.algorithm = value & 7;
        set_levels(opn, part, part->ops);
        break;
    case KILN_FM_SET_VIBRATO:
        patch->fm.fms = value & 7;
        break;
    case KILN_FM_SET_TREMOLO:
        patch->fm.ams = value & 3;
        break;
    default:
        set_parameter(opn, part, code, value);
    }
}
