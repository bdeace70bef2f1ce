/* Every chip that a song can name, in the order of their ids. meson.build makes the list. */
#include "core/catalog/chip.h"
#include "core/chip/every-chip.h"

#define DECLARE(name) extern const KilnChipInfo kiln_chip_##name;
#define ADDRESS(name) &kiln_chip_##name,

EVERY_CHIP(DECLARE)

static const KilnChipInfo *const chips[] = { EVERY_CHIP(ADDRESS) };

size_t kiln_chip_info_count(void)
{
    return G_N_ELEMENTS(chips);
}

const KilnChipInfo *kiln_chip_info_at(size_t index)
{
    return chips[index];
}
