/* For the Sound Unit's emulator: what happens to one channel now and then, outside the lanes. */
#pragma once

#include "core/chip/sound-unit/emulator.h"

/* The noise and the sample move on whenever the phase passes a multiple of this. */
enum { KILN_SU_EDGE_BITS = 19, KILN_SU_NOISE_SEED = 0xAAAA };

/* Brings the channel's lanes up to date. */
void kiln_su_decode(KilnSu *su, const KilnSuBoard *board, uint32_t channel);
void kiln_su_move_sample(KilnSu *su, const KilnSuBoard *board, uint32_t channel, int32_t frames);
void kiln_su_pass_edge(KilnSu *su, const KilnSuBoard *board, uint32_t channel);
/* Does what a timer is for, and winds it up. */
void kiln_su_fire(KilnSu *su, uint32_t channel, uint32_t timer);
