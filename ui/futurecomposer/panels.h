/* The window's panels for a Future Composer song. */
#pragma once

#include "ui/session.h"

/* The three track lists, with the commands that edit them. */
GtkWidget *kiln_fc_track_panel_new(KilnSession *session);
/* The current instrument's four bytes and its envelope. */
GtkWidget *kiln_fc_instrument_page_new(KilnSession *session);
/* The tempo, the subsongs and the bytes used. */
GtkWidget *kiln_fc_song_page_new(KilnSession *session);
/* The size of the file, for the status line. */
GtkWidget *kiln_fc_size_label_new(KilnSession *session);
/* Real songs mostly list their rest first, which would leave the keys silent. */
void kiln_fc_choose_audible_instrument(KilnSession *session);
/* See KilnPanels. */
const char *kiln_fc_page_of_change(KilnSession *session, const KilnSong *before);
