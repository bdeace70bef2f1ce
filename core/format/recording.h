/* Sound files as samples: WAV and whatever else libsndfile reads, BRR, DMC and raw data. */
#pragma once

#include "core/song/assets.h"

/*
 * A sample named after the file, with the mean of its channels and its first loop. C-4 plays it at
 * the file's rate. Messages name no file.
 */
const KilnSample *kiln_recording_load(const char *path, GError **error);
