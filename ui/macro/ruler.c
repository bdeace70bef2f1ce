#include "ui/macro/ruler.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/lettering.h"

#include <math.h>

enum { PADDING = 3 };

#define KILN_TYPE_RULER (kiln_ruler_get_type())
G_DECLARE_FINAL_TYPE(KilnRuler, kiln_ruler, KILN, RULER, GtkWidget)

struct _KilnRuler {
    GtkWidget parent;
    KilnAxis *axis;
};

G_DEFINE_FINAL_TYPE(KilnRuler, kiln_ruler, GTK_TYPE_WIDGET)

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnAxis *axis = KILN_RULER(widget)->axis;
    const uint32_t interval = kiln_axis_interval(axis, widget);
    const double width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);

    kiln_letter(widget, snapshot, _("Tick"), 0, axis->gutter - 2 * PADDING, height * 0.7, 1);
    for (uint32_t tick =
             (uint32_t)ceil(gtk_adjustment_get_value(axis->ticks) / interval) * interval;
         kiln_axis_x(axis, widget, tick) < width; tick += interval) {
        const double x = kiln_axis_x(axis, widget, tick);
        g_autofree char *text = g_strdup_printf("%u", tick);

        kiln_fill(widget, snapshot, "graph_line_color", x, height * 0.4, 1, height * 0.6);
        kiln_letter(widget, snapshot, text, x + PADDING, width, height * 0.7, 0);
    }
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_RULER(object)->axis);
    G_OBJECT_CLASS(kiln_ruler_parent_class)->finalize(object);
}

static void kiln_ruler_class_init(KilnRulerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->snapshot = snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "macrograph");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void kiln_ruler_init(KilnRuler *self)
{
    gtk_widget_set_hexpand(GTK_WIDGET(self), true);
}

GtkWidget *kiln_ruler_new(KilnAxis *axis)
{
    KilnRuler *self = g_object_new(KILN_TYPE_RULER, NULL);

    self->axis = g_object_ref(axis);
    g_signal_connect_object(axis, "changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    kiln_axis_take_wheel(axis, GTK_WIDGET(self));
    return GTK_WIDGET(self);
}
