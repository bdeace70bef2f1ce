/* Drafts and recovery, files changed behind the window's back, and exports. */
#include "tests/ui/fixture.h"

#include "core/base/file.h"
#include "tests/support/files.h"

#include <glib/gstdio.h>

static char *write_song(const char *name, const char *title)
{
    kiln_auto(const KilnSong) song = kiln_new_song(kiln_system_find("master-system"));
    kiln_auto(KilnSong) titled = kiln_song_draft(song);
    char *path = test_ui_path(name);

    kiln_text_set(&titled->texts[KILN_TEXT_TITLE], title);

    g_autoptr(GBytes) bytes = test_write(titled, "fur", NULL);

    g_assert_true(kiln_file_write(path, bytes, NULL));
    return path;
}

static int32_t first_note_on_disk(const char *path)
{
    g_auto(KilnLoaded) loaded = { 0 };

    return kiln_format_load(path, &loaded, NULL) ? note_in_row(loaded.song, 0) : KILN_EMPTY;
}

static guint count_drafts(int32_t first_note)
{
    g_autofree char *parent = test_ui_path("kiln/drafts");
    g_autoptr(GDir) folders = g_dir_open(parent, 0, NULL);
    guint count = 0;

    for (const char *name; folders && (name = g_dir_read_name(folders));) {
        g_autofree char *song = g_build_filename(parent, name, "song.fur", NULL);
        g_autofree char *note = g_build_filename(parent, name, "draft.ini", NULL);

        count += g_file_test(note, G_FILE_TEST_EXISTS) && first_note_on_disk(song) == first_note;
    }
    return count;
}

static KilnWindow *open_song(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    KilnWindow *window = test_ui_show(NULL);

    kiln_window_open(window, file);
    TEST_WAIT(kiln_window_get_session(window));
    test_ui_settle();
    return window;
}

static void test_killed(void)
{
    g_autofree char *path = write_song("killed.fur", "Ashes");
    g_autoptr(GSubprocess) kiln = g_subprocess_new(0, NULL, g_getenv("KILN_PROGRAM"), path, NULL);
    g_autofree char *output = NULL;

    g_assert_true(g_spawn_command_line_sync("timeout 60 xdotool search --sync --onlyvisible --name "
                                            "Ashes windowfocus --sync key space z",
                                            &output, NULL, NULL, NULL));
    TEST_WAIT(count_drafts(C3) == 1);
    g_subprocess_force_exit(kiln);
    g_subprocess_wait(kiln, NULL, NULL);
    g_assert_cmpint(first_note_on_disk(path), ==, KILN_EMPTY);

    g_application_activate(g_application_get_default());
    test_answer("Ashes", "Recover");

    KilnWindow *window = test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);

    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
    g_assert_true(is_modified(window));
    test_keys("ctrl+s");
    TEST_WAIT(first_note_on_disk(path) == C3 && count_drafts(C3) == 0);
}

static void test_untitled(void)
{
    KilnWindow *window = show_new("nes");

    test_keys("space x");
    TEST_WAIT(count_drafts(C3 + 2) == 1);
    test_keys("ctrl+w");
    test_answer("Save Changes", "Cancel");
    g_assert_true(test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL) == window);
    g_assert_cmpuint(count_drafts(C3 + 2), ==, 1);
    test_keys("ctrl+w");
    test_answer("Save Changes", "Discard");
    TEST_WAIT(count_drafts(C3 + 2) == 0);
}

static void test_changed_elsewhere(void)
{
    g_autofree char *path = write_song("shared.fur", "Mine");
    KilnWindow *window = open_song(path);

    test_keys("space z");
    g_free(write_song("shared.fur", "Theirs, and longer"));
    TEST_WAIT(test_find_text(window, "Another program has changed"));
    test_keys("ctrl+s");
    test_answer("Another program has changed", "Cancel");
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    g_assert_cmpint(first_note_on_disk(path), ==, KILN_EMPTY);

    test_click(test_find_text(window, "Reload"));
    TEST_WAIT(g_str_has_prefix(song_in(window)->texts[KILN_TEXT_TITLE], "Theirs"));
    g_assert_false(is_modified(window));
    g_assert_null(test_find_text(window, "Another program has changed"));
    test_keys("ctrl+z");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);

    test_keys("ctrl+s");
    TEST_WAIT(!is_modified(window));
    g_assert_cmpint(g_remove(path), ==, 0);
    TEST_WAIT(test_find_text(window, "moved or deleted"));
    g_assert_true(is_modified(window));
}

static void test_full_disk(void)
{
    g_autofree char *path = test_ui_path("full.fur");
    g_autoptr(GFile) link = g_file_new_for_path(path);
    g_autofree char *first = write_song("full.fur", "");
    KilnWindow *window = open_song(first);

    g_remove(path);
    g_assert_true(g_file_make_symbolic_link(link, "/dev/full", NULL, NULL));
    test_keys("space z ctrl+s");
    test_answer("Another program has changed", "Replace");
    test_answer("No space left", "Close");
    g_assert_true(is_modified(window));
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
}

static void test_export(void)
{
    KilnWindow *window = show_new("master-system");
    g_autofree char *path = test_ui_path("piece"), *whole = test_ui_path("piece.wav");

    test_keys("space z ctrl+alt+e");
    test_ui_wait_for_window(ADW_TYPE_WINDOW, NULL);
    test_keys("Return");
    test_choose_file(path);
    TEST_WAIT(test_find_text(window, "Exported “piece.wav”"));

    GStatBuf status;

    /* 64 rows of a tenth of a second. */
    g_assert_cmpint(g_stat(whole, &status), ==, 0);
    g_assert_cmpint(status.st_size / 4 / 4410, ==, 64);
}

static void test_drop(void)
{
    g_autofree char *path = write_song("dropped.fur", "Dropped");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    KilnWindow *window = test_ui_show(NULL);
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(window));
    g_auto(GValue) value = G_VALUE_INIT;
    gboolean taken = false;

    g_value_take_boxed(g_value_init(&value, GDK_TYPE_FILE_LIST),
                       gdk_file_list_new_from_array(&file, 1));
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);

        if (GTK_IS_DROP_TARGET(controller))
            g_signal_emit_by_name(controller, "drop", &value, 0.0, 0.0, &taken);
    }
    g_assert_true(taken);
    TEST_WAIT(kiln_window_get_session(window));
    g_assert_cmpstr(song_in(window)->texts[KILN_TEXT_TITLE], ==, "Dropped");
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/safety/killed", test_killed);
    test_ui_add("/safety/untitled", test_untitled);
    test_ui_add("/safety/changed-elsewhere", test_changed_elsewhere);
    test_ui_add("/safety/full-disk", test_full_disk);
    test_ui_add("/safety/export", test_export);
    test_ui_add("/safety/drop", test_drop);
    return test_ui_run();
}
