/* A chip's outputs, for the layers that may not include its driver. */
#pragma once

#include "core/song/song.h"

/* How many outputs a chip has with its options: 1, or 2 for left and right. */
uint32_t kiln_chip_output_count(const KilnChip *chip);
