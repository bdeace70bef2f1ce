#include "core/edit/pattern/notes.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/pattern/entry.h"
#include "core/edit/pattern/selection.h"
#include "core/edit/pattern/strike.h"

/* How far a note is followed beyond the rows that were asked for. */
enum { REACH = 1024 };

static bool begins_note(const KilnCell *cell)
{
    return (uint32_t)kiln_cell_get(cell, KILN_COLUMN_NOTE) < KILN_NOTES;
}

/* Without a column for it, a volume of 0 is how a dialect ends a note. */
static bool is_silence(const KilnSong *song, const KilnCell *cell)
{
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);

    return (note >= KILN_NOTE_OFF && note <= KILN_NOTE_MACRO_RELEASE) ||
           (note == KILN_EMPTY && !kiln_dialect(song->dialect)->has_volume_column &&
            kiln_cell_volume(song, cell) == 0);
}

static bool ends_note(const KilnSong *song, KilnPlace place)
{
    return begins_note(place.cell) || is_silence(song, place.cell) || place.forced_off ||
           place.kind == KILN_PLACE_NOTHING ||
           kiln_cell_get(place.cell, KILN_COLUMN_NOTE) == KILN_NOTE_RAW;
}

static KilnPlace place_of(const KilnSong *song, KilnCursor cursor, uint32_t row)
{
    return kiln_grid_place(song, cursor.subsong, cursor.channel, row);
}

GArray *kiln_notes_in(const KilnSong *song, KilnCursor from, uint32_t rows)
{
    GArray *notes = g_array_new(FALSE, FALSE, sizeof(KilnNote));
    const uint32_t end = MIN(from.row + rows + REACH, kiln_grid_row_count(song, from.subsong));
    uint32_t row = from.row;
    bool sounding = false;

    while (row > 0 && row < end && from.row - row < REACH &&
           !ends_note(song, place_of(song, from, row)))
        row--;
    for (; row < end && (sounding || row < from.row + rows); row++) {
        const KilnPlace place = place_of(song, from, row);

        if (ends_note(song, place)) {
            const KilnNote note = { row, 0, place.cell->values[KILN_COLUMN_NOTE],
                                    (int16_t)kiln_cell_get(place.cell, KILN_COLUMN_INSTRUMENT),
                                    (int16_t)kiln_cell_volume(song, place.cell) };

            sounding = begins_note(place.cell) && row < from.row + rows;
            if (sounding)
                g_array_append_val(notes, note);
        }
        if (sounding)
            g_array_index(notes, KilnNote, notes->len - 1).rows++;
    }
    return notes;
}

KilnNote kiln_note_at(const KilnSong *song, KilnCursor spot)
{
    g_autoptr(GArray) notes = kiln_notes_in(song, spot, 1);

    return notes->len ? g_array_index(notes, KilnNote, 0) : (KilnNote){ 0 };
}

/* Takes one note out and puts another in. Either may have no rows. */
typedef struct {
    KilnNote from, to;
    bool follows_note; /* `from` is what ends the note before it */
    bool *no_room;
} Change;

static void clear_note(const KilnSong *song, KilnCell *cell)
{
    kiln_cell_set(cell, KILN_COLUMN_NOTE, KILN_EMPTY);
    kiln_cell_set(cell, KILN_COLUMN_INSTRUMENT, KILN_EMPTY);
    kiln_cell_set_volume(song, cell, KILN_EMPTY);
}

static void silence(const KilnSong *song, KilnCell *cell, uint8_t how, const Change *change)
{
    if (!kiln_dialect(song->dialect)->effect_letters)
        kiln_cell_set(cell, KILN_COLUMN_NOTE, how);
    else if (!kiln_cell_set_volume(song, cell, 0))
        *change->no_room = true;
}

/* Into the same column if that is free, or else into any that is. */
static void carry_effects(KilnCell *from, KilnCell *to, const KilnVisit *visit)
{
    for (uint32_t column = KILN_COLUMN_EFFECTS; visit->columns >> column; column += 2) {
        const int32_t code = kiln_cell_get(from, column);
        const KilnEffect *effect =
            code == KILN_EMPTY ? NULL
                               : kiln_song_effect(visit->song, visit->channel, (uint8_t)code);
        const KilnEffectKind kind =
            effect ? kiln_effect_by_value(effect, from->values[column + 1])->kind
                   : KILN_EFFECT_SONG;
        const uint32_t vacant =
            ~to->filled & visit->columns & kiln_columns_of_kinds(1 << KILN_KIND_CODE);

        if (kind == KILN_EFFECT_SONG || kind == KILN_EFFECT_SPEED || !vacant)
            continue;

        const uint32_t target = vacant >> column & 1 ? column : (uint32_t)g_bit_nth_lsf(vacant, -1);

        kiln_cell_set(to, target, code);
        kiln_cell_set(to, target + 1, kiln_cell_get(from, column + 1));
        kiln_cell_copy_columns(from, kiln_pattern_cell(NULL, 0), 3U << column);
    }
}

static void change_run(KilnCell *cells, uint32_t count, const KilnVisit *visit, const void *data)
{
    const Change *change = data;
    const KilnSong *song = visit->song;
    const KilnNote from = change->from, to = change->to;
    const uint32_t old = from.row - visit->row, start = to.row - visit->row;
    uint8_t ending = KILN_NOTE_OFF;

    if (from.rows) {
        KilnCell *after = &cells[MIN(old + from.rows, count - 1)];

        clear_note(song, &cells[old]);
        if (old + from.rows < count && is_silence(song, after)) {
            ending = MAX(after->values[KILN_COLUMN_NOTE], KILN_NOTE_OFF);
            kiln_cell_set(after, KILN_COLUMN_NOTE, KILN_EMPTY);
            if (is_silence(song, after))
                kiln_cell_set_volume(song, after, KILN_EMPTY);
        }
    }
    if (to.rows) {
        for (uint32_t i = start; i < MIN(start + to.rows, count); i++)
            if (i == start || cells[i].filled & 1 || is_silence(song, &cells[i]))
                clear_note(song, &cells[i]);
        if (from.rows && old != start)
            carry_effects(&cells[old], &cells[start], visit);
        kiln_cell_enter_note(song, &cells[start], to.pitch, to.instrument);
        kiln_cell_set_volume(song, &cells[start], to.volume);
        if (start + to.rows < count && !(cells[start + to.rows].filled & 1))
            silence(song, &cells[start + to.rows], ending, change);
    }
    if (change->follows_note && !(to.rows && old >= start && old <= start + to.rows))
        silence(song, &cells[old], KILN_NOTE_OFF, change);
}

const KilnSong *kiln_edit_change_note(const KilnSong *song, KilnCursor cursor, KilnNote from,
                                      KilnNote to, GError **error)
{
    const KilnNote a = from.rows ? from : to, b = to.rows ? to : from;
    KilnSelection area = { .first = cursor, .last = cursor };
    bool no_room = false;

    area.first.row = MIN(a.row, b.row);
    area.last.row = MAX(a.row + a.rows, b.row + b.rows);
    area = kiln_selection_whole_channels(song, area);
    while (area.last.row > MAX(a.row, b.row) &&
           place_of(song, cursor, area.last.row).kind == KILN_PLACE_NOTHING)
        area.last.row--;
    cursor.row = from.row - 1;

    const Change change = { from, to, from.rows && from.row && kiln_note_at(song, cursor).rows,
                            &no_room };
    kiln_auto(const KilnSong) edited =
        kiln_selection_change_runs(song, area, change_run, &change, error);

    if (!edited || !no_room)
        return KILN_REF(edited);
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT,
                        _("A note cannot end on a row that has another command"));
    return NULL;
}

const KilnSong *kiln_edit_put_note(const KilnSong *song, KilnCursor cursor, KilnNote note,
                                   GError **error)
{
    return kiln_edit_change_note(song, cursor, (KilnNote){ 0 }, note, error);
}

const KilnSong *kiln_edit_remove_note(const KilnSong *song, KilnCursor cursor, KilnNote note,
                                      GError **error)
{
    return kiln_edit_change_note(song, cursor, note, (KilnNote){ 0 }, error);
}

const KilnSong *kiln_edit_volume(const KilnSong *song, KilnCursor cursor, int32_t volume,
                                 GError **error)
{
    const int32_t top = kiln_volume_maximum(song, cursor.channel);
    KilnCell cell = *place_of(song, cursor, cursor.row).cell;

    if (kiln_cell_set_volume(song, &cell, CLAMP(volume, KILN_EMPTY, top)))
        return kiln_edit_cell(song, cursor, &cell, error);
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT,
                        top ? _("This row has another command, and so no room for a volume")
                            : _("This song’s notes have no volume of their own"));
    return NULL;
}
