/* How each chore finds things, and does away with one. */
#pragma once

#include "core/edit/clean-up/clean-up.h"

typedef struct {
    uint32_t index;
    int32_t twin;              /* the earlier one that takes over its uses, or KILN_EMPTY */
    uint32_t subsong, channel; /* of a pattern */
} KilnSpare;

typedef struct {
    /* Appends KilnSpares, such that dropping one changes the numbers only of those after it. */
    void (*find)(const KilnSong *song, KilnAssetKind kind, GArray *spares);
    const KilnSong *(*drop)(const KilnSong *song, KilnAssetKind kind, KilnSpare spare);
    KilnAssetKind kind;
} KilnChoreRules;

/* By KilnChore. Funktracker songs have their patterns and instruments where Furnace songs do. */
extern const KilnChoreRules kiln_furnace_chores[KILN_CHORES], kiln_fnk_chores[KILN_CHORES],
    kiln_fc_chores[KILN_CHORES];

/* Its functions are NULL where the dialect has no such chore. */
const KilnChoreRules *kiln_chore_rules(KilnDialectId dialect, KilnChore chore);

static inline void kiln_spares_add(GArray *spares, KilnSpare spare)
{
    g_array_append_val(spares, spare);
}
