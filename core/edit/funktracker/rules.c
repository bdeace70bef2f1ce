#include "core/edit/funktracker/rules.h"

const KilnEditRules kiln_fnk_edit_rules = {
    .add_order = kiln_fnk_add_order,
    .remove_order = kiln_fnk_remove_order,
    .move_order = kiln_fnk_move_order,
    .order_pattern = kiln_fnk_set_order,
    .add_instrument = kiln_fnk_add_instrument,
    .import_instruments = kiln_fnk_import_instruments,
    .remove_instrument = kiln_fnk_remove_instrument,
    .describe = kiln_fnk_describe,
    .describe_order = kiln_fnk_describe_order,
    .enter_note = kiln_fnk_enter_note,
};
