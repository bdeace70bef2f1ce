#include "ui/orders/manager.h"

#include "core/base/i18n.h"
#include "core/edit/orders/pattern-bank.h"
#include "ui/widgets/prompt.h"

enum { WIDTH = 680, HEIGHT = 480 };

static const struct {
    const char *label, *hint, *step;
} tools[KILN_TIDY_KINDS] = {
    [KILN_TIDY_MERGE] = { N_("_Merge Duplicates"), N_("Patterns that are alike become one"),
                          N_("Merge patterns") },
    [KILN_TIDY_RENUMBER] = { N_("Re_number"),
                             N_("Numbers the patterns in the order in which they play"),
                             N_("Renumber patterns") },
    [KILN_TIDY_UNSHARE] = { N_("Make _Unique"), N_("Gives every order patterns of its own"),
                            N_("Make patterns unique") },
    [KILN_TIDY_DROP] = { N_("_Remove Unused"), N_("Empties the patterns that no order plays"),
                         N_("Remove unused patterns") },
};

typedef struct {
    KilnSession *session;
    GtkListBox *list;
    GtkLabel *status;
    uint32_t subsong;
} Manager;

static Manager *manager_of(gpointer window)
{
    return g_object_get_data(window, "manager");
}

/* "00×2  01 Verse  (07)", as markup. */
static char *describe_bank(const KilnSong *song, uint32_t subsong, uint32_t bank)
{
    const KilnBankUsage usage = kiln_bank_usage(song, subsong, bank);
    GString *text = g_string_new(NULL);

    for (uint32_t number = 0; number < KILN_MAX_PATTERNS; number++) {
        const KilnPattern *pattern =
            kiln_track_pattern(song->subsongs[subsong]->tracks[bank], number);
        const uint32_t uses = usage.uses[number];

        if (!uses && !usage.filled[number])
            continue;
        g_string_append_printf(text, uses ? "<tt><b>%02X</b></tt>" : "<tt>(%02X)</tt>", number);
        if (uses > 1)
            g_string_append_printf(text, "\u2060×%u", uses);
        if (pattern && *pattern->name) {
            g_autofree char *name = kiln_text_to_utf8(pattern->name);
            g_autofree char *markup = g_markup_printf_escaped("\u00A0<i>%s</i>", g_strchomp(name));

            g_string_append(text, markup);
        }
        g_string_append(text, "    ");
    }
    /* GTK 4.8 mismeasures a wrapping label that ends in a space. */
    return g_strchomp(g_string_free(text, FALSE));
}

static void update(GtkWindow *window)
{
    Manager *self = manager_of(window);
    const KilnSong *song = kiln_session_get_song(self->session);
    GtkWidget *old;

    self->subsong = kiln_session_get_cursor(self->session).subsong;
    while ((old = gtk_widget_get_first_child(GTK_WIDGET(self->list))))
        gtk_list_box_remove(self->list, old);
    for (uint32_t bank = 0; bank < kiln_bank_count(song); bank++) {
        g_autofree char *name = kiln_bank_count(song) > 1
                                    ? kiln_song_channel_name(song, self->subsong, bank)
                                    : g_strdup(_("All channels"));
        g_autofree char *markup = describe_bank(song, self->subsong, bank);
        GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", 12, NULL);

        gtk_box_append(GTK_BOX(box),
                       g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "yalign", 0.0,
                                    "width-chars", 12, "max-width-chars", 12, "ellipsize",
                                    PANGO_ELLIPSIZE_MIDDLE, NULL));
        gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "use-markup", true, "label",
                                                  markup, "xalign", 0.0, "wrap", true, "wrap-mode",
                                                  PANGO_WRAP_WORD_CHAR, "hexpand", true, NULL));
        gtk_list_box_append(self->list, g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box,
                                                     "activatable", false, NULL));
    }
}

static void on_cursor_moved(GtkWindow *window)
{
    if (manager_of(window)->subsong != kiln_session_get_cursor(manager_of(window)->session).subsong)
        update(window);
}

static void on_tool(GtkWidget *button, Manager *self)
{
    const KilnTidying how = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "tool"));
    const KilnSong *song = kiln_session_get_song(self->session);
    g_autoptr(GError) error = NULL;
    const KilnSong *tidy = kiln_edit_tidy_patterns(song, self->subsong, how, &error);

    gtk_label_set_text(self->status, !tidy ? error->message
                                     : kiln_value_equal(tidy, song)
                                         ? _("There was nothing to change")
                                         : _("Done. The song sounds as before."));
    if (tidy)
        kiln_session_commit(self->session, tidy, _(tools[how].step), NULL);
}

static void manager_free(gpointer data)
{
    g_object_unref(((Manager *)data)->session);
    g_free(data);
}

/* A window that is closed may live on for a while, and has no list to fill. */
static void stop_watching(GtkWindow *window)
{
    g_signal_handlers_disconnect_by_data(manager_of(window)->session, window);
}

void kiln_pattern_manager_show(GtkWindow *parent, KilnSession *session)
{
    Manager *self = g_new(Manager, 1);
    GtkBox *box =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 12, NULL);
    GtkBox *buttons = g_object_new(GTK_TYPE_BOX, "spacing", 6, "homogeneous", true, NULL);
    GtkWindow *window = kiln_form_window_new(parent, _("Pattern Manager"), GTK_WIDGET(box));

    *self = (Manager){
        g_object_ref(session),
        g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "show-separators",
                     true, NULL),
        .status = g_object_new(
            GTK_TYPE_LABEL, "xalign", 0.0, "wrap", true, "label",
            _("×2 marks a pattern that plays twice, and brackets one that is unused."), NULL),
    };
    for (KilnTidying how = 0; how < KILN_TIDY_KINDS; how++) {
        GtkWidget *button = gtk_button_new_with_mnemonic(_(tools[how].label));

        gtk_widget_set_tooltip_text(button, _(tools[how].hint));
        g_object_set_data(G_OBJECT(button), "tool", GUINT_TO_POINTER(how));
        g_signal_connect(button, "clicked", G_CALLBACK(on_tool), self);
        gtk_box_append(buttons, button);
    }
    kiln_form_name(GTK_WIDGET(self->list), _("Patterns"), NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->list), "pattern-banks");
    gtk_widget_add_css_class(GTK_WIDGET(self->status), "dim-label");
    gtk_box_append(box,
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "vexpand", true,
                                "has-frame", true, "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
    gtk_box_append(box, GTK_WIDGET(self->status));
    gtk_box_append(box, GTK_WIDGET(buttons));
    g_object_set_data_full(G_OBJECT(window), "manager", self, manager_free);
    kiln_session_watch(session, "song-changed", G_CALLBACK(update), window);
    kiln_session_watch(session, "cursor-moved", G_CALLBACK(on_cursor_moved), window);
    g_signal_connect(window, "unrealize", G_CALLBACK(stop_watching), NULL);
    g_object_set(window, "modal", true, "default-width", WIDTH, "default-height", HEIGHT, NULL);
    gtk_window_present(window);
}
