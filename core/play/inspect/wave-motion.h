/* An instrument's wave as the synthesizer moves it, for watching: the chips' own code, unheard. */
#pragma once

#include "core/song/song.h"

typedef struct KilnWaveMotion KilnWaveMotion;

typedef struct {
    const uint8_t *levels;
    int32_t length, top;
} KilnWaveView;

/* At the start of a note. Free it with g_free(). */
KilnWaveMotion *kiln_wave_motion_new(const KilnSong *song, const KilnInstrument *instrument);
/* True if the wave changed. */
bool kiln_wave_motion_tick(KilnWaveMotion *motion);
KilnWaveView kiln_wave_motion_result(const KilnWaveMotion *motion);
/* The first or second wave that it is made from. */
KilnWaveView kiln_wave_motion_source(const KilnWaveMotion *motion, uint32_t which);
