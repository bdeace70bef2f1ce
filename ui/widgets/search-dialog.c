#include "ui/widgets/search-dialog.h"

#include "core/base/i18n.h"
#include "ui/widgets/tab-stop.h"
#include "ui/widgets/transient.h"

enum { WIDTH = 600, HEIGHT = 440, PAGE_ROWS = 8, PART_GAP = 12 };
enum { NAME, DETAIL, NOTE, PARTS };

/* How well an item answers the text, from the best down. */
typedef enum { BEGINS_WITH_IT, NAME_HAS_WORDS, DETAIL_HELPS, NO_MATCH } Rank;

struct _KilnSearchDialog {
    AdwWindow parent;
    GtkEditable *entry;
    GtkWidget *list;
    GtkStack *stack;
    GtkStringList *items; /* each its parts, a line each */
    GtkFilter *filter;
    GtkSorter *sorter;
    GtkSingleSelection *selection;
};

G_DEFINE_FINAL_TYPE(KilnSearchDialog, kiln_search_dialog, ADW_TYPE_WINDOW)

static guint chosen_signal;

static GStrv parts_of(gpointer item)
{
    return g_strsplit(gtk_string_object_get_string(item), "\n", PARTS);
}

static Rank rank_of(KilnSearchDialog *self, gpointer item)
{
    g_auto(GStrv) parts = parts_of(item);
    const char *text = gtk_editable_get_text(self->entry);
    g_autofree char *name = g_utf8_casefold(parts[NAME], -1), *start = g_utf8_casefold(text, -1);
    g_autofree char *both = g_strconcat(parts[NAME], " ", parts[DETAIL], NULL);

    if (g_str_has_prefix(name, start))
        return BEGINS_WITH_IT;
    if (g_str_match_string(text, name, true))
        return NAME_HAS_WORDS;
    return g_str_match_string(text, both, true) ? DETAIL_HELPS : NO_MATCH;
}

static gboolean matches(gpointer item, gpointer self)
{
    return rank_of(self, item) != NO_MATCH;
}

static int by_rank(gconstpointer a, gconstpointer b, gpointer self)
{
    return (int)rank_of(self, (gpointer)a) - (int)rank_of(self, (gpointer)b);
}

static void select_item(KilnSearchDialog *self, gint64 position)
{
    const gint64 count = g_list_model_get_n_items(G_LIST_MODEL(self->selection));

    gtk_stack_set_visible_child_name(self->stack, count ? "list" : "empty");
    if (count == 0)
        return;
    position = CLAMP(position, 0, count - 1);
    gtk_single_selection_set_selected(self->selection, (guint)position);
    gtk_widget_activate_action(self->list, "list.scroll-to-item", "u", (guint)position);
}

static void on_typed(KilnSearchDialog *self)
{
    gtk_filter_changed(self->filter, GTK_FILTER_CHANGE_DIFFERENT);
    gtk_sorter_changed(self->sorter, GTK_SORTER_CHANGE_DIFFERENT);
    select_item(self, 0);
}

static void choose(KilnSearchDialog *self, guint position)
{
    g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(self->selection), position);

    if (!item)
        return;

    g_autoptr(KilnSearchDialog) held = g_object_ref(self);

    gtk_widget_hide(GTK_WIDGET(self));
    g_signal_emit(held, chosen_signal, 0, GPOINTER_TO_UINT(g_object_get_data(item, "index")));
    gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean on_key(KilnSearchDialog *self, guint keyval)
{
    const gint64 selected = gtk_single_selection_get_selected(self->selection);

    if (keyval == GDK_KEY_Escape)
        gtk_window_close(GTK_WINDOW(self));
    else if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter)
        choose(self, (guint)selected);
    else if (keyval == GDK_KEY_Up || keyval == GDK_KEY_Down)
        select_item(self, selected + (keyval == GDK_KEY_Up ? -1 : 1));
    else if (keyval == GDK_KEY_Page_Up || keyval == GDK_KEY_Page_Down)
        select_item(self, selected + (keyval == GDK_KEY_Page_Up ? -PAGE_ROWS : PAGE_ROWS));
    else
        return false;
    return true;
}

/* GTK's own single clicks would let a resting pointer take the selection from the keys. */
static void on_clicked(KilnSearchDialog *self, int presses G_GNUC_UNUSED, double x, double y)
{
    GtkWidget *picked = gtk_widget_pick(self->list, x, y, GTK_PICK_DEFAULT);

    if (picked && picked != self->list)
        choose(self, gtk_single_selection_get_selected(self->selection));
}

static void set_up_row(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, PART_GAP);

    for (int part = 0; part < PARTS; part++) {
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", part == DETAIL, "ellipsize",
                         part == NOTE ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END, NULL);

        if (part != NAME)
            gtk_widget_add_css_class(label, "dim-label");
        gtk_box_append(GTK_BOX(box), label);
    }
    gtk_list_item_set_child(item, box);
}

static void bind_row(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    g_auto(GStrv) parts = parts_of(gtk_list_item_get_item(item));
    GtkWidget *label = gtk_widget_get_first_child(gtk_list_item_get_child(item));

    for (int part = 0; part < PARTS; part++, label = gtk_widget_get_next_sibling(label))
        gtk_label_set_text(GTK_LABEL(label), parts[part]);
}

static GtkWidget *list_new(KilnSearchDialog *self)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    GtkGesture *click = gtk_gesture_click_new();

    self->items = gtk_string_list_new(NULL);
    self->filter = GTK_FILTER(gtk_custom_filter_new(matches, self, NULL));
    self->sorter = GTK_SORTER(gtk_custom_sorter_new(by_rank, self, NULL));
    self->selection = gtk_single_selection_new(G_LIST_MODEL(gtk_sort_list_model_new(
        G_LIST_MODEL(gtk_filter_list_model_new(G_LIST_MODEL(self->items), self->filter)),
        self->sorter)));
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_row), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_row), NULL);
    self->list = gtk_list_view_new(GTK_SELECTION_MODEL(self->selection), factory);
    g_signal_connect_swapped(click, "released", G_CALLBACK(on_clicked), self);
    gtk_widget_add_controller(self->list, GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_css_class(self->list, "navigation-sidebar");
    kiln_make_one_tab_stop(self->list);
    g_signal_connect_swapped(self->list, "activate", G_CALLBACK(choose), self);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "hscrollbar-policy",
                        GTK_POLICY_NEVER, NULL);
}

static void kiln_search_dialog_class_init(KilnSearchDialogClass *class)
{
    chosen_signal = g_signal_new("chosen", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void kiln_search_dialog_init(KilnSearchDialog *self)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkEventController *keys = gtk_event_controller_key_new();

    self->entry = g_object_new(GTK_TYPE_SEARCH_ENTRY, "hexpand", true, NULL);
    self->stack = g_object_new(GTK_TYPE_STACK, "vexpand", true, NULL);
    gtk_stack_add_named(self->stack, list_new(self), "list");
    gtk_stack_add_named(self->stack,
                        g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "edit-find-symbolic",
                                     "title", _("Nothing Found"), NULL),
                        "empty");
    gtk_box_append(GTK_BOX(box),
                   g_object_new(ADW_TYPE_HEADER_BAR, "title-widget", self->entry, NULL));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->stack));
    adw_window_set_content(ADW_WINDOW(self), box);
    g_signal_connect_swapped(self->entry, "changed", G_CALLBACK(on_typed), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->entry));
}

KilnSearchDialog *kiln_search_dialog_new(GtkWindow *parent, const char *title)
{
    KilnSearchDialog *self = g_object_new(KILN_TYPE_SEARCH_DIALOG, "title", title, "modal", true,
                                          "default-width", WIDTH, "default-height", HEIGHT, NULL);

    kiln_make_transient(self, parent);
    g_object_set(self->entry, "placeholder-text", title, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   title, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->list), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   -1);
    return self;
}

void kiln_search_dialog_add(KilnSearchDialog *self, const char *name, const char *detail,
                            const char *note)
{
    const guint index = g_list_model_get_n_items(G_LIST_MODEL(self->items));

    gtk_string_list_take(self->items, g_strjoin("\n", name, detail, note, NULL));

    g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(self->items), index);

    g_object_set_data(item, "index", GUINT_TO_POINTER(index));
}
