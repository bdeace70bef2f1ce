#include "ui/midi/targets.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/entry.h"
#include "ui/keyboard/shortcuts.h"

enum { FULL = 127, UNDER_CURSOR = -1 };

static int32_t scaled(uint8_t value, int32_t most)
{
    return (value * most + FULL / 2) / FULL;
}

static void choose_instrument(KilnSession *session, int32_t column G_GNUC_UNUSED, uint8_t value)
{
    const uint32_t count = kiln_count(kiln_session_get_song(session)->instruments);

    kiln_session_set_instrument(session, scaled(value, (int32_t)count - 1));
}

/* The cursor stays, so that a turn of the knob is one undo step and, in playback, is recorded. */
static void write_column(KilnSession *session, int32_t wanted, uint8_t value)
{
    static const char merge_key = 0;
    const KilnSong *song = kiln_session_get_song(session);
    const KilnCursor at = kiln_session_get_cursor(session);
    const uint32_t column = wanted == UNDER_CURSOR ? at.column : (uint32_t)wanted;

    if (!kiln_session_get_edit_mode(session) || column == KILN_COLUMN_NOTE ||
        !(kiln_grid_columns(song, at.subsong, at.channel) >> column & 1))
        return;

    KilnCell cell = *kiln_grid_place(song, at.subsong, at.channel, at.row).cell;
    g_autoptr(GError) error = NULL;

    kiln_cell_set(&cell, column, scaled(value, kiln_column_maximum(song, at.channel, column)));
    song = kiln_edit_cell(song, at, &cell, &error);
    if (song)
        kiln_session_commit(session, song, _("Enter value from MIDI"), &merge_key);
    else
        kiln_session_tell(session, error->message);
}

static const struct Value {
    const char *name, *title;
    void (*set)(KilnSession *session, int32_t column, uint8_t value);
    int32_t column;
} values[] = {
    { "value:cursor", N_("Write the number under the cursor"), write_column, UNDER_CURSOR },
    { "value:volume", N_("Write the volume"), write_column, KILN_COLUMN_VOLUME },
    { "value:effect", N_("Write the first effect’s value"), write_column, KILN_COLUMN_VALUE(0) },
    { "value:instrument", N_("Choose the instrument"), .set = choose_instrument },
};

GArray *kiln_midi_targets_list(void)
{
    GArray *targets = g_array_new(false, false, sizeof(KilnMidiTarget));
    g_autoptr(GArray) shortcuts = kiln_shortcuts_list();

    for (const struct Value *value = values; value < values + G_N_ELEMENTS(values); value++)
        g_array_append_vals(
            targets, (&(KilnMidiTarget){ value->name, value->title, N_("Knobs and Sliders") }), 1);
    for (guint i = 0; i < shortcuts->len; i++) {
        const KilnShortcut *shortcut = &g_array_index(shortcuts, KilnShortcut, i);

        if (shortcut->action)
            g_array_append_vals(
                targets, (&(KilnMidiTarget){ shortcut->action, shortcut->title, shortcut->group }),
                1);
    }
    return targets;
}

bool kiln_midi_target_is_value(const char *name)
{
    return g_str_has_prefix(name, "value:");
}

static void run_command(GtkWindow *window, const char *detailed_name)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    if (g_action_parse_detailed_name(detailed_name, &name, &target, NULL))
        gtk_widget_activate_action_variant(focus ? focus : GTK_WIDGET(window), name, target);
}

void kiln_midi_target_run(KilnWindow *window, const char *name, uint8_t value, bool pressed)
{
    for (const struct Value *row = values; row < values + G_N_ELEMENTS(values); row++)
        if (g_str_equal(row->name, name))
            row->set(kiln_window_get_session(window), row->column, value);
    if (pressed && !kiln_midi_target_is_value(name))
        run_command(GTK_WINDOW(window), name);
}
