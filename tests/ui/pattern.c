/* The pattern editor and the order list, under real keys and a real pointer. */
#include "tests/ui/pattern-fixture.h"
#include "ui/orders/grid.h"
#include "ui/orders/list.h"

static void test_entry(void)
{
    show("");
    test_keys("space z q 1 Up Up Up Right Right c Up Right 0 4 3 7");
    ASSERT_ROWS(song(), 0, 0, "C-3 00 0C 0437 | C-4 00 | OFF");
    ASSERT_SPOT(kiln_session_get_cursor(session), 1, 0, CODE);

    /* Two digits are one step. */
    test_keys("ctrl+z");
    ASSERT_ROWS(song(), 0, 0, "C-3 00 0C 04.. | C-4 00 | OFF");
    ASSERT_SPOT(kiln_session_get_cursor(session), 0, 0, VALUE);
    test_keys("Insert");
    ASSERT_ROWS(song(), 0, 0, "| C-3 00 0C 04.. | C-4 00 | OFF");
    test_keys("Down Down BackSpace");
    ASSERT_ROWS(song(), 0, 0, "| C-4 00 | OFF");
    test_keys("Left Left Left Left Delete");
    ASSERT_ROWS(song(), 0, 0, "|| OFF");
}

static void test_typing_needs_edit_mode(void)
{
    show("C-4");
    test_keys("Delete Insert BackSpace Right a 4");
    g_assert_false(kiln_document_is_modified(kiln_session_get_document(session)));
    g_assert_cmpstr(messages->str, ==, "Edit mode is off. Press Space to turn it on.\n");
}

static void test_keys_move_and_select(void)
{
    show("C-4 00 | D-4 00 | E-4 00");
    test_keys("End Down Page_Down ctrl+Right ctrl+Page_Down");
    ASSERT_SPOT(kiln_session_get_cursor(session), 144, 1, NOTE);
    test_keys("ctrl+Page_Up ctrl+Page_Up Home ctrl+Left shift+Down ctrl+F2 ctrl+shift+Up");
    ASSERT_ROWS(song(), 0, 0, "C#5 00 | D#5 00 | E-4 00");
    test_keys("ctrl+a ctrl+a ctrl+shift+F2");
    ASSERT_ROWS(song(), 0, 0, "C#5 01 | D#5 01 | E-4 01");
    test_keys("alt+Right");
    ASSERT_ROWS(song(), 1, 0, "C#5 01 | D#5 01 | E-4 01");
    test_keys("Down");
    g_assert_true(kiln_selection_is_spot(kiln_pattern_view_get_selection(view)));
}

static void test_pointer_selects(void)
{
    show("");
    point_at(spot(5, 2, VOLUME));
    test_xdotool("mousedown 1");
    point_at(spot(2, 1, INSTRUMENT));
    test_xdotool("mouseup 1");
    ASSERT_SPOT(kiln_pattern_view_get_selection(view).first, 2, 1, INSTRUMENT);
    ASSERT_SPOT(kiln_pattern_view_get_selection(view).last, 5, 2, VOLUME);

    /* Row numbers select whole rows. */
    const graphene_rect_t third = kiln_pattern_view_get_spot_bounds(view, spot(3, 0, 0));

    test_drag(view, 9, third.origin.y + 4, 9, third.origin.y + 4 + 2 * third.size.height);
    ASSERT_SPOT(kiln_pattern_view_get_selection(view).first, 3, 0, NOTE);
    ASSERT_SPOT(kiln_pattern_view_get_selection(view).last, 5, 3, VALUE);

    point_at(spot(4, 3, VALUE));
    test_xdotool("click 1");
    ASSERT_SPOT(kiln_session_get_cursor(session), 4, 3, VALUE);

    /* Past the edge, the selection scrolls on into the next order. */
    point_at(spot(6, 0, NOTE));
    test_xdotool("mousedown 1");
    test_point(view, 60, gtk_widget_get_height(GTK_WIDGET(view)) + 60);
    TEST_WAIT(kiln_pattern_view_get_selection(view).last.row > 64);
    test_xdotool("mouseup 1");
    g_assert_cmpuint(kiln_pattern_view_get_selection(view).first.row, ==, 6);
}

static void test_clipboard(void)
{
    show("C-4 00 0F | OFF");
    test_keys("shift+Down shift+Right ctrl+x");
    ASSERT_ROWS(song(), 0, 0, "... .. 0F");

    /* Into another window. */
    show("| ... 00");
    test_keys("ctrl+shift+v");
    TEST_WAIT(holds_rows(song(), 0, 0, "C-4 00 | OFF 00"));
    test_keys("End ctrl+v");
    TEST_WAIT(messages->len > 0);
    g_assert_cmpstr(messages->str, ==, "1 row did not fit in the pattern\n");

    g_string_truncate(messages, 0);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(view)), "Dear Sir");
    test_keys("ctrl+v");
    TEST_WAIT(messages->len > 0);
    g_assert_cmpstr(messages->str, ==, "The clipboard holds no pattern data\n");
}

static void choose_item(const char *label)
{
    TEST_WAIT(test_find_text(view, label));
    test_ui_settle();
    test_click(test_find_text(view, label));
}

static void test_context_menu(void)
{
    show("| C-4");
    point_at(spot(1, 0, NOTE));
    test_xdotool("mousedown 3");
    g_assert_null(test_find(view, GTK_TYPE_POPOVER, NULL));
    test_xdotool("mouseup 3");
    choose_item("Transpose");
    choose_item("Octave Up");
    TEST_WAIT(holds_rows(song(), 0, 0, "| C-5"));
    TEST_WAIT(gtk_widget_has_focus(GTK_WIDGET(view)));
}

static void test_headers(void)
{
    show("");

    const graphene_rect_t note = kiln_pattern_view_get_spot_bounds(view, spot(0, 1, NOTE));
    const graphene_rect_t value = kiln_pattern_view_get_spot_bounds(view, spot(0, 1, VALUE));

    test_point(view, note.origin.x + 5, 8);
    test_xdotool("click 1");
    g_assert_true(kiln_session_is_muted(session, 1));
    test_xdotool("click 3");
    g_assert_false(kiln_session_is_muted(session, 1));
    g_assert_true(kiln_session_is_muted(session, 0));
    test_keys("alt+shift+F9");
    g_assert_false(kiln_session_is_muted(session, 0));
    test_point(view, value.origin.x + value.size.width, 8);
    test_xdotool("click 1");
    g_assert_cmpuint(song()->subsongs[0]->tracks[1]->effect_columns, ==, 2);
}

static void test_orders(void)
{
    show("C-4");

    KilnOrderGrid *grid = test_find(window, KILN_TYPE_ORDER_GRID, NULL);

    point_at_box(grid, kiln_order_grid_get_cell_bounds(grid, 1, 2));
    test_xdotool("click 1");
    ASSERT_SPOT(kiln_session_get_cursor(session), 128, 1, NOTE);
    test_keys("space 1 c minus");
    g_assert_cmpuint(pattern_at(1, 2), ==, 0x1C);
    g_assert_cmpuint(pattern_at(2, 2), ==, 1);
    test_keys("ctrl+l 0 7 ctrl+l shift+Up");
    g_assert_cmpuint(pattern_at(0, 1), ==, 7);
    ASSERT_SPOT(kiln_session_get_cursor(session), 64, 2, NOTE);
    test_keys("Delete Home ctrl+shift+d");
    g_assert_cmpuint(song()->subsongs[0]->order_count, ==, 3);
    ASSERT_ROWS(song(), 0, pattern_at(0, 1), "C-4");
    g_assert_cmpuint(pattern_at(0, 1), !=, pattern_at(0, 0));
    test_click(test_find(test_find(window, KILN_TYPE_ORDER_LIST, NULL), GTK_TYPE_BUTTON, NULL));
    g_assert_cmpuint(song()->subsongs[0]->order_count, ==, 4);
    ASSERT_SPOT(kiln_session_get_cursor(session), 128, 2, NOTE);

    point_at_box(grid, kiln_order_grid_get_cell_bounds(grid, 0, 0));
    test_xdotool("mousedown 3");
    g_assert_null(test_find_text(window, "Remove Order"));
    test_xdotool("mouseup 3");
    TEST_WAIT(test_find_text(window, "Remove Order"));
    test_keys("Escape");
}

static bool is_centred(uint32_t row)
{
    const graphene_rect_t box = kiln_pattern_view_get_spot_bounds(view, spot(row, 0, NOTE));
    const float middle = (float)gtk_widget_get_height(GTK_WIDGET(view)) / 2;

    return box.origin.y > middle - 2 * box.size.height &&
           box.origin.y < middle + 2 * box.size.height;
}

static void test_following(void)
{
    show("C-4 00");
    test_keys("shift+Down shift+Right Return");
    TEST_WAIT(kiln_session_get_cursor(session).row >= 6);
    g_assert_true(is_centred(kiln_session_get_cursor(session).row));
    /* Playback carries the cursor on, and leaves the selection alone. */
    ASSERT_SPOT(kiln_pattern_view_get_selection(view).last, 1, 0, INSTRUMENT);

    g_object_set(session, "follow", FALSE, NULL);

    const uint32_t row = kiln_session_get_cursor(session).row;

    TEST_WAIT(kiln_session_get_playhead(session)->row != row &&
              !is_centred(kiln_session_get_playhead(session)->row));
    g_assert_true(is_centred(row));
}

/* With nothing to show or change, any command that went ahead would fail loudly. */
static void test_lone_instrument(void)
{
    kiln_auto(KilnSong) lone = kiln_song_new(KILN_DIALECT_FURNACE);

    test_song_add_instrument(lone, KILN_TYPE_GAME_BOY);
    session = kiln_window_get_session(test_ui_show(lone));

    GtkWidget *frame = gtk_window_new(), *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkWidget *panels[] = { kiln_pattern_view_new(session), kiln_order_list_new(session) };

    g_object_set(session, "edit-mode", TRUE, NULL);
    gtk_box_append(GTK_BOX(box), panels[0]);
    gtk_box_append(GTK_BOX(box), panels[1]);
    gtk_window_set_child(GTK_WINDOW(frame), box);
    gtk_window_present(GTK_WINDOW(frame));
    TEST_WAIT(gtk_window_is_active(GTK_WINDOW(frame)));
    test_ui_settle();
    for (size_t i = 0; i < G_N_ELEMENTS(panels); i++) {
        test_click(panels[i]);
        test_xdotool("click 5");
        test_keys("Down Insert Delete a ctrl+a ctrl+x ctrl+v ctrl+d");
    }
    kiln_session_send_note(session, (KilnNoteEvent){ KILN_FROM_MIDI, KILN_NOTE_C0, .velocity = 1 });
    g_assert_true(song() == lone);
    gtk_window_destroy(GTK_WINDOW(frame));
}

int main(int argc, char **argv)
{
    messages = g_string_new(NULL);
    test_ui_init(&argc, &argv);
    test_ui_add("/pattern/typing-needs-edit-mode", test_typing_needs_edit_mode);
    test_ui_add("/pattern/keys-move-and-select", test_keys_move_and_select);
    test_ui_add("/pattern/pointer-selects", test_pointer_selects);
    test_ui_add("/pattern/clipboard", test_clipboard);
    test_ui_add("/pattern/context-menu", test_context_menu);
    test_ui_add("/pattern/headers", test_headers);
    test_ui_add("/pattern/lone-instrument", test_lone_instrument);
    test_ui_add("/pattern/entry", test_entry);
    test_ui_add("/pattern/orders", test_orders);
    test_ui_add("/pattern/following", test_following);
    return test_ui_run();
}
