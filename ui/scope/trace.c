#include "ui/scope/trace.h"

#include "ui/application.h"
#include "ui/scope/icons.h"

#include <math.h>

static const float SILENT_ALPHA = 0.35F, THICKNESS = 1.3F;
static const float BAR_WIDTH = 3, BAR_DECIBELS = 48;

/* A bar for each column of pixels is much quicker than a stroked path, and shows dense waves. */
void kiln_paint_trace(GtkSnapshot *snapshot, const float *levels, uint32_t count,
                      const graphene_rect_t *area, const GdkRGBA *colour)
{
    const float middle = area->origin.y + floorf(area->size.height / 2);
    const float reach = floorf(area->size.height / 2) - THICKNESS;

    if (area->size.width < 1 || reach < 1)
        return;
    if (!levels) {
        gtk_snapshot_append_color(
            snapshot,
            &(GdkRGBA){ colour->red, colour->green, colour->blue, colour->alpha * SILENT_ALPHA },
            &GRAPHENE_RECT_INIT(area->origin.x, middle, area->size.width, 1));
        return;
    }

    const uint32_t width = (uint32_t)area->size.width;
    cairo_t *cairo = gtk_snapshot_append_cairo(snapshot, area);

    for (uint32_t x = 0; x < width; x++) {
        float low = 1, high = -1;

        for (uint32_t i = x * (count - 1) / width; i <= (x + 1) * (count - 1) / width; i++) {
            low = MIN(low, MAX(levels[i], -1));
            high = MAX(high, MIN(levels[i], 1));
        }
        cairo_rectangle(cairo, area->origin.x + (float)x, middle - high * reach - THICKNESS / 2, 1,
                        (high - low) * reach + THICKNESS);
    }
    gdk_cairo_set_source_rgba(cairo, colour);
    cairo_fill(cairo);
    cairo_destroy(cairo);
}

static void follow_setting(GtkWidget *widget)
{
    const bool shown = g_settings_get_boolean(kiln_settings(), "show-channel-scopes");
    KilnMonitor *monitor = kiln_monitor_attach(g_object_get_data(G_OBJECT(widget), "scope-session"),
                                               widget, shown ? KILN_NEEDS_CHANNELS : 0);

    g_object_set_data(G_OBJECT(widget), "scope-monitor", shown ? monitor : NULL);
    gtk_widget_queue_resize(widget);
}

void kiln_channel_scopes_attach(KilnSession *session, GtkWidget *widget)
{
    g_object_set_data(G_OBJECT(widget), "scope-session", session);
    g_signal_connect_object(kiln_settings(), "changed::show-channel-scopes",
                            G_CALLBACK(follow_setting), widget, G_CONNECT_SWAPPED);
    follow_setting(widget);
}

bool kiln_channel_scopes_are_shown(GtkWidget *widget)
{
    return g_object_get_data(G_OBJECT(widget), "scope-monitor");
}

void kiln_channel_scope_paint(GtkWidget *widget, GtkSnapshot *snapshot, uint32_t channel,
                              const graphene_rect_t *area, const GdkRGBA *colour)
{
    KilnMonitor *monitor = g_object_get_data(G_OBJECT(widget), "scope-monitor");

    if (!monitor)
        return;

    const float peak = kiln_monitor_channel_peak(monitor, channel);
    const float share = peak > 0 ? 1 + 20 * log10f(peak) / BAR_DECIBELS : 0;
    const float height = roundf(area->size.height * CLAMP(share, 0, 1));
    graphene_rect_t wave = *area;

    wave.size.width -= BAR_WIDTH + 2;
    kiln_paint_trace(snapshot, kiln_monitor_trace(monitor, channel), KILN_TRACE_POINTS, &wave,
                     colour);
    kiln_paint_motions(widget, snapshot, kiln_monitor_motions(monitor, channel), &wave);
    if (height > 0)
        gtk_snapshot_append_color(snapshot, colour,
                                  &GRAPHENE_RECT_INIT(area->origin.x + area->size.width - BAR_WIDTH,
                                                      area->origin.y + area->size.height - height,
                                                      BAR_WIDTH, height));
}
