/* The audio thread's side of MIDI output: it notes what the player does in a ring of messages. */
#pragma once

#include "core/audio/midi/reader.h"
#include "core/audio/midi/timecode.h"
#include "core/play/player.h"

#include <semaphore.h>
#include <stdatomic.h>

typedef struct {
    int64_t due; /* on the monotonic clock, in microseconds */
    uint8_t size, bytes[KILN_TIMECODE_FULL_SIZE];
} KilnMidiMessage;

enum { KILN_MIDI_RING = 2048 };

typedef struct {
    atomic_uint content; /* KilnMidiContent */
    KilnMidiMessage ring[KILN_MIDI_RING];
    atomic_uint made, taken;
    sem_t waiting; /* posted for each message */

    /* The rest is the audio thread's alone. */
    bool running;
    uint32_t rows;                        /* begun since the start */
    double pulses;                        /* of the clock, since the start */
    double row_began;                     /* in pulses */
    double frame;                         /* of timecode, at the end of the last stretch */
    uint64_t quarter;                     /* the next to send */
    uint8_t keys[KILN_MAX_CHANNELS];      /* MIDI's number plus 1, or 0 */
    uint8_t programs[KILN_MIDI_CHANNELS]; /* the same */
} KilnMidiWriter;

/* A stretch within one tick that the player has just rendered. */
typedef struct {
    int64_t from, to; /* when it is heard */
    bool begins_tick, begins_row;
} KilnStretch;

void kiln_midi_writer_follow(KilnMidiWriter *writer, const KilnPlayer *player, const bool *muted,
                             KilnStretch stretch);
/* Ends the notes and the clock. */
void kiln_midi_writer_stop(KilnMidiWriter *writer, int64_t time);
