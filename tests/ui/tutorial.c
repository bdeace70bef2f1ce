/* docs/tutorial.md, step by step, with keys and the pointer. */
#include "tests/ui/fixture.h"

#include "core/format/format.h"
#include "ui/assets/list.h"
#include "ui/library/panel.h"
#include "ui/pattern/view.h"
#include "ui/widgets/field-slider.h"

#include <sndfile.h>

enum { PULSE_1, PULSE_2, WAVE, NOISE };
enum { ROWS = 32, FRAMES_PER_ROW = 4410 };

static KilnWindow *window;

static void click_text(const char *text)
{
    TEST_WAIT(test_find_text(window, text));
    test_ui_settle();
    test_click(test_find_text(window, text));
}

static void choose_instrument(const char *name)
{
    test_click(test_find_text(test_find(window, KILN_TYPE_ASSET_LIST, NULL), name));
}

static void type_into(GtkWidget *field, const char *text)
{
    g_assert_true(gtk_widget_grab_focus(field));
    test_keys("ctrl+a");
    test_type(text);
    test_keys("Return");
}

static void begin(void)
{
    window = test_ui_show(NULL);
    test_click(test_find(window, GTK_TYPE_BUTTON, "game-boy"));
    TEST_WAIT(kiln_window_get_session(window));
    test_keys("z x c");
    g_assert_false(is_modified(window));
    test_keys("alt+3");
    type_into(test_find(window, GTK_TYPE_WIDGET, "rows"), "32");
}

static void add_kick(void)
{
    test_keys("alt+l");
    test_type("kick");
    TEST_WAIT(test_find_text(test_find(window, KILN_TYPE_LIBRARY_PANEL, NULL), "1 instrument"));
    test_keys("Return z Insert");
    g_assert_cmpstr(song_in(window)->instruments[5]->name, ==, "Kick");
    g_assert_cmpuint(song_in(window)->instruments[5]->type, ==, KILN_TYPE_GAME_BOY);
    test_keys("alt+i Up");
    g_assert_cmpint(kiln_session_get_instrument(kiln_window_get_session(window)), ==, 4);
}

static void shape_lead(void)
{
    test_keys("alt+2");
    choose_instrument("Pulse lead");

    GtkWidget *slider =
        test_find(test_find(window, GTK_TYPE_WIDGET, "envelope_length"), KILN_TYPE_SLIDER, NULL);

    test_drag(slider, 4, 8, gtk_widget_get_width(slider) + 20, 8);
    click_text("Macros");
    click_text("Arpeggio");
    type_into(test_find(test_find(window, GTK_TYPE_WIDGET, "macro-1"), GTK_TYPE_ENTRY, NULL),
              "12 12 0");
}

static void write_line(const char *instrument, uint32_t channel, uint32_t row, const char *keys)
{
    KilnPatternView *view = test_find(window, KILN_TYPE_PATTERN_VIEW, NULL);

    choose_instrument(instrument);

    const graphene_rect_t spot =
        kiln_pattern_view_get_spot_bounds(view, (KilnCursor){ .channel = channel, .row = row });

    test_point(view, spot.origin.x + spot.size.width / 2, spot.origin.y + spot.size.height / 2);
    test_xdotool("click 1");
    test_keys(keys);
    test_keys("Home");
}

static void write_pattern(void)
{
    test_keys("alt+1 space");
    test_xdotool("key --repeat 7 alt+period");
    write_line("Noise snare", NOISE, 4, "z z z z");
    test_xdotool("key --repeat 4 alt+comma");
    write_line("Noise hat", NOISE, 2, "z z z z z z z z");
    write_line("Kick", PULSE_2, 0, "z z z z z z z z");
    write_line("Wave bass", WAVE, 0, "n n n n v v b b");
    test_keys("period");
    write_line("Pulse lead", PULSE_1, 0, "e q n q q n w m");
    test_keys("Right Right Right 0 4 4 3");
}

static void write_ending(void)
{
    test_keys("alt+o ctrl+shift+d Escape F7 End alt+Down alt+Down");
    test_keys("ctrl+Left alt+Down alt+Down alt+Down F7");
}

static void save_and_export(const char *song_path, const char *sound_path)
{
    test_keys("alt+3");
    type_into(test_find(window, GTK_TYPE_WIDGET, "title"), "First Steps");
    test_keys("ctrl+s");
    test_choose_file(song_path);
    TEST_WAIT(!is_modified(window));
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    test_keys("ctrl+alt+e");
    test_ui_wait_for_window(ADW_TYPE_WINDOW, NULL);
    test_keys("Return");
    test_choose_file(sound_path);
    TEST_WAIT(test_find_text(window, "Exported “first.wav”"));
}

/* `notes` has "row:note:instrument" for each note, with the note in semitones from C-3. */
static void assert_notes(const KilnSong *song, uint32_t channel, uint32_t order, const char *notes)
{
    g_autoptr(GString) found = g_string_new(NULL);

    for (uint32_t row = 0; row < ROWS; row++) {
        const KilnCell *cell = kiln_grid_place(song, 0, channel, order * ROWS + row).cell;

        if (kiln_cell_get(cell, KILN_COLUMN_NOTE) != KILN_EMPTY)
            g_string_append_printf(found, "%s%u:%d:%d", found->len ? " " : "", row,
                                   kiln_cell_get(cell, KILN_COLUMN_NOTE) - C3,
                                   kiln_cell_get(cell, KILN_COLUMN_INSTRUMENT));
    }
    g_assert_cmpstr(found->str, ==, notes);
}

static void check_song(const KilnSong *song)
{
    const KilnMacro *arpeggio = song->instruments[0]->macros[KILN_MACRO_ARPEGGIO];
    const KilnCell *first = kiln_grid_place(song, 0, PULSE_1, 0).cell;

    g_assert_cmpstr(song->texts[KILN_TEXT_TITLE], ==, "First Steps");
    g_assert_cmpuint(song->subsongs[0]->order_count, ==, 2);
    g_assert_cmpuint(song->instruments[0]->game_boy.envelope_length, ==, 7);
    g_assert_cmpuint(arpeggio->length, ==, 3);
    g_assert_cmpint(arpeggio->values[1], ==, 12);
    g_assert_cmpint(kiln_cell_get(first, KILN_COLUMN_CODE(0)), ==, 0x04);
    g_assert_cmpint(kiln_cell_get(first, KILN_COLUMN_VALUE(0)), ==, 0x43);
    assert_notes(song, PULSE_1, 0, "0:28:0 4:24:0 8:21:0 12:24:0 16:24:0 20:21:0 24:26:0 28:23:0");
    assert_notes(song, PULSE_1, 1, "0:28:0 4:24:0 8:21:0 12:24:0 16:24:0 20:21:0 24:23:0 28:21:0");
    for (uint32_t order = 0; order < 2; order++) {
        assert_notes(song, PULSE_2, order, "0:0:5 4:0:5 8:0:5 12:0:5 16:0:5 20:0:5 24:0:5 28:0:5");
        assert_notes(song, WAVE, order, "0:9:2 4:9:2 8:9:2 12:9:2 16:5:2 20:5:2 24:7:2 28:7:2");
        assert_notes(song, NOISE, order,
                     "2:0:3 4:0:4 6:0:3 10:0:3 12:0:4 14:0:3 18:0:3 20:0:4 22:0:3 26:0:3 28:0:4 "
                     "30:0:3");
    }
}

/* 6.4 seconds, with sound in every row. */
static void check_sound(const char *path)
{
    SF_INFO info = { 0 };
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    static short frames[FRAMES_PER_ROW * 2];

    g_assert_nonnull(file);
    g_assert_cmpstr(sf_get_string(file, SF_STR_TITLE), ==, "First Steps");
    g_assert_cmpint(info.frames / FRAMES_PER_ROW, ==, (sf_count_t)2 * ROWS);
    while (sf_readf_short(file, frames, FRAMES_PER_ROW) == FRAMES_PER_ROW) {
        int peak = 0;

        for (size_t i = 0; i < G_N_ELEMENTS(frames); i++)
            peak = MAX(peak, frames[i]);
        g_assert_cmpint(peak, >, INT16_MAX / 50);
    }
    sf_close(file);
}

static void test_tutorial(void)
{
    g_autofree char *song_path = test_ui_path("first.fur"), *sound_path = test_ui_path("first.wav");
    g_auto(KilnLoaded) saved = { 0 };

    begin();
    add_kick();
    shape_lead();
    write_pattern();
    write_ending();
    save_and_export(song_path, sound_path);
    g_assert_true(kiln_format_load(song_path, &saved, NULL));
    check_song(saved.song);
    check_sound(sound_path);
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/tutorial/whole", test_tutorial);
    return test_ui_run();
}
