/*
 * A menu or a dialog that opens while a key or a button is down takes its release, and the widget
 * that took the press never hears of it. Whatever holds a note meanwhile listens here instead.
 */
#pragma once

#include <gtk/gtk.h>

typedef void (*KilnReleased)(gpointer object, GdkEvent *event);

/*
 * For as long as the object lives, it is told of each GDK_KEY_RELEASE or each GDK_BUTTON_RELEASE in
 * any of the program's windows, before any widget is.
 */
void kiln_watch_releases(GdkEventType type, KilnReleased released, gpointer object);
