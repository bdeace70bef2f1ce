/* Reads frames from a chip's memory one after another, decoding them and following the loop. */
#pragma once

#include "core/dsp/adpcm.h"
#include "core/dsp/brr.h"

/* Memory as a chip sees it. What lies past the end reads as silence. */
typedef struct {
    const uint8_t *bytes;
    uint32_t size;
} KilnRom;

typedef enum {
    /* A byte each. */
    KILN_FRAMES_SIGNED,
    KILN_FRAMES_UNSIGNED,
    KILN_FRAMES_7_BIT,
    KILN_FRAMES_4_BIT,          /* at half the level, as the SNES plays a wave */
    KILN_FRAMES_SIGN_MAGNITUDE, /* the top bit is set above zero */
    KILN_FRAMES_C219,
    /* Two bytes each. */
    KILN_FRAMES_C140, /* companded, in the second byte */
    KILN_FRAMES_LOW_FIRST,
    KILN_FRAMES_HIGH_FIRST,
    /* Two in three bytes; the middle one has the low nibbles, the first frame's at the bottom. */
    KILN_FRAMES_12_BIT,
    /* These depend on the frames before. */
    KILN_FRAMES_ADPCM,
    KILN_FRAMES_BRR,
} KilnFrameFormat;

typedef enum {
    KILN_ONCE,
    KILN_ROUND,
    KILN_TO_AND_FRO,
    KILN_THEN_BACKWARD,
    /* Reading ends with each pass, and the voice starts the next on a whole clock. That detunes. */
    KILN_RESTART,
} KilnRepeat;

/* Positions count frames from `base`. Going backward, it ends or turns at `loop_start`. */
typedef struct {
    KilnFrameFormat format;
    uint32_t base;
    int32_t position, end; /* of the next frame, and of this pass */
    KilnRepeat repeat;
    int32_t loop_start, loop_end;
    bool backward;
    uint32_t flip;       /* bits to invert in a position, for memory that is in another order */
    KilnAdpcmStep *step; /* for KILN_FRAMES_ADPCM */
    KilnAdpcm adpcm;
    /* Optional for KILN_FRAMES_BRR: the memory's blocks, by address over their size. */
    const KilnBrrBlock *known;

    /* Set by kiln_reader_start(). */
    bool playing;    /* until a frame past the end is asked for */
    int32_t decoded; /* how far the decoder has come, which lags after a skip */
    KilnAdpcm adpcm_at_loop;
    KilnBrr brr;
    float block[KILN_BRR_FRAMES];
} KilnReader;

/* A reader that goes round the first `length` frames. */
static inline KilnReader kiln_reader_cycle(KilnFrameFormat format, int32_t length)
{
    return (KilnReader){ format, .end = length, .repeat = KILN_ROUND, .loop_end = length };
}

/* One that takes its levels from a shift register, which `step` keeps in the state's own step. */
static inline KilnReader kiln_reader_noise(KilnAdpcmStep *step, int32_t seed, int32_t length)
{
    KilnReader reader = kiln_reader_cycle(KILN_FRAMES_ADPCM, length);

    reader.step = step;
    reader.adpcm.step = seed;
    return reader;
}

/* Makes the tables that all readers share. Call it off the audio thread first. */
void kiln_reader_prepare(void);
void kiln_reader_start(KilnReader *reader);
/* Gives levels of 16 bits, then zeros if it ends. Returns how many frames there were. */
uint32_t kiln_reader_read(KilnReader *reader, KilnRom rom, float *frames, uint32_t count);
/* Takes no time, however far it goes. BRR that loops meanwhile comes back slightly off. */
void kiln_reader_skip(KilnReader *reader, uint64_t count);

/* For chips whose samples end at a byte of one value: its address, or the memory's size. */
uint32_t kiln_rom_find(KilnRom rom, uint32_t from, uint8_t marker);

static inline uint8_t kiln_rom_byte(KilnRom rom, uint32_t address)
{
    return address < rom.size ? rom.bytes[address] : 0;
}

/* A number of several bytes, the highest first. */
static inline uint32_t kiln_rom_number(KilnRom rom, uint32_t address, uint32_t bytes)
{
    uint32_t number = 0;

    for (uint32_t i = 0; i < bytes; i++)
        number = number << 8 | kiln_rom_byte(rom, address + i);
    return number;
}
