/* What a window shows before it has a song. It works through the window's actions alone. */
#pragma once

#include <adwaita.h>

#define KILN_TYPE_START_PAGE (kiln_start_page_get_type())
G_DECLARE_FINAL_TYPE(KilnStartPage, kiln_start_page, KILN, START_PAGE, AdwBin)

GtkWidget *kiln_start_page_new(void);
/* Offers every system and chip, and starts a song for the one chosen. */
void kiln_system_chooser_show(GtkWindow *window);
