/* The buttons for an instrument's sound as a whole: A/B comparison, vary and convert. */
#pragma once

#include "ui/commands.h"
#include "ui/instrument/subject.h"

/* For an ancestor to install. They are run on the widget that kiln_sound_tools_new() makes. */
KilnCommands kiln_sound_commands(void);
GtkWidget *kiln_sound_tools_new(KilnSubject *subject);
