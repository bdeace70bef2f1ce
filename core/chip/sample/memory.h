/*
 * Samples as a chip holds them. A chip describes each of its memories in a layout. From that come
 * the place of every sample, the bytes that the emulator reads, and the report of what does not
 * fit.
 */
#pragma once

#include "core/chip/driver.h"
#include "core/chip/sample/reader.h"

/* Why a chip cannot play a sample as it is. */
typedef enum {
    KILN_MISFIT_MEMORY,      /* cut short or left out, for want of room */
    KILN_MISFIT_COUNT,       /* left out: the chip's directory is full */
    KILN_MISFIT_LENGTH,      /* cut short */
    KILN_MISFIT_LOOP,        /* its loop is not played */
    KILN_MISFIT_LOOP_MODE,   /* its loop runs forward */
    KILN_MISFIT_LOOP_POINTS, /* they are rounded, or the whole sample loops */
    KILN_MISFITS,
} KilnMisfitCause;

typedef enum {
    KILN_LOOPS_FORWARD,
    KILN_LOOPS_ANY_WAY,
    KILN_LOOPS_TO_AND_FRO, /* or forward */
    KILN_LOOPS_WHOLE,      /* from the first frame to the last */
    KILN_LOOPS_NEVER,
} KilnLooping;

typedef struct {
    uint32_t start, size; /* in bytes; `size` is 0 for a sample that is not there */
    uint32_t room;        /* `size` with the tail and the padding */
    uint32_t frames;      /* that `size` holds */
    uint32_t loop_start;  /* equal to `loop_end` if there is no loop */
    uint32_t loop_end;    /* within `frames` */
    uint16_t slot;        /* how many samples come before it in its bank's directory */
    uint8_t codec;        /* KilnCodecId */
    uint8_t misfits;      /* 1 << KilnMisfitCause, for each */
} KilnSamplePlace;

typedef struct KilnMemoryLayout KilnMemoryLayout;

/* A value. */
typedef struct {
    const uint8_t *bytes; /* from address 0 to `used` */
    const void *digest;   /* what the layout's `digest` made of them, or NULL */
    uint32_t used, count;
    KilnSamplePlace places[]; /* by sample */
} KilnMemory;

/* Sizes are in bytes. A limit or a unit of 0 is none. */
struct KilnMemoryLayout {
    const char *name;        /* of the memory, such as "ADPCM-A", or NULL for a chip's only one */
    uint8_t instrument_type; /* the type made for the channels that play from it */
    uint8_t first_channel;   /* of those, where an earlier layout has the same type */
    uint8_t codec;           /* KilnCodecId: what samples are turned into... */
    uint32_t other_codecs;   /* ...unless they have one of these: 1 << KilnCodecId, for each */

    uint32_t size;
    uint32_t first;     /* what lies below is a directory, or the driver's own */
    uint32_t alignment; /* of a sample's start; its room is padded to that too */
    uint32_t bank_size; /* no sample crosses a multiple of this */
    uint32_t bank_head; /* kept free at the start of each later bank */
    bool aligns_end;    /* the padding comes before the sample, not after */
    bool follows;       /* goes on from the next bank of the layout before, and repeats its bytes */
    bool standby;       /* only instruments of its own type are sure to play from it */

    uint8_t blank; /* what lies between the samples */
    uint32_t flip; /* one bit that is inverted in every address */

    uint32_t max_size, max_frames; /* of one sample */
    uint16_t max_count;            /* of samples, which keep their numbers */
    uint16_t max_bank_count;       /* of samples in a bank */
    uint16_t tail;                 /* frames after each sample: its loop again, or silence */

    KilnLooping looping;
    bool ends_at_loop;                       /* frames past the loop are not stored */
    uint16_t loop_start_unit, loop_end_unit; /* in frames */

    /* The rest are optional. Changes the room that a sample takes. */
    uint32_t (*measure)(const KilnSample *sample, const KilnSamplePlace *place);
    /* Fills a sample's room, in the place of kiln_memory_store(). */
    void (*store)(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room);
    /* Fills every sample's room, in the place of that. */
    void (*store_all)(const KilnMemoryLayout *layout, const KilnScore *score,
                      const KilnMemory *memory, uint8_t *bytes);
    /* After all samples: writes the directory. */
    void (*finish)(const KilnMemoryLayout *layout, const KilnSong *song, const KilnMemory *memory,
                   uint8_t *bytes);
    /* Last: makes a value that saves the emulator work. */
    const void *(*digest)(const KilnMemory *memory);
};

/* What a driver's class points to. Layout N holds the samples that are present in memory N. */
typedef struct KilnMemoryPlan {
    struct {
        const KilnMemoryLayout *rows;
        size_t count;
    } layouts;
    /* Optional: changes a copy of a layout to suit the chip's options record. */
    void (*adjust)(KilnMemoryLayout *layout, const void *options);
    bool holds_instruments; /* `finish` reads them */
} KilnMemoryPlan;

/* The layouts of a song's chip, and how many there are. */
uint32_t kiln_memory_layouts(const KilnChip *chip, KilnMemoryLayout layouts[KILN_SAMPLE_BANKS]);
uint8_t kiln_memory_codec(const KilnMemoryLayout *layout, const KilnSample *sample);
/*
 * A list with a KilnMemory for each layout. The first leaves out the bytes, and so is quick. The
 * second needs only the score's song and frames.
 */
const KilnMemory *const *kiln_memories_plan(const KilnSong *song, uint32_t chip);
const KilnMemory *const *kiln_memories_new(const KilnScore *score, uint32_t chip);

/* A frame of a sample's room: one of `pcm`, and after those its loop again or silence. */
int16_t kiln_place_frame(const KilnSamplePlace *place, const int16_t *pcm, uint32_t at);
/* As many of those as the room holds. Free them. */
int16_t *kiln_memory_frames(const KilnSample *sample, const KilnSamplePlace *place,
                            uint32_t *count);
/* Codes those into the room. A sample that has the coding already keeps its bytes. */
void kiln_memory_store(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room);

/* The same, and then puts each of its bytes through a function. */
void kiln_memory_store_as(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room,
                          uint8_t (*convert)(int8_t level));
/* The same in Yamaha's order: 16 bits with the high byte first, 12 with low nibbles swapped. */
void kiln_memory_store_yamaha(const KilnSample *sample, const KilnSamplePlace *place,
                              uint8_t *room);

static inline bool kiln_place_loops(const KilnSamplePlace *place)
{
    return place->loop_start < place->loop_end;
}

static inline const KilnMemory *kiln_device_memory(const KilnDevice *device, uint32_t index)
{
    return ((const KilnMemory *const *)device->score->memories[device->chip])[index];
}

/* The same, as an emulator sees it. */
static inline KilnRom kiln_sample_memory(const KilnDevice *device, uint32_t index)
{
    const KilnMemory *memory = kiln_device_memory(device, index);

    return (KilnRom){ memory->bytes, memory->used };
}

/* Whether a sample lay elsewhere in `before` than in the device's score, or has come or gone. */
bool kiln_sample_has_moved(const KilnDevice *device, const KilnScore *before, uint32_t index,
                           int32_t sample);

/* Both give NULL if the memory does not hold the sample. */
static inline const KilnSamplePlace *kiln_memory_place(const KilnMemory *memory, int32_t sample)
{
    return (uint32_t)sample < memory->count && memory->places[sample].size > 0
               ? &memory->places[sample]
               : NULL;
}

static inline const KilnSamplePlace *kiln_device_place(const KilnDevice *device, uint32_t index,
                                                       int32_t sample)
{
    return kiln_memory_place(kiln_device_memory(device, index), sample);
}
