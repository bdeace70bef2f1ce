#include "core/edit/assets.h"
#include "tests/edit/check.h"

/* Instruments A, B and C, in folders, used alike by two subsongs. */
static KilnSong *song_new(void)
{
    KilnSong *song = song_of_orders(1, 2);

    for (const char *name = "ABC"; *name; name++)
        kiln_text_set(&test_song_add_instrument(song, KILN_TYPE_GAME_BOY)->name,
                      (char[]){ *name, 0 });
    /* A pattern in no order, with rows past the song's length. */
    test_song_write(song, 1, 7, "C-4 00 | D-4 01 | E-4 02 | F-4 09");
    kiln_list_append(&song->subsongs, KILN_REF(song->subsongs[0]));
    kiln_list_append(&song->folders[KILN_ASSET_INSTRUMENT],
                     kiln_folder_new("Leads", (uint16_t[]){ 2, 0 }, 2));
    kiln_list_append(&song->folders[KILN_ASSET_INSTRUMENT],
                     kiln_folder_new("", (uint16_t[]){ 1 }, 1));
    return song;
}

static void assert_folder(const KilnSong *song, uint32_t index, const uint16_t *items, size_t count)
{
    kiln_auto(const uint8_t) expected = kiln_bytes_new(items, count * sizeof *items);

    g_assert_true(kiln_value_equal(song->folders[KILN_ASSET_INSTRUMENT][index]->items, expected));
}

static void test_remove(void)
{
    kiln_auto(const KilnSong) song = song_new();

    KILN_TAKE(&song, kiln_edit_remove_instrument(song, 1));
    g_assert_cmpuint(kiln_count(song->instruments), ==, 2);
    g_assert_cmpstr(song->instruments[1]->name, ==, "C");
    ASSERT_ROWS(song, 1, 7, "C-4 00 | D-4 | E-4 01 | F-4 08");
    g_assert_true(kiln_value_equal(song->subsongs[0], song->subsongs[1]));
    assert_folder(song, 0, (uint16_t[]){ 1, 0 }, 2);
    g_assert_null(song->folders[KILN_ASSET_INSTRUMENT][1]->items);
}

static void test_move(void)
{
    kiln_auto(const KilnSong) song = song_new();
    kiln_auto(const KilnSong) moved = kiln_edit_move_instrument(song, 0, 2);
    kiln_auto(const KilnSong) back = kiln_edit_move_instrument(moved, 2, 0);

    g_assert_cmpstr(moved->instruments[2]->name, ==, "A");
    ASSERT_ROWS(moved, 1, 7, "C-4 02 | D-4 00 | E-4 01 | F-4 09");
    g_assert_true(kiln_value_equal(moved->subsongs[0], moved->subsongs[1]));
    assert_folder(moved, 0, (uint16_t[]){ 1, 2 }, 2);
    g_assert_true(kiln_value_equal(back, song));
}

static void test_duplicate_and_rename(void)
{
    kiln_auto(const KilnSong) song = song_new();
    g_autoptr(GError) error = NULL;

    KILN_TAKE(&song, kiln_edit_duplicate_instrument(song, 0, NULL));
    KILN_TAKE(&song, kiln_edit_rename_instrument(song, 0, "Z"));
    g_assert_cmpstr(song->instruments[0]->name, ==, "Z");
    g_assert_cmpstr(song->instruments[3]->name, ==, "A");
    assert_folder(song, 1, (uint16_t[]){ 1, 3 }, 2);
    while (kiln_count(song->instruments) < KILN_MAX_INSTRUMENTS)
        KILN_TAKE(&song, kiln_edit_duplicate_instrument(song, 0, NULL));
    g_assert_null(kiln_edit_duplicate_instrument(song, 0, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_LIMIT);
}

static KilnSong *lone_instrument_new(void)
{
    KilnSong *lone = kiln_song_new(KILN_DIALECT_FURNACE);
    KilnInstrument *instrument = test_song_add_instrument(lone, KILN_TYPE_PC_ENGINE);
    KilnMacro *macro = kiln_macro_new();

    macro->length = 2;
    macro->values[1] = 1;
    instrument->macros[KILN_MACRO_WAVE] = macro;
    instrument->wave_synth.enabled = true;
    instrument->sampling.sample = 0;
    instrument->sampling.map[70].sample = 0;
    kiln_list_append(&lone->wavetables, kiln_wavetable_new(8, 15));
    kiln_list_append(&lone->wavetables, kiln_wavetable_new(32, 15));
    kiln_list_append(&lone->samples, kiln_sample_new());
    return lone;
}

static void test_import(void)
{
    kiln_auto(KilnSong) song = song_new();
    kiln_auto(const KilnSong) lone = lone_instrument_new();
    KilnSample *own = kiln_sample_new();

    kiln_text_set(&own->name, "Own");
    kiln_list_append(&song->samples, own);
    kiln_list_append(&song->wavetables, kiln_wavetable_new(32, 15));

    kiln_auto(const KilnSong) result = kiln_edit_import_instruments(song, lone, NULL);
    const KilnInstrument *added = result->instruments[3];

    g_assert_cmpuint(kiln_count(result->wavetables), ==, 2);
    g_assert_cmpint(added->macros[KILN_MACRO_WAVE]->values[0], ==, 1);
    g_assert_cmpint(added->macros[KILN_MACRO_WAVE]->values[1], ==, 0);
    g_assert_cmpint(added->wave_synth.first_wave, ==, 1);
    g_assert_cmpint(added->sampling.sample, ==, 1);
    g_assert_cmpint(added->sampling.map[70].sample, ==, 1);
    g_assert_cmpint(added->sampling.map[71].sample, ==, -1);
    g_assert_cmpint(lone->instruments[0]->macros[KILN_MACRO_WAVE]->values[0], ==, 0);
}

static void test_import_without_room(void)
{
    kiln_auto(KilnSong) song = song_new();
    kiln_auto(const KilnSong) lone = lone_instrument_new();
    g_autoptr(GError) error = NULL;

    for (int32_t top = 0; top < 256; top++)
        kiln_list_append(&song->wavetables, kiln_wavetable_new(4, top));
    g_assert_null(kiln_edit_import_instruments(song, lone, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_LIMIT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/assets/remove", test_remove);
    g_test_add_func("/assets/move", test_move);
    g_test_add_func("/assets/duplicate-and-rename", test_duplicate_and_rename);
    g_test_add_func("/assets/import", test_import);
    g_test_add_func("/assets/import-without-room", test_import_without_room);
    return g_test_run();
}
