#include "core/song/rules.h"

extern const KilnSongRules kiln_furnace_song_rules;
extern const KilnSongRules kiln_fc_song_rules;

const KilnSongRules *kiln_song_rules(KilnDialectId dialect)
{
    static const KilnSongRules *const rules[KILN_DIALECTS] = {
        [KILN_DIALECT_FURNACE] = &kiln_furnace_song_rules,
        [KILN_DIALECT_FUTURE_COMPOSER] = &kiln_fc_song_rules,
    };

    return rules[dialect];
}
