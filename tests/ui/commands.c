/* The palette, changing keys, the history list and the chooser of systems. */
#include "tests/ui/fixture.h"

#include "tests/support/files.h"
#include "ui/application.h"
#include "ui/keyboard/keymap.h"
#include "ui/keyboard/shortcuts.h"
#include "ui/widgets/search-dialog.h"

static void search(const char *keys, const char *text)
{
    test_keys(keys);
    test_ui_wait_for_window(KILN_TYPE_SEARCH_DIALOG, NULL);
    test_type(text);
    test_keys("Return");
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
}

/* A pointer that rests on the list does not choose; a click does. */
static void test_search_and_pointer(void)
{
    KilnWindow *window = show_new("nes");

    test_keys("space z Up ctrl+p");

    GtkWidget *dialog = test_ui_wait_for_window(KILN_TYPE_SEARCH_DIALOG, NULL);

    test_type("semitone");
    test_point(test_find_text(dialog, "Semitone Down"), 4, 4);
    test_keys("Return");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3 + 1);

    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    test_keys("ctrl+p");
    dialog = test_ui_wait_for_window(KILN_TYPE_SEARCH_DIALOG, NULL);
    test_type("semitone");
    test_click(test_find_text(dialog, "Semitone Down"));
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
}

static void test_palette(void)
{
    KilnWindow *window = show_new("nes");

    test_keys("space z Up");
    search("ctrl+p", "semi up");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3 + 1);
    search("ctrl+p", "undo");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
}

static void test_chooser(void)
{
    KilnWindow *window = test_ui_show(NULL);

    search("ctrl+shift+n", "game gear");
    g_assert_cmpstr(song_in(window)->chips[0]->flags, ==, "chipType=3\n");
}

static void rebind(KilnWindow *window, const char *title, const char *key)
{
    kiln_shortcuts_show(GTK_WINDOW(window));

    GtkWindow *list = test_ui_wait_for_window(ADW_TYPE_PREFERENCES_WINDOW, NULL);

    gtk_widget_activate(
        gtk_widget_get_ancestor(GTK_WIDGET(test_find_text(list, title)), ADW_TYPE_ACTION_ROW));
    test_ui_wait_for_window(ADW_TYPE_MESSAGE_DIALOG, NULL);
    test_keys(key);
    test_ui_wait_for_window(ADW_TYPE_PREFERENCES_WINDOW, NULL);
    gtk_window_close(list);
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
}

static void test_rebinding(void)
{
    KilnWindow *window = show_new("nes");
    KilnSession *session = kiln_window_get_session(window);

    test_keys("space z Up");
    rebind(window, "Semitone Up", "ctrl+z");
    test_keys("ctrl+F2 ctrl+z");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3 + 1);

    g_autofree char *undo = kiln_keymap_get("win.undo", "usual");

    g_assert_cmpstr(undo, ==, "");
    rebind(window, "Play from the start of the order", "space");
    test_keys("space");
    TEST_WAIT(kiln_session_get_playhead(session)->playing);
    g_assert_true(kiln_session_get_edit_mode(session));

    kiln_keymap_set(NULL, NULL);
    test_keys("ctrl+z");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
}

/* Every key of the fixture is still one of the schema's, with its type. */
static void test_stored_settings(void)
{
    g_autofree char *path = test_fixture_path("settings-1.ini");
    g_autoptr(GKeyFile) file = g_key_file_new();
    KilnSession *session = kiln_window_get_session(show_new("nes"));

    g_assert_true(g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL));

    g_auto(GStrv) keys = g_key_file_get_keys(file, "Kiln", NULL, NULL);

    for (char **key = keys; *key; key++) {
        g_autofree char *text = g_key_file_get_value(file, "Kiln", *key, NULL);
        g_autoptr(GVariant) now = g_settings_get_value(kiln_settings(), *key);
        g_autoptr(GVariant) stored =
            g_variant_parse(g_variant_get_type(now), text, NULL, NULL, NULL);

        g_assert_true(g_settings_set_value(kiln_settings(), *key, stored));
    }
    test_keys("F4 ctrl+F7");
    g_assert_cmpint(kiln_session_get_octave(session), ==, 4);
    for (char **key = keys; *key; key++)
        g_settings_reset(kiln_settings(), *key);
}

static void test_history(void)
{
    KilnWindow *window = show_new("nes");

    test_keys("space z x c ctrl+alt+z");

    GtkWindow *list = test_ui_wait_for_window(ADW_TYPE_WINDOW, NULL);

    test_click(test_find_text(list, "Beginning"));
    g_assert_false(is_modified(window));
    test_keys("Down Down");
    g_assert_cmpint(note_in_row(song_in(window), 1), ==, C3 + 2);
    g_assert_cmpint(note_in_row(song_in(window), 2), ==, KILN_EMPTY);

    /* Asking again makes no second list. */
    const guint count = g_list_model_get_n_items(gtk_window_get_toplevels());

    gtk_widget_activate_action(GTK_WIDGET(window), "win.history", NULL);
    g_assert_cmpuint(g_list_model_get_n_items(gtk_window_get_toplevels()), ==, count);
}

static bool share_a_key(const KilnShortcut *a, const KilnShortcut *b)
{
    g_auto(GStrv) keys = g_strsplit(a->keys ? a->keys : "", " ", -1);
    GdkModifierType modifiers = 0;
    guint keyval = 0;

    for (char **key = keys; *key; key++) {
        g_assert_true(gtk_accelerator_parse(*key, &keyval, &modifiers));
        if (b->keys && kiln_keys_contain(b->keys, keyval, modifiers))
            return true;
    }
    return false;
}

static void test_no_key_twice(void)
{
    g_autoptr(GArray) all = kiln_shortcuts_list();
    const KilnShortcut *rows = (const KilnShortcut *)(void *)all->data;

    for (const KilnShortcut *a = rows; a < rows + all->len; a++)
        for (const KilnShortcut *b = rows; a->action && b < a; b++)
            if (a->scope == b->scope && a->owner == b->owner && share_a_key(a, b))
                g_test_fail_printf("%s and %s have the same key", a->title, b->title);
}

static void append_keys(GString *page, const char *keys)
{
    g_auto(GStrv) all = g_strsplit(keys ? keys : "", " ", -1);

    for (char **key = all; *key; key++) {
        g_autofree char *label = kiln_keys_label(*key);

        g_string_append_printf(page, "%s**%s**", key == all ? "" : ", ", *label ? label : *key);
    }
}

static void test_manual(void)
{
    g_autoptr(GArray) all = kiln_shortcuts_list();
    g_autoptr(GString) page = g_string_new(NULL);
    const KilnShortcut *rows = (const KilnShortcut *)(void *)all->data;

    for (const KilnShortcut *row = rows; row < rows + all->len; row++) {
        g_autofree char *title = kiln_without_mnemonic(row->title);

        if (row == rows || row->group != row[-1].group)
            g_string_append_printf(page, "\n### %s\n\n| Command | Keys | Action |\n|---|---|---|\n",
                                   row->group);
        if (!row->action)
            continue;
        g_string_append_printf(page, "| %s | ", title);
        append_keys(page, row->keys);
        g_string_append_printf(page, " | `%s` |\n", row->action);
    }
    test_assert_page_ends_with("keys.md", page->str);
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/commands/palette", test_palette);
    test_ui_add("/commands/search-and-pointer", test_search_and_pointer);
    test_ui_add("/commands/chooser", test_chooser);
    test_ui_add("/commands/rebinding", test_rebinding);
    test_ui_add("/commands/stored-settings", test_stored_settings);
    test_ui_add("/commands/history", test_history);
    test_ui_add("/commands/no-key-twice", test_no_key_twice);
    test_ui_add("/commands/manual", test_manual);
    return test_ui_run();
}
