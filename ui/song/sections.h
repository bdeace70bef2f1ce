/* The sections of the Song page, and the groups that the first is made of. */
#pragma once

#include "ui/session.h"

#include <adwaita.h>

GtkWidget *kiln_song_general_new(KilnSession *session);
GtkWidget *kiln_song_chips_new(KilnSession *session);
GtkWidget *kiln_song_mixer_new(KilnSession *session);
GtkWidget *kiln_song_compat_new(KilnSession *session);
GtkWidget *kiln_song_statistics_new(KilnSession *session);

GtkWidget *kiln_song_subsongs_new(KilnSession *session);
GtkWidget *kiln_song_grooves_new(KilnSession *session);
GtkWidget *kiln_song_comment_new(KilnSession *session);
