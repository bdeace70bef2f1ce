/* What the window shows of a Funktracker song; see ui/window/panels.h. */
#pragma once

#include "ui/window/panels.h"

/* The order list, with the break row and the loop of the cursor's order. */
GtkWidget *kiln_fnk_orders_new(KilnSession *session);
GtkWidget *kiln_fnk_sample_page_new(KilnSession *session);
GtkWidget *kiln_fnk_song_page_new(KilnSession *session);
const char *kiln_fnk_page_of_change(KilnSession *session, const KilnSong *before);
void kiln_fnk_ask_for_new_song(GtkWindow *parent, KilnSongChosen chosen);

/* Each asks for a sound file. It becomes a new sample, or takes the place of the current one. */
void kiln_fnk_import_sample(GtkWindow *parent);
void kiln_fnk_replace_sample(GtkWindow *parent);
