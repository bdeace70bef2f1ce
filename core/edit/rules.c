#include "core/edit/rules.h"

extern const KilnEditRules kiln_furnace_edit_rules;
extern const KilnEditRules kiln_fc_edit_rules;
extern const KilnEditRules kiln_fnk_edit_rules;

const KilnEditRules *kiln_edit_rules(const KilnSong *song)
{
    static const KilnEditRules *const rules[KILN_DIALECTS] = {
        [KILN_DIALECT_FURNACE] = &kiln_furnace_edit_rules,
        [KILN_DIALECT_FUTURE_COMPOSER] = &kiln_fc_edit_rules,
        [KILN_DIALECT_FUNKTRACKER] = &kiln_fnk_edit_rules,
    };

    return rules[song->dialect];
}
