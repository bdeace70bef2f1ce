#include "core/play/furnace/flow.h"

#include <string.h>

enum { JUMP_TO_ORDER = 0x0B, JUMP_TO_ROW = 0x0D };
/* The values of the flag `jump_treatment`. */
enum { JUMPS_COMBINE, FIRST_JUMP_WINS, ROW_JUMP_WINS };

typedef struct {
    bool taken, to_order; /* without `to_order` it leads to the next one */
    KilnPosition target;
} Jump;

const KilnCell *kiln_flow_cell(const KilnSubsong *subsong, uint32_t channel, KilnPosition at)
{
    const KilnTrack *track = subsong->tracks[channel];
    const bool exists = at.row < subsong->row_count && at.order < subsong->order_count;

    return kiln_pattern_cell(exists ? kiln_track_pattern(track, track->orders[at.order]) : NULL,
                             at.row);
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

static Jump find_jump(const KilnSong *song, const KilnSubsong *subsong, KilnPosition at)
{
    const bool row_jumps_count =
        !song->compat.ignore_jump_at_end || at.order + 1 < subsong->order_count;
    Jump jump = { .taken = false };

    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++) {
        const KilnCell *cell = kiln_flow_cell(subsong, channel, at);

        for (uint32_t i = 0; cell->filled && i < subsong->tracks[channel]->effect_columns; i++) {
            const int32_t code = kiln_cell_get(cell, KILN_COLUMN_CODE(i));

            if (code == JUMP_TO_ORDER || (code == JUMP_TO_ROW && row_jumps_count))
                add_jump(&jump, song->compat.jump_treatment, code == JUMP_TO_ORDER,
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

void kiln_flow_advance(KilnFlow *flow, const KilnSong *song, const KilnSubsong *subsong)
{
    const KilnPosition at = flow->next;
    const Jump jump = find_jump(song, subsong, at);

    flow->visited[at.order][at.row / 8] |= (uint8_t)(1 << at.row % 8);
    if (jump.taken)
        go_to(flow, subsong,
              (KilnPosition){ jump.to_order ? jump.target.order : at.order + 1, jump.target.row });
    else if (at.row + 1 < subsong->row_count)
        go_to(flow, subsong, (KilnPosition){ at.order, at.row + 1 });
    else
        go_to(flow, subsong, (KilnPosition){ at.order + 1, 0 });
}

void kiln_flow_fit(KilnFlow *flow, const KilnSubsong *subsong)
{
    if (flow->next.order >= subsong->order_count || flow->next.row >= subsong->row_count)
        go_to(flow, subsong, (KilnPosition){ flow->next.order + 1, 0 });
}

bool kiln_flow_find(KilnFlow *flow, const KilnSong *song, const KilnSubsong *subsong,
                    KilnPosition row)
{
    *flow = (KilnFlow){ .loops = false };
    while (!flow->loops && (flow->next.order != row.order || flow->next.row != row.row))
        kiln_flow_advance(flow, song, subsong);
    return !flow->loops;
}
