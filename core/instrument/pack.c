/* Features to and from their stored bytes. */
#include "core/instrument/tables.h"

#include <string.h>

enum {
    FULL_MAP_VERSION = 246,
    SHORT_MAP_NOTES = 120,
    FM_COUNT_MASK = 0x0f,
    /* Before the sustain mode had a field, one bit of the flags stood for mode 1. */
    SNES_SUSTAIN_MODE_VERSION = 131,
    SNES_FLAGS_BYTE = 2,
    SNES_SUSTAIN_BIT = 0x08,
};

static bool is_stored(KilnBits bits, uint16_t version)
{
    return bits.width && version >= bits.since;
}

static size_t end_of(KilnBits bits, uint16_t version)
{
    return is_stored(bits, version) ? bits.byte + (bits.shift + bits.width + 7U) / 8 : 0;
}

static size_t record_size(const KilnPart *part, uint16_t version)
{
    size_t size = 0;

    for (size_t i = 0; i < part->fields.count; i++) {
        size = MAX(size, end_of(part->fields.rows[i].stored, version));
        size = MAX(size, end_of(part->fields.rows[i].stored_high, version));
    }
    return size;
}

static void put_bits(uint8_t *bytes, KilnBits bits, uint32_t value)
{
    for (uint32_t i = 0, at = bits.byte * 8U + bits.shift; i < bits.width; i++, at++)
        bytes[at / 8] |= (uint8_t)((value >> i & 1) << at % 8);
}

static uint32_t get_bits(const uint8_t *bytes, KilnBits bits)
{
    uint32_t value = 0;

    for (uint32_t i = 0, at = bits.byte * 8U + bits.shift; i < bits.width; i++, at++)
        value |= (uint32_t)(bytes[at / 8] >> at % 8 & 1) << i;
    return value;
}

/* The first record that a file holds. A short map also counts its notes from there. */
static uint32_t first_record(const KilnPart *part, uint16_t version)
{
    return part->kind == KILN_PART_NOTES && version < FULL_MAP_VERSION ? KILN_NOTE_C0 : 0;
}

static uint32_t origin_of(KilnFieldRef ref, uint16_t version)
{
    return ref.field->control == KILN_CONTROL_NOTE ? first_record(ref.part, version) : 0;
}

static bool has_count_byte(const KilnPart *part)
{
    return part->kind == KILN_PART_STEPS || part->kind == KILN_PART_FILTERS;
}

static void pack_record(const KilnPart *part, uint32_t record, const KilnInstrument *instrument,
                        uint16_t version, GByteArray *out)
{
    const guint start = out->len;
    const size_t size = record_size(part, version);

    g_byte_array_set_size(out, start + (guint)size);
    memset(out->data + start, 0, size);
    for (size_t i = 0; i < part->fields.count; i++) {
        const KilnField *field = &part->fields.rows[i];
        const KilnFieldRef ref = { part, record, field };
        const uint32_t value =
            (uint32_t)kiln_field_ref_get(ref, instrument) - origin_of(ref, version);

        if (is_stored(field->stored, version))
            put_bits(out->data + start, field->stored, value);
        if (is_stored(field->stored_high, version))
            put_bits(out->data + start, field->stored_high, value >> field->stored.width);
    }
}

void kiln_feature_pack(const KilnFeature *feature, const KilnInstrument *instrument,
                       uint16_t version, bool lone, GByteArray *out)
{
    const guint start = out->len;

    for (size_t i = 0; i < feature->parts.count; i++) {
        const KilnPart *part = &feature->parts.rows[i];
        const uint32_t first = first_record(part, version);
        uint8_t count = first ? SHORT_MAP_NOTES : (uint8_t)kiln_part_count(part, instrument);

        if (version < part->since || !kiln_part_is_on(part, instrument))
            continue;
        if (part->kind == KILN_PART_FM_OPERATORS) {
            count = lone && kiln_fm_operator_count(instrument) == 2 ? 2 : count;
            out->data[start] |= count;
        }
        if (has_count_byte(part))
            g_byte_array_append(out, &count, 1);
        for (uint32_t record = first; record < first + count; record++)
            pack_record(part, record, instrument, version, out);
    }
    if (feature == &kiln_feature_snes && instrument->snes.sustain_mode)
        out->data[start + SNES_FLAGS_BYTE] |= SNES_SUSTAIN_BIT;
}

static void unpack_record(const KilnPart *part, uint32_t record, KilnInstrument *instrument,
                          uint16_t version, const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < part->fields.count; i++) {
        const KilnField *field = &part->fields.rows[i];
        const KilnFieldRef ref = { part, record, field };

        if (!is_stored(field->stored, version) || end_of(field->stored, version) > size)
            continue;

        uint32_t value = get_bits(data, field->stored);

        if (is_stored(field->stored_high, version) && end_of(field->stored_high, version) <= size)
            value |= get_bits(data, field->stored_high) << field->stored.width;
        kiln_field_ref_set(ref, instrument, (int32_t)(value + origin_of(ref, version)));
    }
}

/* Reads from *at on, and moves it; past `size` if the data ends early. */
static void unpack_part(const KilnPart *part, KilnInstrument *instrument, uint16_t version,
                        const uint8_t *data, size_t size, size_t *at)
{
    const uint32_t first = first_record(part, version);
    uint32_t count = first ? SHORT_MAP_NOTES : part->capacity;

    if (part->kind == KILN_PART_FM_OPERATORS)
        count = MIN(count, data[0] & (uint32_t)FM_COUNT_MASK);
    if (has_count_byte(part)) {
        count = *at < size ? MIN(count, data[*at]) : 0;
        ++*at;
    }
    if (part->count_offset) {
        uint8_t *bytes = (uint8_t *)instrument;

        bytes[part->count_offset] = (uint8_t)count;
        memset(bytes + part->offset, 0, (size_t)part->capacity * part->stride);
    }
    for (uint32_t record = first; record < first + count && *at <= size; record++) {
        unpack_record(part, record, instrument, version, data + *at, size - *at);
        *at += record_size(part, version);
    }
}

bool kiln_feature_unpack(const KilnFeature *feature, KilnInstrument *instrument, uint16_t version,
                         const uint8_t *data, size_t size)
{
    size_t at = 0;

    if (size == 0)
        return false;
    for (size_t i = 0; i < feature->parts.count && at <= size; i++) {
        const KilnPart *part = &feature->parts.rows[i];

        if (version >= part->since && kiln_part_is_on(part, instrument))
            unpack_part(part, instrument, version, data, size, &at);
    }
    if (feature == &kiln_feature_snes && version < SNES_SUSTAIN_MODE_VERSION && at <= size)
        instrument->snes.sustain_mode = (data[SNES_FLAGS_BYTE] & SNES_SUSTAIN_BIT) != 0;
    return at <= size;
}
