#include "tests/ui/fixture.h"

#include "core/format/format.h"
#include "ui/window/dialogs.h"

#include <glib/gstdio.h>

static char *write_file(const char *name, const KilnSong *song, const char *format)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) bytes = kiln_format_find(format)->write(song, losses, NULL);
    char *path = test_ui_path(name);

    g_assert_true(g_file_set_contents(path, g_bytes_get_data(bytes, NULL),
                                      (gssize)g_bytes_get_size(bytes), NULL));
    return path;
}

static char *write_song(const char *name)
{
    kiln_auto(const KilnSong) song = kiln_new_song(kiln_system_find("nes"));

    return write_file(name, song, "fur");
}

static KilnLoaded load(const char *path)
{
    KilnLoaded loaded = { 0 };
    g_autoptr(GError) error = NULL;

    kiln_format_load(path, &loaded, &error);
    g_assert_no_error(error);
    return loaded;
}

static int32_t first_note_on_disk(const char *path)
{
    g_auto(KilnLoaded) loaded = load(path);

    return note_in_row(loaded.song, 0);
}

static bool is_in_format(const char *path, const char *format)
{
    g_auto(KilnLoaded) loaded = load(path);

    return g_str_equal(loaded.format->name, format);
}

static guint window_count(void)
{
    return g_list_length(gtk_application_get_windows(GTK_APPLICATION(g_application_get_default())));
}

/* As `kiln FILE` does it. */
static void open_by_command(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);

    g_application_open(g_application_get_default(), &file, 1, "");
}

static KilnWindow *open_and_edit(const char *path)
{
    open_by_command(path);

    KilnWindow *window = test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);

    test_keys("space z");
    g_assert_true(is_modified(window));
    return window;
}

static void answer_and_return(const char *text, const char *button)
{
    test_answer(text, button);
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
}

static void test_close_question(void)
{
    g_autofree char *path = write_song("closing.fur");
    KilnWindow *window = open_and_edit(path);

    test_keys("ctrl+w");
    answer_and_return("Save Changes to “closing.fur”?", "Cancel");
    g_assert_true(is_modified(window));
    test_keys("ctrl+q");
    test_answer("Save Changes", "Discard");
    TEST_WAIT(window_count() == 0);
    g_assert_cmpint(first_note_on_disk(path), ==, KILN_EMPTY);

    open_and_edit(path);
    test_keys("ctrl+w");
    test_answer("Save Changes", "Save");
    TEST_WAIT(window_count() == 0);
    g_assert_cmpint(first_note_on_disk(path), ==, C3);
}

static void test_cancelled_save_keeps_the_window(void)
{
    KilnWindow *window = show_new("nes");

    test_keys("space z ctrl+w");
    test_answer("Save Changes", "Save");
    test_ui_wait_for_window(GTK_TYPE_FILE_CHOOSER_DIALOG, NULL);
    test_keys("Escape");
    g_assert_true(test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL) == window);
    g_assert_true(is_modified(window));
}

static void test_bad_file(void)
{
    g_autofree char *path = test_ui_path("<i>broken.fur");
    KilnWindow *window = show_new("nes");
    const KilnSong *song = song_in(window);
    g_auto(KilnLoaded) loaded = { 0 };
    g_autoptr(GError) cause = NULL;

    g_assert_true(g_file_set_contents(path, "-Furnace module-\xE8", -1, NULL));
    g_assert_false(kiln_format_load(path, &loaded, &cause));
    test_keys("ctrl+o");
    test_choose_file(path);
    g_assert_nonnull(
        test_find_text(test_ui_wait_for_window(ADW_TYPE_MESSAGE_DIALOG, NULL), "“<i>broken.fur”"));
    answer_and_return(cause->message, "Close");
    g_assert_true(song_in(window) == song);
    g_assert_cmpuint(window_count(), ==, 1);
}

static void test_remote_file(void)
{
    g_autoptr(GFile) file = g_file_new_for_uri("kiln-test:///drums.bin");

    g_assert_null(kiln_path_or_report(GTK_WINDOW(test_ui_show(NULL)), file));
    test_answer("only use files on this computer", "Close");
}

static void test_failed_save(void)
{
    g_autofree char *folder = test_ui_path("drive");
    g_autofree char *away = test_ui_path("unplugged");

    g_assert_no_errno(g_mkdir(folder, 0700));

    g_autofree char *path = write_song("drive/song.fur");
    KilnWindow *window = open_and_edit(path);

    g_assert_no_errno(g_rename(folder, away));
    test_keys("ctrl+w");
    test_answer("Save Changes", "Save");
    answer_and_return(g_strerror(ENOENT), "Close");
    g_assert_true(is_modified(window));

    /* The failure also ended the wish to close. */
    g_assert_no_errno(g_rename(away, folder));
    test_keys("ctrl+s");
    TEST_WAIT(window_count() == 0 || !is_modified(window));
    g_assert_cmpuint(window_count(), ==, 1);
    g_assert_cmpint(first_note_on_disk(path), ==, C3);
}

static void test_completed_name_asks(void)
{
    g_autofree char *path = write_song("taken.fur");
    g_autofree char *typed = test_ui_path("taken");
    KilnWindow *window = show_new("nes");

    test_keys("space z ctrl+s");
    test_choose_file(typed);
    answer_and_return("Replace “taken.fur”?", "Cancel");
    g_assert_cmpint(first_note_on_disk(path), ==, KILN_EMPTY);
    test_keys("ctrl+shift+s");
    test_choose_file(typed);
    test_answer("Replace “taken.fur”?", "Replace");
    TEST_WAIT(!is_modified(window));
    g_assert_cmpint(first_note_on_disk(path), ==, C3);
}

static void test_loss_needs_consent(void)
{
    g_autofree char *path = write_song("lossy.fur");
    KilnWindow *window = open_and_edit(path);
    KilnSong *song = kiln_song_draft(song_in(window));

    /* The format has one byte for a speed. */
    kiln_song_own_subsong(song, 0)->groove.speeds[0] = 400;
    kiln_session_commit(kiln_window_get_session(window), song, "Change speed", NULL);
    test_keys("ctrl+s");
    answer_and_return("Cannot Hold Everything", "Cancel");
    g_assert_cmpint(first_note_on_disk(path), ==, KILN_EMPTY);
    test_keys("ctrl+s");
    test_answer("Cannot Hold Everything", "Save Anyway");
    TEST_WAIT(!is_modified(window));
    g_assert_cmpint(first_note_on_disk(path), ==, C3);
}

static void test_one_window_per_file(void)
{
    g_autofree char *path = write_song("once.fur");
    g_autofree char *link = test_ui_path("link.fur");
    KilnWindow *window = open_and_edit(path);

    g_assert_no_errno(symlink(path, link));
    test_keys("ctrl+n");

    KilnWindow *start = test_ui_wait_for_window(KILN_TYPE_WINDOW, window);

    g_assert_nonnull(test_find_text(start, "once.fur"));
    open_by_command(link);
    g_assert_true(test_ui_wait_for_window(KILN_TYPE_WINDOW, start) == window);
    g_assert_null(kiln_window_get_session(start));
}

static void test_instrument_files(void)
{
    g_autofree char *path = test_ui_path("bass.fui");
    KilnWindow *window = show_new("game-boy");

    test_click(test_find_text(window, "Wave bass"));
    gtk_widget_activate_action(GTK_WIDGET(window), "instruments.export", NULL);
    test_choose_file(path);
    TEST_WAIT(g_file_test(path, G_FILE_TEST_EXISTS));

    KilnWindow *other = show_new("nes");

    gtk_widget_activate_action(GTK_WIDGET(other), "instruments.import", NULL);
    test_choose_file(path);
    TEST_WAIT(is_modified(other));
    g_assert_cmpstr(song_in(other)->instruments[5]->name, ==, "Wave bass");
    g_assert_true(kiln_value_equal(song_in(other)->wavetables, song_in(window)->wavetables));
}

static void test_lone_instrument(void)
{
    kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&song->instruments, kiln_instrument_new(KILN_TYPE_NES));

    g_autofree char *path = write_file("lone.fui", song, "fins");

    open_by_command(path);

    KilnWindow *window = test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    KilnSong *renamed = kiln_song_draft(song_in(window));

    g_assert_nonnull(test_find_text(window, "Volume"));
    g_assert_null(test_find_text(window, "Pattern"));
    kiln_text_set(&kiln_song_own_instrument(renamed, 0)->name, "Reed");
    kiln_session_commit(kiln_window_get_session(window), renamed, "Rename", NULL);
    test_keys("Return space F5 alt+1 z ctrl+s");
    TEST_WAIT(!is_modified(window));

    g_auto(KilnLoaded) loaded = load(path);

    g_assert_cmpstr(loaded.format->name, ==, "fins");
    g_assert_cmpstr(loaded.song->instruments[0]->name, ==, "Reed");
}

static void test_old_format_asks(void)
{
    kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&song->instruments, kiln_instrument_new(KILN_TYPE_NES));

    g_autofree char *path = write_file("old.fui", song, "fui-old");

    open_by_command(path);
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    test_keys("ctrl+s");
    answer_and_return("Change the Format of “old.fui”?", "Cancel");
    g_assert_true(is_in_format(path, "fui-old"));
    test_keys("ctrl+s");
    test_answer("Change the Format", "Replace");
    TEST_WAIT(is_in_format(path, "fins"));
}

static void test_demo_is_a_copy(void)
{
    KilnWindow *window = test_ui_show(NULL);

    test_click(test_find_text(window, "Demo Song"));
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "First Firing");
    test_keys("ctrl+s");
    test_ui_wait_for_window(GTK_TYPE_FILE_CHOOSER_DIALOG, NULL);
    test_keys("Escape");
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
}

static void test_copy_in_another_format(void)
{
    g_autofree char *path = write_song("own.fur"), *copy = test_ui_path("early.fur");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    KilnWindow *window = test_ui_show(NULL);

    kiln_window_open(window, file);
    TEST_WAIT(test_find_text(window, "own.fur"));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.save-copy", "s", "fur-early");
    test_choose_file(copy);
    test_answer("The following will be lost", "Save Anyway");
    TEST_WAIT(g_file_test(copy, G_FILE_TEST_EXISTS));

    g_auto(KilnLoaded) early = load(copy);
    g_auto(KilnLoaded) own = load(path);

    g_assert_cmpuint(early.version, ==, 27);
    g_assert_cmpuint(own.version, ==, 232);
    g_assert_nonnull(test_find_text(window, "own.fur"));
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/files/close-question", test_close_question);
    test_ui_add("/files/cancelled-save-keeps-the-window", test_cancelled_save_keeps_the_window);
    test_ui_add("/files/bad-file", test_bad_file);
    test_ui_add("/files/remote-file", test_remote_file);
    test_ui_add("/files/failed-save", test_failed_save);
    test_ui_add("/files/completed-name-asks", test_completed_name_asks);
    test_ui_add("/files/loss-needs-consent", test_loss_needs_consent);
    test_ui_add("/files/one-window-per-file", test_one_window_per_file);
    test_ui_add("/files/instrument-files", test_instrument_files);
    test_ui_add("/files/lone-instrument", test_lone_instrument);
    test_ui_add("/files/old-format-asks", test_old_format_asks);
    test_ui_add("/files/demo-is-a-copy", test_demo_is_a_copy);
    test_ui_add("/files/copy-in-another-format", test_copy_in_another_format);
    return test_ui_run();
}
