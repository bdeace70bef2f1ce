/*
 * The patterns that orders choose among, and how they are used. A Furnace subsong has a bank for
 * each channel; the other dialects have one for the whole song.
 */
#pragma once

#include "core/song/song.h"

uint32_t kiln_bank_count(const KilnSong *song);

typedef struct {
    uint16_t uses[KILN_MAX_PATTERNS];
    bool filled[KILN_MAX_PATTERNS];
} KilnBankUsage;

KilnBankUsage kiln_bank_usage(const KilnSong *song, uint32_t subsong, uint32_t bank);

/* None of these changes what is heard. */
typedef enum {
    KILN_TIDY_MERGE,    /* patterns that are alike become one */
    KILN_TIDY_RENUMBER, /* in the order in which they are played; unused ones come last */
    KILN_TIDY_UNSHARE,  /* each order gets patterns of its own */
    KILN_TIDY_DROP,     /* unused patterns are emptied */
    KILN_TIDY_KINDS,
} KilnTidying;

/* For every bank of a subsong. NULL, with an error, if it cannot be done. */
const KilnSong *kiln_edit_tidy_patterns(const KilnSong *song, uint32_t subsong, KilnTidying how,
                                        GError **error);
