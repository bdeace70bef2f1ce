/* The tools around the pattern editor: recording, finding, ranges, problems and the piano roll. */
#include "core/edit/futurecomposer/lists.h"
#include "core/edit/futurecomposer/new-song.h"
#include "core/edit/pattern/channels.h"
#include "core/edit/pattern/notes.h"
#include "tests/ui/pattern-fixture.h"
#include "ui/application.h"
#include "ui/assets/list.h"
#include "ui/futurecomposer/track-table.h"
#include "ui/orders/grid.h"
#include "ui/pattern/options.h"
#include "ui/pattern/recorder.h"
#include "ui/roll/roll.h"
#include "ui/widgets/search-dialog.h"

enum { C4 = KILN_NOTE_C0 + 48 };

static void back_in_window(void)
{
    TEST_WAIT(gtk_window_is_active(GTK_WINDOW(window)));
    test_ui_settle();
}

static void answer(const char *keys)
{
    test_ui_wait_for_window(ADW_TYPE_MESSAGE_DIALOG, NULL);
    test_keys(keys);
    back_in_window();
}

static void assert_description(gpointer widget, const char *text)
{
    g_autofree char *found =
        gtk_test_accessible_check_property(widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text);

    g_assert_cmpstr(found, ==, NULL);
}

static void test_tools(void)
{
    show("C-4 00 0F | D-4 | E-4");
    test_keys("shift+Down shift+Down shift+Right shift+Right");
    assert_description(view, "Order 00, row 2, Pulse 1: No volume (00 to 0F) · 3 rows selected");
    test_keys("ctrl+g");
    answer("c Tab 4 Return");
    ASSERT_ROWS(song(), 0, 0, "C-4 00 0C | D-4 .. 08 | E-4 .. 04");
    gtk_widget_activate_action(GTK_WIDGET(view), "pattern.expand", NULL);
    answer("Return");
    ASSERT_ROWS(song(), 0, 0, "C-4 00 0C | | D-4 .. 08 | | E-4 .. 04");

    /* A selection is dragged by any of its cells. */
    point_at(spot(2, 0, INSTRUMENT));
    test_xdotool("mousedown 1");
    point_at(spot(3, 1, NOTE));
    test_xdotool("mouseup 1");
    ASSERT_ROWS(song(), 1, 0, "| C-4 00 0C | | D-4 .. 08 | | E-4 .. 04");

    g_settings_set_value(kiln_settings(), "pattern-masks",
                         g_variant_new_parsed("{'delete': uint32 1}"));
    test_keys("space Delete");
    g_settings_reset(kiln_settings(), "pattern-masks");
    ASSERT_ROWS(song(), 1, 0, "| C-4 | | D-4 | | E-4");
    test_keys("ctrl+z ctrl+z");
    ASSERT_ROWS(song(), 0, 0, "C-4 00 0C | | D-4 .. 08 | | E-4 .. 04");
}

static void test_find_and_replace(void)
{
    show("C-4 | D-4 | C-4 | | C-4");
    test_keys("shift+Down shift+Down ctrl+f");

    GtkWindow *find = test_ui_wait_for_window(ADW_TYPE_WINDOW, NULL);

    test_keys("x Return");
    TEST_WAIT(test_find_text(find, "“x” is not a note"));
    test_keys("c minus 4 Return");
    TEST_WAIT(test_find_text(find, "Match 1 of 2"));
    gtk_editable_set_text(test_find(find, GTK_TYPE_ENTRY, "replace-0"), "OFF");
    test_click(test_find_text(find, "Replace All"));
    TEST_WAIT(holds_rows(song(), 0, 0, "OFF | D-4 | OFF | | C-4"));
}

static void midi(uint8_t note, uint8_t velocity)
{
    kiln_session_send_note(session,
                           (KilnNoteEvent){ KILN_FROM_MIDI, note, velocity, .sensed = true });
}

static void test_step_recording(void)
{
    show("");
    test_keys("space alt+c");
    midi(C4, 127);
    midi(C4 + 4, 64);
    midi(C4, 0);
    g_assert_cmpuint(kiln_session_get_cursor(session).row, ==, 0);
    midi(C4 + 4, 0);
    test_keys("alt+c");
    ASSERT_ROWS(song(), 0, 0, "C-4 00 0F");
    ASSERT_ROWS(song(), 1, 0, "E-4 00 08");

    test_xdotool("keydown shift");
    test_click(
        test_find(test_find(window, KILN_TYPE_ASSET_LIST, NULL), GTK_TYPE_LIST_BOX_ROW, NULL));
    test_xdotool("keyup shift");
    g_assert_cmpuint(kiln_session_latch(session)->layer_count, ==, 1);
    g_assert_true(gtk_widget_has_focus(GTK_WIDGET(view)));
    *kiln_session_latch(session) = (KilnLatch){ true, -1, 10, 4, 0x37, 1, { { 0, 12 } } };
    test_keys("z");
    ASSERT_ROWS(song(), 0, 0, "C-4 00 0F | C-3 00 0A 0437");
    ASSERT_ROWS(song(), 1, 0, "E-4 00 08 | C-4 00 0A 0437");
    test_keys("ctrl+z ctrl+z");
    g_assert_false(kiln_document_is_modified(kiln_session_get_document(session)));
}

static void test_live_recording(void)
{
    show("");
    test_keys("space ctrl+r Return");
    TEST_WAIT(kiln_session_get_cursor(session).row > 0);
    midi(C4, 127);

    const uint32_t row = kiln_session_get_cursor(session).row;

    TEST_WAIT((kiln_session_get_cursor(session).row - row) % 64 > 2);

    const uint32_t end = kiln_session_get_cursor(session).row;

    midi(C4, 0);
    test_keys("Return");

    /* Each goes to the nearest row: the one that was playing, or the next. */
    const KilnNote note = kiln_note_at(song(), spot((row + 1) % 64, 0, NOTE));
    const KilnCell *cells[] = { kiln_grid_place(song(), 0, 0, end).cell,
                                kiln_grid_place(song(), 0, 0, (end + 1) % 64).cell };

    g_assert_cmpuint(note.pitch, ==, C4);
    g_assert_true(cells[0]->values[NOTE] == KILN_NOTE_OFF ||
                  cells[1]->values[NOTE] == KILN_NOTE_OFF);
    test_keys("ctrl+z");
    g_assert_false(kiln_document_is_modified(kiln_session_get_document(session)));
}

static void test_playing_parts(void)
{
    show("");
    test_keys("ctrl+Return");
    ASSERT_SPOT(kiln_session_get_cursor(session), 1, 0, NOTE);
    test_keys("End Up ctrl+r shift+Return");
    TEST_WAIT(kiln_session_get_playhead(session)->row < 62);
    test_keys("Return ctrl+r ctrl+Page_Down End shift+Down ctrl+shift+Return");
    TEST_WAIT(kiln_session_get_playhead(session)->row == 128);
    TEST_WAIT(kiln_session_get_playhead(session)->row == 127);
}

static void test_typing(void)
{
    show("C-4");
    test_keys("space minus 1 2 a");
    g_assert_cmpuint(kiln_grid_place(song(), 0, 0, 0).cell->raw_pitch, ==, 0x12A);
    ASSERT_SPOT(kiln_session_get_cursor(session), 1, 0, NOTE);
    test_keys("ctrl+z ctrl+z slash");
    test_ui_wait_for_window(KILN_TYPE_SEARCH_DIALOG, NULL);
    test_type("tremolo");
    test_keys("Return");
    back_in_window();
    g_settings_set_int(kiln_settings(), "pattern-edge", KILN_EDGE_WRAPS);
    g_settings_set_int(kiln_settings(), "pattern-after-effect", KILN_AFTER_VALUE_DOWN);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.show-hex-pad", NULL);
    test_keys("3");
    test_click(test_find_text(test_find(window, GTK_TYPE_BOX, "hex-pad"), "7"));
    g_settings_reset(kiln_settings(), "show-hex-pad");
    test_keys("Up Up");
    g_settings_reset(kiln_settings(), "pattern-edge");
    g_settings_reset(kiln_settings(), "pattern-after-effect");
    ASSERT_ROWS(song(), 0, 0, "C-4 .. .. 0737");
    ASSERT_SPOT(kiln_session_get_cursor(session), 63, 0, VALUE);

    const KilnNoteName names[] = {
        kiln_spell_note(&(KilnPatternOptions){ .flats = true }, C4 + 1),
        kiln_spell_note(&(KilnPatternOptions){ .german = true }, C4 + 11),
        kiln_spell_note(&(KilnPatternOptions){ .flats = true, .german = true }, C4 + 10),
    };

    g_assert_cmpstr(names[0].text, ==, "Db4");
    g_assert_cmpstr(names[1].text, ==, "H-4");
    g_assert_cmpstr(names[2].text, ==, "B-4");
}

static void test_channels(void)
{
    show("C-4");
    test_keys("alt+shift+Right shift+F2");
    answer("B a s s Return");
    test_keys("ctrl+h ctrl+bracketleft");
    ASSERT_ROWS(song(), 1, 0, "C-4");
    g_assert_cmpstr(kiln_channel_look(song(), 0, 1).name, ==, "Bass");
    g_assert_cmpfloat(kiln_pattern_view_get_spot_bounds(view, spot(0, 1, NOTE)).size.width, ==, 0);
    test_keys("Right Right Right");
    ASSERT_SPOT(kiln_session_get_cursor(session), 0, 3, NOTE);
}

static void test_order_ranges(void)
{
    show("");

    KilnOrderGrid *grid = test_find(window, KILN_TYPE_ORDER_GRID, NULL);

    point_at_box(grid, kiln_order_grid_get_cell_bounds(grid, 0, 0));
    test_xdotool("click 1");
    test_keys("ctrl+shift+Down ctrl+d");
    assert_description(grid, "Order 02, Pulse 1: pattern 00");
    point_at_box(grid, kiln_order_grid_get_cell_bounds(grid, 0, 2));
    test_xdotool("mousedown 1");
    point_at_box(grid, kiln_order_grid_get_cell_bounds(grid, 0, 4));
    test_xdotool("mouseup 1");
    for (uint32_t order = 0; order < 5; order++)
        g_assert_cmpuint(pattern_at(0, order), ==, order % 3);
    test_xdotool("click 2");
    g_assert_cmpuint(pattern_at(0, 4), ==, 3);
    test_keys("space");
    test_xdotool("click 1");
    g_assert_cmpuint(pattern_at(0, 4), ==, 4);

    gtk_widget_activate_action(GTK_WIDGET(window), "win.pattern-manager", NULL);

    GtkWindow *manager = test_ui_wait_for_window(ADW_TYPE_WINDOW, NULL);

    g_assert_true(g_str_has_suffix(gtk_label_get_text(test_find_text(manager, "02    ")), "04"));
    test_click(test_find_text(manager, "Merge Duplicates"));
    TEST_WAIT(pattern_at(0, 4) == 0);
}

static void test_dragging_a_track_entry(void)
{
    kiln_auto(const KilnSong) tune = kiln_fc_new_song();
    KilnFcList before, after;

    show_song(tune);

    KilnFcTrackTable *table = test_find(window, KILN_TYPE_FC_TRACK_TABLE, NULL);

    point_at_box(table, kiln_fc_track_table_get_bounds(table, 1, 0));
    test_xdotool("click 1");
    test_keys("Insert");
    kiln_fc_list_read(song(), 0, 1, &before);
    test_xdotool("mousedown 1");
    point_at_box(table, kiln_fc_track_table_get_bounds(table, 1, 1));
    test_xdotool("mouseup 1");
    kiln_fc_list_read(song(), 0, 1, &after);
    g_assert_cmpuint(after.entries[1].code, ==, before.entries[0].code);
    g_assert_cmpuint(after.entries[0].code, ==, before.entries[1].code);
}

static void test_problems(void)
{
    show("C-4 00 | | C-0");
    test_keys("shift+F8");
    TEST_WAIT(test_find_text(window, "C-0 is out of this channel’s range"));
    g_assert_nonnull(test_find_text(window, "Pulse 1, order 00, row 2"));
    test_ui_settle();
    test_keys("shift+F8");
    g_assert_nonnull(
        gtk_widget_get_ancestor(gtk_window_get_focus(GTK_WINDOW(window)), GTK_TYPE_LIST_VIEW));
    test_click(test_find_text(window, "Pulse 1, order 00, row 2"));
    assert_description(view,
                       "Order 00, row 2, Pulse 1: Note C-0 · C-0 is out of this channel’s range");
    test_keys("space z");
    TEST_WAIT(test_find_text(window, "No Problems"));
}

static void drag_in(KilnRoll *roll, graphene_rect_t from, float across, graphene_rect_t to)
{
    test_drag(roll, from.origin.x + from.size.width * across, from.origin.y + from.size.height / 2,
              to.origin.x + to.size.width / 2, to.origin.y + to.size.height / 2);
}

static void test_roll(void)
{
    show("");
    test_keys("F7");

    KilnRoll *roll = test_find(window, KILN_TYPE_ROLL, NULL);

    drag_in(roll, kiln_roll_get_cell_bounds(roll, 1, C4), 0.5F,
            kiln_roll_get_cell_bounds(roll, 3, C4));
    ASSERT_ROWS(song(), 0, 0, "| C-4 00 | | | OFF");
    drag_in(roll, kiln_roll_get_cell_bounds(roll, 2, C4), 0.5F,
            kiln_roll_get_cell_bounds(roll, 1, C4 + 2));
    ASSERT_ROWS(song(), 0, 0, "D-4 00 | | | OFF");
    drag_in(roll, kiln_roll_get_cell_bounds(roll, 2, C4 + 2), 0.9F,
            kiln_roll_get_cell_bounds(roll, 0, C4));
    ASSERT_ROWS(song(), 0, 0, "D-4 00 | OFF");
    point_at_box(roll, kiln_roll_get_lane_bounds(roll, 0));
    test_xdotool("click 1");
    ASSERT_ROWS(song(), 0, 0, "D-4 00 08 | OFF");

    test_keys("Right Right Up Insert shift+Right alt+Right alt+Up shift+Down");
    ASSERT_ROWS(song(), 0, 0, "D-4 00 08 | OFF | | E-4 00 0E | | OFF");
    assert_description(roll, "Order 00, row 3, Pulse 1: E-4 · Note E-4, 2 rows");
    test_keys("ctrl+Left Delete");
    point_at_box(roll, kiln_roll_get_cell_bounds(roll, 3, C4 + 4));
    test_xdotool("click 3");
    ASSERT_ROWS(song(), 0, 0, "");

    /* Each gesture and each key was one step. */
    for (int step = 0; step < 11; step++)
        g_assert_true(kiln_session_undo(session));
    g_assert_false(kiln_session_undo(session));
    test_keys("F7");
    g_assert_true(gtk_widget_has_focus(GTK_WIDGET(view)));
}

static void hold_button_on(gpointer widget, graphene_rect_t from, graphene_rect_t to)
{
    point_at_box(widget, from);
    test_xdotool("mousedown 1");
    point_at_box(widget, to);
}

/* The button comes up where the roll cannot hear of it. */
static void test_interrupted_note_ends(void)
{
    static const char *const interruptions[] = { "alt+3", "F7", "ctrl+p" };

    show("");
    for (uint32_t i = 0; i < G_N_ELEMENTS(interruptions); i++) {
        test_keys("F7");

        KilnRoll *roll = test_find(window, KILN_TYPE_ROLL, NULL);

        point_at_box(roll, kiln_roll_get_cell_bounds(roll, 4 * i, C4));
        test_xdotool("mousedown 1");
        g_assert_true(kiln_session_is_key_down(session, C4));
        test_keys(interruptions[i]);
        TEST_WAIT(!kiln_session_is_key_down(session, C4));
        test_xdotool("mouseup 1");
    }
    test_ui_wait_for_window(KILN_TYPE_SEARCH_DIALOG, NULL);
    test_keys("Escape");
    back_in_window();
}

static void test_undo_cancels_a_move(void)
{
    show("C-4 | D-4");

    KilnOrderGrid *grid = test_find(window, KILN_TYPE_ORDER_GRID, NULL);

    test_keys("ctrl+Up ctrl+Up shift+Down");
    hold_button_on(view, kiln_pattern_view_get_spot_bounds(view, spot(0, 0, NOTE)),
                   kiln_pattern_view_get_spot_bounds(view, spot(4, 1, NOTE)));
    kiln_session_undo(session);
    test_xdotool("mouseup 1");
    ASSERT_ROWS(song(), 0, 0, "C#4 | D-4");
    hold_button_on(grid, kiln_order_grid_get_cell_bounds(grid, 0, 0),
                   kiln_order_grid_get_cell_bounds(grid, 0, 2));
    kiln_session_undo(session);
    test_xdotool("mouseup 1");
    g_assert_false(kiln_document_is_modified(kiln_session_get_document(session)));
}

int main(int argc, char **argv)
{
    messages = g_string_new(NULL);
    test_ui_init(&argc, &argv);
    g_setenv("GTK_A11Y", "test", true); /* which keeps what widgets report */
    test_ui_add("/pattern-tools/tools", test_tools);
    test_ui_add("/pattern-tools/find-and-replace", test_find_and_replace);
    test_ui_add("/pattern-tools/step-recording", test_step_recording);
    test_ui_add("/pattern-tools/live-recording", test_live_recording);
    test_ui_add("/pattern-tools/playing-parts", test_playing_parts);
    test_ui_add("/pattern-tools/typing", test_typing);
    test_ui_add("/pattern-tools/channels", test_channels);
    test_ui_add("/pattern-tools/order-ranges", test_order_ranges);
    test_ui_add("/pattern-tools/dragging-a-track-entry", test_dragging_a_track_entry);
    test_ui_add("/pattern-tools/problems", test_problems);
    test_ui_add("/pattern-tools/roll", test_roll);
    test_ui_add("/pattern-tools/interrupted-note-ends", test_interrupted_note_ends);
    test_ui_add("/pattern-tools/undo-cancels-a-move", test_undo_cancels_a_move);
    return test_ui_run();
}
