#include "ui/widgets/clipboard.h"

typedef struct {
    GtkWidget *widget;
    KilnPasteText paste;
    int32_t mode;
} Request;

static void on_text(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autofree Request *request = data;
    g_autoptr(GtkWidget) widget = request->widget;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);

    if (gtk_widget_get_root(widget))
        request->paste(widget, text ? text : "", request->mode);
}

void kiln_clipboard_paste(GtkWidget *widget, KilnPasteText paste, int32_t mode)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(widget);

    /* GTK 4.8 leaks a request for text where there is none. */
    if (!gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard), G_TYPE_STRING)) {
        paste(widget, "", mode);
        return;
    }

    Request *request = g_new(Request, 1);

    *request = (Request){ g_object_ref(widget), paste, mode };
    gdk_clipboard_read_text_async(clipboard, NULL, on_text, request);
}
