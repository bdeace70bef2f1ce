/* Sound files as samples: WAV, and whatever else libsndfile reads. */
#pragma once

#include "core/song/assets.h"

enum { KILN_MAX_RECORDING_FRAMES = 1 << 24 };

/*
 * A 16-bit sample named after the file, with the mean of its channels and its first loop. C-4 plays
 * it at the file's rate. Messages name no file.
 */
const KilnSample *kiln_recording_load(const char *path, GError **error);
