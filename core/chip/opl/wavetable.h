/*
 * The OPL4's 24 sample slots, and its mixer. They work out 57 frames while the FM does 64 samples;
 * time counts those samples. Each slot has a register in each of ten rows of 24.
 *
 *   02  ---hhh-- where the headers of       38+ ooooRfff octave, reverb, F-number
 *                tones 384 and up are       50+ llllllld level, at once
 *   08+ tone, low                           68+ KDRCpppp key, damp, LFO reset, rear, pan
 *   20+ ffffffft F-number, tone             80+ to E0+ as in a tone's header
 *   F8, F9 --rrrlll mix of FM, of PCM
 */
#pragma once

#include "core/chip/fm/sink.h"
#include "core/chip/multipcm/slot.h"

enum { KILN_OPL4_SLOTS = 24, KILN_OPL4_PORT = 0x200 };

enum {
    KILN_OPL4_MEMORY = 0x02,
    KILN_OPL4_TONE = 0x08,
    KILN_OPL4_FNUM = 0x20,
    KILN_OPL4_OCTAVE = 0x38,
    KILN_OPL4_LEVEL = 0x50,
    KILN_OPL4_KEY = 0x68,
    KILN_OPL4_SETTINGS = 0x80,
    KILN_OPL4_FM_MIX = 0xF8,
    KILN_OPL4_PCM_MIX,
};

enum {
    KILN_OPL4_KEY_DOWN = 0x80,
    KILN_OPL4_DAMP = 0x40,
    KILN_OPL4_LFO_RESET = 0x20,
    KILN_OPL4_REVERB = 0x08
};
/* The tones from this one on can have their headers at a multiple of this many bytes. */
enum { KILN_OPL4_FIRST_RAM_TONE = 384, KILN_OPL4_HEADER_UNIT = 1 << 19 };

typedef struct {
    uint8_t registers[256];
    KilnSlot slots[KILN_OPL4_SLOTS];
    uint64_t elapsed; /* frames before this block */
    uint32_t frame;   /* to which it has run in this block */
    uint32_t lead;    /* of the block's first frame, in 57ths of a sample */
    uint32_t time;    /* to which the FM has been mixed */
    KilnLevel level;
} KilnOpl4;

/* What it works with. The FM must have run up to the time given. */
typedef struct {
    KilnFmSink sink;
    KilnRom rom;
    uint32_t muted; /* a bit for each slot */
} KilnOpl4Board;

void kiln_opl4_write(KilnOpl4 *chip, const KilnOpl4Board *board, uint32_t time, uint8_t address,
                     uint8_t value);
void kiln_opl4_end_block(KilnOpl4 *chip, const KilnOpl4Board *board, uint32_t clocks);
