/*
 * The codings in which sound chips store samples. Each decoder turns `frames` of whole, valid-sized
 * data into 16-bit PCM.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef void KilnDecoder(const uint8_t *data, size_t frames, int16_t *pcm);

/* Linear and companded PCM. */
KilnDecoder kiln_decode_1_bit, kiln_decode_4_bit, kiln_decode_8_bit, kiln_decode_12_bit,
    kiln_decode_16_bit, kiln_decode_mu_law, kiln_decode_c219;

/* Differences from the frame before. BRR stops at its end flag and leaves the rest of `pcm`. */
KilnDecoder kiln_decode_dpcm, kiln_decode_k053260, kiln_decode_ymz, kiln_decode_qsound,
    kiln_decode_adpcm_a, kiln_decode_adpcm_b, kiln_decode_vox, kiln_decode_ima, kiln_decode_brr;

/* The SNES's interpolation at rest, which takes back the emphasis of a BRR sample. */
void kiln_soften_brr(int16_t *pcm, size_t frames);

/* Sets the first `frames` bits of `data`. */
void kiln_encode_dpcm(const int16_t *pcm, size_t frames, uint8_t *data);
