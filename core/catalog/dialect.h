/* A dialect is a family of song formats with its own rules. Editors read a song through these. */
#pragma once

#include "core/catalog/effect.h"

#include <stdbool.h>

typedef enum {
    KILN_DIALECT_FURNACE,
    KILN_DIALECT_FUTURE_COMPOSER,
    KILN_DIALECT_FUNKTRACKER,
    KILN_DIALECTS,
} KilnDialectId;

typedef struct {
    const char *name;
    KilnEffects effects; /* those that need no particular chip */
    int16_t order_jump;  /* the effect whose value is an order's number, or -1 */

    bool separate_orders;    /* each channel runs through a list of its own, at its own pace */
    bool plain_instruments;  /* they have no names, types or files of their own */
    bool shared_orders;      /* an order is one number, for a pattern across all channels */
    bool sample_instruments; /* an instrument is a sample, with no type; it comes from a sound file
                              */

    /* Columns. Every dialect has notes and instruments. */
    bool effect_letters; /* an effect's code is a letter, from A on */
    bool has_volume_column;
    uint8_t min_effect_columns, max_effect_columns;
    uint8_t lowest_note, highest_note;

    /* Limits. */
    uint16_t max_rows, max_orders, max_patterns;
    uint16_t max_instruments, max_wavetables, max_samples;
    uint8_t max_name_size; /* of an instrument, in bytes; 0 for any */
} KilnDialect;

const KilnDialect *kiln_dialect(KilnDialectId id);
