#include "core/edit/pattern/tools.h"

#include "core/edit/pattern/entry.h"

#include <math.h>

static const KilnCell empty_cell;

static int32_t between(int32_t from, int32_t to, uint32_t step, uint32_t steps)
{
    return steps ? from + (int32_t)lround((double)(to - from) * step / steps) : from;
}

static bool is_anchor(const KilnCell *cell, uint32_t column)
{
    return kiln_cell_get(cell, column) != KILN_EMPTY &&
           (column != KILN_COLUMN_NOTE || cell->values[column] < KILN_NOTES);
}

static int32_t code_of(const KilnCell *cell, uint32_t column)
{
    return kiln_column_kind(column) == KILN_KIND_VALUE ? kiln_cell_get(cell, column - 1)
                                                       : KILN_EMPTY;
}

/* Between two anchors. A value brings its effect's code along, and passes other effects by. */
static void bridge(KilnCell *cells, uint32_t steps, uint32_t column)
{
    const int32_t code = code_of(cells, column);

    for (uint32_t i = 1; i < steps; i++) {
        const int32_t own = code_of(&cells[i], column);

        if (kiln_cell_get(&cells[i], column) != KILN_EMPTY || (own != KILN_EMPTY && own != code))
            continue;
        kiln_cell_set(&cells[i], column,
                      between(cells->values[column], cells[steps].values[column], i, steps));
        if (code != KILN_EMPTY)
            kiln_cell_set(&cells[i], column - 1, code);
    }
}

static void interpolate_run(KilnCell *cells, uint32_t count, const KilnVisit *visit,
                            G_GNUC_UNUSED const void *data)
{
    const uint32_t columns =
        visit->columns & ~kiln_columns_of_kinds(1 << KILN_KIND_INSTRUMENT | 1 << KILN_KIND_CODE);

    for (uint32_t column = 0; columns >> column; column++) {
        uint32_t anchors[UINT8_MAX + 2] = { 0 }; /* the last row of each code or none, plus 1 */

        for (uint32_t row = 0; columns >> column & 1 && row < count; row++) {
            uint32_t *last = &anchors[code_of(&cells[row], column) + 1];

            if (!is_anchor(&cells[row], column))
                continue;
            if (*last)
                bridge(cells + *last - 1, row + 1 - *last, column);
            *last = row + 1;
        }
    }
}

const KilnSong *kiln_edit_interpolate(const KilnSong *song, KilnSelection selection, GError **error)
{
    return kiln_selection_change_runs(song, selection, interpolate_run, NULL, error);
}

/* A tool that gives each number anew. */
typedef struct Tool Tool;

struct Tool {
    /* `step` counts the selection's rows. */
    int32_t (*number)(const Tool *tool, int32_t old, KilnLimits limits, uint32_t step);
    bool fills; /* empty columns too */
    KilnRamp ramp;
    uint32_t percent;
    GRand *dice;

    KilnSelection selection;
};

static void apply_to_cell(KilnCell *cell, const KilnVisit *visit, const void *data)
{
    const Tool *tool = data;
    const KilnCursor first = tool->selection.first, last = tool->selection.last;
    const bool alone = first.channel == last.channel && first.column == last.column;
    const uint32_t columns =
        visit->columns &
        (alone ? ~0U : kiln_columns_of_kinds(1 << KILN_KIND_VOLUME | 1 << KILN_KIND_VALUE));

    for (uint32_t column = 0; columns >> column; column++) {
        const KilnLimits limits = kiln_column_limits(visit->song, visit->channel, column);
        const int32_t old = kiln_cell_get(cell, column);
        const bool idle = kiln_column_kind(column) == KILN_KIND_VALUE &&
                          kiln_cell_get(cell, column - 1) == KILN_EMPTY &&
                          (!alone || kiln_column_takes_letter(visit->song, column - 1));

        if (!(columns >> column & 1) || (old == KILN_EMPTY && (!tool->fills || idle)) ||
            (column == KILN_COLUMN_NOTE && old >= KILN_NOTES))
            continue;

        const int32_t number = tool->number(tool, old, limits, visit->row - first.row);

        kiln_cell_set(cell, column, CLAMP(number, limits.lowest, limits.highest));
    }
}

static const KilnSong *apply(const KilnSong *song, KilnSelection selection, Tool tool,
                             GError **error)
{
    tool.selection = selection;
    return kiln_selection_change(song, selection, apply_to_cell, &tool, error);
}

static int32_t on_ramp(const Tool *tool, G_GNUC_UNUSED int32_t old, G_GNUC_UNUSED KilnLimits limits,
                       uint32_t step)
{
    const uint32_t steps = tool->selection.last.row - tool->selection.first.row;
    const KilnRamp ramp = tool->ramp;

    if (!ramp.nibbles)
        return between(ramp.from, ramp.to, step, steps);
    return between(ramp.from >> 4, ramp.to >> 4, step, steps) << 4 |
           between(ramp.from & 15, ramp.to & 15, step, steps);
}

const KilnSong *kiln_edit_gradient(const KilnSong *song, KilnSelection selection, KilnRamp ramp,
                                   GError **error)
{
    return apply(song, selection, (Tool){ on_ramp, true, .ramp = ramp }, error);
}

static int32_t roll(GRand *dice, int32_t a, int32_t b)
{
    return g_rand_int_range(dice, MIN(a, b), MAX(a, b) + 1);
}

static int32_t by_chance(const Tool *tool, G_GNUC_UNUSED int32_t old, KilnLimits limits,
                         G_GNUC_UNUSED uint32_t step)
{
    const KilnRamp ramp = tool->ramp;

    if (!ramp.nibbles)
        return roll(tool->dice, CLAMP(ramp.from, limits.lowest, limits.highest),
                    CLAMP(ramp.to, limits.lowest, limits.highest));

    const int32_t high = roll(tool->dice, ramp.from >> 4, ramp.to >> 4);

    return high << 4 | roll(tool->dice, ramp.from & 15, ramp.to & 15);
}

const KilnSong *kiln_edit_randomise(const KilnSong *song, KilnSelection selection, KilnRamp ramp,
                                    uint32_t seed, GError **error)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);

    return apply(song, selection, (Tool){ by_chance, true, ramp, .dice = dice }, error);
}

static int32_t scaled(const Tool *tool, int32_t old, G_GNUC_UNUSED KilnLimits limits,
                      G_GNUC_UNUSED uint32_t step)
{
    return (int32_t)lround(old * (tool->percent / 100.0));
}

const KilnSong *kiln_edit_scale(const KilnSong *song, KilnSelection selection, uint32_t percent,
                                GError **error)
{
    selection.spared |= 1 << KILN_KIND_NOTE;
    return apply(song, selection, (Tool){ scaled, .percent = MIN(percent, UINT16_MAX) }, error);
}

static int32_t inverted(G_GNUC_UNUSED const Tool *tool, int32_t old, KilnLimits limits,
                        G_GNUC_UNUSED uint32_t step)
{
    return limits.highest - old;
}

const KilnSong *kiln_edit_invert(const KilnSong *song, KilnSelection selection, GError **error)
{
    selection.spared |= 1 << KILN_KIND_NOTE;
    return apply(song, selection, (Tool){ .number = inverted }, error);
}

static void flip_run(KilnCell *cells, uint32_t count, const KilnVisit *visit,
                     G_GNUC_UNUSED const void *data)
{
    for (uint32_t low = 0, high = count - 1; low < high; low++, high--) {
        const KilnCell held = cells[low];

        kiln_cell_copy_columns(&cells[low], &cells[high], visit->columns);
        kiln_cell_copy_columns(&cells[high], &held, visit->columns);
    }
}

const KilnSong *kiln_edit_flip(const KilnSong *song, KilnSelection selection, GError **error)
{
    return kiln_selection_change_runs(song, selection, flip_run, NULL, error);
}

static void set_instrument(KilnCell *cell, const KilnVisit *visit, const void *data)
{
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);
    const bool sounds = note != KILN_EMPTY && (note < KILN_NOTES || note >= KILN_NOTE_RAW);

    if (visit->columns & (1 << KILN_COLUMN_NOTE | 1 << KILN_COLUMN_INSTRUMENT) &&
        (sounds || (note == KILN_EMPTY && is_anchor(cell, KILN_COLUMN_INSTRUMENT))))
        kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, *(const uint8_t *)data);
}

const KilnSong *kiln_edit_set_instrument(const KilnSong *song, KilnSelection selection,
                                         uint8_t instrument, GError **error)
{
    return kiln_selection_change(song, selection, set_instrument, &instrument, error);
}

/* Takes from a later row what the cell has room for: a note with its settings, and each effect. */
static bool merge(KilnCell *cell, const KilnCell *later, uint32_t columns)
{
    const uint32_t played = (1 << KILN_COLUMN_EFFECTS) - 1;
    bool whole = true;

    for (uint32_t effect = 0; effect <= KILN_MAX_EFFECTS; effect++) {
        const uint32_t group = columns & (effect ? 3U << KILN_COLUMN_CODE(effect - 1) : played);

        if (!(cell->filled & group))
            kiln_cell_copy_columns(cell, later, group);
        else if (later->filled & group)
            whole = false;
    }
    return whole;
}

void kiln_stretch_cells(KilnCell *cells, uint32_t count, uint32_t room, uint32_t columns,
                        KilnStretch *stretch)
{
    g_autofree KilnCell *old = g_memdup2(cells, count * sizeof *cells);

    for (uint32_t row = 0; row < room; row++) {
        stretch->dropped += row >= count && cells[row].filled & columns;
        kiln_cell_copy_columns(&cells[row], &empty_cell, columns);
    }
    for (uint32_t row = 0; row < count; row++) {
        const uint32_t to = stretch->collapses ? row / stretch->factor : row * stretch->factor;

        if (old[row].filled & columns && (to >= room || !merge(&cells[to], &old[row], columns)))
            stretch->dropped++;
    }
}

typedef struct {
    KilnStretch *stretch;
    uint32_t count;
} Stretching;

static void stretch_run(KilnCell *cells, uint32_t count, const KilnVisit *visit, const void *data)
{
    const Stretching *how = data;

    kiln_stretch_cells(cells, how->count, count, visit->columns, how->stretch);
}

const KilnSong *kiln_edit_stretch(const KilnSong *song, KilnSelection *selection,
                                  KilnStretch *stretch, GError **error)
{
    const uint32_t top = selection->first.row, count = selection->last.row - top + 1;
    KilnSelection area = *selection;

    if (!stretch->collapses)
        area.last.row = MIN(top + count * stretch->factor - 1,
                            kiln_cursor_pattern_end(song, selection->last).row);

    const KilnSong *edited =
        kiln_selection_change_runs(song, area, stretch_run, &(Stretching){ stretch, count }, error);

    if (edited)
        selection->last.row =
            stretch->collapses ? top + (count - 1) / stretch->factor : area.last.row;
    return edited;
}
