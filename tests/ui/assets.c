/* The asset lists, and the Wave and Sample pages. */
#include "core/edit/assets/folders.h"
#include "core/edit/wave/fit.h"
#include "core/edit/wave/tools.h"
#include "core/song/sample-codec.h"
#include "core/song/sample-pcm.h"
#include "tests/support/files.h"
#include "tests/support/song.h"
#include "tests/ui/fixture.h"
#include "tests/ui/recording.h"
#include "ui/assets/kinds.h"
#include "ui/assets/list.h"
#include "ui/assets/transfer.h"
#include "ui/sample/page.h"
#include "ui/sample/view.h"
#include "ui/wave/page.h"
#include "ui/wave/view.h"
#include "ui/widgets/search-dialog.h"

#include <glib/gstdio.h>
#include <math.h>

enum { GAME_BOY = 0x04, PERIOD = 64, RATE = 440 * PERIOD };

static KilnWindow *window;
static KilnSession *session;

static void adopt(KilnWindow *shown)
{
    window = shown;
    session = kiln_window_get_session(shown);
}

static void activate(const char *action)
{
    g_assert_true(
        gtk_widget_activate_action(gtk_window_get_focus(GTK_WINDOW(window)), action, NULL));
    test_ui_settle();
}

/* A sine wave that C-4 plays at 440 Hz. */
static KilnSample *tone_new(uint32_t count)
{
    KilnSample *sample = kiln_sample_new();
    kiln_auto(int16_t) frames = kiln_value_new(count * sizeof *frames, 0);

    for (uint32_t i = 0; i < count; i++)
        frames[i] = (int16_t)lround(12000 * sin(2 * M_PI * (i + 0.5) / PERIOD));
    kiln_sample_set_frames(sample, frames, count);
    sample->c4_rate = sample->legacy_rate = RATE;
    return sample;
}

static char *write_alone(const char *name, KilnSong *song, const char *format)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) file = kiln_format_find(format)->write(song, losses, NULL);
    char *path = test_ui_path(name);

    g_assert_true(g_file_set_contents(path, g_bytes_get_data(file, NULL),
                                      (gssize)g_bytes_get_size(file), NULL));
    kiln_value_unref(song);
    return path;
}

static char *write_tone(const char *name, uint32_t count, const char *format)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&song->samples, tone_new(count));
    return write_alone(name, song, format);
}

static void import(const char *action, const char *path)
{
    activate(action);
    test_choose_file(path);
}

/* Lists */

static GtkWidget *row_of(const char *text)
{
    return gtk_widget_get_ancestor(
        GTK_WIDGET(test_find_text(test_find(window, KILN_TYPE_ASSET_LIST, NULL), text)),
        GTK_TYPE_LIST_BOX_ROW);
}

static void drag_row(const char *text, const char *onto)
{
    double x = 0, y = 0;

    gtk_widget_translate_coordinates(row_of(onto), row_of(text), 80, 12, &x, &y);
    test_drag(row_of(text), 80, 12, x, y);
}

static void test_folders_and_dragging(void)
{
    adopt(show_new("nes"));

    kiln_auto(const KilnSong) first = KILN_REF(song_in(window));
    const char *top = first->instruments[0]->name, *third = first->instruments[2]->name;

    drag_row(top, third);
    g_assert_cmpstr(song_in(window)->instruments[2]->name, ==, top);
    activate("instruments.add-folder");
    TEST_WAIT(GTK_IS_TEXT(gtk_window_get_focus(GTK_WINDOW(window))));
    test_type("Tunes");
    test_keys("Return");
    drag_row(top, "Tunes");
    g_assert_cmpint(kiln_folder_of(song_in(window), KILN_ASSET_INSTRUMENT, 2), ==, 1);

    test_click(row_of("Tunes"));
    test_keys("Left");
    g_assert_null(test_find_text(test_find(window, KILN_TYPE_ASSET_LIST, NULL), top));
    test_keys("Right Delete");
    g_assert_null(song_in(window)->folders[KILN_ASSET_INSTRUMENT]);
    g_assert_cmpuint(kiln_count(song_in(window)->instruments), ==, kiln_count(first->instruments));
    test_keys("--repeat 3 ctrl+z");

    /* An undo puts other instruments in the rows, so it ends the drag. */
    test_point(row_of(top), 80, 12);
    test_xdotool("mousedown 1");
    test_point(row_of(third), 80, 12);
    test_xdotool("key ctrl+z mouseup 1");
    g_assert_true(kiln_value_equal(song_in(window), first));
    assert_context_menu(window, row_of(top), "Duplicate");
}

static void test_import_and_export(void)
{
    g_autofree char *raw = write_tone("beep.raw", 100, "raw"), *bad = test_ui_path("bad.brr");
    g_autofree char *folder = test_ui_path("all"), *second = test_ui_path("all/01 beep.wav");

    adopt(show_new("nes"));
    g_assert_null(test_find(window, KILN_TYPE_SAMPLE_EDITOR, NULL));
    import("samples.import", raw);
    gtk_drop_down_set_selected(
        test_find(test_ui_wait_for_window(ADW_TYPE_MESSAGE_DIALOG, NULL), GTK_TYPE_DROP_DOWN, NULL),
        0);
    test_answer("Import Raw Data", "Import");
    TEST_WAIT(song_in(window)->samples);
    g_assert_cmpuint(song_in(window)->samples[0]->frames, ==, 100);

    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    g_assert_true(g_file_set_contents(bad, "12345", -1, NULL));
    import("samples.import", bad);
    test_answer("blocks of 9 bytes", "Close");
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);

    /* The list of samples has the keys that the others have. */
    test_keys("alt+s ctrl+d");
    g_assert_cmpuint(kiln_count(song_in(window)->samples), ==, 2);
    g_assert_no_errno(g_mkdir(folder, 0700));

    g_autoptr(GFile) place = g_file_new_for_path(folder);

    kiln_export_all_assets(window, KILN_ASSET_SAMPLE, place);
    TEST_WAIT(test_find_text(window, "Saved 2 files"));
    g_assert_true(g_file_test(second, G_FILE_TEST_EXISTS));
}

/* Wavetables */

static void assert_wave(const char *expected)
{
    g_autofree char *text = kiln_wavetable_to_text(song_in(window)->wavetables[0], false);

    g_assert_cmpstr(text, ==, expected);
}

static void point_at(KilnWaveView *view, int32_t step, int32_t level)
{
    const graphene_point_t point = kiln_wave_view_locate(view, step, level);

    test_point(view, point.x, point.y);
}

/* The wave is flat when the note begins, so only the drawing can make it sound. */
static void test_wave_is_heard_while_drawn(void)
{
    g_autofree char *path = test_record_to("wave.wav");
    kiln_auto(KilnSong) song = test_song_new(GAME_BOY);

    kiln_list_append(&song->wavetables, kiln_wavetable_new(32, 15));
    adopt(test_ui_show(song));
    test_keys("alt+4 period period");

    KilnWaveView *view = test_find(window, KILN_TYPE_WAVE_VIEW, "wave");
    const KilnPreviewStatus *status = kiln_session_get_preview_status(session);

    point_at(view, 0, 0);
    test_xdotool("mousedown 1");
    TEST_WAIT(status->held);
    point_at(view, 15, 15);
    point_at(view, 30, 0);

    const double drawn_at = status->seconds;

    TEST_WAIT(status->seconds > drawn_at + 0.5);
    test_xdotool("mouseup 1");
    TEST_WAIT(!status->held);
    g_assert_cmpint(song_in(window)->wavetables[0]->levels[20], ==, 10);
    test_keys("alt+1 ctrl+z");
    g_assert_cmpstr(page_of(window), ==, "wave");
    g_assert_false(is_modified(window));
    kiln_session_close(session);
    test_assert_recorded(path, "C-");
}

/* A stroke holds a note, and a line is drawn on the wave as it was at the press. */
static void test_interrupted_stroke(void)
{
    kiln_auto(KilnSong) song = test_song_new(GAME_BOY);

    kiln_list_append(&song->wavetables, kiln_wavetable_new(4, 7));
    kiln_list_append(&song->wavetables, kiln_wavetable_new(32, 15));
    adopt(test_ui_show(song));
    test_keys("alt+4");

    KilnWaveView *view = test_find(window, KILN_TYPE_WAVE_VIEW, "wave");

    point_at(view, 0, 1);
    test_xdotool("mousedown 3 key Shift_L");
    point_at(view, 3, 7);
    assert_wave("1 3 5 7");
    g_assert_true(kiln_session_is_key_down(session, C3));
    kiln_session_set_asset(session, KILN_ASSET_WAVETABLE, 1);
    g_assert_false(kiln_session_is_key_down(session, C3));
    point_at(view, 20, 3);
    test_xdotool("mouseup 3");
    g_assert_true(song_in(window)->wavetables[1] == song->wavetables[1]);

    /* The palette takes the button's release. */
    point_at(view, 0, 0);
    test_xdotool("mousedown 1 key ctrl+p");
    test_ui_wait_for_window(KILN_TYPE_SEARCH_DIALOG, NULL);
    test_xdotool("mouseup 1 key Escape");
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    g_assert_false(kiln_session_is_key_down(session, C3));

    /* The library borrows the keys, and gives them back. */
    test_keys("alt+l Return");
    gtk_widget_grab_focus(GTK_WIDGET(view));
    g_assert_true(kiln_session_has_guest(session));
}

static void test_lone_wavetable(void)
{
    KilnSong *song = kiln_song_new(KILN_DIALECT_FURNACE);
    g_auto(KilnLoaded) loaded = { 0 };

    kiln_list_append(&song->wavetables, kiln_wavetable_new(8, 7));

    g_autofree char *path = write_alone("reed.fuw", song, "fuw");
    g_autoptr(GFile) file = g_file_new_for_path(path);

    window = test_ui_show(NULL);
    kiln_window_open(window, file);
    TEST_WAIT(test_find(window, KILN_TYPE_WAVE_PAGE, NULL));
    adopt(window);
    test_ui_settle();
    test_keys("Up Up shift+Right");
    assert_wave("2 2 0 0 0 0 0 0");
    test_click(test_find(window, GTK_TYPE_BUTTON, "saw"));
    assert_wave("0 1 2 3 4 5 6 7");
    test_click(test_find(window, GTK_TYPE_ENTRY, "wave-text"));
    test_keys("ctrl+a");
    test_type("1 5 x");
    test_keys("Return");
    g_assert_nonnull(test_find_text(window, "“x” is not a level"));
    test_keys("BackSpace 2 Return ctrl+shift+n ctrl+i ctrl+s");
    assert_wave("7 0 5");
    TEST_WAIT(!is_modified(window));
    g_assert_true(kiln_format_load(path, &loaded, NULL));
    g_assert_true(kiln_value_equal(loaded.song->wavetables, song_in(window)->wavetables));
}

/* It has the lists and pages of what its type can play, and no list of instruments. */
static void test_lone_instrument(void)
{
    kiln_auto(KilnSong) song = kiln_song_new(KILN_DIALECT_FURNACE);

    kiln_list_append(&song->instruments, kiln_instrument_new(KILN_TYPE_GAME_BOY));
    adopt(test_ui_show(song));
    g_assert_nonnull(
        test_find_text(test_find(window, KILN_TYPE_ASSET_LIST, NULL), "No wavetables"));
    test_keys("alt+5");
    g_assert_cmpstr(page_of(window), ==, "instrument");
    test_keys("alt+4");
    test_click(test_find_text(window, "Add a Wavetable"));
    g_assert_nonnull(test_find(window, KILN_TYPE_WAVE_VIEW, "wave"));
}

static void test_wave_too_large_for_the_chip(void)
{
    kiln_auto(KilnSong) song = test_song_new(GAME_BOY);

    kiln_list_append(&song->wavetables, kiln_wavetable_new(64, 63));
    adopt(test_ui_show(song));
    test_keys("alt+4");
    g_assert_nonnull(test_find_text(window, "Game Boy has only 32 steps of 16 levels"));
    test_click(test_find(window, GTK_TYPE_BUTTON, "wave.fit"));
    g_assert_cmpuint(song_in(window)->wavetables[0]->length, ==, 32);
    g_assert_null(test_find_text(window, "Game Boy has only"));
}

/* Samples */

static const KilnSample *sample(void)
{
    return kiln_song_sample(song_in(window), 0);
}

static KilnSampleView *show_tone(uint32_t count)
{
    kiln_auto(KilnSong) song = test_song_new(0x06);

    kiln_list_append(&song->samples, tone_new(count));
    adopt(test_ui_show(song));
    test_keys("alt+5");
    return test_find(window, KILN_TYPE_SAMPLE_VIEW, NULL);
}

static void drag_frames(KilnSampleView *view, double from, double to, double y)
{
    test_drag(view, kiln_sample_view_x(view, from), y, kiln_sample_view_x(view, to), y);
}

static void test_sample_editing(void)
{
    KilnSampleView *view = show_tone(4000);

    drag_frames(view, 1000, 3000, 100);

    const KilnSpan span = kiln_sample_view_get_span(view);

    g_assert_cmpfloat_with_epsilon(span.to - span.from, 2000, 10);
    test_keys("ctrl+x");
    g_assert_cmpuint(sample()->frames, ==, 4000 - (span.to - span.from));
    test_keys("ctrl+v");
    g_assert_false(is_modified(window));

    /* The ends of a loop go to where the tone rises through zero. */
    drag_frames(view, 650, 2570, 8);
    g_assert_cmpint(sample()->loop_start, ==, 640);
    g_assert_cmpint(sample()->loop_end, ==, 2560);
    drag_frames(view, 2550, 3210, 8);
    g_assert_cmpint(sample()->loop_start, ==, 640);
    g_assert_cmpint(sample()->loop_end, ==, 3200);

    test_keys("Home ctrl+d");
    drag_frames(view, 100, 300, 30);

    g_autofree int16_t *frames = kiln_sample_decode(sample());

    g_assert_cmpint(frames[200], >, 30000);
    g_assert_cmpint(frames[400], <, 12001);
    test_keys("--repeat 5 ctrl+z");
    g_assert_false(is_modified(window));
    assert_context_menu(window, view, "Paste Mix");
}

static void test_sample_goes_meanwhile(void)
{
    KilnSampleView *view = show_tone(4000);

    test_keys("ctrl+d");
    test_point(view, 100, 30);
    test_xdotool("mousedown 1");
    activate("samples.remove");
    test_xdotool("mouseup 1 key ctrl+z");
    g_assert_false(is_modified(window));

    test_keys("ctrl+b");
    test_ui_wait_for_window(ADW_TYPE_MESSAGE_DIALOG, NULL);
    gtk_widget_activate_action(GTK_WIDGET(window), "samples.remove", NULL);
    test_answer("Amplify", "Apply");
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    g_assert_null(song_in(window)->samples);
}

static void test_key_takes_over_from_play_button(void)
{
    show_tone(RATE);
    test_keys("ctrl+l ctrl+Return");
    g_assert_true(kiln_session_is_key_down(session, C3 + 12));
    test_keys("z");
    g_assert_false(kiln_session_is_key_down(session, C3 + 12));
}

static void test_long_sample(void)
{
    enum { FRAMES = 4 * KILN_QUICK_FRAMES };
    KilnSampleView *view = show_tone(FRAMES);
    GtkAdjustment *frames = kiln_sample_view_get_adjustment(view);

    TEST_WAIT(kiln_sample_view_is_measured(view));
    test_point(view, kiln_sample_view_x(view, FRAMES / 4.0), 100);
    test_xdotool("click --repeat 8 --delay 1 4");
    g_assert_cmpfloat(gtk_adjustment_get_page_size(frames), <, FRAMES / 4.0);
    g_assert_cmpfloat_with_epsilon(kiln_sample_view_x(view, FRAMES / 4.0),
                                   gtk_widget_get_width(GTK_WIDGET(view)) / 4.0, 12);

    /* The window goes on while another thread does the work. */
    gtk_widget_activate_action(GTK_WIDGET(view), "sample.fade-out", NULL);
    g_assert_false(is_modified(window));
    TEST_WAIT(is_modified(window));
    g_assert_true(kiln_sample_view_is_measured(view));
}

static void test_sample_is_heard(void)
{
    g_autofree char *path = test_record_to("sample.wav");

    show_tone(RATE / 2);

    const KilnPreviewStatus *status = kiln_session_get_preview_status(session);

    test_keys("ctrl+Return");
    TEST_WAIT(!kiln_session_is_key_down(session, C3 + 12));
    /* The NES has 16 rates, of which 24858 Hz is the nearest: a whole tone lower. */
    gtk_drop_down_set_selected(
        test_find(test_find(window, GTK_TYPE_WIDGET, "sample-player"), GTK_TYPE_DROP_DOWN, NULL),
        1);
    test_xdotool("keydown q");
    TEST_WAIT(status->held && status->seconds > 0.5);
    test_xdotool("keyup q");
    kiln_session_close(session);
    test_assert_recorded(path, "A-4 G-4");
}

static void test_funktracker_sample(void)
{
    adopt(show_new("funktracker"));

    const uint32_t frames = sample()->frames;

    test_keys("alt+4");
    g_assert_cmpstr(page_of(window), ==, "pattern");
    test_keys("alt+5 End ctrl+c ctrl+v");
    g_assert_cmpuint(sample()->frames, ==, 2 * frames);
    g_assert_cmpint(sample()->loop_end, ==,
                    kiln_sample_loops(sample()) ? (int32_t)sample()->frames : -1);
    test_keys("alt+1 ctrl+z");
    g_assert_cmpstr(page_of(window), ==, "sample");
    g_assert_false(is_modified(window));
}

static void test_lone_sound(void)
{
    g_autofree char *path = write_tone("bell.flac", 500, "flac"), *copy = test_ui_path("bell.wav");
    g_autoptr(GFile) file = g_file_new_for_path(path);

    window = test_ui_show(NULL);
    kiln_window_open(window, file);
    TEST_WAIT(test_find_text(window, "500 frames"));
    test_keys("ctrl+i ctrl+s");
    test_choose_file(copy);
    TEST_WAIT(g_file_test(copy, G_FILE_TEST_EXISTS) && !is_modified(window));
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/assets/folders-and-dragging", test_folders_and_dragging);
    test_ui_add("/assets/import-and-export", test_import_and_export);
    test_ui_add("/wave/heard-while-drawn", test_wave_is_heard_while_drawn);
    test_ui_add("/wave/interrupted-stroke", test_interrupted_stroke);
    test_ui_add("/wave/lone", test_lone_wavetable);
    test_ui_add("/wave/of-a-lone-instrument", test_lone_instrument);
    test_ui_add("/wave/too-large-for-the-chip", test_wave_too_large_for_the_chip);
    test_ui_add("/sample/editing", test_sample_editing);
    test_ui_add("/sample/goes-meanwhile", test_sample_goes_meanwhile);
    test_ui_add("/sample/key-takes-over", test_key_takes_over_from_play_button);
    test_ui_add("/sample/long", test_long_sample);
    test_ui_add("/sample/heard", test_sample_is_heard);
    test_ui_add("/sample/funktracker", test_funktracker_sample);
    test_ui_add("/sample/lone", test_lone_sound);
    return test_ui_run();
}
