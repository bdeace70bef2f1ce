#include "core/format/compress.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#define ZLIB_CONST
#include <zlib.h>

/* Inflates until `room` is full or the stream stops. `*length` grows by what was produced. */
static int inflate_into(z_stream *stream, uint8_t *buffer, size_t room, size_t *length)
{
    stream->next_out = buffer;
    stream->avail_out = (uInt)room;

    const int status = inflate(stream, Z_NO_FLUSH);

    *length += room - stream->avail_out;
    return status;
}

size_t kiln_inflate_start(const uint8_t *data, size_t size, uint8_t *start, size_t room)
{
    z_stream stream = { .next_in = data, .avail_in = (uInt)size };
    size_t length = 0;

    if (inflateInit(&stream) == Z_OK)
        inflate_into(&stream, start, room, &length);
    inflateEnd(&stream);
    return length;
}

static void explain(const z_stream *stream, int status, size_t limit, GError **error)
{
    g_autofree char *most = g_format_size_full(limit, G_FORMAT_SIZE_IEC_UNITS);

    if (stream->total_out > limit)
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("The file inflates to more than %s"),
                    most);
    else if (status == Z_MEM_ERROR)
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT,
                    _("There is not enough memory to inflate the file"));
    else if (status == Z_BUF_ERROR)
        g_set_error(error, KILN_ERROR, KILN_ERROR_DAMAGED,
                    _("The file ends inside its compressed data, at offset %lu"), stream->total_in);
    else
        g_set_error(error, KILN_ERROR, KILN_ERROR_DAMAGED,
                    _("The compressed data is damaged before offset %lu (%s)"), stream->total_in,
                    stream->msg ? stream->msg : zError(status));
}

GBytes *kiln_inflate(const uint8_t *data, size_t size, size_t limit, GError **error)
{
    z_stream stream = { .next_in = data, .avail_in = (uInt)size };
    g_autofree uint8_t *buffer = NULL;
    size_t length = 0;
    int status = inflateInit(&stream);

    while (status == Z_OK && length <= limit) {
        const size_t capacity = MIN(2 * MAX(length, size), limit) + 1;
        uint8_t *larger = g_try_realloc(buffer, capacity);

        if (larger)
            buffer = larger;
        status = larger ? inflate_into(&stream, buffer + length, capacity - length, &length)
                        : Z_MEM_ERROR;
    }

    const gboolean whole = status == Z_STREAM_END && length <= limit;

    if (!whole)
        explain(&stream, status, limit, error);
    inflateEnd(&stream);
    return whole ? g_bytes_new_take(g_steal_pointer(&buffer), length) : NULL;
}

GBytes *kiln_deflate(const uint8_t *data, size_t size)
{
    /* A file this large is mostly samples, on which trying harder takes long and gains little. */
    enum { LARGE = 8 << 20 };
    const int level = size > LARGE ? Z_BEST_SPEED : Z_DEFAULT_COMPRESSION;
    uLongf length = compressBound(size);
    uint8_t *buffer = g_malloc(length);

    /* With room for the worst case, only a lack of memory can stop it, as it would g_malloc(). */
    if (compress2(buffer, &length, data, size, level) != Z_OK)
        g_error("Out of memory while compressing");
    return g_bytes_new_take(g_realloc(buffer, length), length);
}
