/* The whole path of a drag, of which GTK reports only one point a frame. */
#pragma once

#include <gtk/gtk.h>

/*
 * For a "drag-update": the graphene_point_t that the pointer has passed since the one before, in
 * the widget's coordinates. The last is where it is now.
 */
GArray *kiln_stroke_points(GtkGestureDrag *drag);
