#include "core/edit/rules.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/futurecomposer/describe.h"
#include "core/edit/futurecomposer/instruments.h"

static const KilnSong *import_instruments(G_GNUC_UNUSED const KilnSong *song,
                                          G_GNUC_UNUSED const KilnSong *source, GError **error)
{
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                        _("A Future Composer song cannot hold instruments from other formats"));
    return NULL;
}

static KilnLimits pitches(uint32_t channel)
{
    const int32_t lowest = kiln_fc_lowest_pitch(channel);

    return (KilnLimits){ lowest, lowest + KILN_FC_NOTES - 1 };
}

const KilnEditRules kiln_fc_edit_rules = {
    .add_instrument = kiln_fc_edit_add_instrument,
    .duplicate_instrument = kiln_fc_edit_duplicate_instrument,
    .import_instruments = import_instruments,
    .remove_instrument = kiln_fc_edit_remove_instrument,
    .move_instrument = kiln_fc_edit_move_instrument,
    .describe = kiln_fc_describe_cell,
    .pitches = pitches,
    .is_out_of_tune = kiln_fc_is_out_of_tune,
};
