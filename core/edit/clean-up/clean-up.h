/*
 * Dropping what a song does not use, and merging what it has twice. Songs can depend on such things
 * in ways that no number shows, so each change is kept only if the song then renders as before.
 */
#pragma once

#include "core/song/song.h"

#include <gio/gio.h>

/* In an order in which each can only leave more for the later ones. */
typedef enum {
    KILN_UNUSED_PATTERNS,
    KILN_UNUSED_INSTRUMENTS,
    KILN_DUPLICATE_WAVETABLES,
    KILN_DUPLICATE_SAMPLES,
    KILN_DUPLICATE_INSTRUMENTS,
    KILN_UNUSED_WAVETABLES,
    KILN_UNUSED_SAMPLES,
    KILN_DUPLICATE_PATTERNS,
    KILN_CHORES,
} KilnChore;

enum { KILN_ALL_CHORES = (1 << KILN_CHORES) - 1 };

bool kiln_dialect_has_chore(KilnDialectId dialect, KilnChore chore);
/* How many things look as if they could go. This is quick. */
uint32_t kiln_chore_count(const KilnSong *song, KilnChore chore);

typedef struct {
    uint32_t removed;
    uint32_t kept; /* because the sound would change */
} KilnCleaned;

/*
 * `chores` has a bit for each. This is slow, and fit for a worker thread. NULL if it is cancelled,
 * or if the song has a chip that cannot be heard.
 */
const KilnSong *kiln_edit_clean_up(const KilnSong *song, uint32_t chores, KilnCleaned *cleaned,
                                   GCancellable *cancellable, GError **error);
