/* What player.c and seek.c share. */
#pragma once

#include "core/play/backstage.h"
#include "core/play/rules.h"

struct KilnPlayer {
    KilnStage stage; /* holds the reference to the score */
    uint32_t subsong;
    const KilnSequencerRules *rules;
    void *sequencer;
    KilnRegisters *registers; /* by chip, or NULL */
    KilnListener listener;
    KilnPlayState state;
    bool may_loop; /* the end of this pass has been reported */
    bool ranged, holding;
    uint32_t first_row, last_row; /* of the range */
    double range_seconds;         /* where it begins */
    uint32_t range_ticks;         /* played in this pass */

    double tick_fraction; /* of a frame, carried from tick to tick so that nothing drifts */
    uint32_t tick_frames, tick_frames_left;
    uint64_t elapsed; /* frames */

    /* Blocks end with ticks, not with the caller's requests. This is what is left of one. */
    _Alignas(KILN_MIXER_ALIGNMENT) float block[2 * KILN_BLOCK_FRAMES];
    uint32_t block_frames, block_taken;
};

/* What the next tick would run into. */
KilnPlayState kiln_player_coming(const KilnPlayer *player);
/* Begins a tick, and lets some of its frames pass. */
void kiln_player_tick(KilnPlayer *player);
void kiln_player_run(KilnPlayer *player, uint32_t frames);
