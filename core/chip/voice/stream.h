/* A sample that software feeds to a DAC: frames are held, not interpolated, and loop forward. */
#pragma once

#include "core/chip/voice/voice.h"

typedef struct {
    /* NULL while nothing plays. Looked up again whenever the score changes. */
    const KilnSample *sample;
    const int8_t *frames;
    int32_t number;
    uint32_t position;
    bool reversed;
    uint8_t bank; /* of twelve samples, for notes without a sample instrument */
    /* In 2^-16 of the device's clocks: between frames, and the time of the next one. */
    uint64_t interval, next;
} KilnStream;

/* Starts a sample at a frame; with -1, stops. */
void kiln_stream_start(KilnStream *stream, const KilnDevice *device, int32_t number,
                       uint32_t position);
/* Whether notes can play samples without a sample instrument, as they cannot from format 239. */
bool kiln_stream_has_banks(const KilnDevice *device);
/* A bank's sample for the voice's note, or -1. */
int32_t kiln_bank_sample(const KilnVoice *voice, uint8_t bank);
/* A bank, or the song's last if it has no such one. */
uint8_t kiln_bank_within(const KilnDevice *device, uint8_t bank);
void kiln_stream_set_bank(KilnStream *stream, const KilnDevice *device, uint8_t bank);
void kiln_stream_set_rate(KilnStream *stream, const KilnDevice *device, double frames_per_second);
/* Call when the device has a new score. */
void kiln_stream_update(KilnStream *stream, const KilnDevice *device);
/* Holds the next frame back. */
void kiln_stream_delay(KilnStream *stream, uint32_t clocks);
/* Lets the frames that are due before `time` go by. */
void kiln_stream_skip(KilnStream *stream, uint32_t time);
/* Call when the device's time starts again from 0. */
void kiln_stream_end_block(KilnStream *stream, uint32_t clocks);

static inline uint32_t kiln_stream_next_time(const KilnStream *stream)
{
    return stream->sample ? (uint32_t)(stream->next >> 16) : UINT32_MAX;
}

static inline int32_t kiln_stream_frame(const KilnStream *stream)
{
    const uint32_t last = stream->sample->frames - 1;

    return stream->frames[stream->reversed ? last - stream->position : stream->position];
}

static inline void kiln_stream_advance(KilnStream *stream, uint32_t frames)
{
    const KilnSample *sample = stream->sample;
    const uint32_t start = (uint32_t)sample->loop_start, end = (uint32_t)sample->loop_end;

    stream->next += frames * stream->interval;
    stream->position += frames;
    if (stream->position >= end && !stream->reversed && kiln_sample_loops(sample))
        stream->position = start + (stream->position - end) % (end - start);
    else if (stream->position >= sample->frames)
        stream->sample = NULL;
}
