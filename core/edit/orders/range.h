/*
 * Edits of several orders at once, in every dialect. Where each channel has a list of its own, they
 * are entries of that list. Each returns NULL, with an error, if it cannot be done as a whole.
 */
#pragma once

#include "core/edit/orders/orders.h"

typedef struct {
    uint32_t subsong, channel;
    uint32_t first, count;
} KilnOrderRange;

/* Adds as many as the range has, from `at` on, which does not lie inside the range. */
const KilnSong *kiln_edit_add_orders(const KilnSong *song, KilnOrderRange range, uint32_t at,
                                     KilnNewOrder kind, GError **error);
const KilnSong *kiln_edit_remove_orders(const KilnSong *song, KilnOrderRange range, GError **error);
/* Afterwards the range begins at `to`. */
const KilnSong *kiln_edit_move_orders(const KilnSong *song, KilnOrderRange range, uint32_t to,
                                      GError **error);
/* Gives the range's channel unused patterns there, which are empty or copies. */
const KilnSong *kiln_edit_fresh_patterns(const KilnSong *song, KilnOrderRange range, bool copies,
                                         GError **error);
