/* Turns notes on rows back into the bytes of a Future Composer pattern. */
#pragma once

#include "core/song/futurecomposer/rows.h"
#include "core/song/grid.h"

typedef struct {
    uint32_t row;
    uint8_t note;
    int8_t instrument; /* KILN_EMPTY leaves it to the note before */
} KilnFcEvent;

/* As the instrument of an event: whichever is silent. */
enum { KILN_FC_ANY_REST = -2 };

/* The notes and rests of a pattern, without fillers, as an array of KilnFcEvent. */
GArray *kiln_fc_events(const KilnFcSong *fc, uint32_t pattern, uint32_t inherited);
/*
 * Stores events, in the order of their rows, as a pattern of `row_count` rows. It sets its own
 * duration, ends in a note, and has rests where it would begin with a gap or hold a note too long.
 * The draft is not refreshed.
 */
bool kiln_fc_encode(KilnSong *draft, uint32_t pattern, const GArray *events, uint32_t row_count,
                    GError **error);
/*
 * The same, and then refreshes the draft. Patterns that ran on into this one or took their duration
 * from it get bytes of their own, so that they sound as before.
 */
bool kiln_fc_replace_pattern(KilnSong *draft, uint32_t pattern, const GArray *events,
                             uint32_t row_count, GError **error);
/* See KilnSongRules. */
bool kiln_fc_write_cells(KilnSong *draft, uint32_t subsong, uint32_t channel,
                         const KilnPlace *place, const KilnCell *cells, uint32_t count,
                         GError **error);

/* A silent instrument, which is added if there is none; KILN_EMPTY if there is no room for that. */
int32_t kiln_fc_rest_instrument(KilnFcSong *fc, GError **error);
/* A bit for each envelope that a listed instrument uses, or one that a pattern selects. */
uint32_t kiln_fc_used_envelopes(const KilnFcSong *fc);
/* An envelope that no instrument uses, if possible one that holds no sound, or KILN_EMPTY. */
int32_t kiln_fc_free_envelope(const KilnFcSong *fc);
