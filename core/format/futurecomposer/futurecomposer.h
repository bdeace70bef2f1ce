/* The files of Atari Future Composer. */
#pragma once

#include "core/format/format.h"
#include "core/song/futurecomposer/model.h"

/* `fc` writes the form that the song was read in. */
extern const KilnFormat kiln_format_fc, kiln_format_fc_editor, kiln_format_fc_compiled,
    kiln_format_sap;

/* Where a song that has no address yet is compiled. The largest song fits there. */
enum { KILN_FC_USUAL_ADDRESS = 0x4000 };

/* The bytes that a song takes in one form or the other. */
size_t kiln_fc_stored_size(const KilnSong *song, KilnFcForm form);

/*
 * The song, to be compiled at `address`. A player runs only where it was made for, so at any other
 * address the song gets Kiln's, and one of its own is added to `losses`.
 */
const KilnSong *kiln_fc_move(const KilnSong *song, uint16_t address, GPtrArray *losses);
