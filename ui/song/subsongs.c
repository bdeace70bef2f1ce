/* The Song page's list of subsongs. */
#include "ui/song/sections.h"

#include "core/base/i18n.h"
#include "ui/song/list.h"
#include "ui/song/rows.h"

static void update(GtkWidget *widget, KilnSession *session)
{
    GtkListBox *list = GTK_LIST_BOX(widget);
    const KilnSong *song = kiln_session_get_song(session);

    kiln_song_list_trim(list, kiln_count(song->subsongs));
    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        g_autofree char *name = kiln_text_to_utf8(song->subsongs[i]->name);
        g_autofree char *title = *name ? g_strdup_printf("%u. %s", i + 1, name)
                                       : g_strdup_printf(_("Subsong %u"), i + 1);
        AdwActionRow *row = kiln_song_list_row(list, i);

        adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
        if (i == kiln_session_get_cursor(session).subsong)
            gtk_list_box_select_row(list, GTK_LIST_BOX_ROW(row));
    }
}

static void on_selected(GtkListBox *list, GtkListBoxRow *row)
{
    KilnSession *session = kiln_session_behind(list);

    if (!session || !row)
        return;

    KilnCursor cursor = kiln_session_get_cursor(session);

    cursor.subsong = (uint32_t)gtk_list_box_row_get_index(row);
    cursor.row = 0;
    if (cursor.subsong != kiln_session_get_cursor(session).subsong)
        kiln_session_set_cursor(session, cursor);
}

GtkWidget *kiln_song_subsongs_new(KilnSession *session)
{
    static const KilnSongButton buttons[] = {
        { "song.add-subsong", "list-add-symbolic" },
        { "song.duplicate-subsong", "edit-copy-symbolic" },
        { "song.move-subsong-up", "go-up-symbolic" },
        { "song.move-subsong-down", "go-down-symbolic" },
        { "song.remove-subsong", "user-trash-symbolic" },
        { NULL },
    };
    GtkListBox *list = kiln_song_list_new(_("Subsongs"), buttons);

    gtk_widget_add_css_class(GTK_WIDGET(list), "short-rows");
    kiln_watch_while_shown(GTK_WIDGET(list), session, "song-changed cursor-moved", update);
    g_signal_connect(list, "row-selected", G_CALLBACK(on_selected), NULL);
    return kiln_song_list_group(list);
}
