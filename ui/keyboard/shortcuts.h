/* One table of commands, which binds their keys and fills the shortcuts window and the palette. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* Where the focus must be for a key to work. */
typedef enum {
    KILN_KEYS_WINDOW,
    KILN_KEYS_INSTRUMENT_LIST,
    KILN_KEYS_OWN, /* in a type of widget that has installed KilnCommands */
} KilnKeyScope;

void kiln_shortcuts_attach(GtkWidget *widget, KilnKeyScope scope);
void kiln_shortcuts_show(GtkWindow *parent);

typedef struct {
    const char *group, *title; /* untranslated; a title may have a mnemonic */
    const char *keys;          /* the usual ones; see keymap.h */
    const char *action;        /* NULL for keys that cannot be changed */
    KilnKeyScope scope;
    GType owner; /* for KILN_KEYS_OWN */
} KilnShortcut;

/* All of them, group by group. */
GArray *kiln_shortcuts_list(void);
bool kiln_shortcut_belongs_to(const KilnShortcut *shortcut, GtkWidget *widget);
/* Runs the window's action that has this key, without modifiers. False if none has. */
bool kiln_shortcuts_press(GtkWindow *window, guint keyval);
/* Free it. */
char *kiln_without_mnemonic(const char *label);
