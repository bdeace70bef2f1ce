/*
 * Makes starts in mid-song quick. A start runs the song up to its row, so this keeps a few players
 * that have got part of the way, and goes on from a copy of the nearest. One stays good for as long
 * as edits touch only the patterns after it. Not for the audio thread.
 */
#pragma once

#include "core/play/player.h"

#include <stdatomic.h>

typedef struct KilnBookmarks KilnBookmarks;

/* What is to be played. */
typedef struct {
    const KilnScore *score;
    uint32_t subsong, rate;
} KilnPerformance;

KilnBookmarks *kiln_bookmarks_new(void);
void kiln_bookmarks_free(KilnBookmarks *bookmarks);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnBookmarks, kiln_bookmarks_free)

/* A new player that logs its registers, just as kiln_player_seek() would leave it. */
KilnPlayer *kiln_bookmarks_start(KilnBookmarks *bookmarks, KilnPerformance what, uint32_t row);
/* Leaves bookmarks throughout the song. It ends early once another thread sets *stop. */
void kiln_bookmarks_spread(KilnBookmarks *bookmarks, KilnPerformance what, const atomic_bool *stop);
