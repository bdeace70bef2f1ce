/* A dialog that asks for the settings of a tool or an import. */
#pragma once

#include "core/edit/tool.h"

#include <gtk/gtk.h>

typedef struct {
    GtkWidget *owner;
    const char *title, *body, *consent; /* translated; `body` may be NULL */
    KilnFields fields;
    const void *record; /* what to offer */
    size_t size;
    /* Gets the changed record. It is not called if the user cancels or the owner is gone. */
    void (*answered)(GtkWidget *owner, const void *record, int32_t id);
    int32_t id;
} KilnQuestion;

void kiln_ask(const KilnQuestion *question);
/* Calls `answered` with a KilnToolSettings: at once, if the tool has nothing to ask. */
void kiln_ask_for_tool(GtkWidget *owner, const KilnTool *tool, KilnToolSettings settings,
                       void (*answered)(GtkWidget *owner, const void *record, int32_t id),
                       int32_t id);
