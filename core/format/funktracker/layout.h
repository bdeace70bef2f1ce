/*
 * What the reader and the writer of Funktracker modules share. A file is, in little-endian:
 *
 *      0  "Funk"                      17  256 orders, ended by FF
 *      4  date                       273  128 break rows
 *      6  processor and sound card   401  64 sample records: name, loop start, length, attributes
 *      7  mode: BPM and depth       2449  patterns: 64 rows of a slot per channel
 *      8  size of the file                then the samples' data
 *     12  revision and channel count
 *     16  loop-back position
 */
#pragma once

#include "core/format/format.h"
#include "core/song/funktracker/module.h"

#define KILN_FNK_MAGIC "Funk"

enum {
    KILN_FNK_SIZE_OFFSET = 8,
    KILN_FNK_ATTRIBUTE_SIZE = 5,
    KILN_FNK_SLOT_SIZE = 3,
    KILN_FNK_END_OF_ORDERS = 0xFF,
    KILN_FNK_UNTAGGED_CHANNELS = 8,
};

/* The two letters before the channel count, by KilnFnkRevision. */
extern const char kiln_fnk_revision_tags[KILN_FNK_R1_FIXED + 1][3];

KilnFnkSlot kiln_fnk_unpack_slot(const uint8_t bytes[KILN_FNK_SLOT_SIZE]);
void kiln_fnk_pack_slot(KilnFnkSlot slot, uint8_t bytes[KILN_FNK_SLOT_SIZE]);
/* Where a slot lies in its channel's `idle_bits`. */
size_t kiln_fnk_idle_offset(uint32_t pattern, uint32_t row);

/* What an R2 file's mode byte says. */
uint8_t kiln_fnk_mode_bpm(uint8_t mode);
uint8_t kiln_fnk_mode_depth(uint8_t mode);
/* The text in a record's name, without its padding; free it. */
char *kiln_fnk_stored_name(const KilnFnkRecord *record);

bool kiln_fnk_read(const uint8_t *data, size_t size, KilnLoaded *loaded, GError **error);
GBytes *kiln_fnk_write(const KilnSong *song, GPtrArray *losses, GError **error);
