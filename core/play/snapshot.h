/*
 * A player's chips as they were at one moment. Running a copy of them a little further, with one
 * channel alone, shows that channel's sound without any help from the chip's own code.
 */
#pragma once

#include "core/play/player.h"
#include "core/play/registers.h"

typedef struct KilnSnapshot KilnSnapshot;

/* For players of any song that a player of this one could switch to. */
KilnSnapshot *kiln_snapshot_new(const KilnScore *score, uint32_t rate);
void kiln_snapshot_free(KilnSnapshot *snapshot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(KilnSnapshot, kiln_snapshot_free)

bool kiln_snapshot_suits(const KilnSnapshot *snapshot, const KilnSong *song, uint32_t rate);
/* Lets go of the moment that it holds. */
void kiln_snapshot_empty(KilnSnapshot *snapshot);
/* Fills an empty snapshot, if it suits the player. Fit for the audio thread. */
void kiln_snapshot_take(KilnSnapshot *snapshot, KilnPlayer *player);
/* NULL while it is empty. The rest is only for one that is not. */
const KilnSong *kiln_snapshot_song(const KilnSnapshot *snapshot);

/*
 * Each gives left and right pairs, around 0, for a song that stands still. Muted channels are
 * silent.
 */
void kiln_snapshot_run_channel(KilnSnapshot *snapshot, uint32_t channel, float *frames,
                               uint32_t count);
void kiln_snapshot_run_chip(KilnSnapshot *snapshot, uint32_t chip, float *frames, uint32_t count);
/* Of KilnMotion. Only Furnace songs have any. */
uint32_t kiln_snapshot_motions(const KilnSnapshot *snapshot, uint32_t channel);
/* No rows unless the player logs them; see kiln_player_log_registers(). */
const KilnRegisters *kiln_snapshot_registers(const KilnSnapshot *snapshot, uint32_t chip);
