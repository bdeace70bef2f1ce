#include "core/instrument/tables.h"

#include <string.h>

static const KilnFeature *const features[KILN_FEATURES] = {
    [KILN_FEATURE_FM] = &kiln_feature_fm,
    [KILN_FEATURE_C64] = &kiln_feature_c64,
    [KILN_FEATURE_GAME_BOY] = &kiln_feature_game_boy,
    [KILN_FEATURE_SAMPLING] = &kiln_feature_sampling,
    [KILN_FEATURE_DRUMS] = &kiln_feature_drums,
    [KILN_FEATURE_SNES] = &kiln_feature_snes,
    [KILN_FEATURE_N163] = &kiln_feature_n163,
    [KILN_FEATURE_MODULATION] = &kiln_feature_modulation,
    [KILN_FEATURE_WAVE_SYNTH] = &kiln_feature_wave_synth,
    [KILN_FEATURE_MULTIPCM] = &kiln_feature_multipcm,
    [KILN_FEATURE_SOUND_UNIT] = &kiln_feature_sound_unit,
    [KILN_FEATURE_ES5506] = &kiln_feature_es5506,
    [KILN_FEATURE_X1] = &kiln_feature_x1,
    [KILN_FEATURE_DPCM_MAP] = &kiln_feature_dpcm_map,
    [KILN_FEATURE_ESFM] = &kiln_feature_esfm,
    [KILN_FEATURE_POWERNOISE] = &kiln_feature_powernoise,
    [KILN_FEATURE_SID2] = &kiln_feature_sid2,
    [KILN_FEATURE_SID3] = &kiln_feature_sid3,
    [KILN_FEATURE_KLATTSCH] = &kiln_feature_klattsch,
};

const KilnFeature *kiln_feature(KilnFeatureId id)
{
    return features[id];
}

const KilnFeature *kiln_feature_find(const char *code)
{
    for (size_t i = 0; i < KILN_FEATURES; i++)
        if (strncmp(features[i]->code, code, 2) == 0)
            return features[i];
    return NULL;
}

uint32_t kiln_part_count(const KilnPart *part, const KilnInstrument *instrument)
{
    return part->count_offset ? ((const uint8_t *)instrument)[part->count_offset] : part->capacity;
}

bool kiln_part_is_on(const KilnPart *part, const KilnInstrument *instrument)
{
    return !part->switch_offset || ((const uint8_t *)instrument)[part->switch_offset];
}

static bool part_is_default(const KilnPart *part, const KilnInstrument *instrument)
{
    if (part->kind == KILN_PART_STEPS)
        return kiln_part_count(part, instrument) == 0;
    for (uint32_t record = 0; record < part->capacity; record++) {
        for (size_t i = 0; i < part->fields.count; i++) {
            const KilnFieldRef ref = { part, record, &part->fields.rows[i] };

            if (!ref.field->slice.width &&
                kiln_field_ref_get(ref, instrument) != kiln_field_ref_initial(ref))
                return false;
        }
    }
    return true;
}

bool kiln_feature_is_default(const KilnFeature *feature, const KilnInstrument *instrument)
{
    for (size_t i = 0; i < feature->parts.count; i++) {
        const KilnPart *part = &feature->parts.rows[i];

        if (kiln_part_is_on(part, instrument) && !part_is_default(part, instrument))
            return false;
    }
    return true;
}

KilnFieldRef kiln_field_ref_find(const char *code, const char *part, uint32_t record,
                                 const char *key)
{
    const KilnFeature *feature = kiln_feature_find(code);

    for (size_t i = 0; feature && i < feature->parts.count; i++) {
        const KilnPart *row = &feature->parts.rows[i];

        if (strcmp(row->key, part) == 0 && record < row->capacity)
            return (KilnFieldRef){ row, record, kiln_fields_find(row->fields, key) };
    }
    return (KilnFieldRef){ 0 };
}

static size_t record_offset(KilnFieldRef ref)
{
    return ref.part->offset + (size_t)ref.record * ref.part->stride;
}

int32_t kiln_field_ref_get(KilnFieldRef ref, const KilnInstrument *instrument)
{
    return kiln_field_get(ref.field, (const char *)instrument + record_offset(ref));
}

void kiln_field_ref_set(KilnFieldRef ref, KilnInstrument *instrument, int32_t value)
{
    kiln_field_set(ref.field, (char *)instrument + record_offset(ref), value);
}

int32_t kiln_field_ref_initial(KilnFieldRef ref)
{
    if (ref.part->kind == KILN_PART_NOTES && ref.field->control == KILN_CONTROL_NOTE)
        return (int32_t)ref.record;
    return ref.field->initials ? ref.field->initials[ref.record] : ref.field->initial;
}

static uint32_t conditions_of(KilnFieldRef ref, const KilnInstrument *instrument)
{
    return ref.part->conditions ? ref.part->conditions(instrument, ref.record) : 0;
}

bool kiln_field_ref_applies(KilnFieldRef ref, const KilnInstrument *instrument)
{
    if (ref.field->control == KILN_CONTROL_NONE || !kiln_part_is_on(ref.part, instrument) ||
        ref.record >= kiln_part_count(ref.part, instrument))
        return false;

    const uint32_t conditions = conditions_of(ref, instrument);

    return !(conditions & KILN_RECORD_UNUSED) && kiln_field_applies(ref.field, conditions);
}

KilnField kiln_field_ref_resolve(KilnFieldRef ref, const KilnInstrument *instrument)
{
    return kiln_field_resolve(ref.field, conditions_of(ref, instrument));
}
