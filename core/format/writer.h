/* Appending little-endian values to a byte array. A number keeps the low bits that fit. */
#pragma once

#include <glib.h>
#include <stdint.h>

void kiln_put_bytes(GByteArray *out, const void *data, size_t size);
/* Returns where they begin, for patching. */
size_t kiln_put_zeros(GByteArray *out, size_t count);
/* A number of 1 to 4 bytes. */
void kiln_put_number(GByteArray *out, size_t bytes, int64_t value);
/* The same with its high byte first. */
void kiln_put_big_endian(GByteArray *out, size_t bytes, uint32_t value);
void kiln_patch_number(GByteArray *out, size_t position, size_t bytes, int64_t value);
void kiln_put_float(GByteArray *out, float value);
/* With its zero byte. */
void kiln_put_text(GByteArray *out, const char *text);
/* Without it. */
void kiln_put_tag(GByteArray *out, const char *tag);
/* As UTF-16, with its zero unit. */
void kiln_put_wide_text(GByteArray *out, const char *text);

/* A tag and a size of `bytes` bytes, which kiln_end_chunk() sets to the size of what follows. */
typedef struct {
    size_t position, bytes;
} KilnChunk;

KilnChunk kiln_begin_chunk(GByteArray *out, const char *tag, size_t bytes);
void kiln_end_chunk(GByteArray *out, KilnChunk chunk);

static inline void kiln_put_u8(GByteArray *out, int64_t value)
{
    kiln_put_number(out, 1, value);
}

static inline void kiln_put_u16(GByteArray *out, int64_t value)
{
    kiln_put_number(out, 2, value);
}

static inline void kiln_put_u32(GByteArray *out, int64_t value)
{
    kiln_put_number(out, 4, value);
}
