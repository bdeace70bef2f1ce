#include "core/base/value.h"

#include <stdalign.h>
#include <stdatomic.h>
#include <string.h>

typedef struct {
    alignas(max_align_t) atomic_uint references;
    uint32_t children;
    size_t size;
} Header;

static Header *header_of(const void *value)
{
    return (Header *)value - 1;
}

static const void *const *children_of(const void *value)
{
    return value;
}

void *kiln_value_new(size_t size, size_t children)
{
    /* A value of no bytes must still point into its block, or a leak checker takes it for lost. */
    Header *header = g_malloc0(sizeof *header + MAX(size, 1));

    atomic_init(&header->references, 1);
    header->children = (uint32_t)children;
    header->size = size;
    return header + 1;
}

const void *kiln_value_ref(const void *value)
{
    if (value)
        atomic_fetch_add_explicit(&header_of(value)->references, 1, memory_order_relaxed);
    return value;
}

void kiln_value_unref(const void *value)
{
    if (!value || atomic_fetch_sub(&header_of(value)->references, 1) > 1)
        return;
    for (uint32_t i = 0; i < kiln_count(value); i++)
        kiln_value_unref(children_of(value)[i]);
    g_free(header_of(value));
}

size_t kiln_value_size(const void *value)
{
    return value ? header_of(value)->size : 0;
}

uint32_t kiln_count(const void *list)
{
    return list ? header_of(list)->children : 0;
}

void kiln_value_take(void *slot, const void *value)
{
    const void *old;

    memcpy(&old, slot, sizeof old);
    memcpy(slot, &value, sizeof value);
    kiln_value_unref(old);
}

/* Slots hold pointers of many types, so they are read and written as bytes. */
static const void *value_in(const void *slot)
{
    const void *value;

    memcpy(&value, slot, sizeof value);
    return value;
}

/* A value that has one owner can grow or shrink where it lies, and no count of references moves. */
static void *reshape(void *slot, size_t size, uint32_t children)
{
    const void *old = value_in(slot);
    const size_t old_size = kiln_value_size(old);

    for (uint32_t i = children; i < kiln_count(old); i++)
        kiln_value_unref(children_of(old)[i]);

    Header *header = g_realloc(header_of(old), sizeof *header + MAX(size, 1));
    char *value = (char *)(header + 1);

    if (size > old_size)
        memset(value + old_size, 0, size - old_size);
    header->children = children;
    header->size = size;
    memcpy(slot, &value, sizeof value);
    return value;
}

static void *own_in_shape(void *slot, size_t size, uint32_t children)
{
    const void *old = value_in(slot);

    if (old && atomic_load(&header_of(old)->references) == 1)
        return kiln_value_size(old) == size ? (void *)old : reshape(slot, size, children);

    void *copy = kiln_value_new(size, children);

    if (old)
        memcpy(copy, old, MIN(size, kiln_value_size(old)));
    for (uint32_t i = 0; i < children; i++)
        kiln_value_ref(children_of(copy)[i]);
    kiln_value_take(slot, copy);
    return copy;
}

void *kiln_value_resize(void *slot, size_t size)
{
    return own_in_shape(slot, size, kiln_count(value_in(slot)));
}

void *kiln_value_own(void *slot)
{
    return kiln_value_resize(slot, kiln_value_size(value_in(slot)));
}

bool kiln_bytes_differ(const void *a, const void *b, size_t size)
{
    return memcmp(a, b, size) != 0;
}

bool kiln_value_equal(const void *a, const void *b)
{
    if (a == b)
        return true;
    if (!a || !b || kiln_value_size(a) != kiln_value_size(b))
        return false;

    const size_t plain = kiln_count(a) * sizeof(void *);

    if (memcmp((const char *)a + plain, (const char *)b + plain, kiln_value_size(a) - plain) != 0)
        return false;
    for (uint32_t i = 0; i < kiln_count(a); i++)
        if (!kiln_value_equal(children_of(a)[i], children_of(b)[i]))
            return false;
    return true;
}

static bool has_child(const void *value, const void *child)
{
    for (uint32_t i = 0; i < kiln_count(value); i++)
        if (children_of(value)[i] == child)
            return true;
    return false;
}

size_t kiln_value_unshared_size(const void *value, const void *other)
{
    if (!value || value == other)
        return 0;

    size_t size = sizeof(Header) + kiln_value_size(value);

    for (uint32_t i = 0; i < kiln_count(value); i++) {
        const void *child = children_of(value)[i];
        const void *twin = i < kiln_count(other) ? children_of(other)[i] : NULL;

        /* An item of a list may only have moved. */
        if (child != twin && !has_child(other, child))
            size += kiln_value_unshared_size(child, twin);
    }
    return size;
}

void kiln_list_resize(void *slot, uint32_t count)
{
    if (count == 0)
        kiln_value_take(slot, NULL);
    else
        own_in_shape(slot, count * sizeof(void *), count);
}

void kiln_list_set(void *slot, uint32_t index, const void *item)
{
    kiln_list_resize(slot, MAX(index + 1, kiln_count(value_in(slot))));
    kiln_value_take((const void **)value_in(slot) + index, item);
}

void kiln_list_append(void *slot, const void *item)
{
    kiln_list_set(slot, kiln_count(value_in(slot)), item);
}

void kiln_list_move(void *slot, uint32_t from, uint32_t to)
{
    const void **items = kiln_value_own(slot);
    const void *item = items[from];

    if (from < to)
        memmove(items + from, items + from + 1, (to - from) * sizeof *items);
    else
        memmove(items + to + 1, items + to, (from - to) * sizeof *items);
    items[to] = item;
}

void kiln_list_insert(void *slot, uint32_t index, const void *item)
{
    kiln_list_append(slot, item);
    kiln_list_move(slot, kiln_count(value_in(slot)) - 1, index);
}

void kiln_list_remove(void *slot, uint32_t index)
{
    const uint32_t last = kiln_count(value_in(slot)) - 1;

    kiln_list_move(slot, index, last);
    kiln_list_resize(slot, last);
}

void *kiln_list_own_item(void *slot, uint32_t index)
{
    return kiln_value_own((const void **)kiln_value_own(slot) + index);
}

const uint8_t *kiln_bytes_new(const void *data, size_t size)
{
    return size ? memcpy(kiln_value_new(size, 0), data, size) : NULL;
}

const char *kiln_text_new(const char *text)
{
    return (const char *)kiln_bytes_new(text, strlen(text) + 1);
}

void kiln_text_set(const char **slot, const char *text)
{
    kiln_value_take((void *)slot, kiln_text_new(text));
}

char *kiln_text_to_utf8(const char *text)
{
    if (g_utf8_validate(text, -1, NULL))
        return g_strdup(text);

    char *converted = g_convert(text, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);

    return converted ? converted : g_utf8_make_valid(text, -1);
}

char *kiln_text_to_line(const char *text, char filler)
{
    g_autofree char *valid = kiln_text_to_utf8(text);
    GString *line = g_string_new(NULL);

    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);

        g_string_append_unichar(line, g_unichar_iscntrl(character) ? (gunichar)filler : character);
    }
    return g_string_free(line, FALSE);
}

size_t kiln_text_fit(const char *text, size_t size)
{
    const char *end = text + strnlen(text, size);

    if (g_utf8_validate(text, -1, NULL))
        g_utf8_validate_len(text, (size_t)(end - text), &end);
    return (size_t)(end - text);
}
