/* The undo history as a list, in which any step can be gone to. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/tab-stop.h"
#include "ui/window/dialogs.h"

enum { MOST_STEPS = 1000 }; /* on each side of the present */

typedef struct {
    KilnSession *session;
    GtkStringList *names; /* the song as it was before them, then the steps */
    GtkSingleSelection *selection;
    GtkWidget *view;
    guint done;
    bool busy;
} List;

static List *list_of(gpointer window)
{
    return g_object_get_data(window, "list");
}

static void update(GtkWindow *window)
{
    List *list = list_of(window);

    if (list->busy)
        return;

    g_autoptr(GPtrArray) names =
        kiln_document_list_steps(kiln_session_get_document(list->session), MOST_STEPS, &list->done);

    list->busy = true;
    g_ptr_array_insert(names, 0, list->done < MOST_STEPS ? _("Beginning") : "…");
    g_ptr_array_add(names, NULL);
    gtk_string_list_splice(list->names, 0, g_list_model_get_n_items(G_LIST_MODEL(list->names)),
                           (const char *const *)names->pdata);
    gtk_single_selection_set_selected(list->selection, list->done);
    gtk_widget_activate_action(list->view, "list.scroll-to-item", "u", list->done);
    list->busy = false;
}

static void go_to_selected(GtkWindow *window)
{
    List *list = list_of(window);
    const guint wanted = gtk_single_selection_get_selected(list->selection);

    if (list->busy || wanted == GTK_INVALID_LIST_POSITION)
        return;
    list->busy = true;
    while (list->done > wanted && kiln_session_undo(list->session))
        list->done--;
    while (list->done < wanted && kiln_session_redo(list->session))
        list->done++;
    list->busy = false;
}

static void set_up_row(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    gtk_list_item_set_child(
        item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
}

static void bind_row(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static void focus_list(GtkWindow *window)
{
    gtk_widget_child_focus(list_of(window)->view, GTK_DIR_TAB_FORWARD);
}

static void list_free(gpointer data)
{
    List *list = data;

    g_object_unref(list->session);
    g_free(list);
}

static GtkWindow *window_new(GtkWindow *parent)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    List *list = g_new0(List, 1);

    g_signal_connect(factory, "setup", G_CALLBACK(set_up_row), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_row), NULL);
    list->session = g_object_ref(KILN_WINDOW(parent)->session);
    list->names = gtk_string_list_new(NULL);
    list->selection = gtk_single_selection_new(G_LIST_MODEL(list->names));
    list->view = gtk_list_view_new(GTK_SELECTION_MODEL(list->selection), factory);
    kiln_make_one_tab_stop(list->view);
    gtk_widget_add_css_class(list->view, "navigation-sidebar");
    gtk_widget_add_css_class(list->view, "history-list");
    kiln_set_accessible_label(list->view, _("History"));

    GtkWindow *window =
        kiln_tool_window_new(parent, _("History"),
                             g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list->view,
                                          "hscrollbar-policy", GTK_POLICY_NEVER, NULL));

    gtk_window_set_default_size(window, 300, 480);
    g_object_set_data_full(G_OBJECT(window), "list", list, list_free);
    kiln_session_watch(list->session, "song-changed", G_CALLBACK(update), window);
    g_signal_connect_object(list->selection, "notify::selected", G_CALLBACK(go_to_selected), window,
                            G_CONNECT_SWAPPED);
    g_signal_connect_after(window, "map", G_CALLBACK(focus_list), NULL);
    return window;
}

void kiln_window_show_history(KilnWindow *self)
{
    kiln_tool_window_present(GTK_WINDOW(self), "history", window_new);
}
