/* Songs and instruments as sound files. Each export has a player of its own. */
#pragma once

#include "core/export/sound-file.h"
#include "core/song/song.h"

typedef struct {
    uint32_t subsong, rate;
    uint32_t loops; /* extra passes of a song that loops */
    double fade;    /* seconds for which such a song then goes on, fading out */
    double limit;   /* seconds at which to stop early, faded by then, or 0 */
    int32_t solo;   /* the one channel to hear, or -1 */
    /* Told now and then how much is done, from 0 to 1. May be NULL. */
    void (*progress)(double done, void *data);
    void *data;
} KilnRenderOptions;

/* Refuses a song without that subsong, or with a chip that Kiln cannot play, and says why. */
bool kiln_render_check(const KilnSong *song, uint32_t subsong, GError **error);
bool kiln_render_song(const KilnSong *song, const KilnRenderOptions *options, KilnSoundFile *file,
                      GError **error);

/* Refuses an instrument that is missing or that no playable chip takes. */
bool kiln_render_check_instrument(const KilnSong *song, uint32_t instrument, GError **error);
/* One note as the keyboard plays it, released after three quarters of the time. */
bool kiln_render_note(const KilnSong *song, uint32_t instrument, uint8_t note, double seconds,
                      uint32_t rate, KilnSoundFile *file, GError **error);
