/* The list of all keys, in which they can also be changed. */
#include "ui/keyboard/shortcuts.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/keyboard/keymap.h"
#include "ui/widgets/transient.h"
#include "ui/window/dialogs.h"

static const KilnShortcut *shortcut_of(gpointer widget)
{
    return g_object_get_data(widget, "shortcut");
}

static void tell(GtkWidget *row, const char *format, const char *name)
{
    g_autofree char *text = g_markup_printf_escaped(format, name);

    adw_preferences_window_add_toast(ADW_PREFERENCES_WINDOW(gtk_widget_get_root(row)),
                                     adw_toast_new(text));
}

/* A panel's key hides the window's, but two panels never hear the same key. */
static void give_key(GtkWidget *row, guint keyval, GdkModifierType modifiers)
{
    const KilnShortcut *shortcut = shortcut_of(row);
    g_autofree char *key = gtk_accelerator_name(keyval, modifiers);
    g_autoptr(GArray) all = kiln_shortcuts_list();

    for (guint i = 0; i < all->len; i++) {
        const KilnShortcut *other = &g_array_index(all, KilnShortcut, i);
        g_autofree char *keys = kiln_keymap_get(other->action, other->keys);

        if (!other->action || g_str_equal(other->action, shortcut->action) ||
            !kiln_keys_contain(keys, keyval, modifiers) ||
            (other->group != shortcut->group && other->scope != KILN_KEYS_WINDOW &&
             shortcut->scope != KILN_KEYS_WINDOW))
            continue;

        g_autofree char *rest = kiln_keys_without(keys, keyval, modifiers);
        g_autofree char *title = kiln_without_mnemonic(_(other->title));

        kiln_keymap_set(other->action, rest);
        tell(row, _("The key was taken from “%s”"), title);
    }
    kiln_keymap_set(shortcut->action, key);
}

static gboolean on_key(GtkEventController *controller, guint keyval, guint keycode G_GNUC_UNUSED,
                       GdkModifierType state, GtkWidget *row)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(gtk_event_controller_get_widget(controller));
    GdkEvent *event = gtk_event_controller_get_current_event(controller);
    const guint lower = gdk_keyval_to_lower(keyval);
    GdkModifierType modifiers = state & gtk_accelerator_get_default_mod_mask();

    if (gdk_key_event_is_modifier(event) || (!modifiers && keyval == GDK_KEY_Escape))
        return false;
    /* Shift is part of a symbol such as “?”, but not of a letter. */
    if (lower == keyval && g_unichar_isgraph(gdk_keyval_to_unicode(keyval)))
        modifiers &= ~(gdk_key_event_get_consumed_modifiers(event) & GDK_SHIFT_MASK);
    if (!modifiers && g_unichar_isalnum(gdk_keyval_to_unicode(keyval))) {
        adw_message_dialog_set_body(
            dialog, _("Letters and digits play notes. Hold Ctrl, Alt or Shift with them."));
        return true;
    }
    if (!modifiers && keyval == GDK_KEY_BackSpace)
        kiln_keymap_set(shortcut_of(row)->action, "");
    else
        give_key(row, lower, modifiers);
    gtk_window_close(GTK_WINDOW(dialog));
    return true;
}

static void ask_for_key(GtkWidget *row)
{
    AdwMessageDialog *dialog =
        kiln_dialog_new(GTK_WINDOW(gtk_widget_get_root(row)), "%s",
                        adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)),
                        _("Press the new key, or Backspace for none."));
    GtkEventController *keys = gtk_event_controller_key_new();

    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key), row, 0);
    gtk_widget_add_controller(GTK_WIDGET(dialog), keys);
    kiln_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void show_keys(GtkShortcutLabel *label)
{
    const KilnShortcut *shortcut = shortcut_of(label);
    g_autofree char *keys = kiln_keymap_get(shortcut->action, shortcut->keys);

    gtk_shortcut_label_set_accelerator(label, keys);
}

static void show_if_changed(GtkWidget *button)
{
    gtk_widget_set_visible(button, kiln_keymap_is_changed(shortcut_of(button)->action));
}

static void reset(GtkWidget *button)
{
    kiln_keymap_set(shortcut_of(button) ? shortcut_of(button)->action : NULL, NULL);
}

static void add_part(GtkWidget *row, GtkWidget *part, GCallback update)
{
    g_object_set_data(G_OBJECT(part), "shortcut", (gpointer)shortcut_of(row));
    g_signal_connect_object(kiln_settings(), "changed::key-bindings", update, part,
                            G_CONNECT_SWAPPED);
    ((void (*)(GtkWidget *))update)(part);
    gtk_widget_set_valign(part, GTK_ALIGN_CENTER);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), part);
}

static GtkWidget *row_new(const KilnShortcut *shortcut)
{
    g_autofree char *title = kiln_without_mnemonic(_(shortcut->title));
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", false, "activatable",
                                  shortcut->action != NULL, NULL);

    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
    g_object_set_data_full(G_OBJECT(row), "shortcut", g_memdup2(shortcut, sizeof *shortcut),
                           g_free);
    add_part(row, gtk_shortcut_label_new(""), G_CALLBACK(show_keys));
    if (!shortcut->action)
        return row;

    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "edit-undo-symbolic", "has-frame", false,
                     "tooltip-text", _("Use the Usual Key"), NULL);

    add_part(row, button, G_CALLBACK(show_if_changed));
    g_signal_connect(button, "clicked", G_CALLBACK(reset), NULL);
    g_signal_connect(row, "activated", G_CALLBACK(ask_for_key), NULL);
    return row;
}

static AdwPreferencesGroup *introduction_new(void)
{
    GtkWidget *button = gtk_button_new_with_mnemonic(_("_Reset All"));

    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    g_signal_connect(button, "clicked", G_CALLBACK(reset), NULL);
    return g_object_new(ADW_TYPE_PREFERENCES_GROUP, "description",
                        _("Choose a command to change its key."), "header-suffix", button, NULL);
}

/* GTK 4.8's own shortcuts window gives layout warnings once it has a second page. */
void kiln_shortcuts_show(GtkWindow *parent)
{
    AdwPreferencesWindow *window = g_object_new(
        ADW_TYPE_PREFERENCES_WINDOW, "title", _("Keyboard Shortcuts"), "default-height", 640, NULL);
    AdwPreferencesPage *page = ADW_PREFERENCES_PAGE(adw_preferences_page_new());
    g_autoptr(GArray) all = kiln_shortcuts_list();
    AdwPreferencesGroup *group = NULL;

    kiln_make_transient(window, parent);
    adw_preferences_page_add(page, introduction_new());
    for (guint i = 0; i < all->len; i++) {
        const KilnShortcut *shortcut = &g_array_index(all, KilnShortcut, i);

        if (i == 0 || shortcut->group != shortcut[-1].group) {
            group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _(shortcut->group), NULL);
            adw_preferences_page_add(page, group);
        }
        adw_preferences_group_add(group, row_new(shortcut));
    }
    adw_preferences_page_set_title(page, _("Keyboard Shortcuts"));
    gtk_widget_add_css_class(GTK_WIDGET(page), "shortcut-list");
    adw_preferences_window_add(window, page);
    gtk_window_present(GTK_WINDOW(window));
}
