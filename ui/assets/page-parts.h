/* The buttons, menus and notices of the Wave and Sample pages. */
#pragma once

#include "ui/commands.h"

/* A button for a command, with its label if `icon` is NULL. */
GtkWidget *kiln_tool_button_new(KilnCommands commands, const char *action, const char *icon);
/* The commands must last. `label` is translated. */
GtkWidget *kiln_tool_menu_new(const KilnCommands *commands, const char *label);
/* A line that tells of a problem, and hides while there is none. */
GtkWidget *kiln_notice_new(void);
void kiln_notice_show(GtkWidget *notice, const char *text);
