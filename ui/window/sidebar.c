/* The tabs of the right sidebar. Each is built when first shown. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/assets/actions.h"
#include "ui/assets/kinds.h"
#include "ui/assets/list.h"
#include "ui/library/panel.h"
#include "ui/pattern/problem-list.h"
#include "ui/window/action-table.h"

typedef struct {
    const char *name, *title, *icon;
    GtkWidget *(*make)(KilnWindow *window);
    bool (*applies)(const KilnSong *song);
    const char *page; /* the page that brings it to the front, or NULL */
} Tab;

static GtkWidget *instruments_new(KilnWindow *window)
{
    return kiln_asset_list_new(window, KILN_ASSET_INSTRUMENT);
}

static GtkWidget *wavetables_new(KilnWindow *window)
{
    return kiln_asset_list_new(window, KILN_ASSET_WAVETABLE);
}

static GtkWidget *samples_new(KilnWindow *window)
{
    return kiln_asset_list_new(window, KILN_ASSET_SAMPLE);
}

static GtkWidget *problems_new(KilnWindow *window)
{
    return kiln_problem_list_new(kiln_window_get_session(window));
}

static bool is_song(const KilnSong *song)
{
    return song->subsongs;
}

static bool is_furnace_song(const KilnSong *song)
{
    return song->subsongs && song->dialect == KILN_DIALECT_FURNACE;
}

static bool lists(const KilnSong *song, KilnAssetKind kind)
{
    return kiln_song_content(song) <= KILN_CONTENT_INSTRUMENT &&
           kiln_song_shows_assets(song, kind) && kiln_listed_kind(song, kind) == kind;
}

static bool lists_wavetables(const KilnSong *song)
{
    return lists(song, KILN_ASSET_WAVETABLE);
}

static bool lists_samples(const KilnSong *song)
{
    return lists(song, KILN_ASSET_SAMPLE);
}

static const Tab tabs[] = {
    { "instruments", N_("Instruments"), "kiln-instrument-symbolic", instruments_new, is_song,
      "instrument" },
    { "wavetables", N_("Wavetables"), "kiln-wave-symbolic", wavetables_new, lists_wavetables,
      "wave" },
    { "samples", N_("Samples"), "kiln-sample-symbolic", samples_new, lists_samples, "sample" },
    { "library", N_("Library"), "kiln-library-symbolic", kiln_library_panel_new, is_furnace_song },
    { "problems", N_("Problems"), "dialog-warning-symbolic", problems_new, is_song, NULL },
};

static void fill(AdwBin *bin, const Tab *tab)
{
    if (!adw_bin_get_child(bin))
        adw_bin_set_child(bin, tab->make(KILN_WINDOW(gtk_widget_get_root(GTK_WIDGET(bin)))));
}

static GtkStack *stack_of(KilnWindow *self)
{
    return GTK_STACK(gtk_widget_get_last_child(adw_bin_get_child(self->instruments_slot)));
}

static void raise_tab(KilnWindow *self, const char *name)
{
    GtkWidget *tab = gtk_stack_get_child_by_name(stack_of(self), name);

    if (tab && gtk_widget_get_visible(tab))
        gtk_stack_set_visible_child_name(stack_of(self), name);
}

/* Also opens the sidebar, and moves the focus into it. */
static void show_tab(KilnWindow *self, const char *name)
{
    g_settings_set_boolean(kiln_settings(), "show-instruments", true);
    raise_tab(self, name);

    GtkWidget *bin = gtk_stack_get_visible_child(stack_of(self));
    GtkWidget *panel = bin ? adw_bin_get_child(ADW_BIN(bin)) : NULL;

    if (!panel || !gtk_widget_grab_focus(panel))
        kiln_window_focus_page(self);
}

/* The lists follow the page, but leave a tab alone that belongs to none. */
static void follow_page(KilnWindow *self)
{
    const char *page = gtk_stack_get_visible_child_name(self->pages);
    const char *front = gtk_stack_get_visible_child_name(stack_of(self));
    const Tab *wanted = tabs;

    for (const Tab *tab = tabs; tab < tabs + G_N_ELEMENTS(tabs); tab++)
        if (tab->page && g_strcmp0(tab->page, page) == 0)
            wanted = tab;
    for (const Tab *tab = tabs; tab < tabs + G_N_ELEMENTS(tabs); tab++)
        if (g_strcmp0(tab->name, front) == 0 && (tab->page || wanted != tabs))
            raise_tab(self, wanted->name);
}

static void update(KilnWindow *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    GtkWidget *stack = GTK_WIDGET(stack_of(self));
    uint32_t count = 0;

    for (const Tab *tab = tabs; tab < tabs + G_N_ELEMENTS(tabs); tab++) {
        kiln_stack_offer(stack_of(self), gtk_stack_get_child_by_name(stack_of(self), tab->name),
                         tab->applies(song));
        count += tab->applies(song);
    }
    gtk_widget_set_visible(gtk_widget_get_prev_sibling(stack), count > 1);
    gtk_widget_set_visible(self->instruments_panel, count > 0);
    gtk_widget_set_visible(self->sidebar_button, count > 0);
}

void kiln_window_add_sidebar(KilnWindow *self)
{
    static const KilnAction action = { "show-tab", .run_with = G_CALLBACK(show_tab) };
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkStack *stack = g_object_new(GTK_TYPE_STACK, "name", "sidebar", "vexpand", true,
                                   "hhomogeneous", false, "vhomogeneous", false, NULL);
    GtkWidget *switcher = g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", stack, NULL);

    for (KilnAssetKind kind = 0; kind < KILN_ASSET_KINDS; kind++)
        kiln_asset_actions_of(self, kind);
    for (const Tab *tab = tabs; tab < tabs + G_N_ELEMENTS(tabs); tab++) {
        GtkWidget *bin = adw_bin_new();

        g_signal_connect(bin, "map", G_CALLBACK(fill), (gpointer)tab);
        gtk_stack_page_set_icon_name(gtk_stack_add_titled(stack, bin, tab->name, _(tab->title)),
                                     tab->icon);
        g_object_set(gtk_widget_get_last_child(switcher), "name", tab->name, "focus-on-click",
                     false, NULL);
    }
    gtk_widget_add_css_class(switcher, "sidebar-tabs");
    gtk_box_append(GTK_BOX(box), switcher);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(stack));
    adw_bin_set_child(self->instruments_slot, box);
    kiln_actions_add(G_ACTION_MAP(self), &action, 1, self);
    kiln_session_watch(self->session, "song-changed", G_CALLBACK(update), self);
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(follow_page), self,
                            G_CONNECT_SWAPPED);
}
