/* The Song page's list of stored grooves. */
#include "ui/song/sections.h"

#include "core/base/i18n.h"
#include "core/edit/furnace/subsongs.h"
#include "core/edit/properties.h"
#include "ui/song/list.h"
#include "ui/song/rows.h"
#include "ui/widgets/field-support.h"

static KilnSession *session_of(GtkListBoxRow *row)
{
    return kiln_session_behind(gtk_widget_get_parent(GTK_WIDGET(row)));
}

static uint32_t index_of(GtkListBoxRow *row)
{
    return (uint32_t)gtk_list_box_row_get_index(row);
}

static void show_problem(GtkListBoxRow *row, GtkWidget *entry, const GError *error)
{
    (error ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(entry, "error");
    adw_action_row_set_subtitle(ADW_ACTION_ROW(row), error ? error->message : "");
}

static void on_typed(GtkWidget *entry, GtkListBoxRow *row)
{
    KilnSession *session = session_of(row);
    g_autoptr(GError) error = NULL;
    KilnGroove groove;

    if (session && kiln_groove_parse(gtk_editable_get_text(GTK_EDITABLE(entry)), &groove, &error))
        kiln_session_commit(
            session,
            kiln_edit_stored_groove(kiln_session_get_song(session), index_of(row), &groove, NULL),
            _("Change groove"), entry);
    show_problem(row, entry, error);
}

static void use(GtkListBoxRow *row)
{
    KilnSession *session = session_of(row);
    const KilnSong *song = kiln_session_get_song(session);

    kiln_session_commit(session,
                        kiln_edit_groove(song, kiln_session_get_cursor(session).subsong,
                                         song->grooves[index_of(row)]),
                        _("Change speed"), NULL);
}

static void drop(GtkListBoxRow *row)
{
    KilnSession *session = session_of(row);

    gtk_widget_activate_action(GTK_WIDGET(row), "win.focus-page", NULL);
    kiln_session_commit(session,
                        kiln_edit_remove_groove(kiln_session_get_song(session), index_of(row)),
                        _("Remove groove"), NULL);
}

static void add_button(AdwActionRow *row, const char *icon, const char *name,
                       void (*run)(GtkListBoxRow *row))
{
    GtkWidget *button = kiln_icon_button_new(icon, name);

    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(run), row);
    adw_action_row_add_suffix(row, button);
}

static GtkEditable *entry_in(AdwActionRow *row, KilnSession *session, uint32_t index)
{
    GtkWidget *entry = g_object_get_data(G_OBJECT(row), "entry");

    if (entry)
        return GTK_EDITABLE(entry);

    g_autofree char *title = g_strdup_printf("09%02X", index);
    g_autofree char *name = g_strdup_printf(_("Groove %02X"), index);

    entry = g_object_new(GTK_TYPE_ENTRY, "name", "groove", "max-width-chars", 22, NULL);
    kiln_control_adopt(entry, session, name);
    g_signal_connect_object(entry, "changed", G_CALLBACK(on_typed), row, 0);
    g_object_set_data(G_OBJECT(row), "entry", entry);
    g_object_set(row, "title", title, "focusable", false, NULL);
    adw_action_row_add_suffix(row, entry);
    add_button(row, "go-up-symbolic", _("Start the Subsong with This Groove"), use);
    add_button(row, "user-trash-symbolic", _("Remove Groove"), drop);
    return GTK_EDITABLE(entry);
}

static void update(GtkWidget *list, KilnSession *session)
{
    const KilnGroove *const *grooves = kiln_session_get_song(session)->grooves;

    kiln_song_list_trim(GTK_LIST_BOX(list), kiln_count(grooves));
    for (uint32_t i = 0; i < kiln_count(grooves); i++) {
        GtkEditable *entry = entry_in(kiln_song_list_row(GTK_LIST_BOX(list), i), session, i);
        g_autofree char *text = kiln_groove_to_text(grooves[i]);
        KilnGroove typed;

        /* A space that has just been typed must stay. */
        if (!kiln_groove_parse(gtk_editable_get_text(entry), &typed, NULL) ||
            kiln_bytes_differ(&typed, grooves[i], sizeof typed))
            gtk_editable_set_text(entry, text);
    }
}

GtkWidget *kiln_song_grooves_new(KilnSession *session)
{
    static const KilnSongButton buttons[] = { { "song.add-groove", "list-add-symbolic" },
                                              { NULL } };
    GtkListBox *list = kiln_song_list_new(_("Grooves"), buttons);
    GtkWidget *empty = g_object_new(
        GTK_TYPE_LABEL, "label", _("Once there are grooves, 09xx chooses one instead of a speed"),
        "wrap", true, "justify", GTK_JUSTIFY_CENTER, "css-classes",
        (const char *[]){ "dim-label", "sentence-list", NULL }, NULL);

    gtk_list_box_set_selection_mode(list, GTK_SELECTION_NONE);
    gtk_list_box_set_placeholder(list, empty);
    kiln_watch_while_shown(GTK_WIDGET(list), session, "song-changed", update);
    return kiln_song_list_group(list);
}
