/* The pictures and tools of the instrument editor, under a real pointer and real keys. */
#include "tests/ui/editor-fixture.h"

#include "core/edit/new-song-instruments.h"
#include "core/instrument/fm-routing.h"
#include "tests/support/song.h"
#include "tests/ui/recording.h"
#include "ui/instrument/cards.h"
#include "ui/instrument/key-map.h"
#include "ui/instrument/pictures/picture.h"
#include "ui/instrument/scope.h"
#include "ui/widgets/search-dialog.h"

#include <math.h>

enum { C4 = C3 + 12, SAMPLE_RATE = 22000 };

static void add_sine(KilnSong *song, const char *name, double hertz)
{
    KilnSample *sample = kiln_sample_new();
    int16_t frames[SAMPLE_RATE / 10];

    for (size_t i = 0; i < G_N_ELEMENTS(frames); i++)
        frames[i] = (int16_t)(20000 * sin(2 * G_PI * hertz * (double)i / SAMPLE_RATE));
    kiln_text_set(&sample->name, name);
    sample->data = kiln_bytes_new(frames, sizeof frames);
    sample->frames = G_N_ELEMENTS(frames);
    sample->c4_rate = SAMPLE_RATE;
    sample->loop_start = 0;
    sample->loop_end = G_N_ELEMENTS(frames);
    kiln_list_append(&song->samples, sample);
}

/* The first instrument is a new one, or for the OPN Kiln's first starter. */
static KilnSong *song_of(uint16_t type)
{
    KilnSong *song = test_song_new(0x03);

    if (type == KILN_TYPE_OPN)
        kiln_add_starters(song, type);
    test_song_add_instrument(song, type);
    add_sine(song, "Low", 440);
    add_sine(song, "High", 660);
    return song;
}

static KilnSpot locate(KilnPicture *picture, KilnFieldRef ref, int32_t value)
{
    KilnSpot spot;

    g_assert_true(kiln_picture_locate(picture, ref, value, &spot));
    return spot;
}

static void drag_handle(KilnPicture *picture, KilnFieldRef ref, double dx, double dy)
{
    const KilnSpot spot = locate(picture, ref, 0);

    test_drag(picture, spot.x, spot.y, spot.x + dx, spot.y + dy);
}

static void click_handle(KilnPicture *picture, KilnFieldRef ref, int32_t value)
{
    const KilnSpot spot = locate(picture, ref, value);

    test_point(picture, spot.x, spot.y);
    test_xdotool("click 1");
}

/* Holds a key until half a second of its note has been played. */
static void play(const char *key)
{
    const KilnPreviewStatus *status = kiln_session_get_preview_status(session);

    test_xdotool("keydown %s", key);
    TEST_WAIT(status->held && status->seconds > 0.5);
    test_xdotool("keyup %s", key);
    TEST_WAIT(!status->held);
}

static void assert_only_recorded(const char *path, const char *pitches)
{
    kiln_session_close(session);

    g_autofree char *recorded = test_recorded_pitches(path);

    g_assert_cmpstr(recorded, ==, pitches);
}

static float scope_peak(void)
{
    const KilnPortrait *portrait;

    TEST_WAIT((portrait = kiln_note_scope_get_portrait(find(KILN_TYPE_NOTE_SCOPE, NULL))));
    return portrait->peak;
}

/* No operator attacks, so the first note is silent. A drag brings a carrier in for the second. */
static void test_envelope_is_heard(void)
{
    g_autofree char *path = test_record_to("envelope.wav");
    KilnSong *song = song_of(KILN_TYPE_OPN);
    KilnFm *fm = &kiln_song_own_instrument(song, 0)->fm;

    for (size_t i = 0; i < KILN_OPERATORS; i++)
        fm->operators[i].ar = 0;
    show_editor(song);

    KilnPicture *envelope =
        test_find(find(KILN_TYPE_OPERATOR_CARD, "operator-4"), KILN_TYPE_PICTURE, NULL);
    const KilnFieldRef level = kiln_fm_operator_field(instrument(), 3, "tl");
    const float before = scope_peak();

    play("q");
    drag_handle(envelope, level, -120, -gtk_widget_get_height(GTK_WIDGET(envelope)));
    g_assert_cmpuint(instrument()->fm.operators[3].tl, ==, 0);
    g_assert_cmpuint(instrument()->fm.operators[3].ar, ==, 31);
    g_assert_cmpfloat(scope_peak(), >, 4 * before);
    play("t");

    /* The keys move the handle the way that they point, and the drag was one step. */
    test_keys("Down Right");
    g_assert_cmpuint(instrument()->fm.operators[3].tl, ==, 1);
    g_assert_cmpuint(instrument()->fm.operators[3].ar, ==, 30);
    test_keys("ctrl+z ctrl+z ctrl+z");
    g_assert_false(is_modified(window));
    assert_only_recorded(path, "G-4");
}

static KilnSpot middle_of(KilnKeyMap *keys, uint8_t note, bool on_piano)
{
    return kiln_area_spot(kiln_key_map_locate(keys, note, on_piano), 0.5, 0.7);
}

static void test_sample_map_is_heard(void)
{
    g_autofree char *path = test_record_to("map.wav");

    show_editor(song_of(KILN_TYPE_SAMPLE));
    test_click(test_find_text(editor, "A sample for each note"));
    test_ui_settle();

    KilnKeyMap *keys = find(KILN_TYPE_KEY_MAP, NULL);
    const KilnSpot from = middle_of(keys, C4, true), to = middle_of(keys, C4 + 4, true);

    test_drag(keys, from.x, from.y, to.x, to.y);
    pick("sample", "High");
    g_assert_cmpint(instrument()->sampling.map[C4 - 1].sample, ==, -1);
    g_assert_cmpint(instrument()->sampling.map[C4 + 4].sample, ==, 1);
    g_assert_cmpint(instrument()->sampling.map[C4 + 5].sample, ==, -1);
    test_keys("Escape");
    play("q");
    play("e");
    play("t");
    assert_only_recorded(path, "E-5 G#5");
}

static void test_drum_kit_and_ranges(void)
{
    show_editor(song_of(KILN_TYPE_SAMPLE));
    test_click(find(GTK_TYPE_MENU_BUTTON, "drum-kit"));
    TEST_WAIT(test_find(editor, GTK_TYPE_BUTTON, "make-drum-kit"));
    test_ui_settle();
    test_click(find(GTK_TYPE_BUTTON, "make-drum-kit"));
    TEST_WAIT(test_find(editor, KILN_TYPE_KEY_MAP, NULL));
    test_ui_settle();
    test_ui_settle();
    g_assert_cmpint(instrument()->sampling.map[C3 + 1].sample, ==, 1);

    KilnKeyMap *keys = find(KILN_TYPE_KEY_MAP, NULL);
    const KilnArea key = kiln_key_map_locate(keys, C3 + 1, false);
    const double y = key.height / 2, end = key.x + key.width - 2;

    test_drag(keys, end, y, end + 3 * key.width, y);
    g_assert_cmpint(instrument()->sampling.map[C3 + 4].note, ==, C4 + 3);
    /* The range that a move passes over comes back. */
    test_drag(keys, end + key.width, y, end - 7 * key.width, y);
    g_assert_cmpint(instrument()->sampling.map[C3 - 7].note, ==, C4);
    g_assert_cmpint(instrument()->sampling.map[C3].sample, ==, 0);
    g_assert_cmpint(instrument()->sampling.map[C3 + 1].sample, ==, -1);
    test_click(test_find_text(editor, "Same pitch"));
    g_assert_cmpint(instrument()->sampling.map[C3 - 4].note, ==, C4);
    gtk_widget_grab_focus(GTK_WIDGET(keys));
    test_keys("ctrl+Right ctrl+Right Delete Right shift+Right Up");
    g_assert_cmpint(instrument()->sampling.map[C3].sample, ==, -1);
    g_assert_cmpint(instrument()->sampling.map[C3 + 2].sample, ==, 0);
}

/* A drag on a range holds a note, and starts anew from the song as it was at the press. */
static void test_interrupted_range_drag(void)
{
    KilnSong *song = song_of(KILN_TYPE_SAMPLE);
    KilnSampling *sampling = &kiln_song_own_instrument(song, 0)->sampling;

    sampling->use_map = true;
    sampling->map[C3].sample = 0;
    show_editor(song);
    test_ui_settle();

    KilnKeyMap *keys = find(KILN_TYPE_KEY_MAP, NULL);
    const KilnSpot key = middle_of(keys, C3, false);

    test_point(keys, key.x, key.y);
    test_xdotool("mousedown 1");
    g_assert_true(kiln_session_is_key_down(session, C3));
    test_point(keys, middle_of(keys, C3 + 2, false).x, key.y);
    g_assert_cmpint(instrument()->sampling.map[C3 + 2].sample, ==, 0);
    test_keys("ctrl+z");
    g_assert_false(kiln_session_is_key_down(session, C3));
    test_point(keys, middle_of(keys, C3 + 4, false).x, key.y);
    test_xdotool("mouseup 1");
    g_assert_false(is_modified(window));

    /* A menu takes the button's release, and so does another page. */
    test_point(keys, middle_of(keys, C3, false).x, key.y);
    test_xdotool("mousedown 1");
    g_assert_true(kiln_session_is_key_down(session, C3));
    gtk_menu_button_popup(find(GTK_TYPE_MENU_BUTTON, "drum-kit"));
    test_ui_settle();
    test_xdotool("mouseup 1");
    g_assert_false(kiln_session_is_key_down(session, C3));
    gtk_menu_button_popdown(find(GTK_TYPE_MENU_BUTTON, "drum-kit"));
    test_point(keys, middle_of(keys, C3, false).x, key.y);
    test_xdotool("mousedown 1");
    g_assert_true(kiln_session_is_key_down(session, C3));
    test_xdotool("key alt+1 mouseup 1");
    g_assert_false(kiln_session_is_key_down(session, C3));
}

/* The OPL has no switch for an operator, so its attack goes to 0 and has to come back. */
static void test_each_instrument_is_unmuted_as_it_was(void)
{
    KilnSong *song = song_of(KILN_TYPE_OPL);

    kiln_song_own_instrument(song, 0)->fm.operators[0].ar = 5;
    test_song_add_instrument(song, KILN_TYPE_OPL)->fm.operators[0].ar = 9;
    show_editor(song);
    for (int32_t click = 0; click < 4; click++) {
        kiln_session_set_instrument(session, click % 2);
        g_signal_emit_by_name(find(GTK_TYPE_BUTTON, "operator.mute"), "clicked");
        g_assert_cmpuint(instrument()->fm.operators[0].ar, ==, click < 2 ? 0 : click == 2 ? 5 : 9);
    }
}

static void test_operators(void)
{
    show_editor(song_of(KILN_TYPE_OPN));

    GtkWidget *first = find(KILN_TYPE_OPERATOR_CARD, "operator-1");
    GtkWidget *grip = test_find(first, GTK_TYPE_BOX, "operator-grip");

    click_handle(find(KILN_TYPE_PICTURE, "algorithms"), kiln_setting("FM", "algorithm"), 2);
    test_keys("Right");
    g_assert_cmpuint(instrument()->fm.algorithm, ==, 3);
    click_handle(find(KILN_TYPE_PICTURE, "routing"),
                 kiln_fm_operator_field(instrument(), 1, "enabled"), 0);
    g_assert_false(kiln_fm_operator(instrument(), 1)->enabled);

    test_drag(grip, 10, 10, 2.5 * gtk_widget_get_width(first), 60);
    g_assert_cmpuint(kiln_fm_operator(instrument(), 0)->tl, ==, 33);
    g_assert_cmpuint(kiln_fm_operator(instrument(), 2)->tl, ==, 27);
    test_click(test_find(first, GTK_TYPE_BUTTON, "operator.mute"));
    g_assert_false(kiln_fm_operator(instrument(), 0)->enabled);
    test_keys("ctrl+k ctrl+c");
    kiln_session_set_instrument(session, 1);
    test_click(test_find(first, GTK_TYPE_BUTTON, "operator.menu"));
    TEST_WAIT(test_find_text(first, "Paste Operator"));
    test_ui_settle();
    test_click(test_find_text(first, "Paste Operator"));
    TEST_WAIT(kiln_fm_operator(instrument(), 0)->tl == 33);
    g_assert_true(kiln_fm_operator(instrument(), 0)->enabled);
}

static void test_wheel(void)
{
    show_editor(song_of(KILN_TYPE_OPN));
    test_point(find(KILN_TYPE_FIELD_CONTROL, "tl"), 20, 10);
    test_xdotool("keydown ctrl click 4 click 4 click 4 click 5 keyup ctrl");
    g_assert_cmpuint(instrument()->fm.operators[0].tl, ==, 29);
    test_xdotool("click 2 click 4");
    g_assert_cmpuint(instrument()->fm.operators[0].tl, ==, 43);
    pick("ssg", "Fall and rise");
    g_assert_cmpuint(instrument()->fm.operators[0].ssg, ==, 10);
}

static void test_tools(void)
{
    show_editor(song_of(KILN_TYPE_OPN));

    kiln_auto(const KilnInstrument) original = KILN_REF(instrument());

    test_click(find(GTK_TYPE_BUTTON, "sound.vary"));

    kiln_auto(const KilnInstrument) varied = KILN_REF(instrument());

    g_assert_false(kiln_value_equal(varied, original));
    test_click(find(GTK_TYPE_BUTTON, "side-b"));
    g_assert_true(kiln_value_equal(instrument(), original));
    test_keys("ctrl+b");
    g_assert_true(kiln_value_equal(instrument(), varied));
    test_keys("ctrl+z");
    g_assert_true(gtk_toggle_button_get_active(find(GTK_TYPE_TOGGLE_BUTTON, "side-b")));

    test_click(find(GTK_TYPE_BUTTON, "sound.convert"));
    g_assert_nonnull(test_find_text(test_ui_wait_for_window(KILN_TYPE_SEARCH_DIALOG, NULL),
                                    "Not carried over: Decay 2, Detune"));
    test_type("OPM");
    test_keys("Return");
    TEST_WAIT(instrument()->type == KILN_TYPE_OPM);
    g_assert_cmpuint(instrument()->fm.operators[0].tl, ==, 27);
}

static void test_sid(void)
{
    show_editor(song_of(KILN_TYPE_C64));

    KilnPicture *width = find(KILN_TYPE_PICTURE, "pulse-width");
    const double quarter = (gtk_widget_get_width(GTK_WIDGET(width)) - 16) / 4.0;

    test_click(find(KILN_TYPE_FIELD_CONTROL, "pulse"));
    g_assert_true(instrument()->c64.pulse);
    drag_handle(width, kiln_setting("64", "duty"), -quarter, 0);
    g_assert_cmpfloat_with_epsilon(instrument()->c64.duty, 1024, 32);
    drag_handle(find(KILN_TYPE_PICTURE, "filter"), kiln_setting("64", "cutoff"), 400, -100);
    g_assert_cmpuint(instrument()->c64.cutoff, ==, 2047);
    g_assert_cmpuint(instrument()->c64.resonance, ==, 15);
}

static void test_sequence(void)
{
    show_editor(song_of(KILN_TYPE_GAME_BOY));
    test_click(find(GTK_TYPE_BUTTON, "add-step"));
    pick("command", "Pitch sweep");
    test_click(find(GTK_TYPE_BUTTON, "add-step"));
    test_ui_settle();

    GtkWidget *grip = find(GTK_TYPE_BOX, "step-grip");

    test_drag(grip, 6, 10, 6, gtk_widget_get_height(gtk_widget_get_parent(grip)) + 20);
    g_assert_cmpuint(instrument()->game_boy.steps[0].command, ==, KILN_GB_ENVELOPE);
    g_assert_cmpuint(instrument()->game_boy.steps[1].command, ==, KILN_GB_SWEEP);
}

static void test_table(void)
{
    show_editor(song_of(KILN_TYPE_FDS));

    KilnPicture *table = find(KILN_TYPE_PICTURE, "modulation-table");
    const KilnSpot from = locate(table, kiln_field_ref_find("FD", "table", 2, "step"), 0);
    const KilnSpot to = locate(table, kiln_field_ref_find("FD", "table", 20, "step"), 0);

    test_drag(table, from.x, 2, to.x, 2);
    for (size_t step = 0; step < KILN_FDS_TABLE_STEPS; step++)
        g_assert_cmpint(instrument()->modulation.table[step], ==, step >= 2 && step <= 20 ? 3 : 0);
    test_keys("Right Down");
    g_assert_cmpint(instrument()->modulation.table[21], ==, -1);
    test_keys("ctrl+z ctrl+z");
    g_assert_false(is_modified(window));
}

/* At 1280 by 720 no FM type needs scrolling, with everything on that takes room. */
static void test_operators_fit(void)
{
    static const uint16_t types[] = { KILN_TYPE_OPN, KILN_TYPE_OPM,       KILN_TYPE_OPZ,
                                      KILN_TYPE_OPL, KILN_TYPE_OPL_DRUMS, KILN_TYPE_OPLL,
                                      KILN_TYPE_ESFM };
    KilnSong *song = test_song_new(0x03);

    for (size_t i = 0; i < G_N_ELEMENTS(types); i++) {
        KilnInstrument *added = test_song_add_instrument(song, types[i]);

        added->fm.four_operators = added->drums.fixed = added->esfm.operators[1].fixed = true;
        added->fm.operators[1].egt = 1;
    }
    show_editor(song);
    gtk_window_set_default_size(GTK_WINDOW(window), 1280, 720);
    TEST_WAIT(gtk_widget_get_allocated_height(GTK_WIDGET(window)) <= 720);
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++) {
        kiln_session_set_instrument(session, (int32_t)i);
        test_ui_settle();

        GtkAdjustment *scroll =
            gtk_scrolled_window_get_vadjustment(find(GTK_TYPE_SCROLLED_WINDOW, NULL));

        g_assert_cmpfloat(gtk_adjustment_get_page_size(scroll), >, 0);
        g_assert_cmpfloat(gtk_adjustment_get_upper(scroll), <=,
                          gtk_adjustment_get_page_size(scroll));
    }
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/settings/envelope-is-heard", test_envelope_is_heard);
    test_ui_add("/settings/sample-map-is-heard", test_sample_map_is_heard);
    test_ui_add("/settings/drum-kit-and-ranges", test_drum_kit_and_ranges);
    test_ui_add("/settings/interrupted-range-drag", test_interrupted_range_drag);
    test_ui_add("/settings/unmuted-as-it-was", test_each_instrument_is_unmuted_as_it_was);
    test_ui_add("/settings/operators", test_operators);
    test_ui_add("/settings/wheel", test_wheel);
    test_ui_add("/settings/tools", test_tools);
    test_ui_add("/settings/sid", test_sid);
    test_ui_add("/settings/sequence", test_sequence);
    test_ui_add("/settings/table", test_table);
    test_ui_add("/settings/operators-fit", test_operators_fit);
    return test_ui_run();
}
