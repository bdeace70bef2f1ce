/* The Song page's field for the song's comment. */
#include "ui/song/sections.h"

#include "core/base/i18n.h"
#include "core/edit/properties.h"
#include "ui/song/rows.h"

static char *text_in(GtkTextBuffer *buffer)
{
    char *text = NULL;

    g_object_get(buffer, "text", &text, NULL);
    return text;
}

static void update(GtkWidget *view, KilnSession *session)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    g_autofree char *shown = text_in(buffer);
    g_autofree char *text =
        kiln_text_to_utf8(kiln_session_get_song(session)->texts[KILN_TEXT_COMMENT]);

    if (!g_str_equal(shown, text))
        gtk_text_buffer_set_text(buffer, text, -1);
}

static void on_typed(GtkTextBuffer *buffer, GtkWidget *view)
{
    KilnSession *session = kiln_session_behind(view);
    g_autofree char *text = text_in(buffer);

    if (session)
        kiln_session_commit(session,
                            kiln_edit_text(kiln_session_get_song(session), KILN_TEXT_COMMENT, text),
                            _("Change comment"), view);
}

GtkWidget *kiln_song_comment_new(KilnSession *session)
{
    GtkWidget *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Comment"), NULL);
    GtkWidget *view = g_object_new(GTK_TYPE_TEXT_VIEW, "name", "comment", "wrap-mode",
                                   GTK_WRAP_WORD_CHAR, "accepts-tab", false, NULL);
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));

    /* Ctrl+Z belongs to the song's history. */
    gtk_text_buffer_set_enable_undo(buffer, false);
    gtk_widget_action_set_enabled(view, "text.undo", false);
    gtk_widget_action_set_enabled(view, "text.redo", false);
    gtk_widget_add_css_class(view, "card");
    kiln_control_adopt(view, session, _("Comment"));
    kiln_watch_while_shown(view, session, "song-changed", update);
    g_signal_connect_object(buffer, "changed", G_CALLBACK(on_typed), view, 0);
    adw_preferences_group_add(ADW_PREFERENCES_GROUP(group), view);
    return group;
}
