/* What the cells and list entries of a Future Composer song mean, in words. Free the results. */
#pragma once

#include "core/edit/futurecomposer/lists.h"
#include "core/song/grid.h"

char *kiln_fc_describe_cell(const KilnSong *song, KilnCursor cursor);
char *kiln_fc_describe_entry(const KilnSong *song, KilnFcSpot spot);
/* Whether the note at a spot, once transposed, lies beyond its track's table of pitches. */
bool kiln_fc_is_out_of_tune(const KilnSong *song, KilnCursor cursor);
