#include "core/play/rules.h"

extern const KilnSequencerRules kiln_furnace_sequencer;
extern const KilnKeyRules kiln_furnace_keys;
extern const KilnSequencerRules kiln_fc_sequencer;
extern const KilnKeyRules kiln_fc_keys;
extern const KilnSequencerRules kiln_fnk_sequencer;
extern const KilnKeyRules kiln_fnk_keys;

KilnRules kiln_rules(KilnDialectId dialect)
{
    static const KilnRules rules[] = {
        [KILN_DIALECT_FURNACE] = { &kiln_furnace_sequencer, &kiln_furnace_keys },
        [KILN_DIALECT_FUTURE_COMPOSER] = { &kiln_fc_sequencer, &kiln_fc_keys },
        [KILN_DIALECT_FUNKTRACKER] = { &kiln_fnk_sequencer, &kiln_fnk_keys },
    };

    return rules[dialect];
}
