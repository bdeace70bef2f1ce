/*
 * From notes to register values, in each of a song's three pitch modes.
 *
 * Here a note counts semitones from C-0, and a unit is 1/128 semitone. A base is what slides move:
 * units when pitch is linear, and otherwise the register value itself.
 */
#pragma once

#include "core/song/song.h"

enum { KILN_UNITS_PER_SEMITONE = 128, KILN_FNUM_BITS = 11 };

typedef enum {
    KILN_SCALE_PERIOD,    /* register = factor * 16 / frequency */
    KILN_SCALE_FREQUENCY, /* register = factor * frequency */
    KILN_SCALE_BLOCK,     /* the same, as a 3-bit octave above an 11-bit F-number */
    KILN_SCALE_UNITS,     /* register = factor * semitones, and so is the base in every mode */
} KilnScaleKind;

/* How a channel's register follows frequency, which is 8372 for C-4 at the usual tuning. */
typedef struct {
    KilnScaleKind kind;
    double factor;
    uint8_t fixed_block; /* 0 to choose the block, otherwise the block plus 1 */
    uint16_t slide_step; /* what a slide's speed is multiplied by when pitch is not linear */
    /* Periods under this are reached one per semitone, so that each can be typed as a note. */
    uint8_t stepped_below;
    bool ignores_offset; /* with non-linear pitch: no vibrato or fine pitch */
    uint8_t offset_step; /* with non-linear pitch: what those two are multiplied by, if not 0 */
    /* If set, slides and vibrato that are not linear count in F-numbers: kiln_pitch_block(). */
    uint16_t fnum_limit;
    bool pauses_between_blocks; /* and such a slide loses a tick there */
    uint8_t slide_factor;       /* like `slide_step`, but in every pitch mode */
} KilnScale;

typedef struct {
    int32_t base;
    int32_t offset;   /* fine pitch and vibrato */
    int32_t macro;    /* the pitch macro's share */
    int32_t arpeggio; /* the arpeggio macro's, in semitones, where it is a term of its own */
    bool fixed;       /* `arpeggio` is a note, and stands in for the base */
    bool raw;         /* the base is a register value as it was written, whatever the pitch mode */
    int32_t next_block; /* where a slide that has paused between blocks goes on, or 0 */
} KilnPitch;

/* Both take the clock in hertz, and the constant by which the chip divides it. */
static inline KilnScale kiln_period_scale(double clock, double constant)
{
    return (KilnScale){ KILN_SCALE_PERIOD, clock / constant };
}

static inline KilnScale kiln_frequency_scale(double clock, double constant)
{
    return (KilnScale){ KILN_SCALE_FREQUENCY, constant / clock };
}

/* Whether the arpeggio macro is a term of its own, and does not overwrite the base. */
static inline bool kiln_pitch_has_arpeggio_term(const KilnSong *song)
{
    return song->compat.linear_pitch == KILN_PITCH_LINEAR && !song->compat.old_arp_strategy;
}

int32_t kiln_pitch_base(const KilnScale *scale, const KilnSong *song, int32_t note);
/* Not yet limited to the register's width. `detune` is the song-wide one. */
int32_t kiln_pitch_register(const KilnPitch *pitch, const KilnScale *scale, const KilnSong *song,
                            int32_t detune);
/* The fixed block, or the least that brings a frequency's register value under `fnum_limit`. */
uint32_t kiln_pitch_block(const KilnScale *scale, int32_t value);
/* Moves the base toward a note, and says whether it has arrived. */
bool kiln_pitch_slide(KilnPitch *pitch, const KilnScale *scale, const KilnSong *song, int32_t note,
                      int32_t speed);
bool kiln_pitch_slide_raw(KilnPitch *pitch, int32_t value, int32_t speed);
/* What a frequency is multiplied by to give a sample's frames per second. */
double kiln_pitch_sample_ratio(const KilnSong *song, const KilnSample *sample);
