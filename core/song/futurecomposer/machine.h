/*
 * What a Future Composer player does in each frame: from a song's bytes to POKEY's nine registers.
 * It knows no chip, so the sequencer, the writers and the conversions all run it. A machine is
 * plain data that may be copied, and never allocates.
 */
#pragma once

#include "core/song/futurecomposer/model.h"

enum {
    KILN_FC_REGISTERS = 9,
    KILN_FC_AUDCTL_REGISTER = 8,
    KILN_FC_MEMORY_OFFSET = 0x228, /* in a compiled song */
    KILN_FC_PLAYING = 0x00,        /* values of the status */
    KILN_FC_RESTART = 0x40,
    KILN_FC_SILENCED = 0x80,
};

/*
 * The player's tables and work area. Nothing checks a pitch index, and real music relies on that:
 * an index is an offset into `bytes`, whatever lies there.
 */
typedef union {
    uint8_t bytes[UINT8_MAX + 1];
    struct {
        uint8_t underflow[KILN_FC_NEUTRAL]; /* in the original player, the last of its code */
        uint8_t pitches[46], wide_lows[KILN_FC_NOTES], wide_highs[KILN_FC_NOTES];
        uint8_t position[KILN_FC_TRACKS], pattern_position[KILN_FC_TRACKS];
        uint8_t countdown[KILN_FC_TRACKS], duration[KILN_FC_TRACKS];
        uint8_t base[KILN_FC_TRACKS]; /* AUDF before the arpeggio and the effect */
        uint8_t envelope[KILN_FC_TRACKS], envelope_position[KILN_FC_TRACKS];
        uint8_t distortion[KILN_FC_TRACKS], arpeggio[KILN_FC_TRACKS], effect[KILN_FC_TRACKS];
        uint8_t vibrato_position[KILN_FC_TRACKS], note[KILN_FC_TRACKS];
        uint8_t unused[3 * KILN_FC_TRACKS];
        uint8_t transposition[KILN_FC_TRACKS];
        uint8_t status, counter;
        uint8_t registers[KILN_FC_REGISTERS];
        uint8_t vibrato_offsets[9];
        uint8_t overflow[6]; /* the start of the table of pattern addresses */
    };
} KilnFcMemory;

/* A track's latest note. */
typedef struct {
    uint8_t position, pattern_position; /* of its byte */
    int8_t instrument;                  /* KILN_EMPTY until one is selected */
    bool starts;                        /* in this frame */
} KilnFcVoice;

typedef struct {
    const KilnFcSong *fc;
    uint8_t lists, start;

    KilnFcMemory memory;
    KilnFcVoice voices[KILN_FC_TRACKS];
    /* A pass ends when every track has looped. This is the one that the latest frame is in. */
    uint32_t pass, pass_frames;
    uint8_t looped;                     /* a bit per track */
    uint8_t stuck;                      /* the same, for tracks in a pattern without a note */
    uint16_t travelled[KILN_FC_TRACKS]; /* positions since the start position */
} KilnFcMachine;

/* As saved in the song's compiled file, if that is laid out in the known way; otherwise fresh. */
KilnFcMemory kiln_fc_memory(const KilnFcSong *fc);

/* About to play a subsong's first frame. The song must outlive it. */
void kiln_fc_machine_init(KilnFcMachine *machine, const KilnSong *song, uint32_t subsong);
void kiln_fc_machine_step(KilnFcMachine *machine);
/* The frames of a subsong's first pass, or up to its stop. */
uint32_t kiln_fc_measure(const KilnSong *song, uint32_t subsong, bool *stops);

/* For one note by itself, with no list: select, start, and then a call of `hold` for each frame. */
void kiln_fc_machine_select(KilnFcMachine *machine, uint32_t track, uint32_t instrument);
void kiln_fc_machine_start(KilnFcMachine *machine, uint32_t track, uint8_t note);
void kiln_fc_machine_hold(KilnFcMachine *machine, uint32_t track);

/* The period that a track's table has at an index: 16 bits on track 1, otherwise 8. */
uint16_t kiln_fc_period(const KilnFcMemory *memory, uint32_t track, uint8_t index);

/* Whether the song has met its stop. The registers fall silent in the frame after that. */
static inline bool kiln_fc_machine_stopped(const KilnFcMachine *machine)
{
    return machine->memory.status >= KILN_FC_SILENCED;
}

/* Which register is a track's AUDF. Its AUDC is the next. */
static inline uint32_t kiln_fc_audf(uint32_t track)
{
    return 2 * track + 2;
}

/* Whether a track's volume is above 0. */
static inline bool kiln_fc_is_heard(const KilnFcMemory *memory, uint32_t track)
{
    return memory->registers[kiln_fc_audf(track) + 1] & 15;
}
