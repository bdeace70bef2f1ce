/* Where the window goes for a step of a Future Composer song's history. */
#include "ui/futurecomposer/panels.h"

#include "core/song/futurecomposer/model.h"

static bool sound_differs(const KilnFcSong *a, const KilnFcSong *b, int32_t index)
{
    const uint8_t envelope = a->instruments[index].envelope % KILN_FC_ENVELOPES;

    return KILN_PART_DIFFERS(a, b, instruments[index]) ||
           !kiln_value_equal(a->envelopes[envelope], b->envelopes[envelope]);
}

const char *kiln_fc_page_of_change(KilnSession *session, const KilnSong *before)
{
    const KilnSong *now = kiln_session_get_song(session);
    const KilnFcSong *a = kiln_fc(before), *b = kiln_fc(now);
    const int32_t current = kiln_session_get_instrument(session);
    int32_t changed = KILN_EMPTY, rewritten = 0;

    if (a == b || a->tempo != b->tempo || kiln_count(before->subsongs) != kiln_count(now->subsongs))
        return "song";
    for (int32_t i = 0; i < b->instrument_count; i++) {
        rewritten += KILN_PART_DIFFERS(a, b, instruments[i]);
        if (sound_differs(a, b, i) && (changed == KILN_EMPTY || i == current))
            changed = i;
    }
    /* The list of instruments is in sight on every page. */
    if (a->instrument_count != b->instrument_count || rewritten > 1)
        return NULL;
    if (changed == KILN_EMPTY)
        return "pattern";
    kiln_session_set_instrument(session, changed);
    return "instrument";
}
