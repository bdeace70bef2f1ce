/* A channel's sample mode: which notes play a stream instead of its own sound, and how fast. */
#pragma once

#include "core/chip/voice/stream.h"

typedef struct {
    KilnStream stream;
    /* Set by the driver. */
    bool only;        /* the channel has no sound of its own */
    bool has_banks;   /* on such a channel, notes without a sample instrument use the bank */
    bool restarts;    /* at the phase reset macro */
    uint32_t longest; /* if not 0, samples are cut to so many frames, and do not loop */

    bool on;      /* the channel is in sample mode */
    bool pitched; /* the last sample came from an instrument, not from the bank */
    bool started; /* since the last tick */
} KilnFeed;

/* From a driver's start(): whether the note is for kiln_feed_start(), and what to return then. */
bool kiln_feed_takes_note(KilnFeed *feed, KilnVoice *voice);
bool kiln_feed_start(KilnFeed *feed, KilnVoice *voice);
/* Plays a sample at a rate of its own, apart from any note. */
void kiln_feed_play(KilnFeed *feed, const KilnDevice *device, int32_t number, double rate);
/* The effect by which notes play the bank's samples. */
void kiln_feed_set_mode(KilnFeed *feed, const KilnVoice *voice, bool on);
/* Follows the key and the sample offset. True if the stream's rate must be set. */
bool kiln_feed_tick(KilnFeed *feed, KilnVoice *voice);
/* Both set it from the pitch: for a period of a clock in hertz, or for frames per second. */
void kiln_feed_set_period(KilnFeed *feed, const KilnVoice *voice, double clock, int32_t bias);
void kiln_feed_set_frequency(KilnFeed *feed, const KilnVoice *voice, double fastest);
/* Lets the frames that are due before `time` go by. */
void kiln_feed_skip(KilnFeed *feed, uint32_t time);

static inline void kiln_feed_advance(KilnFeed *feed, uint32_t frames)
{
    const uint32_t wanted = feed->stream.position + frames;

    kiln_stream_advance(&feed->stream, frames);
    if (feed->longest && (wanted >= feed->longest || wanted != feed->stream.position))
        feed->stream.sample = NULL;
}
