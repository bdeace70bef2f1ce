/* Reading and writing files off the main thread, with whatever the user must be told or asked. */
#pragma once

#include "core/base/job.h"
#include "core/format/format.h"

#include <gtk/gtk.h>

/* NULL, with an error, for a file that has no path on this computer. */
const char *kiln_local_path(GFile *file, GError **error);
/* kiln_job_run(), and the application stays alive until `finish` has run. */
void kiln_run_in_background(KilnJobStep *work, KilnJobStep *finish, gpointer job);

/* `done` is called only for a file that was read, and only if `parent` is still open. */
typedef void (*KilnLoadDone)(gpointer object, GFile *file, const KilnLoaded *loaded);
void kiln_load(GtkWindow *parent, GFile *file, KilnLoadDone done, gpointer object);

typedef struct KilnStore KilnStore;

struct KilnStore {
    GtkWindow *parent;
    const KilnSong *song;
    GFile *file;
    const KilnFormat *source; /* the format that the song came in, or NULL */
    const KilnFormat *format; /* NULL to go by the file's name, which may then get an extension */
    /* Always called, with `file` and `format` as they were in the end. May be NULL. */
    void (*done)(const KilnStore *store, bool stored);
};

void kiln_store(const KilnStore *store);
