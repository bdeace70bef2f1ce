#include "core/song/rules.h"

extern const KilnSongRules kiln_furnace_song_rules;
extern const KilnSongRules kiln_fc_song_rules;
extern const KilnSongRules kiln_fnk_song_rules;

const KilnSongRules *kiln_song_rules(KilnDialectId dialect)
{
    static const KilnSongRules *const rules[KILN_DIALECTS] = {
        [KILN_DIALECT_FURNACE] = &kiln_furnace_song_rules,
        [KILN_DIALECT_FUTURE_COMPOSER] = &kiln_fc_song_rules,
        [KILN_DIALECT_FUNKTRACKER] = &kiln_fnk_song_rules,
    };

    return rules[dialect];
}

const KilnSample *kiln_song_sample(const KilnSong *song, uint32_t number)
{
    if (kiln_song_rules(song->dialect)->sample)
        return kiln_song_rules(song->dialect)->sample(song, number);
    return number < kiln_count(song->samples) ? song->samples[number] : NULL;
}

uint32_t kiln_song_sample_count(const KilnSong *song)
{
    uint32_t count = 0;

    while (kiln_song_sample(song, count))
        count++;
    return count;
}
