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
} KilnFlow;

/* A channel's cell. Rows past the pattern length, which a jump can reach, are empty. */
const KilnCell *kiln_flow_cell(const KilnSubsong *subsong, uint32_t channel, KilnPosition at);
/* The value of a cell's effect. An empty one is 0. */
static inline uint8_t kiln_flow_effect_value(const KilnCell *cell, uint32_t effect)
{
    return cell->values[KILN_COLUMN_VALUE(effect)];
}

/* Leaves the row at `next`, following its jumps. */
void kiln_flow_advance(KilnFlow *flow, const KilnSong *song, const KilnSubsong *subsong);
/* Keeps `next` within a subsong that an edit has shortened. */
void kiln_flow_fit(KilnFlow *flow, const KilnSubsong *subsong);
/* Walks one pass, and says whether it plays `row`. Otherwise `next` is then the loop's start. */
bool kiln_flow_find(KilnFlow *flow, const KilnSong *song, const KilnSubsong *subsong,
                    KilnPosition row);
