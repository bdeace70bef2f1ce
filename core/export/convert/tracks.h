/* What the conversions to Furnace share: making its cells and tracks. */
#pragma once

#include "core/song/song.h"

uint32_t kiln_cell_effect_count(const KilnCell *cell);
/* Uses the cell's first free effect column, if it has one. */
void kiln_cell_add_effect(KilnCell *cell, uint8_t code, int32_t value);
/*
 * Has an order play these cells, with the effect columns that they need. Orders are filled from the
 * first on, and those that hold the same share a pattern.
 */
void kiln_track_fill_order(KilnTrack *track, uint32_t order, const KilnCell *cells, uint32_t count);
