#include "tests/ui/fixture.h"

#include "ui/assets/list.h"
#include "ui/keyboard/piano.h"

#include <gdk/x11/gdkx.h>

/* The previewed notes, as "C-3 E-3". The text lasts until the next call. */
static const char *held(KilnWindow *window)
{
    static char text[4 * KILN_NOTES + 1];

    *text = '\0';
    for (uint32_t note = 0; note < KILN_NOTES; note++) {
        const KilnNoteName name = kiln_note_name((uint8_t)note);

        if (!kiln_session_is_key_down(kiln_window_get_session(window), (uint8_t)note))
            continue;
        g_strlcat(text, name.text, sizeof text);
        g_strlcat(text, " ", sizeof text);
    }
    return g_strchomp(text);
}

static void test_chords(void)
{
    KilnWindow *window = show_new("nes");

    test_xdotool("keydown z c b bracketright");
    g_assert_cmpstr(held(window), ==, "C-3 E-3 G-3 G-5");
    test_xdotool("keyup c bracketright");
    g_assert_cmpstr(held(window), ==, "C-3 G-3");

    /* A key releases the note that it began, whatever the octave has become. */
    test_xdotool("key period keydown x keyup z b");
    g_assert_cmpstr(held(window), ==, "D-4");
    test_keys("F12");
    g_assert_cmpstr(held(window), ==, "");
    test_xdotool("keyup x");
    g_assert_false(is_modified(window));
}

static void use_layout(const char *options)
{
    g_autofree char *command = g_strconcat("setxkbmap ", options, NULL);
    int status = -1;

    g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    test_ui_settle();
}

/* The numbers are the codes of the keys that a US keyboard calls Z, M, 2, W and [. */
static void test_layouts(void)
{
    static const char *const layouts[] = { "fr", "ru", "us -variant dvorak" };
    KilnWindow *window = show_new("nes");

    for (size_t i = 0; i < G_N_ELEMENTS(layouts); i++) {
        use_layout(layouts[i]);
        test_xdotool("keydown 52 58 11 25 34");
        g_assert_cmpstr(held(window), ==, "C-3 B-3 C#4 D-4 F-5");
        test_xdotool("keyup 52 58 11 25 34");
        g_assert_cmpstr(held(window), ==, "");
    }
    use_layout("us -variant basic");
}

static void test_every_panel_previews(void)
{
    KilnWindow *window = show_new("nes");

    for (int page = 1; page <= 3; page++) {
        test_xdotool("key alt+%d keydown q", page);
        g_assert_cmpstr(held(window), ==, "C-4");
        test_xdotool("keyup q");
    }
    test_click(test_find_text(window, "Thin pluck"));
    test_xdotool("keydown s key space");
    g_assert_cmpstr(held(window), ==, "C#3");
    test_xdotool("keyup s key z");
    g_assert_true(kiln_session_get_edit_mode(kiln_window_get_session(window)));
    g_assert_false(is_modified(window));
}

static void test_losing_focus_releases(void)
{
    KilnWindow *first = show_new("nes");

    test_xdotool("keydown z c");
    g_assert_cmpstr(held(first), ==, "C-3 E-3");
    test_ui_show(NULL);
    g_assert_cmpstr(held(first), ==, "");
    test_xdotool("keyup z c");
}

/* A dialog takes all input at once, but the focus only when the window manager gets round to it. */
static void test_a_grab_keeps_no_note_down(void)
{
    static const char *const inputs[][2] = { { "mousedown 1", "mouseup 1" },
                                             { "keydown z", "keyup z" } };
    KilnWindow *window = show_new("nes");

    test_point(test_find(window, KILN_TYPE_PIANO, NULL), 40, 20);
    for (size_t i = 0; i < G_N_ELEMENTS(inputs); i++) {
        GtkWidget *dialog =
            g_object_new(GTK_TYPE_WINDOW, "transient-for", window, "modal", true, NULL);

        test_xdotool("%s", inputs[i][0]);
        g_assert_cmpstr(held(window), !=, "");
        gtk_widget_realize(dialog);
        /* This asks not to get the focus at all. */
        gdk_x11_surface_set_user_time(gtk_native_get_surface(GTK_NATIVE(dialog)), 0);
        gtk_widget_show(dialog);
        test_xdotool("%s", inputs[i][1]);
        g_assert_cmpstr(held(window), ==, "");
        gtk_window_destroy(GTK_WINDOW(dialog));
        test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    }
}

static void test_a_hidden_piano_keeps_no_note_down(void)
{
    KilnWindow *window = show_new("nes");
    GtkWidget *piano = test_find(window, KILN_TYPE_PIANO, NULL);

    test_point(piano, 40, 20);
    test_xdotool("mousedown 1");
    g_assert_cmpstr(held(window), !=, "");
    gtk_widget_hide(piano);
    test_xdotool("mouseup 1");
    g_assert_cmpstr(held(window), ==, "");
}

static void test_text_fields_play_nothing(void)
{
    KilnWindow *window = show_new("nes");
    KilnSession *session = kiln_window_get_session(window);

    test_keys("alt+3");
    test_click(test_find(window, GTK_TYPE_ENTRY, "title"));
    test_xdotool("keydown z");
    g_assert_cmpstr(held(window), ==, "");
    test_xdotool("keyup z key ctrl+a");
    test_type("a b,c");
    test_keys("Return");
    g_assert_cmpstr(song_in(window)->texts[KILN_TEXT_TITLE], ==, "a b,c");
    g_assert_false(kiln_session_get_edit_mode(session));
    g_assert_false(kiln_session_get_playhead(session)->playing);
    g_assert_cmpint(kiln_session_get_octave(session), ==, 3);
}

static gboolean count_press(guint *presses)
{
    ++*presses;
    return false;
}

static void test_entry(void)
{
    static const int32_t expected[] = {
        C3,     C3 + 13,   KILN_NOTE_OFF, KILN_NOTE_OFF, KILN_NOTE_RELEASE, KILN_NOTE_MACRO_RELEASE,
        C3 + 2, KILN_EMPTY
    };
    KilnWindow *window = show_new("nes");
    GtkEventController *counter = gtk_event_controller_key_new();
    guint presses = 0;

    test_keys("space z 2 1 Tab equal grave");

    /* A key that is held until it repeats writes one note. */
    gtk_event_controller_set_propagation_phase(counter, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(counter, "key-pressed", G_CALLBACK(count_press), &presses);
    gtk_widget_add_controller(GTK_WIDGET(window), counter);
    test_xdotool("keydown x");
    TEST_WAIT(presses > 2);
    test_xdotool("keyup x");
    gtk_widget_remove_controller(GTK_WIDGET(window), counter);

    for (uint32_t row = 0; row < G_N_ELEMENTS(expected); row++)
        g_assert_cmpint(note_in_row(song_in(window), row), ==, expected[row]);
}

static void test_setting_keys(void)
{
    static const struct {
        const char *keys, *property;
        int value;
    } steps[] = {
        { "period F4 KP_Multiply", "octave", 6 },
        { "period period period", "octave", KILN_HIGHEST_OCTAVE },
        { "comma F3 KP_Divide", "octave", 4 },
        { "alt+period alt+period ctrl+KP_Multiply", "step", 4 },
        { "alt+comma ctrl+KP_Divide", "step", 2 },
        { "shift+period shift+KP_Multiply shift+KP_Multiply", "instrument", 3 },
        { "shift+comma shift+KP_Divide", "instrument", 1 },
        { "shift+comma shift+comma", "instrument", 0 },
        { "Escape", "octave", 4 },
    };
    KilnSession *session = kiln_window_get_session(show_new("nes"));

    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        int value;

        test_keys(steps[i].keys);
        g_object_get(session, steps[i].property, &value, NULL);
        g_assert_cmpint(value, ==, steps[i].value);
    }
}

/* Neither a button nor a menu keeps the keys from the pattern afterwards. */
static void test_focus_stays_in_the_pattern(void)
{
    KilnWindow *window = show_new("nes");
    GtkWidget *header = test_find(window, ADW_TYPE_HEADER_BAR, NULL);
    GtkWidget *menus[] = {
        test_find(header, GTK_TYPE_MENU_BUTTON, NULL),
        test_find(test_find(window, KILN_TYPE_ASSET_LIST, NULL), GTK_TYPE_MENU_BUTTON, NULL),
    };

    test_keys("space");
    test_click(test_find_text(header, "Song"));
    test_click(test_find_text(header, "Pattern"));
    test_click(test_find_text(header, "Pattern"));
    test_keys("z");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
    for (uint32_t i = 0; i < G_N_ELEMENTS(menus); i++) {
        test_click(menus[i]);
        TEST_WAIT(test_find(menus[i], GTK_TYPE_POPOVER, NULL));
        test_keys("Escape");
        test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
        test_keys("z");
        g_assert_cmpint(note_in_row(song_in(window), i + 1), ==, C3);
    }
}

/* Space belongs to a button that was reached with Tab, and otherwise to edit mode. */
static void test_buttons_work_without_a_pointer(void)
{
    KilnWindow *window = show_new("nes");
    KilnSession *session = kiln_window_get_session(window);
    GtkWidget *focus;
    uint32_t presses = 0;

    do {
        g_assert_cmpuint(presses++, <, 100);
        test_keys("shift+Tab");
        focus = gtk_window_get_focus(GTK_WINDOW(window));
    } while (!GTK_IS_BUTTON(focus) ||
             g_strcmp0(gtk_actionable_get_action_name(GTK_ACTIONABLE(focus)), "win.step-up") != 0);
    test_keys("space");
    TEST_WAIT(kiln_session_get_step(session) == 2);
    g_assert_false(kiln_session_get_edit_mode(session));
}

static void point_at_key(KilnPiano *piano, uint8_t note)
{
    graphene_rect_t key;

    g_assert_true(kiln_piano_get_key(piano, note, &key));
    test_point(piano, key.origin.x + key.size.width / 2, key.size.height - 4);
}

static void test_piano(void)
{
    KilnWindow *window = show_new("nes");
    KilnPiano *piano = test_find(window, KILN_TYPE_PIANO, NULL);

    test_keys("space");
    point_at_key(piano, C3);
    test_xdotool("mousedown 1");
    g_assert_cmpstr(held(window), ==, "C-3");
    point_at_key(piano, C3 + 6);
    g_assert_cmpstr(held(window), ==, "F#3");

    /* The pointer and a key may hold one note. */
    test_xdotool("key space keydown g mouseup 1");
    g_assert_cmpstr(held(window), ==, "F#3");
    test_xdotool("keyup g");
    g_assert_cmpstr(held(window), ==, "");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
    g_assert_cmpint(note_in_row(song_in(window), 1), ==, KILN_EMPTY);
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/keyboard/chords", test_chords);
    test_ui_add("/keyboard/every-panel-previews", test_every_panel_previews);
    test_ui_add("/keyboard/losing-focus-releases", test_losing_focus_releases);
    test_ui_add("/keyboard/hidden-piano", test_a_hidden_piano_keeps_no_note_down);
    test_ui_add("/keyboard/grab", test_a_grab_keeps_no_note_down);
    test_ui_add("/keyboard/text-fields-play-nothing", test_text_fields_play_nothing);
    test_ui_add("/keyboard/entry", test_entry);
    test_ui_add("/keyboard/setting-keys", test_setting_keys);
    test_ui_add("/keyboard/focus-stays-in-the-pattern", test_focus_stays_in_the_pattern);
    test_ui_add("/keyboard/buttons-work-without-a-pointer", test_buttons_work_without_a_pointer);
    test_ui_add("/keyboard/piano", test_piano);
    test_ui_add("/keyboard/layouts", test_layouts);
    return test_ui_run();
}
