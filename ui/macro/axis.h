/*
 * The time axis that graphs lie on, in ticks, and the tool that the pointer has in them.
 *
 * Signal: "changed".
 */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

#define KILN_TYPE_AXIS (kiln_axis_get_type())
G_DECLARE_FINAL_TYPE(KilnAxis, kiln_axis, KILN, AXIS, GObject)

typedef enum {
    KILN_TOOL_DRAW,
    KILN_TOOL_LINE,
    KILN_TOOL_SELECT,
    KILN_MACRO_POINTER_TOOLS
} KilnPointerTool;

/* The members are for reading, except `tool`. */
struct _KilnAxis {
    GObject parent;
    GtkAdjustment *ticks; /* those in view */
    uint32_t extent;
    int gutter; /* the room for names and numbers on the left */
    bool zoomed, held;
    KilnPointerTool tool;
};

KilnAxis *kiln_axis_new(void);
/* What there is to show. All of it is in view, unless the user has zoomed. */
void kiln_axis_set_content(KilnAxis *self, uint32_t extent, int gutter);
/* While it is held, new content moves nothing: the pointer is at work. */
void kiln_axis_hold(KilnAxis *self, bool held);
/* A factor above 1 shows more, and 0 shows all. `tick` stays in its place. */
void kiln_axis_zoom(KilnAxis *self, double factor, double tick);
/* An extent with room to draw on: the next multiple of 16. */
uint32_t kiln_axis_round_up(uint32_t extent);

/* In a widget that spans the axis. */
double kiln_axis_x(KilnAxis *self, GtkWidget *widget, double tick);
double kiln_axis_tick_at(KilnAxis *self, GtkWidget *widget, double x);
/* The ticks between the lines of the grid. */
uint32_t kiln_axis_interval(KilnAxis *self, GtkWidget *widget);
/* Over the widget, Ctrl and the wheel zoom, and Shift and the wheel scroll. */
void kiln_axis_take_wheel(KilnAxis *self, GtkWidget *widget);
