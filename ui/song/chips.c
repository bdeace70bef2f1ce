/* The Chips section: the song's chips, and the current one's options as its descriptor has them. */
#include "ui/song/sections.h"

#include "core/base/i18n.h"
#include "core/edit/furnace/chips.h"
#include "core/edit/properties.h"
#include "core/song/chip-flags.h"
#include "ui/song/commands.h"
#include "ui/song/field-row.h"
#include "ui/song/list.h"

/* A row that is off screen can outlast its chip. */
static int32_t get_option(const KilnSong *song, const KilnField *field, uint32_t chip)
{
    return chip < kiln_count(song->chips)
               ? kiln_chip_get_flag(song->chips[chip], field->key, field->initial)
               : field->initial;
}

static const KilnSong *edit_option(const KilnSong *song, const KilnField *field, uint32_t chip,
                                   int32_t value, G_GNUC_UNUSED GError **error)
{
    return kiln_edit_chip_option(song, chip, field, value);
}

static int32_t get_channels(const KilnSong *song, const KilnField *field, uint32_t chip)
{
    return chip < kiln_count(song->chips) ? song->chips[chip]->channel_count : field->min;
}

static const KilnSong *edit_channels(const KilnSong *song, G_GNUC_UNUSED const KilnField *field,
                                     uint32_t chip, int32_t value, GError **error)
{
    return kiln_edit_chip_channels(song, chip, (uint32_t)value, error);
}

static GtkWidget *options_new(KilnSession *session, uint32_t chip)
{
    static const KilnFieldAccess options = { get_option, edit_option, N_("Change chip option") };
    static const KilnFieldAccess channels = { get_channels, edit_channels,
                                              N_("Change number of channels") };
    const KilnSong *song = kiln_session_get_song(session);
    const KilnChipInfo *info = kiln_chip_info_find(song->chips[chip]->id);
    const KilnChannelRange range = kiln_chip_channel_range(song, chip);
    g_autofree char *title = g_markup_escape_text(info->name, -1);
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);

    if (!info->driver)
        adw_preferences_group_set_description(
            group, _("Kiln cannot play this chip yet. Its settings are kept as they are."));
    else if (!info->options.count && range.min == range.max)
        adw_preferences_group_set_description(group, _("This chip has no options."));
    if (range.min < range.max)
        kiln_field_row_add(group, session,
                           &(KilnField){ "channel-count", N_("Number of channels"),
                                         .type = KILN_FIELD_I32, .min = (int32_t)range.min,
                                         .max = (int32_t)range.max },
                           &channels, chip);
    for (size_t i = 0; i < info->options.count; i++)
        kiln_field_row_add(group, session, &info->options.rows[i], &options, chip);
    return GTK_WIDGET(group);
}

static void update_options(GtkWidget *slot, KilnSession *session)
{
    const uint32_t chip = kiln_current_chip(session);
    gpointer shown = GUINT_TO_POINTER(chip << 16 | kiln_session_get_song(session)->chips[chip]->id);

    if (g_object_get_data(G_OBJECT(slot), "shown") == shown)
        return;
    g_object_set_data(G_OBJECT(slot), "shown", shown);
    adw_bin_set_child(ADW_BIN(slot), options_new(session, chip));
}

static void update_list(GtkWidget *widget, KilnSession *session)
{
    GtkListBox *list = GTK_LIST_BOX(widget);
    const KilnSong *song = kiln_session_get_song(session);

    kiln_song_list_trim(list, kiln_count(song->chips));
    for (uint32_t i = 0, first = 1; i < kiln_count(song->chips); i++) {
        const uint32_t last = first + song->chips[i]->channel_count - 1;
        g_autofree char *channels = first == last
                                        ? g_strdup_printf(_("Channel %u"), first)
                                        : g_strdup_printf(_("Channels %u to %u"), first, last);
        AdwActionRow *row = kiln_song_list_row(list, i);

        g_object_set(row, "title", kiln_chip_info_find(song->chips[i]->id)->name, "subtitle",
                     channels, NULL);
        if (i == kiln_current_chip(session))
            gtk_list_box_select_row(list, GTK_LIST_BOX_ROW(row));
        first = last + 1;
    }
}

static void on_selected(GtkListBox *list, GtkListBoxRow *row)
{
    if (row && kiln_session_behind(list))
        kiln_set_current_chip(kiln_session_behind(list), (uint32_t)gtk_list_box_row_get_index(row));
}

GtkWidget *kiln_song_chips_new(KilnSession *session)
{
    static const KilnSongButton buttons[] = {
        { "song.add-chip", "list-add-symbolic" },
        { "song.clone-chip", "edit-copy-symbolic" },
        { "song.swap-chip", "media-playlist-repeat-symbolic" },
        { "song.move-chip-up", "go-up-symbolic" },
        { "song.move-chip-down", "go-down-symbolic" },
        { "song.remove-chip", "user-trash-symbolic" },
        { NULL },
    };
    GtkListBox *list = kiln_song_list_new(_("Chips"), buttons);
    GtkWidget *slot = adw_bin_new();

    kiln_watch_while_shown(GTK_WIDGET(list), session, "song-changed cursor-moved", update_list);
    kiln_watch_while_shown(slot, session, "song-changed cursor-moved", update_options);
    g_signal_connect(list, "row-selected", G_CALLBACK(on_selected), NULL);
    return kiln_columns_new(kiln_song_list_group(list), slot);
}
