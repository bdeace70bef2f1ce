/*
 * Lays its children out in rows, as many in each as fit at their least width. A row's spare width
 * is shared in proportion, and spare height among the rows that have a child that expands.
 */
#pragma once

#include <gtk/gtk.h>

#define KILN_TYPE_WRAP (kiln_wrap_get_type())
G_DECLARE_FINAL_TYPE(KilnWrap, kiln_wrap, KILN, WRAP, GtkWidget)

/* Add children with gtk_widget_set_parent() or gtk_widget_insert_after(). */
GtkWidget *kiln_wrap_new(int gap);
/* Makes rows hold equally many children: 2 and 2, not 3 and 1. */
void kiln_wrap_balance(KilnWrap *self);
