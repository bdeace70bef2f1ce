#include "ui/widgets/reorder.h"

#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"

static const char drop_key[] = "kiln-drop", target_class[] = "target";

static void on_drag(GtkWidget *item, const KilnDrag *drag)
{
    GtkWidget *grip = gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(drag->gesture));

    gtk_widget_add_css_class(item, "dragged");
    for (GtkWidget *child = gtk_widget_get_first_child(gtk_widget_get_parent(item)); child;
         child = gtk_widget_get_next_sibling(child)) {
        double x, y;

        kiln_set_css_class(
            child, target_class,
            child != item && gtk_widget_get_mapped(child) &&
                gtk_widget_translate_coordinates(grip, child, drag->x, drag->y, &x, &y) &&
                gtk_widget_contains(child, x, y));
    }
}

static void on_release(GtkWidget *item, const KilnDrag *drag)
{
    const KilnDropFunc *drop = g_object_get_data(G_OBJECT(item), drop_key);
    uint32_t place = 0, from = 0, to = UINT32_MAX;

    gtk_widget_remove_css_class(item, "dragged");
    for (GtkWidget *child = gtk_widget_get_first_child(gtk_widget_get_parent(item)); child;
         child = gtk_widget_get_next_sibling(child), place++) {
        from = child == item ? place : from;
        to = gtk_widget_has_css_class(child, target_class) ? place : to;
        gtk_widget_remove_css_class(child, target_class);
    }
    if (!drag->cancelled && to != UINT32_MAX)
        (*drop)(item, from, to);
}

void kiln_make_reorderable(KilnSession *session, GtkWidget *item, GtkWidget *grip,
                           KilnDropFunc drop)
{
    g_object_set_data_full(G_OBJECT(item), drop_key, g_memdup2(&drop, sizeof drop), g_free);
    kiln_take_input(
        grip, item,
        &(KilnInput){ session, .drag = G_CALLBACK(on_drag), .release = G_CALLBACK(on_release) });
    gtk_widget_set_cursor_from_name(grip, "grab");
}
