/* How a song's samples suit its chips. Nothing here codes a sample, so all of it is quick. */
#pragma once

#include "core/song/song.h"

/* One way in which a chip cannot play a sample as it is. */
typedef struct {
    uint32_t sample, chip;
    const char *cause; /* "memory", "count", "length", "loop", "loop-mode" or "loop-points" */
    bool lost;         /* frames are missing; otherwise only the loop differs */
    char *why;         /* a translated sentence that names the chip, but not the sample */
} KilnMisfit;

/*
 * An array of KilnMisfit in the order of the samples, which frees their texts. It leaves out a
 * memory that holds a sample only because all do, when its instruments are made for another.
 */
GArray *kiln_sample_misfits(const KilnSong *song);

/* One of a chip's memories. Number N holds the samples whose `presence[N]` has the chip's bit. */
typedef struct {
    const char *name; /* "ADPCM-A", or NULL for a chip's only one */
    uint8_t codec;    /* KilnCodecId: what it turns samples into, unless it plays their own */
    uint32_t used, size;
} KilnMemoryUse;

/* Returns how many memories the chip has. */
uint32_t kiln_chip_memory_use(const KilnSong *song, uint32_t chip,
                              KilnMemoryUse uses[KILN_SAMPLE_BANKS]);

/* Where such a memory holds a sample, in bytes. */
typedef struct {
    uint32_t start, size; /* `size` is 0 for one that is not there */
    bool lost;            /* some or all of its frames found no place */
} KilnMemorySpan;

/* One for each of the song's samples. Free them. */
KilnMemorySpan *kiln_chip_memory_spans(const KilnSong *song, uint32_t chip, uint32_t index);

/* The KilnCodecId in which a chip's channel plays a sample. */
uint8_t kiln_channel_sample_codec(const KilnChip *chip, uint32_t channel, const KilnSample *sample);
