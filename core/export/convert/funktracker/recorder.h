/* Plays single notes of a Furnace song's instruments, to make samples of them or to measure them.
 */
#pragma once

#include "core/song/song.h"

typedef struct {
    const KilnSong *song;
    uint32_t channel;
    int32_t instrument; /* or KILN_EMPTY */
    uint8_t note;
} KilnRecordedNote;

/* The held note in 16 bits, at full scale, looped if it does not die away. Sets its true *peak. */
const KilnSample *kiln_record_sample(KilnRecordedNote note, uint32_t rate, double *peak);
/* How loud the start of the note is at a volume, in no particular unit. */
double kiln_record_loudness(KilnRecordedNote note, uint8_t volume);
