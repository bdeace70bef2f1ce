#include "core/chip/fm/part.h"

#include <math.h>

enum { BEND_LIMIT = 1 << 17, NOTE_LIMIT = 1000 };

void kiln_fm_part_init(KilnFmPart *part, const KilnFmPartClass *kind, KilnVoice *voice)
{
    *part = (KilnFmPart){ kind, voice, voice->device->score->blank->fm, KILN_ALL_OPERATORS,
                          .sides = KILN_BOTH_SIDES };
}

void kiln_fm_part_load(KilnFmPart *part, const KilnFm *fm)
{
    part->fm = *fm;
    part->voice->scale.fixed_block = fm->block;
    part->voice->instrument_changed = false;
    part->changed = part->rewired = part->levels_stale = true;
}

/* A voice with more volumes than the chip has levels follows a curve, as the YMU759's do. */
static int32_t level_of(const KilnFmPart *part)
{
    const KilnVoice *voice = part->voice;
    const KilnMacroRun *macro = &voice->macros.runs[KILN_MACRO_VOLUME];
    const int32_t max = part->kind->max_level, top = voice->traits->max_volume;

    if (top == max)
        return voice->level & max;

    const int32_t level = (int32_t)(sqrt((double)CLAMP(voice->volume, 0, top) / top) * max);

    return macro->running || macro->stepped
               ? kiln_voice_scale_to(voice, level, CLAMP(macro->value, 0, max), max)
               : level;
}

static bool follows_volume(const KilnFmPart *part, uint32_t op)
{
    const uint8_t kvs = part->fm.operators[op].kvs;

    return kvs == 1 || (kvs == 2 && part->kind->is_carrier(part, op));
}

static void set_level(KilnFmPart *part, uint32_t op, bool scaled)
{
    const KilnOperator *settings = &part->fm.operators[op];
    const int32_t max = part->kind->max_level;
    int32_t level =
        scaled ? max - kiln_voice_scale_to(part->voice, max - settings->tl, level_of(part), max)
               : settings->tl;

    if (!settings->enabled && part->kind->silences_disabled)
        level = max;
    part->changed |= level != part->levels[op];
    part->levels[op] = (uint8_t)level;
}

void kiln_fm_part_set_levels(KilnFmPart *part, uint32_t ops)
{
    for (uint32_t op = 0; op < KILN_OPERATORS; op++)
        if ((ops & part->ops) >> op & 1)
            set_level(part, op, follows_volume(part, op));
}

/* Sets the levels of all operators, if a note or a volume has asked for that. */
static void catch_up(KilnFmPart *part)
{
    if (part->levels_stale || part->voice->events & (KILN_VOLUME_SET | KILN_LEVEL_STEPPED))
        kiln_fm_part_set_levels(part, KILN_ALL_OPERATORS);
    part->levels_stale = false;
    part->voice->events &= ~(uint32_t)KILN_VOLUME_SET;
}

KilnFmChange kiln_fm_part_tick(KilnFmPart *part, bool centres_silence)
{
    KilnVoice *voice = part->voice;

    catch_up(part);
    if (kiln_voice_take_sides(voice, &part->sides)) {
        part->rewired = true;
        if (!centres_silence && !voice->macros.runs[KILN_MACRO_PAN_LEFT].stepped &&
            !voice->pan_left && !voice->pan_right)
            part->sides = 0;
    }
    if (kiln_voice_resets_phase(voice) && voice->active)
        voice->events |= KILN_KEYED_ON;

    const KilnFmChange change =
        kiln_fm_take_macros(&part->fm, &part->kind->parameters, voice, part->ops);

    part->changed |= change.ops != 0;
    if (change.levels)
        kiln_fm_part_set_levels(part, change.levels);
    return change;
}

KilnFmChange kiln_fm_part_effect(KilnFmPart *part, uint8_t code, uint8_t value)
{
    catch_up(part);

    const KilnFmChange change =
        kiln_fm_apply_setter(&part->fm, &part->kind->parameters, part->interleaved, code, value);
    /* On the OPM, Furnace asks of operator 2 whether 3 follows the volume, and the reverse. */
    const bool confused = part->kind->silences_disabled;

    part->changed |= (change.ops & part->ops) != 0;
    for (uint32_t op = 0; op < KILN_OPERATORS; op++)
        if ((change.levels & part->ops) >> op & 1)
            set_level(part, op, follows_volume(part, confused ? kiln_operator_swap(op) : op));
    return change;
}

bool kiln_fm_part_take_pitch_macros(KilnFmPart *part, uint32_t op, uint32_t bend_macro)
{
    const KilnMacros *macros = &part->voice->macros;
    const uint32_t slot = KILN_OPERATOR_SLOT(op, bend_macro);
    int32_t value = 0;

    if (!kiln_macros_take(macros, slot, &value))
        return macros->runs[KILN_OPERATOR_SLOT(op, KILN_OP_MACRO_SSG)].stepped;
    value = CLAMP(value, -BEND_LIMIT, BEND_LIMIT);
    value += macros->instrument->macros[slot]->mode ? part->bends[op] : 0;
    part->bends[op] = CLAMP(value, -BEND_LIMIT, BEND_LIMIT);
    return true;
}

KilnPitch kiln_fm_part_operator_pitch(const KilnFmPart *part, uint32_t op, uint32_t bend_macro)
{
    const KilnVoice *voice = part->voice;
    KilnPitch pitch = voice->pitch;
    int32_t step = 0;

    if (kiln_pitch_has_arpeggio_term(voice->device->score->song) &&
        kiln_voice_take(voice, KILN_OPERATOR_SLOT(op, KILN_OP_MACRO_SSG), &step)) {
        pitch.arpeggio = CLAMP(kiln_arpeggio_semitones(step), -NOTE_LIMIT, NOTE_LIMIT);
        pitch.fixed = kiln_arpeggio_is_fixed(step);
    }
    if (voice->macros.runs[KILN_OPERATOR_SLOT(op, bend_macro)].stepped)
        pitch.macro = part->bends[op];
    return pitch;
}

static bool resets_hard(const KilnFmPart *part)
{
    return part->hard_reset && part->voice->events & KILN_KEYED_ON;
}

void kiln_fm_parts_release(KilnFmPart *parts, size_t count)
{
    for (KilnFmPart *part = parts; part < parts + count; part++) {
        if (part->voice->events & (KILN_KEYED_ON | KILN_KEYED_OFF))
            part->kind->write_key(part, false);
        if (resets_hard(part))
            part->kind->write_release(part, true);
    }
}

void kiln_fm_parts_strike(KilnFmPart *parts, size_t count)
{
    bool hard_resets = false;

    for (KilnFmPart *part = parts; part < parts + count; part++) {
        if (part->voice->events & KILN_PITCH_CHANGED)
            part->kind->write_pitch(part);
        if (!resets_hard(part) && (part->voice->events & KILN_KEYED_ON || part->keys_changed))
            part->kind->write_key(part, true);
        part->keys_changed = false;
        hard_resets |= resets_hard(part);
    }
    if (!hard_resets)
        return;
    kiln_device_wait(parts->voice->device, parts->kind->hard_reset_clocks);
    for (KilnFmPart *part = parts; part < parts + count; part++) {
        if (resets_hard(part)) {
            part->kind->write_release(part, false);
            part->kind->write_key(part, true);
        }
    }
}
