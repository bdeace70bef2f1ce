/*
 * An Atari Future Composer song: three tracks of one POKEY, which play lists of shared patterns.
 *
 *   KilnSong.native    ── KilnFcSong ─┬─ 64 patterns, 32 envelopes, instruments, durations
 *                                     └─ sets of three track lists
 *   KilnSubsong.native ── KilnFcSubsong: which set, and from which position
 *
 * The bytes are the truth. Whoever changes them calls kiln_fc_refresh(), which derives the rest:
 * the rows of the grid (see rows.h), the song's list of instruments and each subsong's speed.
 */
#pragma once

#include "core/song/song.h"

enum {
    KILN_FC_CHIP = 0x94,
    KILN_FC_TRACKS = 3,
    KILN_FC_PATTERNS = 64,
    KILN_FC_ENVELOPES = 32,
    KILN_FC_INSTRUMENTS = 32,
    KILN_FC_SELECTABLE = 64, /* a pattern can select instruments past the table */
    KILN_FC_NOTES = 64,
    KILN_FC_DURATIONS = 32,
    KILN_FC_SUBSONGS = 32,
    KILN_FC_LIST_SIZE = 256,
    KILN_FC_PATTERN_SIZE = 255, /* the most that an edit makes, without the end mark */
    KILN_FC_ENVELOPE_SIZE = 254,
    KILN_FC_CLOCK = 1773447,
    KILN_FC_FRAME_CYCLES = 35568,
};

/* Bytes of a track list. Those below KILN_FC_PATTERNS play that pattern. */
enum {
    KILN_FC_AUDCTL = 0x40,    /* its value follows */
    KILN_FC_TRANSPOSE = 0x80, /* up to 0xFD; the low four bits, less KILN_FC_NEUTRAL */
    KILN_FC_STOP = 0xFE,
    KILN_FC_LOOP = 0xFF,
    KILN_FC_NEUTRAL = 8,
    KILN_FC_USUAL_AUDCTL = 0x50,
};

/* Bytes of a pattern or an envelope. Those of a pattern below KILN_FC_NOTES play that note. */
enum {
    KILN_FC_DURATION = 0x40, /* the low five bits are the rows, less 1 */
    KILN_FC_SELECT = 0x80,   /* the low six bits are the instrument */
    KILN_FC_DIRECT = 0x7F,   /* envelope values from here on replace AUDC and zero AUDF */
    KILN_FC_END = 0xFF,
};

/* The usual distortions. */
enum { KILN_FC_NOISE = 0x80, KILN_FC_PURE_TONE = 0xA0, KILN_FC_BUZZ = 0xC0 };

typedef struct {
    uint8_t envelope;
    uint8_t distortion; /* ORed into AUDC */
    uint8_t arpeggio;   /* semitones */
    uint8_t effect;     /* 0 none, below 0x80 vibrato, otherwise slide */
} KilnFcInstrument;

/* A value: three track lists, which the subsongs that use them divide by start position. */
typedef struct {
    /* Bytes, at most KILN_FC_LIST_SIZE. Positions past the end read as 0. */
    const uint8_t *tracks[KILN_FC_TRACKS];

    uint16_t addresses[KILN_FC_TRACKS]; /* where they lay in `image`; 0 if they did not */
} KilnFcLists;

typedef enum { KILN_FC_EDITOR_FORM, KILN_FC_COMPILED_FORM } KilnFcForm;

typedef struct KilnFcPhrase KilnFcPhrase;
typedef struct KilnFcLane KilnFcLane;

typedef struct {
    /* Lists of KILN_FC_PATTERNS and KILN_FC_ENVELOPES bytes values, without their end marks. */
    const uint8_t *const *patterns;
    const uint8_t *const *envelopes;
    /* The first set is the file's own; a host program reaches the others by their addresses. */
    const KilnFcLists *const *lists;
    /* Bytes: the whole compiled file as it was read, player and work area included, or NULL. */
    const uint8_t *image;
    const KilnFcPhrase *const *phrases; /* derived: one for each pattern */

    KilnFcForm form;                      /* that it was read in */
    uint16_t address;                     /* of `image` */
    uint8_t tempo;                        /* frames per row */
    uint8_t durations[KILN_FC_DURATIONS]; /* frames of a note of n + 1 rows; 0 lasts 256 */
    /* How many instruments are listed and editable, up to KILN_FC_INSTRUMENTS. */
    uint8_t instrument_count;
    /* What the player finds for each number, which past a file's table is other data. */
    KilnFcInstrument instruments[KILN_FC_SELECTABLE];
} KilnFcSong;

typedef struct {
    const KilnFcLane *lanes[KILN_FC_TRACKS]; /* derived */

    uint8_t lists;      /* which set */
    uint8_t start;      /* the position in all three */
    uint8_t longest;    /* derived: the first track to stop, or else that with the most rows */
    uint32_t row_count; /* derived: that track's, which are the grid's; at least 1 */
} KilnFcSubsong;

static inline const KilnFcSong *kiln_fc(const KilnSong *song)
{
    return song->native;
}

static inline const KilnFcSubsong *kiln_fc_subsong(const KilnSong *song, uint32_t subsong)
{
    return song->subsongs[subsong]->native;
}

/*
 * A song in the editor form with its POKEY, empty patterns and envelopes, one set of empty lists,
 * no instruments and no subsongs. Fill it in, add a subsong and refresh it.
 */
KilnSong *kiln_fc_song_new(uint8_t tempo);
void kiln_fc_add_subsong(KilnSong *draft, uint8_t lists, uint8_t start);
/* Derives what follows from the bytes. Parts that come out the same stay shared. */
void kiln_fc_refresh(KilnSong *draft);

KilnFcSong *kiln_fc_own(KilnSong *draft);
KilnFcSubsong *kiln_fc_own_subsong(KilnSong *draft, uint32_t subsong);
/* Also fills in the durations. */
void kiln_fc_set_tempo(KilnFcSong *fc, uint8_t tempo);
/* These copy the bytes. Naming the set after the last adds it. */
void kiln_fc_set_pattern(KilnFcSong *fc, uint32_t pattern, const uint8_t *bytes, size_t size);
void kiln_fc_set_envelope(KilnFcSong *fc, uint32_t envelope, const uint8_t *bytes, size_t size);
void kiln_fc_set_list(KilnFcSong *fc, uint32_t lists, uint32_t track, const uint8_t *bytes,
                      size_t size);

/* Where the next subsong in the same lists begins, or KILN_FC_LIST_SIZE if none does. */
uint32_t kiln_fc_next_start(const KilnSong *song, const KilnFcSubsong *part);

/* Streams are numbered as they are stored: the patterns, and then the envelopes. */
static inline const uint8_t *kiln_fc_stream(const KilnFcSong *fc, uint32_t stream)
{
    return stream < KILN_FC_PATTERNS ? fc->patterns[stream]
                                     : fc->envelopes[stream - KILN_FC_PATTERNS];
}

/*
 * Bytes as the player reads them; none of these allocates. A pattern or an envelope is followed by
 * its end mark and then by those stored after it. Past the last envelope all is KILN_FC_END.
 */
uint8_t kiln_fc_list_byte(const KilnFcSong *fc, uint32_t lists, uint32_t track, uint8_t position);
uint8_t kiln_fc_pattern_byte(const KilnFcSong *fc, uint32_t pattern, uint8_t position);
uint8_t kiln_fc_envelope_byte(const KilnFcSong *fc, uint32_t envelope, uint8_t position);
/* All that a pattern's positions reach, at once. */
void kiln_fc_pattern_bytes(const KilnFcSong *fc, uint32_t pattern, uint8_t bytes[UINT8_MAX + 1]);

/* Whether an instrument's notes are rests: it silences the track at once and for good. */
bool kiln_fc_is_silent(const KilnFcSong *fc, uint32_t instrument);

/*
 * The pitch, as in a cell, that a track's note 0 stands for. Track 1's table is tuned for the buzz
 * of distortion 0xC0, from E-1; that of the others is tuned for pure tones, from B-2.
 */
static inline uint8_t kiln_fc_lowest_pitch(uint32_t track)
{
    return track == 0 ? KILN_NOTE_C0 + 16 : KILN_NOTE_C0 + 35;
}
