/* The rows that a Furnace song plays, in order, and how long each is to last in Funktracker. */
#pragma once

#include "core/play/furnace/flow.h"

enum { KILN_FNK_LONGEST_ROW = 16 };

typedef struct {
    KilnPosition at;
    uint32_t source_ticks;
    double seconds;
    uint32_t ticks; /* Funktracker's; beyond KILN_FNK_LONGEST_ROW it takes several rows */
} KilnTimedRow;

typedef struct {
    GArray *rows;     /* of KilnTimedRow */
    int32_t loop_row; /* an index into them, or KILN_EMPTY if the song stops */
    bool cut_short;   /* they are not all: no module could hold more */
    uint8_t bpm;
} KilnFnkTiming;

/* Of the first subsong, at the BPM that keeps the rows' lengths best. The caller frees `rows`. */
KilnFnkTiming kiln_fnk_time_song(const KilnSong *song, GPtrArray *losses);
