/* Taking a song from the rules of one format version to those of another. */
#pragma once

#include "core/song/song.h"

/* Finishes a song that has just been read, whose instruments are up to format 232 already. */
void kiln_fur_bring_up_to_date(KilnSong *song, uint32_t version);
/* Rewrites a song so that it sounds the same by `rules`, and lists where it cannot. */
void kiln_fur_change_rules(KilnSong *song, uint32_t rules, GPtrArray *losses);

/* The parts of that for the chips, and for one instrument. */
void kiln_fur_change_chip_rules(KilnSong *song, uint32_t rules, GPtrArray *losses);
void kiln_fur_change_instrument_rules(KilnSong *song, uint32_t number, uint32_t rules,
                                      GPtrArray *losses);
