/* A list to choose one thing from by typing a part of its name. */
#pragma once

#include <adwaita.h>

#define KILN_TYPE_SEARCH_DIALOG (kiln_search_dialog_get_type())
G_DECLARE_FINAL_TYPE(KilnSearchDialog, kiln_search_dialog, KILN, SEARCH_DIALOG, AdwWindow)

/* Signal: "chosen" (guint index), once the dialog has gone. Items count in the order of adding. */
KilnSearchDialog *kiln_search_dialog_new(GtkWindow *parent, const char *title);
/* All are plain text. `detail` is searched too, and `note` is not. */
void kiln_search_dialog_add(KilnSearchDialog *self, const char *name, const char *detail,
                            const char *note);
