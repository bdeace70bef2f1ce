/* Random uses of the tools for patterns, notes, orders and channels, in any dialect. */
#include "tests/support/random-edits.h"

#include "core/edit/orders/pattern-bank.h"
#include "core/edit/orders/range.h"
#include "core/edit/pattern/channels.h"
#include "core/edit/pattern/clip.h"
#include "core/edit/pattern/entry.h"
#include "core/edit/pattern/notes.h"
#include "core/edit/pattern/problems.h"
#include "core/edit/pattern/search.h"
#include "core/edit/pattern/strike.h"
#include "core/edit/pattern/tools.h"

static const KilnSong *replace_something(const KilnSong *song, KilnSelection block)
{
    KilnQuery query = { 0 };
    KilnReplacement replacement = { 0 };

    query.tests[below(KILN_COLUMN_KINDS)] =
        (KilnTest){ below(KILN_TESTS), (uint8_t)below(8), (uint8_t)below(200) };
    replacement.changes[below(KILN_COLUMN_KINDS)] =
        (KilnChange){ below(KILN_CHANGES), within(200) };
    g_array_unref(kiln_find(song, block, &query));
    return kiln_edit_replace(song, block, &query, &replacement, NULL);
}

static const KilnSong *paste_something(const KilnSong *song, KilnSelection block)
{
    g_autofree char *own = kiln_clip_copy(song, block);
    const KilnPasting how = { below(KILN_PASTE_MODES), (int32_t)below(3) - 1, block.spared };
    KilnPasted pasted;

    return kiln_edit_paste(song, any_spot(song, block.first.subsong),
                           below(3) ? own : "ModPlug Tracker  IT\n|C-501v32H44\n|^^^........", how,
                           &pasted, NULL);
}

const KilnSong *use_tool(const KilnSong *song, KilnCursor cursor)
{
    KilnSelection block = kiln_selection_between(cursor, any_spot(song, cursor.subsong));
    const KilnRamp ramp = { (uint8_t)below(256), (uint8_t)below(256), below(2) };
    KilnStretch stretch = { 2 + below(3), .collapses = below(2) };

    block.spared = (uint8_t)(below(3) ? 0 : below(1 << KILN_COLUMN_KINDS));
    switch (below(11)) {
    case 0:
        return kiln_edit_interpolate(song, block, NULL);
    case 1:
        return kiln_edit_gradient(song, block, ramp, NULL);
    case 2:
        return kiln_edit_randomise(song, block, ramp, below(1000), NULL);
    case 3:
        return kiln_edit_scale(song, block, below(300), NULL);
    case 4:
        return kiln_edit_invert(song, block, NULL);
    case 5:
        return kiln_edit_flip(song, block, NULL);
    case 6:
        return kiln_edit_set_instrument(song, block, (uint8_t)below(3), NULL);
    case 7:
        return kiln_edit_stretch(song, &block, &stretch, NULL);
    case 8:
        return kiln_edit_stretch_song(song, cursor.subsong, &stretch, NULL);
    case 9:
        return replace_something(song, block);
    default:
        return paste_something(song, block);
    }
}

/* A raw pitch is turned back at once, since the usual format has none. */
static const KilnSong *toggle_raw_twice(const KilnSong *song, KilnCursor cursor)
{
    kiln_auto(const KilnSong) raw = kiln_edit_toggle_raw(song, cursor, NULL);

    return raw ? kiln_edit_toggle_raw(raw, cursor, NULL) : NULL;
}

const KilnSong *play_something(const KilnSong *song, KilnCursor cursor)
{
    const KilnLimits pitches = kiln_column_limits(song, cursor.channel, KILN_COLUMN_NOTE);
    const uint8_t pitch = (uint8_t)(pitches.lowest + (int32_t)below(60));
    const KilnNote old = kiln_note_at(song, cursor);
    const KilnNote note = { cursor.row, 1 + below(12), pitch, 0, (int16_t)(below(2) ? -1 : 9) };

    switch (below(old.rows ? 7 : 5)) {
    case 0:
        return kiln_edit_strike(song, cursor,
                                (KilnStrike){ pitch, 0, -1, 4, 3, (uint8_t)below(128) }, NULL);
    case 1:
        return below(8) ? kiln_edit_volume(song, cursor, within(300), NULL)
                        : toggle_raw_twice(song, cursor);
    case 2:
        cursor.column = KILN_COLUMN_INSTRUMENT;
        return kiln_edit_digit(song, &cursor, (uint8_t)below(3),
                               (KilnTyping){ 1, below(2), below(3) }, NULL);
    case 5:
        return kiln_edit_change_note(song, cursor, old, note, NULL);
    case 6:
        return kiln_edit_remove_note(song, cursor, old, NULL);
    default:
        return kiln_edit_put_note(song, cursor, note, NULL);
    }
}

const KilnSong *arrange(const KilnSong *song, KilnCursor cursor)
{
    const uint32_t subsong = cursor.subsong, channel = cursor.channel;
    const uint32_t orders = kiln_grid_order_count(song, subsong, channel), first = below(orders);
    const KilnOrderRange range = { subsong, channel, first, 1 + below(MIN(orders - first, 2)) };
    const KilnChannelLook look = { "Żółć", "Z", 0xFF112233, below(4) == 0, (uint8_t)below(5) };
    g_autoptr(KilnProblemFinder) finder = kiln_problem_finder_new();

    switch (below(9)) {
    case 0:
        return kiln_edit_add_orders(song, range, below(2) ? first : first + range.count, below(3),
                                    NULL);
    case 1:
        return kiln_edit_remove_orders(song, range, NULL);
    case 2:
        return kiln_edit_move_orders(song, range, below(orders - range.count + 1), NULL);
    case 3:
        return kiln_edit_fresh_patterns(song, range, below(2), NULL);
    case 4:
        return kiln_edit_channel_look(song, subsong, channel, look, NULL);
    case 5:
        return kiln_edit_copy_channel(song, subsong, channel, any_spot(song, subsong).channel,
                                      below(2), NULL);
    case 6:
        if (below(4) == 0)
            g_array_unref(kiln_problems_find(finder, song, subsong));
        return kiln_edit_pattern_name(song, subsong, channel, below(4), below(2) ? "Verse" : "",
                                      NULL);
    default:
        return kiln_edit_tidy_patterns(song, subsong, below(KILN_TIDY_KINDS), NULL);
    }
}
