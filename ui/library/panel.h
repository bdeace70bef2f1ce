/* The library: instruments to search, to try from the keyboard and to add to the song. */
#pragma once

#include "ui/window/window.h"

#define KILN_TYPE_LIBRARY_PANEL (kiln_library_panel_get_type())
G_DECLARE_FINAL_TYPE(KilnLibraryPanel, kiln_library_panel, KILN, LIBRARY_PANEL, AdwBin)

GtkWidget *kiln_library_panel_new(KilnWindow *window);
