#include "core/edit/orders/range.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/edit/futurecomposer/lists.h"
#include "core/edit/orders/pattern-bank.h"
#include "core/song/funktracker/module.h"

static bool has_lists(const KilnSong *song)
{
    return kiln_dialect(song->dialect)->separate_orders;
}

static KilnFcSpot entry_spot(KilnOrderRange range, uint32_t index)
{
    return (KilnFcSpot){ range.subsong, range.channel, index };
}

static KilnFcEntry entry_at(const KilnSong *song, KilnOrderRange range, uint32_t index)
{
    KilnFcList list;

    kiln_fc_list_read(song, range.subsong, range.channel, &list);
    return list.entries[index];
}

static const KilnSong *add_one(const KilnSong *song, KilnOrderRange range, uint32_t at,
                               KilnNewOrder kind, uint32_t source, GError **error)
{
    if (!has_lists(song))
        return kiln_edit_add_order(song, range.subsong, at, kind, source, error);

    const KilnFcEntry entry = entry_at(song, range, source);

    /* Among others, an entry that is no pattern is copied as it is. */
    if (range.count > 1 && entry.code >= KILN_FC_PATTERNS && entry.code < KILN_FC_STOP)
        return kiln_fc_edit_insert_entry(song, entry_spot(range, at), entry, error);
    return kiln_fc_edit_insert_pattern(song, entry_spot(range, at), kind, source, error);
}

const KilnSong *kiln_edit_add_orders(const KilnSong *song, KilnOrderRange range, uint32_t at,
                                     KilnNewOrder kind, GError **error)
{
    const uint32_t stride = at <= range.first ? 2 : 1;

    song = KILN_REF(song);
    for (uint32_t i = 0; song && i < range.count; i++)
        KILN_TAKE(&song, add_one(song, range, at + i, kind, range.first + i * stride, error));
    return song;
}

const KilnSong *kiln_edit_remove_orders(const KilnSong *song, KilnOrderRange range, GError **error)
{
    song = KILN_REF(song);
    for (uint32_t i = 0; song && i < range.count; i++)
        KILN_TAKE(&song,
                  has_lists(song)
                      ? kiln_fc_edit_remove_entry(song, entry_spot(range, range.first), error)
                      : kiln_edit_remove_order(song, range.subsong, range.first, error));
    return song;
}

const KilnSong *kiln_edit_move_orders(const KilnSong *song, KilnOrderRange range, uint32_t to,
                                      GError **error)
{
    song = KILN_REF(song);
    for (uint32_t done = 0; song && done < range.count; done++) {
        const uint32_t i = to > range.first ? range.count - 1 - done : done;

        KILN_TAKE(&song, has_lists(song)
                             ? kiln_fc_edit_move_entry(song, entry_spot(range, range.first + i),
                                                       to + i, error)
                             : kiln_edit_move_order(song, range.subsong, range.first + i, to + i));
    }
    return song;
}

/* The pattern is found by adding an entry, and then the old one goes. */
static const KilnSong *fresh_entry(const KilnSong *song, KilnOrderRange one, bool copy,
                                   GError **error)
{
    if (entry_at(song, one, one.first).code >= KILN_FC_PATTERNS)
        return KILN_REF(song);

    kiln_auto(const KilnSong) longer = kiln_edit_add_orders(
        song, one, one.first + 1, copy ? KILN_ORDER_CLONE : KILN_ORDER_EMPTY, error);

    return longer ? kiln_edit_remove_orders(longer, one, error) : NULL;
}

static const KilnSong *fresh_pattern(const KilnSong *song, KilnOrderRange one, bool copy,
                                     GError **error)
{
    const KilnDialect *dialect = kiln_dialect(song->dialect);
    const uint32_t first = dialect->shared_orders ? 0 : one.channel;
    const uint32_t end = dialect->shared_orders ? kiln_song_channel_count(song) : first + 1;
    const KilnBankUsage usage = kiln_bank_usage(song, one.subsong, first);
    const uint8_t old = song->subsongs[one.subsong]->tracks[first]->orders[one.first];
    uint32_t number = 0;

    while (number < dialect->max_patterns && (usage.uses[number] || usage.filled[number]))
        number++;
    if (number == dialect->max_patterns) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("All %d patterns are in use"),
                    dialect->max_patterns);
        return NULL;
    }

    KilnSong *draft = kiln_song_draft(song);

    for (uint32_t channel = first; channel < end; channel++) {
        KilnTrack *track = kiln_song_own_track(draft, one.subsong, channel);

        track->orders[one.first] = (uint8_t)number;
        if (copy)
            kiln_track_set_pattern(track, number, KILN_REF(kiln_track_pattern(track, old)));
    }
    if (song->dialect == KILN_DIALECT_FUNKTRACKER)
        kiln_fnk_own_module(draft)->breaks[number] =
            (uint8_t)(kiln_fnk_pattern_rows(song, old) - 1);
    return draft;
}

const KilnSong *kiln_edit_fresh_patterns(const KilnSong *song, KilnOrderRange range, bool copies,
                                         GError **error)
{
    KilnOrderRange one = { range.subsong, range.channel, range.first, 1 };

    song = KILN_REF(song);
    for (; song && one.first < range.first + range.count; one.first++)
        KILN_TAKE(&song, (has_lists(song) ? fresh_entry : fresh_pattern)(song, one, copies, error));
    return song;
}
