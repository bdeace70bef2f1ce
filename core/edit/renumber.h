/* What must follow when the items of a list change their numbers. */
#pragma once

#include "core/song/song.h"

/* The new number for each old one, or KILN_EMPTY for one that is gone. */
typedef struct {
    int16_t to[UINT8_MAX + 1];
} KilnRenumbering;

KilnRenumbering kiln_renumbering_insert(uint32_t index);
KilnRenumbering kiln_renumbering_remove(uint32_t index);
KilnRenumbering kiln_renumbering_move(uint32_t from, uint32_t to);

/* Changes a cell, or leaves it alone. */
typedef void (*KilnCellRewrite)(KilnCell *cell, uint32_t channel, const void *data);

/* Visits every cell of a subsong, those out of sight too. What does not change stays shared. */
void kiln_rewrite_cells(KilnSong *draft, uint32_t subsong, KilnCellRewrite rewrite,
                        const void *data);
