/*
 * A Funktracker song in the common model. It has one subsong, whose tracks all have the same order
 * list, so pattern N is every track's pattern N. An instrument is a sample record, and holds its
 * own sample: the song's list of samples stays empty.
 */
#pragma once

#include "core/catalog/funktracker.h"
#include "core/song/song.h"

enum {
    KILN_FNK_NO_LOOP = 0xFF,
    KILN_FNK_ORDER_BYTES = 256,
    KILN_FNK_WAVES = 5,
    KILN_FNK_FIRST_TEMPO = 4,
    KILN_FNK_C4_RATE = 8363,
    KILN_FNK_CLOCK = 28636368, /* over a period, it gives a rate */
};

typedef enum { KILN_FNK_R2, KILN_FNK_R1, KILN_FNK_R1_FIXED } KilnFnkRevision;

/* What a slot loads along with a sample. */
typedef struct {
    uint8_t volume, balance; /* balance 255 is on the left */
    uint8_t slide_type, offset_shift;
    uint8_t vibrato_wave, tremolo_wave;
    uint8_t retrigger_limit, arpeggio_speed;
} KilnFnkAttributes;

/* An instrument's `native` value. */
typedef struct {
    const KilnSample *sample; /* in the song's depth; a loop runs to its end */

    KilnFnkAttributes attributes;
    /* A name that was padded with other bytes than spaces, to be written back until it changes. */
    bool has_stored_name;
    uint8_t stored_name[KILN_FNK_NAME_SIZE];
} KilnFnkRecord;

/* The song's `native` value. */
typedef struct {
    const KilnFnkRecord *blank; /* stands for every record past the last instrument */
    /* Per channel, bytes as in its slots, by pattern and row: the bits there that mean nothing. */
    const uint8_t *const *idle_bits;
    const uint8_t *trailer; /* bytes: what the file's stated size covers after the samples */

    uint8_t revision; /* KilnFnkRevision */
    uint8_t bpm;
    uint8_t depth;                     /* KilnCodecId: 8 or 16 bits */
    uint8_t loop_order;                /* past the last order, the song stops */
    uint8_t breaks[KILN_FNK_PATTERNS]; /* see kiln_fnk_pattern_rows() */

    /* As read, and written back while they still say the right thing. */
    uint8_t machine, mode;
    bool untagged; /* an early R1 file, with `tag` where others name their revision */
    uint8_t tag[4];
    uint8_t order_padding[KILN_FNK_ORDER_BYTES];
} KilnFnkModule;

/* Rows for KilnFnkAttributes. Their stored bits count from the record's volume byte. */
extern const KilnFields kiln_fnk_attribute_fields;

/* An 8-bit R2 song with one empty order that does not loop, and no instruments. */
KilnSong *kiln_fnk_song_new(uint32_t channel_count);
void kiln_fnk_set_bpm(KilnSong *draft, uint8_t bpm);
/* An unnamed instrument with a blank record and an empty sample of that depth. */
KilnInstrument *kiln_fnk_instrument_new(uint8_t depth);

static inline const KilnFnkModule *kiln_fnk_module(const KilnSong *song)
{
    return song->native;
}

static inline KilnFnkModule *kiln_fnk_own_module(KilnSong *draft)
{
    return KILN_OWN(&draft->native);
}

/* Any of the 64 numbers has a record. */
const KilnFnkRecord *kiln_fnk_record(const KilnSong *song, uint32_t number);
KilnFnkRecord *kiln_fnk_own_record(KilnSong *draft, uint32_t number);

uint32_t kiln_fnk_order_count(const KilnSong *song);
uint32_t kiln_fnk_order_pattern(const KilnSong *song, uint32_t order);
/* The order that the song loops back to, or KILN_EMPTY if it stops. */
int32_t kiln_fnk_loop_order(const KilnSong *song);
/* How many of its rows play. The others are kept. */
uint32_t kiln_fnk_pattern_rows(const KilnSong *song, uint32_t pattern);
bool kiln_fnk_pattern_is_empty(const KilnSong *song, uint32_t pattern);
/* A file holds the patterns up to the highest that an order plays. */
uint32_t kiln_fnk_stored_patterns(const KilnSong *song);
uint32_t kiln_fnk_ticks_per_second(const KilnSong *song);
/* 0 from KILN_FNK_PITCHES on. */
int32_t kiln_fnk_period(uint32_t pitch);

/* What a slot has in place of a pitch. */
typedef enum {
    KILN_FNK_SILENT = KILN_FNK_PITCHES, /* a full slot with a rate of 0 */
    KILN_FNK_RELOAD,
    KILN_FNK_SAMPLE_ONLY,
    KILN_FNK_NULL,
} KilnFnkSlotKind;

/* A cell in the format's own numbers. */
typedef struct {
    uint8_t note; /* a pitch or a KilnFnkSlotKind */
    uint8_t sample;
    uint8_t command; /* KilnFnkCommand */
    uint8_t value;
} KilnFnkSlot;

/* What a slot cannot hold is left out, and what means nothing is 0. */
KilnFnkSlot kiln_fnk_slot_of(const KilnCell *cell);
KilnCell kiln_fnk_cell_of(KilnFnkSlot slot);
KilnFnkSlot kiln_fnk_slot(const KilnSong *song, uint32_t channel, uint32_t pattern, uint32_t row);

/* Whether a slot holds command O with the high digit of `kind`. */
static inline bool kiln_fnk_slot_has(KilnFnkSlot slot, KilnFnkExtended kind)
{
    return slot.command == KILN_FNK_EXTENDED && (slot.value & 0xF0) == kind;
}
