/* Finding the instruments in a user's folders: lone ones, and those inside songs and banks. */
#pragma once

#include "core/song/song.h"

#include <gio/gio.h>

/* `song` is the file's content. It is called for no file without Furnace instruments. */
typedef void (*KilnFileFound)(const char *path, const KilnSong *song, void *data);

/* Goes through the folder and those in it, by name. Returns how many files could not be read. */
uint32_t kiln_library_scan(const char *folder, GCancellable *cancellable, KilnFileFound found,
                           void *data);
