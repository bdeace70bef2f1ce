#include "core/edit/assets/folders.h"
#include "core/edit/assets/list.h"
#include "core/edit/wave/fit.h"
#include "core/edit/wave/tools.h"
#include "tests/edit/check.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"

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

    KILN_TAKE(&song, kiln_edit_remove_asset(song, KILN_ASSET_INSTRUMENT, 1));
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
    kiln_auto(const KilnSong) moved = kiln_edit_move_asset(song, KILN_ASSET_INSTRUMENT, 0, 2);
    kiln_auto(const KilnSong) back = kiln_edit_move_asset(moved, KILN_ASSET_INSTRUMENT, 2, 0);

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

    KILN_TAKE(&song, kiln_edit_duplicate_asset(song, KILN_ASSET_INSTRUMENT, 0, NULL));
    KILN_TAKE(&song, kiln_edit_rename_asset(song, KILN_ASSET_INSTRUMENT, 0, "Z"));
    g_assert_cmpstr(song->instruments[0]->name, ==, "Z");
    g_assert_cmpstr(song->instruments[3]->name, ==, "A");
    assert_folder(song, 0, (uint16_t[]){ 2, 0, 3 }, 3);
    while (kiln_count(song->instruments) < KILN_MAX_INSTRUMENTS)
        KILN_TAKE(&song, kiln_edit_duplicate_asset(song, KILN_ASSET_INSTRUMENT, 0, NULL));
    g_assert_null(kiln_edit_duplicate_asset(song, KILN_ASSET_INSTRUMENT, 0, &error));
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

    kiln_auto(const KilnSong) result =
        kiln_edit_import_assets(song, KILN_ASSET_INSTRUMENT, lone, NULL);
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
    g_assert_null(kiln_edit_import_assets(song, KILN_ASSET_INSTRUMENT, lone, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_LIMIT);
}

/* Both songs play the subsong, and give the same frames. */
static void assert_sounds_alike(const KilnSong *a, const KilnSong *b, uint32_t subsong)
{
    const KilnSong *songs[] = { a, b };
    g_autoptr(TestSound) first = NULL;

    for (size_t i = 0; i < G_N_ELEMENTS(songs); i++) {
        kiln_auto(KilnSong) song = kiln_song_draft(songs[i]);

        kiln_list_move(&song->subsongs, subsong, 0);

        g_autoptr(TestSound) sound = test_play(song, 0, 0.3);

        g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0, 0.3), >, -40);
        if (first)
            test_assert_bytes(sound->data, sound->len * sizeof(float), first->data,
                              first->len * sizeof(float));
        else
            first = g_steal_pointer(&sound);
    }
}

/* Three wavetables that differ, named by three instruments and by effects, in two subsongs. */
static KilnSong *wave_song_new(void)
{
    KilnSong *song = song_of_orders(1, 4);

    kiln_list_append(&song->wavetables, kiln_wavetable_for_song(song));
    for (int32_t i = 0; i < 3; i++) {
        test_set_macro(test_song_add_instrument(song, KILN_TYPE_GAME_BOY), KILN_MACRO_WAVE, &i, 1);
        if (i > 0)
            kiln_list_append(&song->wavetables,
                             kiln_wavetable_apply(song->wavetables[i - 1], KILN_WAVE_DOUBLE,
                                                  (KilnToolSettings){ 0 }, 0));
    }
    test_song_write(song, 2, 0, "C-4 02 | ... .. .. 1001 | E-4 00");
    kiln_list_append(&song->subsongs, KILN_REF(song->subsongs[0]));
    test_song_write(song, 2, 0, "G-4 00 | A-4 01 | ... .. .. 1002");
    return song;
}

static void test_moving_keeps_both_subsongs(void)
{
    kiln_auto(const KilnSong) song = wave_song_new();

    for (KilnAssetKind kind = KILN_ASSET_INSTRUMENT; kind <= KILN_ASSET_WAVETABLE; kind++) {
        kiln_auto(const KilnSong) moved = kiln_edit_move_asset(song, kind, 0, 2);

        g_assert_true(kiln_assets(moved, kind)[2] == kiln_assets(song, kind)[0]);
        assert_sounds_alike(song, moved, 0);
        assert_sounds_alike(song, moved, 1);
    }
}

static void test_remove_wavetable(void)
{
    kiln_auto(const KilnSong) song = wave_song_new();

    KILN_TAKE(&song, kiln_edit_remove_asset(song, KILN_ASSET_WAVETABLE, 1));
    ASSERT_ROWS(song, 2, 0, "G-4 00 | A-4 01 | ... .. .. 1001");
    test_assert_macro(song->instruments[1]->macros[KILN_MACRO_WAVE], TEST_STEPS(0));
    test_assert_macro(song->instruments[2]->macros[KILN_MACRO_WAVE], TEST_STEPS(1));
    KILN_TAKE(&song, kiln_edit_remove_asset(song, KILN_ASSET_WAVETABLE, 1));
    ASSERT_ROWS(song, 2, 0, "G-4 00 | A-4 01");
}

static void test_shared_sample(void)
{
    enum { DAC = 0xC0 };
    kiln_auto(KilnSong) song = test_song_new(DAC);
    kiln_auto(const KilnWavetable) sine = kiln_wavetable_for_song(song);

    kiln_list_append(&song->samples, kiln_sample_new());
    kiln_list_append(&song->samples, kiln_wavetable_to_sample(sine));
    test_song_add_instrument(song, KILN_TYPE_SAMPLE)->sampling.sample = 1;
    test_song_add_instrument(song, KILN_TYPE_SAMPLE)->sampling.sample = 1;
    test_song_write(song, 0, 0, "A-4 01");

    kiln_auto(const KilnSong) fewer = kiln_edit_remove_asset(song, KILN_ASSET_INSTRUMENT, 0);

    g_assert_true(fewer->samples == song->samples);
    assert_sounds_alike(song, fewer, 0);
    KILN_TAKE(&fewer, kiln_edit_remove_asset(fewer, KILN_ASSET_SAMPLE, 0));
    assert_sounds_alike(song, fewer, 0);
    KILN_TAKE(&fewer, kiln_edit_remove_asset(fewer, KILN_ASSET_SAMPLE, 0));
    g_assert_cmpint(fewer->instruments[0]->sampling.sample, ==, -1);
}

static void test_folders(void)
{
    const KilnAssetKind kind = KILN_ASSET_WAVETABLE;
    kiln_auto(const KilnSong) plain = wave_song_new();
    kiln_auto(const KilnSong) song = kiln_edit_add_folder(plain, kind, "Pads", NULL);
    g_autoptr(GError) error = NULL;

    KILN_TAKE(&song, kiln_edit_file_asset(song, kind, 2, 1));
    KILN_TAKE(&song, kiln_edit_rename_folder(song, kind, 1, "Bells", NULL));
    KILN_TAKE(&song, test_reload(song, "fur", NULL));
    g_assert_cmpint(kiln_folder_of(song, kind, 0), ==, KILN_NO_FOLDER);
    g_assert_cmpstr(song->folders[kind][kiln_folder_of(song, kind, 2)]->name, ==, "Bells");
    g_assert_null(kiln_edit_rename_folder(song, kind, 1, " ", &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_INVALID);
    KILN_TAKE(&song, kiln_edit_remove_folder(song, kind, 1));
    g_assert_null(song->folders[kind]);
    g_assert_true(kiln_value_equal(song->wavetables, plain->wavetables));
}

static void test_idle_wave_synth(void)
{
    kiln_auto(KilnSong) song = wave_song_new();

    kiln_song_own_instrument(song, 0)->wave_synth.first_wave = 1;

    kiln_auto(const KilnSong) moved = kiln_edit_move_asset(song, KILN_ASSET_WAVETABLE, 0, 2);

    g_assert_cmpint(moved->instruments[0]->wave_synth.first_wave, ==, 0);
    g_assert_false(moved->instruments[0]->wave_synth.enabled);
    /* One that was never set up stays so. */
    g_assert_false(KILN_PART_DIFFERS(moved->instruments[1], song->instruments[1], wave_synth));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/assets/remove", test_remove);
    g_test_add_func("/assets/move", test_move);
    g_test_add_func("/assets/duplicate-and-rename", test_duplicate_and_rename);
    g_test_add_func("/assets/import", test_import);
    g_test_add_func("/assets/import-without-room", test_import_without_room);
    g_test_add_func("/assets/moving-keeps-both-subsongs", test_moving_keeps_both_subsongs);
    g_test_add_func("/assets/remove-wavetable", test_remove_wavetable);
    g_test_add_func("/assets/shared-sample", test_shared_sample);
    g_test_add_func("/assets/folders", test_folders);
    g_test_add_func("/assets/idle-wave-synth", test_idle_wave_synth);
    return g_test_run();
}
