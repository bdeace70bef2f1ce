/* Funktracker's sequencer, as in FunktrackerGOLD 1.5, which also plays R1 songs by these rules. */
#pragma once

#include "core/play/funktracker/channel.h"

typedef struct {
    uint32_t order, row;
} KilnFnkPosition;

typedef struct {
    const KilnSong *song; /* its owner's */
    KilnFnkPosition playing, next;
    bool loops, stopped; /* getting to `next` ends a pass; there is no `next` */
    uint8_t tempo, counter;
    uint8_t master_volume;
    KilnFnkChannel channels[KILN_FNK_MAX_CHANNELS];
} KilnFnkSequencer;

void kiln_fnk_sequencer_reset(KilnFnkSequencer *sequencer, const KilnSong *song);
/* For an edit of the song that keeps its channels. */
void kiln_fnk_sequencer_set_song(KilnFnkSequencer *sequencer, const KilnSong *song);
/* Whether the next tick reads a row. The first does so on the fifth tick. */
bool kiln_fnk_sequencer_row_is_due(const KilnFnkSequencer *sequencer);
void kiln_fnk_sequencer_tick(KilnFnkSequencer *sequencer);
/* Every tick is the same whole number of frames. */
uint32_t kiln_fnk_tick_frames(const KilnSong *song, uint32_t rate);
