/* A sample as plain frames: getting them, and giving them to one that is not shared yet. */
#pragma once

#include "core/catalog/field.h"
#include "core/song/assets.h"

enum {
    KILN_MAX_SAMPLE_FRAMES = 1 << 26, /* 23 minutes at 48 kHz */
    KILN_MIN_SAMPLE_RATE = 100,
    KILN_MAX_SAMPLE_RATE = 384000,
};

/* Every coding by name, for a field. */
extern const KilnChoice kiln_codec_choices[];
/* Translated. */
const char *kiln_codec_label(uint8_t codec);

/* A value, or NULL if it has none. That of a 16-bit sample is its own data, and costs nothing. */
const int16_t *kiln_sample_frames(const KilnSample *sample);
/* Whether they share their data, and read it in the same way. */
bool kiln_samples_decode_alike(const KilnSample *a, const KilnSample *b);

/* A copy to change, which shares the data. */
KilnSample *kiln_sample_draft(const KilnSample *sample);
/* An 8-bit sample stays so, and any other becomes 16-bit. The loop is left alone. */
void kiln_sample_set_frames(KilnSample *draft, const int16_t *frames, uint32_t count);
/* Brings the loop into the sample, and takes it away if nothing is left of it. */
void kiln_sample_set_loop(KilnSample *draft, int64_t start, int64_t end);
bool kiln_sample_check_length(int64_t frames, GError **error);
