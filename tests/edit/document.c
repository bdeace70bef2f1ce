#include "core/edit/document.h"
#include "core/edit/properties.h"
#include "tests/edit/check.h"

static KilnDocument *document_new(void)
{
    kiln_auto(const KilnSong) song = test_song_new(GAME_BOY);

    return kiln_document_new(song);
}

static const char *title(KilnDocument *document)
{
    return kiln_document_get_song(document)->texts[KILN_TEXT_TITLE];
}

static void retitle(KilnDocument *document, const char *text, const void *merge_key)
{
    kiln_document_commit(document,
                         kiln_edit_text(kiln_document_get_song(document), KILN_TEXT_TITLE, text),
                         &(KilnStep){ text, merge_key, spot(1, 0, 0), spot(2, 0, 0) });
}

static uint32_t undo_all(KilnDocument *document)
{
    uint32_t steps = 0;

    while (kiln_document_undo(document, NULL))
        steps++;
    return steps;
}

static void test_undo_and_redo(void)
{
    g_autoptr(KilnDocument) document = document_new();
    KilnCursor cursor;

    retitle(document, "One", NULL);
    retitle(document, "Two", NULL);
    g_assert_true(kiln_document_undo(document, &cursor));
    g_assert_cmpstr(title(document), ==, "One");
    g_assert_cmpuint(cursor.row, ==, 1);
    g_assert_cmpstr(kiln_document_get_undo_name(document), ==, "One");
    g_assert_cmpstr(kiln_document_get_redo_name(document), ==, "Two");
    g_assert_true(kiln_document_redo(document, &cursor));
    g_assert_cmpstr(title(document), ==, "Two");
    g_assert_cmpuint(cursor.row, ==, 2);
    g_assert_false(kiln_document_redo(document, &cursor));
}

static void test_only_a_real_edit_ends_redo(void)
{
    g_autoptr(KilnDocument) document = document_new();

    retitle(document, "One", NULL);
    kiln_document_undo(document, NULL);
    retitle(document, "", NULL);
    g_assert_null(kiln_document_get_undo_name(document));
    g_assert_nonnull(kiln_document_get_redo_name(document));
    retitle(document, "Other", NULL);
    g_assert_null(kiln_document_get_redo_name(document));
}

static void test_merging(void)
{
    g_autoptr(KilnDocument) document = document_new();

    retitle(document, "a", document);
    retitle(document, "ab", document);
    kiln_document_seal(document);
    retitle(document, "abc", document);
    g_assert_cmpuint(undo_all(document), ==, 2);

    /* A run that ends where it began leaves no step. */
    retitle(document, "x", document);
    retitle(document, "", document);
    g_assert_cmpuint(undo_all(document), ==, 0);
}

static void test_modified(void)
{
    g_autoptr(KilnDocument) document = document_new();

    retitle(document, "One", document);
    g_assert_true(kiln_document_is_modified(document));
    kiln_document_mark_saved(document, kiln_document_get_song(document));
    g_assert_false(kiln_document_is_modified(document));
    retitle(document, "Two", document);
    g_assert_true(kiln_document_is_modified(document));
    kiln_document_undo(document, NULL);
    g_assert_false(kiln_document_is_modified(document));
    retitle(document, "Three", NULL);
    retitle(document, "One", NULL);
    g_assert_false(kiln_document_is_modified(document));
}

static void count(uint32_t *calls)
{
    ++*calls;
}

static void test_notices(void)
{
    g_autoptr(KilnDocument) document = document_new();
    uint32_t changes = 0, modified = 0;

    g_signal_connect_swapped(document, "changed", G_CALLBACK(count), &changes);
    g_signal_connect_swapped(document, "notify::modified", G_CALLBACK(count), &modified);
    retitle(document, "One", NULL);
    retitle(document, "One", NULL);
    retitle(document, "Two", NULL);
    undo_all(document);
    g_assert_cmpuint(changes, ==, 4);
    g_assert_cmpuint(modified, ==, 2);
}

static void test_history_is_bounded_by_memory(void)
{
    static const struct {
        size_t text_size;
        uint32_t fewest_steps, most_steps;
    } cases[] = { { 10, 50, 50 }, { 10000, 8, 10 }, { 200000, 1, 1 } };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(KilnDocument) document = document_new();

        kiln_document_set_history_limit(document, 100000);
        for (uint32_t step = 0; step < 50; step++) {
            g_autofree char *text = g_strnfill(cases[i].text_size, (char)('0' + step));

            retitle(document, text, NULL);
        }

        const uint32_t steps = undo_all(document);

        g_assert_cmpuint(steps, >=, cases[i].fewest_steps);
        g_assert_cmpuint(steps, <=, cases[i].most_steps);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/document/undo-and-redo", test_undo_and_redo);
    g_test_add_func("/document/only-a-real-edit-ends-redo", test_only_a_real_edit_ends_redo);
    g_test_add_func("/document/merging", test_merging);
    g_test_add_func("/document/modified", test_modified);
    g_test_add_func("/document/notices", test_notices);
    g_test_add_func("/document/history-is-bounded-by-memory", test_history_is_bounded_by_memory);
    return g_test_run();
}
