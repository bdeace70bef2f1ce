#include "ui/song/page.h"

#include "core/base/i18n.h"
#include "ui/song/commands.h"
#include "ui/song/sections.h"

enum { WIDEST = 1100 };

struct _KilnSongPage {
    AdwBin parent;
    KilnSession *session;
    GtkStack *stack;
};

G_DEFINE_FINAL_TYPE(KilnSongPage, kiln_song_page, ADW_TYPE_BIN)

static const struct {
    const char *name, *title;
    GtkWidget *(*make)(KilnSession *session);
} sections[KILN_SONG_SECTIONS] = {
    { "general", N_("General"), kiln_song_general_new },
    { "chips", N_("Chips"), kiln_song_chips_new },
    { "mixer", N_("Mixer"), kiln_song_mixer_new },
    { "compatibility", N_("Compatibility"), kiln_song_compat_new },
    { "statistics", N_("Statistics"), kiln_song_statistics_new },
};

KilnSession *kiln_song_page_get_session(KilnSongPage *self)
{
    return self->session;
}

void kiln_song_page_show(KilnSongPage *self, KilnSongSection section)
{
    gtk_stack_set_visible_child_name(self->stack, sections[section].name);
}

static void fill_section(GtkScrolledWindow *scroller, KilnSongPage *self)
{
    const guint section = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(scroller), "section"));

    if (!gtk_scrolled_window_get_child(scroller))
        gtk_scrolled_window_set_child(
            scroller, g_object_new(ADW_TYPE_CLAMP, "maximum-size", WIDEST, "tightening-threshold",
                                   WIDEST, "child", sections[section].make(self->session), NULL));
}

static bool chips_differ(const KilnSong *a, const KilnSong *b)
{
    bool differ = kiln_count(a->chips) != kiln_count(b->chips);

    for (uint32_t i = 0; !differ && i < kiln_count(a->chips); i++)
        differ = a->chips[i]->id != b->chips[i]->id ||
                 a->chips[i]->channel_count != b->chips[i]->channel_count ||
                 !kiln_value_equal(a->chips[i]->flags, b->chips[i]->flags);
    return differ;
}

static bool subsong_settings_differ(const KilnSong *a, const KilnSong *b)
{
    bool differ = kiln_count(a->subsongs) != kiln_count(b->subsongs);

    for (uint32_t i = 0; !differ && i < kiln_count(a->subsongs); i++)
        differ =
            a->subsongs[i] != b->subsongs[i] && a->subsongs[i]->tracks == b->subsongs[i]->tracks;
    return differ;
}

/* So that an undo, or a command from the palette, is seen to work. */
static void show_change(KilnSongPage *self, const KilnSong *a, const KilnSong *b)
{
    if (chips_differ(a, b))
        kiln_song_page_show(self, KILN_SONG_CHIPS);
    else if (KILN_PART_DIFFERS(a, b, texts) || a->tuning != b->tuning || a->grooves != b->grooves ||
             subsong_settings_differ(a, b))
        kiln_song_page_show(self, KILN_SONG_GENERAL);
    else if (KILN_PART_DIFFERS(a, b, compat))
        kiln_song_page_show(self, KILN_SONG_COMPAT);
    else if (a->subsongs == b->subsongs &&
             (a->chips != b->chips || a->volume != b->volume || a->patchbay != b->patchbay ||
              a->automatic_patchbay != b->automatic_patchbay))
        kiln_song_page_show(self, KILN_SONG_MIXER);
}

static void activate(GtkWidget *widget, const char *name, GVariant *target G_GNUC_UNUSED)
{
    kiln_commands_run(kiln_song_commands(), name, widget, KILN_SONG_PAGE(widget)->session);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_SONG_PAGE(object)->session);
    G_OBJECT_CLASS(kiln_song_page_parent_class)->finalize(object);
}

static void kiln_song_page_class_init(KilnSongPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "songpage");
    kiln_commands_install(kiln_song_commands(), GTK_WIDGET_CLASS(class), activate);
}

static void kiln_song_page_init(KilnSongPage *self)
{
    self->stack = g_object_new(GTK_TYPE_STACK, "vexpand", true, "hhomogeneous", false, NULL);

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *bar = gtk_center_box_new();
    GtkWidget *switcher = g_object_new(GTK_TYPE_STACK_SWITCHER, "name", "song-sections", "stack",
                                       self->stack, "halign", GTK_ALIGN_CENTER, NULL);

    for (guint section = 0; section < KILN_SONG_SECTIONS; section++) {
        GtkWidget *scroller = gtk_scrolled_window_new();

        g_object_set_data(G_OBJECT(scroller), "section", GUINT_TO_POINTER(section));
        g_signal_connect_after(scroller, "map", G_CALLBACK(fill_section), self);
        gtk_stack_add_titled(self->stack, scroller, sections[section].name,
                             _(sections[section].title));
    }
    gtk_widget_add_css_class(bar, "sections");
    gtk_center_box_set_center_widget(GTK_CENTER_BOX(bar), switcher);
    gtk_center_box_set_end_widget(GTK_CENTER_BOX(bar),
                                  g_object_new(GTK_TYPE_BUTTON, "label", _("Clean Up…"),
                                               "action-name", "win.clean-up", NULL));
    gtk_box_append(GTK_BOX(box), bar);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->stack));
    adw_bin_set_child(ADW_BIN(self), box);
}

GtkWidget *kiln_song_page_new(KilnSession *session)
{
    KilnSongPage *self = g_object_new(KILN_TYPE_SONG_PAGE, NULL);

    self->session = g_object_ref(session);
    g_signal_connect_object(session, "song-changed", G_CALLBACK(show_change), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
