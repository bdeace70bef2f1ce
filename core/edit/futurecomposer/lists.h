/*
 * Edits of a Future Composer subsong's three track lists. The subsongs after it move as it grows
 * and shrinks, so that each begins straight after the longest list of the one before: that is
 * where players look for them. Each edit returns NULL, with an error, if it cannot be done.
 */
#pragma once

#include "core/edit/orders/orders.h"
#include "core/song/futurecomposer/model.h"

typedef enum {
    KILN_FC_ENTRY_PATTERN,
    KILN_FC_ENTRY_AUDCTL,
    KILN_FC_ENTRY_INVALID, /* a pattern number that is too high */
    KILN_FC_ENTRY_TRANSPOSE,
    KILN_FC_ENTRY_STOP,
    KILN_FC_ENTRY_LOOP,
} KilnFcEntryKind;

typedef struct {
    uint8_t code;
    uint8_t audctl;
    uint32_t row; /* at which the track comes to it */
} KilnFcEntry;

KilnFcEntryKind kiln_fc_entry_kind(KilnFcEntry entry);
/* The pattern, the semitones or AUDCTL's value. */
int32_t kiln_fc_entry_value(KilnFcEntry entry);
/* `value` is brought into range. */
KilnFcEntry kiln_fc_entry(KilnFcEntryKind kind, int32_t value);

/* One track's list, from the start position to its loop or stop entry. It is never empty. */
typedef struct {
    uint32_t count;
    KilnFcEntry entries[KILN_FC_LIST_SIZE + 1];
} KilnFcList;

void kiln_fc_list_read(const KilnSong *song, uint32_t subsong, uint32_t track, KilnFcList *list);
/* The entry of the pattern that a track plays at a row, or else its last. */
uint32_t kiln_fc_entry_at(const KilnSong *song, uint32_t subsong, uint32_t track, uint32_t row);

typedef struct {
    uint32_t subsong, track;
    uint32_t index; /* of an entry */
} KilnFcSpot;

/* Puts a transposition or AUDCTL entry before the one at `spot`. */
const KilnSong *kiln_fc_edit_insert_entry(const KilnSong *song, KilnFcSpot spot, KilnFcEntry entry,
                                          GError **error);
/*
 * Puts a pattern before the entry at `spot`. `source` is an entry that plays the pattern to repeat,
 * to copy or to take the length of.
 */
const KilnSong *kiln_fc_edit_insert_pattern(const KilnSong *song, KilnFcSpot spot,
                                            KilnNewOrder kind, uint32_t source, GError **error);
/* A loop and a stop replace only each other. An empty pattern is filled with rests. */
const KilnSong *kiln_fc_edit_set_entry(const KilnSong *song, KilnFcSpot spot, KilnFcEntry entry,
                                       GError **error);
const KilnSong *kiln_fc_edit_remove_entry(const KilnSong *song, KilnFcSpot spot, GError **error);
const KilnSong *kiln_fc_edit_move_entry(const KilnSong *song, KilnFcSpot spot, uint32_t to,
                                        GError **error);
