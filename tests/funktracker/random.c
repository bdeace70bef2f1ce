/* Random edits of every kind in a Funktracker song. */
#include "core/edit/assets/list.h"
#include "core/edit/funktracker/edit.h"
#include "core/edit/orders/orders.h"
#include "core/edit/pattern/entry.h"
#include "core/song/validate.h"
#include "tests/support/files.h"
#include "tests/support/funktracker.h"
#include "tests/support/random-asset-edits.h"
#include "tests/support/random-song-edits.h"
#include "tests/support/random-sound-edits.h"

static const KilnSong *type_note(const KilnSong *song, KilnCursor cursor)
{
    return kiln_edit_note(song, &cursor, (uint8_t)(KILN_FNK_LOWEST_NOTE + below(KILN_FNK_PITCHES)),
                          (int32_t)below(6), 1, NULL);
}

static const KilnSong *edit_orders(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    const uint32_t count = kiln_fnk_order_count(song), order = below(count);

    switch (below(6)) {
    case 0:
        return kiln_edit_add_order(song, 0, below(count + 1), below(3), order, NULL);
    case 1:
        return kiln_edit_remove_order(song, 0, order, NULL);
    case 2:
        return kiln_edit_move_order(song, 0, order, below(count));
    case 3:
        return kiln_edit_order_pattern(song, 0, 0, order, below(20) ? within(8) : 300);
    case 4:
        return kiln_edit_fnk_break(song, kiln_fnk_order_pattern(song, order), within(80));
    default:
        return kiln_edit_fnk_loop_order(song, within(4));
    }
}

static const KilnSong *edit_setting(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    const KilnFnkSetting setting = below(KILN_FNK_SETTINGS);

    return kiln_edit_fnk_setting(
        song, setting, kiln_fnk_setting_field(setting)->initial + within(3) * within(6), NULL);
}

static const KilnSong *edit_sample(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    static const char *const names[] = { "", "Lead", "Żółć <b>", "A name of more than 19 bytes" };
    kiln_auto(const KilnInstrument) fresh = kiln_instrument_new(KILN_TYPE_SAMPLE);
    const KilnFields fields = kiln_fnk_attribute_fields;
    const uint32_t count = kiln_count(song->instruments), index = below(MAX(count, 1));

    switch (count ? below(7) : 0) {
    case 0:
        return kiln_edit_add_asset(song, KILN_ASSET_INSTRUMENT, fresh, NULL);
    case 1:
        return kiln_edit_duplicate_asset(song, KILN_ASSET_INSTRUMENT, index, NULL);
    case 2:
        return kiln_edit_remove_asset(song, KILN_ASSET_INSTRUMENT, index);
    case 3:
        return kiln_edit_move_asset(song, KILN_ASSET_INSTRUMENT, index, below(count));
    case 4:
        return kiln_edit_rename_asset(song, KILN_ASSET_INSTRUMENT, index,
                                      names[below(G_N_ELEMENTS(names))]);
    case 5:
        return kiln_edit_fnk_sample_loop(song, index, within(2000));
    default:
        return kiln_edit_fnk_attribute(song, index, &fields.rows[below(fields.count)], within(300));
    }
}

static const char *name_of(const KilnSong *song, uint32_t number)
{
    return number < kiln_count(song->instruments) ? song->instruments[number]->name : "";
}

static void assert_same_samples(const KilnSong *found, const KilnSong *song)
{
    for (uint32_t number = 0; number < KILN_FNK_SAMPLES; number++) {
        const KilnFnkRecord *a = kiln_fnk_record(found, number), *b = kiln_fnk_record(song, number);

        g_assert_cmpstr(name_of(found, number), ==, name_of(song, number));
        g_assert_false(KILN_PART_DIFFERS(a, b, attributes));
        g_assert_true(kiln_value_equal(a->sample, b->sample));
    }
}

/* The only loss there may be is that of the patterns above the highest that is played. */
static void assert_reloads(const KilnSong *song)
{
    kiln_auto(KilnSong) stored = kiln_song_draft(song);
    bool loses = false;

    g_assert_true(kiln_song_validate(song, NULL));
    for (uint32_t pattern = kiln_fnk_stored_patterns(song); pattern < KILN_FNK_PATTERNS;
         pattern++) {
        loses |= !kiln_fnk_pattern_is_empty(song, pattern);
        for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++)
            test_fnk_write(stored, channel, pattern, "");
    }

    kiln_auto(const KilnSong) found =
        test_reload(song, "fnk", loses ? "Pattern * is not stored*" : NULL);

    g_assert_true(kiln_value_equal(found->subsongs, stored->subsongs));
    g_assert_false(KILN_PART_DIFFERS(kiln_fnk_module(found), kiln_fnk_module(song), breaks));
    g_assert_cmpint(kiln_fnk_loop_order(found), ==, kiln_fnk_loop_order(song));
    for (KilnFnkSetting setting = 0; setting < KILN_FNK_SETTINGS; setting++)
        g_assert_cmpint(kiln_fnk_setting(found, setting), ==, kiln_fnk_setting(song, setting));
    assert_same_samples(found, song);
}

int main(int argc, char **argv)
{
    static const RandomEdit edits[] = {
        use_tool,    play_something, arrange,        use_sample_tool, type_note,    type_note,
        type_note,   type_note,      type_something, edit_block,      edit_block,   edit_orders,
        edit_orders, edit_setting,   edit_sample,    edit_sample,     drop_a_spare, bring_in_sample,
    };

    return test_random_edits_main(
        argc, argv,
        &(RandomEdits){ test_fnk_song_new, edits, G_N_ELEMENTS(edits), assert_reloads });
}
