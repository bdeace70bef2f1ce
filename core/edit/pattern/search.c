#include "core/edit/pattern/search.h"

#include "core/edit/pattern/entry.h"

#include <math.h>

static bool passes(KilnTest test, int32_t value)
{
    const bool filled = value != KILN_EMPTY;
    const bool inside =
        value >= MIN(test.first, test.second) && value <= MAX(test.first, test.second);
    const bool results[KILN_TESTS] = {
        [KILN_TEST_NONE] = true,
        [KILN_TEST_EQUAL] = value == test.first,
        [KILN_TEST_UNEQUAL] = filled && value != test.first,
        [KILN_TEST_BETWEEN] = inside,
        [KILN_TEST_OUTSIDE] = filled && !inside,
        [KILN_TEST_FILLED] = filled,
        [KILN_TEST_BLANK] = !filled,
    };

    return results[test.kind];
}

static bool tests_effects(const KilnQuery *query)
{
    return query->tests[KILN_KIND_CODE].kind || query->tests[KILN_KIND_VALUE].kind;
}

/* The columns of the cell that were tested, if it matches and any of them are among `columns`. */
static uint32_t match(const KilnQuery *query, const KilnCell *cell, uint32_t columns)
{
    uint32_t tested = 0, effects = 0;

    for (uint32_t column = 0; column < KILN_COLUMN_EFFECTS; column++) {
        if (!passes(query->tests[column], kiln_cell_get(cell, column)))
            return 0;
        tested |= (uint32_t)(query->tests[column].kind != KILN_TEST_NONE) << column;
    }
    if (!tests_effects(query))
        return tested & columns;
    for (uint32_t column = KILN_COLUMN_EFFECTS; columns >> column; column += 2)
        if (passes(query->tests[KILN_KIND_CODE], kiln_cell_get(cell, column)) &&
            passes(query->tests[KILN_KIND_VALUE], kiln_cell_get(cell, column + 1)))
            effects |= 3U << column & columns;
    return effects ? effects | (tested & columns) : 0;
}

static int compare_spots(gconstpointer a, gconstpointer b)
{
    const KilnCursor *one = a, *other = b;

    return one->row != other->row ? (int)one->row - (int)other->row
                                  : (int)one->channel - (int)other->channel;
}

GArray *kiln_find(const KilnSong *song, KilnSelection scope, const KilnQuery *query)
{
    GArray *found = g_array_new(FALSE, FALSE, sizeof(KilnCursor));
    KilnCursor spot = { scope.first.subsong, .channel = scope.first.channel };

    for (; spot.channel <= scope.last.channel; spot.channel++) {
        g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
        const uint32_t columns = kiln_selection_columns(song, scope, spot.channel);

        for (spot.row = scope.first.row; columns && spot.row <= scope.last.row; spot.row++) {
            const KilnPlace place = kiln_grid_place(song, spot.subsong, spot.channel, spot.row);
            const uint32_t matched =
                place.kind == KILN_PLACE_NOTHING ? 0 : match(query, place.cell, columns);

            if (matched &&
                g_hash_table_add(seen, GUINT_TO_POINTER(place.pattern << 16 | place.row))) {
                spot.column = (uint32_t)g_bit_nth_lsf(matched, -1);
                g_array_append_val(found, spot);
            }
        }
    }
    g_array_sort(found, compare_spots);
    return found;
}

static int32_t changed(KilnChange change, int32_t old, KilnLimits limits, bool is_note)
{
    if (change.kind == KILN_CHANGE_CLEAR)
        return KILN_EMPTY;
    if (change.kind == KILN_CHANGE_SET)
        return is_note ? CLAMP(change.amount, 0, KILN_NOTE_MACRO_RELEASE)
                       : CLAMP(change.amount, 0, limits.highest);
    if (change.kind == KILN_CHANGE_KEEP || old == KILN_EMPTY ||
        (is_note && (old >= KILN_NOTES || change.kind == KILN_CHANGE_SCALE)))
        return old;

    const double number = change.kind == KILN_CHANGE_ADD ? (double)old + change.amount
                                                         : round(old * (change.amount / 100.0));

    return (int32_t)CLAMP(number, limits.lowest, limits.highest);
}

typedef struct {
    const KilnQuery *query;
    const KilnReplacement *replacement;
} Replace;

/* Both columns of the effects that a replacement is for, when the query says nothing of them. */
static uint32_t untested_effects(const KilnReplacement *replacement, const KilnCell *cell,
                                 uint32_t columns)
{
    const KilnChange code = replacement->changes[KILN_KIND_CODE];
    const uint32_t codes = kiln_columns_of_kinds(1 << KILN_KIND_CODE);

    if (code.kind != KILN_CHANGE_SET)
        return (cell->filled & codes) * 3;
    for (uint32_t column = KILN_COLUMN_EFFECTS; column < KILN_COLUMNS; column += 2)
        if (kiln_cell_get(cell, column) == code.amount)
            return 3U << column;

    const uint32_t vacant = ~cell->filled & codes & columns;

    return (vacant & -vacant) * 3;
}

static void replace_cell(KilnCell *cell, const KilnVisit *visit, const void *data)
{
    const Replace *replace = data;
    const uint32_t matched = match(replace->query, cell, visit->columns);

    if (!matched || kiln_grid_place(visit->song, visit->subsong, visit->channel, visit->row).kind ==
                        KILN_PLACE_NOTHING)
        return;

    const uint32_t effects = tests_effects(replace->query)
                                 ? matched
                                 : untested_effects(replace->replacement, cell, visit->columns);
    const uint32_t columns = visit->columns & (effects | ((1 << KILN_COLUMN_EFFECTS) - 1));

    for (uint32_t column = 0; columns >> column; column++)
        if (columns >> column & 1)
            kiln_cell_set(cell, column,
                          changed(replace->replacement->changes[kiln_column_kind(column)],
                                  kiln_cell_get(cell, column),
                                  kiln_column_limits(visit->song, visit->channel, column),
                                  column == KILN_COLUMN_NOTE));
}

const KilnSong *kiln_edit_replace(const KilnSong *song, KilnSelection scope, const KilnQuery *query,
                                  const KilnReplacement *replacement, GError **error)
{
    return kiln_selection_change(song, scope, replace_cell, &(Replace){ query, replacement },
                                 error);
}
