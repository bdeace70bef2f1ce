/* Opening a popover where it can be seen. */
#pragma once

#include <gtk/gtk.h>

/*
 * `area` counts from the popover's parent. One that has scrolled out of sight is moved to the
 * nearest place that has not, since GTK cannot place a popover that points off the screen.
 */
void kiln_popover_open_at(GtkPopover *popover, GdkRectangle area);
