#include "core/format/reader.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

/* A packed pattern of a few bytes unpacks to some hundred times as many. */
enum { MAX_GROWTH = 512, BASE_ALLOWANCE = 1 << 24 };

KilnReader kiln_reader_new(const uint8_t *data, size_t size)
{
    KilnReader in = { .data = data, .size = size };

    in.allowance = BASE_ALLOWANCE + MIN(size, KILN_MAX_FILE_SIZE / MAX_GROWTH) * MAX_GROWTH;
    kiln_reader_enter(&in, _("the header"));
    return in;
}

bool kiln_reader_finish(KilnReader *in, GError **error)
{
    if (!in->error)
        return true;
    g_propagate_error(error, g_steal_pointer(&in->error));
    return false;
}

void kiln_reader_enter(KilnReader *in, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_vsnprintf(in->part, sizeof in->part, format, arguments);
    va_end(arguments);
}

void kiln_reader_fail(KilnReader *in, const char *format, ...)
{
    va_list arguments;

    if (in->error)
        return;
    va_start(arguments, format);

    g_autofree char *cause = g_strdup_vprintf(format, arguments);

    va_end(arguments);
    g_set_error(&in->error, KILN_ERROR, KILN_ERROR_DAMAGED, _("Damage in %s, at offset %zu: %s"),
                in->part, in->position, cause);
}

uint32_t kiln_reader_check(KilnReader *in, const char *what, uint32_t value, uint32_t min,
                           uint32_t max)
{
    if (value >= min && value <= max)
        return value;
    kiln_reader_fail(in, _("%s is %u, but must be from %u to %u"), what, value, min, max);
    return min;
}

bool kiln_reader_spend(KilnReader *in, size_t bytes)
{
    if (!in->error && bytes > in->allowance)
        g_set_error(&in->error, KILN_ERROR, KILN_ERROR_LIMIT,
                    _("Reading %s would take more memory than Kiln allows for this file"),
                    in->part);
    if (in->error)
        return false;
    in->allowance -= bytes;
    return true;
}

void kiln_reader_seek(KilnReader *in, size_t position)
{
    if (position <= in->size)
        in->position = position;
    else if (!in->error)
        g_set_error(&in->error, KILN_ERROR, KILN_ERROR_DAMAGED,
                    _("The file ends at offset %zu, but %s should be at offset %zu"), in->size,
                    in->part, position);
}

const uint8_t *kiln_read_bytes(KilnReader *in, size_t count)
{
    if (!in->error && count > kiln_reader_left(in))
        g_set_error(&in->error, KILN_ERROR, KILN_ERROR_DAMAGED,
                    _("The file ends inside %s, at offset %zu"), in->part, in->size);
    if (!kiln_reader_spend(in, count))
        return NULL;
    in->position += count;
    return in->data + in->position - count;
}

uint32_t kiln_read_unsigned(KilnReader *in, size_t bytes)
{
    const uint8_t *data = kiln_read_bytes(in, bytes);
    uint32_t value = 0;

    while (data && bytes-- > 0)
        value = value << 8 | data[bytes];
    return value;
}

int32_t kiln_read_signed(KilnReader *in, size_t bytes)
{
    const uint32_t sign = 1U << (8 * bytes - 1);

    return (int32_t)((kiln_read_unsigned(in, bytes) ^ sign) - sign);
}

float kiln_read_float(KilnReader *in)
{
    const uint32_t bits = kiln_read_u32(in);
    float value;

    memcpy(&value, &bits, sizeof value);
    return value;
}

const char *kiln_read_text(KilnReader *in)
{
    const size_t length = strnlen((const char *)in->data + in->position, kiln_reader_left(in));
    const uint8_t *text = kiln_read_bytes(in, length + 1);

    return text ? (const char *)text : "";
}

bool kiln_bytes_start_with(const uint8_t *data, size_t size, const char *tag)
{
    return size >= strlen(tag) && memcmp(data, tag, strlen(tag)) == 0;
}

bool kiln_read_tag(KilnReader *in, const char *tag)
{
    return kiln_bytes_start_with(in->data + in->position, kiln_reader_left(in), tag) &&
           kiln_read_bytes(in, strlen(tag));
}
