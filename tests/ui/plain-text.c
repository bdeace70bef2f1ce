/* Odd names, of files and within songs, are shown as they are: in pages, toasts and dialogs. */
#include "tests/ui/fixture.h"

#include "core/edit/assets/list.h"
#include "tests/support/fc-song.h"
#include "tests/support/files.h"
#include "tests/support/funktracker.h"
#include "tests/support/odd-names.h"
#include "tests/ui/soak.h"
#include "ui/keyboard/shortcuts.h"

static uint32_t sightings;

/* A name may be cut short, and a file's cannot have the slash. */
static void check_text(GtkWidget *widget, const char *text)
{
    if (!text || g_str_has_prefix(text, "file://")) /* how GIO writes a path that is no text */
        return;
    if (!g_utf8_validate(text, -1, NULL))
        g_error("A %s has a text that is no UTF-8", G_OBJECT_TYPE_NAME(widget));
    for (const char *at = text; (at = strstr(at, "Zq")); at++, sightings++) {
        size_t same = 0;

        while (same < strlen("Zq_<b>%s<") && at[same] == TEST_ODD_START[same])
            same++;
        if (same < strlen("Zq_<b>%s<") && at[same] && !g_str_has_prefix(at + same, "…"))
            g_error("A %s in a %s shows “%s”", G_OBJECT_TYPE_NAME(widget),
                    gtk_widget_get_name(gtk_widget_get_parent(widget)), text);
    }
}

static void check_widget(GtkWidget *widget)
{
    if (GTK_IS_FILE_CHOOSER(widget))
        return;
    check_text(widget, gtk_widget_get_tooltip_text(widget));
    if (GTK_IS_LABEL(widget))
        check_text(widget, gtk_label_get_text(GTK_LABEL(widget)));
    if (GTK_IS_TEXT(widget))
        check_text(widget, gtk_editable_get_text(GTK_EDITABLE(widget)));
    if (GTK_IS_WINDOW(widget))
        check_text(widget, gtk_window_get_title(GTK_WINDOW(widget)));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        check_widget(child);
}

static void check_and_dismiss(KilnWindow *window)
{
    Soak soak = { .window = window };

    test_ui_settle();

    g_autoptr(GList) windows = gtk_window_list_toplevels();

    for (GList *link = windows; link; link = link->next)
        check_widget(link->data);
    soak_find_front(&soak, false);
}

static void run(KilnWindow *window, gpointer widget, const char *action)
{
    KilnSession *session = kiln_window_get_session(window);

    soak_activate(widget, action);
    check_and_dismiss(window);
    /* Undoing tells of the step, which may name what it changed. */
    while (is_modified(window) && kiln_session_undo(session))
        check_and_dismiss(window);
}

/* The commands of lists and of the Song page are those that speak of things by name. */
static void run_commands_on_screen(KilnWindow *window)
{
    g_autoptr(GArray) all = kiln_shortcuts_list();

    for (guint i = 0; i < all->len; i++) {
        const KilnShortcut *command = &g_array_index(all, KilnShortcut, i);

        if (!command->action ||
            (command->scope != KILN_KEYS_INSTRUMENT_LIST &&
             !g_str_has_prefix(command->action, "song.")) ||
            g_str_equal(command->action, "instruments.edit"))
            continue;

        g_autoptr(GPtrArray) widgets = soak_widgets(window);

        for (guint at = 0; at < widgets->len; at++)
            if (kiln_shortcut_belongs_to(command, widgets->pdata[at]))
                run(window, widgets->pdata[at], command->action);
    }
}

static KilnWindow *open_odd_file(const KilnSong *song)
{
    const KilnFormat *format = kiln_format_for_song(song);
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GBytes) bytes = format->write(song, losses, NULL);
    g_autofree char *name = g_strconcat("Zq_<b>%s<&\"\n\xFF.", format->extension, NULL);
    g_autofree char *path = test_ui_path(name);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    KilnWindow *window = test_ui_show(NULL);

    g_assert_true(g_file_set_contents(path, g_bytes_get_data(bytes, NULL),
                                      (gssize)g_bytes_get_size(bytes), NULL));
    kiln_window_open(window, file);
    TEST_WAIT(kiln_window_get_session(window));
    return window;
}

static void check_song(const KilnSong *plain, uint32_t least_sightings)
{
    static const char *const places[] = {
        "win.show-tab::samples",    "win.show-page::sample",     "win.show-page::wave",
        "win.show-tab::wavetables", "win.show-page::instrument", "win.show-tab::instruments",
        "win.show-tab::library",    "win.show-page::song",
    };
    static const char *const actions[] = {
        "win.show-page::pattern",
        "win.export",
        "win.clean-up",
        "win.registers",
        "win.convert-to::fur",
        "win.convert-to::fnk",
        "win.history",
        "win.save-as",
        "win.palette",
        "app.new",
    };
    kiln_auto(KilnSong) song = test_song_with_odd_names(plain);
    KilnWindow *window = open_odd_file(song);
    KilnSession *session = kiln_window_get_session(window);

    sightings = 0;
    check_and_dismiss(window);
    g_assert_cmpuint(sightings, >=, least_sightings);
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        run(window, window, places[i]);
        if (strstr(places[i], "tab") || strstr(places[i], "song"))
            run_commands_on_screen(window);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        run(window, window, actions[i]);

    g_autofree char *toast = kiln_text_to_utf8(TEST_ODD_NAME " told");

    kiln_session_tell(session, toast);
    check_and_dismiss(window);
    kiln_session_commit(session,
                        kiln_edit_duplicate_asset(song_in(window), KILN_ASSET_INSTRUMENT, 0, NULL),
                        "Edit", NULL);
    soak_activate(window, "win.close");
    check_and_dismiss(window);
}

static void test_furnace(void)
{
    kiln_auto(KilnSong) song = test_song_of_everything();

    check_song(song, 3);
}

static void test_funktracker(void)
{
    kiln_auto(KilnSong) song = test_fnk_song_of("C-4 00");

    check_song(song, 3);
}

static void test_future_composer(void)
{
    kiln_auto(KilnSong) song = test_fc_tune();

    check_song(song, 1);
}

int main(int argc, char **argv)
{
    test_ui_init(&argc, &argv);
    test_xdotool("mousemove 9999 9999"); /* where it starts no tooltip's timer */
    test_ui_add("/plain-text/furnace", test_furnace);
    test_ui_add("/plain-text/funktracker", test_funktracker);
    test_ui_add("/plain-text/future-composer", test_future_composer);
    return test_ui_run();
}
