/* The tables that Funktracker's commands step through. */
#pragma once

#include <stdint.h>

enum { KILN_FNK_WAVE_STEPS = 64 };

/* A wave that does not exist is the sine. */
int32_t kiln_fnk_wave(uint32_t wave, uint32_t phase);
/* How far a volume command's digit moves the volume. */
int32_t kiln_fnk_volume_step(uint32_t digit);
