#include "core/play/rules.h"

extern const KilnSequencerRules kiln_furnace_sequencer;
extern const KilnKeyRules kiln_furnace_keys;

KilnRules kiln_rules(KilnDialectId dialect)
{
    static const KilnRules rules[] = {
        [KILN_DIALECT_FURNACE] = { &kiln_furnace_sequencer, &kiln_furnace_keys },
    };

    return rules[dialect];
}
