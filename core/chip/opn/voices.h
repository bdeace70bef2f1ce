/*
 * The FM side of an OPN driver. Each voice plays a part: a whole channel, one operator of the
 * extended channel, or the timer that retriggers that channel in CSM mode.
 */
#pragma once

#include "core/chip/fm/effects.h"
#include "core/chip/opn/core.h"
#include "core/chip/opn/patch.h"

enum { KILN_OPN_SET_LFO = 0x10, KILN_OPN_SET_EXTENDED = 0x18 };

typedef struct {
    KilnVoice *voice; /* NULL for a part that the chip lacks */
    uint8_t channel;
    uint8_t ops;  /* those that it plays, a bit each in register order */
    uint8_t keys; /* those that a note sounds, as in the key register */
    uint8_t sides;
    bool levels_stale, keys_changed;
    bool hard_reset; /* a note first silences the one before */
    bool lent;       /* its voice is playing something else, such as samples */
} KilnOpnPart;

enum {
    KILN_OPN_FIRST_OPERATOR = KILN_OPN_CHANNELS,
    KILN_OPN_PARTS = KILN_OPN_FIRST_OPERATOR + KILN_OPERATORS
};

typedef struct {
    bool operators_lack_macros, any_operator_sets_feedback; /* as in old songs */
} KilnOpnOptions;

/* How a chip's FM differs from the others'. */
typedef struct {
    uint8_t channels;              /* a bit for each that it has */
    const KilnVoiceTraits *traits; /* of a whole channel */
    KilnVoice *timer;              /* or NULL */
    uint8_t offset_step;           /* as in KilnScale */
    uint8_t hard_reset_samples;    /* for which the last note fades at the fastest release */
    bool plain;                    /* it has neither LFO nor sides */
} KilnOpnLayout;

typedef struct {
    KilnDevice *device;
    KilnOpnOptions options;
    KilnOpnLayout layout;
    KilnOpnPatch patches[KILN_OPN_CHANNELS];
    KilnOpnPart parts[KILN_OPN_PARTS]; /* the channels, then operators 1 to 4 */
    bool extended;
    uint8_t lfo;
} KilnOpnVoices;

#define KILN_OPN_QUIRKS (KILN_HAS_RELEASE | KILN_SLIDES_SPARE_MACROS | KILN_WIDE_PITCH_MACRO)
#define KILN_OPN_VOLUME KILN_VOLUME_LOG_ONCE_LINEAR, .max_volume = 127, .raw_bits = 14

/* The chip's first channel of a kind, or -1. */
int32_t kiln_opn_find_channel(const KilnDevice *device, KilnChannelKind kind);

/* Finds the parts by the descriptor's channels. Operator channels need an extra voice. */
void kiln_opn_voices_reset(KilnOpnVoices *opn, KilnDevice *device, KilnOpnOptions options,
                           KilnOpnLayout layout);
KilnScale kiln_opn_scale(const KilnDevice *device);
/* These do nothing for a voice that has no part. */
void kiln_opn_voices_start(KilnOpnVoices *opn, KilnVoice *voice);
void kiln_opn_voices_legato(KilnOpnVoices *opn, KilnVoice *voice);
void kiln_opn_voices_effect(KilnOpnVoices *opn, KilnVoice *voice, uint8_t code, uint8_t value);
void kiln_opn_voices_tick(KilnOpnVoices *opn);
/* Last in a tick: starts the notes that wait for a hard reset. */
void kiln_opn_voices_finish(KilnOpnVoices *opn);
/* Loads edited instruments into the notes that are sounding. */
void kiln_opn_voices_update(KilnOpnVoices *opn, const KilnScore *before);
/* Returns the chip's muted channels. Operators are muted by their level. */
uint32_t kiln_opn_voices_mute(KilnOpnVoices *opn);

/* For voices.c: writes the pitches and keys of a tick, after its patches. */
void kiln_opn_voices_play(KilnOpnVoices *opn);

static inline bool kiln_opn_part_is_operator(const KilnOpnPart *part)
{
    return part->ops != KILN_ALL_OPERATORS;
}

/* The third channel is played either whole or by its operators. */
static inline bool kiln_opn_part_plays(const KilnOpnVoices *opn, const KilnOpnPart *part)
{
    return part->voice && (part->channel != KILN_OPN_EXTENDED_CHANNEL ||
                           kiln_opn_part_is_operator(part) == opn->extended);
}
