/* Loading classes, icons and fonts while the start page is idle, so that a song opens sooner. */
#include "ui/window/window-private.h"

#include "ui/assets/list.h"
#include "ui/orders/list.h"
#include "ui/pattern/view.h"
#include "ui/roll/roll.h"

enum { DELAY_MILLISECONDS = 100, ICON_SIZE = 16, TEXT_WIDTH = 1000 };

static void load_classes(void)
{
    const GType types[] = { KILN_TYPE_PATTERN_VIEW, KILN_TYPE_ROLL, KILN_TYPE_ORDER_LIST,
                            KILN_TYPE_ASSET_LIST };

    for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
        g_type_class_unref(g_type_class_ref(types[i]));
}

/* GTK decodes them on another thread, and keeps them. */
static void load_icons(GtkWidget *widget)
{
    static const char *const names[] = {
        "sidebar-show",
        "sidebar-show-right",
        "media-skip-backward",
        "media-playback-start",
        "media-record",
        "list-add",
        "list-remove",
        "edit-copy",
        "kiln-clone",
        "go-up",
        "go-down",
        "kiln-metronome",
        "media-playlist-repeat",
        "edit-find-replace",
        "view-more",
        "kiln-instrument",
        "kiln-wave",
        "kiln-sample",
        "kiln-library",
        "dialog-warning",
    };
    GtkIconTheme *theme = gtk_icon_theme_get_for_display(gtk_widget_get_display(widget));

    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *name = g_strconcat(names[i], "-symbolic", NULL);
        g_autoptr(GIcon) icon = g_themed_icon_new(name);

        g_object_unref(gtk_icon_theme_lookup_by_gicon(
            theme, icon, ICON_SIZE, gtk_widget_get_scale_factor(widget),
            gtk_widget_get_direction(widget), GTK_ICON_LOOKUP_PRELOAD));
    }
}

/* Finding a font and hinting its glyphs are the slow parts, and both are cached. */
static void load_fonts(void)
{
    static const char letters[] =
        "0123456789#-·.:()ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz";
    static const struct {
        const char *node, *class, *span;
    } styles[] = {
        { "patternview", NULL, "face='monospace'" },
        { "patternview", NULL, "weight='bold'" },
        { "label", NULL, "face='monospace'" },
        { "label", NULL, "weight='bold'" },
        { "label", NULL, "" },
        { "label", "status-line", "" },
        { "piano", NULL, "" },
    };
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, TEXT_WIDTH, ICON_SIZE);
    cairo_t *cairo = cairo_create(surface);

    for (size_t i = 0; i < G_N_ELEMENTS(styles); i++) {
        g_autoptr(GtkWidget) styled =
            g_object_ref_sink(g_object_new(GTK_TYPE_BOX, "css-name", styles[i].node, "css-classes",
                                           (const char *[]){ styles[i].class, NULL }, NULL));
        g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(styled, NULL);
        g_autofree char *markup = g_strdup_printf("<span %s>%s</span>", styles[i].span, letters);

        pango_layout_set_markup(layout, markup, -1);
        pango_cairo_show_layout(cairo, layout);
    }
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
}

static void warm_up(gpointer data G_GNUC_UNUSED)
{
    g_autoptr(GtkWidget) any = g_object_ref_sink(adw_bin_new());

    load_icons(any);
    load_classes();
    load_fonts();
}

void kiln_warm_up_soon(void)
{
    static guint timer;

    if (!timer)
        timer = g_timeout_add_once(DELAY_MILLISECONDS, warm_up, NULL);
}
