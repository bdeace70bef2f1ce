/* Comparing songs by their sound. */
#pragma once

#include "core/song/song.h"

#include <gio/gio.h>

/*
 * Whether two songs give the very same frames, in every subsong, twice through. It takes as long as
 * rendering them. False also once it is cancelled.
 */
bool kiln_songs_sound_alike(const KilnSong *a, const KilnSong *b, GCancellable *cancellable);
