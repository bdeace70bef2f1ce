/* Future Composer track lists and subsongs. */
#include "tests/edit/futurecomposer/check.h"

#include "core/edit/futurecomposer/lists.h"
#include "core/edit/futurecomposer/subsongs.h"

#define PATTERNS "80 43 01 | 81 47 0C | 0E"

static KilnFcSpot entry(uint32_t track, uint32_t index)
{
    return (KilnFcSpot){ 0, track, index };
}

static KilnSong *two_subsongs(const char *lists, uint8_t second)
{
    KilnSong *song = fc_song(lists, PATTERNS);

    kiln_fc_add_subsong(song, 0, second);
    kiln_fc_refresh(song);
    return song;
}

static void test_entries(void)
{
    kiln_auto(const KilnSong) song = fc_song("00 FF | 00 01 FF | 01 FF", PATTERNS);
    const KilnFcEntry down = kiln_fc_entry(KILN_FC_ENTRY_TRANSPOSE, -20);
    const KilnFcEntry stop = kiln_fc_entry(KILN_FC_ENTRY_STOP, 0);

    KILN_TAKE(&song, kiln_fc_edit_insert_entry(song, entry(1, 1), down, NULL));
    KILN_TAKE(&song, kiln_fc_edit_insert_entry(song, entry(1, 0),
                                               kiln_fc_entry(KILN_FC_ENTRY_AUDCTL, 0xFF), NULL));
    KILN_TAKE(&song, kiln_fc_edit_set_entry(song, entry(1, 4), stop, NULL));
    ASSERT_LIST(song, 1, "40 FF 00 80 01 FE");
    g_assert_cmpuint(kiln_fc_entry_at(song, 0, 1, 3), ==, 1);
    g_assert_cmpuint(kiln_fc_entry_at(song, 0, 1, 4), ==, 3);
    KILN_TAKE(&song, kiln_fc_edit_move_entry(song, entry(1, 0), 3, NULL));
    KILN_TAKE(&song, kiln_fc_edit_remove_entry(song, entry(1, 0), NULL));
    ASSERT_LIST(song, 1, "80 01 40 FF FE");
    ASSERT_LIST(song, 0, "00 FF");

    ASSERT_REFUSED(kiln_fc_edit_remove_entry(song, entry(1, 1), &error), "at least one pattern");
    ASSERT_REFUSED(kiln_fc_edit_remove_entry(song, entry(1, 3), &error), "ends with its loop");
    ASSERT_REFUSED(kiln_fc_edit_move_entry(song, entry(1, 2), 3, &error), "ends with its loop");
    ASSERT_REFUSED(kiln_fc_edit_set_entry(song, entry(1, 0), stop, &error), "ends with its loop");
}

static void test_new_patterns(void)
{
    kiln_auto(const KilnSong) song = fc_song("00 FF | 01 02 FF | 01 FF", PATTERNS);

    KILN_TAKE(&song, kiln_fc_edit_insert_pattern(song, entry(1, 2), KILN_ORDER_CLONE, 1, NULL));
    KILN_TAKE(&song, kiln_fc_edit_insert_pattern(song, entry(0, 1), KILN_ORDER_EMPTY, 0, NULL));
    KILN_TAKE(&song, kiln_fc_edit_insert_pattern(song, entry(0, 2), KILN_ORDER_DUPLICATE, 0, NULL));
    ASSERT_LIST(song, 0, "00 04 00 FF");
    ASSERT_LIST(song, 1, "01 02 03 FF");
    ASSERT_PATTERN(song, 3, "47 0E");
    ASSERT_PATTERN(song, 4, "82 43 3F");

    /* The player cannot skip an empty pattern, and one of rests is not kept for nothing. */
    KILN_TAKE(&song, kiln_fc_edit_set_entry(song, entry(0, 1),
                                            kiln_fc_entry(KILN_FC_ENTRY_PATTERN, 99), NULL));
    ASSERT_PATTERN(song, 63, "82 43 3F");
    ASSERT_PATTERN(song, 4, "");
}

static void test_later_subsongs_move(void)
{
    kiln_auto(const KilnSong) first =
        two_subsongs("00 00 FF 01 FF | 01 FF 2A 00 FF | 00 FF 2B 01 FE", 3);
    kiln_auto(const KilnSong) song = KILN_REF(first);

    KILN_TAKE(&song, kiln_fc_edit_insert_pattern(song, entry(0, 2), KILN_ORDER_DUPLICATE, 0, NULL));
    ASSERT_LIST(song, 0, "00 00 00 FF 01 FF");
    ASSERT_LIST(song, 1, "01 FF 2A 00 00 FF");
    g_assert_cmpuint(kiln_fc_subsong(song, 1)->start, ==, 4);
    g_assert_true(sounds_alike(first, 1, song, 1));
    KILN_TAKE(&song, kiln_fc_edit_remove_entry(song, entry(0, 0), NULL));
    g_assert_true(kiln_value_equal(song, first));
}

/* Only track 3 marks the end of the first song; the others run straight into the second. */
static void test_open_ended_lists(void)
{
    kiln_auto(const KilnSong) first = two_subsongs("01 00 00 FF | 00 00 01 FF | 00 FE 01 FF", 2);
    kiln_auto(const KilnSong) song = kiln_fc_edit_insert_entry(
        first, entry(1, 0), kiln_fc_entry(KILN_FC_ENTRY_TRANSPOSE, 0), NULL);

    ASSERT_LIST(song, 1, "88 00 FE 01 FF");
    g_assert_true(sounds_alike(first, 0, song, 0));
    g_assert_true(sounds_alike(first, 1, song, 1));
}

static void test_lists_fill_up(void)
{
    kiln_auto(const KilnSong) song = two_subsongs("00 FF 01 FF | 00 FF 01 FF | 00 FF 01 FF", 2);
    uint32_t index = 0;

    for (uint32_t i = 4; i < KILN_FC_LIST_SIZE; i++)
        KILN_TAKE(&song,
                  kiln_fc_edit_insert_pattern(song, entry(0, 0), KILN_ORDER_DUPLICATE, 0, NULL));
    g_assert_cmpuint(kiln_fc_subsong(song, 1)->start, ==, 254);
    ASSERT_REFUSED(kiln_fc_edit_insert_pattern(song, entry(0, 0), KILN_ORDER_EMPTY, 0, &error),
                   "lists are full");
    ASSERT_REFUSED(kiln_fc_edit_add_subsong(song, &index, &error), "lists are full");
}

static void test_subsongs(void)
{
    kiln_auto(const KilnSong) first = fc_song("00 01 FF | 00 01 FF | 01 00 FF", PATTERNS);
    uint32_t index = 0;
    kiln_auto(const KilnSong) added = kiln_fc_edit_add_subsong(first, &index, NULL);
    kiln_auto(const KilnSong) second = kiln_fc_edit_remove_subsong(added, 0, NULL);

    g_assert_cmpuint(index, ==, 1);
    ASSERT_LIST(added, 2, "01 00 FF 05 FF");
    ASSERT_LIST(second, 2, "05 FF");
    g_assert_cmpuint(kiln_grid_row_count(second, 0), ==, 64);
    ASSERT_REFUSED(kiln_fc_edit_remove_subsong(second, 0, &error), "at least one subsong");

    /* One that starts within another shares its lists, which stay when it goes. */
    kiln_auto(const KilnSong) inner = kiln_fc_edit_add_subsong_at(added, "$01", &index, NULL);
    kiln_auto(const KilnSong) without = kiln_fc_edit_remove_subsong(inner, index, NULL);

    g_assert_cmpuint(index, ==, 1);
    g_assert_cmpuint(kiln_grid_row_count(inner, 1), ==, 8);
    g_assert_true(kiln_value_equal(without, added));
    ASSERT_REFUSED(kiln_fc_edit_add_subsong_at(added, "3", &index, &error), "Subsong 2 starts");
    ASSERT_REFUSED(kiln_fc_edit_add_subsong_at(added, "2", &index, &error), "play no pattern");
    ASSERT_REFUSED(kiln_fc_edit_add_subsong_at(added, "20", &index, &error), "no loop or stop");
    ASSERT_REFUSED(kiln_fc_edit_add_subsong_at(added, "100", &index, &error), "from 00 to FF");
}

static void test_addresses(void)
{
    kiln_auto(KilnSong) song = fc_song("00 FF | 00 FF | 00 FF", PATTERNS);
    uint32_t index = 0;

    ASSERT_REFUSED(kiln_fc_edit_add_subsong_by_addresses(song, "1 2 3", &index, &error),
                   "compiled form");
    kiln_fc_own(song)->address = 0x2000;
    kiln_fc_own(song)->image = bytes_of("01 01 FF 40 FE 00 FF 01");

    kiln_auto(const KilnSong) added =
        kiln_fc_edit_add_subsong_by_addresses(song, "2000, $2003 2001", &index, NULL);
    kiln_auto(const KilnSong) removed = kiln_fc_edit_remove_subsong(added, index, NULL);

    ASSERT_BYTES(kiln_fc(added)->lists[1]->tracks[1], "40 FE 00 FF");
    g_assert_cmpuint(kiln_grid_row_count(added, index), ==, 16);
    g_assert_true(kiln_value_equal(removed, song));
    ASSERT_REFUSED(kiln_fc_edit_add_subsong_by_addresses(song, "2000 2000", &index, &error),
                   "three addresses");
    ASSERT_REFUSED(kiln_fc_edit_add_subsong_by_addresses(song, "2000 2008 2000", &index, &error),
                   "2008 lies outside the file");
    ASSERT_REFUSED(kiln_fc_edit_add_subsong_by_addresses(song, "2000 2000 2007", &index, &error),
                   "Track 3 has no loop");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fc/lists/entries", test_entries);
    g_test_add_func("/fc/lists/new-patterns", test_new_patterns);
    g_test_add_func("/fc/lists/later-subsongs-move", test_later_subsongs_move);
    g_test_add_func("/fc/lists/open-ended", test_open_ended_lists);
    g_test_add_func("/fc/lists/fill-up", test_lists_fill_up);
    g_test_add_func("/fc/lists/subsongs", test_subsongs);
    g_test_add_func("/fc/lists/addresses", test_addresses);
    return g_test_run();
}
