#include "ui/commands.h"

#include "core/base/i18n.h"
#include "ui/keyboard/keymap.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/popover.h"

#include <string.h>

enum { HINT_PAUSE_SECONDS = 20 };

const KilnCommand *kiln_commands_find(KilnCommands commands, const char *name)
{
    const KilnCommand *command = commands.rows;

    while (strcmp(command->name, name) != 0)
        command++;
    return command;
}

char *kiln_command_first_key(const KilnCommand *command)
{
    g_autofree char *keys = kiln_keymap_get(command->name, command->keys);

    return g_strndup(keys, strcspn(keys, " "));
}

static GQuark installed_quark(void)
{
    return g_quark_from_static_string("kiln-commands");
}

void kiln_commands_install(KilnCommands commands, GtkWidgetClass *widget_class,
                           GtkWidgetActionActivateFunc activate)
{
    const GType type = G_TYPE_FROM_CLASS(widget_class);

    if (!g_type_get_qdata(type, installed_quark()))
        g_type_set_qdata(type, installed_quark(), g_array_new(false, false, sizeof(KilnCommand)));
    g_array_append_vals(g_type_get_qdata(type, installed_quark()), commands.rows,
                        (guint)commands.count);
    for (const KilnCommand *command = commands.rows; commands.count--; command++) {
        GtkShortcut *const *shortcuts = kiln_keymap_shortcuts(command->name, command->keys);

        gtk_widget_class_install_action(widget_class, command->name, NULL, activate);
        for (guint i = 0; i < KILN_KEYS_PER_ACTION; i++)
            gtk_widget_class_add_shortcut(widget_class, shortcuts[i]);
    }
}

const GArray *kiln_commands_of(GType type)
{
    g_type_class_unref(g_type_class_ref(type));
    return g_type_get_qdata(type, installed_quark());
}

void kiln_commands_run(KilnCommands commands, const char *name, GtkWidget *widget,
                       KilnSession *session)
{
    const KilnCommand *command = kiln_commands_find(commands, name);

    if (kiln_session_get_song(session)->subsongs &&
        (!(command->flags & KILN_COMMAND_TYPED) || kiln_may_type(session)))
        command->run(widget, command->amount);
}

static GMenu *add_section(GMenu *menu)
{
    g_autoptr(GMenu) section = g_menu_new();

    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
    return section; /* which the menu keeps alive */
}

GMenuModel *kiln_commands_menu_new(KilnCommands commands)
{
    GMenu *model = g_menu_new(), *section = add_section(model), *inner = NULL;
    g_autoptr(GMenu) submenu = NULL;
    const char *within = NULL;

    for (const KilnCommand *command = commands.rows; commands.count--; command++) {
        const bool stays = within && within == command->submenu;

        if (!command->label)
            continue;
        if (command->flags & KILN_COMMAND_SECTION && stays)
            inner = add_section(submenu);
        else if (command->flags & KILN_COMMAND_SECTION)
            section = add_section(model);
        within = command->submenu;
        if (within && !stays) {
            g_clear_object(&submenu);
            submenu = g_menu_new();
            inner = add_section(submenu);
            g_menu_append_submenu(section, _(within), G_MENU_MODEL(submenu));
        }

        g_autoptr(GMenuItem) item = g_menu_item_new(_(command->label), command->name);
        g_autofree char *key = kiln_command_first_key(command);

        g_menu_item_set_attribute(item, "accel", "s", key);
        g_menu_append_item(within ? inner : section, item);
    }
    return G_MENU_MODEL(model);
}

void kiln_commands_pop_up(KilnCommands commands, GtkWidget *widget, GtkWidget **menu, double x,
                          double y)
{
    /* Made anew each time, so that it shows the keys as they are now. */
    g_autoptr(GMenuModel) model = kiln_commands_menu_new(commands);

    g_clear_pointer(menu, gtk_widget_unparent);

    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));

    *menu = gtk_popover_menu_new_from_model(model);
    gtk_popover_set_has_arrow(GTK_POPOVER(*menu), FALSE);
    gtk_popover_set_position(GTK_POPOVER(*menu), GTK_POS_RIGHT);
    gtk_widget_set_valign(*menu, GTK_ALIGN_START);
    gtk_widget_set_parent(*menu, widget);
    /* GTK loses the focus when a submenu closes. */
    if (focus)
        g_signal_connect_object(*menu, "closed", G_CALLBACK(gtk_widget_grab_focus), focus,
                                G_CONNECT_SWAPPED);
    kiln_popover_open_at(GTK_POPOVER(*menu), (GdkRectangle){ (int)x, (int)y, 1, 1 });
}

static void make_menu(GtkMenuButton *button, gpointer menu)
{
    if (!gtk_menu_button_get_menu_model(button))
        gtk_menu_button_set_menu_model(button, menu);
}

void kiln_menu_button_defer(GtkMenuButton *button, GMenuModel *menu)
{
    gtk_menu_button_set_create_popup_func(button, make_menu, g_object_ref(menu), g_object_unref);
}

GtkWidget *kiln_command_button_new(KilnCommands commands, const char *action)
{
    const KilnCommand *command = kiln_commands_find(commands, action);
    g_autofree char *keys = kiln_command_first_key(command), *key = kiln_keys_label(keys);
    g_autofree char *tooltip = g_strdup_printf(*key ? "%s (%s)" : "%s%s", _(command->label), key);
    GtkWidget *button = gtk_button_new();

    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    kiln_set_accessible_label(button, _(command->label));
    gtk_widget_set_tooltip_text(button, tooltip);
    gtk_widget_set_focus_on_click(button, FALSE);
    gtk_widget_set_hexpand(button, TRUE);
    gtk_widget_add_css_class(button, "flat");
    return button;
}

bool kiln_follows_playback(KilnSession *session)
{
    return kiln_session_get_playhead(session)->playing && kiln_session_get_follow(session);
}

bool kiln_may_type(KilnSession *session)
{
    static const char key[] = "kiln-next-edit-hint";
    const guint now = (guint)(g_get_monotonic_time() / G_USEC_PER_SEC);

    if (kiln_session_get_edit_mode(session))
        return true;
    if (now >= GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(session), key))) {
        g_object_set_data(G_OBJECT(session), key, GUINT_TO_POINTER(now + HINT_PAUSE_SECONDS));
        kiln_session_tell(session, _("Edit mode is off. Press Space to turn it on."));
    }
    return false;
}

static char ascii_of(guint keyval, GdkModifierType modifiers)
{
    const gunichar character = gdk_keyval_to_unicode(keyval);

    if (character > 127 || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK))
        return '\0';
    return (char)character;
}

int32_t kiln_key_digit(guint keyval, GdkModifierType modifiers)
{
    return g_ascii_xdigit_value(ascii_of(keyval, modifiers));
}

int32_t kiln_key_letter(guint keyval, GdkModifierType modifiers)
{
    const char character = ascii_of(keyval, modifiers);

    return g_ascii_isalpha(character) ? g_ascii_toupper(character) - 'A' : -1;
}

void kiln_commit_or_tell(KilnSession *session, const KilnSong *song, GError *error,
                         const char *name, KilnCursor after)
{
    if (song)
        kiln_session_commit_and_move(session, song, name, NULL, after);
    else
        kiln_session_tell(session, error->message);
    g_clear_error(&error);
}
