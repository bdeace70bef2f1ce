/* A Funktracker song in the window, and converting songs there. */
#include "tests/ui/fixture.h"

#include "core/edit/funktracker/edit.h"
#include "core/export/render.h"
#include "core/format/format.h"
#include "tests/support/funktracker.h"
#include "tests/ui/recording.h"
#include "ui/funktracker/waveform.h"
#include "ui/orders/grid.h"

static void activate(KilnWindow *window, const char *action)
{
    g_assert_true(gtk_widget_activate_action(GTK_WIDGET(window), action, NULL));
}

static KilnWindow *create_song(const char *channels, const char *bpm)
{
    KilnWindow *window = test_ui_show(NULL);

    gtk_widget_activate(test_find(window, GTK_TYPE_BUTTON, "funktracker"));

    GtkWidget *dialog = test_ui_wait_for_window(ADW_TYPE_MESSAGE_DIALOG, NULL);

    gtk_editable_set_text(test_find(dialog, GTK_TYPE_SPIN_BUTTON, "channels"), channels);
    gtk_editable_set_text(test_find(dialog, GTK_TYPE_SPIN_BUTTON, "bpm"), bpm);
    test_answer("New Funktracker Song", "Create");
    TEST_WAIT(kiln_window_get_session(window));
    return test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
}

static void save_as(KilnWindow *window, const char *keys, const char *name)
{
    g_autofree char *path = test_ui_path(name);

    test_keys(keys);
    test_choose_file(path);
    TEST_WAIT(!is_modified(window));
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
}

static void test_main_job(void)
{
    static const char rows[] = "A-4 00 NC0 | | | | E-4 00 | | | | RLO 00 | *** 00 | ... .. N00";
    KilnWindow *window = create_song("6", "100");

    test_keys("period alt+period alt+period alt+period space n c");
    test_keys("alt+comma alt+comma alt+comma equal grave 1 Home Right Right n c 0 Up");
    test_fnk_assert_rows(song_in(window), 0, 0, rows);
    g_assert_cmpstr(gtk_inscription_get_text(test_find(window, GTK_TYPE_INSCRIPTION, NULL)), ==,
                    "Nxx Volume: level 192");
    save_as(window, "ctrl+s", "tune");
    test_keys("ctrl+w");

    g_autofree char *recording = test_record_to("funktracker.wav");

    window = test_ui_show(NULL);
    test_click(test_find_text(window, "tune.fnk"));
    TEST_WAIT(kiln_window_get_session(window));
    test_fnk_assert_rows(song_in(window), 0, 0, rows);
    g_assert_cmpuint(kiln_song_channel_count(song_in(window)), ==, 6);
    g_assert_cmpuint(kiln_fnk_module(song_in(window))->bpm, ==, 100);
    test_keys("F5");
    TEST_WAIT(kiln_session_get_playhead(kiln_window_get_session(window))->row > 8);
    test_keys("ctrl+w");
    test_assert_recorded(recording, "A-4 E-4");
}

static void test_first_key_sounds(void)
{
    g_autofree char *recording = test_record_to("first-key.wav");
    KilnWindow *window = show_new("funktracker");

    test_xdotool("keydown n key F5");
    TEST_WAIT(kiln_session_get_playhead(kiln_window_get_session(window))->row >= 4);
    test_xdotool("keyup n key ctrl+w");
    test_assert_recorded(recording, "A-3");
}

static void test_orders(void)
{
    KilnWindow *window = show_new("funktracker");

    test_keys("space ctrl+Right");
    gtk_widget_grab_focus(test_find(window, KILN_TYPE_ORDER_GRID, NULL));
    test_keys("Insert 0 5 plus");
    g_assert_cmpuint(kiln_fnk_order_pattern(song_in(window), 1), ==, 6);
    test_click(test_find_text(window, "Loop back to here"));
    g_assert_cmpint(kiln_fnk_loop_order(song_in(window)), ==, 1);
    gtk_widget_child_focus(test_find(window, GTK_TYPE_WIDGET, "break"), GTK_DIR_TAB_FORWARD);
    test_keys("Left Left");
    g_assert_cmpuint(kiln_fnk_pattern_rows(song_in(window), 6), ==, 62);
    g_assert_cmpuint(kiln_fnk_pattern_rows(song_in(window), 0), ==, 64);
}

static char *write_wav(const KilnSong *song)
{
    char *path = test_ui_path("pluck.wav");
    g_autoptr(KilnSoundFile) file = kiln_sound_file_open(path, 16726, NULL);

    g_assert_true(kiln_render_note(song, 0, C3, 0.5, 16726, file, NULL));
    return path;
}

static void test_samples(void)
{
    KilnWindow *window = show_new("funktracker");
    g_autofree char *path = write_wav(song_in(window));

    test_keys("alt+2");
    activate(window, "instruments.import");
    test_choose_file(path);
    TEST_WAIT(kiln_count(song_in(window)->instruments) == 2);
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    g_assert_cmpstr(song_in(window)->instruments[1]->name, ==, "pluck");
    g_assert_nonnull(test_find_text(window, "8363 frames"));
    test_click(test_find(window, KILN_TYPE_WAVEFORM, NULL));
    g_assert_cmpfloat_with_epsilon(kiln_fnk_record(song_in(window), 1)->sample->loop_start, 4181,
                                   50);
    gtk_widget_child_focus(test_find(window, GTK_TYPE_WIDGET, "volume"), GTK_DIR_TAB_FORWARD);
    test_keys("Left");
    g_assert_cmpuint(kiln_fnk_record(song_in(window), 1)->attributes.volume, ==, 254);

    kiln_session_set_instrument(kiln_window_get_session(window), 0);
    test_click(test_find_text(window, "Load Sound"));
    test_choose_file(path);
    TEST_WAIT(kiln_fnk_record(song_in(window), 0)->sample->frames == 8363);
    g_assert_cmpuint(kiln_count(song_in(window)->instruments), ==, 2);
}

static void test_refused_setting(void)
{
    kiln_auto(KilnSong) song = kiln_fnk_song_new(5);

    test_fnk_write(song, 4, 0, "C-4 00");

    KilnWindow *window = test_ui_show(song);

    test_keys("alt+3");

    GtkSpinButton *channels = test_find(window, GTK_TYPE_SPIN_BUTTON, "channels");

    gtk_spin_button_set_value(channels, 4);
    TEST_WAIT(test_find_text(window, "Channel 5 is not empty"));
    g_assert_cmpint(gtk_spin_button_get_value_as_int(channels), ==, 5);
    gtk_spin_button_set_value(channels, 9);
    g_assert_cmpuint(kiln_song_channel_count(song_in(window)), ==, 9);
}

static void assert_file_is(const char *name, const char *format)
{
    g_autofree char *path = test_ui_path(name);
    g_auto(KilnLoaded) loaded = { 0 };

    g_assert_true(kiln_format_load(path, &loaded, NULL));
    g_assert_cmpstr(loaded.format->name, ==, format);
}

static void test_convert(void)
{
    kiln_auto(KilnSong) song = test_fnk_song_of("C-4 00 OC4");
    KilnWindow *window = test_ui_show(song);

    test_keys("space z");
    save_as(window, "ctrl+s", "echo.Funk");

    kiln_auto(const KilnSong) saved = KILN_REF(song_in(window));

    activate(window, "win.convert");
    test_answer("Convert to…", "Furnace");
    test_answer("The echo on channel 1", "Cancel");
    g_assert_true(song_in(window) == saved);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.convert-to", "s", "fur");
    test_answer("The echo on channel 1", "Convert Anyway");
    TEST_WAIT(song_in(window)->dialect == KILN_DIALECT_FURNACE);
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    save_as(window, "ctrl+s", "echo");
    assert_file_is("echo.fur", "fur");
    assert_file_is("echo.Funk", "fnk");
    test_keys("ctrl+z");
    g_assert_true(song_in(window) == saved);
}

static void test_save_as_another_dialect(void)
{
    KilnWindow *window = show_new("master-system");
    g_autofree char *path = test_ui_path("psg.fnk");

    test_keys("space z ctrl+shift+s");
    test_choose_file(path);
    test_answer("becomes a recording", "Cancel");
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    test_keys("ctrl+shift+s");
    test_choose_file(path);
    test_answer("becomes a recording", "Convert Anyway");
    TEST_WAIT(!is_modified(window));
    g_assert_cmpint(song_in(window)->dialect, ==, KILN_DIALECT_FUNKTRACKER);
    assert_file_is("psg.fnk", "fnk");
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/funktracker/main-job", test_main_job);
    test_ui_add("/funktracker/first-key-sounds", test_first_key_sounds);
    test_ui_add("/funktracker/orders", test_orders);
    test_ui_add("/funktracker/samples", test_samples);
    test_ui_add("/funktracker/refused-setting", test_refused_setting);
    test_ui_add("/funktracker/convert", test_convert);
    test_ui_add("/funktracker/save-as-another-dialect", test_save_as_another_dialect);
    return test_ui_run();
}
