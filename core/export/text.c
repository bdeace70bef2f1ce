/* A subsong's patterns as the editor shows them, one after another. Scripts read it: no gettext. */
#include "core/export/format.h"

#include "core/song/grid.h"

static void put_line(GString *out, const char *label, const char *text)
{
    g_autofree char *line = kiln_text_to_line(text, ' ');

    if (*line)
        g_string_append_printf(out, "%s: %s\n", label, line);
}

static void put_heading(GString *out, const KilnSong *song, uint32_t subsong)
{
    put_line(out, "Title", song->texts[KILN_TEXT_TITLE]);
    put_line(out, "Author", song->texts[KILN_TEXT_AUTHOR]);
    put_line(out, "Subsong", song->subsongs[subsong]->name);
    for (uint32_t i = 0; i < kiln_song_channel_count(song); i++) {
        g_autofree char *label = g_strdup_printf("Channel %u", i);
        g_autofree char *name = kiln_song_channel_name(song, subsong, i);

        put_line(out, label, name);
    }
    for (uint32_t i = 0; i < kiln_count(song->instruments); i++) {
        g_autofree char *label = g_strdup_printf("Instrument %02X", i);

        put_line(out, label, song->instruments[i]->name);
    }
}

static void put_cell(GString *out, const KilnCell *cell, uint32_t columns, bool letters)
{
    const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);

    g_string_append_printf(out, " |%s",
                           note == KILN_EMPTY ? "..." : kiln_note_name((uint8_t)note).text);
    for (uint32_t column = KILN_COLUMN_INSTRUMENT; column < KILN_COLUMNS; column++) {
        const bool is_effect = column >= KILN_COLUMN_EFFECTS;
        const bool is_code = is_effect && (column - KILN_COLUMN_EFFECTS) % 2 == 0;
        const int32_t value = kiln_cell_get(cell, column);

        if (!(columns >> column & 1))
            continue;
        if (!is_effect || is_code)
            g_string_append_c(out, ' ');
        if (is_code && letters)
            g_string_append_c(out, value >= 0 && value < 26 ? (char)('A' + value) : '.');
        else if (value == KILN_EMPTY)
            g_string_append(out, "..");
        else
            g_string_append_printf(out, "%02X", (uint32_t)value);
    }
}

GBytes *kiln_export_text(const KilnSong *song, const KilnRenderOptions *options,
                         GError **error G_GNUC_UNUSED)
{
    const uint32_t subsong = options->subsong, rows = kiln_grid_row_count(song, subsong);
    const uint32_t channels = kiln_song_channel_count(song);
    GString *out = g_string_new(NULL);

    put_heading(out, song, subsong);
    for (uint32_t row = 0; row < rows; row++) {
        const KilnPlace first = kiln_grid_place(song, subsong, 0, row);

        if (first.row == 0)
            g_string_append_printf(out, "\nOrder %02X\n", first.order);
        g_string_append_printf(out, "%3u", first.row);
        for (uint32_t channel = 0; channel < channels; channel++)
            put_cell(out, kiln_grid_place(song, subsong, channel, row).cell,
                     kiln_grid_columns(song, subsong, channel),
                     kiln_dialect(song->dialect)->effect_letters);
        g_string_append_c(out, '\n');
    }
    return g_string_free_to_bytes(out);
}
