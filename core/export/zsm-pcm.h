/* The samples of a ZSM file, found in the frames that a song sends to the VERA. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Bits of the VERA's control register. */
enum { KILN_ZSM_STEREO = 0x10, KILN_ZSM_WIDE = 0x20, KILN_ZSM_MOST_SAMPLES = 256 };

GPtrArray *kiln_zsm_samples_new(void);
/* Takes what one note played, and returns the number of a sample that begins with that. */
uint32_t kiln_zsm_samples_add(GPtrArray *samples, uint8_t format, GByteArray *played);
/* The table and the data. */
void kiln_zsm_samples_put(const GPtrArray *samples, GByteArray *out);
