#include "ui/widgets/glyph.h"

enum { WIDTH = 26, HEIGHT = 14, POINTS_PER_PIXEL = 3 };

typedef struct {
    KilnShape shape;
    int32_t value;
} Glyph;

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Glyph *glyph = data;
    const int points = width * POINTS_PER_PIXEL;
    GdkRGBA colour;

    gtk_style_context_get_color(gtk_widget_get_style_context(GTK_WIDGET(area)), &colour);
    gdk_cairo_set_source_rgba(cr, &colour);
    for (int i = 0; i < points; i++)
        cairo_line_to(cr, 1 + (width - 2.0) * i / points,
                      (height - (height - 3) * glyph->shape(glyph->value, (double)i / points)) / 2);
    cairo_set_line_width(cr, 1.3);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);
}

GtkWidget *kiln_glyph_new(void)
{
    return g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", WIDTH, "content-height", HEIGHT,
                        "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, "css-name", "glyph",
                        "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
}

void kiln_glyph_show(GtkWidget *glyph, KilnShape shape, int32_t value)
{
    const Glyph data = { shape, value };

    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(glyph), draw, g_memdup2(&data, sizeof data),
                                   g_free);
}
