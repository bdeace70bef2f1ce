/* The questions and reports that working with files needs. None of them blocks. */
#pragma once

#include "core/format/format.h"

#include <adwaita.h>

/* The file's name without its folder, in UTF-8; free it. */
char *kiln_file_display_name(GFile *file);

/* A message dialog whose heading is `heading_format` with `name` for its %s. Escape cancels. */
AdwMessageDialog *kiln_dialog_new(GtkWindow *parent, const char *heading_format, const char *name,
                                  const char *body);
void kiln_dialog_add(AdwMessageDialog *dialog, const char *response, const char *label,
                     AdwResponseAppearance appearance);
/* Shows sentences below the body, all of them, in a list that scrolls. */
void kiln_dialog_set_list(AdwMessageDialog *dialog, const GPtrArray *sentences);
/* Tells why something could not be done with a file. */
void kiln_report(GtkWindow *parent, const char *heading_format, GFile *file, const char *cause);

/* The file's path. If it has none on this computer, tells that it cannot be used. */
const char *kiln_path_or_report(GtkWindow *parent, GFile *file);

/* A small window beside its parent, with a header bar. Escape closes it. */
GtkWindow *kiln_tool_window_new(GtkWindow *parent, const char *title, GtkWidget *content);

AdwHeaderBar *kiln_tool_window_header(GtkWindow *window);
/* Raises the parent's tool window of that name, which `make` makes if there is none. */
void kiln_tool_window_present(GtkWindow *parent, const char *name,
                              GtkWindow *(*make)(GtkWindow *parent));

/* By its extension. */
bool kiln_is_sound_file(const char *name);

enum { KILN_SOUND_FILES = 1 << 16 };

typedef struct {
    GtkWindow *parent;
    const char *title;
    uint32_t contents; /* what to list: a bit per KilnContent, KILN_SOUND_FILES, or 0 for all */
    GFile *beside;     /* a file whose folder to begin in, or NULL */
    const char *name;  /* the one to suggest for saving, or NULL for opening */
    /* Gets NULL if the user cancels. Not called once `object` is gone. */
    void (*chosen)(gpointer object, GFile *file);
    gpointer object;
    bool folder; /* a folder is wanted */
    /* In place of `chosen`, for opening any number of files. Not called if the user cancels. */
    void (*chosen_many)(gpointer object, GListModel *files);
    const char *extension; /* of files to list besides, or NULL */
} KilnFileChoice;

void kiln_choose_file(const KilnFileChoice *choice);
