/* Where an instrument is best heard. */
#include "core/play/player.h"
#include "core/play/preview.h"

enum { DEFAULT_TICK_RATE = 60 };

/* One type serves all of a Game Boy's or an NES's channels, so the instrument's content decides. */
static KilnChannelKind likely_kind(const KilnInstrument *instrument)
{
    if (instrument->type == KILN_TYPE_GAME_BOY &&
        (instrument->macros[KILN_MACRO_WAVE] || instrument->wave_synth.enabled))
        return KILN_CHANNEL_WAVE;
    if (instrument->type == KILN_TYPE_NES &&
        (instrument->sampling.use_map || instrument->sampling.use_sample))
        return KILN_CHANNEL_SAMPLE;
    return KILN_CHANNEL_PULSE;
}

/* 0 if the channel cannot play the instrument by itself; the more the better. */
static int32_t suitability(const KilnChipInfo *chip, uint32_t channel,
                           const KilnInstrument *instrument)
{
    const KilnChannelGroup *group = kiln_chip_info_group(chip, channel);
    const bool sample = instrument->type == KILN_TYPE_SAMPLE;

    if (!chip->driver ||
        (sample ? !group->takes_samples : group->instrument_type != instrument->type))
        return 0;
    if (instrument->type == KILN_TYPE_OPN && group->kind != KILN_CHANNEL_FM)
        return 0;
    /* Of the DACs that stand in for a sample chip, the YM2612's is the cleanest. */
    return group->kind == (sample ? KILN_CHANNEL_FM : likely_kind(instrument)) ? 2 : 1;
}

typedef struct {
    int32_t rank;
    const KilnChipInfo *info;
    const KilnChip *chip; /* the song's, or NULL */
    uint32_t channel;
} Choice;

static void consider(Choice *best, Choice other, const KilnInstrument *instrument)
{
    const int32_t suits = suitability(other.info, other.channel, instrument);

    other.rank += suits;
    if (suits > 0 && other.rank > best->rank)
        *best = other;
}

static Choice choose_any(const KilnInstrument *instrument)
{
    Choice best = { 0 };

    for (size_t i = 0; i < kiln_chip_info_count(); i++)
        for (uint32_t channel = 0; channel < kiln_chip_info_channel_count(kiln_chip_info_at(i));
             channel++)
            consider(&best, (Choice){ 0, kiln_chip_info_at(i), NULL, channel }, instrument);
    return best;
}

bool kiln_preview_is_possible(const KilnInstrument *instrument)
{
    return choose_any(instrument).info;
}

/* Like channels sound alike, so the cursor can move among them without cutting a note short. */
static uint32_t first_of_group(KilnChannel at)
{
    while (at.index > 0 && kiln_chip_info_group(at.info, at.index - 1) == at.group)
        at.index--;
    return at.index;
}

static Choice choose(const KilnSong *song, const KilnInstrument *instrument, int32_t hint)
{
    enum { IN_SONG = 10, UNDER_CURSOR = 20 };
    Choice best = { 0 };

    for (uint32_t number = 0; number < kiln_song_channel_count(song); number++) {
        const KilnChannel at = kiln_song_channel(song, number);

        if (at.index < kiln_chip_info_channel_count(at.info))
            consider(&best,
                     (Choice){ (int32_t)number == hint ? UNDER_CURSOR : IN_SONG, at.info,
                               song->chips[at.chip], first_of_group(at) },
                     instrument);
    }
    return best.info ? best : choose_any(instrument);
}

bool kiln_preview_plan(KilnPreviewPlan *plan, const KilnScore *score, uint32_t subsong,
                       int32_t instrument, int32_t hint, const KilnScore *earlier)
{
    const KilnSong *song = score->song;

    *plan = (KilnPreviewPlan){ 0 };
    if ((uint32_t)instrument >= kiln_count(song->instruments))
        return false;

    const Choice choice = choose(song, song->instruments[instrument], hint);

    if (!choice.info)
        return false;

    kiln_auto(KilnSong) small = kiln_song_draft(song);

    KILN_TAKE(&small->subsongs, NULL);
    KILN_TAKE(&small->chips, NULL);
    kiln_list_append(&small->chips,
                     choice.chip ? KILN_REF(choice.chip) : kiln_chip_new(choice.info));
    small->automatic_patchbay = true;
    *plan = (KilnPreviewPlan){
        .score = kiln_score_new(small, earlier && earlier->song->samples == song->samples ? earlier
                                                                                          : score),
        .channel = choice.channel,
        .instrument = instrument,
        .tick_rate = subsong < kiln_count(song->subsongs) ? song->subsongs[subsong]->tick_rate
                                                          : DEFAULT_TICK_RATE,
    };
    return true;
}

bool kiln_preview_can_switch(const KilnPreviewPlan *from, const KilnPreviewPlan *to)
{
    return from->score && to->score && from->channel == to->channel &&
           kiln_player_can_switch(from->score->song, to->score->song);
}
