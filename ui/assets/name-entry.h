/* The entry for the name of an instrument, a wavetable or a sample, above its editor. */
#pragma once

#include "ui/session.h"

/* Its owner commits at each change. Leaving the entry ends the undo step. `label` is translated. */
GtkWidget *kiln_name_entry_new(KilnSession *session, const char *widget_name, const char *label);
