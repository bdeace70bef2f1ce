#include "tests/ui/soak.h"

#include "ui/keyboard/shortcuts.h"

static bool ends_round(const char *action)
{
    return g_str_equal(action, "win.close") || g_str_equal(action, "app.quit");
}

/* Any row of the table of commands whose widget is on screen. */
void soak_run_command(Soak *soak)
{
    g_autoptr(GArray) all = kiln_shortcuts_list();
    g_autoptr(GPtrArray) widgets = soak_widgets(soak->window);

    for (;;) {
        const KilnShortcut *command = &g_array_index(all, KilnShortcut, soak_below(soak, all->len));
        g_autoptr(GPtrArray) owners = g_ptr_array_new();

        /* The window's own commands are always at hand, and would crowd out the page's. */
        if (!command->action || ends_round(command->action) ||
            (command->scope == KILN_KEYS_WINDOW && soak_below(soak, 3) > 0))
            continue;
        for (guint i = 0; i < widgets->len; i++)
            if (kiln_shortcut_belongs_to(command, widgets->pdata[i]))
                g_ptr_array_add(owners, widgets->pdata[i]);
        if (owners->len > 0) {
            soak_activate(owners->pdata[soak_below(soak, owners->len)], command->action);
            return;
        }
    }
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Also those that no key and no row of that table has. */
void soak_run_window_action(Soak *soak)
{
    static const char *const with_targets[] = {
        "win.convert-to::fur", "win.convert-to::fnk",        "win.convert-to::fc-editor",
        "win.save-copy::fur",  "app.color-scheme::dark",     "app.color-scheme::light",
        "win.new-song::nes",   "app.preferences-page::midi",
    };
    const bool of_window = soak_below(soak, 4) > 0;
    GActionGroup *group = of_window ? (gpointer)soak->window : g_application_get_default();
    g_auto(GStrv) names = g_action_group_list_actions(group);

    qsort(names, g_strv_length(names), sizeof *names, by_name);

    const char *name = names[soak_below(soak, g_strv_length(names))];
    g_autofree char *action = g_strconcat(of_window ? "win." : "app.", name, NULL);

    if (g_action_group_get_action_parameter_type(group, name) || ends_round(action))
        soak_activate(soak->window, SOAK_PICK(soak, with_targets));
    else
        soak_activate(soak->window, action);
}

void soak_show_page(Soak *soak)
{
    static const char *const places[] = {
        "win.show-page::pattern",    "win.show-page::pattern",    "win.show-page::instrument",
        "win.show-page::instrument", "win.show-page::song",       "win.show-page::wave",
        "win.show-page::sample",     "win.show-tab::instruments", "win.show-tab::wavetables",
        "win.show-tab::samples",     "win.show-tab::library",
    };

    soak_activate(soak->window, SOAK_PICK(soak, places));
}

void soak_move_cursor(Soak *soak)
{
    KilnSession *session = kiln_window_get_session(soak->window);
    const KilnSong *song = kiln_session_get_song(session);
    KilnCursor cursor = { .subsong = soak_below(soak, kiln_count(song->subsongs)) };

    cursor.row = soak_below(soak, kiln_grid_row_count(song, cursor.subsong));
    cursor.channel = soak_below(soak, kiln_song_channel_count(song));
    g_test_message("cursor to subsong %u, row %u, channel %u", cursor.subsong, cursor.row,
                   cursor.channel);
    kiln_session_set_cursor(session, cursor);
    kiln_session_set_instrument(session,
                                (int32_t)soak_below(soak, kiln_count(song->instruments) + 1));
}

void soak_play_note(Soak *soak)
{
    KilnSession *session = kiln_window_get_session(soak->window);
    const uint8_t note = (uint8_t)soak_below(soak, KILN_NOTES);

    g_test_message("note %u", note);
    kiln_session_send_note(session, (KilnNoteEvent){ KILN_FROM_MIDI, note, 100, true });
    soak_run_command(soak);
    kiln_session_send_note(session, (KilnNoteEvent){ KILN_FROM_MIDI, note });
}
