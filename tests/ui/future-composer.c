/* A Future Composer song in the window, with real keys. */
#include "tests/ui/fixture.h"

#include "core/edit/futurecomposer/lists.h"
#include "tests/edit/futurecomposer/check.h"
#include "tests/ui/recording.h"
#include "ui/futurecomposer/track-table.h"
#include "ui/macro/graph.h"

static void click_entry(KilnWindow *window, uint32_t track, uint32_t index)
{
    KilnFcTrackTable *table = test_find(window, KILN_TYPE_FC_TRACK_TABLE, NULL);
    const graphene_rect_t cell = kiln_fc_track_table_get_bounds(table, track, index);

    test_point(table, cell.origin.x + cell.size.width / 2, cell.origin.y + cell.size.height / 2);
    test_xdotool("click 1");
}

static void type_into(KilnWindow *window, const char *name, const char *text)
{
    gtk_widget_grab_focus(test_find(window, GTK_TYPE_WIDGET, name));
    test_keys("ctrl+a");
    test_type(text);
    test_keys("Return");
}

static void test_main_job(void)
{
    g_autofree char *path = test_ui_path("tune");
    KilnWindow *window = test_ui_show(NULL);

    /* On track 2 with the pure tone: A-3, E-4 and a rest, raised two semitones by the list. */
    gtk_widget_activate(test_find(window, GTK_TYPE_BUTTON, "future-composer"));
    TEST_WAIT(kiln_window_get_session(window));
    kiln_session_set_instrument(kiln_window_get_session(window), 1);
    test_ui_settle();
    test_keys("ctrl+Right alt+period alt+period alt+period space n e 1");
    click_entry(window, 1, 0);
    test_keys("ctrl+t 2 ctrl+s");
    test_choose_file(path);
    TEST_WAIT(!is_modified(window));
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    test_keys("ctrl+w");

    g_autofree char *recording = test_record_to("future-composer.wav");

    window = test_ui_show(NULL);
    test_click(test_find_text(window, "tune.fc"));
    TEST_WAIT(kiln_window_get_session(window));
    ASSERT_PATTERN(song_in(window), 1, "81 43 0A 11 86 5F 00 57 3F");
    ASSERT_LIST(song_in(window), 1, "8A 01 FF");
    test_keys("F5");
    TEST_WAIT(kiln_session_get_playhead(kiln_window_get_session(window))->row > 8);
    test_keys("ctrl+w");
    test_assert_recorded(recording, "B-3 F#4");
}

static void test_first_key_sounds(void)
{
    g_autofree char *recording = test_record_to("first-key.wav");
    KilnWindow *window = show_new("future-composer");

    test_xdotool("keydown n key F5");
    TEST_WAIT(kiln_session_get_playhead(kiln_window_get_session(window))->row >= 4);
    test_xdotool("keyup n key ctrl+w");
    test_assert_recorded(recording, "A-3");
}

static void test_track_lists(void)
{
    KilnWindow *window = show_new("future-composer");

    click_entry(window, 2, 0);
    test_keys("space shift+Insert ctrl+d 1 a ctrl+k 7 8 shift+Up ctrl+l");
    ASSERT_LIST(song_in(window), 2, "02 40 78 05 1A FE");
    ASSERT_LIST(song_in(window), 0, "00 03 FF");
    test_keys("Delete");
    g_assert_nonnull(test_find_text(window, "A list ends with its loop or stop entry"));

    click_entry(window, 2, 2);
    g_assert_cmpuint(kiln_session_get_cursor(kiln_window_get_session(window)).row, ==, 64);
    type_into(window, "rows", "24");
    ASSERT_PATTERN(song_in(window), 5, "86 57 3F");
    g_assert_cmpuint(kiln_grid_row_count(song_in(window), 0), ==, 64 + 24 + 64);
    test_keys("ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z");
    ASSERT_LIST(song_in(window), 2, "02 05 FF");
    test_keys("ctrl+z");
    g_assert_false(is_modified(window));
}

static void test_refusal_is_told(void)
{
    KilnWindow *window = show_new("future-composer");

    test_keys("ctrl+Right comma space z");
    g_assert_nonnull(test_find_text(window, "Track 2 has the notes from B-2"));
    g_assert_false(is_modified(window));
}

static void test_instrument(void)
{
    KilnWindow *window = show_new("future-composer");
    g_autofree char *size =
        g_strdup(gtk_label_get_text(test_find(window, GTK_TYPE_LABEL, "bytes-used")));

    test_keys("alt+2");
    type_into(window, "envelope-text", "8F 0 zz");
    g_assert_nonnull(test_find_text(window, "“zz” is not a hex number"));
    test_keys("Escape");
    g_assert_null(test_find_text(window, "“zz” is not a hex number"));
    type_into(window, "envelope-text", "8F 0");

    KilnGraph *graph = test_find(window, KILN_TYPE_GRAPH, "envelope-volume");
    const graphene_point_t from = kiln_graph_locate(graph, (KilnMacroPoint){ 1, 9 });
    const graphene_point_t to = kiln_graph_locate(graph, (KilnMacroPoint){ 3, 9 });

    test_drag(graph, from.x, from.y, to.x, to.y);
    ASSERT_BYTES(kiln_fc(song_in(window))->envelopes[0], "8F 09 09 09");
    g_assert_cmpint(
        g_ascii_strtoll(size, NULL, 10) - 6, ==,
        g_ascii_strtoll(gtk_label_get_text(test_find(window, GTK_TYPE_LABEL, "bytes-used")), NULL,
                        10));
    test_click(test_find(window, GTK_TYPE_WIDGET, "volumeOnly"));
    g_assert_cmphex(kiln_fc(song_in(window))->instruments[0].distortion, ==, 0xD0);
    test_keys("ctrl+z ctrl+z ctrl+z");
    g_assert_false(is_modified(window));
}

static void test_song_page(void)
{
    KilnWindow *window = show_new("future-composer");

    test_keys("alt+3");
    type_into(window, "tempo", "4");
    test_click(test_find(window, GTK_TYPE_BUTTON, "add-subsong"));
    g_assert_cmpuint(kiln_session_get_cursor(kiln_window_get_session(window)).subsong, ==, 1);
    g_assert_nonnull(test_find_text(window, "From position 02 · 0:05 · loops"));
    type_into(window, "start-position", "2");
    g_assert_nonnull(test_find_text(window, "Subsong 2 starts there already"));
    test_click(test_find(window, GTK_TYPE_BUTTON, "remove-subsong-0"));
    ASSERT_LIST(song_in(window), 0, "03 FF");
    g_assert_null(test_find_text(window, "From position 02"));
}

static void test_undo_shows_the_change(void)
{
    KilnWindow *window = show_new("future-composer");
    KilnSession *session = kiln_window_get_session(window);

    test_keys("space z greater alt+2");
    type_into(window, "envelope-text", "1 2");
    test_keys("greater alt+3");
    type_into(window, "tempo", "4");
    test_keys("alt+1 ctrl+z");
    g_assert_cmpstr(page_of(window), ==, "song");
    test_keys("ctrl+z");
    g_assert_cmpstr(page_of(window), ==, "instrument");
    g_assert_cmpint(kiln_session_get_instrument(session), ==, 1);
    test_keys("ctrl+z");
    g_assert_cmpstr(page_of(window), ==, "pattern");
    g_assert_false(is_modified(window));
}

static void test_panels_follow_the_dialect(void)
{
    KilnWindow *window = show_new("nes");
    KilnSession *session = kiln_window_get_session(window);

    for (const char *keys = "123"; *keys; keys++) {
        test_xdotool("key alt+%c", *keys);
        kiln_session_commit(session, kiln_new_song(kiln_system_find("future-composer")), "", NULL);
        test_ui_settle();
        g_assert_nonnull(test_find(window, GTK_TYPE_LABEL, "bytes-used"));
        test_keys("ctrl+z");
        g_assert_null(test_find(window, GTK_TYPE_LABEL, "bytes-used"));
    }
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/future-composer/main-job", test_main_job);
    test_ui_add("/future-composer/first-key-sounds", test_first_key_sounds);
    test_ui_add("/future-composer/track-lists", test_track_lists);
    test_ui_add("/future-composer/refusal-is-told", test_refusal_is_told);
    test_ui_add("/future-composer/instrument", test_instrument);
    test_ui_add("/future-composer/song-page", test_song_page);
    test_ui_add("/future-composer/undo-shows-the-change", test_undo_shows_the_change);
    test_ui_add("/future-composer/panels-follow-the-dialect", test_panels_follow_the_dialect);
    return test_ui_run();
}
