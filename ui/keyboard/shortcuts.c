#include "ui/keyboard/shortcuts.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/commands.h"
#include "ui/futurecomposer/track-panel.h"
#include "ui/instrument/cards.h"
#include "ui/instrument/editor.h"
#include "ui/keyboard/keymap.h"
#include "ui/library/panel.h"
#include "ui/macro/graph.h"
#include "ui/orders/list.h"
#include "ui/pattern/view.h"
#include "ui/roll/roll.h"
#include "ui/sample/page.h"
#include "ui/song/page.h"
#include "ui/wave/page.h"

typedef struct {
    const char *title;
    const char *keys;   /* alternatives are parted by spaces; menus show the first */
    const char *action; /* a detailed name; NULL for keys that a widget handles itself */
} Shortcut;

typedef struct {
    const Shortcut *rows;
    size_t count;
} Shortcuts;

static const Shortcut files[] = {
    { N_("New song"), "<Control>n", "app.new" },
    { N_("New song for any system"), "<Control><Shift>n", "win.choose-system" },
    { N_("Open"), "<Control>o", "win.open" },
    { N_("Save"), "<Control>s", "win.save" },
    { N_("Save as"), "<Control><Shift>s", "win.save-as" },
    { N_("Export"), "<Control><Alt>e", "win.export" },
    { N_("Reload"), "", "win.reload" },
    { N_("Undo"), "<Control>z", "win.undo" },
    { N_("Redo"), "<Control>y <Control><Shift>z", "win.redo" },
    { N_("History"), "<Control><Alt>z", "win.history" },
    { N_("Clean up"), "", "win.clean-up" },
    { N_("Preferences"), "<Control>comma", "app.preferences" },
    { N_("Close the window"), "<Control>w", "win.close" },
    { N_("Quit"), "<Control>q", "app.quit" },
};

static const Shortcut playback[] = {
    { N_("Play from the start of the order, or stop"), "Return KP_Enter", "win.play-stop" },
    { N_("Play from the cursor"), "<Shift>Return", "win.play-from-cursor" },
    { N_("Play from the start"), "F5", "win.play-from-start" },
    { N_("Play One Row"), "<Control>Return", "win.play-row" },
    { N_("Loop Selection"), "<Control><Shift>Return", "win.loop-selection" },
    { N_("Repeat Pattern"), "<Control>r", "win.repeat-pattern" },
    { N_("Metronome"), "<Control>m", "win.metronome" },
    { N_("_Follow Playback"), "Scroll_Lock", "win.follow" },
    { N_("Follow in the Order List"), "", "win.follow-orders" },
    { N_("Lock to the Order"), "", "win.pattern-lock-order" },
    { N_("Silence everything"), "F12", "win.panic" },
};

static const Shortcut view[] = {
    { N_("Pattern"), "<Alt>1", "win.show-page::pattern" },
    { N_("Instrument"), "<Alt>2", "win.show-page::instrument" },
    { N_("Song"), "<Alt>3", "win.show-page::song" },
    { N_("Wave"), "<Alt>4", "win.show-page::wave" },
    { N_("Sample"), "<Alt>5", "win.show-page::sample" },
    { N_("Go to the order list"), "<Alt>o", "win.focus-orders" },
    { N_("Go to the instrument list"), "<Alt>i", "win.show-tab::instruments" },
    { N_("Go to the wavetable list"), "<Alt>w", "win.show-tab::wavetables" },
    { N_("Go to the sample list"), "<Alt>s", "win.show-tab::samples" },
    { N_("Library"), "<Alt>l", "win.show-tab::library" },
    { N_("Piano Roll"), "F7", "win.piano-roll" },
    { N_("Other Channels as Ghosts"), "", "win.roll-ghosts" },
    { N_("Find and Replace"), "<Control>f", "win.find" },
    { N_("Pattern Manager"), "", "win.pattern-manager" },
    { N_("Problems"), "<Shift>F8", "win.show-tab::problems" },
    { N_("Next problem"), "F8", "win.next-problem" },
    { N_("Go back to the page"), "Escape", "win.focus-page" },
    { N_("Scopes"), "F9", "app.show-scopes" },
    { N_("Channel scopes"), "", "app.show-channel-scopes" },
    { N_("Registers"), "<Shift>F9", "win.registers" },
    { N_("Reference Audio"), "", "win.reference" },
    { N_("Full screen"), "F11", "win.fullscreen" },
    { N_("Search commands"), "<Control>p", "win.palette" },
    { N_("Keyboard shortcuts"), "<Control>question F1", "win.shortcuts" },
};

static const Shortcut entry[] = {
    { N_("Edit mode"), "space", "win.edit-mode" },
    { N_("Notes of the current octave"), "z...m", NULL },
    { N_("Notes of the octaves above"), "q...bracketright", NULL },
    { N_("Note off"), "1 Tab", NULL },
    { N_("Note release, or Funktracker’s RLO"), "equal", NULL },
    { N_("Macro release, or Funktracker’s sample-only slot"), "grave", NULL },
    { N_("One note at a time"), "", "app.preview-mono" },
    { N_("Chords Across Channels"), "<Alt>c", "win.chord-input" },
    { N_("Latch and Layers"), "<Alt>k", "win.latch" },
    { N_("Hex Pad"), "", "win.show-hex-pad" },
    { N_("Current instrument as a layer"), "", "win.toggle-layer" },
    { N_("Record Note Offs"), "", "win.record-note-offs" },
    { N_("Octave down"), "comma F3 KP_Divide", "win.octave-down" },
    { N_("Octave up"), "period F4 KP_Multiply", "win.octave-up" },
    { N_("Shorter step"), "<Alt>comma <Control>KP_Divide", "win.step-down" },
    { N_("Longer step"), "<Alt>period <Control>KP_Multiply", "win.step-up" },
    { N_("Previous instrument"), "less <Shift>KP_Divide", "win.previous-instrument" },
    { N_("Next instrument"), "greater <Shift>KP_Multiply", "win.next-instrument" },
};

static const Shortcut instrument_list[] = {
    { N_("Add"), "Insert", "instruments.add" },
    { N_("Duplicate"), "<Control>d", "instruments.duplicate" },
    { N_("Remove"), "Delete", "instruments.remove" },
    { N_("Move up"), "<Shift>Up", "instruments.move-up" },
    { N_("Move down"), "<Shift>Down", "instruments.move-down" },
    { N_("Rename"), "F2", "instruments.rename" },
    { N_("Edit"), "<Shift>Return", "instruments.edit" },
};

static const struct Group {
    const char *title;
    KilnKeyScope scope;
    Shortcuts shortcuts;
    GType (*owner)(void); /* the widget whose commands follow those */
} groups[] = {
    { N_("Files and History"), KILN_KEYS_WINDOW, KILN_TABLE(files) },
    { N_("Playback"), KILN_KEYS_WINDOW, KILN_TABLE(playback) },
    { N_("Note Entry"), KILN_KEYS_WINDOW, KILN_TABLE(entry) },
    { N_("Pattern"), KILN_KEYS_OWN, .owner = kiln_pattern_view_get_type },
    { N_("Piano Roll"), KILN_KEYS_OWN, .owner = kiln_roll_get_type },
    { N_("Order List"), KILN_KEYS_OWN, .owner = kiln_order_list_get_type },
    { N_("Future Composer Track Lists"), KILN_KEYS_OWN, .owner = kiln_fc_track_panel_get_type },
    { N_("Instrument"), KILN_KEYS_OWN, .owner = kiln_instrument_editor_get_type },
    { N_("FM Operator"), KILN_KEYS_OWN, .owner = kiln_operator_card_get_type },
    { N_("Song"), KILN_KEYS_OWN, .owner = kiln_song_page_get_type },
    { N_("Instrument, Wavetable and Sample Lists"), KILN_KEYS_INSTRUMENT_LIST,
      KILN_TABLE(instrument_list) },
    { N_("Macros"), KILN_KEYS_OWN, .owner = kiln_graph_get_type },
    { N_("Wave"), KILN_KEYS_OWN, .owner = kiln_wave_page_get_type },
    { N_("Sample"), KILN_KEYS_OWN, .owner = kiln_sample_editor_get_type },
    { N_("Library"), KILN_KEYS_OWN, .owner = kiln_library_panel_get_type },
    { N_("View"), KILN_KEYS_WINDOW, KILN_TABLE(view) },
};

static void add_commands(GArray *all, const struct Group *group)
{
    const GArray *commands = kiln_commands_of(group->owner());

    for (guint i = 0; commands && i < commands->len; i++) {
        const KilnCommand *command = &g_array_index(commands, KilnCommand, i);
        const KilnShortcut shortcut = {
            group->title,  command->title ? command->title : command->label,
            command->keys, command->name,
            group->scope,  group->owner(),
        };

        if (shortcut.title)
            g_array_append_val(all, shortcut);
    }
}

GArray *kiln_shortcuts_list(void)
{
    GArray *all = g_array_new(false, false, sizeof(KilnShortcut));

    for (const struct Group *group = groups; group < groups + G_N_ELEMENTS(groups); group++) {
        for (size_t i = 0; i < group->shortcuts.count; i++) {
            const Shortcut *row = &group->shortcuts.rows[i];
            const KilnShortcut shortcut = {
                group->title, row->title,   row->keys,
                row->action,  group->scope, group->owner ? group->owner() : G_TYPE_NONE,
            };

            g_array_append_val(all, shortcut);
        }
        if (group->owner)
            add_commands(all, group);
    }
    return all;
}

/* Plus 1, so that 0 is none. */
static const char scope_key[] = "kiln-key-scope";

bool kiln_shortcut_belongs_to(const KilnShortcut *shortcut, GtkWidget *widget)
{
    if (shortcut->scope == KILN_KEYS_OWN)
        return G_OBJECT_TYPE(widget) == shortcut->owner;
    return GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(widget), scope_key)) == shortcut->scope + 1;
}

static void add_controller(GtkWidget *widget)
{
    const KilnKeyScope scope = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(widget), scope_key)) - 1;
    GtkEventController *controller = gtk_shortcut_controller_new();

    /* The window's keys yield to the focused widget's; a panel's come before its parts' own. */
    if (scope != KILN_KEYS_WINDOW)
        gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(widget, controller);
    g_object_set_data(G_OBJECT(widget), "kiln-keys", controller);
    for (const struct Group *group = groups; group < groups + G_N_ELEMENTS(groups); group++) {
        for (size_t i = 0; group->scope == scope && i < group->shortcuts.count; i++) {
            const Shortcut *row = &group->shortcuts.rows[i];

            for (guint key = 0; row->action && key < KILN_KEYS_PER_ACTION; key++)
                gtk_shortcut_controller_add_shortcut(
                    GTK_SHORTCUT_CONTROLLER(controller),
                    g_object_ref(kiln_keymap_shortcuts(row->action, row->keys)[key]));
        }
    }
}

static void remove_controller(GtkWidget *widget)
{
    gtk_widget_remove_controller(widget, g_object_get_data(G_OBJECT(widget), "kiln-keys"));
}

void kiln_shortcuts_attach(GtkWidget *widget, KilnKeyScope scope)
{
    g_object_set_data(G_OBJECT(widget), scope_key, GUINT_TO_POINTER(scope + 1));
    add_controller(widget);
    /* Menus learn of keys only as a controller comes and goes. */
    g_signal_connect_object(kiln_settings(), "changed::key-bindings", G_CALLBACK(remove_controller),
                            widget, G_CONNECT_SWAPPED);
    g_signal_connect_object(kiln_settings(), "changed::key-bindings", G_CALLBACK(add_controller),
                            widget, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

bool kiln_shortcuts_press(GtkWindow *window, guint keyval)
{
    g_autoptr(GArray) all = kiln_shortcuts_list();

    for (guint i = 0; i < all->len; i++) {
        const KilnShortcut *shortcut = &g_array_index(all, KilnShortcut, i);

        if (shortcut->scope != KILN_KEYS_WINDOW || !shortcut->action)
            continue;

        g_autofree char *keys = kiln_keymap_get(shortcut->action, shortcut->keys);
        GtkShortcut *bound = kiln_keymap_shortcuts(shortcut->action, shortcut->keys)[0];

        if (kiln_keys_contain(keys, keyval, 0)) {
            gtk_shortcut_action_activate(gtk_shortcut_get_action(bound), 0, GTK_WIDGET(window),
                                         gtk_shortcut_get_arguments(bound));
            return true;
        }
    }
    return false;
}

char *kiln_without_mnemonic(const char *label)
{
    GString *text = g_string_new(NULL);

    for (; *label; label++)
        g_string_append_c(text, *label == '_' && label[1] ? *++label : *label);
    return g_string_free(text, false);
}
