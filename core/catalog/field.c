#include "core/catalog/field.h"

#include <string.h>

static int32_t get_member(const KilnField *field, const void *record)
{
    const void *at = (const char *)record + field->offset;

    switch (field->type) {
    case KILN_FIELD_BOOL:
        return *(const bool *)at;
    case KILN_FIELD_U8:
        return *(const uint8_t *)at;
    case KILN_FIELD_I8:
        return *(const int8_t *)at;
    case KILN_FIELD_U16:
        return *(const uint16_t *)at;
    case KILN_FIELD_I16:
        return *(const int16_t *)at;
    case KILN_FIELD_I32:
        break;
    }
    return *(const int32_t *)at;
}

static void set_member(const KilnField *field, void *record, int32_t value)
{
    void *at = (char *)record + field->offset;

    switch (field->type) {
    case KILN_FIELD_BOOL:
        *(bool *)at = value != 0;
        break;
    case KILN_FIELD_U8:
    case KILN_FIELD_I8:
        *(uint8_t *)at = (uint8_t)value;
        break;
    case KILN_FIELD_U16:
    case KILN_FIELD_I16:
        *(uint16_t *)at = (uint16_t)value;
        break;
    case KILN_FIELD_I32:
        *(int32_t *)at = value;
        break;
    }
}

static uint32_t slice_mask(const KilnField *field)
{
    return ((1U << field->slice.width) - 1) << field->slice.shift;
}

int32_t kiln_field_get(const KilnField *field, const void *record)
{
    const int32_t member = get_member(field, record);

    if (!field->slice.width)
        return member;
    return (int32_t)(((uint32_t)member & slice_mask(field)) >> field->slice.shift);
}

void kiln_field_set(const KilnField *field, void *record, int32_t value)
{
    if (field->slice.width) {
        const uint32_t mask = slice_mask(field);

        value = (int32_t)(((uint32_t)get_member(field, record) & ~mask) |
                          ((uint32_t)value << field->slice.shift & mask));
    }
    set_member(field, record, value);
}

int32_t kiln_field_clamp(const KilnField *field, int32_t value)
{
    return field->type == KILN_FIELD_BOOL ? value != 0 : CLAMP(value, field->min, field->max);
}

bool kiln_field_applies(const KilnField *field, uint32_t conditions)
{
    return (!field->when || (field->when & conditions)) && !(field->unless & conditions);
}

KilnField kiln_field_resolve(const KilnField *field, uint32_t conditions)
{
    KilnField resolved = *field;
    const KilnVariant *variant = field->variants;

    while (variant && variant->when && !(variant->when & conditions))
        variant++;
    if (variant && variant->label)
        resolved.label = variant->label;
    if (variant && variant->max) {
        resolved.min = variant->min;
        resolved.max = variant->max;
        resolved.bias = variant->bias;
        resolved.choices = variant->choices;
    }
    return resolved;
}

const KilnField *kiln_fields_find(KilnFields fields, const char *key)
{
    for (size_t i = 0; i < fields.count; i++)
        if (strcmp(fields.rows[i].key, key) == 0)
            return &fields.rows[i];
    return NULL;
}

void kiln_fields_reset(KilnFields fields, void *record)
{
    for (size_t i = 0; i < fields.count; i++)
        if (!fields.rows[i].slice.width)
            kiln_field_set(&fields.rows[i], record, fields.rows[i].initial);
}
