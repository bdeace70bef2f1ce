/* Random edits of every kind in a Furnace song. */
#include "core/dsp/mixer.h"
#include "core/edit/assets/list.h"
#include "core/edit/clean-up/clean-up.h"
#include "core/edit/instrument/instrument.h"
#include "core/edit/orders/orders.h"
#include "core/edit/properties.h"
#include "core/format/format.h"
#include "core/instrument/type.h"
#include "core/play/inspect/compare.h"
#include "core/play/player.h"
#include "tests/edit/check.h"
#include "tests/support/random-asset-edits.h"
#include "tests/support/random-song-edits.h"
#include "tests/support/random-sound-edits.h"

enum { MOST_CLEANED_ROWS = 250 };

static const char *any_text(void)
{
    static const char *const texts[] = { "", "Lead", "Żółć <b>", "two\nlines" };

    return texts[below(G_N_ELEMENTS(texts))];
}

static const KilnSong *edit_orders(const KilnSong *song, KilnCursor cursor)
{
    const uint32_t subsong = cursor.subsong, count = song->subsongs[subsong]->order_count;
    const uint32_t order = below(count);

    switch (below(4)) {
    case 0:
        return kiln_edit_add_order(song, subsong, below(count + 1), below(3), order, NULL);
    case 1:
        return kiln_edit_remove_order(song, subsong, order, NULL);
    case 2:
        return kiln_edit_move_order(song, subsong, order, below(count));
    default:
        return kiln_edit_order_pattern(song, subsong, cursor.channel, order, within(300));
    }
}

static const KilnSong *edit_chip_option(const KilnSong *song)
{
    const uint32_t chip = below(kiln_count(song->chips));
    const KilnFields options = kiln_chip_info_find(song->chips[chip]->id)->options;

    if (options.count == 0)
        return NULL;
    return kiln_edit_chip_option(song, chip, &options.rows[below(options.count)], within(4));
}

static const KilnSong *edit_settings(const KilnSong *song, KilnCursor cursor)
{
    const uint32_t subsong = cursor.subsong, number = below(300);

    switch (below(10)) {
    case 0:
        return kiln_edit_text(song, below(KILN_TEXTS), any_text());
    case 1:
        return kiln_edit_tuning(song, (float)number + 300.5F);
    case 2:
        return kiln_edit_subsong_name(song, subsong, any_text());
    case 3:
        return kiln_edit_tick_rate(song, subsong, (float)number);
    case 4:
        return kiln_edit_groove(song, subsong,
                                &(KilnGroove){ (uint16_t)below(20), { (uint16_t)number, 3 } });
    case 5:
        return kiln_edit_virtual_tempo(song, subsong, number, below(300));
    case 6:
        return kiln_edit_pattern_length(song, subsong, number % 40);
    case 7:
        return kiln_edit_highlights(song, subsong, number, below(32));
    case 8:
        return kiln_edit_effect_columns(song, subsong, cursor.channel, number % 10);
    default:
        return edit_chip_option(song);
    }
}

static uint16_t any_type(void)
{
    const uint16_t type = (uint16_t)below(KILN_TYPE_KLATTSCH);

    return kiln_instrument_type(type)->name ? type : KILN_TYPE_OPN;
}

static const KilnSong *import_instrument(const KilnSong *song)
{
    kiln_auto(KilnSong) lone = kiln_song_new(KILN_DIALECT_FURNACE);

    test_song_add_instrument(lone, KILN_TYPE_GAME_BOY);
    kiln_list_append(&lone->wavetables, kiln_wavetable_new(32, (int32_t)below(4) + 12));
    return kiln_edit_import_assets(song, KILN_ASSET_INSTRUMENT, lone, NULL);
}

static const KilnSong *edit_instrument_list(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    kiln_auto(const KilnInstrument) fresh = kiln_instrument_new(any_type());
    const uint32_t count = kiln_count(song->instruments), index = below(MAX(count, 1));

    switch (count ? below(7) : 0) {
    case 0:
        return kiln_edit_add_asset(song, KILN_ASSET_INSTRUMENT, fresh, NULL);
    case 1:
        return kiln_edit_duplicate_asset(song, KILN_ASSET_INSTRUMENT, index, NULL);
    case 2:
        return import_instrument(song);
    case 3:
        return kiln_edit_move_asset(song, KILN_ASSET_INSTRUMENT, index, below(count));
    case 4:
        return kiln_edit_rename_asset(song, KILN_ASSET_INSTRUMENT, index, any_text());
    default:
        return kiln_edit_remove_asset(song, KILN_ASSET_INSTRUMENT, index);
    }
}

static const KilnSong *edit_macro(const KilnSong *song, uint32_t index)
{
    kiln_auto(KilnMacro) macro = kiln_macro_new();

    macro->length = (uint8_t)below(12);
    for (uint32_t step = 0; step < macro->length; step++)
        macro->values[step] = within(200);
    if (macro->length > 0 && below(2))
        macro->loop = (uint8_t)below(macro->length);
    return kiln_edit_instrument_macro(song, index, below(KILN_MACRO_EX8), macro);
}

/* As far down the records as an editor would offer the field. */
static const KilnSong *edit_series(const KilnSong *song, uint32_t index, KilnFieldRef ref)
{
    const int32_t values[] = { within(300), within(30), within(3), within(300) };
    uint32_t count = 0;

    for (KilnFieldRef next = ref; count < G_N_ELEMENTS(values); next.record++, count++)
        if (!kiln_field_ref_applies(next, song->instruments[index]))
            break;
    return kiln_edit_instrument_series(song, index, ref, values, count);
}

/* Changes a field, or a sequence's steps, where an editor would offer to. */
static const KilnSong *edit_feature(const KilnSong *song, uint32_t index)
{
    const KilnInstrument *instrument = song->instruments[index];
    KilnFeatureId id = below(KILN_FEATURES);

    while (id < KILN_FEATURES && !kiln_instrument_type_has(instrument->type, id))
        id++;
    if (id == KILN_FEATURES)
        return NULL;

    const KilnPart *part = &kiln_feature(id)->parts.rows[below(kiln_feature(id)->parts.count)];
    const uint32_t count = kiln_part_count(part, instrument);

    if (part->kind == KILN_PART_STEPS && (count == 0 || below(2)))
        return kiln_edit_append_step(song, index, part, NULL);
    if (part->kind == KILN_PART_STEPS && below(2))
        return below(2) ? kiln_edit_remove_step(song, index, part, below(count))
                        : kiln_edit_move_step(song, index, part, below(count), 0);

    const KilnFieldRef ref = { part, below(count), &part->fields.rows[below(part->fields.count)] };

    if (!kiln_part_is_on(part, instrument) || !kiln_field_ref_applies(ref, instrument))
        return NULL;
    /* A file holds no sample map below C-0, and none that is switched off. */
    if (part->kind == KILN_PART_NOTES && ref.record < KILN_NOTE_C0)
        return NULL;
    if (part->kind != KILN_PART_SINGLE && below(2))
        return edit_series(song, index, ref);
    return kiln_edit_instrument_field(song, index, ref,
                                      g_str_equal(ref.field->key, "use_map") ? 1 : within(300));
}

static const KilnSong *edit_instrument(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    if (!song->instruments)
        return NULL;

    const uint32_t index = below(kiln_count(song->instruments)), kind = below(8);

    if (kind == 0)
        return kiln_edit_instrument_type(song, index, any_type());
    return kind < 3 ? edit_macro(song, index) : edit_feature(song, index);
}

/* Cleaning up renders the song many times, so this makes it quick, and leaves it if it stays long.
 */
static const KilnSong *clean_up(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    kiln_auto(KilnSong) quick = kiln_song_draft(song);
    uint32_t rows = 0;
    double seconds = 0;
    KilnCleaned cleaned;

    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        kiln_song_own_subsong(quick, i)->tick_rate = KILN_MAX_TICK_RATE;
        kiln_song_own_subsong(quick, i)->groove = (KilnGroove){ 1, { 1 } };
        rows += kiln_grid_row_count(song, i);
    }
    if (rows > MOST_CLEANED_ROWS || below(4))
        return NULL;

    kiln_auto(const KilnScore) score = kiln_score_new(quick, NULL);

    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++) {
        g_autoptr(KilnPlayer) player = kiln_player_new(score, i, KILN_MIN_RATE);

        seconds += kiln_player_measure(player);
    }

    const KilnSong *clean = seconds > 0.25 ? NULL
                                           : kiln_edit_clean_up(quick, below(KILN_ALL_CHORES + 1),
                                                                &cleaned, NULL, NULL);

    if (clean) {
        g_test_message("Cleaning up removes %u and keeps %u", cleaned.removed, cleaned.kept);
        g_assert_true(kiln_songs_sound_alike(quick, clean, NULL));
        g_assert_cmpint(kiln_value_equal(quick, clean), ==, cleaned.removed == 0);
    }
    return clean;
}

static void assert_reloads(const KilnSong *song)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file = kiln_format_find("fur")->write(song, losses, &error);
    g_auto(KilnLoaded) loaded = { 0 };

    g_assert_no_error(error);
    g_assert_cmpstr(losses->len ? losses->pdata[0] : "", ==, "");
    kiln_format_read(g_bytes_get_data(file, NULL), g_bytes_get_size(file), &loaded, &error);
    g_assert_no_error(error);
    g_assert_true(kiln_value_equal(loaded.song->subsongs, song->subsongs));
    g_assert_true(kiln_value_equal(loaded.song->instruments, song->instruments));
    g_assert_true(kiln_value_equal(loaded.song, song));
}

static KilnSong *first_song_new(void)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&song->chips, kiln_chip_new(kiln_chip_info_find(GAME_BOY)));
    kiln_list_append(&song->chips, kiln_chip_new(kiln_chip_info_find(YM2612)));
    for (uint32_t subsong = 0; subsong < 2; subsong++)
        kiln_list_append(&song->subsongs, kiln_subsong_new(kiln_song_channel_count(song)));
    test_song_add_instrument(song, KILN_TYPE_GAME_BOY);
    test_song_write(song, 0, 0, "C-4 00 0F 0437 | OFF | ... .. .. 0B00");
    kiln_list_append(&song->folders[KILN_ASSET_INSTRUMENT],
                     kiln_folder_new("Leads", (uint16_t[]){ 0 }, 1));
    return song;
}

int main(int argc, char **argv)
{
    static const RandomEdit edits[] = {
        use_tool,
        play_something,
        arrange,
        edit_asset_lists,
        use_wave_or_macro_tool,
        use_sample_tool,
        type_something,
        type_something,
        type_something,
        edit_block,
        edit_block,
        edit_orders,
        edit_settings,
        edit_instrument_list,
        edit_instrument,
        edit_instrument,
        edit_chips,
        edit_mixer_or_flags,
        edit_subsongs_or_grooves,
        drop_a_spare,
        clean_up,
        reshape_instrument,
        reshape_instrument,
        bring_in_sample,
    };

    return test_random_edits_main(
        argc, argv, &(RandomEdits){ first_song_new, edits, G_N_ELEMENTS(edits), assert_reloads });
}
