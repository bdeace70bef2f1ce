#include "ui/macro/axis.h"

#include "ui/widgets/input.h"

#include <math.h>

enum { GROUP = 16, FEWEST_TICKS = 4, ALWAYS_REACHABLE = 256, LINE_ROOM = 44 };

G_DEFINE_FINAL_TYPE(KilnAxis, kiln_axis, G_TYPE_OBJECT)

static void changed(KilnAxis *self)
{
    g_signal_emit_by_name(self, "changed");
}

static void set_view(KilnAxis *self, double first, double count)
{
    const double all = MAX(self->extent, count);

    gtk_adjustment_configure(self->ticks, CLAMP(first, 0, all - count), 0, all, count / 8,
                             count * 0.9, count);
    changed(self);
}

static void refit(KilnAxis *self)
{
    if (!self->held)
        set_view(self, gtk_adjustment_get_value(self->ticks),
                 self->zoomed ? gtk_adjustment_get_page_size(self->ticks) : self->extent);
}

void kiln_axis_set_content(KilnAxis *self, uint32_t extent, int gutter)
{
    if (extent == self->extent && gutter == self->gutter)
        return;
    self->extent = MAX(extent, 1);
    self->gutter = gutter;
    refit(self);
}

void kiln_axis_hold(KilnAxis *self, bool held)
{
    self->held = held;
    refit(self);
}

void kiln_axis_zoom(KilnAxis *self, double factor, double tick)
{
    const double count = gtk_adjustment_get_page_size(self->ticks);
    const double share = (tick - gtk_adjustment_get_value(self->ticks)) / count;
    const double now =
        factor > 0 ? CLAMP(count * factor, FEWEST_TICKS, MAX(self->extent, ALWAYS_REACHABLE))
                   : self->extent;

    self->zoomed = now != self->extent;
    set_view(self, tick - now * CLAMP(share, 0, 1), now);
}

uint32_t kiln_axis_round_up(uint32_t extent)
{
    return (MAX(extent, 1) + GROUP - 1) / GROUP * GROUP;
}

static double tick_width(KilnAxis *self, GtkWidget *widget)
{
    return MAX(gtk_widget_get_width(widget) - self->gutter, 1) /
           gtk_adjustment_get_page_size(self->ticks);
}

double kiln_axis_x(KilnAxis *self, GtkWidget *widget, double tick)
{
    return self->gutter + (tick - gtk_adjustment_get_value(self->ticks)) * tick_width(self, widget);
}

double kiln_axis_tick_at(KilnAxis *self, GtkWidget *widget, double x)
{
    x = CLAMP(x, self->gutter, MAX(gtk_widget_get_width(widget) - 1, self->gutter));
    return gtk_adjustment_get_value(self->ticks) + (x - self->gutter) / tick_width(self, widget);
}

uint32_t kiln_axis_interval(KilnAxis *self, GtkWidget *widget)
{
    uint32_t interval = 1;

    while (interval * tick_width(self, widget) < LINE_ROOM)
        interval *= 2;
    return interval;
}

/* A scroll event does not say where the pointer is. */
static void on_motion(GtkEventController *scroll, double x)
{
    g_object_set_data(G_OBJECT(scroll), "x", GINT_TO_POINTER((int)x));
}

static gboolean on_scroll(KilnAxis *self, double dx, double dy, GtkEventController *controller)
{
    const GdkModifierType state = gtk_event_controller_get_current_event_state(controller);
    const double notches = kiln_wheel_turns(controller, dx + dy);

    if (self->held)
        return true;
    if (state & GDK_CONTROL_MASK)
        kiln_axis_zoom(
            self, pow(1.25, notches),
            kiln_axis_tick_at(self, gtk_event_controller_get_widget(controller),
                              GPOINTER_TO_INT(g_object_get_data(G_OBJECT(controller), "x"))));
    else if (state & GDK_SHIFT_MASK || fabs(dx) > fabs(dy))
        gtk_adjustment_set_value(self->ticks,
                                 gtk_adjustment_get_value(self->ticks) +
                                     notches * gtk_adjustment_get_step_increment(self->ticks));
    else
        return false;
    return true;
}

void kiln_axis_take_wheel(KilnAxis *self, GtkWidget *widget)
{
    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    GtkEventController *motion = gtk_event_controller_motion_new();

    g_signal_connect_object(scroll, "scroll", G_CALLBACK(on_scroll), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(motion, "motion", G_CALLBACK(on_motion), scroll, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(widget, scroll);
    gtk_widget_add_controller(widget, motion);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_AXIS(object)->ticks);
    G_OBJECT_CLASS(kiln_axis_parent_class)->finalize(object);
}

static void kiln_axis_class_init(KilnAxisClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", KILN_TYPE_AXIS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void kiln_axis_init(KilnAxis *self)
{
    self->extent = GROUP;
    self->ticks = g_object_ref_sink(gtk_adjustment_new(0, 0, GROUP, 1, 1, GROUP));
    g_signal_connect_object(self->ticks, "value-changed", G_CALLBACK(changed), self,
                            G_CONNECT_SWAPPED);
}

KilnAxis *kiln_axis_new(void)
{
    return g_object_new(KILN_TYPE_AXIS, NULL);
}
