/* The files used last, which the settings keep under the key "recent-files". */
#pragma once

#include <gio/gio.h>

void kiln_recent_add(GFile *file);
/* The GFiles, newest first. Those that are not there at present are left out. */
GPtrArray *kiln_recent_list(void);
/* The newest, or NULL. */
GFile *kiln_recent_newest(void);
/* Calls `update(object)` now, and at each change for as long as the object lives. */
void kiln_recent_watch(GCallback update, gpointer object);
