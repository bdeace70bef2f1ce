/* The folders that the library reads. */
#pragma once

#include <gtk/gtk.h>

void kiln_library_add_folder(GtkWidget *widget);
/* `uri` is that of one of them. */
void kiln_library_remove_folder(GtkWidget *widget, const char *uri);
/* Fills the menu with an item that removes each. */
void kiln_library_list_folders(GMenu *menu);
