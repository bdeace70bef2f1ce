/* The macro editor: its time axis, selections, markers, curves and playhead, and what is heard. */
#include "core/instrument/macro-curve.h"
#include "core/instrument/macro-text.h"
#include "tests/support/files.h"
#include "tests/support/song.h"
#include "tests/ui/editor-fixture.h"
#include "tests/ui/recording.h"
#include "ui/macro/graph.h"
#include "ui/macro/lane.h"

enum { PSG = 0x80 };

static const KilnMacro *macro(uint32_t slot)
{
    return song_in(window)->instruments[0]->macros[slot];
}

static void assert_macro(uint32_t slot, const char *expected)
{
    g_autofree char *text =
        kiln_macro_to_text(macro(slot), &(KilnMacroInfo){ .display = KILN_DISPLAY_ARPEGGIO });

    g_assert_cmpstr(text, ==, expected);
}

/* A volume macro of two ticks a step, and an arpeggio of `speed`. */
static void show(uint8_t speed)
{
    KilnSong *song = test_song_new(PSG);
    KilnInstrument *instrument = test_song_add_instrument(song, KILN_TYPE_AY);

    test_set_macro(instrument, KILN_MACRO_VOLUME, TEST_STEPS(15, 15, 9, 15, 15, 12))->speed = 2;
    test_set_macro(instrument, KILN_MACRO_ARPEGGIO, TEST_STEPS(0))->speed = speed;
    show_editor(song);
}

static gpointer in_lane(uint32_t slot, GType type, const char *name)
{
    g_autofree char *lane = g_strdup_printf("macro-%u", slot);

    return test_find(test_find(window, KILN_TYPE_LANE, lane), type, name);
}

static KilnGraph *graph_of(uint32_t slot)
{
    return in_lane(slot, KILN_TYPE_GRAPH, NULL);
}

static void drag(KilnGraph *graph, graphene_point_t from, graphene_point_t to)
{
    test_drag(graph, from.x, from.y, to.x, to.y);
}

static graphene_point_t at(KilnGraph *graph, int32_t step, int32_t level)
{
    return kiln_graph_locate(graph, (KilnMacroPoint){ step, level });
}

static void assert_described(KilnGraph *graph, const char *expected)
{
    g_autofree char *text = kiln_graph_describe_cursor(graph);

    g_assert_cmpstr(text, ==, expected);
}

static void test_drawn_macro_is_heard(void)
{
    g_autofree char *path = test_record_to("drawn.wav");

    show(30);

    KilnGraph *graph = graph_of(KILN_MACRO_ARPEGGIO);
    const KilnPreviewStatus *status = kiln_session_get_preview_status(session);

    test_click(test_find(window, GTK_TYPE_BUTTON, "zoom-out"));
    drag(graph, at(graph, 0, 0), at(graph, 2, 8));
    assert_macro(KILN_MACRO_ARPEGGIO, "0 4 8");
    test_keys("ctrl+r");
    assert_described(graph, "Step 2: 8, Release");
    g_assert_cmpfloat(kiln_graph_get_playhead(graph), <, 0);

    test_xdotool("keydown q");
    TEST_WAIT(status->held && status->seconds > 1.4);
    g_assert_cmpfloat(kiln_graph_get_playhead(graph), ==, 60);
    test_xdotool("keyup q");
    test_keys("F12");
    TEST_WAIT(kiln_graph_get_playhead(graph) < 0);
    kiln_session_close(session);
    test_assert_recorded(path, "C-4 E-4 G#4");
}

static void test_one_time_axis(void)
{
    show(6);

    KilnGraph *volume = graph_of(KILN_MACRO_VOLUME), *arpeggio = graph_of(KILN_MACRO_ARPEGGIO);
    const float before = at(volume, 4, 0).x;

    /* Both steps have their middle on tick 9. */
    g_assert_cmpfloat_with_epsilon(before, at(arpeggio, 1, 0).x, 0.01);
    test_point(volume, at(volume, 0, 0).x, 20);
    test_xdotool("keydown ctrl click 4 keyup ctrl");
    g_assert_cmpfloat(at(volume, 4, 0).x, >, before + 20);
    g_assert_cmpfloat_with_epsilon(at(volume, 4, 0).x, at(arpeggio, 1, 0).x, 0.01);
    g_assert_false(is_modified(window));
}

static void test_selection_and_tools(void)
{
    show(1);

    KilnGraph *graph = graph_of(KILN_MACRO_VOLUME);

    test_xdotool("keydown ctrl");
    drag(graph, at(graph, 1, 3), at(graph, 3, 3));
    test_xdotool("keyup ctrl");
    assert_described(graph, "Step 3: 15; steps 1 to 3 selected");
    test_keys("ctrl+shift+m Down");
    assert_macro(KILN_MACRO_VOLUME, "15 12 12 12 15 12");
    test_keys("End Left shift+Left ctrl+x Home ctrl+v");
    TEST_WAIT(macro(KILN_MACRO_VOLUME)->length == 6);
    assert_macro(KILN_MACRO_VOLUME, "15 12 15 12 12 12");

    test_keys("ctrl+e");
    test_ui_wait_for_window(ADW_TYPE_MESSAGE_DIALOG, NULL);
    test_type("200");
    test_keys("Return");
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    assert_macro(KILN_MACRO_VOLUME, "15 14 13 12 15 12 12 12");
    test_keys("--repeat 5 ctrl+z");
    g_assert_false(is_modified(window));
    assert_context_menu(window, graph, "Interpolate");
}

static void test_markers_drag(void)
{
    show(1);

    KilnGraph *graph = graph_of(KILN_MACRO_VOLUME);

    gtk_widget_grab_focus(GTK_WIDGET(graph));
    test_keys("ctrl+l Right Right Right ctrl+r");
    drag(graph, kiln_graph_locate_strip(graph, 3), kiln_graph_locate_strip(graph, 5));
    drag(graph, kiln_graph_locate_strip(graph, 0), kiln_graph_locate_strip(graph, 2));
    assert_macro(KILN_MACRO_VOLUME, "15 15 | 9 15 15 / 12");
}

static void choose_kind(KilnMacroKind kind)
{
    gtk_drop_down_set_selected(in_lane(KILN_MACRO_VOLUME, GTK_TYPE_DROP_DOWN, NULL), kind);
    test_ui_settle();
    g_assert_cmpuint(macro(KILN_MACRO_VOLUME)->kind, ==, kind);
}

static void test_curves(void)
{
    enum { DECAY_HANDLE = 2 };

    show(1);
    choose_kind(KILN_MACRO_ADSR);

    KilnGraph *graph = graph_of(KILN_MACRO_VOLUME);
    KilnMacroHandle handles[KILN_MAX_HANDLES];
    graphene_point_t target = at(graph, 4, 12);

    /* To tick 9 at level 12. */
    drag(graph, kiln_graph_locate_handle(graph, DECAY_HANDLE), target);
    kiln_macro_handles(macro(KILN_MACRO_VOLUME), handles);
    g_assert_cmpfloat_with_epsilon(handles[DECAY_HANDLE].tick, 9, 0.6);
    g_assert_cmpfloat_with_epsilon(handles[DECAY_HANDLE].value, 12, 0.3);
    test_keys("Right shift+Right shift+Right");
    assert_described(graph, "Sustain time 2");

    kiln_auto(const KilnMacro) envelope = KILN_REF(macro(KILN_MACRO_VOLUME));

    choose_kind(KILN_MACRO_SEQUENCE);
    assert_macro(KILN_MACRO_VOLUME, "15 15 9 15 15 12");
    choose_kind(KILN_MACRO_LFO);
    choose_kind(KILN_MACRO_ADSR);
    g_assert_true(kiln_value_equal(macro(KILN_MACRO_VOLUME), envelope));
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/macros/drawn-macro-is-heard", test_drawn_macro_is_heard);
    test_ui_add("/macros/one-time-axis", test_one_time_axis);
    test_ui_add("/macros/selection-and-tools", test_selection_and_tools);
    test_ui_add("/macros/markers-drag", test_markers_drag);
    test_ui_add("/macros/curves", test_curves);
    return test_ui_run();
}
