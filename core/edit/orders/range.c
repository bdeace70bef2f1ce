#include "core/edit/orders/range.h"

#include "core/edit/futurecomposer/lists.h"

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

/* The pattern is found by adding an order, which then goes again. */
static const KilnSong *fresh_pattern(const KilnSong *song, KilnOrderRange one, KilnNewOrder kind,
                                     GError **error)
{
    if (has_lists(song) && entry_at(song, one, one.first).code >= KILN_FC_PATTERNS)
        return KILN_REF(song);

    kiln_auto(const KilnSong) longer = kiln_edit_add_orders(song, one, one.first + 1, kind, error);

    if (!longer)
        return NULL;
    if (has_lists(song) || kiln_dialect(song->dialect)->shared_orders)
        return kiln_edit_remove_orders(longer, one, error);

    const KilnTrack *track = longer->subsongs[one.subsong]->tracks[one.channel];
    const uint8_t number = track->orders[one.first + 1];
    KilnSong *draft = kiln_song_draft(song);
    KilnTrack *own = kiln_subsong_own_track(kiln_song_own_subsong(draft, one.subsong), one.channel);

    own->orders[one.first] = number;
    if (kind == KILN_ORDER_CLONE)
        kiln_track_set_pattern(
            own, number,
            KILN_REF(kiln_track_pattern(
                own, song->subsongs[one.subsong]->tracks[one.channel]->orders[one.first])));
    return draft;
}

const KilnSong *kiln_edit_fresh_patterns(const KilnSong *song, KilnOrderRange range, bool copies,
                                         GError **error)
{
    KilnOrderRange one = { range.subsong, range.channel, range.first, 1 };

    song = KILN_REF(song);
    for (; song && one.first < range.first + range.count; one.first++)
        KILN_TAKE(&song,
                  fresh_pattern(song, one, copies ? KILN_ORDER_CLONE : KILN_ORDER_EMPTY, error));
    return song;
}
