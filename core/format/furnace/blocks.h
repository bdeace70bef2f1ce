/*
 * The blocks that Furnace's files are made of. `version` is always that of the file's header.
 * Readers return values that the caller owns, also after a failure; writers cannot fail, and what
 * they cannot store shows when the result is read back.
 */
#pragma once

#include "core/format/reader.h"
#include "core/format/writer.h"
#include "core/song/song.h"

/* The format versions that Kiln writes, and those at which the layout changes most. */
enum {
    KILN_FUR_EARLY = 27,
    KILN_FUR_OLD_INSTRUMENT = 126,
    KILN_FUR_STABLE = KILN_RULES_STABLE,
    KILN_FUR_MANY_ASSETS = 233,
    KILN_FUR_INF2 = 240,
    KILN_FUR_OUTPUT_UNITS = 245,
    KILN_FUR_NEWEST = KILN_RULES_NEWEST,
};

/* A table of 32-bit offsets, where it lies in the file. */
typedef struct {
    const uint8_t *entries;
    uint32_t count;
} KilnFurOffsets;

KilnFurOffsets kiln_fur_read_offsets(KilnReader *in, uint32_t count);
uint32_t kiln_fur_offset(KilnFurOffsets offsets, uint32_t index);
/* Stores the present end of the file in the table entry at *slot, and moves on to the next. */
void kiln_fur_point_here(GByteArray *out, size_t *slot);

/* The version in a file's header; fails if it is newer than Kiln knows. */
uint32_t kiln_fur_read_version(KilnReader *in);
/* Passes over a block's tag and its size, which it returns. Fails if another tag is there. */
uint32_t kiln_fur_open_block(KilnReader *in, const char *tag);
KilnChunk kiln_fur_begin_block(GByteArray *out, const char *tag);
/* Reads a string into a text value. */
void kiln_fur_read_text(KilnReader *in, const char **slot);

/* How many wavetables or samples a file may have. */
uint32_t kiln_fur_max_assets(uint32_t version);

/* Each reads the blocks that `offsets` lead to into the song's list, which must be empty. */
void kiln_fur_read_wavetables(KilnReader *in, KilnFurOffsets offsets, KilnSong *song);
void kiln_fur_read_samples(KilnReader *in, uint32_t version, KilnFurOffsets offsets,
                           KilnSong *song);

KilnWavetable *kiln_fur_read_wavetable(KilnReader *in);
void kiln_fur_write_wavetable(GByteArray *out, const KilnWavetable *wave);
/* Copies of a sample share their memory, so a song can have more of them than any file holds. */
bool kiln_fur_check_samples(const KilnSong *song, uint32_t version, GError **error);
void kiln_fur_write_sample(GByteArray *out, uint32_t version, const KilnSample *sample);

/* The song's assets must have been read. */
void kiln_fur_read_folders(KilnReader *in, KilnSong *song, KilnAssetKind kind);
void kiln_fur_write_folders(GByteArray *out, const KilnSong *song, KilnAssetKind kind);

/* Which pattern of a song a block holds. */
typedef struct {
    uint32_t subsong, channel, index;
} KilnFurPatternId;

void kiln_fur_read_pattern(KilnReader *in, uint32_t version, KilnSong *song);
void kiln_fur_write_pattern(GByteArray *out, uint32_t version, const KilnSong *song,
                            KilnFurPatternId id);

/* An INST or INS2 block, brought up to date. */
KilnInstrument *kiln_fur_read_instrument(KilnReader *in, uint32_t version);
void kiln_fur_write_instrument(GByteArray *out, uint32_t version, const KilnInstrument *instrument);
