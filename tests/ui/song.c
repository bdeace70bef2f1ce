/* The Song page's sections, cleaning up, and the scopes. */
#include "tests/ui/fixture.h"

#include "core/edit/furnace/chips.h"
#include "tests/support/song.h"
#include "ui/application.h"
#include "ui/scope/scope.h"
#include "ui/song/memory-map.h"
#include "ui/song/page.h"
#include "ui/widgets/search-dialog.h"

static void show_section(KilnWindow *window, const char *title)
{
    gtk_widget_activate_action(GTK_WIDGET(window), "win.show-page", "s", "song");
    test_ui_settle();
    test_click(test_find_text(test_find(window, GTK_TYPE_STACK_SWITCHER, "song-sections"), title));
}

static void press(KilnWindow *window, const char *action)
{
    test_click(test_find(window, GTK_TYPE_BUTTON, action));
}

static void choose_chip(KilnWindow *window, const char *action, const char *name)
{
    press(window, action);
    test_ui_wait_for_window(KILN_TYPE_SEARCH_DIALOG, NULL);
    test_type(name);
    test_keys("Return");
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
}

static void assert_chips(KilnWindow *window, const char *ids)
{
    g_autoptr(GString) found = g_string_new(NULL);

    for (uint32_t i = 0; i < kiln_count(song_in(window)->chips); i++)
        g_string_append_printf(found, i ? " %02X" : "%02X", song_in(window)->chips[i]->id);
    g_assert_cmpstr(found->str, ==, ids);
}

static void test_chips(void)
{
    KilnWindow *window = show_new("nes");
    KilnSession *session = kiln_window_get_session(window);

    test_keys("space z F5");
    kiln_session_toggle_mute(session, 1);
    show_section(window, "Chips");
    choose_chip(window, "song.add-chip", "pokey");
    press(window, "song.clone-chip");
    choose_chip(window, "song.swap-chip", "sn76489");
    assert_chips(window, "06 94 03");
    g_assert_true(kiln_session_is_muted(session, 1));
    test_click(test_find_text(window, "Channels 1 to 5"));
    press(window, "song.move-chip-down");
    assert_chips(window, "94 06 03");
    g_assert_false(kiln_session_is_muted(session, 1));
    press(window, "song.remove-chip");
    assert_chips(window, "94 03");
    TEST_WAIT(test_find_text(window, "The patterns of 1 channel went too"));
    g_assert_true(kiln_session_get_playhead(session)->playing);
    test_keys("--repeat 5 ctrl+z");
    assert_chips(window, "06");
    g_assert_cmpstr(page_of(window), ==, "song");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
}

static void test_mixer_and_flags(void)
{
    KilnWindow *window = show_new("nes");

    show_section(window, "Mixer");

    GtkWidget *level = test_find(window, GTK_TYPE_SCALE, "level");

    g_assert_false(is_modified(window));
    gtk_widget_grab_focus(level);
    test_keys("Left Left Left");
    g_assert_cmpfloat(song_in(window)->chips[0]->volume, ==, 0.97F);
    g_assert_true(g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(window)), "•"));
    test_click(test_find_text(window, "To the right"));
    g_assert_false(gtk_switch_get_active(test_find(window, GTK_TYPE_SWITCH, "automatic")));
    show_section(window, "Compatibility");
    test_click(test_find(window, GTK_TYPE_SWITCH, "ignoreJumpAtEnd"));
    TEST_WAIT(song_in(window)->compat.ignore_jump_at_end);
    test_keys("--repeat 3 ctrl+z");
    g_assert_false(is_modified(window));
    g_assert_true(gtk_widget_get_mapped(level));
    g_assert_cmpfloat(gtk_range_get_value(GTK_RANGE(level)), ==, 100);
}

static void test_subsongs_and_grooves(void)
{
    KilnWindow *window = show_new("nes");
    KilnSession *session = kiln_window_get_session(window);

    show_section(window, "General");
    TEST_WAIT(test_find_text(window, "0:06"));
    press(window, "song.add-groove");
    gtk_widget_grab_focus(test_find(window, GTK_TYPE_ENTRY, "groove"));
    test_type("3 4 5");
    g_assert_cmpuint(song_in(window)->grooves[0]->count, ==, 3);
    gtk_widget_activate_action(test_find(window, KILN_TYPE_SONG_PAGE, NULL),
                               "song.duplicate-subsong", NULL);
    gtk_widget_grab_focus(test_find(window, GTK_TYPE_SPIN_BUTTON, "bpm"));
    test_type("75\t");
    TEST_WAIT(test_find_text(window, "0:13"));
    g_assert_cmpfloat(
        gtk_spin_button_get_value(test_find(window, GTK_TYPE_SPIN_BUTTON, "tick-rate")), ==, 30);
    gtk_widget_activate_action(test_find(window, KILN_TYPE_SONG_PAGE, NULL), "song.move-subsong-up",
                               NULL);
    g_assert_cmpuint(kiln_session_get_cursor(session).subsong, ==, 0);
    g_assert_cmpfloat(song_in(window)->subsongs[0]->tick_rate, ==, 30);
    g_assert_cmpfloat(song_in(window)->subsongs[1]->tick_rate, ==, 60);
}

static void test_clean_up(void)
{
    KilnWindow *window = show_new("nes");

    test_keys("space z");
    gtk_widget_activate_action(GTK_WIDGET(window), "win.clean-up", NULL);
    test_ui_wait_for_window(ADW_TYPE_WINDOW, window);
    test_keys("Return");
    TEST_WAIT(test_find_text(window, "items were removed"));
    g_assert_cmpuint(kiln_count(song_in(window)->instruments), ==, 1);
    g_assert_cmpstr(
        kiln_document_get_undo_name(kiln_session_get_document(kiln_window_get_session(window))), ==,
        "Clean up");
}

static void wait_for_rows(KilnSession *session)
{
    const uint32_t row = kiln_session_get_playhead(session)->row;

    TEST_WAIT((kiln_session_get_playhead(session)->row - row) % 64 >= 2);
}

static void test_scopes(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x80);

    test_song_add_instrument(song, KILN_TYPE_AY);
    test_song_write(song, 1, 0, "A-4 00 0F");
    g_settings_set_boolean(kiln_settings(), "show-channel-scopes", false);

    KilnWindow *window = test_ui_show(song);
    KilnSession *session = kiln_window_get_session(window);
    KilnMonitor *monitor = kiln_monitor_attach(session, GTK_WIDGET(window), 0);

    test_keys("F5");
    wait_for_rows(session);
    g_assert_cmpuint(kiln_monitor_updates(monitor), ==, 0);
    TEST_WAIT(test_find_text(window, "Order 00 · "));

    test_keys("F9");

    GObject *tuner = test_find(window, KILN_TYPE_SCOPE, "tuner");

    TEST_WAIT(g_strcmp0(g_object_get_data(tuner, "note"), "A-4") == 0);
    test_keys("F9");

    const uint64_t updates = kiln_monitor_updates(monitor);

    wait_for_rows(session);
    g_assert_cmpuint(kiln_monitor_updates(monitor), ==, updates);

    g_settings_reset(kiln_settings(), "show-channel-scopes");
    TEST_WAIT(kiln_monitor_trace(monitor, 1));
    g_assert_null(kiln_monitor_trace(monitor, 0));
    g_assert_cmpfloat(kiln_monitor_channel_peak(monitor, 1), >, 0.05F);
    g_assert_cmpfloat(kiln_monitor_channel_peak(monitor, 0), ==, 0);
    show_section(window, "Mixer");
    TEST_WAIT(kiln_monitor_peaks(monitor, 0)[0] > 0.05F);
    test_keys("shift+F9");

    GtkWidget *registers = test_ui_wait_for_window(ADW_TYPE_WINDOW, window);

    TEST_WAIT(test_find_text(registers, " FE 00"));
    kiln_session_stop(session);
    g_assert_null(kiln_monitor_mix(monitor));
}

static void assert_count(KilnWindow *window, const char *name, const char *expected)
{
    test_ui_settle();
    g_assert_cmpstr(gtk_label_get_text(test_find(test_find(window, KILN_TYPE_SONG_PAGE, NULL),
                                                 GTK_TYPE_LABEL, name)),
                    ==, expected);
}

/* An RF5C68 has 64 KiB, which two of these samples overfill. */
static void test_statistics(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x95);
    kiln_auto(KilnSample) sample = kiln_sample_new();

    sample->frames = 40000;
    KILN_TAKE(&sample->data, kiln_value_new(sizeof(int16_t) * sample->frames, 0));
    kiln_text_set(&sample->name, "Kick");
    kiln_list_append((void *)&song->samples, KILN_REF(sample));
    test_song_write(song, 0, 0, "C-4 .. .. 0437 | OFF | E-4");

    KilnWindow *window = test_ui_show(song);
    KilnSong *fuller = kiln_song_draft(song);

    show_section(window, "Statistics");
    assert_count(window, "notes", "2");
    assert_count(window, "effects", "1");
    assert_count(window, "patterns", "1");
    g_assert_nonnull(test_find_text(window, "/ 64.0"));
    g_assert_null(test_find_text(window, "cut short or left out"));
    g_assert_null(kiln_memory_bar_describe(test_find(window, KILN_TYPE_MEMORY_BAR, NULL), 0.7));
    kiln_list_append((void *)&fuller->samples, KILN_REF(sample));
    kiln_session_commit(kiln_window_get_session(window), fuller, "Add", NULL);
    show_section(window, "Statistics");
    assert_count(window, "samples", "2");
    g_assert_nonnull(test_find_text(window, "cut short or left out: 1"));

    g_autofree char *text =
        kiln_memory_bar_describe(test_find(window, KILN_TYPE_MEMORY_BAR, NULL), 0.7);

    g_assert_true(g_str_has_prefix(text, "01 Kick"));
}

static void choose_reference(GtkWidget *panel, const char *name, const void *data, size_t size)
{
    g_autofree char *path = test_ui_path(name);

    g_assert_true(g_file_set_contents(path, data, (gssize)size, NULL));
    g_signal_emit_by_name(test_find(panel, GTK_TYPE_BUTTON, "choose"), "clicked");
    test_choose_file(path);
}

static void test_reference(void)
{
    /* Sun's format, with 8-bit pairs at 8 kHz: ten seconds of a half on the right alone. */
    static uint8_t sound[24 + 160000] = { '.', 's', 'n', 'd', 0, 0, 0,    24,   255, 255, 255, 255,
                                          0,   0,   0,   2,   0, 0, 0x1F, 0x40, 0,   0,   0,   2 };
    KilnWindow *window = show_new("nes");
    KilnSession *session = kiln_window_get_session(window);
    KilnMonitor *monitor = kiln_monitor_attach(session, GTK_WIDGET(window), KILN_NEEDS_MIX);
    const float *peaks = kiln_monitor_peaks(monitor, KILN_MASTER);

    for (size_t i = 25; i < sizeof sound; i += 2)
        sound[i] = 64;
    gtk_widget_activate_action(GTK_WIDGET(window), "win.reference", NULL);

    GtkWidget *panel = test_ui_wait_for_window(ADW_TYPE_WINDOW, window);

    choose_reference(panel, "take.au", sound, sizeof sound);
    TEST_WAIT(test_find_text(panel, "take.au"));
    choose_reference(panel, "words.wav", "words", 5);
    test_answer("cannot be read", "Close");
    kiln_session_play(session, 0);
    TEST_WAIT(peaks[1] > 0.4F);
    g_assert_cmpfloat(peaks[0], <, 0.1F);
    g_signal_emit_by_name(test_find(panel, GTK_TYPE_BUTTON, "remove"), "clicked");
    TEST_WAIT(peaks[1] < 0.1F);
    g_assert_false(is_modified(window));
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/song/chips", test_chips);
    test_ui_add("/song/mixer-and-flags", test_mixer_and_flags);
    test_ui_add("/song/subsongs-and-grooves", test_subsongs_and_grooves);
    test_ui_add("/song/clean-up", test_clean_up);
    test_ui_add("/song/scopes", test_scopes);
    test_ui_add("/song/statistics", test_statistics);
    test_ui_add("/song/reference", test_reference);
    return test_ui_run();
}
