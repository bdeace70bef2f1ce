/* Pasting text. */
#pragma once

#include <gtk/gtk.h>
#include <stdint.h>

/* `text` is empty if the clipboard has none. */
typedef void (*KilnPasteText)(GtkWidget *widget, const char *text, int32_t mode);

/* Calls `paste` once the text has come, unless the widget has left its window by then. */
void kiln_clipboard_paste(GtkWidget *widget, KilnPasteText paste, int32_t mode);
