#include "core/song/pattern.h"

static void test_empty_rows_are_not_kept(void)
{
    KilnCell rows[8] = { 0 };

    kiln_cell_set(&rows[2], KILN_COLUMN_VOLUME, 0);

    kiln_auto(const KilnPattern) pattern = kiln_pattern_new("", rows, G_N_ELEMENTS(rows));

    g_assert_cmpuint(pattern->row_count, ==, 3);
    g_assert_cmpint(kiln_cell_get(kiln_pattern_cell(pattern, 2), KILN_COLUMN_VOLUME), ==, 0);
    g_assert_cmpint(kiln_cell_get(kiln_pattern_cell(pattern, 200), 0), ==, KILN_EMPTY);
    kiln_cell_set(&rows[2], KILN_COLUMN_VOLUME, KILN_EMPTY);
    g_assert_null(kiln_pattern_new("", rows, G_N_ELEMENTS(rows)));
}

static void test_note_names(void)
{
    g_assert_cmpint(kiln_note_parse("C-4"), ==, KILN_NOTE_C0 + 48);
    g_assert_cmpint(kiln_note_parse("f#0"), ==, KILN_NOTE_C0 + 6);
    g_assert_cmpint(kiln_note_parse("b_1"), ==, KILN_NOTE_C0 - 1);
    g_assert_cmpint(kiln_note_parse("E#4"), ==, KILN_EMPTY);
    for (int32_t note = 0; note < KILN_NOTES; note++) {
        const KilnNoteName name = kiln_note_name((uint8_t)note);

        g_assert_cmpint(kiln_note_parse(name.text), ==, note);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pattern/empty-rows", test_empty_rows_are_not_kept);
    g_test_add_func("/pattern/note-names", test_note_names);
    return g_test_run();
}
