/* A sample's data in other codings than its own. */
#pragma once

#include "core/song/assets.h"

/* The bytes that `frames` take in a coding, or -1 if there is no such coding. */
int64_t kiln_codec_size(uint8_t codec, uint32_t frames);
/* Its `frames` as 16-bit PCM; free it. Data that is short of them ends in silence. */
int16_t *kiln_sample_decode(const KilnSample *sample);
/* A bytes value of kiln_codec_size() bytes: its own data if that is DPCM already. */
const uint8_t *kiln_sample_to_dpcm(const KilnSample *sample);
