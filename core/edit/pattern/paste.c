/* Puts clips into the grid. */
#include "core/edit/pattern/clip-private.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/pattern/cells.h"

#include <stdlib.h>

typedef struct {
    const KilnClip *clip;
    KilnPasting how;
    KilnSelection area;
    uint32_t sources[KILN_MAX_CHANNELS]; /* the clip's channel for each of the song's, plus 1 */
} Paste;

/* Pitches and instruments mean the same everywhere. The rest of a cell may not. */
static bool suits(const KilnClip *clip, const KilnSong *song, GError **error)
{
    const bool letters = kiln_dialect(song->dialect)->effect_letters;

    for (guint row = 0; row < clip->rows->len; row++) {
        const GArray *pieces = clip->rows->pdata[row];

        for (guint i = 0; i < pieces->len; i++) {
            const KilnCell *cell = &g_array_index(pieces, KilnClipPiece, i).cell;
            const uint8_t note = cell->values[KILN_COLUMN_NOTE];

            if (letters != clip->letters ? cell->filled >> KILN_COLUMN_VOLUME || note >= KILN_NOTES
                                         : !letters && note > KILN_NOTE_RAW) {
                g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                                    _("Only pitches and instruments can be pasted from a song in "
                                      "another format"));
                return false;
            }
        }
    }
    return true;
}

static KilnClipPiece piece_at(const Paste *paste, uint32_t channel, uint32_t row)
{
    const GPtrArray *rows = paste->clip->rows;
    const GArray *pieces = rows->pdata[(row - paste->area.first.row) % rows->len];
    const uint32_t source = paste->sources[channel] - 1;

    return source < pieces->len ? g_array_index(pieces, KilnClipPiece, source)
                                : (KilnClipPiece){ 0 };
}

static KilnSong *with_effect_columns(const KilnSong *song, const Paste *paste)
{
    const KilnSelection area = paste->area;
    const uint32_t most = kiln_dialect(song->dialect)->max_effect_columns;
    const uint32_t subsong = area.first.subsong;
    KilnSong *draft = kiln_song_draft(song);

    for (uint32_t channel = area.first.channel; channel <= area.last.channel; channel++) {
        const uint32_t present = song->subsongs[subsong]->tracks[channel]->effect_columns;
        uint32_t filled = 0, needed = present;

        for (uint32_t row = area.first.row; row <= area.last.row; row++)
            filled |= piece_at(paste, channel, row).cell.filled;
        filled &= ~kiln_columns_of_kinds(area.spared);
        while (needed < most && filled >> KILN_COLUMN_CODE(needed))
            needed++;
        if (needed > present)
            kiln_song_own_track(draft, subsong, channel)->effect_columns = (uint8_t)needed;
    }
    return draft;
}

/* An effect is there or not as a whole, and a note keeps its own instrument. */
static uint32_t gaps_of(const KilnCell *cell)
{
    const uint32_t codes = kiln_columns_of_kinds(1 << KILN_KIND_CODE);
    const uint32_t effects = (cell->filled | cell->filled >> 1) & codes;

    return ~(cell->filled | effects | effects << 1 | (cell->filled & 1) << KILN_COLUMN_INSTRUMENT);
}

static void paste_cell(KilnCell *cell, const KilnVisit *visit, const void *data)
{
    const Paste *paste = data;
    KilnClipPiece piece = piece_at(paste, visit->channel, visit->row);
    const int32_t note = kiln_cell_get(&piece.cell, KILN_COLUMN_NOTE);

    if (paste->how.instrument != KILN_EMPTY && note != KILN_EMPTY &&
        (note < KILN_NOTES || note == KILN_NOTE_RAW)) {
        kiln_cell_set(&piece.cell, KILN_COLUMN_INSTRUMENT, paste->how.instrument);
        piece.columns |= 1 << KILN_COLUMN_INSTRUMENT;
    }
    if (paste->how.mode == KILN_PASTE_MIX)
        piece.columns = piece.cell.filled;
    else if (paste->how.mode == KILN_PASTE_UNDER)
        piece.columns = piece.cell.filled & gaps_of(cell);
    kiln_cell_copy_columns(cell, &piece.cell, piece.columns & visit->columns);
}

/* Returns how many of the clip's channels have no place. */
static uint32_t place_channels(const KilnSong *song, Paste *paste)
{
    uint32_t channel = paste->area.first.channel, count = 0, placed = 0;

    for (guint row = 0; row < paste->clip->rows->len; row++)
        count = MAX(count, ((const GArray *)paste->clip->rows->pdata[row])->len);
    for (; placed < count && channel < kiln_song_channel_count(song);
         channel = kiln_clip_next_channel(song, paste->area.first.subsong, channel)) {
        paste->sources[channel] = ++placed;
        paste->area.last.channel = channel;
    }
    return count - placed;
}

const KilnSong *kiln_edit_paste(const KilnSong *song, KilnCursor cursor, const char *text,
                                KilnPasting how, KilnPasted *pasted, GError **error)
{
    g_auto(KilnClip) clip = { 0 };
    Paste paste = { &clip, how, .area = { cursor, cursor, .spared = how.spared } };

    if (!kiln_clip_read(&clip, text, song, cursor, error) || !suits(&clip, song, error))
        return NULL;

    const uint32_t room =
        (how.mode == KILN_PASTE_OVERFLOW ? kiln_grid_row_count(song, cursor.subsong)
                                         : kiln_cursor_pattern_end(song, cursor).row + 1) -
        cursor.row;

    pasted->rows = how.mode == KILN_PASTE_FLOOD ? room : MIN(room, clip.rows->len);
    pasted->rows_left = clip.rows->len - MIN(pasted->rows, clip.rows->len);
    pasted->channels_left = place_channels(song, &paste);
    pasted->effects_left = clip.effects_left;
    paste.area.last.row += pasted->rows - 1;
    paste.area.last = kiln_grid_clamp(song, paste.area.last);

    kiln_auto(const KilnSong) widened = with_effect_columns(song, &paste);

    return kiln_selection_change(widened, kiln_selection_whole_channels(widened, paste.area),
                                 paste_cell, &paste, error);
}

static bool shift_spot(const KilnSong *song, KilnCursor *spot, int32_t rows, int32_t channels)
{
    for (int32_t left = abs(channels); left > 0; left--) {
        const uint32_t next = kiln_cursor_move_channels(song, *spot, channels < 0 ? -1 : 1).channel;

        if (next == spot->channel)
            return false;
        spot->channel = next;
    }
    spot->row += (uint32_t)rows;
    return spot->row < kiln_grid_row_count(song, spot->subsong);
}

const KilnSong *kiln_edit_move_cells(const KilnSong *song, KilnSelection *selection, int32_t rows,
                                     int32_t channels, GError **error)
{
    KilnSelection from = *selection;
    KilnPasted pasted;

    from.first.column = kiln_column_start(from.first.column);

    KilnSelection to = from;

    if (!shift_spot(song, &to.first, rows, channels) || !shift_spot(song, &to.last, rows, channels))
        return KILN_REF(song);

    const KilnPasting how = { KILN_PASTE_OVERFLOW, KILN_EMPTY, from.spared };
    g_autofree char *text = kiln_clip_copy(song, from);
    kiln_auto(const KilnSong) cleared = kiln_edit_clear(song, from, error);
    const KilnSong *moved =
        cleared ? kiln_edit_paste(cleared, to.first, text, how, &pasted, error) : NULL;

    if (moved) {
        selection->first = kiln_grid_clamp(moved, to.first);
        selection->last = kiln_grid_clamp(moved, to.last);
    }
    return moved;
}
