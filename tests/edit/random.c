/* Random edits of every kind: the song saves and reloads at any point, and all of it undoes. */
#include "core/edit/assets.h"
#include "core/edit/cells.h"
#include "core/edit/clip.h"
#include "core/edit/document.h"
#include "core/edit/entry.h"
#include "core/edit/instrument.h"
#include "core/edit/orders.h"
#include "core/edit/properties.h"
#include "core/format/format.h"
#include "core/instrument/type.h"
#include "tests/edit/check.h"

enum { SEEDS = 12, EDITS = 600, EDITS_PER_SAVE = 25 };

static GRand *dice;

static uint32_t below(size_t end)
{
    return (uint32_t)g_rand_int_range(dice, 0, (int32_t)end);
}

static int32_t within(int32_t reach)
{
    return g_rand_int_range(dice, -reach, reach + 1);
}

static const char *any_text(void)
{
    static const char *const texts[] = { "", "Lead", "Żółć <b>", "two\nlines" };

    return texts[below(G_N_ELEMENTS(texts))];
}

static KilnCursor any_spot(const KilnSong *song, uint32_t subsong)
{
    KilnCursor cursor = { .subsong = subsong, .row = below(kiln_grid_row_count(song, subsong)) };

    cursor.channel = below(kiln_song_channel_count(song));
    cursor.column = below(g_bit_storage(kiln_grid_columns(song, subsong, cursor.channel)));
    return cursor;
}

/* Each edit returns NULL if it is refused. */
static const KilnSong *type_something(const KilnSong *song, KilnCursor cursor)
{
    if (cursor.column == KILN_COLUMN_NOTE)
        return kiln_edit_note(song, &cursor, (uint8_t)below(KILN_NOTE_RAW), (int32_t)below(6), 1,
                              NULL);
    cursor.digit = below(2);
    return kiln_edit_digit(song, &cursor, (uint8_t)below(16), 1, NULL);
}

static const KilnSong *edit_block(const KilnSong *song, KilnCursor cursor)
{
    KilnSelection block = kiln_selection_between(cursor, any_spot(song, cursor.subsong));
    g_autofree char *clip = kiln_clip_copy(song, block);
    KilnPasted pasted;

    switch (below(10)) {
    case 0:
        return kiln_edit_delete(song, block, NULL);
    case 1:
        return kiln_edit_push_down(song, block, NULL);
    case 2:
        return kiln_edit_pull_up(song, block, NULL);
    case 3:
        return kiln_edit_transpose(song, block, within(12), NULL);
    case 4:
        return kiln_edit_change_values(song, block, within(16), NULL);
    case 5:
        return kiln_edit_move_cells(song, &block, within(1), within(1), NULL);
    default:
        return kiln_edit_paste(song, any_spot(song, cursor.subsong), clip, below(3), &pasted, NULL);
    }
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
    return kiln_edit_import_instruments(song, lone, NULL);
}

static const KilnSong *edit_instrument_list(const KilnSong *song, G_GNUC_UNUSED KilnCursor cursor)
{
    kiln_auto(const KilnInstrument) fresh = kiln_instrument_new(any_type());
    const uint32_t count = kiln_count(song->instruments), index = below(MAX(count, 1));

    switch (count ? below(7) : 0) {
    case 0:
        return kiln_edit_add_instrument(song, fresh, NULL);
    case 1:
        return kiln_edit_duplicate_instrument(song, index, NULL);
    case 2:
        return import_instrument(song);
    case 3:
        return kiln_edit_move_instrument(song, index, below(count));
    case 4:
        return kiln_edit_rename_instrument(song, index, any_text());
    default:
        return kiln_edit_remove_instrument(song, index);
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

/* Every call gives a song that shares nothing with the others. */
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

static void test_random_edits(gconstpointer seed)
{
    static const KilnSong *(*const edits[])(const KilnSong *song, KilnCursor cursor) = {
        type_something, type_something, type_something,       edit_block,      edit_block,
        edit_orders,    edit_settings,  edit_instrument_list, edit_instrument, edit_instrument,
    };
    kiln_auto(const KilnSong) first = first_song_new();
    kiln_auto(const KilnSong) witness = first_song_new();
    g_autoptr(KilnDocument) document = kiln_document_new(first);
    g_autoptr(GRand) seeded = dice = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    uint32_t steps = 0;

    for (uint32_t i = 0; i < EDITS; i++) {
        const KilnSong *song = kiln_document_get_song(document);
        const KilnCursor cursor = any_spot(song, below(2));
        const KilnSong *edited = edits[below(G_N_ELEMENTS(edits))](song, cursor);

        if (edited)
            kiln_document_commit(document, edited,
                                 &(KilnStep){ "Edit", .merge_key = below(4) ? NULL : seeded });
        if (below(30) == 0)
            kiln_document_undo(document, NULL);
        if (below(EDITS_PER_SAVE) == 0)
            assert_reloads(kiln_document_get_song(document));
    }
    while (kiln_document_redo(document, NULL))
        continue;

    kiln_auto(const KilnSong) last = KILN_REF(kiln_document_get_song(document));

    for (; kiln_document_undo(document, NULL); steps++)
        continue;
    g_assert_cmpuint(steps, >, EDITS / 2);
    g_assert_true(kiln_value_equal(kiln_document_get_song(document), witness));
    g_assert_false(kiln_document_is_modified(document));
    for (; steps > 0; steps--)
        g_assert_true(kiln_document_redo(document, NULL));
    g_assert_true(kiln_value_equal(kiln_document_get_song(document), last));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (uint32_t seed = 1; seed <= SEEDS; seed++) {
        g_autofree char *path = g_strdup_printf("/random-edits/seed-%u", seed);

        g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_random_edits);
    }
    return g_test_run();
}
