/* Writing a copy of the song in a chosen format. The window keeps its own file. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "ui/window/dialogs.h"
#include "ui/window/transfer.h"

static bool can_export(KilnWindow *self, const KilnFormat *format)
{
    const KilnContent content =
        self->session ? kiln_format_for_song(kiln_session_get_song(self->session))->content
                      : KILN_CONTENT_SONG;

    return format && format->write && format->content == content;
}

static void export_chosen(gpointer data, GFile *file)
{
    KilnWindow *self = data;

    if (file && kiln_window_showing(self, file))
        kiln_report(GTK_WINDOW(self), _("Could Not Save “%s”"), file,
                    _("It is open in a window. Choose another name for the copy."));
    else if (file)
        kiln_store(&(KilnStore){ GTK_WINDOW(self), kiln_session_get_song(self->session), file,
                                 .format = self->export_format });
}

void kiln_window_export_as(KilnWindow *self, const char *format_name)
{
    const KilnFormat *format = kiln_format_find(format_name);

    if (!can_export(self, format))
        return;
    kiln_window_finish_typing(self);
    self->export_format = format;
    kiln_window_choose_destination(self, _("Save a Copy"), format, export_chosen);
}

void kiln_window_list_exports(KilnWindow *self)
{
    g_menu_remove_all(self->export_menu);
    for (size_t i = 0; i < kiln_format_count(); i++) {
        const KilnFormat *format = kiln_format_at(i);
        g_autofree char *action = g_strconcat("win.save-copy::", format->name, NULL);

        if (can_export(self, format))
            g_menu_append(self->export_menu, _(format->description), action);
    }
}
