/* The path of a Furnace song through its orders and rows: jumps, the end, and the loop. */
#pragma once

#include "core/song/song.h"

typedef struct {
    uint32_t order, row;
} KilnPosition;

typedef struct {
    KilnPosition next; /* the row that plays next */
    bool loops;        /* getting there ends a pass through the song */
    uint8_t visited[KILN_MAX_ORDERS][KILN_MAX_ROWS / 8];

    /* Each channel's pattern in one order, so that a row's cells are quick to find. */
    bool has_patterns;
    uint32_t patterns_order;
    const KilnPattern *patterns[KILN_MAX_CHANNELS];
} KilnFlow;

/* A channel's cell. Rows past the pattern length, which a jump can reach, are empty. */
const KilnCell *kiln_flow_cell(const KilnSubsong *subsong, uint32_t channel, KilnPosition at);
/* How many of a cell's effects to look at: those up to the last that it has and its track shows. */
static inline uint32_t kiln_flow_effect_count(const KilnSubsong *subsong, uint32_t channel,
                                              const KilnCell *cell)
{
    const uint32_t filled = cell->filled >> KILN_COLUMN_EFFECTS;

    return filled ? MIN((g_bit_storage(filled) + 1) / 2, subsong->tracks[channel]->effect_columns)
                  : 0;
}

/* The value of a cell's effect. An empty one is 0. */
static inline uint8_t kiln_flow_effect_value(const KilnCell *cell, uint32_t effect)
{
    return cell->values[KILN_COLUMN_VALUE(effect)];
}

/* Gives every channel's cell in the row at `next`, and leaves that row, following its jumps. */
void kiln_flow_advance(KilnFlow *flow, const KilnSong *song, const KilnSubsong *subsong,
                       const KilnCell *cells[KILN_MAX_CHANNELS]);
/* Goes on in an edited subsong, and keeps `next` within one that has changed its length. */
void kiln_flow_fit(KilnFlow *flow, const KilnSubsong *before, const KilnSubsong *subsong);
/* Walks one pass, and says whether it plays `row`. Otherwise `next` is then the loop's start. */
bool kiln_flow_find(KilnFlow *flow, const KilnSong *song, const KilnSubsong *subsong,
                    KilnPosition row);
