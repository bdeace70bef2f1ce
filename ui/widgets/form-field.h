/* GTK's own drop-down list, switch or spin button for a field, as dialogs and rows have them. */
#pragma once

#include "core/catalog/field.h"

#include <gtk/gtk.h>

/* Its widget name is the field's key. */
GtkWidget *kiln_form_field_new(const KilnField *field);
void kiln_form_field_set(GtkWidget *control, const KilnField *field, int32_t value);
int32_t kiln_form_field_get(GtkWidget *control, const KilnField *field);
/* The signal that tells of a new value. */
const char *kiln_form_field_signal(GtkWidget *control);
