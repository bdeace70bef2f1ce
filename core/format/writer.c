#include "core/format/writer.h"

#include "core/base/value.h"

#include <string.h>

void kiln_put_bytes(GByteArray *out, const void *data, size_t size)
{
    g_byte_array_append(out, data, (guint)size);
}

size_t kiln_put_zeros(GByteArray *out, size_t count)
{
    const size_t position = out->len;

    if (count > 0)
        memset(g_byte_array_set_size(out, (guint)(position + count))->data + position, 0, count);
    return position;
}

void kiln_patch_number(GByteArray *out, size_t position, size_t bytes, int64_t value)
{
    for (size_t i = 0; i < bytes; i++)
        out->data[position + i] = (uint8_t)((uint64_t)value >> 8 * i);
}

void kiln_put_number(GByteArray *out, size_t bytes, int64_t value)
{
    const uint32_t word = GUINT32_TO_LE((uint32_t)value);

    kiln_put_bytes(out, &word, bytes);
}

void kiln_put_big_endian(GByteArray *out, size_t bytes, uint32_t value)
{
    while (bytes-- > 0)
        kiln_put_u8(out, value >> 8 * bytes);
}

void kiln_put_float(GByteArray *out, float value)
{
    uint32_t bits;

    memcpy(&bits, &value, sizeof bits);
    kiln_put_u32(out, bits);
}

void kiln_put_text(GByteArray *out, const char *text)
{
    kiln_put_bytes(out, text, strlen(text) + 1);
}

void kiln_put_tag(GByteArray *out, const char *tag)
{
    kiln_put_bytes(out, tag, strlen(tag));
}

void kiln_put_wide_text(GByteArray *out, const char *text)
{
    g_autofree char *valid = kiln_text_to_utf8(text);
    g_autofree gunichar2 *units = g_utf8_to_utf16(valid, -1, NULL, NULL, NULL);

    for (const gunichar2 *unit = units; unit && *unit; unit++)
        kiln_put_u16(out, *unit);
    kiln_put_u16(out, 0);
}

KilnChunk kiln_begin_chunk(GByteArray *out, const char *tag, size_t bytes)
{
    kiln_put_tag(out, tag);
    return (KilnChunk){ kiln_put_zeros(out, bytes), bytes };
}

void kiln_end_chunk(GByteArray *out, KilnChunk chunk)
{
    kiln_patch_number(out, chunk.position, chunk.bytes,
                      (int64_t)(out->len - chunk.position - chunk.bytes));
}
