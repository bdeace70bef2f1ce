#include "core/audio/preparation.h"

#include "core/audio/audio-private.h"

const void *kiln_audio_get_preparation(const KilnAudio *audio)
{
    return audio ? KILN_REF(audio->score) : NULL;
}

const void *kiln_audio_prepare(const KilnSong *song, const void *earlier)
{
    return kiln_score_new(song, earlier);
}

void kiln_audio_offer(KilnAudio *audio, const void *preparation)
{
    enum { KEPT = 4 };

    if (!preparation)
        return;
    kiln_list_insert(&audio->spares, 0, kiln_value_ref(preparation));
    if (kiln_count(audio->spares) > KEPT)
        kiln_list_remove(&audio->spares, KEPT);
}

static bool serves(const KilnScore *score, const KilnSong *song)
{
    return score && kiln_value_equal(score->song->samples, song->samples) &&
           kiln_value_equal(score->song->chips, song->chips);
}

void kiln_audio_renew_score(KilnAudio *audio, const KilnScore **slot, const KilnSong *song)
{
    const KilnScore *closest = serves(*slot, song) || !audio->score ? *slot : audio->score;

    for (uint32_t i = 0; !serves(closest, song) && i < kiln_count(audio->spares); i++)
        if (serves(audio->spares[i], song))
            closest = audio->spares[i];

    const KilnScore *score = kiln_score_new(song, closest);

    /* An undo may well ask for the old samples again. */
    if (*slot && (*slot)->song->samples && !serves(*slot, song))
        kiln_audio_offer(audio, *slot);
    KILN_TAKE(slot, score);
}
