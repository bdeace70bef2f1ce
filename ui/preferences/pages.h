/* What fills each page of the preferences. `parent` is the window that they were opened from. */
#pragma once

#include "ui/preferences/rows.h"

void kiln_preferences_fill_midi(AdwPreferencesPage *page, GtkWindow *parent);
void kiln_preferences_fill_sound(AdwPreferencesPage *page, GtkWindow *parent);
/* A part of the Sound page. */
void kiln_preferences_add_rhythm_rom(AdwPreferencesPage *page);
void kiln_preferences_fill_pattern(AdwPreferencesPage *page, GtkWindow *parent);
