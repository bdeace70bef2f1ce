/* Edits of Future Composer instruments and envelopes. Numbers are brought into range. */
#pragma once

#include "core/song/futurecomposer/model.h"

/* `field` is a row of kiln_fc_instrument_fields(). */
const KilnSong *kiln_fc_edit_instrument(const KilnSong *song, uint32_t index,
                                        const KilnField *field, int32_t value);

/* An envelope is drawn as two macros, each of which holds half of every byte. */
typedef enum { KILN_FC_VOLUME_HALF, KILN_FC_SOUND_HALF, KILN_FC_HALVES } KilnFcHalf;

const KilnMacro *kiln_fc_envelope_macro(const KilnFcSong *fc, uint32_t envelope, KilnFcHalf half);
/* Where the macro has gained or lost steps, so does the other half. */
const KilnSong *kiln_fc_edit_envelope_macro(const KilnSong *song, uint32_t envelope,
                                            KilnFcHalf half, const KilnMacro *macro);
/* The bytes in hex: "0F 8A 04". Free it. */
char *kiln_fc_envelope_text(const KilnFcSong *fc, uint32_t envelope);
/* NULL, with an error, if the text is no envelope. */
const KilnSong *kiln_fc_edit_envelope_text(const KilnSong *song, uint32_t envelope,
                                           const char *text, GError **error);

/* What assets/list.h does in this dialect. A new instrument gets an envelope of its own. */
const KilnSong *kiln_fc_edit_add_instrument(const KilnSong *song, const KilnInstrument *instrument,
                                            GError **error);
const KilnSong *kiln_fc_edit_duplicate_instrument(const KilnSong *song, uint32_t index,
                                                  GError **error);
/* Its notes become rests. */
const KilnSong *kiln_fc_edit_remove_instrument(const KilnSong *song, uint32_t index);
const KilnSong *kiln_fc_edit_move_instrument(const KilnSong *song, uint32_t from, uint32_t to);
