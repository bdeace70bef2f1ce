/* Songs and instruments as sound files. Each export has a player of its own. */
#pragma once

#include "core/export/format.h"
#include "core/export/sound-file.h"

/* Refuses a song without that subsong, and says why. */
bool kiln_render_check_subsong(const KilnSong *song, uint32_t subsong, GError **error);
/* The same, and one with a chip that Kiln cannot play. */
bool kiln_render_check(const KilnSong *song, uint32_t subsong, GError **error);
bool kiln_render_song(const KilnSong *song, const KilnRenderOptions *options, KilnSoundFile *file,
                      GError **error);

/* Refuses an instrument that is missing or that no playable chip takes. */
bool kiln_render_check_instrument(const KilnSong *song, uint32_t instrument, GError **error);
/* One note as the keyboard plays it, released after three quarters of the time. */
bool kiln_render_note(const KilnSong *song, uint32_t instrument, uint8_t note, double seconds,
                      uint32_t rate, KilnSoundFile *file, GError **error);
