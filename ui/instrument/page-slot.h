/* A page of the editor, which is built when first shown and costs nothing while hidden. */
#pragma once

#include "ui/instrument/subject.h"

typedef GtkWidget *(*KilnPageBuilder)(KilnSubject *subject);

/* The page gets a subject of its own. If `by_type`, it is built anew for another type. */
GtkWidget *kiln_page_slot_new(KilnSession *session, KilnPageBuilder build, bool by_type);
