#include "core/catalog/field.h"

#include <string.h>

int32_t kiln_field_get(const KilnField *field, const void *record)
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

void kiln_field_set(const KilnField *field, void *record, int32_t value)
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

int32_t kiln_field_clamp(const KilnField *field, int32_t value)
{
    return field->type == KILN_FIELD_BOOL ? value != 0 : CLAMP(value, field->min, field->max);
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
        kiln_field_set(&fields.rows[i], record, fields.rows[i].initial);
}
