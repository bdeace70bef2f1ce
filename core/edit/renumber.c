#include "core/edit/renumber.h"

#include <string.h>

KilnRenumbering kiln_renumbering_insert(uint32_t index)
{
    KilnRenumbering numbers;

    for (uint32_t old = 0; old < G_N_ELEMENTS(numbers.to); old++)
        numbers.to[old] = (int16_t)MIN(old + (old >= index), UINT8_MAX);
    return numbers;
}

KilnRenumbering kiln_renumbering_remove(uint32_t index)
{
    KilnRenumbering numbers;

    for (uint32_t old = 0; old < G_N_ELEMENTS(numbers.to); old++)
        numbers.to[old] = (int16_t)(old - (old > index));
    numbers.to[index] = KILN_EMPTY;
    return numbers;
}

KilnRenumbering kiln_renumbering_move(uint32_t from, uint32_t to)
{
    KilnRenumbering numbers;

    for (uint32_t old = 0; old < G_N_ELEMENTS(numbers.to); old++)
        numbers.to[old] = (int16_t)(old - (old > from && old <= to) + (old < from && old >= to));
    numbers.to[from] = (int16_t)to;
    return numbers;
}

void kiln_rewrite_cells(KilnSong *draft, uint32_t subsong, KilnCellRewrite rewrite,
                        const void *data)
{
    kiln_auto(const KilnSubsong) old = KILN_REF(draft->subsongs[subsong]);

    for (uint32_t channel = 0; channel < kiln_count(old->tracks); channel++) {
        for (uint32_t index = 0; index < kiln_count(old->tracks[channel]->patterns); index++) {
            const KilnPattern *pattern = old->tracks[channel]->patterns[index];
            KilnCell rows[KILN_MAX_ROWS];

            if (!pattern)
                continue;
            for (uint32_t row = 0; row < pattern->row_count; row++) {
                rows[row] = pattern->rows[row];
                rewrite(&rows[row], channel, data);
            }
            if (memcmp(rows, pattern->rows, pattern->row_count * sizeof *rows) != 0)
                kiln_track_set_pattern(kiln_song_own_track(draft, subsong, channel), index,
                                       kiln_pattern_new(pattern->name, rows, pattern->row_count));
        }
    }
}
