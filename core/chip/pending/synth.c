/* The SID family and other synthesizers with filters. */
#include "core/chip/pending/pending.h"

PENDING_CHIP(klattsch, 0xE7, "klattsch", GROUP(N_("Channel"), NOISE, 1, 1, 67, 255, false));
