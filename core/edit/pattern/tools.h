/* Tools that reshape a selection. Each returns NULL, with an error, if the result cannot be held.
 */
#pragma once

#include "core/edit/pattern/selection.h"

/* Pitches, volumes and effect values fill the gaps between those that are there. */
const KilnSong *kiln_edit_interpolate(const KilnSong *song, KilnSelection selection,
                                      GError **error);

/*
 * Two numbers for the tools that write values. These go to volumes and to the values of effects,
 * or to whichever column is the only one selected.
 */
typedef struct {
    uint8_t from, to;
    bool nibbles; /* each hex digit goes its own way */
} KilnRamp;

const KilnSong *kiln_edit_gradient(const KilnSong *song, KilnSelection selection, KilnRamp ramp,
                                   GError **error);
const KilnSong *kiln_edit_randomise(const KilnSong *song, KilnSelection selection, KilnRamp ramp,
                                    uint32_t seed, GError **error);
/* These two change the same columns, where they are filled. */
const KilnSong *kiln_edit_scale(const KilnSong *song, KilnSelection selection, uint32_t percent,
                                GError **error);
const KilnSong *kiln_edit_invert(const KilnSong *song, KilnSelection selection, GError **error);

/* The last row becomes the first. */
const KilnSong *kiln_edit_flip(const KilnSong *song, KilnSelection selection, GError **error);
/* For the selected rows that have a pitch or an instrument. */
const KilnSong *kiln_edit_set_instrument(const KilnSong *song, KilnSelection selection,
                                         uint8_t instrument, GError **error);

enum { KILN_MAX_STRETCH = 16 };

typedef struct {
    uint32_t factor;  /* from 2 to KILN_MAX_STRETCH */
    bool collapses;   /* rows come closer together, instead of moving apart */
    uint32_t dropped; /* is raised for each cell that loses something for lack of room */
} KilnStretch;

/* Rows spread over what follows, as far as the pattern's end. *selection follows them. */
const KilnSong *kiln_edit_stretch(const KilnSong *song, KilnSelection *selection,
                                  KilnStretch *stretch, GError **error);
/*
 * Stretches every pattern of a subsong, and changes their length and the speed so that the music
 * keeps its pace. In a Future Composer song, whose subsongs share their patterns, it is all of
 * them.
 */
const KilnSong *kiln_edit_stretch_song(const KilnSong *song, uint32_t subsong, KilnStretch *stretch,
                                       GError **error);
/* Stretches those columns of `count` cells into `room`, which is the size of `cells`. */
void kiln_stretch_cells(KilnCell *cells, uint32_t count, uint32_t room, uint32_t columns,
                        KilnStretch *stretch);
