/* The order list, with its loop and its patterns' breaks. Its rows move as a Furnace song's do. */
#include "core/edit/funktracker/rules.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <string.h>

extern const KilnEditRules kiln_furnace_edit_rules;

const KilnSong *kiln_edit_fnk_loop_order(const KilnSong *song, int32_t order)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_fnk_own_module(draft)->loop_order =
        order < 0 ? KILN_FNK_NO_LOOP
                  : (uint8_t)MIN((uint32_t)order, kiln_fnk_order_count(song) - 1);
    return draft;
}

const KilnSong *kiln_edit_fnk_break(const KilnSong *song, uint32_t pattern, int32_t row)
{
    KilnSong *draft = kiln_song_draft(song);

    kiln_fnk_own_module(draft)->breaks[pattern] = (uint8_t)CLAMP(row, 0, KILN_FNK_ROWS - 1);
    return draft;
}

/* Takes over `moved`, and has it loop to the same music as `song`, or to what followed that. */
static KilnSong *keep_loop(const KilnSong *song, const KilnSong *moved, KilnRenumbering numbers)
{
    const int32_t loop = kiln_fnk_loop_order(song);
    const int32_t now =
        loop == KILN_EMPTY || numbers.to[loop] == KILN_EMPTY ? loop : numbers.to[loop];

    if (!moved)
        return NULL;
    KILN_TAKE(&moved, kiln_edit_fnk_loop_order(moved, now));
    return KILN_OWN(&moved);
}

static void set_order(KilnSong *draft, uint32_t order, uint32_t pattern)
{
    KilnSubsong *subsong = kiln_song_own_subsong(draft, 0);

    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++)
        kiln_subsong_own_track(subsong, channel)->orders[order] = (uint8_t)pattern;
}

static int32_t free_pattern(const KilnSong *song)
{
    for (int32_t pattern = 0; pattern < KILN_FNK_PATTERNS; pattern++)
        if (kiln_fnk_pattern_is_empty(song, (uint32_t)pattern) &&
            !memchr(song->subsongs[0]->tracks[0]->orders, pattern, kiln_fnk_order_count(song)))
            return pattern;
    return KILN_EMPTY;
}

static void copy_pattern(KilnSong *draft, uint32_t to, uint32_t from)
{
    KilnSubsong *subsong = kiln_song_own_subsong(draft, 0);

    for (uint32_t channel = 0; channel < kiln_count(subsong->tracks); channel++) {
        KilnTrack *track = kiln_subsong_own_track(subsong, channel);

        kiln_track_set_pattern(track, to, KILN_REF(kiln_track_pattern(track, from)));
    }
}

const KilnSong *kiln_fnk_add_order(const KilnSong *song, uint32_t subsong, uint32_t at,
                                   KilnNewOrder kind, uint32_t source, GError **error)
{
    const uint32_t original = kiln_fnk_order_pattern(song, source);
    const int32_t pattern = free_pattern(song);

    if (kind != KILN_ORDER_DUPLICATE && pattern == KILN_EMPTY) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("All %d patterns are in use"),
                    KILN_FNK_PATTERNS);
        return NULL;
    }

    KilnSong *draft = keep_loop(
        song,
        kiln_furnace_edit_rules.add_order(song, subsong, at, KILN_ORDER_DUPLICATE, source, error),
        kiln_renumbering_insert(at));

    if (!draft || kind == KILN_ORDER_DUPLICATE)
        return draft;
    set_order(draft, at, (uint32_t)pattern);
    kiln_fnk_own_module(draft)->breaks[pattern] =
        (uint8_t)(kiln_fnk_pattern_rows(song, original) - 1);
    if (kind == KILN_ORDER_CLONE)
        copy_pattern(draft, (uint32_t)pattern, original);
    return draft;
}

const KilnSong *kiln_fnk_remove_order(const KilnSong *song, uint32_t subsong, uint32_t order,
                                      GError **error)
{
    return keep_loop(song, kiln_furnace_edit_rules.remove_order(song, subsong, order, error),
                     kiln_renumbering_remove(order));
}

const KilnSong *kiln_fnk_move_order(const KilnSong *song, uint32_t subsong, uint32_t from,
                                    uint32_t to)
{
    return keep_loop(song, kiln_furnace_edit_rules.move_order(song, subsong, from, to),
                     kiln_renumbering_move(from, to));
}

const KilnSong *kiln_fnk_set_order(const KilnSong *song, G_GNUC_UNUSED uint32_t subsong,
                                   G_GNUC_UNUSED uint32_t channel, uint32_t order, int32_t pattern)
{
    KilnSong *draft = kiln_song_draft(song);

    set_order(draft, order, (uint32_t)CLAMP(pattern, 0, KILN_FNK_PATTERNS - 1));
    return draft;
}

char *kiln_fnk_describe_order(const KilnSong *song, uint32_t order)
{
    const uint32_t rows = kiln_fnk_pattern_rows(song, kiln_fnk_order_pattern(song, order));

    if ((int32_t)order == kiln_fnk_loop_order(song))
        return g_strdup_printf(ngettext("%u row, loop", "%u rows, loop", rows), rows);
    return g_strdup_printf(ngettext("%u row", "%u rows", rows), rows);
}
