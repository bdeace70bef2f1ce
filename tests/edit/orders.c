#include "core/edit/orders/orders.h"
#include "tests/edit/check.h"

static void assert_orders(const KilnSong *song, uint32_t channel, const char *expected)
{
    const KilnSubsong *subsong = song->subsongs[0];
    g_autoptr(GString) text = g_string_new(NULL);

    for (uint32_t order = 0; order < KILN_MAX_ORDERS; order++) {
        if (order < subsong->order_count)
            g_string_append_printf(text, "%X", subsong->tracks[channel]->orders[order]);
        else
            g_assert_cmpuint(subsong->tracks[channel]->orders[order], ==, 0);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_adding(void)
{
    kiln_auto(KilnSong) song = song_of_orders(2, 4);

    test_song_write(song, 0, 0, "C-4");
    test_song_write(song, 0, 2, "D-4"); /* in no order, yet not free */

    kiln_auto(const KilnSong) empty = kiln_edit_add_order(song, 0, 1, KILN_ORDER_EMPTY, 0, NULL);
    kiln_auto(const KilnSong) again =
        kiln_edit_add_order(song, 0, 2, KILN_ORDER_DUPLICATE, 0, NULL);
    kiln_auto(const KilnSong) clone = kiln_edit_add_order(song, 0, 1, KILN_ORDER_CLONE, 0, NULL);

    assert_orders(empty, 0, "031");
    assert_orders(empty, 1, "021");
    ASSERT_ROWS(empty, 0, 3, "");
    assert_orders(again, 0, "010");
    assert_orders(clone, 0, "031");
    ASSERT_ROWS(clone, 0, 3, "C-4");
    ASSERT_ROWS(clone, 0, 2, "D-4");
}

static void test_jumps_follow_the_music(void)
{
    kiln_auto(KilnSong) song = song_of_orders(4, 8);

    test_song_write(song, 1, 3, "... .. .. 0B.. 0B01 0B02 0B03 0BFF 0D02");

    kiln_auto(const KilnSong) added = kiln_edit_add_order(song, 0, 2, KILN_ORDER_EMPTY, 1, NULL);
    kiln_auto(const KilnSong) removed = kiln_edit_remove_order(song, 0, 1, NULL);
    kiln_auto(const KilnSong) down = kiln_edit_move_order(song, 0, 0, 2);
    kiln_auto(const KilnSong) up = kiln_edit_move_order(song, 0, 3, 2);

    ASSERT_ROWS(added, 1, 3, "... .. .. 0B.. 0B01 0B03 0B04 0BFF 0D02");
    assert_orders(removed, 1, "023");
    ASSERT_ROWS(removed, 1, 3, "... .. .. 0B.. 0B01 0B01 0B02 0BFF 0D02");
    assert_orders(down, 1, "1203");
    ASSERT_ROWS(down, 1, 3, "... .. .. 0B02 0B00 0B01 0B03 0BFF 0D02");
    assert_orders(up, 1, "0132");
    ASSERT_ROWS(up, 1, 3, "... .. .. 0B.. 0B01 0B03 0B02 0BFF 0D02");
}

static void test_pattern_numbers(void)
{
    kiln_auto(const KilnSong) song = song_of_orders(2, 4);

    KILN_TAKE(&song, kiln_edit_order_pattern(song, 0, 1, 0, 256));
    KILN_TAKE(&song, kiln_edit_order_pattern(song, 0, 1, 1, -1));
    assert_orders(song, 0, "01");
    assert_orders(song, 1, "FF0");
}

static void test_limits(void)
{
    kiln_auto(const KilnSong) one = song_of_orders(1, 4);
    kiln_auto(const KilnSong) full = song_of_orders(KILN_MAX_ORDERS, 4);
    kiln_auto(KilnSong) crowded = song_of_orders(KILN_MAX_ORDERS - 1, 4);
    g_autoptr(GError) error = NULL;

    g_assert_null(kiln_edit_remove_order(one, 0, 0, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_INVALID);
    g_clear_error(&error);
    g_assert_null(kiln_edit_add_order(full, 0, 1, KILN_ORDER_DUPLICATE, 0, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_LIMIT);
    g_clear_error(&error);
    test_song_write(crowded, 2, 255, "C-4");
    g_assert_null(kiln_edit_add_order(crowded, 0, 1, KILN_ORDER_CLONE, 0, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_LIMIT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/orders/adding", test_adding);
    g_test_add_func("/orders/jumps-follow-the-music", test_jumps_follow_the_music);
    g_test_add_func("/orders/pattern-numbers", test_pattern_numbers);
    g_test_add_func("/orders/limits", test_limits);
    return g_test_run();
}
