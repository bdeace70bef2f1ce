/* The user's settings for editing patterns. */
#pragma once

#include "core/edit/pattern/entry.h"

#include <gtk/gtk.h>

/* What the cursor does at the top and the bottom of a pattern. */
typedef enum { KILN_EDGE_GOES_ON, KILN_EDGE_WRAPS, KILN_EDGE_STOPS } KilnEdge;

typedef struct {
    KilnEdge edge;
    bool wraps_across, locked; /* to the cursor's order */
    int32_t page_rows;
    KilnTyping typing; /* without its step */
    bool drags, offers_effects, flats, german;
} KilnPatternOptions;

KilnPatternOptions kiln_pattern_options(void);
/* Calls `update(widget)` whenever any of them, the font or the colours change. */
void kiln_pattern_options_watch(GtkWidget *widget, GCallback update);
KilnNoteName kiln_spell_note(const KilnPatternOptions *options, uint8_t note);
/* Keeps a move from one row to another within what the edge allows. */
KilnCursor kiln_confine_rows(const KilnPatternOptions *options, const KilnSong *song,
                             KilnCursor from, int32_t rows);

/* The operations that have a mask. */
typedef enum {
    KILN_MASK_DELETE,
    KILN_MASK_INSERT,
    KILN_MASK_PULL_UP,
    KILN_MASK_PASTE,
    KILN_MASK_MOVE,
    KILN_MASK_VALUES,
    KILN_MASK_INTERPOLATE,
    KILN_MASK_GRADIENT,
    KILN_MASK_SCALE,
    KILN_MASK_RANDOMISE,
    KILN_MASK_INVERT,
    KILN_MASK_FLIP,
    KILN_MASK_STRETCH,
    KILN_MASKS,
} KilnMask;

/* As in KilnSelection. */
uint8_t kiln_mask_spared(KilnMask mask);
void kiln_masks_show(GtkWindow *parent);
/* Translated. */
const char *kiln_column_kind_name(uint32_t kind);
