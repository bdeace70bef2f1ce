/*
 * Songs in Furnace's newer formats take their periods from a table of one octave, which is halved
 * for higher ones and interpolated between semitones. Where periods are short, that is audible.
 */
#pragma once

#include "core/chip/voice/pitch.h"

/* Whether it applies, to a pitch and a chip whose register has `bits`. If so, gives the period. */
bool kiln_pitch_from_table(const KilnPitch *pitch, const KilnScale *scale, const KilnSong *song,
                           uint32_t bits, int32_t *period);
