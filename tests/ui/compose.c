/* The main job from end to end, and what else needs the sound to be running. */
#include "tests/ui/fixture.h"

#include "core/song/chip-flags.h"
#include "tests/support/song.h"
#include "tests/ui/recording.h"
#include "ui/macro/graph.h"

static const KilnAudioStatus *playhead_of(KilnWindow *window)
{
    return kiln_session_get_playhead(kiln_window_get_session(window));
}

static void draw_arpeggio(KilnWindow *window, int32_t semitones)
{
    test_click(test_find_text(window, "Instrument"));
    test_click(test_find_text(window, "Arpeggio"));

    KilnGraph *graph =
        test_find(test_find(window, GTK_TYPE_WIDGET, "macro-1"), KILN_TYPE_GRAPH, NULL);

    test_ui_settle();

    const graphene_point_t from = kiln_graph_locate(graph, (KilnMacroPoint){ 0, semitones });
    const graphene_point_t to = kiln_graph_locate(graph, (KilnMacroPoint){ 3, semitones });

    test_drag(graph, from.x, from.y, to.x, to.y);
}

static void test_main_job(void)
{
    g_autofree char *recording = test_record_to("main-job.wav");
    g_autofree char *path = test_ui_path("tune.fur");
    KilnWindow *window = test_ui_show(NULL);

    /* A-4, E-4 and a note off, four rows apart, and a macro that raises them by a fifth. */
    test_click(test_find(window, GTK_TYPE_BUTTON, "zx-spectrum-128"));
    test_keys("period alt+period alt+period alt+period space n c 1");
    draw_arpeggio(window, 7);
    g_assert_cmpint(song_in(window)->instruments[0]->macros[KILN_MACRO_ARPEGGIO]->values[3], ==, 7);

    test_keys("Return");
    TEST_WAIT(playhead_of(window)->row > 8);
    test_keys("Return ctrl+z");
    g_assert_false(playhead_of(window)->playing);
    g_assert_null(song_in(window)->instruments[0]->macros[KILN_MACRO_ARPEGGIO]);

    test_keys("ctrl+s");
    test_choose_file(path);
    TEST_WAIT(!is_modified(window));

    kiln_auto(const KilnSong) saved = KILN_REF(song_in(window));

    g_setenv("KILN_AUDIO", "null", true);
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    test_keys("ctrl+w");
    window = test_ui_show(NULL);
    test_assert_recorded(recording, "E-5 B-4");

    test_click(test_find_text(window, "tune.fur"));
    TEST_WAIT(kiln_window_get_session(window));
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3 + 21);
    g_assert_cmpint(note_in_row(song_in(window), 4), ==, C3 + 16);
    g_assert_cmpint(note_in_row(song_in(window), 8), ==, KILN_NOTE_OFF);
    g_assert_true(kiln_value_equal(song_in(window)->instruments, saved->instruments));
}

/* The chips name their octaves as they do in Furnace, so A-3 is not 220 Hz on all of them. */
static void test_first_key_sounds(void)
{
    static const char *const expected[][2] = {
        { "mega-drive", "A-3" }, { "master-system", "A-5" },   { "game-boy", "A-3" },
        { "nes", "A-4" },        { "zx-spectrum-128", "A-3" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_autofree char *recording = test_record_to("first-key.wav");
        KilnWindow *window = show_new(expected[i][0]);

        /* The empty song is the clock: it tells when enough sound has been made. */
        g_assert_null(test_find_text(window, "cannot play"));
        test_xdotool("keydown n key F5");
        TEST_WAIT(playhead_of(window)->row >= 4);
        test_xdotool("keyup n key ctrl+w");
        test_assert_recorded(recording, expected[i][1]);
    }
}

/* Rows take a minute here, so playback stays on the row where it began. */
static void test_transport(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    subsong->order_count = 3;
    subsong->tick_rate = 4;
    subsong->groove.speeds[0] = 240;

    KilnWindow *window = test_ui_show(song);
    KilnSession *session = kiln_window_get_session(window);

    kiln_session_set_cursor(session, (KilnCursor){ .row = 70 });
    test_keys("shift+Return");
    g_assert_true(playhead_of(window)->playing);
    g_assert_cmpuint(playhead_of(window)->row, ==, 70);
    test_keys("Return");
    g_assert_false(playhead_of(window)->playing);
    test_keys("Return");
    TEST_WAIT(kiln_session_get_cursor(session).row == 64);
    test_keys("Next");
    g_assert_cmpuint(playhead_of(window)->row, ==, 80);
    test_keys("F5");
    TEST_WAIT(kiln_session_get_cursor(session).row == 0);
    test_keys("F12");
    g_assert_false(playhead_of(window)->playing);
}

static void test_song_ends_while_hidden(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);

    test_song_write(song, 0, 0, "C-3 | | | ... .. .. FF00");

    KilnWindow *window = test_ui_show(song);

    gtk_widget_hide(GTK_WIDGET(window));
    kiln_session_play(kiln_window_get_session(window), 0);
    g_assert_true(playhead_of(window)->playing);
    TEST_WAIT(!playhead_of(window)->playing);
}

static void test_sound_banner(void)
{
    g_assert_null(test_find_text(show_new("nes"), "You can still edit"));
    g_free(test_record_to("no such folder/sound.wav"));

    KilnWindow *window = show_new("nes");

    g_assert_nonnull(test_find_text(window, "You can still edit"));
    test_keys("space z F5");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
    TEST_WAIT(playhead_of(window)->row > 1);
}

static void test_chip_option(void)
{
    KilnWindow *window = show_new("msx");

    test_keys("alt+3");
    test_click(
        test_find_text(test_find(window, GTK_TYPE_STACK_SWITCHER, "song-sections"), "Chips"));

    GtkWidget *stereo = test_find(window, GTK_TYPE_SWITCH, "stereo");

    gtk_widget_activate(stereo);
    TEST_WAIT(kiln_chip_get_flag(song_in(window)->chips[0], "stereo", 0) == 1);
    test_keys("ctrl+z");
    g_assert_false(gtk_switch_get_active(GTK_SWITCH(stereo)));
    g_assert_false(is_modified(window));
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/compose/main-job", test_main_job);
    test_ui_add("/compose/first-key-sounds", test_first_key_sounds);
    test_ui_add("/compose/transport", test_transport);
    test_ui_add("/compose/song-ends-while-hidden", test_song_ends_while_hidden);
    test_ui_add("/compose/sound-banner", test_sound_banner);
    test_ui_add("/compose/chip-option", test_chip_option);
    return test_ui_run();
}
