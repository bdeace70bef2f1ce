/* Saving, and asking to save before a window closes. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "ui/window/dialogs.h"
#include "ui/window/recent.h"
#include "ui/window/transfer.h"

#include <string.h>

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
