/* A recording that is heard beside the song, for comparing. It is no part of the song. */
#pragma once

#include "core/audio/audio.h"

/* A value. */
typedef struct {
    uint32_t rate, count;
    int16_t frames[][2];
} KilnReference;

typedef struct {
    float level;
    float offset; /* how many seconds into the recording the song begins */
} KilnReferenceMix;

/* Slow, and for any thread. Of more than two channels it takes the first two. */
const KilnReference *kiln_reference_load(const char *path, GError **error);
/* NULL removes it. */
void kiln_audio_set_reference(KilnAudio *audio, const KilnReference *reference,
                              KilnReferenceMix mix);

/* For the audio thread: adds to left and right pairs that begin `seconds` into the song. */
void kiln_reference_add(const KilnReference *reference, KilnReferenceMix mix, double seconds,
                        uint32_t rate, float *frames, uint32_t count);
