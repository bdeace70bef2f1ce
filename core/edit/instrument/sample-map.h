/* The sample map as ranges of keys. Notes count as the map's own index does. */
#pragma once

#include "core/song/song.h"

/* Both ends belong to it. */
typedef struct {
    uint8_t first, last;
} KilnKeyRange;

/* The keys that every format stores. */
enum { KILN_FIRST_MAPPED_NOTE = KILN_NOTE_C0, KILN_LAST_MAPPED_NOTE = KILN_NOTES - 1 };

/* The run of keys around `note` that have its sample. */
KilnKeyRange kiln_sample_map_range_at(const KilnSampling *sampling, uint8_t note);
/* Whether the range has several keys, and they all sound the same note. */
bool kiln_sample_map_is_level(const KilnSampling *sampling, KilnKeyRange range);

/* The first key sounds `note`. The others follow it up the scale, unless `level`. */
const KilnSong *kiln_edit_tune_keys(const KilnSong *song, uint32_t index, KilnKeyRange range,
                                    int32_t note, bool level);
/* Makes the range `to` play what `from` did, in the same tuning. Keys that it leaves are freed. */
const KilnSong *kiln_edit_resize_keys(const KilnSong *song, uint32_t index, KilnKeyRange from,
                                      KilnKeyRange to);
/* Moves a range by `keys`, which must keep it on the map. Its keys sound as they did. */
const KilnSong *kiln_edit_move_keys(const KilnSong *song, uint32_t index, KilnKeyRange range,
                                    int32_t keys);
/* Replaces the map with one key for each sample, at its own pitch, from `first` up. */
const KilnSong *kiln_edit_drum_kit(const KilnSong *song, uint32_t index, const uint16_t *samples,
                                   size_t count, uint8_t first, GError **error);
