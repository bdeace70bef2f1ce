#include "ui/song/commands.h"

#include "core/base/i18n.h"
#include "core/edit/furnace/chips.h"
#include "core/edit/furnace/compat.h"
#include "core/edit/furnace/subsongs.h"
#include "core/instrument/type.h"
#include "ui/song/page.h"
#include "ui/widgets/search-dialog.h"

#include <string.h>

static KilnSession *session_of(GtkWidget *page)
{
    return kiln_song_page_get_session(KILN_SONG_PAGE(page));
}

static void show_section(GtkWidget *page, int32_t section)
{
    kiln_song_page_show(KILN_SONG_PAGE(page), (KilnSongSection)section);
}

/* Chips */

uint32_t kiln_current_chip(KilnSession *session)
{
    return kiln_song_channel(kiln_session_get_song(session),
                             kiln_session_get_cursor(session).channel)
        .chip;
}

static KilnCursor cursor_on_chip(KilnSession *session, const KilnSong *song, uint32_t chip)
{
    KilnCursor cursor = kiln_session_get_cursor(session);

    cursor.channel = cursor.column = cursor.digit = 0;
    for (uint32_t i = 0; song && i < MIN(chip, kiln_count(song->chips) - 1); i++)
        cursor.channel += song->chips[i]->channel_count;
    return cursor;
}

void kiln_set_current_chip(KilnSession *session, uint32_t chip)
{
    if (chip != kiln_current_chip(session))
        kiln_session_set_cursor(session,
                                cursor_on_chip(session, kiln_session_get_song(session), chip));
}

/* Makes `chip` the current one, and says if notes went. */
static void commit_chips(KilnSession *session, const KilnSong *song, GError *error,
                         const char *name, uint32_t chip)
{
    const uint32_t before = kiln_song_written_channels(kiln_session_get_song(session));
    const uint32_t lost = song ? before - MIN(before, kiln_song_written_channels(song)) : 0;
    g_autofree char *warning = g_strdup_printf(
        ngettext("The patterns of %u channel went too. Undo brings them back.",
                 "The patterns of %u channels went too. Undo brings them back.", lost),
        lost);

    kiln_commit_or_tell(session, song, error, name, cursor_on_chip(session, song, chip));
    if (lost)
        kiln_session_tell(session, warning);
}

static void on_chip_chosen(GObject *dialog, guint index, KilnSession *session)
{
    const GPtrArray *chips = g_object_get_data(dialog, "chips");
    const KilnSong *song = kiln_session_get_song(session);
    const bool swaps = g_object_get_data(dialog, "swaps");
    const uint32_t chip = swaps ? kiln_current_chip(session) : kiln_count(song->chips);
    GError *error = NULL;

    if (song->dialect != KILN_DIALECT_FURNACE)
        return;
    song = swaps ? kiln_edit_swap_chip(song, chip, chips->pdata[index], &error)
                 : kiln_edit_add_chip(song, chips->pdata[index], &error);
    commit_chips(session, song, error, swaps ? _("Swap chip") : _("Add chip"), chip);
}

static gint by_name(gconstpointer a, gconstpointer b)
{
    return g_utf8_collate((*(const KilnChipInfo *const *)a)->name,
                          (*(const KilnChipInfo *const *)b)->name);
}

/* With the types of instrument that it plays, so that "FM" or "Sample" finds it. */
static char *describe_channels(const KilnChipInfo *chip)
{
    const uint32_t count = kiln_chip_info_channel_count(chip);
    bool named[UINT8_MAX + 1] = { false };
    GString *text = g_string_new(NULL);

    g_string_printf(text, ngettext("%u channel", "%u channels", count), count);
    for (size_t i = 0; i < chip->channels.count; i++) {
        const uint8_t type = chip->channels.rows[i].instrument_type;
        g_autofree char *name = kiln_instrument_type_name(type);

        if (!named[type] && !strstr(chip->name, name))
            g_string_append_printf(text, " · %s", name);
        named[type] = true;
    }
    return g_string_free(text, false);
}

static void choose_chip(GtkWidget *page, int32_t swaps)
{
    KilnSearchDialog *dialog = kiln_search_dialog_new(GTK_WINDOW(gtk_widget_get_root(page)),
                                                      swaps ? _("Swap Chip") : _("Add Chip"));
    GPtrArray *chips = g_ptr_array_new();

    for (size_t i = 0; i < kiln_chip_info_count(); i++)
        if (kiln_chip_info_at(i)->id != KILN_MIXER_ID)
            g_ptr_array_add(chips, (gpointer)kiln_chip_info_at(i));
    g_ptr_array_sort(chips, by_name);
    for (guint i = 0; i < chips->len; i++) {
        const KilnChipInfo *chip = chips->pdata[i];
        g_autofree char *channels = describe_channels(chip);

        kiln_search_dialog_add(dialog, chip->name, channels, chip->driver ? "" : _("Silent"));
    }
    g_object_set_data_full(G_OBJECT(dialog), "chips", chips, (GDestroyNotify)g_ptr_array_unref);
    g_object_set_data(G_OBJECT(dialog), "swaps", GINT_TO_POINTER(swaps));
    g_signal_connect_object(dialog, "chosen", G_CALLBACK(on_chip_chosen), session_of(page), 0);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void clone_chip(GtkWidget *page, int32_t amount G_GNUC_UNUSED)
{
    KilnSession *session = session_of(page);
    GError *error = NULL;
    const KilnSong *song =
        kiln_edit_clone_chip(kiln_session_get_song(session), kiln_current_chip(session), &error);

    commit_chips(session, song, error, _("Clone chip"), KILN_MAX_CHIPS);
}

static void remove_chip(GtkWidget *page, int32_t amount G_GNUC_UNUSED)
{
    KilnSession *session = session_of(page);
    const uint32_t chip = kiln_current_chip(session);
    GError *error = NULL;
    const KilnSong *song = kiln_edit_remove_chip(kiln_session_get_song(session), chip, &error);

    commit_chips(session, song, error, _("Remove chip"), chip);
}

static void move_chip(GtkWidget *page, int32_t by)
{
    KilnSession *session = session_of(page);
    const KilnSong *song = kiln_session_get_song(session);
    const uint32_t from = kiln_current_chip(session), to = from + (uint32_t)by;

    if (to < kiln_count(song->chips))
        commit_chips(session, kiln_edit_move_chip(song, from, to), NULL, _("Move chip"), to);
}

/* Subsongs */

static void commit_subsongs(KilnSession *session, const KilnSong *song, GError *error,
                            const char *name, uint32_t subsong)
{
    KilnCursor cursor = kiln_session_get_cursor(session);

    cursor.subsong = song ? MIN(subsong, kiln_count(song->subsongs) - 1) : 0;
    cursor.row = 0;
    if (song)
        kiln_session_stop(session);
    kiln_commit_or_tell(session, song, error, name, cursor);
}

static void add_subsong(GtkWidget *page, int32_t duplicates)
{
    KilnSession *session = session_of(page);
    const uint32_t subsong = kiln_session_get_cursor(session).subsong;
    GError *error = NULL;
    const KilnSong *song = (duplicates ? kiln_edit_duplicate_subsong : kiln_edit_add_subsong)(
        kiln_session_get_song(session), subsong, &error);

    commit_subsongs(session, song, error, duplicates ? _("Duplicate subsong") : _("Add subsong"),
                    subsong + 1);
}

static void remove_subsong(GtkWidget *page, int32_t amount G_GNUC_UNUSED)
{
    KilnSession *session = session_of(page);
    const uint32_t subsong = kiln_session_get_cursor(session).subsong;
    GError *error = NULL;
    const KilnSong *song =
        kiln_edit_remove_subsong(kiln_session_get_song(session), subsong, &error);

    commit_subsongs(session, song, error, _("Remove subsong"), subsong);
}

static void move_subsong(GtkWidget *page, int32_t by)
{
    KilnSession *session = session_of(page);
    const KilnSong *song = kiln_session_get_song(session);
    const uint32_t from = kiln_session_get_cursor(session).subsong, to = from + (uint32_t)by;

    if (to < kiln_count(song->subsongs))
        commit_subsongs(session, kiln_edit_move_subsong(song, from, to), NULL, _("Move subsong"),
                        to);
}

/* The rest */

static void add_groove(GtkWidget *page, int32_t amount G_GNUC_UNUSED)
{
    KilnSession *session = session_of(page);
    const KilnSong *song = kiln_session_get_song(session);
    const KilnCursor cursor = kiln_session_get_cursor(session);
    GError *error = NULL;

    song = kiln_edit_stored_groove(song, kiln_count(song->grooves),
                                   &song->subsongs[cursor.subsong]->groove, &error);
    kiln_commit_or_tell(session, song, error, _("Add groove"), cursor);
}

static void reset_compat(GtkWidget *page, int32_t amount G_GNUC_UNUSED)
{
    KilnSession *session = session_of(page);

    kiln_session_commit(session, kiln_edit_reset_compat(kiln_session_get_song(session)),
                        _("Reset compatibility flags"), NULL);
}

static const KilnCommand commands[] = {
    { "song.show-general", "", show_section, KILN_SONG_GENERAL, .label = N_("General") },
    { "song.show-chips", "", show_section, KILN_SONG_CHIPS, .label = N_("Chips") },
    { "song.show-mixer", "", show_section, KILN_SONG_MIXER, .label = N_("Mixer") },
    { "song.show-compatibility", "", show_section, KILN_SONG_COMPAT, .label = N_("Compatibility") },
    { "song.show-statistics", "", show_section, KILN_SONG_STATISTICS, .label = N_("Statistics") },
    { "song.add-chip", "", choose_chip, false, .label = N_("Add Chip") },
    { "song.clone-chip", "", clone_chip, .label = N_("Clone Chip") },
    { "song.swap-chip", "", choose_chip, true, .label = N_("Swap Chip") },
    { "song.move-chip-up", "", move_chip, -1, .label = N_("Move Chip Up") },
    { "song.move-chip-down", "", move_chip, 1, .label = N_("Move Chip Down") },
    { "song.remove-chip", "", remove_chip, .label = N_("Remove Chip") },
    { "song.add-subsong", "", add_subsong, false, .label = N_("Add Subsong") },
    { "song.duplicate-subsong", "", add_subsong, true, .label = N_("Duplicate Subsong") },
    { "song.move-subsong-up", "", move_subsong, -1, .label = N_("Move Subsong Up") },
    { "song.move-subsong-down", "", move_subsong, 1, .label = N_("Move Subsong Down") },
    { "song.remove-subsong", "", remove_subsong, .label = N_("Remove Subsong") },
    { "song.add-groove", "", add_groove, .label = N_("Add Groove") },
    { "song.reset-compatibility", "", reset_compat, .label = N_("Reset Compatibility Flags") },
};

KilnCommands kiln_song_commands(void)
{
    return (KilnCommands)KILN_TABLE(commands);
}

GtkWidget *kiln_song_button_new(const char *action, const char *icon)
{
    GtkWidget *button = kiln_command_button_new(kiln_song_commands(), action);

    g_object_set(button, "name", action, "icon-name", icon, "hexpand", false, NULL);
    return button;
}
