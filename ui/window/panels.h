/* The panels that each dialect fills the window with. */
#pragma once

#include "ui/session.h"

typedef void (*KilnSongChosen)(GtkWindow *parent, const KilnSong *song);

/* A panel sees only songs of its dialect: the window replaces it before it hears of another. */
typedef struct {
    GtkWidget *(*orders)(KilnSession *session);
    GtkWidget *(*instrument_page)(KilnSession *session);
    GtkWidget *(*song_page)(KilnSession *session);
    GtkWidget *(*status)(KilnSession *session); /* optional: a part of the status line */
    void (*begin)(KilnSession *session);        /* optional: sets the session up for the song */
    /* Optional: the page that shows what an undo or a redo changed, or NULL to stay on this one. */
    const char *(*page_of_change)(KilnSession *session, const KilnSong *before);

    /* Optional: asks what a new song is to be like. `chosen` is not called if the user cancels. */
    void (*ask_for_new_song)(GtkWindow *parent, KilnSongChosen chosen);
    /* Optional: stands in for the import of instrument files. */
    void (*import_instrument)(GtkWindow *parent);
} KilnPanels;

const KilnPanels *kiln_panels(KilnDialectId dialect);
