/*
 * Edits of a subsong's order list. Jump effects are renumbered so that they lead to the same
 * music. Those with a GError return NULL on failure. Not for dialects with separate orders.
 */
#pragma once

#include "core/song/song.h"

typedef enum {
    KILN_ORDER_EMPTY,     /* unused, empty patterns */
    KILN_ORDER_DUPLICATE, /* the patterns of `source` */
    KILN_ORDER_CLONE,     /* copies of them, under unused numbers */
} KilnNewOrder;

/* The new order gets the number `at`, which may be one past the last. */
const KilnSong *kiln_edit_add_order(const KilnSong *song, uint32_t subsong, uint32_t at,
                                    KilnNewOrder kind, uint32_t source, GError **error);
/* Its patterns stay in the song. Jumps to it lead to the order that followed it. */
const KilnSong *kiln_edit_remove_order(const KilnSong *song, uint32_t subsong, uint32_t order,
                                       GError **error);
const KilnSong *kiln_edit_move_order(const KilnSong *song, uint32_t subsong, uint32_t from,
                                     uint32_t to);
/* `pattern` is brought into range. */
const KilnSong *kiln_edit_order_pattern(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                        uint32_t order, int32_t pattern);
