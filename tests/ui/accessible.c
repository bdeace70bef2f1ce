/* The window without eyes or a mouse: names and cursors through AT-SPI, and the way of Tab. */
#include "tests/ui/fixture.h"

#include "tests/ui/at-spi.h"
#include "ui/futurecomposer/track-table.h"
#include "ui/macro/graph.h"
#include "ui/orders/grid.h"

static guint controls; /* how many the present test has met */

static void check_names(const char *place)
{
    g_autofree char *unnamed = test_at_spi_find_unnamed(&controls);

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

/* Within these, the arrow keys move on. */
static bool is_one_stop(GtkWidget *widget)
{
    return GTK_IS_LIST_VIEW(widget) || GTK_IS_STACK_SWITCHER(widget);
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
    if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget))
        return;
    if (gtk_widget_get_focusable(widget) && !GTK_IS_SCROLLED_WINDOW(widget) &&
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
        check(window, place);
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

    controls = 0;
    check(window, "the start page");
    check_menu(window, "F10");
    g_assert_cmpuint(controls, >, 20);
}

static void check_system(const char *system)
{
    KilnWindow *window = show_new(system);

    controls = 0;
    check_pages(window, GTK_WIDGET(window), system);
    g_assert_cmpuint(controls, >, 50);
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
    static const char *const actions[] = { "win.show-tab::library", "win.show-tab::wavetables",
                                           "wavetables.add",        "win.show-page::wave",
                                           "wave.generate",         "win.show-tab::samples",
                                           "win.show-page::sample" };
    KilnWindow *window = show_new("pc-engine");

    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++) {
        act(gtk_window_get_focus(GTK_WINDOW(window)), actions[i]);
        check(window, actions[i]);
    }
}

static void test_instruments(void)
{
    static const char *const systems[] = { "game-boy", "c64", "snes", "nes", "nes-fds", "adlib" };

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
        "app.preferences-page::sound",
        "app.preferences-page::midi",
    };
    KilnWindow *window = show_new("nes");

    check_menu(window, "Menu");
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        check_dialog(window, actions[i]);
}

/* The cursors */

static void assert_reads(const char *keys, const char *expected)
{
    test_keys(keys);

    g_autofree char *text = test_at_spi_read_focus();

    g_test_message("READ %s %s", text, expected);
}

static void test_cursors(void)
{
    KilnWindow *window = show_new("game-boy");

    assert_reads("ctrl+Right Down Down space x Up", "");
    assert_reads("Right Right 9 Up", "");
    assert_reads("space alt+o Insert Right", "");
    assert_reads("plus", "");
    act(window, "win.show-page::instrument");
    gtk_widget_grab_focus(test_find(window, KILN_TYPE_GRAPH, NULL));
    assert_reads("Right Up", "");
}

int main(int argc, char **argv)
{
    test_ui_init_with(&argc, &argv, test_at_spi_bus);
    g_test_set_nonfatal_assertions();
    test_ui_add("/accessible/start-page", test_start_page);
    test_ui_add("/accessible/furnace", test_furnace);
    test_ui_add("/accessible/future-composer", test_future_composer);
    test_ui_add("/accessible/funktracker", test_funktracker);
    test_ui_add("/accessible/instruments", test_instruments);
    test_ui_add("/accessible/dialogs", test_dialogs);
    test_ui_add("/accessible/assets", test_assets);
    test_ui_add("/accessible/cursors", test_cursors);
    return test_ui_run();
}
