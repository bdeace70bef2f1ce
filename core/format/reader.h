/*
 * A cursor over little-endian bytes that cannot leave them. It remembers its first failure and
 * gives zeros from then on, so a parser asks only where a value would steer it wrong.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* The most that a file may hold, also once it is inflated. */
#define KILN_MAX_FILE_SIZE ((size_t)1 << 30)

typedef struct {
    const uint8_t *data;
    size_t size, position;
    size_t
        allowance; /* bytes left to read or build: blocks that overlap cannot multiply the work */
    char part[96]; /* what is being read, for messages */
    GError *error;
} KilnReader;

KilnReader kiln_reader_new(const uint8_t *data, size_t size);
/* Hands over the failure, if there was one. */
bool kiln_reader_finish(KilnReader *in, GError **error);

/* Names the part of the file that follows, such as "instrument 3". */
void kiln_reader_enter(KilnReader *in, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Fails with the part, the offset and this cause. */
void kiln_reader_fail(KilnReader *in, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Gives `value` if it is in range. Otherwise fails, naming it as `what`, and gives `min`. */
uint32_t kiln_reader_check(KilnReader *in, const char *what, uint32_t value, uint32_t min,
                           uint32_t max);
/* Accounts for memory that is about to be allocated; false if that would be too much. */
bool kiln_reader_spend(KilnReader *in, size_t bytes);
void kiln_reader_seek(KilnReader *in, size_t position);

/* NULL after a failure. */
const uint8_t *kiln_read_bytes(KilnReader *in, size_t count);
/* A number of 1 to 4 bytes. */
uint32_t kiln_read_unsigned(KilnReader *in, size_t bytes);
int32_t kiln_read_signed(KilnReader *in, size_t bytes);
float kiln_read_float(KilnReader *in);
/* A string that ends in a zero byte. It points into the data, and is empty after a failure. */
const char *kiln_read_text(KilnReader *in);
/* Passes over `tag` if that comes next. */
bool kiln_read_tag(KilnReader *in, const char *tag);

static inline uint8_t kiln_read_u8(KilnReader *in)
{
    /* Patterns are read byte by byte, so the usual case takes no call. */
    if (in->error || in->position == in->size || in->allowance == 0)
        return (uint8_t)kiln_read_unsigned(in, 1);
    in->allowance--;
    return in->data[in->position++];
}

static inline uint16_t kiln_read_u16(KilnReader *in)
{
    return (uint16_t)kiln_read_unsigned(in, 2);
}

static inline uint32_t kiln_read_u32(KilnReader *in)
{
    return kiln_read_unsigned(in, 4);
}

static inline size_t kiln_reader_left(const KilnReader *in)
{
    return in->error ? 0 : in->size - in->position;
}

bool kiln_bytes_start_with(const uint8_t *data, size_t size, const char *tag);
