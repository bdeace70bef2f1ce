#include "ui/song/subsong-chooser.h"

#include "core/base/i18n.h"

enum { NAME_CHARACTERS = 16 };

struct _KilnSubsongChooser {
    AdwBin parent;
    KilnSession *session;
    GtkDropDown *drop_down; /* made once there is a choice */
    bool updating;
};

G_DEFINE_FINAL_TYPE(KilnSubsongChooser, kiln_subsong_chooser, ADW_TYPE_BIN)

/* Cut short, because a drop-down is as wide as its text. */
static char *label_of(const KilnSubsong *subsong, uint32_t index)
{
    g_autofree char *name = kiln_text_to_utf8(subsong->name);

    if (!*name)
        return g_strdup_printf(_("Subsong %u"), index + 1);
    if (g_utf8_strlen(name, -1) <= NAME_CHARACTERS)
        return g_strdup_printf("%u. %s", index + 1, name);
    *g_utf8_offset_to_pointer(name, NAME_CHARACTERS - 1) = '\0';
    return g_strdup_printf("%u. %s…", index + 1, name);
}

static void update_selected(KilnSubsongChooser *self)
{
    if (self->drop_down)
        gtk_drop_down_set_selected(self->drop_down, kiln_session_get_cursor(self->session).subsong);
}

static void on_selected(KilnSubsongChooser *self)
{
    KilnCursor cursor = kiln_session_get_cursor(self->session);
    const guint selected = gtk_drop_down_get_selected(self->drop_down);

    if (self->updating || selected == cursor.subsong || selected == GTK_INVALID_LIST_POSITION)
        return;
    cursor.subsong = selected;
    cursor.row = 0;
    kiln_session_set_cursor(self->session, cursor);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-page", NULL);
}

static void add_drop_down(KilnSubsongChooser *self)
{
    GtkWidget *drop_down = gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)), NULL);

    self->drop_down = GTK_DROP_DOWN(drop_down);
    gtk_widget_set_tooltip_text(drop_down, _("Subsong"));
    adw_bin_set_child(ADW_BIN(self), drop_down);
    g_signal_connect_object(drop_down, "notify::selected", G_CALLBACK(on_selected), self,
                            G_CONNECT_SWAPPED);
}

static void update_names(KilnSubsongChooser *self)
{
    const KilnSubsong *const *subsongs = kiln_session_get_song(self->session)->subsongs;
    const uint32_t count = kiln_count(subsongs);

    gtk_widget_set_visible(GTK_WIDGET(self), count > 1);
    if (!self->drop_down && count <= 1)
        return;
    if (!self->drop_down)
        add_drop_down(self);

    GtkStringList *names = GTK_STRING_LIST(gtk_drop_down_get_model(self->drop_down));

    self->updating = true;
    for (uint32_t i = 0; i < count; i++) {
        g_autofree char *label = label_of(subsongs[i], i);
        const char *old = gtk_string_list_get_string(names, i);

        if (g_strcmp0(old, label) != 0)
            gtk_string_list_splice(names, i, old != NULL, (const char *[]){ label, NULL });
    }
    while (gtk_string_list_get_string(names, count))
        gtk_string_list_remove(names, count);
    update_selected(self);
    self->updating = false;
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_SUBSONG_CHOOSER(object)->session);
    G_OBJECT_CLASS(kiln_subsong_chooser_parent_class)->finalize(object);
}

static void kiln_subsong_chooser_class_init(KilnSubsongChooserClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "subsongchooser");
}

static void kiln_subsong_chooser_init(KilnSubsongChooser *self G_GNUC_UNUSED)
{
}

GtkWidget *kiln_subsong_chooser_new(KilnSession *session)
{
    KilnSubsongChooser *self = g_object_new(KILN_TYPE_SUBSONG_CHOOSER, NULL);

    self->session = g_object_ref(session);
    kiln_session_watch(session, "song-changed", G_CALLBACK(update_names), self);
    kiln_session_watch(session, "cursor-moved", G_CALLBACK(update_selected), self);
    return GTK_WIDGET(self);
}
