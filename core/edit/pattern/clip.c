#include "core/edit/pattern/clip-private.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

#define SIGNATURE "org.tildearrow.furnace - Pattern Data"
/* The same form, where effects are a dialect's letters. Furnace would misread those. */
#define LETTERS_SIGNATURE "app.kiln.Kiln - Lettered Pattern Data"

/* A raw note, which the form has no way to write, is followed by its pitch in this many digits. */
enum { FORM_VERSION = 232, RAW_PITCH_DIGITS = 8 };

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

    selection.first.column = kiln_column_start(selection.first.column);
    selection.spared = 0;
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

            if (!columns && channel != selection.first.channel)
                continue;
            for (uint32_t column = channel == selection.first.channel ? selection.first.column : 0;
                 columns >> column; column++)
                write_column(text, cell, column);
            g_string_append_c(text, '|');
        }
    }
    return g_string_free(text, FALSE);
}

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
        KilnClipPiece piece = { 0 };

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

/* Returns the line that is damaged, counted from 1, or 0. */
static uint32_t read_lines(char **lines, uint32_t cursor_column, KilnClip *clip)
{
    guint64 start = 0;

    if (!lines[1] ||
        !g_ascii_string_to_unsigned(g_strstrip(lines[1]), 10, 0, KILN_COLUMNS - 1, &start, NULL))
        return 2;
    /* Effects go to whichever effect column the cursor is in. */
    if (start >= KILN_COLUMN_EFFECTS && cursor_column >= KILN_COLUMN_EFFECTS)
        start = cursor_column;
    for (uint32_t line = 2; lines[line]; line++)
        if (*g_strstrip(lines[line]) &&
            !read_row(lines[line], kiln_column_start((uint32_t)start), kiln_clip_add_row(clip)))
            return line + 1;
    return 0;
}

GArray *kiln_clip_add_row(KilnClip *clip)
{
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(KilnClipPiece));

    if (!clip->rows)
        clip->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_ptr_array_add(clip->rows, pieces);
    return pieces;
}

bool kiln_clip_read(KilnClip *clip, const char *text, const KilnSong *song, KilnCursor cursor,
                    GError **error)
{
    text += strspn(text, " \t\r\n");
    clip->letters = g_str_has_prefix(text, LETTERS_SIGNATURE);

    const bool own = clip->letters || g_str_has_prefix(text, SIGNATURE);

    if (!own && !g_str_has_prefix(text, KILN_OPENMPT_SIGNATURE)) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_UNKNOWN_FORMAT,
                            _("The clipboard holds no pattern data"));
        return false;
    }

    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    const uint32_t damaged = own ? read_lines(lines, cursor.column, clip)
                                 : kiln_clip_read_openmpt(clip, lines, song, cursor);

    if (!damaged && clip->rows)
        return true;
    g_set_error(error, KILN_ERROR, KILN_ERROR_DAMAGED,
                _("The pattern data on the clipboard is damaged in line %u"),
                damaged ? damaged : g_strv_length(lines) + 1);
    return false;
}
