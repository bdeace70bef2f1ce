/* Noticing that another program has changed or removed the window's file. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "ui/window/transfer.h"

#include <sys/stat.h>

/* A text that changes whenever the file does, or NULL if there is no such file. */
static char *stamp_of(GFile *file)
{
    const char *path = file ? g_file_peek_path(file) : NULL;
    struct stat status;

    if (!path || stat(path, &status) != 0)
        return NULL;
    return g_strdup_printf("%jd.%09ld %jd", (intmax_t)status.st_mtim.tv_sec, status.st_mtim.tv_nsec,
                           (intmax_t)status.st_size);
}

bool kiln_window_file_has_changed(KilnWindow *self)
{
    g_autofree char *stamp = stamp_of(self->file);

    return stamp && g_strcmp0(stamp, self->stamp) != 0;
}

static void on_reloaded(gpointer data, GFile *file G_GNUC_UNUSED, const KilnLoaded *loaded)
{
    KilnWindow *self = data;

    if (loaded->format->content != self->format->content) {
        kiln_session_tell(self->session, _("The file is now of another kind. Open it anew."));
        return;
    }
    self->format = loaded->format;
    kiln_session_commit(self->session, KILN_REF(loaded->song), _("Reload"), NULL);
    kiln_document_mark_saved(kiln_session_get_document(self->session), loaded->song);
    kiln_window_watch_file(self, NULL);
}

void kiln_window_reload(KilnWindow *self)
{
    if (self->file)
        kiln_load(GTK_WINDOW(self), self->file, on_reloaded, self);
}

static void remove_banner(KilnWindow *self)
{
    if (self->file_banner)
        kiln_banner_remove(self->file_banner);
    g_clear_weak_pointer(&self->file_banner);
}

static void check(KilnWindow *self)
{
    g_autofree char *stamp = stamp_of(self->file);

    if (self->saving || g_strcmp0(stamp, self->stamp_seen) == 0)
        return;
    g_free(self->stamp_seen);
    self->stamp_seen = g_strdup(stamp);
    remove_banner(self);
    if (g_strcmp0(stamp, self->stamp) == 0)
        return;
    /* The window now has the only copy of its song. */
    kiln_document_mark_saved(kiln_session_get_document(self->session), NULL);
    g_set_weak_pointer(&self->file_banner,
                       kiln_window_add_banner(self, GTK_MESSAGE_WARNING,
                                              stamp ? _("Another program has changed the file.")
                                                    : _("The file has been moved or deleted.")));
    if (stamp) {
        GtkWidget *button = gtk_info_bar_add_button(self->file_banner, _("_Reload"), 0);

        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.reload");
    }
}

void kiln_window_stop_watching(KilnWindow *self)
{
    g_signal_handlers_disconnect_by_func(self, check, self);
    if (self->monitor)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
    g_clear_pointer(&self->stamp, g_free);
    g_clear_pointer(&self->stamp_seen, g_free);
    remove_banner(self);
}

void kiln_window_watch_file(KilnWindow *self, const char *stamp)
{
    kiln_window_stop_watching(self);
    self->stamp = stamp ? g_strdup(stamp) : stamp_of(self->file);
    self->stamp_seen = g_strdup(self->stamp);
    self->monitor = g_file_monitor_file(self->file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor)
        g_signal_connect_object(self->monitor, "changed", G_CALLBACK(check), self,
                                G_CONNECT_SWAPPED);
    /* No monitor sees a change through a link, or from another computer. */
    g_signal_connect_swapped(self, "notify::is-active", G_CALLBACK(check), self);
    check(self);
}
