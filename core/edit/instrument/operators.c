#include "core/edit/instrument/operators.h"

#include "core/edit/instrument/carry.h"
#include "core/edit/instrument/instrument.h"

const KilnSong *kiln_edit_paste_operator(const KilnSong *song, uint32_t index, uint32_t position,
                                         const KilnInstrument *source, uint32_t source_position)
{
    KilnSong *draft = kiln_song_draft(song);

    if (position < kiln_fm_operator_count(song->instruments[index]) &&
        source_position < kiln_fm_operator_count(source))
        kiln_carry_operator(&(KilnCarry){ source, kiln_song_own_instrument(draft, index) },
                            source_position, position);
    return draft;
}

const KilnSong *kiln_edit_swap_operators(const KilnSong *song, uint32_t index, uint32_t position,
                                         uint32_t other)
{
    const KilnInstrument *before = song->instruments[index];
    kiln_auto(const KilnSong) half = kiln_edit_paste_operator(song, index, position, before, other);

    return kiln_edit_paste_operator(half, index, other, before, position);
}

bool kiln_fm_is_muted(const KilnInstrument *instrument, uint32_t position)
{
    const KilnOperator *op = kiln_fm_operator(instrument, position);

    return kiln_fm_is_opn_like(instrument) ? !op->enabled : !op->ar;
}

const KilnSong *kiln_edit_mute_operator(const KilnSong *song, uint32_t index, uint32_t position,
                                        bool muted, uint8_t attack)
{
    const KilnInstrument *instrument = song->instruments[index];

    if (kiln_fm_is_opn_like(instrument))
        return kiln_edit_instrument_field(
            song, index, kiln_fm_operator_field(instrument, position, "enabled"), !muted);
    return kiln_edit_instrument_field(song, index,
                                      kiln_fm_operator_field(instrument, position, "ar"),
                                      muted    ? 0
                                      : attack ? attack
                                               : 15);
}
