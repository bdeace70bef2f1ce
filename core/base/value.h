/*
 * Immutable, reference-counted values: the stuff that songs are made of.
 *
 * A value is a block of memory that begins with pointers to other values (its children, any of
 * which may be NULL) and goes on with plain data. That is all the mechanism needs to know, so
 * sharing, copying, comparing and measuring exist once for every type:
 *
 *   struct   children first, then plain members
 *   list     children only; NULL is the empty list
 *   text     a zero-terminated string; never NULL
 *   bytes    plain data; NULL is no data
 *
 * A value that more than one owner can see is const. To change one, KILN_OWN each step of the path
 * from the root down: that copies what is shared and leaves the rest alone.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A zeroed value of `size` bytes, which begin with `children` pointers. */
void *kiln_value_new(size_t size, size_t children);
const void *kiln_value_ref(const void *value);
void kiln_value_unref(const void *value);
size_t kiln_value_size(const void *value);

/* Makes the value at *slot the slot's alone, copying it if it is shared, and returns it. */
void *kiln_value_own(void *slot);
/* The same, also cutting it or padding it with zeros to `size` bytes. Not for lists. */
void *kiln_value_resize(void *slot, size_t size);
/* Stores `value` in *slot, taking over the caller's reference and dropping the old one. */
void kiln_value_take(void *slot, const void *value);

/* Compares content, all the way down. Shared parts cost nothing. */
bool kiln_value_equal(const void *a, const void *b);
/* The bytes that `value` holds and `other`, a neighbouring version of it, does not. */
size_t kiln_value_unshared_size(const void *value, const void *other);

bool kiln_bytes_differ(const void *a, const void *b, size_t size);
/* Compares one plain member of two struct values, whose padding is always zero. */
#define KILN_PART_DIFFERS(a, b, member)                                                            \
    kiln_bytes_differ(&(a)->member, &(b)->member, sizeof(a)->member)

/* A struct value whose children end where the member `first_plain` begins. */
#define KILN_NEW(Type, first_plain)                                                                \
    ((Type *)kiln_value_new(sizeof(Type), offsetof(Type, first_plain) / sizeof(void *)))
#define KILN_REF(value) ((__typeof__(value))kiln_value_ref(value))
#define KILN_OWN(slot) kiln_value_own((void *)(slot))
#define KILN_TAKE(slot, value) kiln_value_take((void *)(slot), 1 ? (value) : *(slot))

static inline void kiln_value_cleanup(const void *slot)
{
    kiln_value_unref(*(const void *const *)slot);
}

/* A local that holds a reference until its scope ends: kiln_auto(const KilnSong) song = ... */
#define kiln_auto(Type) __attribute__((cleanup(kiln_value_cleanup))) __typeof__(Type) *

/* Lists. `slot` is the address of the member that holds the list; items are taken over. */
uint32_t kiln_count(const void *list);
void kiln_list_resize(void *slot, uint32_t count);
void kiln_list_set(void *slot, uint32_t index, const void *item);
void kiln_list_insert(void *slot, uint32_t index, const void *item);
void kiln_list_append(void *slot, const void *item);
void kiln_list_remove(void *slot, uint32_t index);
void kiln_list_move(void *slot, uint32_t from, uint32_t to);
/* Owns the list and then its item, which must exist. */
void *kiln_list_own_item(void *slot, uint32_t index);

/* Text keeps the bytes that it was given, which need not be UTF-8. */
const char *kiln_text_new(const char *text);
void kiln_text_set(const char **slot, const char *text);
/* A new string that is valid UTF-8, for showing: other text is read as Windows-1252. */
char *kiln_text_to_utf8(const char *text);
/* The same with `filler` for each control character, which could end a line or steer a terminal. */
char *kiln_text_to_line(const char *text, char filler);
/* How many of its bytes fit in `size`, without splitting a character of UTF-8. */
size_t kiln_text_fit(const char *text, size_t size);

const uint8_t *kiln_bytes_new(const void *data, size_t size);
