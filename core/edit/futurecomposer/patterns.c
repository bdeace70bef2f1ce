#include "core/edit/futurecomposer/patterns.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/futurecomposer/encode.h"

static const KilnFcOrder *first_playing(const KilnSong *song, uint32_t pattern)
{
    for (uint32_t i = 0; i < kiln_fc_lane_count(song); i++) {
        const KilnFcLane *lane = kiln_fc_lane(song, i);

        for (uint32_t order = 0; order < lane->count; order++)
            if (lane->orders[order].pattern == pattern)
                return &lane->orders[order];
    }
    return NULL;
}

bool kiln_fc_is_played(const KilnSong *song, uint32_t pattern)
{
    return first_playing(song, pattern) != NULL;
}

bool kiln_fc_fill_pattern(KilnSong *draft, uint32_t pattern, const KilnFcOrder *model, bool copy,
                          GError **error)
{
    g_autoptr(GArray) events =
        model && copy ? kiln_fc_events(kiln_fc(draft), model->pattern, model->inherited)
                      : g_array_new(FALSE, FALSE, sizeof(KilnFcEvent));

    return kiln_fc_replace_pattern(draft, pattern, events,
                                   model ? model->row_count : KILN_FC_USUAL_ROWS, error);
}

static bool holds_notes(const KilnFcSong *fc, uint32_t pattern)
{
    for (uint32_t i = 0; fc->patterns[pattern] && i < fc->phrases[pattern]->count; i++)
        if (!fc->phrases[pattern]->notes[i].filler)
            return true;
    return false;
}

int32_t kiln_fc_add_pattern(KilnSong *draft, const KilnFcOrder *model, bool copy, GError **error)
{
    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++)
        if (!holds_notes(kiln_fc(draft), pattern) && !kiln_fc_is_played(draft, pattern))
            return kiln_fc_fill_pattern(draft, pattern, model, copy, error) ? (int32_t)pattern
                                                                            : KILN_EMPTY;
    g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("All %d patterns are in use or hold notes"),
                KILN_FC_PATTERNS);
    return KILN_EMPTY;
}

void kiln_fc_drop_blank_patterns(KilnSong *draft, const KilnSong *before)
{
    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++)
        if (kiln_fc(draft)->patterns[pattern] && !holds_notes(kiln_fc(draft), pattern) &&
            kiln_fc_is_played(before, pattern) && !kiln_fc_is_played(draft, pattern))
            kiln_fc_set_pattern(kiln_fc_own(draft), pattern, NULL, 0);
    kiln_fc_refresh(draft);
}

const KilnSong *kiln_fc_edit_pattern_length(const KilnSong *song, KilnCursor cursor, uint32_t rows,
                                            GError **error)
{
    const KilnPlace place = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);

    rows = CLAMP(rows, 1, kiln_dialect(song->dialect)->max_rows);
    if (place.kind == KILN_PLACE_NOTHING || rows == place.row_count)
        return KILN_REF(song);

    const KilnFcLane *lane = kiln_fc_subsong(song, cursor.subsong)->lanes[cursor.channel];
    g_autoptr(GArray) events =
        kiln_fc_events(kiln_fc(song), place.pattern, lane->orders[place.order].inherited);
    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    return kiln_fc_replace_pattern(draft, place.pattern, events, rows, error) ? KILN_REF(draft)
                                                                              : NULL;
}

/* Whether a pattern's bytes depend on how long a note can be, at the old tempo or the new. */
static bool reaches_limit(const KilnFcPhrase *phrase, uint32_t longest)
{
    for (uint32_t i = 0; i < phrase->count; i++)
        if (phrase->notes[i].rows > longest || (i > 0 && phrase->notes[i].filler))
            return true;
    return false;
}

const KilnSong *kiln_fc_edit_tempo(const KilnSong *song, uint32_t tempo, GError **error)
{
    const KilnFcSong *old = kiln_fc(song);
    kiln_auto(KilnSong) draft = kiln_song_draft(song);

    kiln_fc_set_tempo(kiln_fc_own(draft), (uint8_t)CLAMP(tempo, 1, KILN_FC_SLOWEST_TEMPO));
    kiln_fc_refresh(draft);

    const uint32_t longest = kiln_fc_longest_note(kiln_fc(draft));

    if (longest == kiln_fc_longest_note(old))
        return KILN_REF(draft);
    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++) {
        const KilnFcPhrase *phrase = old->phrases[pattern];
        const KilnFcOrder *order = first_playing(song, pattern);
        const uint32_t inherited = order ? order->inherited : 0;

        if (!old->patterns[pattern] || !reaches_limit(phrase, longest) ||
            (phrase->inheriting && !order))
            continue;

        g_autoptr(GArray) events = kiln_fc_events(old, pattern, inherited);

        if (!kiln_fc_replace_pattern(draft, pattern, events,
                                     kiln_fc_note_row(phrase, phrase->count, inherited), error))
            return NULL;
    }
    return KILN_REF(draft);
}
