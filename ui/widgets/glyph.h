/* A small drawing of a wave or an envelope, in the colour of the text around it. */
#pragma once

#include <gtk/gtk.h>
#include <stdint.h>

/* The height, from -1 to 1, of the shape that a field's `value` names, at a `phase` from 0 to 1. */
typedef double (*KilnShape)(int32_t value, double phase);

GtkWidget *kiln_glyph_new(void);
void kiln_glyph_show(GtkWidget *glyph, KilnShape shape, int32_t value);
