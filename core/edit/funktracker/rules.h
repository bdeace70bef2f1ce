/* The parts of Funktracker's KilnEditRules. */
#pragma once

#include "core/edit/funktracker/edit.h"
#include "core/edit/rules.h"

/* cells.c */
void kiln_fnk_enter_note(KilnCell *cell, uint8_t note, int32_t instrument);
char *kiln_fnk_describe(const KilnSong *song, KilnCursor cursor);

/* orders.c */
const KilnSong *kiln_fnk_add_order(const KilnSong *song, uint32_t subsong, uint32_t at,
                                   KilnNewOrder kind, uint32_t source, GError **error);
const KilnSong *kiln_fnk_remove_order(const KilnSong *song, uint32_t subsong, uint32_t order,
                                      GError **error);
const KilnSong *kiln_fnk_move_order(const KilnSong *song, uint32_t subsong, uint32_t from,
                                    uint32_t to);
const KilnSong *kiln_fnk_set_order(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                   uint32_t order, int32_t pattern);
char *kiln_fnk_describe_order(const KilnSong *song, uint32_t order);

/* samples.c */
const KilnSong *kiln_fnk_add_instrument(const KilnSong *song, const KilnInstrument *instrument,
                                        GError **error);
const KilnSong *kiln_fnk_import_instruments(const KilnSong *song, const KilnSong *source,
                                            GError **error);
const KilnSong *kiln_fnk_remove_instrument(const KilnSong *song, uint32_t index);
