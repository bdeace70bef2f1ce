/*
 * Writes what a Funktracker channel does as Furnace cells. The two differ in the arithmetic of
 * every command, so commands are not translated: each row states a pitch and a volume, and slides
 * them in a straight line. Where no line is near enough, the caller makes the row shorter.
 *
 * The cells assume linear pitch, and that slides rest on a row's first tick.
 */
#pragma once

#include "core/play/funktracker/sequencer.h"

/* A channel during one tick. */
typedef struct {
    bool playing, jumped;
    uint8_t sample, volume, balance;
    uint32_t position;
    int32_t pitch; /* in 1/128 semitone from C-0 */
} KilnFnkHeard;

/* What the Furnace channel has been told. */
typedef struct {
    int32_t pitch, fine_pitch, pitch_slide;
    int32_t volume, volume_slide; /* in 1/256 */
    int32_t balance, legato, offset[3];
    uint32_t doubts; /* a bit for each of these that must be told again before it is relied on */
} KilnFnkNotation;

/* The rate at which the references and the DAC run. */
enum { KILN_FNK_NOTATION_RATE = 44100 };

KilnFnkHeard kiln_fnk_hear(const KilnFnkSequencer *sequencer, uint32_t channel);
bool kiln_fnk_sounds_alike(const KilnFnkHeard *a, const KilnFnkHeard *b);

KilnFnkNotation kiln_fnk_notation_new(void);
/* For the row that the song loops to, which is reached in more than one state. */
void kiln_fnk_notation_doubt(KilnFnkNotation *notation);
/* Writes `count` ticks as one cell that leaves an effect free. A single tick always succeeds. */
bool kiln_fnk_notate(KilnFnkNotation *notation, const KilnFnkHeard *ticks, uint32_t count,
                     KilnCell *cell);
/* Has the loop's first cell, which left the state `first`, end the slides that `last` has. */
void kiln_fnk_notate_loop(const KilnFnkNotation *last, const KilnFnkNotation *first,
                          KilnCell *cell);
