/* A TX81Z's dumps, as bytes. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* The whole message, from F0 to F7. */
static inline GByteArray *test_tx81z_dump(uint8_t format, const uint8_t *data, guint size)
{
    const uint8_t head[] = { 0xF0, 0x43, 0x02, format, (uint8_t)(size >> 7), size & 0x7F };
    uint8_t tail[] = { 0, 0xF7 };
    GByteArray *dump = g_byte_array_new();

    for (guint i = 0; i < size; i++)
        tail[0] = (tail[0] - data[i]) & 0x7F;
    g_byte_array_append(dump, head, sizeof head);
    g_byte_array_append(dump, data, size);
    return g_byte_array_append(dump, tail, sizeof tail);
}
