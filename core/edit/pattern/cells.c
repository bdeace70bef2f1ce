#include "core/edit/pattern/cells.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/pattern/entry.h"

enum { NOTE_BIT = 1 << KILN_COLUMN_NOTE };

static const KilnCell empty_cell;

static void clear_cell(KilnCell *cell, const KilnVisit *visit, G_GNUC_UNUSED const void *data)
{
    kiln_cell_copy_columns(cell, &empty_cell, visit->columns);
}

const KilnSong *kiln_edit_clear(const KilnSong *song, KilnSelection selection, GError **error)
{
    return kiln_selection_change(song, selection, clear_cell, NULL, error);
}

const KilnSong *kiln_edit_delete(const KilnSong *song, KilnSelection selection, GError **error)
{
    const KilnColumnKind last = kiln_column_kind(selection.last.column);

    if (last == KILN_KIND_CODE || (last == KILN_KIND_NOTE && kiln_selection_is_spot(selection)))
        selection.last.column++;
    return kiln_edit_clear(song, selection, error);
}

typedef struct {
    uint32_t top;
    int32_t rows; /* 1 for down, -1 for up */
} Shift;

static void shift_cell(KilnCell *cell, const KilnVisit *visit, const void *data)
{
    const Shift *shift = data;
    const KilnPlace top = kiln_grid_place(visit->song, visit->subsong, visit->channel, shift->top);
    const int64_t end = shift->top - top.row + top.row_count;
    const int64_t from = (int64_t)visit->row - shift->rows;
    const KilnCell *source = &empty_cell;

    if (from >= shift->top && from < end)
        source = kiln_grid_place(visit->song, visit->subsong, visit->channel, (uint32_t)from).cell;
    kiln_cell_copy_columns(cell, source, visit->columns);
}

static const KilnSong *shift_rows(const KilnSong *song, KilnSelection selection, int32_t rows,
                                  GError **error)
{
    const Shift shift = { selection.first.row, rows };

    if (kiln_selection_is_spot(selection))
        selection = kiln_selection_whole_channels(song, selection);
    selection.last.row = kiln_cursor_pattern_end(song, selection.first).row;
    return kiln_selection_change(song, selection, shift_cell, &shift, error);
}

const KilnSong *kiln_edit_push_down(const KilnSong *song, KilnSelection selection, GError **error)
{
    return shift_rows(song, selection, 1, error);
}

const KilnSong *kiln_edit_pull_up(const KilnSong *song, KilnSelection selection, GError **error)
{
    return shift_rows(song, selection, -1, error);
}

typedef struct {
    int32_t semitones;
    int32_t *stuck; /* gets a note that cannot go that far */
} Transposition;

static void transpose_cell(KilnCell *cell, const KilnVisit *visit, const void *data)
{
    const Transposition *by = data;
    const KilnDialect *dialect = kiln_dialect(visit->song->dialect);
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE), moved = note + by->semitones;

    if (!(visit->columns & NOTE_BIT) || note == KILN_EMPTY || note >= KILN_NOTES)
        return;
    if (moved < dialect->lowest_note || moved > dialect->highest_note)
        *by->stuck = note;
    else
        kiln_cell_set(cell, KILN_COLUMN_NOTE, moved);
}

const KilnSong *kiln_edit_transpose(const KilnSong *song, KilnSelection selection,
                                    int32_t semitones, GError **error)
{
    int32_t stuck = KILN_EMPTY;
    kiln_auto(const KilnSong) edited = kiln_selection_change(
        song, selection, transpose_cell, &(Transposition){ semitones, &stuck }, error);

    if (!edited || stuck == KILN_EMPTY)
        return KILN_REF(edited);

    const KilnNoteName name = kiln_note_name((uint8_t)stuck);

    g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT,
                _("Nothing was transposed: %s would leave the range of notes"), name.text);
    return NULL;
}

typedef struct {
    int32_t amount;
    uint32_t columns;
} Addition;

static void add_to_cell(KilnCell *cell, const KilnVisit *visit, const void *data)
{
    const Addition *addition = data;

    for (uint32_t column = 0; column < KILN_COLUMNS; column++) {
        if (!((visit->columns & addition->columns & cell->filled) >> column & 1))
            continue;

        const int32_t value = kiln_cell_get(cell, column);
        const int32_t maximum = kiln_column_maximum(visit->song, visit->channel, column);

        kiln_cell_set(cell, column, CLAMP(value + addition->amount, 0, MAX(maximum, value)));
    }
}

const KilnSong *kiln_edit_change_values(const KilnSong *song, KilnSelection selection,
                                        int32_t amount, GError **error)
{
    const bool one_column = selection.first.channel == selection.last.channel &&
                            selection.first.column == selection.last.column;
    const uint32_t spared =
        kiln_columns_of_kinds(1 << KILN_KIND_NOTE | (one_column ? 0 : 1 << KILN_KIND_CODE));

    return kiln_selection_change(song, selection, add_to_cell, &(Addition){ amount, ~spared },
                                 error);
}
