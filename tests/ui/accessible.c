/* The window without eyes or a mouse: names and cursors through AT-SPI, and the way of Tab. */
#include "tests/ui/fixture.h"

#include "tests/ui/at-spi.h"
#include "ui/macro/graph.h"

static void check_names(const char *place)
{
    guint controls;
    g_autofree char *unnamed = test_at_spi_find_unnamed(&controls);

    g_assert_cmpuint(controls, >, 2);
    if (*unnamed) {
        g_test_message("Without a name in %s:\n%s", place, unnamed);
        g_test_fail();
    }
}

/* Tab */

static void note_focus(GtkWindow *window, GParamSpec *property G_GNUC_UNUSED, GPtrArray *visited)
{
    GtkWidget *focus = gtk_window_get_focus(window);

    if (focus && (!visited->len || visited->pdata[visited->len - 1] != focus))
        g_ptr_array_add(visited, g_object_ref(focus));
}

static bool has_come_round(GPtrArray *visited)
{
    guint first = 0;

    return visited->len && g_ptr_array_find(visited, visited->pdata[visited->len - 1], &first) &&
           first < visited->len - 1;
}

/* Within these, the arrow keys do the rest. */
static bool is_one_stop(GtkWidget *widget)
{
    return GTK_IS_LIST_VIEW(widget) || GTK_IS_BUTTON(widget) || GTK_IS_SPIN_BUTTON(widget) ||
           (GTK_IS_LIST_BOX(widget) &&
            gtk_list_box_get_selection_mode(GTK_LIST_BOX(widget)) == GTK_SELECTION_BROWSE);
}

/* GTK lets these take the focus, though there is nothing to do in them. */
static bool only_holds(GtkWidget *widget)
{
    return GTK_IS_SCROLLED_WINDOW(widget) ||
           (GTK_IS_LIST_BOX(widget) &&
            (!is_one_stop(widget) || !test_find(widget, GTK_TYPE_LIST_BOX_ROW, NULL)));
}

static bool is_visited_within(GtkWidget *widget, GPtrArray *visited)
{
    for (guint i = 0; i < visited->len; i++)
        if (visited->pdata[i] == widget || gtk_widget_is_ancestor(visited->pdata[i], widget))
            return true;
    return false;
}

static void check_visited(GtkWidget *widget, GPtrArray *visited, const char *place)
{
    if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget) ||
        !gtk_widget_get_can_focus(widget))
        return;
    if (gtk_widget_get_focusable(widget) && !only_holds(widget) &&
        !is_visited_within(widget, visited)) {
        g_test_message("In %s, Tab misses a %s (%s) in a %s", place, G_OBJECT_TYPE_NAME(widget),
                       gtk_widget_get_name(widget),
                       G_OBJECT_TYPE_NAME(gtk_widget_get_parent(widget)));
        g_test_fail();
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !is_one_stop(widget);
         child = gtk_widget_get_next_sibling(child))
        check_visited(child, visited, place);
}

static void check_tab(gpointer window, const char *place)
{
    enum { AT_ONCE = 40, MOST = 600 };
    g_autoptr(GPtrArray) visited = g_ptr_array_new_with_free_func(g_object_unref);

    g_signal_connect(window, "notify::focus-widget", G_CALLBACK(note_focus), visited);
    for (int presses = 0; presses < MOST && !has_come_round(visited); presses += AT_ONCE) {
        const guint before = visited->len;

        test_xdotool("key --delay 0 --repeat %d Tab", AT_ONCE);
        if (visited->len == before)
            break;
    }
    g_signal_handlers_disconnect_by_data(window, visited);
    if (visited->len > 1 && !has_come_round(visited)) {
        g_test_message("In %s, Tab ends at a %s", place,
                       G_OBJECT_TYPE_NAME(gtk_window_get_focus(window)));
        g_test_fail();
    }
    check_visited(window, visited, place);
}

/* Beside a song, Alt and a letter is a shortcut, and a mnemonic would take it. */
static void check_no_mnemonic(GtkWidget *widget)
{
    if (!gtk_widget_get_mapped(widget))
        return;
    if (GTK_IS_LABEL(widget) &&
        gtk_label_get_mnemonic_keyval(GTK_LABEL(widget)) != GDK_KEY_VoidSymbol)
        g_test_fail_printf("“%s” has a mnemonic", gtk_label_get_text(GTK_LABEL(widget)));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        check_no_mnemonic(child);
}

/* Going everywhere */

static void check(gpointer window, const char *place)
{
    test_ui_settle();
    check_names(place);
    check_tab(window, place);
}

/* Each page of the first switcher in `widget`, and so on within those. */
static void check_pages(gpointer window, GtkWidget *widget, const char *place)
{
    test_ui_settle();

    GtkStackSwitcher *switcher = test_find(widget, GTK_TYPE_STACK_SWITCHER, NULL);
    GtkStack *stack = switcher ? gtk_stack_switcher_get_stack(switcher) : NULL;

    if (!stack) {
        check_tab(window, place);
        check_no_mnemonic(window);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(stack)); child;
         child = gtk_widget_get_next_sibling(child)) {
        GtkStackPage *page = gtk_stack_get_page(stack, child);
        g_autofree char *name = g_strjoin(" / ", place, gtk_stack_page_get_name(page), NULL);

        if (!gtk_stack_page_get_visible(page) || !gtk_widget_get_visible(child))
            continue;
        gtk_stack_set_visible_child(stack, child);
        check_pages(window, child, name);
    }
}

static void act(gpointer widget, const char *detailed_action)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    g_assert_true(g_action_parse_detailed_name(detailed_action, &name, &target, NULL));
    g_assert_true(gtk_widget_activate_action_variant(widget, name, target));
    test_ui_settle();
}

static void check_dialog(KilnWindow *window, const char *action)
{
    act(gtk_window_get_focus(GTK_WINDOW(window)), action);

    GtkWindow *dialog = test_ui_wait_for_window(GTK_TYPE_WINDOW, window);

    check(dialog, action);
    gtk_window_close(dialog);
    gtk_window_present(GTK_WINDOW(window));
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
}

static void check_menu(KilnWindow *window, const char *keys)
{
    test_keys(keys);
    TEST_WAIT(test_find(window, GTK_TYPE_POPOVER, NULL));
    check_names(keys);
    test_keys("Escape");
    TEST_WAIT(!test_find(window, GTK_TYPE_POPOVER, NULL));
}

static void test_start_page(void)
{
    KilnWindow *window = test_ui_show(NULL);

    check(window, "the start page");
    check_menu(window, "F10");
}

static void check_system(const char *system)
{
    KilnWindow *window = show_new(system);
    KilnSession *session = kiln_window_get_session(window);
    const int32_t instrument = kiln_session_get_instrument(session);

    check_pages(window, GTK_WIDGET(window), system);
    check_names(system);
    g_assert_false(is_modified(window));
    g_assert_cmpint(kiln_session_get_instrument(session), ==, instrument);
}

static void test_furnace(void)
{
    check_system("mega-drive");
}

static void test_future_composer(void)
{
    check_system("future-composer");
}

static void test_funktracker(void)
{
    check_system("funktracker");
}

static void test_assets(void)
{
    static const char *const actions[] = {
        "win.piano-roll",        "win.show-hex-pad",         "win.show-tab::problems",
        "win.show-tab::library", "win.show-tab::wavetables", "wavetables.add",
        "win.show-page::wave",   "win.show-tab::samples",    "samples.add",
        "win.show-page::sample"
    };
    KilnWindow *window = show_new("pc-engine");

    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++) {
        act(gtk_window_get_focus(GTK_WINDOW(window)), actions[i]);
        check_tab(window, actions[i]);
    }
    check_names("the lists");
}

static void test_instruments(void)
{
    static const char *const systems[] = { "game-boy", "c64", "snes" };

    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++) {
        KilnWindow *window = show_new(systems[i]);

        act(window, "win.show-page::instrument");
        check(window, systems[i]);
        gtk_window_destroy(GTK_WINDOW(window));
    }
}

static void test_dialogs(void)
{
    static const char *const actions[] = {
        "win.export",
        "win.clean-up",
        "win.convert",
        "win.choose-system",
        "win.palette",
        "win.shortcuts",
        "win.registers",
        "win.reference",
        "win.history",
        "win.find",
        "app.preferences-page::pattern",
        "win.pattern-manager",
        "app.preferences-page::sound",
        "app.preferences-page::midi",
    };
    KilnWindow *window = show_new("nes");

    check_menu(window, "Menu");
    check_menu(window, "alt+k");
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        check_dialog(window, actions[i]);
}

/* The cursors */

static void assert_heard(const char *keys, const char *expected)
{
    test_keys(keys);

    g_autofree char *text = test_at_spi_last_heard();

    g_assert_cmpstr(text, ==, expected);
}

static KilnWindow *listen_to(const char *system)
{
    test_ui_show(NULL);
    test_at_spi_listen();
    return show_new(system);
}

static void test_cursors(void)
{
    KilnWindow *window = listen_to("game-boy");

    assert_heard("ctrl+Right Down Down space x Up",
                 "Pattern editor: Order 00, row 2, Pulse 2: Note D-3");
    assert_heard("Right Right 9 Up",
                 "Pattern editor: Order 00, row 2, Pulse 2: Volume 09 of 0F (60 %)");
    assert_heard("space alt+o Insert Right", "Order list: Order 01, Wave: pattern 01");
    assert_heard("plus", "Order list: Order 01, Wave: pattern 02");
    test_keys("alt+2");
    test_click(test_find_text(window, "Macros"));
    gtk_widget_grab_focus(test_find(window, KILN_TYPE_GRAPH, NULL));
    assert_heard("Right Up", "Duty or noise: Step 1: 2");
}

static void test_other_cursors(void)
{
    listen_to("future-composer");
    assert_heard("alt+o Right", "Track lists: Track 2, entry 1: Pattern 01: 5 of 256 bytes");
    show_new("funktracker");
    assert_heard("alt+o Insert", "Order list: Order 01, Ch 1: pattern 01");
    assert_heard("Escape F7 Insert Right Left",
                 "Piano Roll: Order 01, row 0, Ch 1: C-4 · Note C-4, 2 rows");
}

int main(int argc, char **argv)
{
    test_ui_init_with(&argc, &argv, test_at_spi_bus);
    test_ui_add("/accessible/start-page", test_start_page);
    test_ui_add("/accessible/furnace", test_furnace);
    test_ui_add("/accessible/future-composer", test_future_composer);
    test_ui_add("/accessible/funktracker", test_funktracker);
    test_ui_add("/accessible/instruments", test_instruments);
    test_ui_add("/accessible/dialogs", test_dialogs);
    test_ui_add("/accessible/assets", test_assets);
    test_ui_add("/accessible/cursors", test_cursors);
    test_ui_add("/accessible/other-cursors", test_other_cursors);
    return test_ui_run();
}
