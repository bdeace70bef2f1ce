#include "ui/widgets/lettering.h"

#include <math.h>

void kiln_letter(GtkWidget *widget, GtkSnapshot *snapshot, const char *text, double left,
                 double right, double y, double align)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    GdkRGBA colour;
    int width, height;

    pango_layout_get_pixel_size(layout, &width, &height);
    if (width > right - left)
        return;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &colour);
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot,
                           &(graphene_point_t){ (float)round(left + (right - left - width) * align),
                                                (float)round(y - height / 2.0) });
    gtk_snapshot_append_layout(snapshot, layout, &colour);
    gtk_snapshot_restore(snapshot);
}

double kiln_round_interval(double least)
{
    const double power = pow(10, floor(log10(least))), digit = least / power;

    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}
