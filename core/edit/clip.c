#include "core/edit/clip.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/cells.h"

#include <string.h>

#define SIGNATURE "org.tildearrow.furnace - Pattern Data"
/* The same form, where effects are a dialect's letters. Furnace would misread those. */
#define LETTERS_SIGNATURE "app.kiln.Kiln - Lettered Pattern Data"

/* A raw note, which the form has no way to write, is followed by its pitch in this many digits. */
enum { FORM_VERSION = 232, RAW_PITCH_DIGITS = 8 };

/* An effect's code for either of its columns; other columns as they are. */
static uint32_t column_start(uint32_t column)
{
    return column < KILN_COLUMN_EFFECTS ? column : column - (column - KILN_COLUMN_EFFECTS) % 2;
}

static void write_column(GString *text, const KilnCell *cell, uint32_t column)
{
    const int32_t value = kiln_cell_get(cell, column);

    if (value == KILN_EMPTY) {
        g_string_append(text, column == KILN_COLUMN_NOTE ? "..." : "..");
    } else if (column == KILN_COLUMN_NOTE) {
        const KilnNoteName name = kiln_note_name((uint8_t)value);

        g_string_append(text, name.text);
        if (value == KILN_NOTE_RAW)
            g_string_append_printf(text, "%0*X", RAW_PITCH_DIGITS, cell->raw_pitch);
    } else {
        g_string_append_printf(text, "%02X", value);
    }
}

char *kiln_clip_copy(const KilnSong *song, KilnSelection selection)
{
    GString *text = g_string_new(NULL);

    selection.first.column = column_start(selection.first.column);
    g_string_printf(text, "%s (%d)\n%u",
                    kiln_dialect(song->dialect)->effect_letters ? LETTERS_SIGNATURE : SIGNATURE,
                    FORM_VERSION, selection.first.column);
    for (uint32_t row = selection.first.row; row <= selection.last.row; row++) {
        g_string_append_c(text, '\n');
        for (uint32_t channel = selection.first.channel; channel <= selection.last.channel;
             channel++) {
            const KilnCell *cell =
                kiln_grid_place(song, selection.first.subsong, channel, row).cell;
            const uint32_t columns = kiln_selection_columns(song, selection, channel);

            for (uint32_t column = channel == selection.first.channel ? selection.first.column : 0;
                 columns >> column; column++)
                write_column(text, cell, column);
            g_string_append_c(text, '|');
        }
    }
    return g_string_free(text, FALSE);
}

/* One channel's part of one of a clip's rows. */
typedef struct {
    KilnCell cell;
    uint32_t columns; /* those that the text covers */
} Piece;

typedef struct {
    GPtrArray *rows; /* of GArray of Piece */
    uint32_t channels;
    KilnCursor at;
    KilnPasteMode mode;
    bool letters;
} Clip;

static bool read_hex(const char **text, uint32_t digits, uint32_t *number)
{
    for (*number = 0; digits > 0; digits--, ++*text) {
        if (!g_ascii_isxdigit(**text))
            return false;
        *number = *number << 4 | (uint32_t)g_ascii_xdigit_value(**text);
    }
    return true;
}

static bool read_note(const char **text, KilnCell *cell)
{
    for (uint32_t note = 0; note <= KILN_LAST_NOTE; note++) {
        const KilnNoteName name = kiln_note_name((uint8_t)note);

        if (g_ascii_strncasecmp(*text, name.text, 3) == 0) {
            *text += 3;
            kiln_cell_set(cell, KILN_COLUMN_NOTE, (int32_t)note);
            return note != KILN_NOTE_RAW || read_hex(text, RAW_PITCH_DIGITS, &cell->raw_pitch);
        }
    }
    return false;
}

static bool read_column(const char **text, KilnCell *cell, uint32_t column)
{
    const char *gap = column == KILN_COLUMN_NOTE ? "..." : "..";
    uint32_t number = 0;

    if (g_str_has_prefix(*text, gap)) {
        *text += strlen(gap);
        return true;
    }
    if (column == KILN_COLUMN_NOTE)
        return read_note(text, cell);
    if (!read_hex(text, 2, &number))
        return false;
    /* Effects that are shifted past the last column have nowhere to go. */
    if (column < KILN_COLUMNS)
        kiln_cell_set(cell, column, (int32_t)number);
    return true;
}

static bool read_row(const char *text, uint32_t column, GArray *pieces)
{
    for (; *text; column = 0) {
        Piece piece = { 0 };

        for (; *text && *text != '|'; column++) {
            if (!read_column(&text, &piece.cell, column))
                return false;
            if (column < KILN_COLUMNS)
                piece.columns |= 1U << column;
        }
        text += *text == '|';
        g_array_append_val(pieces, piece);
    }
    return true;
}

static bool read_clip(const char *text, Clip *clip, GError **error)
{
    text += strspn(text, " \t\r\n");
    clip->letters = g_str_has_prefix(text, LETTERS_SIGNATURE);
    if (!clip->letters && !g_str_has_prefix(text, SIGNATURE)) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_UNKNOWN_FORMAT,
                            _("The clipboard holds no pattern data"));
        return false;
    }

    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    guint64 start = 0;
    uint32_t line = 1;
    bool good = lines[line] && g_ascii_string_to_unsigned(g_strstrip(lines[line]), 10, 0,
                                                          KILN_COLUMNS - 1, &start, NULL);

    /* Effects go to whichever effect column the cursor is in. */
    if (start >= KILN_COLUMN_EFFECTS && clip->at.column >= KILN_COLUMN_EFFECTS)
        start = clip->at.column;
    while (good && lines[++line]) {
        if (!*g_strstrip(lines[line]))
            continue;

        GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));

        g_ptr_array_add(clip->rows, pieces);
        good = read_row(lines[line], column_start((uint32_t)start), pieces);
        clip->channels = MAX(clip->channels, pieces->len);
    }
    if (good && clip->rows->len > 0)
        return true;
    g_set_error(error, KILN_ERROR, KILN_ERROR_DAMAGED,
                _("The pattern data on the clipboard is damaged in line %u"), line + 1);
    return false;
}

/* Pitches and instruments mean the same everywhere. The rest of a cell may not. */
static bool suits(const Clip *clip, const KilnSong *song, GError **error)
{
    const bool letters = kiln_dialect(song->dialect)->effect_letters;

    for (guint row = 0; row < clip->rows->len; row++) {
        const GArray *pieces = clip->rows->pdata[row];

        for (guint i = 0; i < pieces->len; i++) {
            const KilnCell *cell = &g_array_index(pieces, Piece, i).cell;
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

static const Piece *piece_at(const Clip *clip, uint32_t channel, uint32_t row)
{
    static const Piece nothing;
    const GArray *pieces = clip->rows->pdata[row - clip->at.row];

    channel -= clip->at.channel;
    return channel < pieces->len ? &g_array_index(pieces, Piece, channel) : &nothing;
}

static KilnSong *with_effect_columns(const KilnSong *song, const Clip *clip, KilnSelection area)
{
    const uint32_t most = kiln_dialect(song->dialect)->max_effect_columns;
    const uint32_t subsong = area.first.subsong;
    KilnSong *draft = kiln_song_draft(song);

    for (uint32_t channel = area.first.channel; channel <= area.last.channel; channel++) {
        const uint32_t present = song->subsongs[subsong]->tracks[channel]->effect_columns;
        uint32_t filled = 0, needed = present;

        for (uint32_t row = area.first.row; row <= area.last.row; row++)
            filled |= piece_at(clip, channel, row)->cell.filled;
        while (needed < most && filled >> KILN_COLUMN_CODE(needed))
            needed++;
        if (needed > present)
            kiln_subsong_own_track(kiln_song_own_subsong(draft, subsong), channel)->effect_columns =
                (uint8_t)needed;
    }
    return draft;
}

static void paste_cell(KilnCell *cell, const KilnVisit *visit, const void *data)
{
    const Clip *clip = data;
    const Piece *piece = piece_at(clip, visit->channel, visit->row);
    const uint32_t columns = clip->mode == KILN_PASTE_MIX ? piece->cell.filled : piece->columns;

    kiln_cell_copy_columns(cell, &piece->cell, columns & visit->columns);
}

const KilnSong *kiln_edit_paste(const KilnSong *song, KilnCursor cursor, const char *text,
                                KilnPasteMode mode, KilnPasted *pasted, GError **error)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Clip clip = { rows, .at = cursor, .mode = mode };
    KilnSelection area = { cursor, cursor };

    if (!read_clip(text, &clip, error) || !suits(&clip, song, error))
        return NULL;
    area.last.row += rows->len - 1;
    area.last.channel += clip.channels - 1;
    area.last = kiln_grid_clamp(song, area.last);
    if (mode != KILN_PASTE_OVERFLOW)
        area.last.row = MIN(area.last.row, kiln_cursor_pattern_end(song, cursor).row);
    pasted->rows = area.last.row - cursor.row + 1;
    pasted->rows_left = rows->len - pasted->rows;
    pasted->channels_left = clip.channels - (area.last.channel - cursor.channel + 1);

    kiln_auto(const KilnSong) widened = with_effect_columns(song, &clip, area);

    return kiln_selection_change(widened, kiln_selection_whole_channels(widened, area), paste_cell,
                                 &clip, error);
}

static bool shift_spot(const KilnSong *song, KilnCursor *spot, int32_t rows, int32_t channels)
{
    spot->row += (uint32_t)rows;
    spot->channel += (uint32_t)channels;
    return spot->row < kiln_grid_row_count(song, spot->subsong) &&
           spot->channel < kiln_song_channel_count(song);
}

const KilnSong *kiln_edit_move_cells(const KilnSong *song, KilnSelection *selection, int32_t rows,
                                     int32_t channels, GError **error)
{
    KilnSelection from = *selection;
    KilnPasted pasted;

    from.first.column = column_start(from.first.column);

    KilnSelection to = from;

    if (!shift_spot(song, &to.first, rows, channels) || !shift_spot(song, &to.last, rows, channels))
        return KILN_REF(song);

    g_autofree char *text = kiln_clip_copy(song, from);
    kiln_auto(const KilnSong) cleared = kiln_edit_clear(song, from, error);
    const KilnSong *moved =
        cleared ? kiln_edit_paste(cleared, to.first, text, KILN_PASTE_OVERFLOW, &pasted, error)
                : NULL;

    if (moved)
        *selection =
            (KilnSelection){ kiln_grid_clamp(moved, to.first), kiln_grid_clamp(moved, to.last) };
    return moved;
}
