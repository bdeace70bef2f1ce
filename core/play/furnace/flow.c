#include "core/play/furnace/flow.h"

#include "core/catalog/furnace-effects.h"

#include <string.h>

/* The values of the flag `jump_treatment`. */
enum { JUMPS_COMBINE, FIRST_JUMP_WINS, ROW_JUMP_WINS };

typedef struct {
    bool taken, to_order; /* without `to_order` it leads to the next one */
    KilnPosition target;
} Jump;

static const KilnPattern *pattern_in(const KilnSubsong *subsong, uint32_t channel, uint32_t order)
{
    const KilnTrack *track = subsong->tracks[channel];

    return order < subsong->order_count ? kiln_track_pattern(track, track->orders[order]) : NULL;
}

static const KilnCell *cell_in(const KilnSubsong *subsong, const KilnPattern *pattern, uint32_t row)
{
    static const KilnCell empty;

    return pattern && row < MIN(pattern->row_count, subsong->row_count) ? &pattern->rows[row]
                                                                        : &empty;
}

const KilnCell *kiln_flow_cell(const KilnSubsong *subsong, uint32_t channel, KilnPosition at)
{
    return cell_in(subsong, pattern_in(subsong, channel, at.order), at.row);
}

/* Returns the number of channels. */
static uint32_t find_cells(KilnFlow *flow, const KilnSubsong *subsong, const KilnCell **cells)
{
    const uint32_t count = kiln_count(subsong->tracks);

    if (!flow->has_patterns || flow->patterns_order != flow->next.order)
        for (uint32_t channel = 0; channel < count; channel++)
            flow->patterns[channel] = pattern_in(subsong, channel, flow->next.order);
    flow->has_patterns = true;
    flow->patterns_order = flow->next.order;
    for (uint32_t channel = 0; channel < count; channel++)
        cells[channel] = cell_in(subsong, flow->patterns[channel], flow->next.row);
    return count;
}

static void add_jump(Jump *jump, uint8_t treatment, bool to_order, uint8_t value)
{
    if (to_order && (!jump->taken || treatment == JUMPS_COMBINE)) {
        *jump = (Jump){ true, true, { value, jump->target.row } };
    } else if (!to_order && (!jump->to_order || treatment != FIRST_JUMP_WINS)) {
        jump->taken = true;
        jump->to_order &= treatment != ROW_JUMP_WINS;
        jump->target.row = value;
    }
}

static Jump find_jump(const KilnSong *song, const KilnSubsong *subsong, KilnPosition at,
                      const KilnCell *const *cells, uint32_t count)
{
    const bool row_jumps_count =
        !song->compat.ignore_jump_at_end || at.order + 1 < subsong->order_count;
    Jump jump = { .taken = false };

    for (uint32_t channel = 0; channel < count; channel++) {
        const KilnCell *cell = cells[channel];

        for (uint32_t i = 0; i < kiln_flow_effect_count(subsong, channel, cell); i++) {
            const int32_t code = kiln_cell_get(cell, KILN_COLUMN_CODE(i));

            if (code == KILN_FX_JUMP_TO_ORDER || (code == KILN_FX_NEXT_ORDER && row_jumps_count))
                add_jump(&jump, song->compat.jump_treatment, code == KILN_FX_JUMP_TO_ORDER,
                         kiln_flow_effect_value(cell, i));
        }
    }
    return jump;
}

static void go_to(KilnFlow *flow, const KilnSubsong *subsong, KilnPosition next)
{
    const bool past_end = next.order >= subsong->order_count;

    flow->next = (KilnPosition){ past_end ? 0 : next.order, next.row };
    flow->loops = past_end || flow->visited[next.order][next.row / 8] >> next.row % 8 & 1;
    if (flow->loops)
        memset(flow->visited, 0, sizeof flow->visited);
}

void kiln_flow_advance(KilnFlow *flow, const KilnSong *song, const KilnSubsong *subsong,
                       const KilnCell *cells[KILN_MAX_CHANNELS])
{
    const uint32_t count = find_cells(flow, subsong, cells);
    const KilnPosition at = flow->next;
    const Jump jump = find_jump(song, subsong, at, cells, count);

    flow->visited[at.order][at.row / 8] |= (uint8_t)(1 << at.row % 8);
    if (jump.taken)
        go_to(flow, subsong,
              (KilnPosition){ jump.to_order ? jump.target.order : at.order + 1, jump.target.row });
    else if (at.row + 1 < subsong->row_count)
        go_to(flow, subsong, (KilnPosition){ at.order, at.row + 1 });
    else
        go_to(flow, subsong, (KilnPosition){ at.order + 1, 0 });
}

void kiln_flow_fit(KilnFlow *flow, const KilnSubsong *before, const KilnSubsong *subsong)
{
    flow->has_patterns = false;
    if (before->order_count == subsong->order_count && before->row_count == subsong->row_count)
        return;
    if (flow->next.order >= subsong->order_count || flow->next.row >= subsong->row_count)
        go_to(flow, subsong, (KilnPosition){ flow->next.order + 1, 0 });
}

bool kiln_flow_find(KilnFlow *flow, const KilnSong *song, const KilnSubsong *subsong,
                    KilnPosition row)
{
    const KilnCell *cells[KILN_MAX_CHANNELS];

    *flow = (KilnFlow){ .loops = false };
    while (!flow->loops && (flow->next.order != row.order || flow->next.row != row.row))
        kiln_flow_advance(flow, song, subsong, cells);
    return !flow->loops;
}
