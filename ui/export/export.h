/* Exporting from the window. Editing goes on meanwhile, and has no effect on the export. */
#pragma once

#include "core/export/export.h"
#include "ui/window/window.h"

/* Asks what to export and where to. */
void kiln_export_dialog_show(KilnWindow *window);
/* Shows progress. Asks before it replaces a file, but for `export->path` if that `may_replace`. */
void kiln_export_start(KilnWindow *window, const KilnExport *export, bool may_replace);
