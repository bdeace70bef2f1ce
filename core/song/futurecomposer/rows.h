/*
 * The rows of a Future Composer song, derived from its bytes. A phrase is a pattern read as notes,
 * and a lane is one track's first pass through a subsong. Looking things up never allocates.
 */
#pragma once

#include "core/song/futurecomposer/model.h"

/*
 * A pattern cannot begin with a gap, and a note lasts only so long. Rests that are there for those
 * reasons alone play this note. They are no cells, so they come and go as the notes around them do.
 */
enum { KILN_FC_FILLER_NOTE = 63 };

typedef struct {
    KilnCell cells[2]; /* as track 1 and as the others show it; a rest is a note off */
    uint16_t row;      /* within the pattern, not counting notes whose duration is inherited */
    uint8_t position;  /* of its byte */
    uint8_t note;
    uint8_t rows;      /* 0 if inherited from the pattern before */
    int8_t instrument; /* KILN_EMPTY if inherited */
    bool filler;
} KilnFcNote;

/* A value. A pattern that does not end in a note runs on through those stored after it. */
struct KilnFcPhrase {
    uint16_t count;
    uint16_t inheriting; /* how many notes at the start take their duration from before */
    uint16_t row_count;  /* of the others */
    uint16_t size;       /* the bytes that the player reads, without the end mark */
    KilnFcNote notes[];
};

/* One playing of a pattern. */
typedef struct {
    uint32_t row, row_count;
    uint16_t inherited; /* the rows of a note that sets no duration */
    uint8_t position;   /* in the list */
    uint8_t pattern;
    int8_t transposition; /* semitones */
} KilnFcOrder;

/* A value. */
struct KilnFcLane {
    uint32_t row_count; /* 0 if it plays nothing */
    uint16_t count;
    uint16_t size; /* bytes of the list from the start position, with the loop or stop entry */
    bool stops;    /* the whole song, instead of looping */
    KilnFcOrder orders[];
};

/* The lanes of all subsongs, one after another. */
static inline uint32_t kiln_fc_lane_count(const KilnSong *song)
{
    return kiln_count(song->subsongs) * KILN_FC_TRACKS;
}

static inline const KilnFcLane *kiln_fc_lane(const KilnSong *song, uint32_t index)
{
    return kiln_fc_subsong(song, index / KILN_FC_TRACKS)->lanes[index % KILN_FC_TRACKS];
}

static inline bool kiln_fc_note_is_rest(const KilnFcNote *note)
{
    return note->filler || kiln_cell_get(note->cells, KILN_COLUMN_NOTE) == KILN_NOTE_OFF;
}

const KilnFcPhrase *kiln_fc_phrase_new(const KilnFcSong *fc, uint32_t pattern);
/* The song's phrases must be up to date. */
const KilnFcLane *kiln_fc_lane_new(const KilnFcSong *fc, uint32_t lists, uint32_t track,
                                   uint8_t start);

uint32_t kiln_fc_row_frames(const KilnFcSong *fc);
/* The rows of the longest note that the tempo allows. */
uint32_t kiln_fc_longest_note(const KilnFcSong *fc);

/* The row within its pattern of a phrase's note, or with `count` the pattern's length. */
uint32_t kiln_fc_note_row(const KilnFcPhrase *phrase, uint32_t index, uint32_t inherited);
/* The note that sounds at a row of a phrase that has any. */
uint32_t kiln_fc_note_at(const KilnFcPhrase *phrase, uint32_t row, uint32_t inherited);
/* The order that holds one of a lane's rows. */
uint32_t kiln_fc_order_at(const KilnFcLane *lane, uint32_t row);
/*
 * The row of a track's first pass at which the player reads the note at these positions in its
 * list and pattern, or the lane's row count if it never does.
 */
uint32_t kiln_fc_row_of(const KilnSong *song, uint32_t subsong, uint32_t track,
                        uint8_t list_position, uint8_t pattern_position);
