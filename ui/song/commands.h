/* The Song page's commands. They act on the cursor's subsong, and on the chip of its channel. */
#pragma once

#include "ui/commands.h"

KilnCommands kiln_song_commands(void);
/* A button for one of them. */
GtkWidget *kiln_song_button_new(const char *action, const char *icon);

uint32_t kiln_current_chip(KilnSession *session);
void kiln_set_current_chip(KilnSession *session, uint32_t chip);
