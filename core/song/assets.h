/* Wavetables, samples, and the folders that sort them. All are values. */
#pragma once

#include "core/base/value.h"

enum { KILN_MAX_WAVE_STEPS = 256, KILN_SAMPLE_BANKS = 4 };

typedef enum {
    KILN_ASSET_INSTRUMENT,
    KILN_ASSET_WAVETABLE,
    KILN_ASSET_SAMPLE,
    KILN_ASSET_KINDS,
} KilnAssetKind;

typedef struct {
    const char *name;
    uint16_t length;
    bool was_empty; /* its file gave it no steps, and one of level 0 stands in for them */
    int32_t top;    /* the highest level; real files exceed it */
    int32_t levels[KILN_MAX_WAVE_STEPS]; /* zero past `length` */
} KilnWavetable;

/* How a sample's data is coded. The numbers are Furnace's "depths". */
typedef enum {
    KILN_CODEC_1_BIT = 0,
    KILN_CODEC_DPCM = 1,
    KILN_CODEC_YMZ = 3,
    KILN_CODEC_QSOUND = 4,
    KILN_CODEC_ADPCM_A = 5,
    KILN_CODEC_ADPCM_B = 6,
    KILN_CODEC_K053260 = 7,
    KILN_CODEC_8_BIT = 8,
    KILN_CODEC_BRR = 9,
    KILN_CODEC_VOX = 10,
    KILN_CODEC_MU_LAW = 11,
    KILN_CODEC_C219 = 12,
    KILN_CODEC_IMA = 13,
    KILN_CODEC_12_BIT = 14,
    KILN_CODEC_4_BIT = 15,
    KILN_CODEC_16_BIT = 16,
} KilnCodecId;

typedef enum { KILN_LOOP_FORWARD, KILN_LOOP_BACKWARD, KILN_LOOP_PING_PONG } KilnLoopMode;

typedef struct {
    const char *name;
    const uint8_t *data; /* bytes, as a file stores them */

    uint32_t frames;
    uint32_t c4_rate;
    uint32_t legacy_rate; /* for playing without a sample instrument */
    uint8_t codec;        /* KilnCodecId */
    uint8_t loop_mode;    /* KilnLoopMode */
    bool brr_emphasis, brr_no_filter, dither;
    int32_t loop_start, loop_end;         /* both -1 for no loop */
    uint32_t presence[KILN_SAMPLE_BANKS]; /* a bit per chip that loads it into that memory */
} KilnSample;

typedef struct {
    const char *name;     /* empty for the assets that are in no folder */
    const uint8_t *items; /* bytes: the assets' numbers, a uint16_t each */
} KilnFolder;

/* An unnamed wavetable of zeros. */
KilnWavetable *kiln_wavetable_new(uint16_t length, int32_t top);
/* An unnamed, empty 16-bit sample with no loop, present in every memory. */
KilnSample *kiln_sample_new(void);
KilnFolder *kiln_folder_new(const char *name, const uint16_t *items, size_t count);

static inline bool kiln_sample_loops(const KilnSample *sample)
{
    return sample->loop_start >= 0 && sample->loop_start < sample->loop_end &&
           (uint32_t)sample->loop_end <= sample->frames;
}
