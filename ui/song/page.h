/* The Song page of a Furnace song. Each of its sections is made when it is first shown. */
#pragma once

#include "ui/session.h"

#include <adwaita.h>

#define KILN_TYPE_SONG_PAGE (kiln_song_page_get_type())
G_DECLARE_FINAL_TYPE(KilnSongPage, kiln_song_page, KILN, SONG_PAGE, AdwBin)

typedef enum {
    KILN_SONG_GENERAL,
    KILN_SONG_CHIPS,
    KILN_SONG_MIXER,
    KILN_SONG_COMPAT,
    KILN_SONG_STATISTICS,
    KILN_SONG_SECTIONS,
} KilnSongSection;

/* For a song that has subsongs. */
GtkWidget *kiln_song_page_new(KilnSession *session);
KilnSession *kiln_song_page_get_session(KilnSongPage *self);
void kiln_song_page_show(KilnSongPage *self, KilnSongSection section);
