#include "core/base/value.h"

typedef struct {
    const char *name;
    const char *const *items;
    int32_t number;
} Box;

static Box *box_new(void)
{
    Box *box = KILN_NEW(Box, number);

    box->name = kiln_text_new("box");
    kiln_list_append(&box->items, kiln_text_new("a"));
    kiln_list_append(&box->items, kiln_text_new("b"));
    kiln_list_append(&box->items, kiln_text_new("c"));
    return box;
}

static void test_own_copies_only_what_is_shared(void)
{
    kiln_auto(const Box) first = box_new();
    kiln_auto(const Box) second = KILN_REF(first);
    Box *draft = KILN_OWN(&second);

    g_assert_true(draft != first && draft->items == first->items);
    g_assert_true(KILN_OWN(&second) == draft);
    g_assert_true(kiln_value_equal(first, second));

    kiln_list_set(&draft->items, 1, kiln_text_new("B"));
    g_assert_cmpstr(first->items[1], ==, "b");
    g_assert_true(second->items[2] == first->items[2]);
    g_assert_false(kiln_value_equal(first, second));

    kiln_list_set(&draft->items, 1, kiln_text_new("b"));
    g_assert_true(kiln_value_equal(first, second));
    draft->number++;
    g_assert_false(kiln_value_equal(first, second));
}

static void test_list_operations(void)
{
    kiln_auto(Box) box = box_new();

    kiln_list_insert(&box->items, 1, kiln_text_new("x"));
    kiln_list_move(&box->items, 0, 3);
    kiln_list_remove(&box->items, 1);
    g_assert_cmpuint(kiln_count(box->items), ==, 3);
    g_assert_cmpstr(box->items[0], ==, "x");
    g_assert_cmpstr(box->items[1], ==, "c");
    g_assert_cmpstr(box->items[2], ==, "a");
    kiln_list_resize(&box->items, 0);
    g_assert_null(box->items);
}

static void test_moved_items_are_still_shared(void)
{
    enum { LARGE = 100000 };
    kiln_auto(Box) first = box_new();

    kiln_list_append(&first->items, kiln_value_new(LARGE, 0));

    kiln_auto(const Box) second = KILN_REF(first);
    Box *draft = KILN_OWN(&second);

    kiln_list_remove(&draft->items, 0);
    g_assert_cmpuint(kiln_value_unshared_size(first, second), <, 500);
    kiln_list_remove(&draft->items, 2);
    g_assert_cmpuint(kiln_value_unshared_size(first, second), >, LARGE);
}

static void test_legacy_text_is_shown(void)
{
    g_autofree char *legacy = kiln_text_to_utf8("caf\xe9");
    g_autofree char *modern = kiln_text_to_utf8("żółw");

    g_assert_cmpstr(legacy, ==, "café");
    g_assert_cmpstr(modern, ==, "żółw");
}

static void test_lines(void)
{
    g_autofree char *line = kiln_text_to_line("a\n\x1B[2J\x7F\xC2\x9B/ż", '_');

    g_assert_cmpstr(line, ==, "a__[2J__/ż");
    g_assert_cmpuint(kiln_text_fit("żółw", 3), ==, 2);
}

static void test_resizing(void)
{
    kiln_auto(const uint8_t) bytes = kiln_bytes_new("abcd", 4);
    kiln_auto(const uint8_t) shared = KILN_REF(bytes);

    kiln_value_resize(&bytes, 3);
    kiln_value_resize(&bytes, 2);
    kiln_value_resize(&bytes, 4);
    g_assert_false(kiln_bytes_differ(bytes, "ab\0\0", 4));
    g_assert_false(kiln_bytes_differ(shared, "abcd", 4));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/value/own", test_own_copies_only_what_is_shared);
    g_test_add_func("/value/list", test_list_operations);
    g_test_add_func("/value/unshared-size", test_moved_items_are_still_shared);
    g_test_add_func("/value/legacy-text", test_legacy_text_is_shown);
    g_test_add_func("/value/lines", test_lines);
    g_test_add_func("/value/resizing", test_resizing);
    return g_test_run();
}
