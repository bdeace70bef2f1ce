/* What the rest of core/play may do with a player besides what everyone may. */
#pragma once

#include "core/play/player.h"
#include "core/play/registers.h"
#include "core/play/stage.h"

const KilnStage *kiln_player_stage(const KilnPlayer *player);
/* Plays a whole tick and drops its sound. False, with none played, when the state has changed. */
bool kiln_player_run_tick(KilnPlayer *player, uint32_t *frames);
const void *kiln_player_sequencer(const KilnPlayer *player);
/* One for each chip, or NULL unless it logs them. */
const KilnRegisters *kiln_player_registers(const KilnPlayer *player);

/* A seek in parts: back to the top, on until `row` or a later one is due, and the rest of the way.
 */
void kiln_player_rewind(KilnPlayer *player);
void kiln_player_skip_before(KilnPlayer *player, uint32_t row);
void kiln_player_seek_on(KilnPlayer *player, uint32_t row);
/* Of a player that logs its registers and has not been heard, whose rules have `move`. */
KilnPlayer *kiln_player_copy(const KilnPlayer *player);
