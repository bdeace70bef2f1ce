/* The instrument editor, under real keys and a real pointer. */
#include "tests/ui/editor-fixture.h"

#include "core/format/format.h"
#include "core/instrument/macro-text.h"
#include "core/instrument/type.h"
#include "tests/support/song.h"
#include "ui/macro/graph.h"
#include "ui/macro/lane.h"

/* A song with two new instruments of that type. */
static void show(uint16_t type)
{
    KilnSong *song = test_song_new(0x06);

    test_song_add_instrument(song, type);
    test_song_add_instrument(song, type);
    show_editor(song);
}

static void assert_macro(uint32_t slot, const char *expected)
{
    const KilnMacroInfo info = { .display = KILN_DISPLAY_ARPEGGIO };
    const KilnMacro *macro = instrument()->macros[slot];
    g_autofree char *text = macro ? kiln_macro_to_text(macro, &info) : g_strdup("");
    g_autofree char *name = g_strdup_printf("macro-%u", slot);

    g_assert_cmpstr(text, ==, expected);
    g_assert_cmpstr(
        gtk_editable_get_text(test_find(find(KILN_TYPE_LANE, name), GTK_TYPE_ENTRY, NULL)), ==,
        expected);
}

static void point_at(KilnGraph *graph, int32_t step, int32_t level)
{
    const graphene_point_t point = kiln_graph_locate(graph, (KilnMacroPoint){ step, level });

    test_point(graph, point.x, point.y);
}

static void click_strip(KilnGraph *graph, int32_t step, const char *how)
{
    const graphene_point_t point = kiln_graph_locate_strip(graph, step);

    test_point(graph, point.x, point.y);
    test_xdotool("%s", how);
}

static KilnGraph *open_macro(uint32_t slot)
{
    g_autofree char *button = g_strdup_printf("open-macro-%u", slot);
    g_autofree char *lane = g_strdup_printf("macro-%u", slot);

    test_click(find(GTK_TYPE_BUTTON, button));
    test_ui_settle();
    return test_find(find(KILN_TYPE_LANE, lane), KILN_TYPE_GRAPH, NULL);
}

/* Clicks the number at the right end of a slider, and types over it. */
static void type_into(const char *key, const char *text)
{
    GtkWidget *control = find(KILN_TYPE_FIELD_CONTROL, key);

    test_point(control, gtk_widget_get_width(control) - 6, 12);
    test_xdotool("click 1");
    test_type(text);
}

static void enter(const char *key, const char *text)
{
    type_into(key, text);
    test_keys("Return");
}

static void test_draw_and_save(void)
{
    g_autofree char *path = test_ui_path("drawn.fur");
    g_auto(KilnLoaded) loaded = { 0 };

    show(KILN_TYPE_NES);

    KilnGraph *graph = find(KILN_TYPE_GRAPH, NULL);

    point_at(graph, 0, 15);
    test_xdotool("mousedown 1");
    point_at(graph, 3, 9);
    point_at(graph, 5, 11);
    test_xdotool("mouseup 1");
    assert_macro(KILN_MACRO_VOLUME, "15 13 11 9 10 11");

    /* A line forgets where the pointer has been. */
    point_at(graph, 4, 6);
    test_xdotool("mousedown 3");
    point_at(graph, 12, 15);
    point_at(graph, 7, 0);
    test_xdotool("mouseup 3");
    click_strip(graph, 2, "click 1");
    click_strip(graph, 4, "keydown shift click 1 keyup shift");
    assert_macro(KILN_MACRO_VOLUME, "15 13 | 11 9 / 6 4 2 0");
    click_strip(graph, 6, "click 3");
    assert_macro(KILN_MACRO_VOLUME, "15 13 11 9 / 6 4 2 0");
    test_keys("ctrl+z ctrl+z ctrl+z ctrl+z");
    assert_macro(KILN_MACRO_VOLUME, "15 13 11 9 10 11");
    test_keys("ctrl+z");
    assert_macro(KILN_MACRO_VOLUME, "");
    g_assert_false(is_modified(window));

    test_keys("ctrl+y ctrl+y ctrl+y ctrl+y");
    enter("speed", "3");
    test_keys("ctrl+s");
    test_choose_file(path);
    TEST_WAIT(!is_modified(window));
    g_assert_true(kiln_format_load(path, &loaded, NULL));
    assert_macro(KILN_MACRO_VOLUME, "15 13 | 11 9 / 6 4 2 0");
    g_assert_cmpuint(instrument()->macros[KILN_MACRO_VOLUME]->speed, ==, 3);
    g_assert_true(kiln_value_equal(loaded.song->instruments[0], instrument()));
}

static void test_keys_and_text(void)
{
    show(KILN_TYPE_NES);
    open_macro(KILN_MACRO_ARPEGGIO);
    test_keys("Up Right Prior ctrl+t Right Down Down ctrl+l Home Insert Down");
    assert_macro(KILN_MACRO_ARPEGGIO, "0 1 @13 | 11");

    test_keys("Tab");
    test_type("0 4 x");
    test_keys("Return");
    g_assert_nonnull(test_find_text(editor, "“x” is not a whole number"));
    g_assert_cmpuint(instrument()->macros[KILN_MACRO_ARPEGGIO]->length, ==, 4);
    test_keys("BackSpace 7 Return");
    assert_macro(KILN_MACRO_ARPEGGIO, "0 4 7");
    g_assert_null(test_find_text(editor, "“x” is not a whole number"));

    open_macro(KILN_MACRO_VOLUME);
    test_click(test_find(find(KILN_TYPE_LANE, "macro-0"), GTK_TYPE_BUTTON, "remove-macro"));
    g_assert_null(test_find(editor, KILN_TYPE_LANE, "macro-0"));
    enter("length", "1");
    assert_macro(KILN_MACRO_ARPEGGIO, "0");
    /* Steps that a shorter length cut off come back. */
    test_keys("Right Right Right");
    assert_macro(KILN_MACRO_ARPEGGIO, "0 4 7 7");

    /* Half-typed steps do not land in the next instrument. */
    test_click(find(GTK_TYPE_ENTRY, "macro-text"));
    test_type(" 1");
    kiln_session_set_instrument(session, 1);
    test_click(find(GTK_TYPE_ENTRY, "macro-text"));
    g_assert_null(instrument()->macros[KILN_MACRO_ARPEGGIO]);
    test_type("5");
}

static void test_kinds(void)
{
    show(KILN_TYPE_NES);
    test_click(find(GTK_TYPE_ENTRY, "macro-text"));
    test_type("9 | 8");
    test_keys("Return");
    pick("kind", "ADSR");
    enter("decay", "5");
    g_assert_cmpint(instrument()->macros[KILN_MACRO_VOLUME]->kind, ==, KILN_MACRO_ADSR);
    g_assert_cmpint(instrument()->macros[KILN_MACRO_VOLUME]->values[KILN_ADSR_DECAY], ==, 5);
    pick("kind", "Sequence");
    assert_macro(KILN_MACRO_VOLUME, "9 | 8");
}

static void test_bits(void)
{
    show(KILN_TYPE_SN76489);

    KilnGraph *graph = open_macro(KILN_MACRO_PAN_LEFT);

    point_at(graph, 0, 1);
    test_xdotool("mousedown 1");
    point_at(graph, 2, 1);
    test_xdotool("mouseup 1");
    point_at(graph, 1, 1);
    test_xdotool("click 1");
    test_keys("Down ctrl+t");
    assert_macro(KILN_MACRO_PAN_LEFT, "2 1 2");
}

static void count(uint32_t *counter)
{
    ++*counter;
}

static void test_fields(void)
{
    show(KILN_TYPE_OPN);

    GtkWidget *level = find(KILN_TYPE_FIELD_CONTROL, "tl");

    test_point(level, 20, 12);
    test_xdotool("click 4 click 5 click 5");
    g_assert_false(is_modified(window));
    test_drag(level, 20, 12, gtk_widget_get_width(level) + 20, 12);
    g_assert_cmpuint(instrument()->fm.operators[0].tl, ==, 127);
    test_keys("Left");
    g_assert_cmpuint(instrument()->fm.operators[0].tl, ==, 126);

    /* The letter keys still play. */
    uint32_t key_changes = 0;
    const gulong handler =
        g_signal_connect_swapped(session, "keys-changed", G_CALLBACK(count), &key_changes);

    test_keys("z");
    g_signal_handler_disconnect(session, handler);
    g_assert_cmpuint(key_changes, ==, 2);
    test_keys("ctrl+z ctrl+z");
    g_assert_false(is_modified(window));
    g_assert_nonnull(test_find_text(level, "42"));

    enter("dt", "-2");
    g_assert_cmpuint(instrument()->fm.operators[0].dt, ==, 1);
    enter("ar", "fast");
    g_assert_nonnull(test_find_text(window, "“fast” is not a whole number"));
    g_assert_cmpuint(instrument()->fm.operators[0].ar, ==, 31);
    test_click(test_find(find(KILN_TYPE_FIELD_CONTROL, "am"), GTK_TYPE_CHECK_BUTTON, NULL));
    g_assert_cmpuint(instrument()->fm.operators[0].am, ==, 1);

    /* A half-typed number does not land in the next instrument. */
    type_into("tl", "7");
    kiln_session_set_instrument(session, 1);
    test_click(find(GTK_TYPE_ENTRY, "asset-name"));
    test_type("Bass");
    g_assert_cmpstr(instrument()->name, ==, "Bass");
    g_assert_cmpuint(instrument()->fm.operators[0].tl, ==, 42);
    test_keys("ctrl+z");
    g_assert_cmpstr(instrument()->name, ==, "");
}

/* Showing changes nothing, and no type makes the window grow. */
static void test_every_type(void)
{
    show(KILN_TYPE_NES);

    GtkStack *pages = find(GTK_TYPE_STACK, "instrument-pages");
    const int width = gtk_widget_get_width(editor), height = gtk_widget_get_height(editor);

    for (uint32_t type = 0; type <= KILN_TYPE_LIMIT; type++) {
        KilnSong *song = kiln_song_draft(song_in(window));
        KilnInstrument *changed = kiln_song_own_instrument(song, 0);
        const KilnMacro *macro = kiln_macro_new();
        kiln_auto(const KilnSong) expected = KILN_REF(song);

        changed->type = (uint16_t)type;
        changed->sampling.use_map = changed->sampling.use_sample = true;
        changed->wave_synth.enabled = changed->drums.fixed = true;
        changed->game_boy.volume = changed->snes.sustain_mode = 200;
        kiln_macro_set_length(KILN_OWN(&macro), 40, -100000);
        KILN_TAKE(&changed->macros[type % KILN_MACRO_EX1], macro);
        kiln_session_commit(session, song, "", NULL);
        gtk_stack_set_visible_child_name(pages, "macros");
        test_ui_settle();
        gtk_stack_set_visible_child_name(pages, "settings");
        test_ui_settle();
        g_assert_cmpint(test_find(editor, KILN_TYPE_FIELD_CONTROL, NULL) != NULL, ==,
                        kiln_instrument_type((uint16_t)type)->features != 0);
        g_assert_true(kiln_value_equal(song_in(window), expected));
        g_assert_cmpint(gtk_widget_get_width(editor), ==, width);
        g_assert_cmpint(gtk_widget_get_height(editor), ==, height);
    }
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/instrument/draw-and-save", test_draw_and_save);
    test_ui_add("/instrument/keys-and-text", test_keys_and_text);
    test_ui_add("/instrument/kinds", test_kinds);
    test_ui_add("/instrument/bits", test_bits);
    test_ui_add("/instrument/fields", test_fields);
    test_ui_add("/instrument/every-type", test_every_type);
    return test_ui_run();
}
