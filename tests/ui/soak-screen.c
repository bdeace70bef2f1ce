#include "tests/ui/soak.h"

static void collect(GtkWidget *widget, GPtrArray *all)
{
    if (!gtk_widget_get_mapped(widget) || !gtk_widget_get_sensitive(widget))
        return;
    g_ptr_array_add(all, g_object_ref(widget));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        collect(child, all);
}

GPtrArray *soak_widgets(gpointer root)
{
    GPtrArray *all = g_ptr_array_new_with_free_func(g_object_unref);

    collect(root, all);
    return all;
}

void soak_activate(gpointer widget, const char *action)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    g_test_message("%s", action);
    g_assert_true(g_action_parse_detailed_name(action, &name, &target, NULL));
    gtk_widget_activate_action_variant(widget, name, target);
}

/* The file dialog reaches all of the disk, and the about window has links: neither gets input. */
static bool is_off_limits(GtkWindow *window)
{
    return GTK_IS_FILE_CHOOSER(window) || ADW_IS_ABOUT_WINDOW(window) || KILN_IS_WINDOW(window);
}

static void close_menu(GtkWindow *window)
{
    GtkWidget *popover = test_find(window, GTK_TYPE_POPOVER, NULL);

    if (!popover)
        return;
    gtk_popover_popdown(g_object_ref(GTK_POPOVER(popover))); /* which may end it */
    g_object_unref(popover);
    test_ui_settle();
}

static void dismiss(GtkWindow *window)
{
    /* A user's click or Escape, too, goes to an open menu first. */
    close_menu(window);
    if (KILN_IS_WINDOW(window))
        gtk_window_destroy(window);
    else
        gtk_window_close(window);
    test_ui_settle();
}

/* The newest other window that is on screen, or NULL. */
static GtkWindow *newest_dialog(Soak *soak)
{
    GListModel *windows = gtk_window_get_toplevels();

    for (guint i = g_list_model_get_n_items(windows); i-- > 0;) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);

        if (window != GTK_WINDOW(soak->window) && gtk_widget_get_mapped(GTK_WIDGET(window)))
            return window;
    }
    return NULL;
}

/* GTK 4.8's emoji chooser leaks if it goes before it has listed them all. */
static void offer_no_emoji(GtkWindow *window)
{
    g_autoptr(GPtrArray) widgets = soak_widgets(window);

    for (guint i = 0; i < widgets->len; i++)
        if (GTK_IS_TEXT(widgets->pdata[i]) || GTK_IS_TEXT_VIEW(widgets->pdata[i]))
            g_object_set(widgets->pdata[i], "input-hints", GTK_INPUT_HINT_NO_EMOJI, NULL);
}

void soak_find_front(Soak *soak, bool may_stay)
{
    while ((soak->front = newest_dialog(soak))) {
        if (may_stay && !is_off_limits(soak->front) && soak_below(soak, 6) > 0)
            break;
        dismiss(soak->front);
    }
    if (!soak->front) {
        soak->front = GTK_WINDOW(soak->window);
        if (!may_stay || soak_below(soak, 3) == 0)
            close_menu(soak->front);
    }
    offer_no_emoji(soak->front);
}
