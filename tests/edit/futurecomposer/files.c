/* In each form, a file that is loaded, edited and saved has that edit and no other. */
#include "tests/edit/futurecomposer/check.h"

#include "core/edit/futurecomposer/instruments.h"
#include "core/edit/futurecomposer/lists.h"
#include "core/edit/futurecomposer/patterns.h"
#include "core/edit/pattern/entry.h"
#include "core/song/futurecomposer/instrument.h"

/* Pattern 0 and the transposition are spelt as no edit would spell them. */
static const KilnSong *original_in(const char *format)
{
    kiln_auto(KilnSong) song = fc_song("95 00 FF 01 FF | 01 00 FF 00 FF | 00 FF 2A 02 FE",
                                       "C1 81 63 01 02 | 80 47 0C 0E | 80 43 20");

    kiln_fc_add_subsong(song, 0, 3);
    kiln_fc_refresh(song);

    g_autoptr(GBytes) file = test_write(song, format, NULL);

    return test_read(file);
}

/* Each difference as "old>new", in the order of the file. */
static void assert_changes(const KilnSong *song, const KilnSong *edited, const char *expected)
{
    kiln_auto(const KilnSong) owned = edited;
    g_autoptr(GBytes) before = test_write(song, "fc", NULL);
    g_autoptr(GBytes) after = test_write(owned, "fc", NULL);
    g_autoptr(GString) changes = g_string_new(NULL);
    const uint8_t *old = g_bytes_get_data(before, NULL), *now = g_bytes_get_data(after, NULL);

    g_assert_cmpuint(g_bytes_get_size(after), ==, g_bytes_get_size(before));
    for (size_t i = 0; i < g_bytes_get_size(before); i++)
        if (old[i] != now[i])
            g_string_append_printf(changes, "%s%02X>%02X", changes->len ? " " : "", old[i], now[i]);
    g_assert_cmpstr(changes->str, ==, expected);
}

static void test_bytes_in_place(gconstpointer format)
{
    kiln_auto(const KilnSong) song = original_in(format);
    const KilnField *arpeggio = kiln_fields_find(kiln_fc_instrument_fields(), "arpeggio");
    KilnCursor cursor = spot(8, 1, KILN_COLUMN_NOTE);

    assert_changes(song, kiln_edit_note(song, &cursor, B3 + 5, LEAD, 0, NULL), "0E>11");
    assert_changes(song, kiln_fc_edit_instrument(song, BASS, arpeggio, 7), "00>07");
    assert_changes(song, kiln_fc_edit_envelope_text(song, BASS, "0C 07 03", NULL), "06>07");
    assert_changes(song,
                   kiln_fc_edit_set_entry(song, (KilnFcSpot){ 0, 1, 1 },
                                          kiln_fc_entry(KILN_FC_ENTRY_PATTERN, 2), NULL),
                   "00>02");
}

static void test_growing(gconstpointer format)
{
    kiln_auto(const KilnSong) song = original_in(format);
    KilnCursor cursor = spot(2, 1, KILN_COLUMN_NOTE);
    kiln_auto(const KilnSong) edited = kiln_edit_note(song, &cursor, B3, BASS, 0, NULL);

    KILN_TAKE(&edited, kiln_fc_edit_insert_pattern(edited, (KilnFcSpot){ 0, 1, 0 },
                                                   KILN_ORDER_DUPLICATE, 0, NULL));
    KILN_TAKE(&edited, kiln_fc_edit_tempo(edited, 5, NULL));

    g_autoptr(GBytes) file = test_write(edited, "fc", NULL);
    kiln_auto(const KilnSong) loaded = test_read(file);
    const KilnFcSong *before = kiln_fc(song), *after = kiln_fc(loaded);

    ASSERT_PATTERN(loaded, 1, "80 41 0C 81 45 0C 80 47 0E");
    ASSERT_LIST(loaded, 0, "95 00 FF 00 01 FF");
    ASSERT_LIST(loaded, 1, "01 01 00 FF 00 FF");
    ASSERT_LIST(loaded, 2, "00 FF 2A 00 02 FE");
    g_assert_cmpuint(after->tempo, ==, 5);
    g_assert_cmpuint(kiln_fc_subsong(loaded, 1)->start, ==, 4);
    for (uint32_t pattern = 0; pattern < KILN_FC_PATTERNS; pattern++)
        g_assert_true(kiln_value_equal(before->patterns[pattern], after->patterns[pattern]) ==
                      (pattern != 1));
    g_assert_true(kiln_value_equal(before->envelopes, after->envelopes));
    g_assert_true(kiln_value_equal(song->instruments, loaded->instruments));
    g_assert_cmpint(after->form, ==, before->form);
    g_assert_cmpuint(after->address, ==, before->address);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/fc/files/editor/in-place", "fc-editor", test_bytes_in_place);
    g_test_add_data_func("/fc/files/editor/growing", "fc-editor", test_growing);
    g_test_add_data_func("/fc/files/compiled/in-place", "fc-compiled", test_bytes_in_place);
    g_test_add_data_func("/fc/files/compiled/growing", "fc-compiled", test_growing);
    return g_test_run();
}
