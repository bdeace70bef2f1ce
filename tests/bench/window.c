/*
 * Measures the real window, with no GPU and with the sound going nowhere.
 *
 *   window SONG           everything, with that song
 *   window --open SONG…   only how long each takes to open, from the start page of a new window
 */
#include "tests/bench/meter.h"
#include "tests/ui/fixture.h"
#include "ui/pattern/view.h"

enum { WATCH_MILLISECONDS = 5000, ROUNDS = 200 };
enum { FIRST_REST_MILLISECONDS = 1000, NEXT_REST_MILLISECONDS = 50 };

static gboolean end_watch(gpointer loop)
{
    g_main_loop_quit(loop);
    return G_SOURCE_REMOVE;
}

static double percent_of_a_core(guint milliseconds)
{
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, false);
    const double start = bench_processor_ms();

    g_timeout_add(milliseconds, end_watch, loop);
    g_main_loop_run(loop);
    return 100 * (bench_processor_ms() - start) / milliseconds;
}

static void show_empty_window(void)
{
    GtkWindow *window = g_object_new(ADW_TYPE_WINDOW, "default-width", 1280, "default-height", 720,
                                     "content", adw_header_bar_new(), NULL);

    gtk_window_present(window);
    test_ui_wait_for_window(ADW_TYPE_WINDOW, NULL);
    gtk_window_destroy(window);
    test_ui_settle();
}

typedef struct {
    double wall, processor;
} Milliseconds;

static void read_clocks_once(Milliseconds *time)
{
    if (time->wall == 0)
        *time = (Milliseconds){ bench_wall_ms(), bench_processor_ms() };
}

/* From a start page at rest to the end of the first frame that shows the song. */
static KilnWindow *open_song(const char *path, guint rest_milliseconds)
{
    g_autoptr(GFile) file = g_file_new_for_commandline_arg(path);
    g_autofree char *name = g_file_get_basename(file);
    KilnWindow *window = test_ui_show(NULL);
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    Milliseconds start = { 0 }, end = { 0 };

    percent_of_a_core(rest_milliseconds);
    read_clocks_once(&start);
    kiln_window_open(window, file);
    TEST_WAIT(kiln_window_get_session(window));
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(read_clocks_once), &end);
    TEST_WAIT(end.wall > 0);
    g_signal_handlers_disconnect_by_data(clock, &end);
    g_print("%6.0f ms (%3.0f of the processor) to open %s\n", end.wall - start.wall,
            end.processor - start.processor, name);
    return window;
}

/* Each frame is a page further on, so that it has none of its rows from the frame before. */
static double frame_ms(KilnWindow *window)
{
    GtkWidget *view = test_find(window, KILN_TYPE_PATTERN_VIEW, NULL);
    KilnSession *session = kiln_window_get_session(window);
    double total = 0;

    for (uint32_t i = 0; i < ROUNDS; i++) {
        const uint32_t row = i * 67 % kiln_grid_row_count(song_in(window), 0);
        const double start = bench_processor_ms();
        GtkSnapshot *snapshot = gtk_snapshot_new();

        kiln_session_set_cursor(session, (KilnCursor){ .row = row });
        GTK_WIDGET_GET_CLASS(view)->snapshot(view, snapshot);
        gsk_render_node_unref(gtk_snapshot_free_to_node(snapshot));
        total += bench_processor_ms() - start;
        test_ui_settle();
    }
    return total / ROUNDS;
}

static double keystroke_ms(KilnWindow *window)
{
    KilnSession *session = kiln_window_get_session(window);
    double total = 0;

    g_object_set(session, "edit-mode", true, NULL);
    for (uint32_t i = 0; i < ROUNDS; i++) {
        KilnNoteEvent key = { .note = (uint8_t)(C3 + i % 12), .velocity = KILN_FULL_VELOCITY };
        const double start = bench_clock_ms(CLOCK_THREAD_CPUTIME_ID);

        kiln_session_send_note(session, key);
        total += bench_clock_ms(CLOCK_THREAD_CPUTIME_ID) - start;
        key.velocity = 0;
        kiln_session_send_note(session, key);
        test_ui_settle();
    }
    g_assert_true(is_modified(window));
    return total / ROUNDS;
}

static void measure_everything(const char *path)
{
    show_empty_window();

    const double empty = bench_resident_mb();
    KilnWindow *window = open_song(path, FIRST_REST_MILLISECONDS);

    percent_of_a_core(WATCH_MILLISECONDS / 2);
    g_print("%6.0f MB more than an empty window\n", bench_resident_mb() - empty);
    g_print("%6.1f %% of a core when idle\n", percent_of_a_core(WATCH_MILLISECONDS));
    kiln_session_play(kiln_window_get_session(window), 0);
    g_print("%6.1f %% of a core while playing\n", percent_of_a_core(WATCH_MILLISECONDS));
    kiln_session_stop(kiln_window_get_session(window));
    g_print("%6.2f ms to build a frame of the pattern\n", frame_ms(window));
    g_print("%6.2f ms from a note's key to the new song\n", keystroke_ms(window));
    gtk_window_destroy(GTK_WINDOW(window));
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);

    const bool only_opens = argc > 2 && g_str_equal(argv[1], "--open");

    for (int i = 2; only_opens && i < argc; i++)
        gtk_window_close(GTK_WINDOW(
            open_song(argv[i], i == 2 ? FIRST_REST_MILLISECONDS : NEXT_REST_MILLISECONDS)));
    if (argc == 2)
        measure_everything(argv[1]);
    else if (!only_opens)
        g_printerr("Usage: window SONG, or window --open SONG…\n");
    test_ui_clean_up();
    return only_opens || argc == 2 ? 0 : 2;
}
