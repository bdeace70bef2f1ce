/* One table of keys, which binds them to actions and fills the shortcuts window. */
#pragma once

#include <gtk/gtk.h>

/* Where the focus must be for a key to work. */
typedef enum {
    KILN_KEYS_WINDOW,
    KILN_KEYS_INSTRUMENT_LIST,
    KILN_KEYS_OWN, /* only listed: the widget binds them itself */
} KilnKeyScope;

void kiln_shortcuts_attach(GtkWidget *widget, KilnKeyScope scope);
void kiln_shortcuts_show(GtkWindow *parent);
