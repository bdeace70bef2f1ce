/* The Song page: titles, tempo, pattern length and the chips' options. */
#pragma once

#include "ui/session.h"

#include <adwaita.h>

#define KILN_TYPE_SONG_PAGE (kiln_song_page_get_type())
G_DECLARE_FINAL_TYPE(KilnSongPage, kiln_song_page, KILN, SONG_PAGE, AdwBin)

/* For a song that has subsongs. */
GtkWidget *kiln_song_page_new(KilnSession *session);
