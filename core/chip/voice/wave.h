/* The wave that a wavetable channel plays: one of the song's, or one that the synthesizer moves. */
#pragma once

#include "core/song/song.h"

/* The synthesizer works on this many levels at a time, and may look that far past the last. */
enum { KILN_WAVE_GROUP = 16 };

typedef struct {
    KilnWaveSynth synth; /* disabled when there is none */
    int32_t width, top;  /* the chip's steps and highest level */
    int32_t number;      /* of the wavetable last chosen, or -1 */
    int32_t sources[2];  /* the wavetables behind `waves` */
    uint8_t waves[2][KILN_MAX_WAVE_STEPS + KILN_WAVE_GROUP];
    uint8_t levels[KILN_MAX_WAVE_STEPS + KILN_WAVE_GROUP]; /* what the chip should play */

    int32_t cursor, turn, wait; /* `turn` changes each time the cursor comes round */
    bool turning_back;
    bool changed;  /* since the last tick */
    bool switched; /* the synthesizer went on or off, so the wave macro's next step counts */
} KilnWave;

/* A missing wavetable is the first one, or a rising saw in a song that has none. */
int32_t kiln_wave_length(const KilnSong *song, int32_t number);
/* Stretches it to `width` steps from 0 to `top`. */
void kiln_wave_scale(const KilnSong *song, int32_t number, int32_t width, int32_t top,
                     uint8_t *levels);

void kiln_wave_init(KilnWave *wave, int32_t width, int32_t top);
void kiln_wave_choose(KilnWave *wave, const KilnSong *song, int32_t number);
/* The same for a step of the wave macro, which does nothing if it names the present wave. */
bool kiln_wave_step(KilnWave *wave, const KilnSong *song, int32_t number);
/* At a note. A global synthesizer runs on unless `restart`. */
void kiln_wave_start(KilnWave *wave, const KilnSong *song, const KilnWaveSynth *synth,
                     int32_t width, bool restart);
/* Reads the wavetables again after an edit. */
void kiln_wave_reload(KilnWave *wave, const KilnSong *song);
/* True if `levels` must be sent to the chip. */
bool kiln_wave_tick(KilnWave *wave);
