/* A window. It shows the start page until it is given a song, which it then keeps. */
#pragma once

#include "ui/session.h"

#include <adwaita.h>

#define KILN_TYPE_WINDOW (kiln_window_get_type())
G_DECLARE_FINAL_TYPE(KilnWindow, kiln_window, KILN, WINDOW, AdwApplicationWindow)

/* A window without a song: a new one, unless there is one already. */
KilnWindow *kiln_window_get_vacant(GtkApplication *application);
/* NULL on the start page. */
KilnSession *kiln_window_get_session(KilnWindow *self);

/* Shows an untitled song, or one that came from a file, in a window that has none. */
void kiln_window_set_song(KilnWindow *self, const KilnSong *song);
/* Loads in the background, into a vacant window. `self` reports a failure. */
void kiln_window_open(KilnWindow *self, GFile *file);
/* For a window that has closed, and that others may hold a while longer. */
void kiln_window_leave(KilnWindow *self);
/* Asks what to do with the drafts that a crash has left, if there are any. */
void kiln_window_offer_drafts(KilnWindow *self);

/* Asks, for a dialog of the window's, for the name of a file with that extension. */
void kiln_window_choose_export(KilnWindow *self, GtkWindow *dialog, const char *extension,
                               void (*chosen)(gpointer dialog, GFile *file));

/* A bar above the pages, which the user can close. */
GtkInfoBar *kiln_window_add_banner(KilnWindow *self, GtkMessageType type, const char *text);
void kiln_banner_remove(GtkInfoBar *banner);
