/* Named actions from a table of plain functions. */
#pragma once

#include <gio/gio.h>

/* Each row has one of the two functions, which get the object that the table was added for. */
typedef struct {
    const char *name;
    GCallback run;      /* void (Object *) */
    GCallback run_with; /* void (Object *, const char *target) */
} KilnAction;

void kiln_actions_add(GActionMap *map, const KilnAction *actions, size_t count, gpointer object);
void kiln_action_enable(gpointer map, const char *name, gboolean enabled);
