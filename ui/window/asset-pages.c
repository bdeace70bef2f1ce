/* The Wave and Sample pages, which are built when first shown, and the pages that a file has. */
#include "ui/window/window-private.h"

#include "ui/assets/kinds.h"
#include "ui/sample/page.h"
#include "ui/wave/page.h"

static GtkWidget *(*const makers[KILN_ASSET_KINDS])(KilnSession *session) = {
    [KILN_ASSET_WAVETABLE] = kiln_wave_page_new,
    [KILN_ASSET_SAMPLE] = kiln_sample_editor_new,
};

static AdwBin *slot_of(KilnWindow *self, KilnAssetKind kind)
{
    return ADW_BIN(gtk_stack_get_child_by_name(self->pages, kiln_asset_traits(kind)->page));
}

static void fill(KilnWindow *self)
{
    for (KilnAssetKind kind = KILN_ASSET_WAVETABLE; kind < KILN_ASSET_KINDS; kind++) {
        AdwBin *slot = slot_of(self, kind);

        if (gtk_stack_get_visible_child(self->pages) == GTK_WIDGET(slot) &&
            !adw_bin_get_child(slot))
            adw_bin_set_child(slot, makers[kind](self->session));
    }
}

void kiln_stack_offer(GtkStack *stack, GtkWidget *child, bool offered)
{
    if (gtk_widget_get_visible(child) == offered)
        return;
    gtk_stack_page_set_visible(gtk_stack_get_page(stack, child), offered);
    gtk_widget_set_visible(child, offered);
}

static void update(KilnWindow *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    uint32_t count = 0;

    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->pages)); child;
         child = gtk_widget_get_next_sibling(child)) {
        bool wanted = song->subsongs;

        for (KilnAssetKind kind = 0; kind < KILN_ASSET_KINDS; kind++)
            if (child == GTK_WIDGET(slot_of(self, kind)))
                wanted = kiln_song_shows_assets(song, kind);
        kiln_stack_offer(self->pages, child, wanted);
        count += wanted;
    }
    gtk_widget_set_visible(self->switcher, count > 1);
}

void kiln_window_add_asset_pages(KilnWindow *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);

    if (!song->subsongs)
        gtk_stack_set_visible_child(self->pages, GTK_WIDGET(slot_of(self, kiln_lone_kind(song))));
    kiln_session_watch(self->session, "song-changed", G_CALLBACK(update), self);
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(fill), self,
                            G_CONNECT_SWAPPED);
    fill(self);
}
