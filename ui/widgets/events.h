/*
 * Input as it reaches any of the program's windows. A menu or a dialog that opens while a key or a
 * button is down takes its release, and the widget that took the press never hears of it. Whatever
 * holds a note meanwhile listens here instead.
 */
#pragma once

#include <gtk/gtk.h>

typedef void (*KilnEventSeen)(gpointer object, GdkEvent *event);

/* For as long as the object lives, it is told of each event of that type, before any widget is. */
void kiln_watch_events(GdkEventType type, KilnEventSeen seen, gpointer object);
