/* Edits of whole Future Composer patterns. Their cells are edited through the grid. */
#pragma once

#include "core/song/futurecomposer/rows.h"
#include "core/song/grid.h"

enum { KILN_FC_USUAL_ROWS = 64, KILN_FC_SLOWEST_TEMPO = 63 };

/* The pattern under the cursor. Notes past a shorter length go. NULL, with an error, on failure. */
const KilnSong *kiln_fc_edit_pattern_length(const KilnSong *song, KilnCursor cursor, uint32_t rows,
                                            GError **error);
/* Notes that would last over 255 frames end in a rest instead. NULL, with an error, on failure. */
const KilnSong *kiln_fc_edit_tempo(const KilnSong *song, uint32_t tempo, GError **error);

/* Whether any subsong's lists name the pattern. */
bool kiln_fc_is_played(const KilnSong *song, uint32_t pattern);
/* Fills a pattern with a copy of `model`, or with rests of its length. `model` may be NULL. */
bool kiln_fc_fill_pattern(KilnSong *draft, uint32_t pattern, const KilnFcOrder *model, bool copy,
                          GError **error);
/* The same for a pattern that nothing uses, whose number it returns, or KILN_EMPTY. */
int32_t kiln_fc_add_pattern(KilnSong *draft, const KilnFcOrder *model, bool copy, GError **error);
/* Empties the patterns without notes that `before` plays and the refreshed draft does not. */
void kiln_fc_drop_blank_patterns(KilnSong *draft, const KilnSong *before);
