/* The window's actions. Their names are public: keys, menus, scripts and tests use them. */
#include "ui/window/window-private.h"

#include "ui/application.h"
#include "ui/export/export.h"
#include "ui/keyboard/palette.h"
#include "ui/keyboard/shortcuts.h"
#include "ui/scope/reference.h"
#include "ui/scope/registers.h"
#include "ui/song/clean-up.h"
#include "ui/window/action-table.h"
#include "ui/window/start-page.h"

static void play_stop(KilnWindow *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    const KilnPlace place = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);

    if (kiln_session_get_playhead(self->session)->playing)
        kiln_session_stop(self->session);
    else
        kiln_session_play(self->session, cursor.row - place.row);
}

static void play_from_cursor(KilnWindow *self)
{
    kiln_session_play(self->session, kiln_session_get_cursor(self->session).row);
}

static void play_from_start(KilnWindow *self)
{
    kiln_session_play(self->session, 0);
}

static void panic(KilnWindow *self)
{
    kiln_session_panic(self->session);
}

static void toggle_fullscreen(GtkWindow *window)
{
    g_object_set(window, "fullscreened", !gtk_window_is_fullscreen(window), NULL);
}

static void focus_orders(KilnWindow *self)
{
    g_settings_set_boolean(kiln_settings(), "show-orders", true);
    kiln_window_show_page(self, "pattern");
    gtk_widget_child_focus(GTK_WIDGET(self->orders_slot), GTK_DIR_TAB_FORWARD);
}

static void show_palette(KilnWindow *self)
{
    kiln_palette_show(GTK_WINDOW(self), self->main_menu);
}

/* Steps one of the session's numbers within its range. */
static void nudge(KilnSession *session, const char *property, int amount)
{
    GParamSpecInt *spec =
        G_PARAM_SPEC_INT(g_object_class_find_property(G_OBJECT_GET_CLASS(session), property));
    int value;

    g_object_get(session, property, &value, NULL);
    g_object_set(session, property, CLAMP(value + amount, spec->minimum, spec->maximum), NULL);
}

static const struct Nudge {
    const char *action, *property;
    int amount;
} nudges[] = {
    { "octave-down", "octave", -1 },
    { "octave-up", "octave", 1 },
    { "step-down", "step", -1 },
    { "step-up", "step", 1 },
    { "previous-instrument", "instrument", -1 },
    { "next-instrument", "instrument", 1 },
};

static void on_nudge(GAction *action, GVariant *target G_GNUC_UNUSED, KilnSession *session)
{
    for (size_t i = 0; i < G_N_ELEMENTS(nudges); i++)
        if (g_str_equal(nudges[i].action, g_action_get_name(action)))
            nudge(session, nudges[i].property, nudges[i].amount);
}

static void add_switch(KilnWindow *self, const char *property)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(property, self->session, property);

    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

void kiln_window_add_actions(KilnWindow *self)
{
    static const KilnAction actions[] = {
        { "new-song", .run_with = G_CALLBACK(kiln_window_open_new) },
        { "choose-system", .run = G_CALLBACK(kiln_system_chooser_show) },
        { "open", .run = G_CALLBACK(kiln_window_choose_and_open) },
        { "open-uri", .run_with = G_CALLBACK(kiln_window_open_uri) },
        { "open-demo", .run = G_CALLBACK(kiln_window_open_demo) },
        { "open-named-demo", .run_with = G_CALLBACK(kiln_window_open_named_demo) },
        { "close", .run = G_CALLBACK(gtk_window_close) },
        { "fullscreen", .run = G_CALLBACK(toggle_fullscreen) },
        { "palette", .run = G_CALLBACK(show_palette) },
        { "shortcuts", .run = G_CALLBACK(kiln_shortcuts_show) },
    };

    kiln_actions_add(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}

void kiln_window_add_song_actions(KilnWindow *self)
{
    static const KilnAction actions[] = {
        { "save", .run = G_CALLBACK(kiln_window_save) },
        { "save-as", .run = G_CALLBACK(kiln_window_save_as) },
        { "save-copy", .run_with = G_CALLBACK(kiln_window_export_as) },
        { "reload", .run = G_CALLBACK(kiln_window_reload) },
        { "history", .run = G_CALLBACK(kiln_window_show_history) },
        { "undo", .run = G_CALLBACK(kiln_window_undo) },
        { "redo", .run = G_CALLBACK(kiln_window_redo) },
        { "panic", .run = G_CALLBACK(panic) },
        { "show-page", .run_with = G_CALLBACK(kiln_window_show_page) },
        { "focus-page", .run = G_CALLBACK(kiln_window_focus_page) },
    };
    /* A lone instrument has nothing to play or to convert. */
    static const KilnAction for_songs[] = {
        { "export", .run = G_CALLBACK(kiln_export_dialog_show) },
        { "clean-up", .run = G_CALLBACK(kiln_clean_up_show) },
        { "convert", .run = G_CALLBACK(kiln_window_choose_conversion) },
        { "convert-to", .run_with = G_CALLBACK(kiln_window_convert_to) },
        { "reference", .run = G_CALLBACK(kiln_reference_show) },
        { "registers", .run = G_CALLBACK(kiln_registers_show) },
        { "focus-orders", .run = G_CALLBACK(focus_orders) },
        { "play-stop", .run = G_CALLBACK(play_stop) },
        { "play-from-cursor", .run = G_CALLBACK(play_from_cursor) },
        { "play-from-start", .run = G_CALLBACK(play_from_start) },
    };

    kiln_actions_add(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    for (size_t i = 0; i < G_N_ELEMENTS(nudges); i++) {
        g_autoptr(GSimpleAction) action = g_simple_action_new(nudges[i].action, NULL);

        g_signal_connect_object(action, "activate", G_CALLBACK(on_nudge), self->session, 0);
        g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
    }
    if (!kiln_session_get_song(self->session)->subsongs)
        return;
    kiln_actions_add(G_ACTION_MAP(self), for_songs, G_N_ELEMENTS(for_songs), self);
    add_switch(self, "edit-mode");
    add_switch(self, "follow");
}
