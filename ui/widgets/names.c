#include "ui/widgets/names.h"

#include "core/base/i18n.h"

#include <adwaita.h>

/* GTK's only way to ask for a property. */
static bool has_own_name(GtkWidget *widget)
{
    return gtk_test_accessible_has_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL);
}

static const char *icon_of(GtkWidget *widget)
{
    return GTK_IS_BUTTON(widget) ? gtk_button_get_icon_name(GTK_BUTTON(widget)) : NULL;
}

static bool is_untitled_list(GtkWidget *widget)
{
    GtkWidget *group = gtk_widget_get_ancestor(widget, ADW_TYPE_PREFERENCES_GROUP);

    return GTK_IS_LIST_BOX(widget) && group &&
           !*adw_preferences_group_get_title(ADW_PREFERENCES_GROUP(group));
}

/* A button is labelled by its icon and a list by its group's title, also if that says nothing. */
static bool is_labelled(GtkWidget *widget)
{
    return !icon_of(widget) && !is_untitled_list(widget) &&
           gtk_test_accessible_has_relation(GTK_ACCESSIBLE(widget),
                                            GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

/* A control that passes the focus on to a button within it. */
static bool is_compound(GtkWidget *widget)
{
    return GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget) || ADW_IS_SPLIT_BUTTON(widget) ||
           GTK_IS_COLOR_CHOOSER(widget) || GTK_IS_FONT_BUTTON(widget) || GTK_IS_SPIN_BUTTON(widget);
}

static bool is_control(GtkWidget *widget)
{
    return gtk_widget_get_focusable(widget) || GTK_IS_BUTTON(widget) || GTK_IS_EDITABLE(widget) ||
           GTK_IS_PROGRESS_BAR(widget) || is_compound(widget);
}

static void rename_control(GtkWidget *control);

/* Renames `control` whenever that property of `source` changes. */
static void follow(GtkWidget *control, gpointer source, const char *signal)
{
    if (!g_signal_handler_find(source, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, control) ||
        source == control)
        g_signal_connect_object(source, signal, G_CALLBACK(rename_control), control,
                                G_CONNECT_SWAPPED);
}

static void add_text_within(GtkWidget *control, GtkWidget *widget, GString *name)
{
    if (GTK_IS_LABEL(widget)) {
        const char *text = gtk_label_get_text(GTK_LABEL(widget));

        follow(control, widget, "notify::label");
        if (*text)
            g_string_append_printf(name, "%s%s", name->len ? ", " : "", text);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (gtk_widget_get_visible(child) && gtk_widget_get_child_visible(child) &&
            !GTK_IS_POPOVER(child))
            add_text_within(control, child, name);
}

static const char *title_of_row(GtkWidget *widget)
{
    GtkWidget *row = gtk_widget_get_ancestor(widget, ADW_TYPE_PREFERENCES_ROW);

    return row ? adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)) : NULL;
}

/* GTK's and libadwaita's own controls that have no tooltip. */
static const char *name_of_stock_control(GtkWidget *widget)
{
    static const char *const icons[][2] = { { "window-close-symbolic", N_("Close") },
                                            { "edit-find-symbolic", N_("Search") },
                                            { "system-search-symbolic", N_("Search") } };

    for (size_t i = 0; i < G_N_ELEMENTS(icons); i++)
        if (g_strcmp0(icon_of(widget), icons[i][0]) == 0)
            return _(icons[i][1]);
    return GTK_IS_SEARCH_ENTRY(widget) ? _("Search") : NULL;
}

static const char *title_of_part(GtkWidget *widget)
{
    GtkWidget *parent = gtk_widget_get_parent(widget);

    if (GTK_IS_WINDOW(widget))
        return gtk_window_get_title(GTK_WINDOW(widget));
    if (ADW_IS_PREFERENCES_GROUP(widget))
        return adw_preferences_group_get_title(ADW_PREFERENCES_GROUP(widget));
    if (GTK_IS_STACK(parent))
        return gtk_stack_page_get_title(gtk_stack_get_page(GTK_STACK(parent), widget));
    return NULL;
}

/* A page, a list or a scrolled area goes by the title of the group, page or window around it. */
static const char *title_around(GtkWidget *widget)
{
    GtkWidget *parent = gtk_widget_get_parent(widget);

    if (!GTK_IS_SCROLLED_WINDOW(widget) && !GTK_IS_LIST_BOX(widget) && !GTK_IS_LIST_VIEW(widget) &&
        !GTK_IS_STACK(parent) && !ADW_IS_BIN(parent))
        return NULL;
    for (; widget; widget = gtk_widget_get_parent(widget))
        if (title_of_part(widget) && *title_of_part(widget))
            return title_of_part(widget);
    return NULL;
}

static bool is_named_by_its_text(GtkWidget *widget)
{
    const GtkAccessibleRole role = gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(widget));

    return GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) ||
           GTK_IS_LIST_BOX_ROW(widget) || GTK_IS_FLOW_BOX_CHILD(widget) ||
           role == GTK_ACCESSIBLE_ROLE_MENU_ITEM ||
           g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkListItemWidget");
}

static char *find_name(GtkWidget *control)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *placeholder = NULL;

    if (GTK_IS_ENTRY(control) || GTK_IS_SEARCH_ENTRY(control))
        g_object_get(control, "placeholder-text", &placeholder, NULL);
    if (GTK_IS_EXPANDER(control) && gtk_expander_get_label_widget(GTK_EXPANDER(control)))
        add_text_within(control, gtk_expander_get_label_widget(GTK_EXPANDER(control)), text);
    if (is_named_by_its_text(control))
        add_text_within(control, control, text);

    const char *const choices[] = {
        text->str,   gtk_widget_get_tooltip_text(control), title_of_row(control),
        placeholder, name_of_stock_control(control),       title_around(control)
    };

    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++)
        if (choices[i] && *choices[i])
            return g_strdup(choices[i]);
    return NULL;
}

static void rename_control(GtkWidget *control)
{
    g_autofree char *name = find_name(control);

    if (name)
        gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                       -1);
}

static void name_control(GtkWidget *control)
{
    GtkWidget *parent = gtk_widget_get_parent(control);

    if (!parent || g_object_get_data(G_OBJECT(control), "kiln-named"))
        return;
    g_object_set_data(G_OBJECT(control), "kiln-named", control);
    if (has_own_name(control) || is_labelled(control))
        return;
    if (is_compound(parent) && !gtk_widget_get_tooltip_text(control)) {
        g_autoptr(GList) labels = gtk_widget_list_mnemonic_labels(parent);

        name_control(parent);
        if (labels || has_own_name(parent)) {
            gtk_accessible_update_relation(GTK_ACCESSIBLE(control),
                                           GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                           labels ? labels->data : parent, NULL, -1);
            return;
        }
    }
    follow(control, control, "notify::tooltip-text");
    rename_control(control);
}

/* What a folded panel holds is not mapped, but can be read all the same. */
static void name_with_unmapped(GtkWidget *widget)
{
    if (is_control(widget))
        name_control(widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (!gtk_widget_get_mapped(child) && gtk_widget_get_visible(child))
            name_with_unmapped(child);
}

static gboolean on_map(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED,
                       const GValue *values, gpointer data G_GNUC_UNUSED)
{
    name_with_unmapped(g_value_get_object(&values[0]));
    return true;
}

void kiln_name_controls(void)
{
    g_autoptr(GTypeClass) class = g_type_class_ref(GTK_TYPE_WIDGET);

    g_signal_add_emission_hook(g_signal_lookup("map", G_TYPE_FROM_CLASS(class)), 0, on_map, NULL,
                               NULL);
}
