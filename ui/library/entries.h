/* What the library lists: Kiln's presets, then the instruments in the user's folders. */
#pragma once

#include "core/library/presets.h"

#include <gio/gio.h>

#define KILN_TYPE_LIBRARY_ENTRY (kiln_library_entry_get_type())
G_DECLARE_FINAL_TYPE(KilnLibraryEntry, kiln_library_entry, KILN, LIBRARY_ENTRY, GObject)

struct _KilnLibraryEntry {
    GObject parent;
    char *name, *detail; /* for showing */
    char *words;         /* for searching */
    uint16_t type;
    const KilnPreset *preset; /* or else: */
    char *path;
    uint32_t index;
};

/* Whether every word of the text is a part of its name, its type or its file's path. */
bool kiln_library_entry_matches(const KilnLibraryEntry *entry, const char *const *words);
/* The words of a text, for that. */
GStrv kiln_library_words(const char *text);

/* One list for all windows. The folders are read in the background from its first use on. */
GListModel *kiln_library_entries(void);
void kiln_library_refresh(void);
