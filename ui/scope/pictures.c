#include "ui/scope/pictures.h"

#include "core/base/i18n.h"
#include "core/dsp/bands.h"
#include "core/dsp/period.h"
#include "ui/scope/trace.h"
#include "ui/widgets/field-support.h"

#include <math.h>
#include <string.h>

enum { FRAMES = KILN_MONITOR_FRAMES, VIEW = 1024, MARGIN = 6, A4 = KILN_NOTE_C0 + 57 };

static const double LOWEST_HERTZ = 30, HIGHEST_HERTZ = 18000, CONCERT_PITCH = 440;
static const double IN_TUNE_CENTS = 5, LARGE_TEXT = 2.4;
static const float FLOOR_DECIBELS = -78, FALL_DECIBELS = 3, METER_DECIBELS = -48;
static const float FAINT = 0.14F, TEXT_ALPHA = 0.6F, LEAST_REACH = 0.25F;

static GdkRGBA colour_of(GtkWidget *widget, const char *name, float alpha)
{
    GdkRGBA colour = { 0 };

    gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), name, &colour);
    colour.alpha *= alpha;
    return colour;
}

static void paint_rule(GtkWidget *widget, GtkSnapshot *snapshot, double x, double y, double width,
                       double height)
{
    const GdkRGBA colour = colour_of(widget, "view_fg_color", FAINT);

    gtk_snapshot_append_color(
        snapshot, &colour,
        &GRAPHENE_RECT_INIT((float)round(x), (float)round(y), (float)width, (float)height));
}

/* From its left edge, or around its middle if it has a `scale`. */
static void paint_text(GtkWidget *widget, GtkSnapshot *snapshot, const char *text, double x,
                       double y, double scale)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    const GdkRGBA colour = colour_of(widget, "view_fg_color", scale > 1 ? 1 : TEXT_ALPHA);
    int width = 0;

    pango_attr_list_insert(attributes, pango_attr_scale_new(MAX(scale, 1)));
    pango_layout_set_attributes(layout, attributes);
    if (scale > 0)
        pango_layout_get_pixel_size(layout, &width, NULL);
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT((float)round(x - width / 2.0), (float)y));
    gtk_snapshot_append_layout(snapshot, layout, &colour);
    gtk_snapshot_restore(snapshot);
}

/* False while nothing sounds. */
static bool read_mono(const KilnPicture *picture, float levels[FRAMES])
{
    const float *mix = kiln_monitor_mix(picture->monitor);

    for (uint32_t i = 0; mix && i < FRAMES; i++)
        levels[i] = (mix[2 * i] + mix[2 * i + 1]) / 2;
    return mix;
}

/* Quiet sound is enlarged, up to a point. */
static float reach_of(const KilnPicture *picture)
{
    const float *peaks = kiln_monitor_peaks(picture->monitor, KILN_MASTER);

    return fminf(fmaxf(1.2F * fmaxf(peaks[0], peaks[1]), LEAST_REACH), 1);
}

void kiln_paint_wave(KilnPicture *picture, GtkWidget *widget, GtkSnapshot *snapshot)
{
    const GdkRGBA colour = colour_of(widget, "accent_color", 1);
    const float reach = reach_of(picture);
    float levels[FRAMES], *recent = levels + FRAMES - 2 * VIEW, *view = NULL;

    if (read_mono(picture, levels))
        view = recent + kiln_find_view(recent, 2 * VIEW, VIEW);
    for (uint32_t i = 0; view && i < VIEW; i++)
        view[i] /= reach;
    paint_text(widget, snapshot, _("Scope"), MARGIN, 2, 0);
    kiln_paint_trace(snapshot, view, VIEW,
                     &GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                         (float)gtk_widget_get_height(widget)),
                     &colour);
}

/* Turned by an eighth, as is usual, so that mono sound is an upright line. */
void kiln_paint_xy(KilnPicture *picture, GtkWidget *widget, GtkSnapshot *snapshot)
{
    const float *mix = kiln_monitor_mix(picture->monitor);
    const double width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    const double scale = MIN(width, height) / 4 / reach_of(picture);
    const GdkRGBA colour = colour_of(widget, "accent_color", 0.8F);

    paint_rule(widget, snapshot, width / 2, 0, 1, height);
    paint_rule(widget, snapshot, 0, height / 2, width, 1);
    paint_text(widget, snapshot, _("X-Y"), MARGIN, 2, 0);
    if (!mix)
        return;

    cairo_t *cairo =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));

    for (uint32_t i = FRAMES - VIEW; i < FRAMES; i++)
        cairo_rectangle(cairo, round(width / 2 + (mix[2 * i + 1] - mix[2 * i]) * scale),
                        round(height / 2 - (mix[2 * i + 1] + mix[2 * i]) * scale), 1, 1);
    gdk_cairo_set_source_rgba(cairo, &colour);
    cairo_fill(cairo);
    cairo_destroy(cairo);
}

/* True once for each update of the monitor, however often the widget is drawn. */
static bool is_news(KilnPicture *picture, uint32_t every)
{
    const uint64_t updates = kiln_monitor_updates(picture->monitor);

    if (updates - picture->seen < every)
        return false;
    picture->seen = updates;
    return true;
}

/* Bands hold decibels above the floor. */
static void measure_bands(KilnPicture *picture)
{
    float levels[FRAMES], bands[KILN_SPECTRUM_BANDS];

    if (!read_mono(picture, levels)) {
        memset(picture->bands, 0, sizeof picture->bands);
    } else if (is_news(picture, 1)) {
        const double rate = kiln_monitor_rate(picture->monitor);

        kiln_spectrum_bands(levels, FRAMES, LOWEST_HERTZ / rate, HIGHEST_HERTZ / rate, bands,
                            KILN_SPECTRUM_BANDS);
        for (uint32_t band = 0; band < KILN_SPECTRUM_BANDS; band++)
            picture->bands[band] =
                fmaxf(bands[band] - FLOOR_DECIBELS, picture->bands[band] - FALL_DECIBELS);
    }
}

void kiln_paint_spectrum(KilnPicture *picture, GtkWidget *widget, GtkSnapshot *snapshot)
{
    static const struct {
        double hertz;
        const char *label;
    } marks[] = { { 100, "100 Hz" }, { 1000, "1 kHz" }, { 10000, "10 kHz" } };
    const double width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    const GdkRGBA colour = colour_of(widget, "accent_color", 0.85F);

    measure_bands(picture);
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++) {
        const double x =
            width * log(marks[i].hertz / LOWEST_HERTZ) / log(HIGHEST_HERTZ / LOWEST_HERTZ);

        paint_rule(widget, snapshot, x, 16, 1, height - 16);
        paint_text(widget, snapshot, marks[i].label, x, 2, 1);
    }
    for (uint32_t band = 0; band < KILN_SPECTRUM_BANDS; band++) {
        const float left = roundf((float)width * (float)band / KILN_SPECTRUM_BANDS);
        const float right = roundf((float)width * (float)(band + 1) / KILN_SPECTRUM_BANDS);
        const float tall = roundf((float)height * MIN(picture->bands[band] / -FLOOR_DECIBELS, 1));

        if (tall > 0 && right > left)
            gtk_snapshot_append_color(
                snapshot, &colour,
                &GRAPHENE_RECT_INIT(left, (float)height - tall, right - left, tall));
    }
}

static void measure_pitch(KilnPicture *picture)
{
    float levels[FRAMES];

    if (!read_mono(picture, levels)) {
        picture->hertz = 0;
    } else if (is_news(picture, 3)) {
        const double period = kiln_find_period(levels, FRAMES);

        picture->hertz = period > 0 ? kiln_monitor_rate(picture->monitor) / period : 0;
    }
}

void kiln_paint_tuner(KilnPicture *picture, GtkWidget *widget, GtkSnapshot *snapshot)
{
    const double width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    const double middle = width / 2, reach = middle - 2 * MARGIN, line = height - 12;

    measure_pitch(picture);
    paint_text(widget, snapshot, _("Tuner"), MARGIN, 2, 0);
    paint_rule(widget, snapshot, middle - reach, line, 2 * reach, 1);
    paint_rule(widget, snapshot, middle, line - 6, 1, 13);
    if (picture->hertz <= 0)
        return;

    const double pitch = A4 + 12 * log2(picture->hertz / CONCERT_PITCH);
    const double cents = round(100 * (pitch - round(pitch))) + 0.0;
    const KilnNoteName name = kiln_note_name((uint8_t)CLAMP(round(pitch), 0, KILN_NOTES - 1));
    g_autofree char *detail = g_strdup_printf("%.1f Hz  %+.0f ¢", picture->hertz, cents);

    paint_text(widget, snapshot, name.text, middle, height / 2 - 32, LARGE_TEXT);
    paint_text(widget, snapshot, detail, middle, height / 2 + 4, 1);
    kiln_fill(widget, snapshot, fabs(cents) <= IN_TUNE_CENTS ? "success_color" : "accent_color",
              middle + reach * cents / 50 - 1, line - 6, 3, 13);
    if (g_strcmp0(name.text, g_object_get_data(G_OBJECT(widget), "note")) == 0)
        return;
    g_object_set_data_full(G_OBJECT(widget), "note", g_strdup(name.text), g_free);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   name.text, -1);
}

/* Along its longer side. It turns red when the sound clips. */
void kiln_paint_meter(KilnPicture *picture, GtkWidget *widget, GtkSnapshot *snapshot)
{
    const float *peaks = kiln_monitor_peaks(picture->monitor, picture->chip);
    const double width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    const double thickness = floor((MIN(width, height) - 1) / 2);

    for (uint32_t side = 0; side < 2; side++) {
        const double decibels = 20 * log10(fmax(peaks[side], 1e-6));
        const double share = CLAMP(1 - decibels / METER_DECIBELS, 0, 1),
                     at = side * (thickness + 1);
        const char *colour = peaks[side] >= 1 ? "error_color" : "success_color";

        if (width > height) {
            paint_rule(widget, snapshot, 0, at, width, thickness);
            kiln_fill(widget, snapshot, colour, 0, at, width * share, thickness);
        } else {
            paint_rule(widget, snapshot, at, 0, thickness, height);
            kiln_fill(widget, snapshot, colour, at, height * (1 - share), thickness,
                      height * share);
        }
    }
}
