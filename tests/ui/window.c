#include "tests/ui/fixture.h"

#include "tests/support/song.h"
#include "ui/song/subsong-chooser.h"

static const char *instrument_name(KilnWindow *window, uint32_t index)
{
    return song_in(window)->instruments[index]->name;
}

static void test_instrument_list(void)
{
    KilnWindow *window = show_new("nes");
    KilnSession *session = kiln_window_get_session(window);
    kiln_auto(const KilnSong) first = KILN_REF(song_in(window));

    test_click(test_find_text(window, "Thin pluck"));
    g_assert_cmpint(kiln_session_get_instrument(session), ==, 1);
    test_keys("shift+Down shift+Down shift+Up");
    g_assert_cmpstr(instrument_name(window, 2), ==, "Thin pluck");
    g_assert_cmpint(kiln_session_get_instrument(session), ==, 2);

    test_keys("ctrl+d F2");
    test_type("<b>Echo");
    test_keys("Return");
    g_assert_cmpstr(instrument_name(window, 5), ==, "<b>Echo");
    g_assert_nonnull(test_find_text(window, "<b>Echo"));

    test_keys("Insert");
    g_assert_cmpuint(song_in(window)->instruments[6]->type, ==, KILN_TYPE_NES);
    test_keys("Up Delete");
    g_assert_cmpstr(instrument_name(window, 5), ==, "Instrument 06");
    test_keys("shift+Return");
    g_assert_cmpstr(page_of(window), ==, "instrument");

    test_keys("--repeat 7 ctrl+z");
    g_assert_true(kiln_value_equal(song_in(window), first));
}

/* Its later rows are made after the first frame. */
static void test_long_instrument_list(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);

    while (kiln_count(song->instruments) < 80)
        test_song_add_instrument(song, KILN_TYPE_GAME_BOY);

    KilnWindow *window = test_ui_show(song);

    TEST_WAIT(test_find_text(window, "4F"));
    test_keys("alt+i End");
    g_assert_cmpint(kiln_session_get_instrument(kiln_window_get_session(window)), ==, 0x4F);
}

static void test_no_instruments(void)
{
    KilnWindow *window = show_new("master-system");

    test_click(test_find_text(window, "Noise snare"));
    test_keys("--repeat 5 Delete");
    g_assert_null(song_in(window)->instruments);
    test_keys("z");
    TEST_WAIT(test_find_text(window, "Add an instrument"));
    g_assert_true(gtk_widget_activate_action(GTK_WIDGET(window), "instruments.add-type", "s", "2"));
    g_assert_cmpuint(song_in(window)->instruments[0]->type, ==, KILN_TYPE_GAME_BOY);
}

static void type_into(KilnWindow *window, const char *field, const char *text)
{
    GtkWidget *control = test_find(window, GTK_TYPE_EDITABLE, field);

    test_click(test_find(control, GTK_TYPE_TEXT, NULL));
    test_keys("ctrl+a");
    test_type(text);
}

static void test_song_page(void)
{
    KilnWindow *window = show_new("nes");

    test_keys("alt+3");
    g_assert_nonnull(test_find_text(window, "150 BPM"));
    type_into(window, "title", "Ash & <Ember>");
    type_into(window, "speeds", "4 x");
    g_assert_true(gtk_widget_has_css_class(test_find(window, GTK_TYPE_ENTRY, "speeds"), "error"));
    test_keys("BackSpace 6");
    type_into(window, "tick-rate", "40");
    type_into(window, "rows", "32");
    test_keys("Return");

    const KilnSubsong *subsong = song_in(window)->subsongs[0];

    g_assert_cmpuint(subsong->groove.count, ==, 2);
    g_assert_cmpuint(subsong->row_count, ==, 32);
    g_assert_nonnull(test_find_text(window, "120 BPM"));
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "• Ash & <Ember>");

    /* A field is one step, however many keys it took. */
    test_keys("--repeat 3 ctrl+z");
    g_assert_nonnull(test_find_text(window, "150 BPM"));
    g_assert_cmpstr(song_in(window)->texts[KILN_TEXT_TITLE], ==, "Ash & <Ember>");
    test_keys("ctrl+z");
    g_assert_cmpstr(gtk_editable_get_text(test_find(window, GTK_TYPE_ENTRY, "title")), ==, "");
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "Untitled");
}

static void test_visiting_a_field_is_no_edit(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);

    kiln_song_own_subsong(song, 0)->tick_rate = 59.7275F;
    song->tuning = 100;

    KilnWindow *window = test_ui_show(song);

    test_keys("alt+3");
    test_keys("--repeat 30 Tab");
    g_assert_false(is_modified(window));
}

static void test_half_typed_number_counts(void)
{
    KilnWindow *window = show_new("nes");

    test_keys("alt+3");
    type_into(window, "rows", "48");
    test_keys("ctrl+w");
    test_answer("Save Changes", "Cancel");
    g_assert_cmpuint(song_in(window)->subsongs[0]->row_count, ==, 48);
}

static void test_undo_shows_the_change(void)
{
    KilnWindow *window = show_new("nes");
    KilnSession *session = kiln_window_get_session(window);
    KilnSong *song = kiln_song_draft(song_in(window));

    KILN_TAKE(&kiln_song_own_instrument(song, 3)->macros[KILN_MACRO_VOLUME], NULL);
    kiln_session_commit(session, song, "Clear macro", NULL);
    test_keys("space z alt+3");
    type_into(window, "author", "Me");
    test_keys("Return alt+2 ctrl+z");
    g_assert_cmpstr(page_of(window), ==, "song");
    TEST_WAIT(test_find_text(window, "Undone: Change author"));
    test_keys("ctrl+z");
    g_assert_cmpstr(page_of(window), ==, "pattern");
    test_keys("ctrl+z");
    g_assert_cmpstr(page_of(window), ==, "instrument");
    g_assert_cmpint(kiln_session_get_instrument(session), ==, 3);
    test_keys("ctrl+y ctrl+shift+z");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
}

static void test_subsongs(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);

    kiln_list_append(&song->subsongs, kiln_subsong_new(4));

    KilnWindow *window = test_ui_show(song);
    GtkWidget *chooser = test_find(window, KILN_TYPE_SUBSONG_CHOOSER, NULL);

    test_click(chooser);
    TEST_WAIT(test_find(chooser, GTK_TYPE_POPOVER, NULL));
    test_keys("Down Return");
    TEST_WAIT(kiln_session_get_cursor(kiln_window_get_session(window)).subsong == 1);
    g_assert_false(is_modified(window));
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    test_keys("space z");
    g_assert_cmpint(kiln_cell_get(kiln_grid_place(song_in(window), 1, 0, 0).cell, KILN_COLUMN_NOTE),
                    ==, C3);
}

static void test_chip_banner(void)
{
    const KilnChipInfo *chip = NULL;

    for (size_t i = 0; i < kiln_chip_info_count(); i++)
        if (!kiln_chip_info_at(i)->driver)
            chip = kiln_chip_info_at(i);
    if (!chip) {
        g_test_skip("Every chip can be played");
        return;
    }

    kiln_auto(KilnSong) song = test_song_new(chip->id);
    KilnWindow *window = test_ui_show(song);

    g_assert_nonnull(test_find_text(test_find(window, GTK_TYPE_INFO_BAR, NULL), chip->name));
    test_keys("space z");
    g_assert_cmpint(note_in_row(song_in(window), 0), ==, C3);
}

static void test_help_windows(void)
{
    KilnWindow *window = test_ui_show(NULL);

    test_keys("F1");
    g_assert_nonnull(
        test_find_text(test_ui_wait_for_window(ADW_TYPE_PREFERENCES_WINDOW, NULL), "Edit mode"));
    test_keys("Escape");
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    gtk_widget_activate_action(GTK_WIDGET(window), "app.about", NULL);
    g_assert_nonnull(test_find_text(test_ui_wait_for_window(ADW_TYPE_ABOUT_WINDOW, NULL), "Kiln"));
    test_keys("Escape");
}

/* It is made when first opened, and keeps up from then on. */
static void test_main_menu(void)
{
    KilnWindow *window = show_new("nes");

    test_keys("space z F10");
    TEST_WAIT(test_find_text(window, "Undo “Enter note”"));
    test_ui_settle();
    test_click(test_find_text(window, "Undo “Enter note”"));
    TEST_WAIT(!is_modified(window));
    test_ui_wait_for_window(KILN_TYPE_WINDOW, NULL);
    test_keys("F10");
    TEST_WAIT(test_find_text(window, "Redo “Enter note”"));
    test_keys("Escape");
}

/* Carried over to the dialog, the tooltip would lie beyond the screen, and GTK would warn. */
static void test_key_for_a_dialog_under_a_tooltip(void)
{
    KilnWindow *window = show_new("nes");
    GtkWidget *button = GTK_WIDGET(
        gtk_widget_get_template_child(GTK_WIDGET(window), KILN_TYPE_WINDOW, "menu_button"));

    test_point(button, 5, 5);
    TEST_WAIT(test_find_text(window, "Main Menu"));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.clean-up", NULL);
    test_ui_wait_for_window(GTK_TYPE_WINDOW, window);
    g_assert_nonnull(test_find_text(window, "Main Menu"));
    test_keys("z");
    g_assert_null(test_find_text(window, "Main Menu"));
}

/* As when a job holds it. Freed with a parent, the dialog would use that after its end. */
static void test_dialogs_outlive_their_window(void)
{
    static const char *const actions[] = { "win.clean-up",  "win.export",  "win.palette",
                                           "win.shortcuts", "win.history", "app.preferences" };

    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++) {
        KilnWindow *window = show_new("nes");

        g_assert_true(gtk_widget_activate_action(GTK_WIDGET(window), actions[i], NULL));

        g_autoptr(GtkWindow) dialog =
            g_object_ref(test_ui_wait_for_window(GTK_TYPE_WINDOW, window));

        g_assert_true(gtk_window_get_transient_for(dialog) == GTK_WINDOW(window));
        gtk_window_destroy(GTK_WINDOW(window));
        TEST_WAIT(!gtk_widget_get_mapped(GTK_WIDGET(dialog)));
        g_assert_null(gtk_window_get_transient_for(dialog));
    }
}

/* Nothing of a closed song stays in memory. */
static void test_closing_frees(void)
{
    KilnWindow *window = show_new("mega-drive");
    gpointer document = kiln_session_get_document(kiln_window_get_session(window));
    /* It would tell the freed window of each change to its setting. */
    gpointer action = g_action_map_lookup_action(G_ACTION_MAP(window), "chord-input");

    g_object_add_weak_pointer(document, &document);
    g_object_add_weak_pointer(action, &action);
    test_keys("alt+2");
    test_keys("alt+3");
    test_keys("ctrl+w");
    TEST_WAIT(!document && !action);
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_ui_add("/window/instrument-list", test_instrument_list);
    test_ui_add("/window/long-instrument-list", test_long_instrument_list);
    test_ui_add("/window/no-instruments", test_no_instruments);
    test_ui_add("/window/song-page", test_song_page);
    test_ui_add("/window/visiting-a-field-is-no-edit", test_visiting_a_field_is_no_edit);
    test_ui_add("/window/half-typed-number-counts", test_half_typed_number_counts);
    test_ui_add("/window/undo-shows-the-change", test_undo_shows_the_change);
    test_ui_add("/window/subsongs", test_subsongs);
    test_ui_add("/window/chip-banner", test_chip_banner);
    test_ui_add("/window/help-windows", test_help_windows);
    test_ui_add("/window/main-menu", test_main_menu);
    test_ui_add("/window/key-for-a-dialog-under-a-tooltip", test_key_for_a_dialog_under_a_tooltip);
    test_ui_add("/window/dialogs-outlive-their-window", test_dialogs_outlive_their_window);
    test_ui_add("/window/closing-frees", test_closing_frees);
    return test_ui_run();
}
