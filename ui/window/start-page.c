#include "ui/window/start-page.h"

#include "core/base/i18n.h"
#include "core/edit/new-song.h"
#include "ui/application.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/search-dialog.h"
#include "ui/window/dialogs.h"
#include "ui/window/recent.h"

enum { COLUMNS = 2, RECENT_SHOWN = 5 };

struct _KilnStartPage {
    AdwBin parent;
    GtkGrid *systems;
    GtkListBox *recent;
};

G_DEFINE_FINAL_TYPE(KilnStartPage, kiln_start_page, ADW_TYPE_BIN)

static GtkWidget *line_new(const char *text, PangoEllipsizeMode ellipsize)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize", ellipsize, NULL);
}

static GtkWidget *two_lines_new(const char *title, const char *detail)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    GtkWidget *second = line_new(detail, PANGO_ELLIPSIZE_MIDDLE);

    gtk_widget_add_css_class(box, "two-lines");
    gtk_widget_add_css_class(second, "dim-label");
    gtk_widget_add_css_class(second, "caption");
    gtk_box_append(GTK_BOX(box), line_new(title, PANGO_ELLIPSIZE_END));
    gtk_box_append(GTK_BOX(box), second);
    return box;
}

static GtkWidget *system_button_new(const KilnSystem *system)
{
    GtkWidget *button = gtk_button_new();

    gtk_button_set_child(GTK_BUTTON(button), two_lines_new(_(system->name), _(system->summary)));
    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_hexpand(button, true);
    gtk_widget_set_name(button, system->id);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", system->id);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.new-song");
    kiln_set_accessible_label(button, _(system->name));
    return button;
}

/* Gives a system's card a menu, and returns the box that lists its variants. */
static GtkBox *add_variant_menu(GtkBox *card)
{
    GtkWidget *variants = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *menu =
        g_object_new(GTK_TYPE_MENU_BUTTON, "has-frame", false, "tooltip-text", _("Variants"),
                     "popover", g_object_new(GTK_TYPE_POPOVER, "child", variants, NULL), NULL);

    gtk_box_append(card, menu);
    return GTK_BOX(variants);
}

static void add_systems(KilnStartPage *self)
{
    GtkBox *card = NULL, *variants = NULL;
    int cards = 0;

    for (size_t i = 0; i < kiln_system_count(); i++) {
        const KilnSystem *system = kiln_system_at(i);

        if (system->rank == KILN_SYSTEM_LISTED)
            continue;
        if (system->rank == KILN_SYSTEM_FEATURED) {
            card = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
            variants = NULL;
            gtk_widget_add_css_class(GTK_WIDGET(card), "card");
            gtk_grid_attach(self->systems, GTK_WIDGET(card), cards % COLUMNS, cards / COLUMNS, 1,
                            1);
            cards++;
        } else if (!variants) {
            variants = add_variant_menu(card);
        }
        gtk_box_append(variants ? variants : card, system_button_new(system));
    }

    GtkWidget *more = g_object_new(GTK_TYPE_BUTTON, "label", _("_All Systems and Chips…"),
                                   "use-underline", true, "action-name", "win.choose-system", NULL);

    gtk_grid_attach(self->systems, more, 0, (cards + COLUMNS - 1) / COLUMNS, COLUMNS, 1);
}

static void on_system_chosen(GtkWidget *window, guint index)
{
    gtk_widget_activate_action(window, "win.new-song", "s", kiln_system_at(index)->id);
}

void kiln_system_chooser_show(GtkWindow *window)
{
    KilnSearchDialog *dialog = kiln_search_dialog_new(window, _("Search Systems and Chips"));

    for (size_t i = 0; i < kiln_system_count(); i++) {
        g_autofree char *name = kiln_system_full_name(kiln_system_at(i));
        g_autofree char *chips = kiln_system_chip_names(kiln_system_at(i));

        kiln_search_dialog_add(dialog, name, g_str_equal(name, chips) ? "" : chips,
                               g_str_has_prefix(kiln_system_at(i)->id, "chip-") ? _("Chip") : "");
    }
    g_signal_connect_object(dialog, "chosen", G_CALLBACK(on_system_chosen), window,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static GtkWidget *recent_row_new(GFile *file)
{
    g_autoptr(GFile) parent = g_file_get_parent(file);
    g_autofree char *name = kiln_file_display_name(file);
    g_autofree char *folder = g_file_get_parse_name(parent ? parent : file);
    g_autofree char *uri = g_file_get_uri(file);

    return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", two_lines_new(name, folder),
                        "action-target", g_variant_new_string(uri), "action-name", "win.open-uri",
                        NULL);
}

static void update_recent(KilnStartPage *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    g_autoptr(GPtrArray) files = kiln_recent_list();
    GtkListBoxRow *row;

    while ((row = gtk_list_box_get_row_at_index(self->recent, 0)))
        gtk_list_box_remove(self->recent, GTK_WIDGET(row));
    for (guint i = 0; i < MIN(files->len, RECENT_SHOWN); i++)
        gtk_list_box_append(self->recent, recent_row_new(files->pdata[i]));
}

static void kiln_start_page_class_init(KilnStartPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_css_name(widget, "startpage");
    gtk_widget_class_set_template_from_resource(widget, KILN_RESOURCES "/start-page.ui");
    gtk_widget_class_bind_template_child(widget, KilnStartPage, systems);
    gtk_widget_class_bind_template_child(widget, KilnStartPage, recent);
}

static void kiln_start_page_init(KilnStartPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    add_systems(self);
    g_signal_connect_after(self, "map", G_CALLBACK(update_recent), NULL);
    kiln_recent_watch(G_CALLBACK(update_recent), self);
}

GtkWidget *kiln_start_page_new(void)
{
    return g_object_new(KILN_TYPE_START_PAGE, NULL);
}
