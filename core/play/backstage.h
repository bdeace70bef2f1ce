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
