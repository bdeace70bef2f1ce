/*
 * A dialog's tie to its window. GTK 4.8 keeps the parent's address until the dialog is freed, and
 * uses it then. A job or a signal may hold a closed dialog for longer than the parent lives.
 */
#pragma once

#include <gtk/gtk.h>

/* The dialog stays above `parent` and closes with it. Once it has closed, it has no parent. */
void kiln_make_transient(gpointer dialog, gpointer parent);
