/* An export: one file, or one for each subsong and channel, made on every core. */
#pragma once

#include "core/export/format.h"

#include <gio/gio.h>

typedef struct {
    const KilnSong *song;
    const KilnExportFormat *format;
    const char *path; /* with several files, what their names begin and end with */
    /* Its `progress` is for the whole export. It is called from other threads, one at a time. */
    KilnRenderOptions options;
    bool stems, all_subsongs;
} KilnExport;

/* Refuses a song that the format cannot hold, or a subsong or channel that the song lacks. */
bool kiln_export_check(const KilnExport *export, GError **error);
/* The files that it would write. */
GStrv kiln_export_paths(const KilnExport *export);
/* After the check. Each file replaces the one of its name only when it is complete. */
bool kiln_export_run(const KilnExport *export, GError **error);
