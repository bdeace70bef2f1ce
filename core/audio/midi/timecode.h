/* The bytes of MIDI timecode. Frames and quarter frames count from the start of the song. */
#pragma once

#include <stdint.h>

/* The numbers are MIDI's. */
typedef enum {
    KILN_TIMECODE_24,
    KILN_TIMECODE_25,
    KILN_TIMECODE_DROP_FRAME,
    KILN_TIMECODE_30,
} KilnTimecodeRate;

enum { KILN_TIMECODE_FULL_SIZE = 10, KILN_TIMECODE_PIECES = 8 };

double kiln_timecode_frames_per_second(KilnTimecodeRate rate);
/* The message that sends a receiver to a frame. */
void kiln_timecode_full(KilnTimecodeRate rate, uint64_t frame,
                        uint8_t bytes[KILN_TIMECODE_FULL_SIZE]);
/* The data byte of a quarter frame. Eight in a row spell the frame of the first. */
uint8_t kiln_timecode_piece(KilnTimecodeRate rate, uint64_t quarter);
