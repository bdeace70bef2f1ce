#include "core/export/convert/tracks.h"

uint32_t kiln_cell_effect_count(const KilnCell *cell)
{
    return cell->filled >> KILN_COLUMN_EFFECTS
               ? (g_bit_storage(cell->filled >> KILN_COLUMN_EFFECTS) + 1) / 2
               : 0;
}

void kiln_cell_add_effect(KilnCell *cell, uint8_t code, int32_t value)
{
    const uint32_t count = kiln_cell_effect_count(cell);

    if (count == KILN_MAX_EFFECTS)
        return;
    kiln_cell_set(cell, KILN_COLUMN_CODE(count), code);
    kiln_cell_set(cell, KILN_COLUMN_VALUE(count), value);
}

void kiln_track_fill_order(KilnTrack *track, uint32_t order, const KilnCell *cells, uint32_t count)
{
    kiln_auto(const KilnPattern) pattern = kiln_pattern_new("", cells, count);
    uint32_t taken = 0, number = 0;

    for (uint32_t before = 0; before < order; before++)
        taken = MAX(taken, track->orders[before] + 1U);
    while (number < taken && !kiln_value_equal(kiln_track_pattern(track, number), pattern))
        number++;
    if (number == taken)
        kiln_track_set_pattern(track, number, KILN_REF(pattern));
    track->orders[order] = (uint8_t)number;
    for (const KilnCell *cell = cells; cell < cells + count; cell++)
        track->effect_columns = (uint8_t)MAX(track->effect_columns, kiln_cell_effect_count(cell));
}
