/*
 * The codings in which sound chips store samples. Each decoder turns `frames` of whole, valid-sized
 * data into 16-bit PCM. Each encoder does the reverse, and leaves the bits that no frame takes.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef void KilnDecoder(const uint8_t *data, size_t frames, int16_t *pcm);
typedef void KilnEncoder(const int16_t *pcm, size_t frames, uint8_t *data);

/* Linear and companded PCM. */
KilnDecoder kiln_decode_1_bit, kiln_decode_4_bit, kiln_decode_8_bit, kiln_decode_12_bit,
    kiln_decode_16_bit, kiln_decode_mu_law, kiln_decode_c219;
KilnEncoder kiln_encode_1_bit, kiln_encode_4_bit, kiln_encode_8_bit, kiln_encode_12_bit,
    kiln_encode_16_bit, kiln_encode_mu_law, kiln_encode_c219;

/* Differences from the frame before. BRR stops at its end flag and leaves the rest of `pcm`. */
KilnDecoder kiln_decode_dpcm, kiln_decode_k053260, kiln_decode_ymz, kiln_decode_qsound,
    kiln_decode_adpcm_a, kiln_decode_adpcm_b, kiln_decode_vox, kiln_decode_ima, kiln_decode_brr;
KilnEncoder kiln_encode_dpcm, kiln_encode_k053260, kiln_encode_ymz, kiln_encode_qsound,
    kiln_encode_adpcm_a, kiln_encode_adpcm_b, kiln_encode_vox, kiln_encode_ima, kiln_encode_brr;
