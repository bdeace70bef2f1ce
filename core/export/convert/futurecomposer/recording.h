/*
 * On the way to Furnace, a Future Composer song is played and its registers are cut into notes.
 * A buzz's timbre depends on the exact period, so the notes' macros are made to hit that. They
 * do so in silence too: the phase of a divider decides whether two tracks in unison add up.
 */
#pragma once

#include "core/catalog/pokey.h"
#include "core/song/futurecomposer/machine.h"

enum { KILN_FC_VOLUME_ONLY = 0x10 }; /* in AUDC */

typedef struct {
    uint16_t period, audc;
} KilnFcStep;

/* What a note does to one of Furnace's four channels. Equal sounds have equal bytes. */
typedef struct {
    uint8_t clocks;     /* of the chip for each count of the period */
    bool wide;          /* the period has 16 bits */
    int16_t instrument; /* of the Future Composer song, or KILN_EMPTY */
    uint16_t period;    /* of the note as it is written */
    uint16_t length;
    KilnFcStep steps[KILN_MACRO_MAX_LENGTH];
} KilnFcSound;

typedef struct {
    uint32_t frame;
    uint8_t channel, audctl;
    int32_t sound; /* KILN_EMPTY if AUDCTL leaves the channel no track */
} KilnFcCue;

/* One subsong's first pass. */
typedef struct {
    GArray *cues; /* KilnFcCue; those of a channel are in order */
    uint32_t frames;
    bool stops;
} KilnFcTake;

typedef struct {
    GPtrArray *sounds;   /* GBytes of a KilnFcSound, each different */
    GHashTable *numbers; /* of those */
    uint32_t take_count;
    KilnFcTake takes[KILN_FC_SUBSONGS];
} KilnFcRecording;

void kiln_fc_record(KilnFcRecording *recording, const KilnSong *song, GPtrArray *losses);
void kiln_fc_recording_clear(KilnFcRecording *recording);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KilnFcRecording, kiln_fc_recording_clear)

static inline const KilnFcSound *kiln_fc_sound(const KilnFcRecording *recording, uint32_t number)
{
    return g_bytes_get_data(recording->sounds->pdata[number], NULL);
}

/* How a cell plays a sound. */
typedef struct {
    uint8_t note, instrument;
    int16_t fine_pitch;
} KilnFcKey;

/* macros.c: adds instruments to `furnace`, and returns a key for each sound; free that. */
KilnFcKey *kiln_fc_make_instruments(KilnSong *furnace, const KilnSong *song,
                                    const KilnFcRecording *recording, GPtrArray *losses);
