#include "tests/ui/harness.h"

#include "ui/application.h"

#include <ftw.h>
#include <gdk/x11/gdkx.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <signal.h>
#include <sys/prctl.h>

enum { PATIENCE_SECONDS = 30, POLL_MILLISECONDS = 10 };

static char *home;
static GSubprocess *server, *window_manager;
static GtkApplication *application;

char *test_ui_path(const char *name)
{
    return g_build_filename(home, name, NULL);
}

/* The desktop */

static void end_with_parent(gpointer data G_GNUC_UNUSED)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

/* Starts a program that prints a line when it is ready, and returns the line. */
static char *start(GSubprocess **process, const char *const *argv)
{
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    g_autoptr(GError) error = NULL;

    g_subprocess_launcher_set_child_setup(launcher, end_with_parent, NULL, NULL);
    *process = g_subprocess_launcher_spawnv(launcher, argv, &error);
    g_assert_no_error(error);

    g_autoptr(GDataInputStream) output =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(*process));
    char *line = g_data_input_stream_read_line(output, NULL, NULL, NULL);

    if (!line)
        g_error("%s did not start", argv[0]);
    g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(output), false);
    return line;
}

static void isolate(void)
{
    static const char *const homes[] = { "HOME",           "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                         "XDG_CACHE_HOME", "XDG_STATE_HOME",  "XDG_RUNTIME_DIR" };
    static const char *const settings[][2] = {
        { "DBUS_SESSION_BUS_ADDRESS", "disabled:" },
        { "GDK_BACKEND", "x11" },
        { "GDK_SCALE", "1" },
        { "GIO_USE_VFS", "local" },
        { "GSETTINGS_BACKEND", "memory" },
        { "GSK_RENDERER", "cairo" },
        { "GTK_A11Y", "none" },
        { "GTK_IM_MODULE", "gtk-im-context-simple" },
        { "KILN_AUDIO", "null" },
        { "LANGUAGE", "C" },
        { "LC_ALL", "C.UTF-8" },
    };

    home = g_dir_make_tmp("kiln-test-XXXXXX", NULL);
    g_assert_nonnull(home);
    for (size_t i = 0; i < G_N_ELEMENTS(homes); i++)
        g_setenv(homes[i], home, true);
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        g_setenv(settings[i][0], settings[i][1], true);
    g_setenv("GSETTINGS_SCHEMA_DIR", SCHEMA_DIR, true);
}

static void start_desktop(void)
{
    /* Without bindings the window manager takes no key, and delays no click. */
    static const char configuration[] = "<openbox_config xmlns='http://openbox.org/3.4/rc'>"
                                        "<keyboard/><mouse/></openbox_config>";
    g_autofree char *path = test_ui_path("openbox.xml");
    g_autofree char *number =
        start(&server, (const char *[]){ "Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24",
                                         "-nolisten", "tcp", "-noreset", NULL });
    g_autofree char *display = g_strconcat(":", number, NULL);

    g_setenv("DISPLAY", display, true);
    g_assert_true(g_file_set_contents(path, configuration, -1, NULL));
    g_free(start(&window_manager, (const char *[]){ "openbox", "--sm-disable", "--config-file",
                                                    path, "--startup", "echo ready", NULL }));
}

void test_ui_init(int *argc, char ***argv)
{
    test_ui_init_with(argc, argv, NULL);
}

void test_ui_init_with(int *argc, char ***argv, const char *const *(*service)(void))
{
    static GSubprocess *process;
    g_autoptr(GError) error = NULL;

    isolate();
    setlocale(LC_ALL, "");
    g_test_init(argc, argv, NULL);
    start_desktop();
    if (service)
        g_free(start(&process, service()));

    application = GTK_APPLICATION(kiln_application_new());
    g_application_register(G_APPLICATION(application), NULL, &error);
    g_assert_no_error(error);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", false, "gtk-cursor-blink",
                 false, NULL);
}

static void run_test(gconstpointer data)
{
    void (*const *test)(void) = data;

    (*test)();
    while (gtk_application_get_windows(application))
        gtk_window_destroy(gtk_application_get_windows(application)->data);
    g_setenv("KILN_AUDIO", "null", true);
    test_ui_settle();
}

void test_ui_add(const char *path, void (*test)(void))
{
    g_test_add_data_func_full(path, g_memdup2(&test, sizeof test), run_test, g_free);
}

static int remove_entry(const char *path, const struct stat *status G_GNUC_UNUSED,
                        int type G_GNUC_UNUSED, struct FTW *place G_GNUC_UNUSED)
{
    return g_remove(path);
}

void test_ui_clean_up(void)
{
    nftw(home, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

/* The server and the window manager end with this process. */
int test_ui_run(void)
{
    const int status = g_test_run();

    test_ui_clean_up();
    return status;
}

/* Waiting */

static gboolean wake(gpointer data G_GNUC_UNUSED)
{
    return G_SOURCE_CONTINUE;
}

void test_ui_wait_step(gint64 since, const char *what)
{
    const guint timer = g_timeout_add(POLL_MILLISECONDS, wake, NULL);

    if (g_get_monotonic_time() - since > PATIENCE_SECONDS * G_USEC_PER_SEC)
        g_error("Waited in vain at %s", what);
    g_main_context_iteration(NULL, true);
    g_source_remove(timer);
}

static GtkWindow *active_window(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();

    for (GList *link = windows; link; link = link->next)
        if (gtk_window_is_active(link->data) && gtk_widget_get_mapped(link->data))
            return link->data;
    return NULL;
}

/* GDK holds pointer moves back until the next frame, which also lays out what they changed. */
static void wait_for_frame(GtkWidget *window)
{
    g_autoptr(GtkWidget) kept = g_object_ref(window);
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(window));
    const gint64 frame = gdk_frame_clock_get_frame_counter(clock);

    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_UPDATE);
    TEST_WAIT(gdk_frame_clock_get_frame_counter(clock) > frame || !gtk_widget_get_mapped(kept));
}

static bool hurried;

void test_ui_hurry(void)
{
    hurried = true;
}

static gint64 frames_drawn(void)
{
    GtkWidget *window = GTK_WIDGET(gtk_application_get_active_window(application));
    GdkFrameClock *clock = window ? gtk_widget_get_frame_clock(window) : NULL;

    return clock ? gdk_frame_clock_get_frame_counter(clock) : 0;
}

void test_ui_settle(void)
{
    enum { MOST_EVENTS = 500 }; /* playback on a slow machine may never leave the loop idle */
    const gint64 first_frame = frames_drawn();

    gdk_display_sync(gdk_display_get_default());
    for (int i = 0; i < MOST_EVENTS && g_main_context_iteration(NULL, false); i++)
        if (hurried && frames_drawn() > first_frame)
            break;
    /* A dialog has frames of its own. */
    if (hurried && frames_drawn() > first_frame &&
        active_window() == gtk_application_get_active_window(application))
        return;
    if (active_window())
        wait_for_frame(GTK_WIDGET(active_window()));
}

gpointer test_ui_wait_for_window(GType type, gpointer except)
{
    GtkWindow *window;

    TEST_WAIT((window = active_window()) && window != except &&
              G_TYPE_CHECK_INSTANCE_TYPE(window, type));
    test_ui_settle();
    return window;
}

KilnWindow *test_ui_show(const KilnSong *song)
{
    KilnWindow *window = kiln_window_get_vacant(application);

    if (song)
        kiln_window_set_song(window, song);
    gtk_window_present(GTK_WINDOW(window));
    TEST_WAIT(active_window() == GTK_WINDOW(window));
    test_ui_settle();
    return window;
}

/* Input */

void test_xdotool(const char *format, ...)
{
    g_autoptr(GString) command = g_string_new("xdotool ");
    g_autoptr(GError) error = NULL;
    int status;
    va_list arguments;

    va_start(arguments, format);
    g_string_append_vprintf(command, format, arguments);
    va_end(arguments);
    if (g_spawn_command_line_sync(command->str, NULL, NULL, &status, &error))
        g_spawn_check_wait_status(status, &error);
    g_assert_no_error(error);
    test_ui_settle();
}

void test_keys(const char *keys)
{
    test_xdotool("key %s", keys);
}

void test_type(const char *text)
{
    g_autofree char *quoted = g_shell_quote(text);

    test_xdotool("type --delay 2 -- %s", quoted);
}

void test_point(gpointer widget, double x, double y)
{
    GtkNative *native = gtk_widget_get_native(widget);
    double left, top;

    g_assert_true(gtk_widget_get_mapped(widget));
    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y));
    gtk_native_get_surface_transform(native, &left, &top);
    test_xdotool("mousemove --window %lu -- %d %d",
                 gdk_x11_surface_get_xid(gtk_native_get_surface(native)), (int)(x + left),
                 (int)(y + top));
}

void test_click(gpointer widget)
{
    g_assert_nonnull(widget);
    test_point(widget, gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0);
    test_xdotool("click 1");
}

void test_drag(gpointer widget, double x, double y, double to_x, double to_y)
{
    test_point(widget, x, y);
    test_xdotool("mousedown 1");
    test_point(widget, (x + to_x) / 2, (y + to_y) / 2);
    test_point(widget, to_x, to_y);
    test_xdotool("mouseup 1");
}

/* Finding widgets */

typedef bool (*Match)(GtkWidget *widget, const char *text);

static gpointer find(GtkWidget *widget, GType type, Match match, const char *text)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type) && match(widget, text))
        return widget;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child)) {
        GtkWidget *found = find(child, type, match, text);

        if (found)
            return found;
    }
    return NULL;
}

static bool has_name(GtkWidget *widget, const char *name)
{
    return !name || g_str_equal(gtk_widget_get_name(widget), name);
}

static bool has_text(GtkWidget *label, const char *text)
{
    return strstr(gtk_label_get_text(GTK_LABEL(label)), text);
}

gpointer test_find(gpointer root, GType type, const char *name)
{
    return find(root, type, has_name, name);
}

GtkLabel *test_find_text(gpointer root, const char *text)
{
    return find(root, GTK_TYPE_LABEL, has_text, text);
}
