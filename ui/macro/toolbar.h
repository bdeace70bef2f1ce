/* What lies above the lanes: the pointer's tools, the zoom, and the ruler. */
#pragma once

#include "ui/macro/axis.h"

/* The buttons join `columns`, so that the ruler begins where the graphs do. */
GtkWidget *kiln_macro_toolbar_new(KilnAxis *axis, GtkSizeGroup *columns);
/* A scroll bar for below the lanes, which shows only while there is more than is in view. */
GtkWidget *kiln_macro_scrollbar_new(KilnAxis *axis);
