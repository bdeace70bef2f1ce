/*
 * Decoding and encoding a song's samples ahead of time, so that kiln_audio_set_song() and
 * kiln_audio_set_guest() need not. A preparation is a value.
 */
#pragma once

#include "core/audio/audio.h"

/* That of the song as it is now, to share with. The caller owns it. */
const void *kiln_audio_get_preparation(const KilnAudio *audio);
/* On any thread. `earlier` may be NULL. */
const void *kiln_audio_prepare(const KilnSong *song, const void *earlier);
/* Adds a reference to it, and keeps the last few for songs with the same samples and chips. */
void kiln_audio_offer(KilnAudio *audio, const void *preparation);
