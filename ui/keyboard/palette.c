#include "ui/keyboard/palette.h"

#include "core/base/i18n.h"
#include "ui/keyboard/keymap.h"
#include "ui/keyboard/shortcuts.h"
#include "ui/widgets/search-dialog.h"

#include <string.h>

typedef struct {
    GtkWindow *window;
    KilnSearchDialog *dialog;
    GPtrArray *actions, *widgets; /* of each item: a detailed name, and where to activate it */
} Palette;

static void palette_free(gpointer data, GClosure *closure G_GNUC_UNUSED)
{
    Palette *palette = data;

    g_ptr_array_unref(palette->actions);
    g_ptr_array_unref(palette->widgets);
    g_free(palette);
}

static void run(Palette *palette, guint index)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    g_action_parse_detailed_name(palette->actions->pdata[index], &name, &target, NULL);
    gtk_widget_activate_action_variant(palette->widgets->pdata[index], name, target);
}

static bool is_enabled(GtkWindow *window, const char *action)
{
    const bool of_application = g_str_has_prefix(action, "app.");
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    if (!of_application && !g_str_has_prefix(action, "win."))
        return true;
    g_action_parse_detailed_name(action, &name, &target, NULL);
    return g_action_group_get_action_enabled(
        of_application ? G_ACTION_GROUP(g_application_get_default()) : G_ACTION_GROUP(window),
        strchr(name, '.') + 1);
}

static void add(Palette *palette, GtkWidget *widget, const char *action, const char *label,
                const char *group, const char *usual_keys)
{
    guint found = 0;

    if (!widget || !is_enabled(palette->window, action) || g_str_equal(action, "win.palette") ||
        (g_ptr_array_find_with_equal_func(palette->actions, action, g_str_equal, &found) &&
         palette->widgets->pdata[found] == widget))
        return;

    g_autofree char *keys = kiln_keymap_get(action, usual_keys), *key = kiln_keys_label(keys);
    g_autofree char *title = kiln_without_mnemonic(label), *place = kiln_without_mnemonic(group);

    kiln_search_dialog_add(palette->dialog, title, place, key);
    g_ptr_array_add(palette->actions, g_strdup(action));
    g_ptr_array_add(palette->widgets, g_object_ref(widget));
}

static void add_menu(Palette *palette, GMenuModel *menu, const char *group)
{
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autoptr(GMenuModel) section = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SECTION);
        g_autoptr(GMenuModel) submenu = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SUBMENU);
        g_autoptr(GVariant) target =
            g_menu_model_get_item_attribute_value(menu, i, G_MENU_ATTRIBUTE_TARGET, NULL);
        g_autofree char *label = NULL, *name = NULL, *action = NULL;

        g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_LABEL, "s", &label);
        g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_ACTION, "s", &name);
        if (section || submenu) {
            add_menu(palette, section ? section : submenu, section ? group : label);
        } else if (name && label) {
            action = g_action_print_detailed_name(name, target);
            add(palette, GTK_WIDGET(palette->window), action, label, group, "");
        }
    }
}

static GtkWidget *find_on_screen(GtkWidget *widget, const KilnShortcut *shortcut)
{
    GtkWidget *found = kiln_shortcut_belongs_to(shortcut, widget) ? widget : NULL;

    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        if (gtk_widget_get_mapped(child))
            found = find_on_screen(child, shortcut);
    return found;
}

/* Of several widgets with the same commands, the one that has the focus. */
static GtkWidget *widget_for(GtkWindow *window, const KilnShortcut *shortcut)
{
    for (GtkWidget *widget = gtk_window_get_focus(window); widget;
         widget = gtk_widget_get_parent(widget))
        if (kiln_shortcut_belongs_to(shortcut, widget))
            return widget;
    return find_on_screen(GTK_WIDGET(window), shortcut);
}

void kiln_palette_show(GtkWindow *window, GMenuModel *menu)
{
    Palette *palette = g_new(Palette, 1);
    g_autoptr(GArray) all = kiln_shortcuts_list();
    GtkWidget *widget = NULL;

    *palette = (Palette){ window, kiln_search_dialog_new(window, _("Search Commands")),
                          g_ptr_array_new_with_free_func(g_free),
                          g_ptr_array_new_with_free_func(g_object_unref) };
    for (guint i = 0; i < all->len; i++) {
        const KilnShortcut *shortcut = &g_array_index(all, KilnShortcut, i);

        if (i == 0 || shortcut->group != shortcut[-1].group)
            widget = widget_for(window, shortcut);
        if (shortcut->action)
            add(palette, widget, shortcut->action, _(shortcut->title), _(shortcut->group),
                shortcut->keys);
    }
    add_menu(palette, menu, "");
    g_signal_connect_data(palette->dialog, "chosen", G_CALLBACK(run), palette, palette_free,
                          G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(palette->dialog));
}
