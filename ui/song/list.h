/* A group of the Song page that lists things, with the buttons for its commands above it. */
#pragma once

#include <adwaita.h>

typedef struct {
    const char *action, *icon;
} KilnSongButton;

/* The buttons end with a NULL action. */
GtkListBox *kiln_song_list_new(const char *title, const KilnSongButton *buttons);
GtkWidget *kiln_song_list_group(GtkListBox *list);
/* Drops the rows from `count` on. */
void kiln_song_list_trim(GtkListBox *list, uint32_t count);
/* The row at `index`, which is made if that is one past the last. Its texts are plain. */
AdwActionRow *kiln_song_list_row(GtkListBox *list, uint32_t index);
