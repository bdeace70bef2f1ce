/* One channel of a Furnace subsong on its way to a Future Composer track, row by row. */
#pragma once

#include "core/export/convert/futurecomposer/timeline.h"
#include "core/export/convert/futurecomposer/voices.h"
#include "core/song/futurecomposer/encode.h"

/* What a track can lose. The numbers below these are effects. */
typedef enum {
    KILN_FC_LOST_OCTAVE = UINT8_MAX + 1,
    KILN_FC_LOST_TUNE,
    KILN_FC_LOST_VOLUME,
    KILN_FC_LOST_RELEASE,
    KILN_FC_LOST_RAW_NOTE,
    KILN_FC_LOST_LOOP_VOLUME,
    KILN_FC_LOST_KINDS,
} KilnFcLostKind;

typedef struct {
    KilnFcVoices *voices;
    uint32_t subsong, track;
    int32_t channel; /* KILN_EMPTY if the track only rests */

    KilnFcWish wish;
    bool has_volume;  /* a cell has set it */
    KilnFcEvent last; /* the note or rest that sounds */
    int32_t pitch;    /* of the channel's note, even if that has died away, or KILN_EMPTY */
    uint32_t age;     /* its rows so far */
    struct {
        uint32_t count;
        KilnPosition first;
    } lost[KILN_FC_LOST_KINDS];
} KilnFcTrack;

/* `lowest` is the channel's lowest note. */
void kiln_fc_track_init(KilnFcTrack *self, KilnFcVoices *voices, uint32_t subsong, uint32_t track,
                        int32_t channel, uint8_t lowest);
/* Adds a Furnace row's events to those of a pattern, in which it begins at `row`. */
void kiln_fc_track_play(KilnFcTrack *self, const KilnFcBeat *beat, uint32_t row, GArray *events);
void kiln_fc_track_report(KilnFcTrack *self, bool loops);
