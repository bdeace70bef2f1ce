/* The window that finds and replaces cells. */
#pragma once

#include "ui/pattern/view.h"

/* Hidden at first. Closing only hides it, so it keeps what was typed. */
GtkWindow *kiln_find_window_new(KilnPatternView *view, KilnSession *session);
/* Shows it. If several cells are selected, it looks in those. */
void kiln_find_window_open(GtkWindow *window);
