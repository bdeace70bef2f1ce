/*
 * The ROM with the YM2608's six drums. Its contents are Yamaha's, so Kiln has synthesized drums of
 * the same lengths and about the same levels, until it is given a dump.
 */
#pragma once

#include <stdint.h>

enum { KILN_RHYTHM_DRUMS = 6, KILN_RHYTHM_SIZE = 0x2000 };
/* The tom and the rim shot play at half the rate of the others. */
enum { KILN_RHYTHM_FIRST_SLOW = 4 };

/* The byte at which each drum starts, and last the end. */
extern const uint16_t kiln_rhythm_starts[KILN_RHYTHM_DRUMS + 1];

/* The bytes in use. The first call computes the stand-ins; later ones suit the audio thread. */
const uint8_t *kiln_rhythm_bytes(void);
/* For every chip, at once. The bytes must stay for good. NULL brings the stand-ins back. */
void kiln_rhythm_use(const uint8_t *dump);
