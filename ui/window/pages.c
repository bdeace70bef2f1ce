/* The pages and the panels around them. All pages but the first are built when first shown. */
#include "ui/window/window-private.h"

#include "ui/assets/kinds.h"
#include "ui/keyboard/piano.h"
#include "ui/pattern/page.h"
#include "ui/sample/page.h"
#include "ui/scope/scope.h"
#include "ui/song/subsong-chooser.h"
#include "ui/wave/page.h"
#include "ui/window/panels.h"

static const KilnPanels *panels_of(KilnWindow *self)
{
    return kiln_panels(kiln_session_get_song(self->session)->dialect);
}

static GtkWidget *page_of_assets(KilnWindow *self, KilnAssetKind kind)
{
    return gtk_stack_get_child_by_name(self->pages, kiln_asset_traits(kind)->page);
}

static void fill_front_page(KilnWindow *self)
{
    const struct {
        const char *name;
        GtkWidget *(*make)(KilnSession *session);
    } pages[] = {
        { "instrument", panels_of(self)->instrument_page },
        { "wave", kiln_wave_page_new },
        { "sample", kiln_sample_editor_new },
        { "song", panels_of(self)->song_page },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        GtkWidget *slot = gtk_stack_get_child_by_name(self->pages, pages[i].name);

        if (slot == gtk_stack_get_visible_child(self->pages) && !adw_bin_get_child(ADW_BIN(slot)))
            adw_bin_set_child(ADW_BIN(slot), pages[i].make(self->session));
    }
}

static void add_dialect_panels(KilnWindow *self)
{
    const KilnPanels *panels = panels_of(self);

    adw_bin_set_child(self->orders_slot, panels->orders(self->session));
    adw_bin_set_child(self->status_slot, panels->status ? panels->status(self->session) : NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->status_slot), panels->status != NULL);
    fill_front_page(self);
    if (panels->begin)
        panels->begin(self->session);
}

/* The old panels are disposed of, since whatever else holds one would keep it listening. */
static void follow_dialect(KilnWindow *self, const KilnSong *old_song, const KilnSong *new_song)
{
    AdwBin *const slots[] = { self->orders_slot, self->instrument_slot, self->song_slot,
                              self->status_slot };

    if (old_song->dialect == new_song->dialect)
        return;
    kiln_window_focus_page(self);
    for (size_t i = 0; i < G_N_ELEMENTS(slots); i++) {
        g_autoptr(GtkWidget) panel = NULL;

        if (!g_set_object(&panel, adw_bin_get_child(slots[i])))
            continue;
        adw_bin_set_child(slots[i], NULL);
        g_object_run_dispose(G_OBJECT(panel));
    }
    add_dialect_panels(self);
}

void kiln_stack_offer(GtkStack *stack, GtkWidget *child, bool offered)
{
    if (gtk_widget_get_visible(child) == offered)
        return;
    gtk_stack_page_set_visible(gtk_stack_get_page(stack, child), offered);
    gtk_widget_set_visible(child, offered);
}

static void offer_pages(KilnWindow *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    uint32_t count = 0;

    for (GtkWidget *page = gtk_widget_get_first_child(GTK_WIDGET(self->pages)); page;
         page = gtk_widget_get_next_sibling(page)) {
        bool wanted = song->subsongs;

        for (KilnAssetKind kind = 0; kind < KILN_ASSET_KINDS; kind++)
            if (page == page_of_assets(self, kind))
                wanted = kiln_song_shows_assets(song, kind);
        kiln_stack_offer(self->pages, page, wanted);
        count += wanted;
    }
    gtk_widget_set_visible(self->switcher, count > 1);
}

void kiln_window_add_pages(KilnWindow *self)
{
    KilnSession *session = self->session;
    const KilnSong *song = kiln_session_get_song(session);

    /* First, so that no panel hears of a song of another dialect. */
    g_signal_connect_object(session, "song-changed", G_CALLBACK(follow_dialect), self,
                            G_CONNECT_SWAPPED);
    adw_bin_set_child(self->pattern_slot, kiln_pattern_page_new(session, G_ACTION_MAP(self)));
    if (song->subsongs)
        adw_bin_set_child(self->subsong_slot, kiln_subsong_chooser_new(session));
    else
        gtk_stack_set_visible_child(self->pages, page_of_assets(self, kiln_lone_kind(song)));
    add_dialect_panels(self);
    adw_bin_set_child(self->scopes_slot, kiln_scopes_new(session));
    adw_bin_set_child(self->piano_slot, kiln_piano_new(session));
    kiln_session_watch(session, "song-changed", G_CALLBACK(offer_pages), self);
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(fill_front_page), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->pages, "notify::visible-child",
                            G_CALLBACK(kiln_window_focus_page), self, G_CONNECT_SWAPPED);
    for (GtkWidget *button = gtk_widget_get_first_child(self->switcher); button;
         button = gtk_widget_get_next_sibling(button))
        gtk_widget_set_focus_on_click(button, false);
}

void kiln_window_focus_page(KilnWindow *self)
{
    const bool on_pattern = g_str_equal(gtk_stack_get_visible_child_name(self->pages), "pattern");
    GtkWidget *page = gtk_stack_get_visible_child(self->pages);
    GtkWidget *editor =
        gtk_widget_get_first_child(on_pattern ? GTK_WIDGET(self->pattern_slot) : page);

    if (KILN_IS_PATTERN_PAGE(editor))
        editor = kiln_pattern_page_get_editor(KILN_PATTERN_PAGE(editor));
    /* Otherwise the focus rests on the page itself, so that no text field takes the note keys. */
    gtk_widget_grab_focus(editor && (on_pattern || gtk_widget_get_focusable(editor)) ? editor
                                                                                     : page);
}

void kiln_window_show_page(KilnWindow *self, const char *name)
{
    GtkWidget *page = gtk_stack_get_child_by_name(self->pages, name);

    if (page && gtk_stack_page_get_visible(gtk_stack_get_page(self->pages, page)))
        gtk_stack_set_visible_child_name(self->pages, name);
    kiln_window_focus_page(self);
}
