/* The library panel. */
#include "tests/ui/fixture.h"

#include "tests/support/files.h"
#include "tests/ui/recording.h"
#include "ui/application.h"
#include "ui/library/entries.h"
#include "ui/library/panel.h"

#include <glib/gstdio.h>

static GtkWidget *find(KilnWindow *window, const char *text, const char *count)
{
    test_keys("alt+l");
    test_type(text);

    GtkWidget *panel = test_find(window, KILN_TYPE_LIBRARY_PANEL, NULL);

    gtk_drop_down_set_selected(test_find(panel, GTK_TYPE_DROP_DOWN, NULL), 0); /* all types */
    TEST_WAIT(test_find_text(panel, count) &&
              g_str_equal(gtk_label_get_text(test_find_text(panel, count)), count));
    test_keys("Return");
    return panel;
}

/* The song has no PC Engine, and the preset is a wavetable's. */
static void test_try_and_add(void)
{
    g_autofree char *recording = test_record_to("library.wav");
    KilnWindow *window = show_new("master-system");
    const uint32_t before = kiln_count(song_in(window)->instruments);

    find(window, "round bass engine", "1 instrument");
    test_xdotool("keydown n key F5");
    TEST_WAIT(kiln_session_get_playhead(kiln_window_get_session(window))->row >= 4);
    test_xdotool("keyup n key F12");
    g_assert_false(is_modified(window));

    test_keys("Insert Insert");
    g_assert_cmpuint(kiln_count(song_in(window)->instruments), ==, before + 2);
    g_assert_cmpuint(song_in(window)->instruments[before]->type, ==, KILN_TYPE_PC_ENGINE);
    g_assert_cmpuint(kiln_count(song_in(window)->wavetables), ==, 1);
    g_assert_true(kiln_session_has_guest(kiln_window_get_session(window)));
    test_keys("alt+1");
    g_assert_false(kiln_session_has_guest(kiln_window_get_session(window)));
    kiln_session_close(kiln_window_get_session(window));
    test_assert_recorded(recording, "A-4");
}

/* Between quick keys the window has no idle moment to search in. */
static void test_quick_return(void)
{
    KilnWindow *window = show_new("nes");

    test_keys("alt+l");

    GtkEditable *search = test_find(window, GTK_TYPE_SEARCH_ENTRY, NULL);

    gtk_editable_set_text(search, "laser");
    g_signal_emit_by_name(search, "activate");
    test_keys("Insert");

    const KilnInstrument *const *instruments = song_in(window)->instruments;

    g_assert_cmpstr(instruments[kiln_count(instruments) - 1]->name, ==, "Laser");
}

static void test_nothing_found(void)
{
    GtkWidget *panel = find(show_new("nes"), "qqq", "0 instruments");

    g_assert_nonnull(test_find_text(panel, "Nothing Found"));
    test_keys("--repeat 3 BackSpace");
    TEST_WAIT(test_find(panel, GTK_TYPE_LIST_VIEW, NULL));
}

static void write_file(const char *folder, const char *name, GBytes *content)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);

    g_assert_true(g_file_set_contents_full(path, g_bytes_get_data(content, NULL),
                                           (gssize)g_bytes_get_size(content), 0, 0600, NULL));
}

static void note_batch(GListModel *model G_GNUC_UNUSED, guint position G_GNUC_UNUSED,
                       guint removed G_GNUC_UNUSED, guint added, guint *largest)
{
    *largest = MAX(*largest, added);
}

static void test_folders(void)
{
    enum { FILES = 5000 };
    kiln_auto(const KilnSong) preset = kiln_preset_make(kiln_preset_at(0));
    kiln_auto(const KilnSong) song = kiln_new_song(kiln_system_find("game-boy"));
    g_autoptr(GBytes) lone = test_write(preset, "fins", NULL),
                      whole = test_write(song, "fur", NULL);
    g_autofree char *folder = test_ui_path("sounds");
    KilnWindow *window = show_new("nes");
    guint largest = 0;

    g_mkdir(folder, 0700);
    for (uint32_t i = 0; i < FILES; i++) {
        g_autofree char *name = g_strdup_printf("%u.fui", i);

        write_file(folder, name, lone);
    }
    write_file(folder, "zither.fur", whole);
    g_signal_connect(kiln_library_entries(), "items-changed", G_CALLBACK(note_batch), &largest);
    g_settings_set(kiln_settings(), "library-folders", "^aay", (const char *[]){ folder, NULL });
    find(window, "zither wave", "1 instrument");
    g_assert_cmpuint(g_list_model_get_n_items(kiln_library_entries()), ==,
                     kiln_preset_count() + FILES + kiln_count(song->instruments));
    g_assert_cmpuint(largest, <, FILES / 5);
    g_signal_handlers_disconnect_by_data(kiln_library_entries(), &largest);

    test_keys("Insert");
    TEST_WAIT(is_modified(window));
    g_assert_true(kiln_value_equal(song_in(window)->wavetables, song->wavetables));
    g_settings_reset(kiln_settings(), "library-folders");
    g_assert_cmpuint(g_list_model_get_n_items(kiln_library_entries()), ==, kiln_preset_count());
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/library/try-and-add", test_try_and_add);
    test_ui_add("/library/quick-return", test_quick_return);
    test_ui_add("/library/nothing-found", test_nothing_found);
    test_ui_add("/library/folders", test_folders);
    return test_ui_run();
}
