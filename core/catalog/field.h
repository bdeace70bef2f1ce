/*
 * A field is described once. Its row gives the default, the range for editing, the stored bits,
 * the JSON key and the control. Instrument features and chip options are tables of such rows.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    KILN_FIELD_BOOL,
    KILN_FIELD_U8,
    KILN_FIELD_I8,
    KILN_FIELD_U16,
    KILN_FIELD_I16,
    KILN_FIELD_I32,
} KilnFieldType;

/* `width` bits of a little-endian record, counted from bit `shift` of byte `byte`. */
typedef struct {
    uint8_t byte, shift, width;
    uint8_t since; /* the first format version that stores them; 0 for all */
} KilnBits;

/* One of a field's named values. A list of them ends with a NULL label. */
typedef struct {
    int32_t value;
    const char *label;
} KilnChoice;

/* How a field is edited. */
typedef enum {
    KILN_CONTROL_USUAL, /* a list for choices, a switch for 0 and 1, otherwise a slider */
    KILN_CONTROL_NONE,  /* through its slices, or not by itself */
    KILN_CONTROL_NOTE,
    KILN_CONTROL_SAMPLE,
    KILN_CONTROL_WAVETABLE,
} KilnControl;

/*
 * What a field is called, and what it ranges over, while one of the conditions in `when` holds. A
 * list of them ends with `when` 0, and the first that holds wins.
 */
typedef struct {
    uint32_t when;
    const char *label; /* NULL keeps the field's */
    int32_t min, max;  /* a `max` of 0 keeps the field's range, bias and choices */
    int32_t bias;
    const KilnChoice *choices;
} KilnVariant;

typedef struct {
    const char *key;   /* in JSON and in chip flags: never changes */
    const char *label; /* untranslated */
    uint16_t offset;
    /* A slice names some bits of a member whose own row holds the default and stores it. */
    struct {
        uint8_t shift, width;
    } slice;
    KilnFieldType type;
    int32_t min, max; /* for editing only; a loaded value may lie outside */
    int32_t initial;
    KilnBits stored;      /* the low bits */
    KilnBits stored_high; /* the rest, where the value is split */
    KilnControl control;
    const KilnChoice *choices;
    const int32_t *initials; /* replaces `initial` where each record of a series has its own */

    int32_t bias;        /* added for showing, where a length is stored less 1 */
    const char *heading; /* untranslated; starts a group of rows */
    const char *hint;    /* untranslated; what the label cannot say */

    /* Conditions are bits that the table's owner defines: "on the OPM", "with a fixed pitch". */
    uint32_t when;   /* the field applies only if one of these holds; 0 for always */
    uint32_t unless; /* and none of these */
    const KilnVariant *variants;
} KilnField;

/* clang-format off */
#define KILN_FIELD(Type, member)                                                                   \
    .offset = offsetof(Type, member),                                                              \
    .type = _Generic(((Type *)0)->member,                                                          \
        bool: KILN_FIELD_BOOL, uint8_t: KILN_FIELD_U8, int8_t: KILN_FIELD_I8,                      \
        uint16_t: KILN_FIELD_U16, int16_t: KILN_FIELD_I16, int32_t: KILN_FIELD_I32)
/* clang-format on */

typedef struct {
    const KilnField *rows;
    size_t count;
} KilnFields;

/* The initialiser of any { rows, count } pair. */
#define KILN_TABLE(array)                                                                          \
    {                                                                                              \
        (array), G_N_ELEMENTS(array)                                                               \
    }

int32_t kiln_field_get(const KilnField *field, const void *record);
/* Stores the value as it is, as a reader must. Editors clamp first. */
void kiln_field_set(const KilnField *field, void *record, int32_t value);
int32_t kiln_field_clamp(const KilnField *field, int32_t value);
bool kiln_field_applies(const KilnField *field, uint32_t conditions);
/* The row with the name and range that it has under `conditions`. */
KilnField kiln_field_resolve(const KilnField *field, uint32_t conditions);

const KilnField *kiln_fields_find(KilnFields fields, const char *key);
void kiln_fields_reset(KilnFields fields, void *record);
