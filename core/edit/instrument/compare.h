/*
 * A/B comparison. Every instrument has two sides: the song holds one, and the comparison keeps the
 * other. It starts on side A, with B as the instrument was before its first edit.
 */
#pragma once

#include "core/song/song.h"

typedef struct KilnComparison KilnComparison;

KilnComparison *kiln_comparison_new(void);
void kiln_comparison_free(KilnComparison *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnComparison, kiln_comparison_free)

/* Call it at every change of the song, so that sides follow undo and moves in the list. */
void kiln_comparison_follow(KilnComparison *self, const KilnSong *before, const KilnSong *now);
bool kiln_comparison_is_on_b(const KilnComparison *self, uint32_t index);
/* The song with the other side, under the present name. NULL, and the side changed, if alike. */
const KilnSong *kiln_comparison_switch(KilnComparison *self, const KilnSong *song, uint32_t index);
/* Makes the other side like the present one. */
void kiln_comparison_copy(KilnComparison *self, const KilnSong *song, uint32_t index);
