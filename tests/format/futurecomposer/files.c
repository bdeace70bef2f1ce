/* Both forms of Future Composer file: what they keep, what they say they lose, and damage. */
#include "tests/support/files.h"

#include "core/base/error.h"
#include "core/format/futurecomposer/futurecomposer.h"
#include "tests/support/fc-song.h"

#include <string.h>

#define THREE(list) "t1: " list "; t2: " list "; t3: " list ";"
#define PURE "i0: 00 A0 00 00; e0: 0F;"

static const char *const forms[] = { "fc-editor", "fc-compiled" };

static GByteArray *stored(const KilnSong *song, const char *format)
{
    return g_bytes_unref_to_array(test_write(song, format, NULL));
}

static GByteArray *stored_tune(const char *format)
{
    kiln_auto(KilnSong) song = test_fc_tune();

    return stored(song, format);
}

static KilnSong *open_bytes(const GByteArray *file)
{
    g_autoptr(GBytes) bytes = g_bytes_new(file->data, file->len);
    kiln_auto(const KilnSong) song = test_read(bytes);

    return kiln_song_draft(song);
}

static void assert_same_music(const KilnSong *song, const KilnSong *other)
{
    const KilnFcSong *a = kiln_fc(song), *b = kiln_fc(other);

    g_assert_true(kiln_value_equal(a->patterns, b->patterns));
    g_assert_true(kiln_value_equal(a->envelopes, b->envelopes));
    g_assert_true(kiln_value_equal(song->subsongs, other->subsongs));
    test_assert_bytes(a->instruments, 4U * a->instrument_count, b->instruments,
                      4U * b->instrument_count);
    test_fc_assert_same_play(song, other);
}

static void test_editor_layout(void)
{
    kiln_auto(KilnSong) song =
        test_fc_song(6, THREE("01 FF") "p1: 81 43 0C; i1: 02 A0 03 01; e2: 0F 07");
    g_autoptr(GByteArray) file = stored(song, "fc");

    g_assert_cmpuint(file->len, ==, 995 + 5);
    g_assert_cmpuint(kiln_fc_stored_size(song, KILN_FC_EDITOR_FORM), ==, file->len);
    test_assert_bytes(file->data, 6, "\x26\x23\x06\x01\xFF\x00", 6);
    test_assert_bytes(file->data + 0x203, 2, "\x01\xFF", 2);
    test_assert_bytes(file->data + 0x307, 4, "\x02\xA0\x03\x01", 4);
    test_assert_bytes(file->data + 0x383, 5, "\xFF\x81\x43\x0C\xFF", 5);
    test_assert_bytes(file->data + 0x383 + 67, 5, "\xFF\xFF\x0F\x07\xFF", 5);
}

static void test_compiled_layout(void)
{
    kiln_auto(KilnSong) song =
        test_fc_song(6, THREE("01 FF") "p1: 81 43 0C; i1: 02 A0 03 01; e2: 0F 07");
    kiln_auto(const KilnSong) moved = kiln_fc_move(song, 0x81F8, NULL);
    g_autoptr(GByteArray) file = stored(moved, "fc");

    g_assert_cmpuint(file->len, ==, 0x408 + 8 + 96 + 5 + 6);
    g_assert_cmpuint(kiln_fc_stored_size(song, KILN_FC_COMPILED_FORM), ==, file->len);
    test_assert_bytes(file->data, 4, "\x00\x20\x08\x82", 4);
    g_assert_cmphex(file->data[0x00F], ==, 0x60);
    g_assert_cmphex(file->data[0x30E], ==, 0x40);
    test_assert_bytes(file->data + 0x322, 3, "\x08\x09\x0D", 3);
    g_assert_cmphex(file->data[0x382], ==, 0x86);
    test_assert_bytes(file->data + 0x3E2, 3, "\x06\x0C\x12", 3);
    test_assert_bytes(file->data + 0x402, 6, "\x6D\x6F\x71\x86\x86\x86", 6);
}

static void test_fixtures(void)
{
    kiln_auto(KilnSong) tune = test_fc_tune();

    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *name = g_strdup_printf("song-%s.fc", forms[i] + strlen("fc-"));
        g_autofree char *path = test_fixture_path(name);
        g_auto(KilnLoaded) loaded = { 0 };

        g_assert_true(kiln_format_load(path, &loaded, NULL));
        g_assert_cmpstr(loaded.format->name, ==, forms[i]);
        assert_same_music(tune, loaded.song);
    }
}

static void test_edit_and_no_other(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(GByteArray) file = stored_tune(forms[i]);
        kiln_auto(KilnSong) song = open_bytes(file);
        g_autoptr(GByteArray) same = stored(song, "fc");

        test_assert_bytes(same->data, same->len, file->data, file->len);
        kiln_fc_set_pattern(kiln_fc_own(song), 3, (const uint8_t[]){ 0x83, 0x47, 0x1D, 0x1F }, 4);
        kiln_fc_refresh(song);

        kiln_auto(const KilnSong) again = test_reload(song, "fc", NULL);

        assert_same_music(song, again);
        g_assert_cmpint(kiln_fc(again)->form, ==, i ? KILN_FC_COMPILED_FORM : KILN_FC_EDITOR_FORM);
    }
}

static void test_padding(void)
{
    static const uint8_t fillers[] = { 0x00, 0x1A, 0xFF };
    kiln_auto(KilnSong) tune = test_fc_tune();

    for (size_t i = 0; i < G_N_ELEMENTS(forms) * sizeof fillers; i++) {
        g_autoptr(GByteArray) file = stored_tune(forms[i % 2]);
        const size_t size = file->len, padding = 70000;

        memset(g_byte_array_set_size(file, (guint)(size + padding))->data + size, fillers[i / 2],
               padding);

        kiln_auto(KilnSong) song = open_bytes(file);
        kiln_auto(const KilnSong) again = test_reload(song, "fc", NULL);

        assert_same_music(tune, again);
        g_bytes_unref(test_write(song, "sap", NULL));
    }
}

static void test_own_player(void)
{
    g_autoptr(GByteArray) file = stored_tune("fc-compiled");
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);

    memset(file->data + 0x100, 0xEA, 16);

    kiln_auto(KilnSong) song = open_bytes(file);

    kiln_fc_set_tempo(kiln_fc_own(song), 3);
    kiln_fc_refresh(song);

    g_autoptr(GByteArray) saved = stored(song, "fc");
    kiln_auto(const KilnSong) same = kiln_fc_move(song, KILN_FC_USUAL_ADDRESS, losses);

    test_assert_bytes(saved->data, 0x322, file->data, 0x322);
    g_assert_true(same == song);

    kiln_auto(const KilnSong) moved = kiln_fc_move(song, 0x9000, losses);
    kiln_auto(const KilnSong) again = test_reload(moved, "fc", NULL);
    kiln_auto(const KilnSong) back = kiln_fc_move(again, 0x3000, losses);

    g_assert_cmpuint(losses->len, ==, 1);
    test_assert_match(losses->pdata[0], "*own player runs only at $4000*");
    g_assert_cmphex(kiln_fc(again)->address, ==, 0x9000);
    assert_same_music(song, back);
}

/* Each of these bytes of a compiled file is heard, and has no place in the editor form. */
static void test_what_only_compiled_holds(void)
{
    static const struct {
        size_t offset;
        const char *loss;
    } changes[] = {
        { 0x22F,
          "Subsong 0 sounds different, first on track 3 at row 1. Not kept: *below the table*" },
        { 0x230, "*track 2 at row 0. Not kept: *pitch tables" },
        { 0x30F, "*track 2 at row 0. Not kept: *saved state*" },
        { 0x3E3, "*. Not kept: the durations*" },
    };
    kiln_auto(KilnSong) plain =
        test_fc_song(4, PURE "t1: 00 FF; t2: 01 FF; t3: 00 87 00 FF; p0: 80 40 00; p1: 81 41 00; "
                             "i1: 00 A0 03 00; e0: 0F 08");

    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autoptr(GByteArray) file = stored(plain, "fc-compiled");

        file->data[changes[i].offset] ^= 1;

        kiln_auto(KilnSong) song = open_bytes(file);
        kiln_auto(const KilnSong) moved = kiln_fc_move(song, 0x2000, NULL);
        kiln_auto(const KilnSong) again = test_reload(moved, "fc", NULL);

        test_fc_assert_same_play(song, again);
        g_bytes_unref(test_write(song, "fc-editor", changes[i].loss));
    }
}

static void test_instruments_past_the_table(void)
{
    kiln_auto(KilnSong) far = test_fc_song(4, PURE THREE("00 FF") "p0: A1 40 00; i21: 00 C0 00 00");
    kiln_auto(const KilnSong) far_again = test_reload(far, "fc-compiled", NULL);
    kiln_auto(KilnSong) plain =
        test_fc_song(4, PURE THREE("01 FF") "p0: 00 C0 00 01; p1: 80 40 00");
    g_autoptr(GByteArray) file = stored(plain, "fc-compiled");

    test_fc_assert_same_play(far, far_again);
    g_bytes_unref(test_write(far, "fc-editor", "*instruments from 20 on*"));
    file->data[0x408 + 4 + 5] = 0x81;

    kiln_auto(KilnSong) song = open_bytes(file);
    kiln_auto(const KilnSong) again = test_reload(song, "fc-editor", NULL);

    test_assert_bytes(&kiln_fc(again)->instruments[1], 4, "\x00\xC0\x00\x01", 4);
}

static void assert_starts(const KilnSong *song, const char *starts)
{
    g_autoptr(GString) found = g_string_new(NULL);

    for (uint32_t i = 0; i < kiln_count(song->subsongs); i++)
        g_string_append_printf(found, i ? " %u" : "%u", kiln_fc_subsong(song, i)->start);
    g_assert_cmpstr(found->str, ==, starts);
}

static void test_search(void)
{
    /* A loop with junk after its short tracks, a stop in the middle of a pattern, and one more. */
    kiln_auto(KilnSong) song =
        test_fc_song(3, PURE "p0: 80 41 00; p1: 80 47 01;"
                             "t1: 00 40 FE 00 FF 00 FE 00 00 FF; t2: 00 FF 33 FE 07 01 01 09 01 FF;"
                             "t3: 00 FF FF FF FF 00 00 00 00 FF");
    g_autoptr(GByteArray) file = stored(song, "fc-compiled");
    kiln_auto(const KilnSong) found = test_reload(song, "fc-editor", NULL);

    assert_starts(found, "0 5 8");
    file->data[0] = 8;

    kiln_auto(KilnSong) later = open_bytes(file);
    kiln_auto(const KilnSong) again = test_reload(later, "fc", NULL);

    assert_starts(again, "8 0 5");
}

static void test_track_that_runs_into_the_next(void)
{
    kiln_auto(KilnSong) plain =
        test_fc_song(3, PURE "p0: 80 41 00; p1: 80 41 07; t1: 00 FF; t2: 01 00 FF; t3: 00 FF");
    g_autoptr(GByteArray) file = stored(plain, "fc-compiled");

    file->data[file->len - 6] = 0x00;

    kiln_auto(KilnSong) song = open_bytes(file);
    const uint8_t *list = kiln_fc(song)->lists[0]->tracks[0];

    test_assert_bytes(list, kiln_value_size(list), "\x00\x00\x01\x00\xFF", 5);
}

static void test_subsongs_by_address(void)
{
    kiln_auto(KilnSong) song =
        test_fc_song(3, PURE THREE("00 FF") "t4: 01 01 FE; t5: 01 00 FE; t6: 00 FF; s0: 00; s1: "
                                            "00; p0: 80 41 00; p1: 80 41 05");
    kiln_auto(const KilnSong) packed = test_reload(song, "fc-editor", NULL);
    kiln_auto(const KilnSong) compiled = test_reload(
        song, "fc-compiled", "Subsong 1 is stored, * $4473, $4476, $4479 *position $00");
    kiln_auto(KilnSong) edited = kiln_song_draft(compiled);

    assert_starts(packed, "0 2");
    test_fc_assert_same_play(song, packed);
    test_assert_bytes(kiln_fc(compiled)->image + 0x473, 8, "\x01\x01\xFE\x01\x00\xFE\x00\xFF", 8);
    g_bytes_unref(test_write(compiled, "fc", NULL));
    kiln_fc_set_tempo(kiln_fc_own(edited), 4);
    g_bytes_unref(test_write(edited, "fc", "Data from $4473 to $4478 that no subsong uses*"));
}

static void test_subsongs_that_do_not_fit(void)
{
    kiln_auto(KilnSong) cut =
        test_fc_song(3, PURE "t1: 00 FE; t2: 00 00 00 00 00 FF; t3: 00 FF; t4: 00 FF; t5: 00 FF; "
                             "t6: 00 FF; s0: 00; s1: 00; p0: 80 41 00");
    kiln_auto(KilnSong) full =
        test_fc_song(3, PURE "t4: 00 FF; t5: 00 FF; t6: 00 FF; s0: 00; s1: 00; p0: 80 41 00");

    g_bytes_unref(test_write(cut, "fc-editor", "Track 2 of subsong 0 * orders from 03 on*"));
    g_bytes_unref(test_write(full, "fc-editor", "Subsongs from 1 on are not stored*"));
}

static void test_names(void)
{
    kiln_auto(KilnSong) song = test_fc_tune();

    kiln_text_set(&song->texts[KILN_TEXT_TITLE], "Glaze");
    kiln_text_set(&song->texts[KILN_TEXT_AUTHOR], "Zoë \"K\"");
    kiln_text_set(&kiln_song_own_subsong(song, 1)->name, "End");
    g_bytes_unref(test_write(
        song, "fc", "The song does not keep: title, author\nSubsong 1 does not keep: name"));

    g_autoptr(GBytes) sap =
        test_write(song, "sap", "The author becomes: Zoe 'K'\nSubsong 1 does not keep: name");

    test_assert_match(
        g_bytes_get_data(sap, NULL),
        "SAP\r\nAUTHOR \"Zoe 'K'\"\r\nNAME \"Glaze\"\r\nDATE \"<?>\"\r\nSONGS 2\r\nTYPE B\r\n"
        "INIT 3FE2\r\nPLAYER 4001\r\nTIME 00:03.208 LOOP\r\nTIME 00:01.604\r\n*");
}

static void test_no_room(void)
{
    static const uint16_t addresses[] = { 0x0000, 0x01FF, 0xCC00, 0xD7FF, 0xFC00 };
    kiln_auto(KilnSong) song = test_fc_tune();

    for (size_t i = 0; i < 2 * G_N_ELEMENTS(addresses); i++) {
        kiln_auto(const KilnSong) moved = kiln_fc_move(song, addresses[i / 2], NULL);
        g_autoptr(GError) error = NULL;

        g_assert_null((i % 2 ? kiln_format_sap : kiln_format_fc).write(moved, NULL, &error));
        g_assert_error(error, KILN_ERROR, KILN_ERROR_LIMIT);
    }
}

static void assert_refused(const void *data, size_t size, const char *message)
{
    g_autoptr(GError) error = NULL;
    KilnLoaded loaded = { 0 };

    g_assert_false(kiln_format_read(data, size, &loaded, &error));
    test_assert_match(error->message, message);
}

static void test_errors(void)
{
    g_autoptr(GByteArray) editor = stored_tune("fc-editor");
    g_autoptr(GByteArray) compiled = stored_tune("fc-compiled");

    assert_refused("SMOD\0\0\0\0", 8, "This is an Amiga Future Composer module*");
    assert_refused("FC14\0\0\0\0", 8, "This is an Amiga Future Composer module*");
    assert_refused("&#169; a text", 13, "This is not a song*");
    assert_refused(editor->data, 900, "*has 900 bytes, and the smallest song has 995");
    assert_refused(editor->data, editor->len - 1,
                   "Damage in envelope 1F, *ends before its end mark");
    assert_refused(compiled->data, 900, "*ends after 900 bytes, within its player*");
    assert_refused(compiled->data, compiled->len - 8, "Damage in track 3, *its address is*");
    compiled->data[0x382 + 5] = 0x12;
    assert_refused(compiled->data, compiled->len, "Damage in pattern 05, *its address is $12*");
}

/* Whatever opens also plays, and is written in every way or refused with a reason. */
static bool try_everything(const uint8_t *data, size_t size)
{
    static const char *const formats[] = { "fc-editor", "fc-compiled", "sap" };
    g_auto(KilnLoaded) loaded = { 0 };

    if (!kiln_format_read(data, size, &loaded, NULL))
        return false;
    g_byte_array_unref(test_fc_frames(loaded.song, 0, 50));
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) bytes = kiln_format_find(formats[i])->write(loaded.song, NULL, &error);

        g_assert_true(bytes || error->code == KILN_ERROR_LIMIT);
    }
    return true;
}

static void test_random_damage(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(3);
    uint32_t opened = 0;

    for (uint32_t round = 0; round < (g_test_thorough() ? 20000 : 120); round++) {
        g_autoptr(GByteArray) file = stored_tune(forms[round % 2]);
        const int32_t size = (int32_t)file->len;

        for (uint32_t i = 0; i < 6; i++)
            file->data[g_rand_int_range(dice, i % 2 ? 0 : size - 200, size)] =
                (uint8_t)g_rand_int(dice);
        opened += try_everything(file->data,
                                 (size_t)(size - (round % 5 ? 0 : g_rand_int_range(dice, 0, 30))));
    }
    g_assert_cmpuint(opened, >, 20);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fc-files/editor-layout", test_editor_layout);
    g_test_add_func("/fc-files/compiled-layout", test_compiled_layout);
    g_test_add_func("/fc-files/fixtures", test_fixtures);
    g_test_add_func("/fc-files/edit-and-no-other", test_edit_and_no_other);
    g_test_add_func("/fc-files/padding", test_padding);
    g_test_add_func("/fc-files/own-player", test_own_player);
    g_test_add_func("/fc-files/what-only-compiled-holds", test_what_only_compiled_holds);
    g_test_add_func("/fc-files/instruments-past-the-table", test_instruments_past_the_table);
    g_test_add_func("/fc-files/search", test_search);
    g_test_add_func("/fc-files/track-that-runs-into-the-next", test_track_that_runs_into_the_next);
    g_test_add_func("/fc-files/subsongs-by-address", test_subsongs_by_address);
    g_test_add_func("/fc-files/subsongs-that-do-not-fit", test_subsongs_that_do_not_fit);
    g_test_add_func("/fc-files/names", test_names);
    g_test_add_func("/fc-files/no-room", test_no_room);
    g_test_add_func("/fc-files/errors", test_errors);
    g_test_add_func("/fc-files/random-damage", test_random_damage);
    return g_test_run();
}
