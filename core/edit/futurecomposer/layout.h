/* Where subsongs lie in a set of Future Composer track lists. */
#pragma once

#include "core/edit/futurecomposer/lists.h"

/* The positions from a subsong's start that are its own: up to its end, or to the next start. */
uint32_t kiln_fc_subsong_width(const KilnSong *song, uint32_t subsong);
/* The position after a subsong's longest list. */
uint32_t kiln_fc_subsong_end(const KilnSong *song, uint32_t subsong);
/*
 * Replaces `width` positions of a set of lists, from `start` on, and moves the subsongs that
 * follow. NULL for `lists` leaves nothing in their place. The draft is not refreshed.
 */
bool kiln_fc_splice(KilnSong *draft, uint32_t set, uint32_t start, uint32_t width,
                    const KilnFcList lists[KILN_FC_TRACKS], GError **error);
