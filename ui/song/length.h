/* How long a subsong plays, as the Song page shows it. */
#pragma once

#include "ui/session.h"

/* A label with the length of the cursor's subsong, which is measured in the background. */
GtkWidget *kiln_song_length_new(KilnSession *session);
