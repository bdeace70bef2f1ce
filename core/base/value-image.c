#include "core/base/value-image.h"

#include <string.h>
#include <sys/stat.h>

enum { SEAL_SIZE = 32, NO_VALUE = -1 };

typedef struct {
    int64_t children; /* or NO_VALUE */
    uint64_t size;
} Shape;

/* A hash of the content and of which program this is. */
static void seal(const uint8_t *content, size_t size, uint8_t digest[SEAL_SIZE])
{
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    struct stat program = { 0 };
    gsize length = SEAL_SIZE;

    if (stat("/proc/self/exe", &program) != 0)
        program.st_size = g_random_int();

    const int64_t identity[] = { program.st_size, program.st_mtim.tv_sec, program.st_mtim.tv_nsec };

    g_checksum_update(sum, (const guchar *)identity, sizeof identity);
    g_checksum_update(sum, content, (gssize)size);
    g_checksum_get_digest(sum, digest, &length);
}

static void put(GByteArray *out, const void *value)
{
    const Shape shape = { value ? (int64_t)kiln_count(value) : NO_VALUE, kiln_value_size(value) };
    const size_t plain = kiln_count(value) * sizeof(void *);

    g_byte_array_append(out, (const uint8_t *)&shape, sizeof shape);
    if (!value)
        return;
    g_byte_array_append(out, (const uint8_t *)value + plain, (guint)(shape.size - plain));
    for (uint32_t i = 0; i < kiln_count(value); i++)
        put(out, ((const void *const *)value)[i]);
}

GBytes *kiln_value_to_image(const void *value)
{
    if (kiln_value_unshared_size(value, NULL) > INT32_MAX)
        return NULL;

    GByteArray *out = g_byte_array_set_size(g_byte_array_new(), SEAL_SIZE);

    put(out, value);
    seal(out->data + SEAL_SIZE, out->len - SEAL_SIZE, out->data);
    return g_byte_array_free_to_bytes(out);
}

static const void *take(const uint8_t **at)
{
    Shape shape;

    memcpy(&shape, *at, sizeof shape);
    *at += sizeof shape;
    if (shape.children == NO_VALUE)
        return NULL;

    const void **value = kiln_value_new(shape.size, (size_t)shape.children);
    const size_t plain_size = shape.size - (size_t)shape.children * sizeof *value;

    memcpy(value + shape.children, *at, plain_size);
    *at += plain_size;
    for (int64_t i = 0; i < shape.children; i++)
        value[i] = take(at);
    return value;
}

const void *kiln_value_from_image(GBytes *image)
{
    size_t size = 0;
    const uint8_t *data = g_bytes_get_data(image, &size);
    uint8_t digest[SEAL_SIZE];

    if (size < SEAL_SIZE + sizeof(Shape))
        return NULL;

    const uint8_t *content = data + SEAL_SIZE;

    seal(content, size - SEAL_SIZE, digest);
    return memcmp(digest, data, SEAL_SIZE) == 0 ? take(&content) : NULL;
}
