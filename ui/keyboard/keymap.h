/*
 * The keys of actions: their usual ones, or those that the user has chosen. Keys are accelerators
 * parted by spaces, and an action is known by its detailed name.
 */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

enum { KILN_KEYS_PER_ACTION = 4 };

/* Free it. */
char *kiln_keymap_get(const char *action, const char *usual);
/* NULL goes back to the usual keys. A NULL action does that for all. */
void kiln_keymap_set(const char *action, const char *keys);
bool kiln_keymap_is_changed(const char *action);

/* KILN_KEYS_PER_ACTION shortcuts, which follow the user's choice and are never freed. */
GtkShortcut *const *kiln_keymap_shortcuts(const char *action, const char *usual);

bool kiln_keys_contain(const char *keys, guint keyval, GdkModifierType modifiers);
/* Free both. The label is that of the first key, or empty. */
char *kiln_keys_without(const char *keys, guint keyval, GdkModifierType modifiers);
char *kiln_keys_label(const char *keys);
