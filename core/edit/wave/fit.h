/* How a wavetable suits the chips that play it. */
#pragma once

#include "core/catalog/wave-chips.h"
#include "core/song/song.h"

/*
 * The chip that a wavetable is meant for: that of an instrument which names it, else one of the
 * song's, by preference one that it fits. NULL if there is none. `index` may be past the last.
 */
const KilnWaveChip *kiln_wave_chip_for(const KilnSong *song, uint32_t index);
/* Why the chip, which may be NULL, does not play it as it is drawn, or NULL; free it. */
char *kiln_wavetable_misfit(const KilnWavetable *wave, const KilnWaveChip *chip);
/* With the chip's numbers of steps and levels. */
const KilnWavetable *kiln_wavetable_fit(const KilnWavetable *wave, const KilnWaveChip *chip);
/* A sine wave of the size that the song's chips play. */
const KilnWavetable *kiln_wavetable_for_song(const KilnSong *song);
