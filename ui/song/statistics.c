/* The Statistics section: how much the song holds, and how its samples fill the chips. */
#include "ui/song/sections.h"

#include "core/base/i18n.h"
#include "ui/song/memory-map.h"
#include "ui/song/rows.h"
#include "ui/widgets/field-support.h"

typedef struct {
    uint32_t orders, patterns, notes, effects;
} Totals;

static void count_pattern(Totals *totals, const KilnPattern *pattern, uint32_t row_count)
{
    uint32_t filled = 0;

    for (uint32_t row = 0; row < row_count; row++) {
        const KilnCell *cell = kiln_pattern_cell(pattern, row);
        const int32_t note = kiln_cell_get(cell, KILN_COLUMN_NOTE);

        filled |= cell->filled;
        totals->notes += (uint32_t)note < KILN_NOTES || note == KILN_NOTE_RAW;
        for (uint32_t i = 0; i < KILN_MAX_EFFECTS; i++)
            totals->effects += kiln_cell_get(cell, KILN_COLUMN_CODE(i)) != KILN_EMPTY;
    }
    totals->patterns += filled != 0;
}

static void count_subsong(Totals *totals, const KilnSubsong *subsong)
{
    totals->orders += subsong->order_count;
    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++) {
        const KilnPattern *const *patterns = subsong->tracks[channel]->patterns;

        for (uint32_t i = 0; i < kiln_count(patterns); i++)
            if (patterns[i])
                count_pattern(totals, patterns[i], subsong->row_count);
    }
}

static GtkWidget *counts_new(KilnSession *session)
{
    const KilnSong *song = kiln_session_get_song(session);
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Song"), NULL);
    Totals totals = { 0 };

    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++)
        count_subsong(&totals, song->subsongs[i]);

    const struct {
        const char *name, *title;
        uint32_t count, most; /* 0 if there is no limit to speak of */
    } rows[] = {
        { "chips", _("Chips"), kiln_count(song->chips), KILN_MAX_CHIPS },
        { "channels", _("Channels"), kiln_song_channel_count(song), KILN_MAX_CHANNELS },
        { "subsongs", _("Subsongs"), kiln_count(song->subsongs), KILN_MAX_SUBSONGS },
        { "orders", _("Orders"), totals.orders, 0 },
        { "patterns", _("Patterns"), totals.patterns, 0 },
        { "notes", _("Notes"), totals.notes, 0 },
        { "effects", _("Effects"), totals.effects, 0 },
        { "instruments", _("Instruments"), kiln_count(song->instruments), KILN_MAX_INSTRUMENTS },
        { "wavetables", _("Wavetables"), kiln_count(song->wavetables), 0 },
        { "samples", _("Samples"), kiln_count(song->samples), 0 },
    };

    gtk_widget_add_css_class(GTK_WIDGET(group), "short-rows");
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *text = rows[i].most
                                    ? g_strdup_printf("%u / %u", rows[i].count, rows[i].most)
                                    : g_strdup_printf("%u", rows[i].count);
        g_autofree char *spoken = g_strdup_printf("%s: %s", rows[i].title, text);
        GtkWidget *label = kiln_label_new(text, "numeric");

        gtk_widget_set_name(label, rows[i].name);
        kiln_row_add(group, session, rows[i].title, label);
        kiln_set_accessible_label(label, spoken);
    }
    return GTK_WIDGET(group);
}

static void update(GtkWidget *slot, KilnSession *session)
{
    adw_bin_set_child(
        ADW_BIN(slot),
        kiln_columns_new(counts_new(session), kiln_memory_map_new(kiln_session_get_song(session))));
}

GtkWidget *kiln_song_statistics_new(KilnSession *session)
{
    GtkWidget *column = kiln_column_new(), *slot = adw_bin_new();

    kiln_watch_while_shown(slot, session, "song-changed", update);
    gtk_box_append(GTK_BOX(column), slot);
    return column;
}
