/* The audio thread's side of live sound. Nothing that it calls may lock, allocate, free or log. */
#pragma once

#include "core/audio/audio.h"
#include "core/audio/metronome.h"
#include "core/audio/midi/writer.h"
#include "core/audio/queue.h"
#include "core/audio/triple.h"

/* What a buffer held, for showing when it is heard. */
typedef struct {
    int64_t heard_at; /* on the monotonic clock, in microseconds */
    uint32_t take;    /* which start of playback it belongs to */
    KilnAudioStatus status;
} KilnReport;

typedef struct {
    uint32_t presses; /* how many keys have gone down so far */
    KilnPreviewStatus status;
} KilnKeysReport;

enum { KILN_REPORTS = 128, KILN_TAP_FRAMES = 16384 };

/* A ring of what was played. When it is full the newest frames are left out. */
typedef struct {
    atomic_bool on;
    atomic_uint made, taken;
    float frames[KILN_TAP_FRAMES][2];
} KilnTap;

typedef struct {
    uint32_t rate;
    KilnQueue queue;
    /* A ring. When it is full the audio thread skips reports, which the next ones make good. */
    KilnReport reports[KILN_REPORTS];
    atomic_uint reports_made, reports_read;
    atomic_bool standby_used;
    KilnKeysReport keys_reports[KILN_TRIPLE];
    KilnTriple keys_triple;
    atomic_uint buffers, underruns;
    KilnMidiWriter midi;
    KilnTap tap;
    atomic_bool snapshot_lent;

    /* The rest is the audio thread's alone. */
    int64_t heard_at; /* the start of the buffer that is being filled */
    KilnPlayer *player, *standby;
    bool standby_ready;
    KilnPreview *preview;
    uint32_t presses;
    float bend;
    uint32_t take, loops;
    bool ranged;
    bool one_row;
    uint32_t ring_left; /* frames, once that row is over */
    bool clicking;
    KilnMetronome metronome;
    const KilnReference *reference;
    KilnReferenceMix reference_mix;
    bool muted[KILN_MAX_CHANNELS];
    float load;
    uint32_t quiet_frames; /* since the last message or sound, up to a second's */
} KilnEngine;

/* Fills a buffer with left and right pairs, which will be heard after `latency` seconds. */
void kiln_engine_process(KilnEngine *engine, float *frames, uint32_t count, double latency);
/* Whether it has made a second of silence, and nothing but a message can change that. */
bool kiln_engine_is_at_rest(const KilnEngine *engine);
