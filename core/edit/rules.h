/* What each dialect does in its own way to orders and instruments, and in describing cells. */
#pragma once

#include "core/edit/orders/orders.h"
#include "core/edit/pattern/entry.h"
#include "core/edit/renumber.h"
#include "core/song/grid.h"

typedef struct {
    /* As in orders.h. A dialect whose channels have separate orders leaves these out. */
    const KilnSong *(*add_order)(const KilnSong *song, uint32_t subsong, uint32_t at,
                                 KilnNewOrder kind, uint32_t source, GError **error);
    const KilnSong *(*remove_order)(const KilnSong *song, uint32_t subsong, uint32_t order,
                                    GError **error);
    const KilnSong *(*move_order)(const KilnSong *song, uint32_t subsong, uint32_t from,
                                  uint32_t to);
    const KilnSong *(*order_pattern)(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                     uint32_t order, int32_t pattern);

    /*
     * As in assets/list.h. Each is optional: without it, instruments are the song's
     * KilnInstruments, and the cells that name them are those of its tracks.
     */
    const KilnSong *(*add_instrument)(const KilnSong *song, const KilnInstrument *instrument,
                                      GError **error);
    const KilnSong *(*duplicate_instrument)(const KilnSong *song, uint32_t index, GError **error);
    const KilnSong *(*import_instruments)(const KilnSong *song, const KilnSong *source,
                                          GError **error);
    const KilnSong *(*remove_instrument)(const KilnSong *song, uint32_t index);
    const KilnSong *(*move_instrument)(const KilnSong *song, uint32_t from, uint32_t to);

    /* Optional: explains a spot, or returns NULL where the usual words will do. */
    char *(*describe)(const KilnSong *song, KilnCursor cursor);
    /* With shared orders: a few words to show beside one. Free them. */
    char *(*describe_order)(const KilnSong *song, uint32_t order);
    /* Optional: what a note key makes of a cell, in place of setting its note and instrument. */
    void (*enter_note)(KilnCell *cell, uint8_t note, int32_t instrument);
    /* Optional: a channel's pitches, where they are not the dialect's. */
    KilnLimits (*pitches)(uint32_t channel);
    /* Optional: whether the note at a spot lies outside the range that is in tune. */
    bool (*is_out_of_tune)(const KilnSong *song, KilnCursor cursor);
} KilnEditRules;

const KilnEditRules *kiln_edit_rules(const KilnSong *song);
