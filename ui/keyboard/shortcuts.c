#include "ui/keyboard/shortcuts.h"

#include "core/base/i18n.h"
#include "core/catalog/field.h"

#include <adwaita.h>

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
    { N_("Open"), "<Control>o", "win.open" },
    { N_("Save"), "<Control>s", "win.save" },
    { N_("Save as"), "<Control><Shift>s", "win.save-as" },
    { N_("Undo"), "<Control>z", "win.undo" },
    { N_("Redo"), "<Control>y <Control><Shift>z", "win.redo" },
    { N_("Close the window"), "<Control>w", "win.close" },
    { N_("Quit"), "<Control>q", "app.quit" },
};

static const Shortcut playback[] = {
    { N_("Play from the start of the order, or stop"), "Return", NULL },
    { N_("Play from the cursor"), "<Shift>Return", "win.play-from-cursor" },
    { N_("Play from the start"), "F5", "win.play-from-start" },
    { N_("Silence everything"), "F12", "win.panic" },
};

static const Shortcut view[] = {
    { N_("Pattern"), "<Alt>1", "win.show-page::pattern" },
    { N_("Instrument"), "<Alt>2", "win.show-page::instrument" },
    { N_("Song"), "<Alt>3", "win.show-page::song" },
    { N_("Go back to the page"), "Escape", "win.focus-page" },
    { N_("Full screen"), "F11", "win.fullscreen" },
    { N_("Keyboard shortcuts"), "<Control>question F1", "win.shortcuts" },
};

static const Shortcut entry[] = {
    { N_("Edit mode"), "space", NULL },
    { N_("Notes of the current octave"), "z...m", NULL },
    { N_("Notes of the octaves above"), "q...bracketright", NULL },
    { N_("Note off"), "1 Tab", NULL },
    { N_("Note release, or Funktracker’s RLO"), "equal", NULL },
    { N_("Macro release, or Funktracker’s sample-only slot"), "grave", NULL },
    { N_("Octave down"), "comma F3 KP_Divide", "win.octave-down" },
    { N_("Octave up"), "period F4 KP_Multiply", "win.octave-up" },
    { N_("Shorter step"), "<Alt>comma <Control>KP_Divide", "win.step-down" },
    { N_("Longer step"), "<Alt>period <Control>KP_Multiply", "win.step-up" },
    { N_("Previous instrument"), "less <Shift>KP_Divide", "win.previous-instrument" },
    { N_("Next instrument"), "greater <Shift>KP_Multiply", "win.next-instrument" },
};

static const Shortcut cursor[] = {
    { N_("First or last row"), "Home End", NULL },
    { N_("16 rows up or down"), "Page_Up Page_Down", NULL },
    { N_("Previous or next channel"), "<Control>Left <Control>Right", NULL },
    { N_("Previous order"), "<Control>Page_Up", NULL },
    { N_("Next order"), "<Control>Page_Down", NULL },
    { N_("Select column, channel, pattern"), "<Control>a", NULL },
    { N_("Mute the channel"), "<Alt>F9", NULL },
    { N_("Solo the channel"), "<Alt>F10", NULL },
    { N_("Unmute all channels"), "<Alt><Shift>F9", NULL },
    { N_("Add an effect column"), "<Control><Shift>Right", NULL },
    { N_("Remove an effect column"), "<Control><Shift>Left", NULL },
};

static const Shortcut editing[] = {
    { N_("Cut"), "<Control>x", NULL },
    { N_("Copy"), "<Control>c", NULL },
    { N_("Paste"), "<Control>v", NULL },
    { N_("Paste mix"), "<Control><Shift>v", NULL },
    { N_("Paste across orders"), "<Control><Alt>v", NULL },
    { N_("Clear"), "Delete", NULL },
    { N_("Insert a row"), "Insert", NULL },
    { N_("Pull rows up"), "BackSpace", NULL },
    { N_("Transpose a semitone down"), "<Control>F1 <Control>Down", NULL },
    { N_("Transpose a semitone up"), "<Control>F2 <Control>Up", NULL },
    { N_("Transpose an octave down"), "<Control>F3", NULL },
    { N_("Transpose an octave up"), "<Control>F4", NULL },
};

static const Shortcut order_list[] = {
    { N_("Add"), "Insert", NULL },
    { N_("Remove"), "Delete", NULL },
    { N_("Duplicate"), "<Control>d", NULL },
    { N_("Clone with its patterns"), "<Control><Shift>d", NULL },
    { N_("Duplicate to the end"), "<Control>e", NULL },
    { N_("Clone to the end"), "<Control><Shift>e", NULL },
    { N_("Move up or down"), "<Shift>Up <Shift>Down", NULL },
    { N_("Change the pattern number"), "minus plus", NULL },
    { N_("One channel or all channels"), "<Control>l", NULL },
};

static const Shortcut track_lists[] = {
    { N_("Add a pattern to each track"), "<Shift>Insert", NULL },
    { N_("Add a transposition"), "<Control>t", NULL },
    { N_("Add an AUDCTL entry"), "<Control>k", NULL },
    { N_("Loop or stop at the end"), "<Control>l", NULL },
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
} groups[] = {
    { N_("Files and History"), KILN_KEYS_WINDOW, KILN_TABLE(files) },
    { N_("Playback"), KILN_KEYS_WINDOW, KILN_TABLE(playback) },
    { N_("Note Entry"), KILN_KEYS_WINDOW, KILN_TABLE(entry) },
    { N_("Pattern Cursor"), KILN_KEYS_OWN, KILN_TABLE(cursor) },
    { N_("Pattern Editing"), KILN_KEYS_OWN, KILN_TABLE(editing) },
    { N_("Order List"), KILN_KEYS_OWN, KILN_TABLE(order_list) },
    { N_("Future Composer Track Lists"), KILN_KEYS_OWN, KILN_TABLE(track_lists) },
    { N_("Instrument List"), KILN_KEYS_INSTRUMENT_LIST, KILN_TABLE(instrument_list) },
    { N_("View"), KILN_KEYS_WINDOW, KILN_TABLE(view) },
};

static void bind(GtkShortcutController *controller, const Shortcut *row)
{
    g_auto(GStrv) keys = g_strsplit(row->keys, " ", -1);
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    g_action_parse_detailed_name(row->action, &name, &target, NULL);
    for (guint i = g_strv_length(keys); i-- > 0;) {
        GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i]),
                                                 gtk_named_action_new(name));

        gtk_shortcut_set_arguments(shortcut, target);
        gtk_shortcut_controller_add_shortcut(controller, shortcut);
    }
}

void kiln_shortcuts_attach(GtkWidget *widget, KilnKeyScope scope)
{
    GtkEventController *controller = gtk_shortcut_controller_new();

    /* The window's keys yield to the focused widget's; a panel's come before its parts' own. */
    if (scope != KILN_KEYS_WINDOW)
        gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(widget, controller);
    for (const struct Group *group = groups; group < groups + G_N_ELEMENTS(groups); group++)
        for (size_t i = 0; group->scope == scope && i < group->shortcuts.count; i++)
            if (group->shortcuts.rows[i].action)
                bind(GTK_SHORTCUT_CONTROLLER(controller), &group->shortcuts.rows[i]);
}

static GtkWidget *row_new(const Shortcut *shortcut)
{
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", _(shortcut->title), NULL);
    GtkWidget *keys = gtk_shortcut_label_new(shortcut->keys);

    gtk_widget_set_valign(keys, GTK_ALIGN_CENTER);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), keys);
    return row;
}

/* GTK 4.8's own shortcuts window gives layout warnings once it has a second page. */
void kiln_shortcuts_show(GtkWindow *parent)
{
    AdwPreferencesWindow *window =
        g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "title", _("Keyboard Shortcuts"), "transient-for",
                     parent, "destroy-with-parent", true, "default-height", 640, NULL);
    AdwPreferencesPage *page = ADW_PREFERENCES_PAGE(adw_preferences_page_new());

    for (const struct Group *group = groups; group < groups + G_N_ELEMENTS(groups); group++) {
        AdwPreferencesGroup *list =
            g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _(group->title), NULL);

        for (size_t i = 0; i < group->shortcuts.count; i++)
            adw_preferences_group_add(list, row_new(&group->shortcuts.rows[i]));
        adw_preferences_page_add(page, list);
    }
    gtk_widget_add_css_class(GTK_WIDGET(page), "shortcut-list");
    adw_preferences_window_add(window, page);
    gtk_window_present(GTK_WINDOW(window));
}
