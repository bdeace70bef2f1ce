/* Opening files, new songs and demos. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "core/edit/new-song.h"
#include "ui/application.h"
#include "ui/window/dialogs.h"
#include "ui/window/panels.h"
#include "ui/window/recent.h"
#include "ui/window/transfer.h"

#include <glib/gstdio.h>

static GtkApplication *application_of(KilnWindow *self)
{
    return gtk_window_get_application(GTK_WINDOW(self));
}

/* Links can give one file several names. */
static bool is_same_file(GFile *a, GFile *b)
{
    GStatBuf first, second;

    if (g_file_equal(a, b))
        return true;
    return g_file_is_native(a) && g_file_is_native(b) && g_stat(g_file_peek_path(a), &first) == 0 &&
           g_stat(g_file_peek_path(b), &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

KilnWindow *kiln_window_showing(KilnWindow *self, GFile *file)
{
    for (GList *link = gtk_application_get_windows(application_of(self)); link; link = link->next) {
        KilnWindow *window = link->data;

        if (KILN_IS_WINDOW(window) && window->file && is_same_file(window->file, file))
            return window;
    }
    return NULL;
}

KilnWindow *kiln_window_show_song(KilnWindow *self, const KilnSong *song, GFile *file,
                                  const KilnFormat *format)
{
    KilnWindow *window = self->session ? kiln_window_get_vacant(application_of(self)) : self;

    g_set_object(&window->file, file);
    window->format = format;
    kiln_window_set_song(window, song);
    if (file)
        kiln_window_watch_file(window, NULL);
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

static void on_loaded(gpointer data, GFile *file, const KilnLoaded *loaded)
{
    KilnWindow *self = data;
    KilnWindow *open_already = kiln_window_showing(self, file);

    if (open_already) {
        gtk_window_present(GTK_WINDOW(open_already));
    } else if (loaded->format->content == KILN_CONTENT_SAMPLE) {
        /* It is a copy in one channel, which must not be saved over the recording unasked. */
        kiln_window_show_song(self, loaded->song, NULL, NULL);
    } else {
        kiln_window_show_song(self, loaded->song, file, loaded->format);
        kiln_recent_add(file);
    }
}

void kiln_window_open(KilnWindow *self, GFile *file)
{
    if (!file)
        return;

    KilnWindow *open_already = kiln_window_showing(self, file);

    if (open_already)
        gtk_window_present(GTK_WINDOW(open_already));
    else
        kiln_load(GTK_WINDOW(self), file, on_loaded, self);
}

static void open_chosen(gpointer self, GFile *file)
{
    kiln_window_open(self, file);
}

void kiln_window_choose_and_open(KilnWindow *self)
{
    g_autoptr(GFile) newest = kiln_recent_newest();

    kiln_choose_file(&(KilnFileChoice){
        .parent = GTK_WINDOW(self),
        .title = _("Open"),
        .contents = 1 << KILN_CONTENT_SONG | 1 << KILN_CONTENT_INSTRUMENT |
                    1 << KILN_CONTENT_WAVETABLE | 1 << KILN_CONTENT_SAMPLE | KILN_SOUND_FILES,
        .beside = self->file ? self->file : newest,
        .chosen = open_chosen,
        .object = self,
    });
}

void kiln_window_open_uri(KilnWindow *self, const char *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(uri);

    kiln_window_open(self, file);
}

static void show_new(GtkWindow *window, const KilnSong *song)
{
    kiln_window_show_song(KILN_WINDOW(window), song, NULL, NULL);
}

void kiln_window_open_new(KilnWindow *self, const char *system_id)
{
    const KilnSystem *system = kiln_system_find(system_id);
    kiln_auto(const KilnSong) song = system ? kiln_new_song(system) : NULL;

    if (song && kiln_panels(song->dialect)->ask_for_new_song)
        kiln_panels(song->dialect)->ask_for_new_song(GTK_WINDOW(self), show_new);
    else if (song)
        show_new(GTK_WINDOW(self), song);
}

void kiln_window_open_named_demo(KilnWindow *self, const char *name)
{
    g_autofree char *path = g_strconcat(KILN_RESOURCES "/demos/", name, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
    g_auto(KilnLoaded) loaded = { 0 };

    if (bytes &&
        kiln_format_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &loaded, NULL))
        kiln_window_show_song(self, loaded.song, NULL, NULL);
}

void kiln_window_open_demo(KilnWindow *self)
{
    kiln_window_open_named_demo(self, "first-firing.fur");
}
