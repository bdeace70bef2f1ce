/* A sample's data in other codings than its own. */
#pragma once

#include "core/song/assets.h"

/* The bytes that `frames` take in a coding, or -1 if there is no such coding. */
int64_t kiln_codec_size(uint8_t codec, uint32_t frames);
/* The whole frames that `size` bytes hold. */
uint32_t kiln_codec_frames(uint8_t codec, size_t size);
/* Its `frames` as 16-bit PCM; free it. Data that is short of them ends in silence. */
int16_t *kiln_sample_decode(const KilnSample *sample);
/*
 * A bytes value of kiln_codec_size() bytes, or NULL if that is none: its own data if that has the
 * coding already. Follows its settings for dither and BRR. BRR comes out at 7/8 of the level.
 */
const uint8_t *kiln_sample_encode(const KilnSample *sample, uint8_t codec);
/* The same for other frames than its own, which are overwritten. The coding must exist. */
void kiln_sample_encode_frames(const KilnSample *sample, uint8_t codec, int16_t *pcm,
                               uint32_t frames, uint8_t *data);
