#include "core/edit/pattern/clip.h"
#include "tests/edit/check.h"

#define HEAD "org.tildearrow.furnace - Pattern Data (232)\n"

static void test_text_form(void)
{
    kiln_auto(KilnSong) song = song_of_orders(1, 4);

    test_song_write(song, 0, 0, "C#4 01 0F 0437 | OFF");
    test_song_write(song, 1, 0, "| c_1 02");

    g_autofree char *block =
        kiln_clip_copy(song, kiln_selection_between(spot(1, 1, 1), spot(0, 0, 0)));
    g_autofree char *value = kiln_clip_copy(song, just(spot(0, 0, KILN_COLUMN_VALUE(0))));

    g_assert_cmpstr(block, ==, HEAD "0\nC#4010F0437|.....|\nOFF........|c_102|");
    g_assert_cmpstr(value, ==, HEAD "3\n0437|");
}

static const KilnSong *paste(const KilnSong *song, KilnCursor at, const char *text,
                             KilnPasteMode mode)
{
    KilnPasted pasted;
    const KilnSong *result =
        kiln_edit_paste(song, at, text, (KilnPasting){ mode, KILN_EMPTY }, &pasted, NULL);

    g_assert_nonnull(result);
    return result;
}

static void test_plain_and_mix(void)
{
    static const char clip[] = HEAD "0\r\nE-5..|\r\n...07|\r\n";
    kiln_auto(KilnSong) song = song_of_orders(1, 4);

    test_song_write(song, 1, 0, "| C-4 01 0F | D-4 02 0E");

    kiln_auto(const KilnSong) plain = paste(song, spot(1, 1, 2), clip, KILN_PASTE_PLAIN);
    kiln_auto(const KilnSong) mixed = paste(song, spot(1, 1, 2), clip, KILN_PASTE_MIX);

    ASSERT_ROWS(plain, 1, 0, "| E-5 .. 0F | ... 07 0E");
    ASSERT_ROWS(mixed, 1, 0, "| E-5 01 0F | D-4 07 0E");
}

static void test_effects_find_their_columns(void)
{
    kiln_auto(KilnSong) song = song_of_orders(1, 4);

    test_song_write(song, 0, 0, "... .. .. 0101 0202");

    kiln_auto(const KilnSong) second =
        paste(song, spot(0, 0, KILN_COLUMN_VALUE(1)), HEAD "3\n0437EC02....|", KILN_PASTE_PLAIN);
    kiln_auto(const KilnSong) from_value =
        paste(song, spot(0, 0, 0), HEAD "4\n0437|", KILN_PASTE_PLAIN);

    ASSERT_ROWS(second, 0, 0, "... .. .. 0101 0437 EC02");
    g_assert_cmpuint(second->subsongs[0]->tracks[0]->effect_columns, ==, 3);
    ASSERT_ROWS(from_value, 0, 0, "... .. .. 0437 0202");
}

static void test_edges(void)
{
    static const char clip[] = HEAD "0\nC-4|C-5|\nD-4|D-5|\nE-4|E-5|";
    kiln_auto(const KilnSong) song = song_of_orders(2, 4);
    KilnPasted pasted;
    kiln_auto(const KilnSong) plain = kiln_edit_paste(
        song, spot(3, 3, 0), clip, (KilnPasting){ KILN_PASTE_PLAIN, KILN_EMPTY }, &pasted, NULL);
    kiln_auto(const KilnSong) across = paste(song, spot(3, 3, 0), clip, KILN_PASTE_OVERFLOW);
    kiln_auto(const KilnSong) at_end = paste(song, spot(7, 0, 0), clip, KILN_PASTE_OVERFLOW);

    ASSERT_ROWS(plain, 3, 0, "||| C-4");
    ASSERT_ROWS(plain, 3, 1, "");
    g_assert_cmpuint(pasted.rows, ==, 1);
    g_assert_cmpuint(pasted.rows_left, ==, 2);
    g_assert_cmpuint(pasted.channels_left, ==, 1);
    ASSERT_ROWS(across, 3, 1, "D-4 | E-4");
    ASSERT_ROWS(at_end, 1, 1, "||| C-5");
}

static void test_other_text_is_refused(void)
{
    static const struct {
        const char *text;
        KilnError code;
    } cases[] = {
        { "", KILN_ERROR_UNKNOWN_FORMAT },
        { "C-4|", KILN_ERROR_UNKNOWN_FORMAT },
        { HEAD, KILN_ERROR_DAMAGED },
        { HEAD "0\n", KILN_ERROR_DAMAGED },
        { HEAD "19\n00|", KILN_ERROR_DAMAGED },
        { HEAD "0\nH-4|", KILN_ERROR_DAMAGED },
        { HEAD "0\nC-40", KILN_ERROR_DAMAGED },
        { HEAD "0\nC-4|\nC-4zz|", KILN_ERROR_DAMAGED },
        { HEAD "0\nRAW1|", KILN_ERROR_DAMAGED },
    };
    kiln_auto(const KilnSong) song = song_of_orders(1, 4);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(paste_plainly(song, spot(0, 0, 0), cases[i].text, &error));
        g_assert_error(error, KILN_ERROR, (int)cases[i].code);
    }
}

static void test_every_note_survives(void)
{
    for (int32_t note = 0; note <= KILN_NOTE_RAW; note++) {
        kiln_auto(const KilnSong) empty = song_of_orders(1, 4);
        kiln_auto(KilnSong) song = kiln_song_draft(empty);
        KilnCell cell = { .raw_pitch = 0x1A2B };

        kiln_cell_set(&cell, KILN_COLUMN_NOTE, note);
        kiln_grid_write(song, 0, 0, 0, &cell, 1, NULL);

        g_autofree char *text = kiln_clip_copy(song, just(spot(0, 0, 0)));
        kiln_auto(const KilnSong) again = paste(empty, spot(0, 0, 0), text, KILN_PASTE_PLAIN);

        g_assert_true(kiln_value_equal(again, song));
    }
}

static void test_moving(void)
{
    kiln_auto(KilnSong) song = song_of_orders(2, 2);
    KilnSelection block = kiln_selection_between(spot(0, 0, 0), spot(1, 0, 1));

    test_song_write(song, 0, 0, "C-4 01 0F | D-4 02");

    kiln_auto(const KilnSong) stuck = kiln_edit_move_cells(song, &block, -1, 0, NULL);
    kiln_auto(const KilnSong) down = kiln_edit_move_cells(song, &block, 1, 0, NULL);
    kiln_auto(const KilnSong) right = kiln_edit_move_cells(down, &block, 0, 1, NULL);

    g_assert_true(kiln_value_equal(stuck, song));
    ASSERT_ROWS(down, 0, 0, "... .. 0F | C-4 01");
    ASSERT_ROWS(down, 0, 1, "D-4 02");
    ASSERT_ROWS(right, 0, 1, "");
    ASSERT_ROWS(right, 1, 1, "D-4 02");
    ASSERT_SPOT(block.last, 2, 1, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/clip/text-form", test_text_form);
    g_test_add_func("/clip/plain-and-mix", test_plain_and_mix);
    g_test_add_func("/clip/effects-find-their-columns", test_effects_find_their_columns);
    g_test_add_func("/clip/edges", test_edges);
    g_test_add_func("/clip/other-text-is-refused", test_other_text_is_refused);
    g_test_add_func("/clip/every-note-survives", test_every_note_survives);
    g_test_add_func("/clip/moving", test_moving);
    return g_test_run();
}
