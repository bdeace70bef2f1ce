#include "core/audio/midi/timecode.h"

#include <string.h>

enum { DROPPED = 2, SHORT_MINUTE = 60 * 30 - DROPPED, TEN_MINUTES = 10 * SHORT_MINUTE + DROPPED };

static const uint32_t labels_per_second[] = { 24, 25, 30, 30 };

double kiln_timecode_frames_per_second(KilnTimecodeRate rate)
{
    return labels_per_second[rate] / (rate == KILN_TIMECODE_DROP_FRAME ? 1.001 : 1);
}

/* A byte each, from the lowest: the frame, the second, the minute, and the hour with the rate. */
static uint32_t label_of(KilnTimecodeRate rate, uint64_t frame)
{
    /* Drop-frame time skips two labels at the start of each minute but every tenth. */
    if (rate == KILN_TIMECODE_DROP_FRAME)
        frame += DROPPED * (frame / TEN_MINUTES * 9 +
                            (uint64_t)(((int64_t)(frame % TEN_MINUTES) - DROPPED) / SHORT_MINUTE));

    const uint64_t second = frame / labels_per_second[rate];

    return (uint32_t)(frame % labels_per_second[rate] | second % 60 << 8 | second / 60 % 60 << 16 |
                      second / 3600 % 24 << 24 | (uint64_t)rate << 29);
}

void kiln_timecode_full(KilnTimecodeRate rate, uint64_t frame,
                        uint8_t bytes[KILN_TIMECODE_FULL_SIZE])
{
    static const uint8_t blank[] = { 0xF0, 0x7F, 0x7F, 0x01, 0x01, 0, 0, 0, 0, 0xF7 };
    const uint32_t label = label_of(rate, frame);

    memcpy(bytes, blank, sizeof blank);
    for (uint32_t i = 0; i < 4; i++)
        bytes[8 - i] = (uint8_t)(label >> 8 * i);
}

uint8_t kiln_timecode_piece(KilnTimecodeRate rate, uint64_t quarter)
{
    const uint32_t piece = quarter % KILN_TIMECODE_PIECES;

    return (uint8_t)(piece << 4 | (label_of(rate, (quarter - piece) / 4) >> 4 * piece & 15));
}
