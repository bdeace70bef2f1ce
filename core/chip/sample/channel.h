/*
 * What the channels of all sample chips have in common, on top of their voices: the choice of a
 * sample and where it starts, its pitch, and the level and the pan with their macros.
 */
#pragma once

#include "core/chip/sample/memory.h"

/* The ways in which Furnace's sample channels differ. */
typedef enum {
    KILN_OFFSET_WAITS = 1 << 0, /* an offset that starts nothing serves the next note */
    KILN_OFFSET_STAYS = 1 << 1, /* and so does one that has restarted a sample */
    KILN_HAS_BANKS = 1 << 2,    /* without a sample instrument, an octave plays twelve samples */
    KILN_LOG_LEVEL = 1 << 3,
    KILN_PAN_FROM_ONE = 1 << 4, /* position 0 is not used */
    KILN_NO_OFFSET = 1 << 5,
    KILN_ONCE_NO_MACROS = 1 << 6, /* under `disable_sample_macro` */
} KilnSampleQuirk;

/* The voice quirks of most of them. */
enum {
    KILN_SAMPLE_VOICE =
        KILN_LEGATO_ADDS_ARPEGGIO | KILN_IGNORES_SAME_VOLUME | KILN_SLIDES_FROM_LEVEL
};

typedef enum { KILN_PAN_SIDES, KILN_PAN_SWITCHES, KILN_PAN_POSITION } KilnPanKind;

typedef struct {
    KilnVoiceTraits voice; /* with KILN_VOLUME_NO_MACRO, the volume macro is applied here */
    uint8_t type;          /* the instrument type made for it */
    uint32_t quirks;       /* KilnSampleQuirk */
    KilnScaleKind scale;
    double constant; /* by which the chip divides its clock; or the units in a semitone */
    int32_t min_pitch, max_pitch;
    KilnPanKind pan;
    uint16_t max_pan;
    uint16_t max_envelope; /* of the volume macro, if not the highest volume */
} KilnSampleTraits;

typedef struct {
    /* Chosen at each note. A driver may change them then. */
    int32_t sample; /* or -1 */
    double ratio;   /* of the sample's rate to the usual one */
    bool plain;     /* by a plain sample instrument, whose macros have ranges of their own */
    bool legacy;    /* from a bank, at the sample's legacy rate */
    bool plays_wave;
    bool sustains; /* its macros run on after a note-off */

    /* After each tick: what the chip has to be told. */
    bool starts, stops, retuned, remixed;
    bool reshaped;    /* its wave has changed */
    uint32_t offset;  /* the frame at which it starts */
    int32_t pitch;    /* the register's value, limited */
    int32_t level;    /* `volume` under `envelope` */
    int32_t sides[2]; /* left and right, to `max_pan` */
    int32_t position; /* from the left, to `max_pan` */
    int32_t volume, envelope, max_envelope;

    bool triggered; /* it starts on the next tick, though its voice does not */
} KilnSampleChannel;

/* Sets up the voice too, which keeps a pointer to the traits. */
void kiln_sample_channel_init(KilnSampleChannel *channel, KilnVoice *voice,
                              const KilnSampleTraits *traits);
/* For a driver's `start`, whose result it gives. Set `plays_wave` first. */
bool kiln_sample_channel_start(KilnSampleChannel *channel, KilnVoice *voice,
                               const KilnSampleTraits *traits, bool moves, uint8_t bank);
void kiln_sample_channel_tick(KilnSampleChannel *channel, KilnVoice *voice,
                              const KilnSampleTraits *traits);
/*
 * For a new score. If the channel's sample has moved in memory, the chip must fall silent at once,
 * and this returns true. A sample that loops then starts again.
 */
bool kiln_sample_channel_update(KilnSampleChannel *channel, const KilnDevice *device,
                                const KilnScore *before);
/* At a note, for chips on which the sample's rate scales the pitch before that is rounded. */
void kiln_sample_channel_rescale(KilnSampleChannel *channel, KilnVoice *voice, double constant);

/* A side's level, on chips that have nothing but a volume for each. */
static inline int32_t kiln_sample_channel_side(const KilnSampleChannel *channel,
                                               const KilnSampleTraits *traits, size_t side)
{
    return channel->level * channel->sides[side] / traits->max_pan;
}
