/* Each sample memory of a song's chips as a bar, with the samples where the chip holds them. */
#pragma once

#include "core/song/song.h"

#include <adwaita.h>

#define KILN_TYPE_MEMORY_BAR (kiln_memory_bar_get_type())
G_DECLARE_FINAL_TYPE(KilnMemoryBar, kiln_memory_bar, KILN, MEMORY_BAR, GtkWidget)

/* It does not follow later changes. */
GtkWidget *kiln_memory_map_new(const KilnSong *song);
/* The sample at a share of the bar's width, with its addresses, or NULL. Free it. */
char *kiln_memory_bar_describe(KilnMemoryBar *self, double share);
