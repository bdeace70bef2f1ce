/* Rows of the preferences that are tied to a setting. Each control's widget name is its key. */
#pragma once

#include "core/catalog/field.h"

#include <adwaita.h>

/* Titles and hints are translated, plain text. A hint may be NULL. */
AdwPreferencesGroup *kiln_preference_group(AdwPreferencesPage *page, const char *title);
AdwActionRow *kiln_preference_row(AdwPreferencesGroup *group, const char *title, const char *hint,
                                  GtkWidget *control);

AdwActionRow *kiln_preference_switch(AdwPreferencesGroup *group, const char *key, const char *title,
                                     const char *hint);
/* For a key of type "i" with a range. */
AdwActionRow *kiln_preference_number(AdwPreferencesGroup *group, const char *key, const char *title,
                                     const char *hint);
/* For a key of type "i". The choices end with a NULL label, and must outlive the row. */
AdwActionRow *kiln_preference_choice(AdwPreferencesGroup *group, const char *key, const char *title,
                                     const char *hint, const KilnChoice *choices);

/* For a key of type "s" that names a device, or is empty for what `none` says. */
AdwActionRow *kiln_preference_device(AdwPreferencesGroup *group, const char *key, const char *title,
                                     const char *none);
/* The chosen device stays in the list, marked, even if it is not among the names. */
void kiln_preference_list_devices(AdwActionRow *row, const char *const *names);
