/*
 * A subsong as editors see it in every dialect: one long grid of channels by rows, with rows
 * counted from the start of the song, straight through the orders.
 */
#pragma once

#include "core/song/song.h"

/* A spot in the grid. */
typedef struct {
    uint32_t subsong;
    uint32_t row; /* from the start of the song */
    uint32_t channel;
    uint32_t column; /* KilnColumn */
    uint32_t digit;  /* how many digits of a number have been typed: 0 or 1 */
} KilnCursor;

typedef enum {
    KILN_PLACE_USUAL,
    KILN_PLACE_REPEAT,  /* the channel has looped ahead of the others */
    KILN_PLACE_NOTHING, /* the channel has no pattern here */
} KilnPlaceKind;

/* What lies at a spot. */
typedef struct {
    uint32_t order, pattern;
    uint32_t row, row_count; /* within the pattern */
    const KilnCell *cell;
    KilnPlaceKind kind;
    bool forced_off; /* the cell is empty, but the dialect cannot hold a note through it */
} KilnPlace;

uint32_t kiln_grid_row_count(const KilnSong *song, uint32_t subsong);
uint32_t kiln_grid_order_count(const KilnSong *song, uint32_t subsong, uint32_t channel);
/* The row at which one of a channel's orders begins. */
uint32_t kiln_grid_order_start(const KilnSong *song, uint32_t subsong, uint32_t channel,
                               uint32_t order);
KilnPlace kiln_grid_place(const KilnSong *song, uint32_t subsong, uint32_t channel, uint32_t row);
/*
 * Stores `count` cells in a draft, from `row` down. They must lie within the grid. If the dialect
 * cannot hold them, the draft is left half changed, and only good for dropping.
 */
bool kiln_grid_write(KilnSong *draft, uint32_t subsong, uint32_t channel, uint32_t row,
                     const KilnCell *cells, uint32_t count, GError **error);

typedef enum { KILN_ACCENT_NONE, KILN_ACCENT_BEAT, KILN_ACCENT_BAR } KilnAccent;

KilnAccent kiln_grid_accent(const KilnSong *song, uint32_t subsong, uint32_t row);
/* The columns that a channel has, as a bit per KilnColumn. */
uint32_t kiln_grid_columns(const KilnSong *song, uint32_t subsong, uint32_t channel);
/* The nearest spot that exists. All zero in a song without subsongs. */
KilnCursor kiln_grid_clamp(const KilnSong *song, KilnCursor cursor);
/* The same, for a spot in the song before an edit: it stays in its order if patterns change length.
 */
KilnCursor kiln_grid_carry(const KilnSong *before, const KilnSong *after, KilnCursor cursor);
