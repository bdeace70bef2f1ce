/* POKEY's registers, which Future Composer songs name as well as the emulator. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { KILN_POKEY_CHANNELS = 4 };
/* Channel n has its AUDF at 2n and its AUDC at 2n + 1. */
enum { KILN_POKEY_AUDF, KILN_POKEY_AUDC, KILN_POKEY_AUDCTL = 8, KILN_POKEY_SKCTL = 15 };

/* The bits of AUDCTL. */
enum {
    KILN_POKEY_SLOW_CLOCK = 0x01, /* 15 kHz for 64 */
    KILN_POKEY_FILTER_2 = 0x02,   /* by channel 4 */
    KILN_POKEY_FILTER_1 = 0x04,   /* by channel 3 */
    KILN_POKEY_JOIN_3_4 = 0x08,
    KILN_POKEY_JOIN_1_2 = 0x10,
    KILN_POKEY_FAST_3 = 0x20,
    KILN_POKEY_FAST_1 = 0x40,
    KILN_POKEY_SHORT_POLY = 0x80, /* 9 bits for 17 */
};

/* Whether a channel counts the machine's clock itself, and whether it is half of a 16-bit pair. */
static inline bool kiln_pokey_is_fast(uint32_t audctl, uint32_t channel)
{
    return channel % 2 == 0 && audctl & (channel == 0 ? KILN_POKEY_FAST_1 : KILN_POKEY_FAST_3);
}

static inline bool kiln_pokey_is_joined(uint32_t audctl, uint32_t channel)
{
    return audctl & (channel < 2 ? KILN_POKEY_JOIN_1_2 : KILN_POKEY_JOIN_3_4);
}
