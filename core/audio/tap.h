/* Watching live sound. Whoever does not watch costs the audio thread nothing. */
#pragma once

#include "core/audio/audio.h"
#include "core/play/snapshot.h"

/* While it is on, the audio thread keeps what it plays, song and keys alike, before clipping. */
void kiln_audio_set_tap(KilnAudio *audio, bool on);
/* Takes up to `count` of those left and right pairs, oldest first, and says how many. */
uint32_t kiln_audio_read_tap(KilnAudio *audio, float *frames, uint32_t count);

/* Asks for a snapshot of the playing song. The one that was there may no longer be used. */
void kiln_audio_request_snapshot(KilnAudio *audio);
/* NULL until it has come, and if nothing was playing. */
KilnSnapshot *kiln_audio_snapshot(KilnAudio *audio);
