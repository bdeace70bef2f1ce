/* Blocks of the grid as text, in the form that Furnace puts on the clipboard. OpenMPT's form is
 * pasted too. */
#pragma once

#include "core/edit/pattern/selection.h"

/* Free it. An effect's value is always copied with its code. */
char *kiln_clip_copy(const KilnSong *song, KilnSelection selection);

typedef enum {
    KILN_PASTE_PLAIN,    /* replaces what is there, as far as the pattern's end */
    KILN_PASTE_MIX,      /* the same, but the clip's gaps leave what is there */
    KILN_PASTE_OVERFLOW, /* replaces, and goes on through the orders that follow */
    KILN_PASTE_UNDER,    /* fills only the gaps in what is there */
    KILN_PASTE_FLOOD,    /* replaces, over and over until the pattern's end */
    KILN_PASTE_MODES,
} KilnPasteMode;

typedef struct {
    uint32_t rows;                     /* that were pasted */
    uint32_t rows_left, channels_left; /* that had no room */
    uint32_t effects_left;             /* of another tracker, that the song has nothing like */
} KilnPasted;

typedef struct {
    KilnPasteMode mode;
    int32_t instrument; /* for every pitch, or KILN_EMPTY for the clip's own */
    uint8_t spared;     /* as in KilnSelection */
} KilnPasting;

/*
 * Pastes from the cursor's row and channel, into the kind of column that the clip came from.
 * Channels get the effect columns that they need. NULL, with an error, if the text is no clip.
 */
const KilnSong *kiln_edit_paste(const KilnSong *song, KilnCursor cursor, const char *text,
                                KilnPasting how, KilnPasted *pasted, GError **error);

/*
 * Moves what is selected, and *selection with it, over whatever lies there. At the grid's edge
 * nothing moves.
 */
const KilnSong *kiln_edit_move_cells(const KilnSong *song, KilnSelection *selection, int32_t rows,
                                     int32_t channels, GError **error);
