/*
 * Edits of a Furnace song's list of chips. Channels, connections and the samples that a chip loads
 * all go with it, in every subsong. Those with a GError return NULL on failure.
 */
#pragma once

#include "core/song/song.h"

/* These two add to the end. A clone has the options, the levels and the patterns too. */
const KilnSong *kiln_edit_add_chip(const KilnSong *song, const KilnChipInfo *info, GError **error);
const KilnSong *kiln_edit_clone_chip(const KilnSong *song, uint32_t chip, GError **error);
const KilnSong *kiln_edit_remove_chip(const KilnSong *song, uint32_t chip, GError **error);
const KilnSong *kiln_edit_move_chip(const KilnSong *song, uint32_t from, uint32_t to);
/*
 * Puts another kind of chip in one's place. A channel goes to the new one of its name, or else to
 * the next that is free, and is dropped if there is none.
 */
const KilnSong *kiln_edit_swap_chip(const KilnSong *song, uint32_t chip, const KilnChipInfo *info,
                                    GError **error);

typedef struct {
    uint32_t min, max;
} KilnChannelRange;

/* The numbers of channels that the song's format lets one of its chips have. */
KilnChannelRange kiln_chip_channel_range(const KilnSong *song, uint32_t chip);
/* Refuses to drop a channel that holds anything. */
const KilnSong *kiln_edit_chip_channels(const KilnSong *song, uint32_t chip, uint32_t count,
                                        GError **error);

/* How many channels hold anything, in any subsong. */
uint32_t kiln_song_written_channels(const KilnSong *song);
