/* Edits inside an instrument, which `index` names. Numbers are brought into range. */
#pragma once

#include "core/instrument/feature-table.h"
#include "core/song/song.h"

/* The features and macros stay, so changing back loses nothing. */
const KilnSong *kiln_edit_instrument_type(const KilnSong *song, uint32_t index, uint16_t type);
/* A new command also gives a sequence step that command's defaults. */
const KilnSong *kiln_edit_instrument_field(const KilnSong *song, uint32_t index, KilnFieldRef ref,
                                           int32_t value);
/* Sets the field in `count` records, from the one that `ref` names on, to each of `values`. */
const KilnSong *kiln_edit_instrument_series(const KilnSong *song, uint32_t index, KilnFieldRef ref,
                                            const int32_t *values, uint32_t count);
/* Adds a reference to `macro`. NULL, or a macro with no steps, empties the slot. */
const KilnSong *kiln_edit_instrument_macro(const KilnSong *song, uint32_t index, uint32_t slot,
                                           const KilnMacro *macro);

/* The steps of a hardware sequence. Loops go on pointing at the steps that they did. */
const KilnSong *kiln_edit_append_step(const KilnSong *song, uint32_t index, const KilnPart *part,
                                      GError **error);
const KilnSong *kiln_edit_remove_step(const KilnSong *song, uint32_t index, const KilnPart *part,
                                      uint32_t step);
const KilnSong *kiln_edit_move_step(const KilnSong *song, uint32_t index, const KilnPart *part,
                                    uint32_t from, uint32_t to);
