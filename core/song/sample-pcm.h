/* Giving a sample that is not shared yet its frames. */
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

/* A copy to change, which shares the data. */
KilnSample *kiln_sample_draft(const KilnSample *sample);
/* An 8-bit sample stays so, and any other becomes 16-bit. The loop is left alone. */
void kiln_sample_set_frames(KilnSample *draft, const int16_t *frames, uint32_t count);
/* Brings the loop into the sample, and takes it away if nothing is left of it. */
void kiln_sample_set_loop(KilnSample *draft, int64_t start, int64_t end);
bool kiln_sample_check_length(int64_t frames, GError **error);
