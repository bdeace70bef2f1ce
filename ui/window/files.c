/* Opening, saving and closing. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "core/edit/new-song.h"
#include "ui/application.h"
#include "ui/window/dialogs.h"
#include "ui/window/panels.h"
#include "ui/window/recent.h"
#include "ui/window/transfer.h"

#include <glib/gstdio.h>
#include <string.h>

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

/* Opening */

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

/* Saving */

static void end_saving(KilnWindow *self, bool saved)
{
    const bool again = saved && self->save_again;
    const bool closing = saved && self->close_when_saved;

    self->saving = self->save_again = false;
    self->close_when_saved = closing && again;
    if (again)
        kiln_window_save(self);
    else if (closing)
        gtk_window_close(GTK_WINDOW(self));
}

static void on_stored(const KilnStore *store, bool stored)
{
    KilnWindow *self = KILN_WINDOW(store->parent);

    if (stored) {
        g_set_object(&self->file, store->file);
        self->format = store->format;
        kiln_window_watch_file(self, NULL);
        kiln_document_mark_saved(kiln_session_get_document(self->session), store->song);
        kiln_window_update_title(self);
        kiln_recent_add(store->file);
    }
    end_saving(self, stored);
}

static void save_to(KilnWindow *self, GFile *file, const KilnFormat *format)
{
    kiln_window_finish_typing(self);
    kiln_session_seal(self->session);
    kiln_store(&(KilnStore){ GTK_WINDOW(self), kiln_session_get_song(self->session), file,
                             self->format, format, on_stored });
}

static void on_converted(KilnWindow *self, GFile *file, bool converted)
{
    if (converted)
        save_to(self, file, NULL);
    else
        end_saving(self, false);
}

/* The window shows what its file holds, so another dialect's extension converts the song first. */
static void save_by_name(KilnWindow *self, GFile *file)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    g_autofree char *uri = g_file_get_uri(file);
    const KilnFormat *format = kiln_format_for_path(uri, NULL);

    if (song->subsongs && format && format->content == KILN_CONTENT_SONG &&
        format->dialect != song->dialect)
        kiln_window_convert(self, format->dialect, on_converted, file);
    else
        save_to(self, file, NULL);
}

static void save_to_chosen(gpointer data, GFile *file)
{
    KilnWindow *self = data;
    const KilnWindow *holder = file ? kiln_window_showing(self, file) : NULL;

    if (holder && holder != self) {
        kiln_report(GTK_WINDOW(self), _("Could Not Save “%s”"), file,
                    _("It is open in another window. Close that first, or choose another name."));
        end_saving(self, false);
    } else if (file) {
        save_by_name(self, file);
    } else {
        end_saving(self, false);
    }
}

static char *suggest_name(KilnWindow *self, const char *extension)
{
    g_autofree char *stem =
        self->file ? kiln_file_display_name(self->file) : kiln_window_get_name(self);
    char *dot = self->file ? strrchr(stem, '.') : NULL;

    if (dot)
        *dot = '\0';
    return g_strconcat(stem, ".", extension, NULL);
}

static void choose_name(KilnWindow *self, const char *extension, KilnFileChoice choice)
{
    g_autofree char *name = suggest_name(self, extension);
    g_autoptr(GFile) newest = kiln_recent_newest();

    choice.name = name;
    choice.beside = self->file ? self->file : newest;
    choice.object = choice.parent;
    kiln_choose_file(&choice);
}

void kiln_window_choose_destination(KilnWindow *self, const char *title, const KilnFormat *format,
                                    void (*chosen)(gpointer self, GFile *file))
{
    choose_name(
        self, format->extension,
        (KilnFileChoice){ GTK_WINDOW(self), title, 1U << format->content, .chosen = chosen });
}

void kiln_window_choose_export(KilnWindow *self, GtkWindow *dialog, const char *extension,
                               void (*chosen)(gpointer dialog, GFile *file))
{
    choose_name(self, extension,
                (KilnFileChoice){ dialog, _("Export"), .chosen = chosen, .extension = extension });
}

static void choose_and_save(KilnWindow *self)
{
    kiln_window_choose_destination(self, _("Save As"),
                                   kiln_format_for_song(kiln_session_get_song(self->session)),
                                   save_to_chosen);
}

/* What saving over the window's file would write. */
static const KilnFormat *format_to_save(KilnWindow *self)
{
    g_autofree char *name = g_strconcat("a.", self->format->extension, NULL);
    const KilnFormat *format = kiln_format_for_path(name, self->format);

    return format && format->write ? format
                                   : kiln_format_for_song(kiln_session_get_song(self->session));
}

static void on_replace_answer(KilnWindow *self, const char *response)
{
    if (g_str_equal(response, "replace"))
        save_to(self, self->file, format_to_save(self));
    else if (g_str_equal(response, "save-as"))
        choose_and_save(self);
    else
        end_saving(self, false);
}

static void ask_to_replace(KilnWindow *self, const char *heading_format, const char *body)
{
    g_autofree char *name = kiln_file_display_name(self->file);
    AdwMessageDialog *dialog = kiln_dialog_new(GTK_WINDOW(self), heading_format, name, body);

    kiln_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    kiln_dialog_add(dialog, "replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE);
    kiln_dialog_add(dialog, "save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED);
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_replace_answer), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void ask_about_format(KilnWindow *self)
{
    g_autofree char *body = g_strdup_printf(
        _("The file’s format is “%s”, and Kiln would save it as “%s”. Older programs may then be "
          "unable to read it."),
        _(self->format->description), _(format_to_save(self)->description));

    ask_to_replace(self, _("Change the Format of “%s”?"), body);
}

void kiln_window_save(KilnWindow *self)
{
    if (self->saving) {
        self->save_again = true;
        return;
    }
    self->saving = true;
    if (!self->file || self->format->dialect != kiln_session_get_song(self->session)->dialect)
        choose_and_save(self);
    else if (kiln_window_file_has_changed(self))
        ask_to_replace(self, _("Replace “%s”?"), _("Another program has changed the file."));
    else if (format_to_save(self) != self->format)
        ask_about_format(self);
    else
        save_to(self, self->file, self->format);
}

void kiln_window_save_as(KilnWindow *self)
{
    if (self->saving)
        return;
    self->saving = true;
    choose_and_save(self);
}

/* Closing */

static void on_close_answer(KilnWindow *self, const char *response)
{
    self->asking = false;
    if (g_str_equal(response, "save")) {
        self->close_when_saved = true;
        kiln_window_save(self);
    } else if (g_str_equal(response, "discard")) {
        self->discarding = true;
        gtk_window_close(GTK_WINDOW(self));
    }
}

static void ask_about_changes(KilnWindow *self)
{
    g_autofree char *name = kiln_window_get_name(self);
    AdwMessageDialog *dialog = kiln_dialog_new(GTK_WINDOW(self), _("Save Changes to “%s”?"), name,
                                               _("Changes that are not saved will be lost."));

    kiln_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    kiln_dialog_add(dialog, "discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
    kiln_dialog_add(dialog, "save", _("_Save"), ADW_RESPONSE_SUGGESTED);
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_close_answer), self,
                            G_CONNECT_SWAPPED);
    self->asking = true;
    gtk_window_present(GTK_WINDOW(dialog));
}

bool kiln_window_may_close(KilnWindow *self)
{
    if (!self->session || self->discarding)
        return true;
    if (self->saving) {
        self->close_when_saved = true;
        return false;
    }
    kiln_window_finish_typing(self);
    if (!kiln_document_is_modified(kiln_session_get_document(self->session)))
        return true;
    if (!self->asking)
        ask_about_changes(self);
    return false;
}
