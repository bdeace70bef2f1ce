/* The preferences window. Its pages are listed in window.c. */
#pragma once

#include <adwaita.h>

/* Shows the page of that name, or with NULL the first. */
void kiln_preferences_show(GtkWindow *parent, const char *page);
