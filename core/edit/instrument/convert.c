#include "core/edit/instrument/convert.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/instrument/carry.h"
#include "core/instrument/type.h"

static bool is_fm_type(uint16_t type)
{
    return kiln_instrument_type_has(type, KILN_FEATURE_FM) && type != KILN_TYPE_OPL_DRUMS;
}

bool kiln_instrument_types_are_related(uint16_t a, uint16_t b)
{
    return a != b &&
           ((is_fm_type(a) && is_fm_type(b)) || (kiln_is_pulse_type(a) && kiln_is_pulse_type(b)));
}

const KilnSong *kiln_edit_convert_instrument(const KilnSong *song, uint32_t index, uint16_t type,
                                             GPtrArray *losses, GError **error)
{
    const KilnInstrument *from = song->instruments[index];

    if (!kiln_instrument_types_are_related(from->type, type)) {
        g_autofree char *old_name = kiln_instrument_type_name(from->type);
        g_autofree char *new_name = kiln_instrument_type_name(type);

        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID, _("%s cannot be converted to %s"),
                    old_name, new_name);
        return NULL;
    }
    if ((from->type == KILN_TYPE_OPLL || from->type == KILN_TYPE_OPL) && from->fm.opll_preset) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("The chip’s built-in voices and drums cannot be converted"));
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);
    const KilnCarry carry = { from, kiln_instrument_new(type), losses };

    kiln_text_set(&carry.to->name, from->name);
    KILN_TAKE(&carry.to->unknown_features, KILN_REF(from->unknown_features));
    (is_fm_type(type) ? kiln_carry_fm_voice : kiln_carry_pulse_voice)(&carry);
    kiln_list_set(&draft->instruments, index, carry.to);
    return draft;
}
