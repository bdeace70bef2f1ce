#include "core/edit/furnace/subsongs.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/properties.h"
#include "core/edit/renumber.h"

#include <string.h>

enum { MAX_GROOVES = 255, SET_GROOVE = 0x09, USUAL_BEAT_ROWS = 4 };

const KilnSong *kiln_edit_duplicate_subsong(const KilnSong *song, uint32_t subsong, GError **error)
{
    if (kiln_count(song->subsongs) == KILN_MAX_SUBSONGS) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("A song holds at most %d subsongs"),
                    KILN_MAX_SUBSONGS);
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);

    kiln_list_insert(&draft->subsongs, subsong + 1, KILN_REF(song->subsongs[subsong]));
    return draft;
}

const KilnSong *kiln_edit_add_subsong(const KilnSong *song, uint32_t subsong, GError **error)
{
    const KilnSong *longer = kiln_edit_duplicate_subsong(song, subsong, error);

    if (!longer)
        return NULL;

    KilnSubsong *fresh = kiln_song_own_subsong(KILN_OWN(&longer), subsong + 1);

    kiln_text_set(&fresh->name, "");
    kiln_text_set(&fresh->comment, "");
    fresh->order_count = 1;
    for (uint32_t channel = 0; channel < kiln_count(fresh->tracks); channel++) {
        KilnTrack *track = kiln_subsong_own_track(fresh, channel);

        KILN_TAKE(&track->patterns, NULL);
        memset(track->orders, 0, sizeof track->orders);
    }
    return longer;
}

const KilnSong *kiln_edit_remove_subsong(const KilnSong *song, uint32_t subsong, GError **error)
{
    if (kiln_count(song->subsongs) == 1) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_LIMIT,
                            _("A song needs at least one subsong"));
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);

    kiln_list_remove(&draft->subsongs, subsong);
    return draft;
}

const KilnSong *kiln_edit_move_subsong(const KilnSong *song, uint32_t from, uint32_t to)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_list_move(&draft->subsongs, from, to);
    return draft;
}

const KilnSong *kiln_edit_stored_groove(const KilnSong *song, uint32_t index,
                                        const KilnGroove *groove, GError **error)
{
    if (index >= MAX_GROOVES) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("A song holds at most %d grooves"),
                    MAX_GROOVES);
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);
    KilnGroove *stored = kiln_value_new(sizeof *stored, 0);

    *stored = kiln_groove_clamp(groove);
    kiln_list_set(&draft->grooves, index, stored);
    return draft;
}

static void renumber_groove(KilnCell *cell, G_GNUC_UNUSED uint32_t channel, const void *data)
{
    const KilnRenumbering *numbers = data;

    for (uint32_t effect = 0; effect < KILN_MAX_EFFECTS; effect++) {
        const int32_t old = MAX(kiln_cell_get(cell, KILN_COLUMN_VALUE(effect)), 0);

        if (kiln_cell_get(cell, KILN_COLUMN_CODE(effect)) != SET_GROOVE || numbers->to[old] == old)
            continue;
        kiln_cell_set(cell, KILN_COLUMN_VALUE(effect), numbers->to[old]);
        if (numbers->to[old] == KILN_EMPTY)
            kiln_cell_set(cell, KILN_COLUMN_CODE(effect), KILN_EMPTY);
    }
}

const KilnSong *kiln_edit_remove_groove(const KilnSong *song, uint32_t index)
{
    KilnRenumbering numbers = kiln_renumbering_remove(index);
    KilnSong *draft = kiln_song_draft(song);

    /* Values past the last groove were written as speeds, before the song had any grooves. */
    for (uint32_t old = kiln_count(song->grooves); old <= UINT8_MAX; old++)
        numbers.to[old] = (int16_t)old;
    for (uint32_t subsong = 0; subsong < kiln_count(song->subsongs); subsong++)
        kiln_rewrite_cells(draft, subsong, renumber_groove, &numbers);
    kiln_list_remove(&draft->grooves, index);
    return draft;
}

double kiln_subsong_bpm(const KilnSubsong *subsong)
{
    const double rows = subsong->beat_rows ? subsong->beat_rows : USUAL_BEAT_ROWS;
    double ticks = 0;

    for (uint16_t i = 0; i < subsong->groove.count; i++)
        ticks += subsong->groove.speeds[i];
    ticks *= (subsong->time_base + 1.0) / MAX(subsong->groove.count, 1);
    return 60.0 * subsong->tick_rate * subsong->tempo_numerator /
           MAX(subsong->tempo_denominator, 1) / (MAX(ticks, 1) * rows);
}

const KilnSong *kiln_edit_bpm(const KilnSong *song, uint32_t subsong, double bpm)
{
    const KilnSubsong *old = song->subsongs[subsong];

    return kiln_edit_tick_rate(song, subsong,
                               (float)(old->tick_rate * bpm / kiln_subsong_bpm(old)));
}
