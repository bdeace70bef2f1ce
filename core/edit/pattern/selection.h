/* Moving about in the grid, and blocks of it. */
#pragma once

#include "core/song/grid.h"

/* A channel can be hidden, unless all are. */
bool kiln_channel_is_shown(const KilnSong *song, uint32_t subsong, uint32_t channel);
/* A bit per KilnColumn: none of a hidden channel's, and the first few of a narrowed one's. */
uint32_t kiln_shown_columns(const KilnSong *song, uint32_t subsong, uint32_t channel);

/*
 * Each stops at the grid's edge, passes over what is not shown, and ends a number that was half
 * typed.
 */
KilnCursor kiln_cursor_move_rows(const KilnSong *song, KilnCursor cursor, int32_t rows);
KilnCursor kiln_cursor_move_columns(const KilnSong *song, KilnCursor cursor, int32_t columns);
KilnCursor kiln_cursor_move_channels(const KilnSong *song, KilnCursor cursor, int32_t channels);
/* The first or last row of the pattern that the cursor is in. */
KilnCursor kiln_cursor_pattern_start(const KilnSong *song, KilnCursor cursor);
KilnCursor kiln_cursor_pattern_end(const KilnSong *song, KilnCursor cursor);
/* The first row of an order, or of the last if there are fewer. Within its own order it stays. */
KilnCursor kiln_cursor_go_to_order(const KilnSong *song, KilnCursor cursor, uint32_t order);

typedef enum {
    KILN_KIND_NOTE,
    KILN_KIND_INSTRUMENT,
    KILN_KIND_VOLUME,
    KILN_KIND_CODE,
    KILN_KIND_VALUE,
    KILN_COLUMN_KINDS,
} KilnColumnKind;

KilnColumnKind kiln_column_kind(uint32_t column);
/* From a bit per KilnColumnKind to a bit per KilnColumn. */
uint32_t kiln_columns_of_kinds(uint32_t kinds);

/* A block, from its top left to its bottom right spot. It may run across orders. */
typedef struct {
    KilnCursor first, last;
    uint8_t spared;   /* the mask: a bit per KilnColumnKind that edits leave alone */
    bool with_hidden; /* it also takes in the hidden channels between its corners */
} KilnSelection;

/* The block with these two opposite corners. */
KilnSelection kiln_selection_between(KilnCursor a, KilnCursor b);
bool kiln_selection_is_spot(KilnSelection selection);
/* The selected columns of a channel, as a bit per KilnColumn. */
uint32_t kiln_selection_columns(const KilnSong *song, KilnSelection selection, uint32_t channel);
/* The same rows, in all columns of the channels that it touches. */
KilnSelection kiln_selection_whole_channels(const KilnSong *song, KilnSelection selection);
/* Every channel, hidden or not, through the cursor's pattern or through its subsong. */
KilnSelection kiln_selection_of_pattern(const KilnSong *song, KilnCursor cursor);
KilnSelection kiln_selection_of_subsong(const KilnSong *song, uint32_t subsong);
bool kiln_selection_holds(const KilnSong *song, KilnSelection selection, KilnCursor spot);
/* The next larger of: its columns through the pattern, its channels, and the whole pattern. */
KilnSelection kiln_selection_widen(const KilnSong *song, KilnSelection selection);

/* A selected cell, as it is shown to the function that changes it. */
typedef struct {
    const KilnSong *song; /* as it was before the edit */
    uint32_t subsong, channel, row;
    uint32_t columns; /* those that are selected */
} KilnVisit;

typedef void (*KilnCellChange)(KilnCell *cell, const KilnVisit *visit, const void *data);

/* The edit that changes each selected cell. A pattern that is selected twice changes once. */
KilnSong *kiln_selection_change(const KilnSong *song, KilnSelection selection,
                                KilnCellChange change, const void *data, GError **error);

/* Changes one channel's selected cells together. The visit's row is that of the first. */
typedef void (*KilnRunChange)(KilnCell *cells, uint32_t count, const KilnVisit *visit,
                              const void *data);

KilnSong *kiln_selection_change_runs(const KilnSong *song, KilnSelection selection,
                                     KilnRunChange change, const void *data, GError **error);
/* Copies the columns whose bits are set. */
void kiln_cell_copy_columns(KilnCell *to, const KilnCell *from, uint32_t columns);
