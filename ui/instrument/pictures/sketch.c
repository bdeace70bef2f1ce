#include "ui/instrument/pictures/sketch.h"

#include <math.h>

static const double LOWEST_HERTZ = 25, HIGHEST_HERTZ = 20000;

KilnSketch kiln_sketch_begin(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const graphene_rect_t bounds = { .size = { (float)gtk_widget_get_width(widget),
                                               (float)gtk_widget_get_height(widget) } };

    return (KilnSketch){ widget, gtk_snapshot_append_cairo(snapshot, &bounds) };
}

void kiln_sketch_use(KilnSketch sketch, KilnPaint paint)
{
    static const char *const names[] = {
        "window_fg_color", "accent_color", "accent_bg_color", "accent_fg_color", "view_bg_color",
        "piano_white",     "piano_black",  "blue_3",          "green_4",         "purple_2",
        "yellow_5",        "red_2",        "brown_2",
    };
    enum { SERIES = G_N_ELEMENTS(names) - KILN_HUE_SERIES };
    const uint32_t hue = paint.hue < KILN_HUE_SERIES
                             ? paint.hue
                             : KILN_HUE_SERIES + (paint.hue - KILN_HUE_SERIES) % SERIES;
    GdkRGBA colour = { 0 };

    gtk_style_context_lookup_color(gtk_widget_get_style_context(sketch.widget), names[hue],
                                   &colour);
    cairo_set_source_rgba(sketch.cr, colour.red, colour.green, colour.blue,
                          colour.alpha * paint.alpha);
}

void kiln_sketch_line(KilnSketch sketch, KilnSpot from, KilnSpot to, KilnPaint paint)
{
    if (!sketch.cr)
        return;
    kiln_sketch_use(sketch, paint);
    cairo_move_to(sketch.cr, floor(from.x) + 0.5, floor(from.y) + 0.5);
    cairo_line_to(sketch.cr, floor(to.x) + 0.5, floor(to.y) + 0.5);
    cairo_set_line_width(sketch.cr, 1);
    cairo_stroke(sketch.cr);
}

static void trace_box(KilnSketch sketch, KilnArea area, double radius, KilnPaint paint)
{
    radius = MAX(0, MIN(radius, MIN(area.width, area.height) / 2));
    kiln_sketch_use(sketch, paint);
    cairo_new_path(sketch.cr);
    for (int corner = 0; corner < 4; corner++)
        cairo_arc(sketch.cr, area.x + (corner % 3 ? radius : area.width - radius),
                  area.y + (corner < 2 ? area.height - radius : radius), radius, corner * G_PI_2,
                  (corner + 1) * G_PI_2);
    cairo_close_path(sketch.cr);
}

void kiln_sketch_box(KilnSketch sketch, KilnArea area, double radius, KilnPaint paint)
{
    if (!sketch.cr)
        return;
    trace_box(sketch, area, radius, paint);
    cairo_fill(sketch.cr);
}

void kiln_sketch_frame(KilnSketch sketch, KilnArea area, double radius, KilnPaint paint)
{
    if (!sketch.cr)
        return;
    trace_box(sketch, kiln_area_inset(area, 0.75, 0.75), radius, paint);
    cairo_set_line_width(sketch.cr, 1.5);
    cairo_stroke(sketch.cr);
}

void kiln_sketch_curve(KilnSketch sketch, const KilnSpot *spots, size_t count, double base,
                       KilnPaint paint)
{
    if (!sketch.cr || !count)
        return;
    cairo_new_path(sketch.cr);
    for (size_t i = 0; i < count; i++)
        cairo_line_to(sketch.cr, spots[i].x, spots[i].y);
    kiln_sketch_use(sketch, paint);
    cairo_set_line_width(sketch.cr, 1.5);
    cairo_set_line_join(sketch.cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_stroke_preserve(sketch.cr);
    cairo_line_to(sketch.cr, spots[count - 1].x, base);
    cairo_line_to(sketch.cr, spots[0].x, base);
    kiln_sketch_use(sketch, (KilnPaint){ paint.hue, paint.alpha * 0.16 });
    cairo_fill(sketch.cr);
}

void kiln_sketch_arrowhead(KilnSketch sketch, KilnSpot from, KilnSpot tip, KilnPaint paint)
{
    const double angle = atan2(from.y - tip.y, from.x - tip.x);

    if (!sketch.cr)
        return;
    kiln_sketch_use(sketch, paint);
    cairo_move_to(sketch.cr, tip.x, tip.y);
    for (int side = -1; side <= 1; side += 2)
        cairo_line_to(sketch.cr, tip.x + 6 * cos(angle + side * 0.5),
                      tip.y + 6 * sin(angle + side * 0.5));
    cairo_fill(sketch.cr);
}

static void show_layout(KilnSketch sketch, PangoLayout *layout, KilnSpot at, double align,
                        KilnPaint paint)
{
    int width, height;

    pango_layout_get_pixel_size(layout, &width, &height);
    kiln_sketch_use(sketch, paint);
    cairo_move_to(sketch.cr, round(at.x - width * align), round(at.y - height / 2.0));
    pango_cairo_show_layout(sketch.cr, layout);
    cairo_new_path(sketch.cr);
}

void kiln_sketch_text(KilnSketch sketch, KilnSpot at, double align, const char *text,
                      KilnPaint paint)
{
    if (!sketch.cr)
        return;

    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(sketch.widget, text);

    show_layout(sketch, layout, at, align, paint);
}

void kiln_sketch_label(KilnSketch sketch, KilnArea area, const char *text, KilnPaint paint)
{
    if (!sketch.cr)
        return;

    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(sketch.widget, text);
    int width;

    pango_layout_get_pixel_size(layout, &width, NULL);

    const bool upward = width > area.width - 4 && area.height > area.width;

    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_width(layout,
                           (int)MAX((upward ? area.height : area.width) - 4, 1) * PANGO_SCALE);
    cairo_save(sketch.cr);
    cairo_translate(sketch.cr, round(area.x + area.width / 2), round(area.y + area.height / 2));
    if (upward)
        cairo_rotate(sketch.cr, -G_PI_2);
    show_layout(sketch, layout, (KilnSpot){ 0 }, 0.5, paint);
    cairo_restore(sketch.cr);
}

void kiln_sketch_frequencies(KilnSketch sketch, KilnArea area)
{
    static const char *const names[] = { "100", "1k", "10k" };

    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const double share = kiln_frequency_share(pow(10, (double)i + 2));
        const KilnSpot top = kiln_area_spot(area, share, 1);

        kiln_sketch_line(sketch, top, kiln_area_spot(area, share, 0), KILN_PAINT(TEXT, 0.1));
        kiln_sketch_text(sketch, (KilnSpot){ top.x - 3, top.y + 6 }, 1, names[i],
                         KILN_PAINT(TEXT, 0.55));
    }
}

KilnSpot kiln_area_spot(KilnArea area, double across, double up)
{
    return (KilnSpot){ area.x + area.width * across, area.y + area.height * (1 - up) };
}

KilnArea kiln_area_inset(KilnArea area, double x, double y)
{
    return (KilnArea){ area.x + x, area.y + y, area.width - 2 * x, area.height - 2 * y };
}

bool kiln_area_has(KilnArea area, KilnSpot spot)
{
    return spot.x >= area.x && spot.x < area.x + area.width && spot.y >= area.y &&
           spot.y < area.y + area.height;
}

double kiln_frequency_share(double hertz)
{
    return log(CLAMP(hertz, LOWEST_HERTZ, HIGHEST_HERTZ) / LOWEST_HERTZ) /
           log(HIGHEST_HERTZ / LOWEST_HERTZ);
}

double kiln_share_frequency(double share)
{
    return LOWEST_HERTZ * pow(HIGHEST_HERTZ / LOWEST_HERTZ, share);
}
