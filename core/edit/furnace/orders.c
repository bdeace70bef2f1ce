/* The orders of a Furnace song: one row across all channels, each with its own patterns. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/rules.h"

#include <string.h>

typedef struct {
    const KilnSong *song;
    KilnRenumbering numbers;
    int32_t order_count; /* the larger of before and after */
} Jumps;

static void renumber_jumps(KilnCell *cell, uint32_t channel, const void *data)
{
    const Jumps *jumps = data;
    const KilnDialect *dialect = kiln_dialect(jumps->song->dialect);

    for (uint32_t effect = 0; effect < KILN_MAX_EFFECTS; effect++) {
        const int32_t code = kiln_cell_get(cell, KILN_COLUMN_CODE(effect));
        const int32_t old = MAX(kiln_cell_get(cell, KILN_COLUMN_VALUE(effect)), 0);
        const int32_t now = jumps->numbers.to[old];

        if (code == KILN_EMPTY || code != dialect->order_jump || old >= jumps->order_count)
            continue;
        if (now != old && now != KILN_EMPTY &&
            kiln_song_effect(jumps->song, channel, (uint8_t)code)->kind == KILN_EFFECT_SONG)
            kiln_cell_set(cell, KILN_COLUMN_VALUE(effect), now);
    }
}

/* Gives the orders their new numbers. One that no order moves to holds pattern 0. */
static KilnSong *rearranged(const KilnSong *song, uint32_t subsong, KilnRenumbering numbers,
                            int32_t growth)
{
    const KilnSubsong *old = song->subsongs[subsong];
    const Jumps jumps = { song, numbers, old->order_count + MAX(growth, 0) };
    KilnSong *draft = kiln_song_draft(song);

    kiln_rewrite_cells(draft, subsong, renumber_jumps, &jumps);

    KilnSubsong *part = kiln_song_own_subsong(draft, subsong);

    part->order_count = (uint16_t)(old->order_count + growth);
    for (uint32_t channel = 0; channel < kiln_count(old->tracks); channel++) {
        KilnTrack *track = kiln_subsong_own_track(part, channel);

        memset(track->orders, 0, sizeof track->orders);
        for (uint32_t order = 0; order < old->order_count; order++)
            if (numbers.to[order] != KILN_EMPTY)
                track->orders[numbers.to[order]] = old->tracks[channel]->orders[order];
    }
    return draft;
}

/* The lowest pattern that no order plays and that holds nothing, or KILN_EMPTY. */
static int32_t free_pattern(const KilnSong *song, uint32_t subsong, uint32_t channel)
{
    const KilnSubsong *part = song->subsongs[subsong];
    const KilnTrack *track = part->tracks[channel];

    for (int32_t number = 0; number < kiln_dialect(song->dialect)->max_patterns; number++)
        if (!kiln_track_pattern(track, (uint32_t)number) &&
            !memchr(track->orders, number, part->order_count))
            return number;
    return KILN_EMPTY;
}

static const KilnSong *add_order(const KilnSong *song, uint32_t subsong, uint32_t at,
                                 KilnNewOrder kind, uint32_t source, GError **error)
{
    const KilnSubsong *old = song->subsongs[subsong];
    const uint32_t limit = kiln_dialect(song->dialect)->max_orders;

    if (old->order_count >= limit) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("A song holds at most %u orders"),
                    limit);
        return NULL;
    }

    kiln_auto(KilnSong) draft = rearranged(song, subsong, kiln_renumbering_insert(at), 1);

    for (uint32_t channel = 0; channel < kiln_count(old->tracks); channel++) {
        KilnTrack *track = kiln_song_own_track(draft, subsong, channel);
        const uint8_t original = old->tracks[channel]->orders[source];
        const int32_t number =
            kind == KILN_ORDER_DUPLICATE ? original : free_pattern(song, subsong, channel);

        if (number == KILN_EMPTY) {
            g_autofree char *name = kiln_song_channel_name(song, subsong, channel);

            g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("%s has no unused pattern left"),
                        name);
            return NULL;
        }
        track->orders[at] = (uint8_t)number;
        if (kind == KILN_ORDER_CLONE)
            kiln_track_set_pattern(track, (uint32_t)number,
                                   KILN_REF(kiln_track_pattern(track, original)));
    }
    return KILN_REF(draft);
}

static const KilnSong *remove_order(const KilnSong *song, uint32_t subsong, uint32_t order,
                                    GError **error)
{
    if (song->subsongs[subsong]->order_count > 1)
        return rearranged(song, subsong, kiln_renumbering_remove(order), -1);
    g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                        _("A song needs at least one order"));
    return NULL;
}

static const KilnSong *move_order(const KilnSong *song, uint32_t subsong, uint32_t from,
                                  uint32_t to)
{
    return rearranged(song, subsong, kiln_renumbering_move(from, to), 0);
}

static const KilnSong *order_pattern(const KilnSong *song, uint32_t subsong, uint32_t channel,
                                     uint32_t order, int32_t pattern)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_song_own_track(draft, subsong, channel)->orders[order] =
        (uint8_t)CLAMP(pattern, 0, kiln_dialect(song->dialect)->max_patterns - 1);
    return draft;
}

const KilnEditRules kiln_furnace_edit_rules = {
    .add_order = add_order,
    .remove_order = remove_order,
    .move_order = move_order,
    .order_pattern = order_pattern,
};
