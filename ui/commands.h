/* The commands of an editor: a table of named actions with their keys, menu items and buttons. */
#pragma once

#include "ui/session.h"

typedef enum {
    KILN_COMMAND_TYPED = 1 << 0,   /* a bare key that changes the song: it needs edit mode */
    KILN_COMMAND_SECTION = 1 << 1, /* begins a section of the menu */
} KilnCommandFlags;

/* A named action of a widget, with its keys and its item in the widget's menu. */
typedef struct {
    const char *name;
    const char *keys; /* accelerators, parted by spaces */
    void (*run)(GtkWidget *widget, int32_t amount);
    int32_t amount;
    KilnCommandFlags flags;
    const char *label; /* untranslated; NULL keeps it out of the menu */
    const char *title; /* untranslated; for the palette and the shortcuts window, if not `label` */
    const char *submenu; /* untranslated; the same pointer for the neighbours that share one */
} KilnCommand;

typedef struct {
    const KilnCommand *rows;
    size_t count;
} KilnCommands;

/* The command must exist. */
const KilnCommand *kiln_commands_find(KilnCommands commands, const char *name);
/* The accelerator to show for it; free it. */
char *kiln_command_first_key(const KilnCommand *command);

/* `activate` is to call kiln_commands_run(). */
void kiln_commands_install(KilnCommands commands, GtkWidgetClass *widget_class,
                           GtkWidgetActionActivateFunc activate);
/* The KilnCommand rows that a type of widget has installed, or NULL. */
const GArray *kiln_commands_of(GType type);
/* Does nothing in a song without subsongs. */
void kiln_commands_run(KilnCommands commands, const char *name, GtkWidget *widget,
                       KilnSession *session);
GMenuModel *kiln_commands_menu_new(KilnCommands commands);
/* Opens the menu at a point of the widget. *menu is the widget's child, or NULL at first. */
void kiln_commands_pop_up(KilnCommands commands, GtkWidget *widget, GtkWidget **menu, double x,
                          double y);
/* Gives the button a menu whose widgets are only made when it is first opened. */
void kiln_menu_button_defer(GtkMenuButton *button, GMenuModel *menu);
/* A flat button for a command, as yet without an icon or a label. */
GtkWidget *kiln_command_button_new(KilnCommands commands, const char *action);

/* Whether the song plays, and takes the cursor along. */
bool kiln_follows_playback(KilnSession *session);

/* Whether edit mode is on. If not, says how to turn it on, unless that was said a moment ago. */
bool kiln_may_type(KilnSession *session);
/* The hex digit that a key stands for, or -1. */
int32_t kiln_key_digit(guint keyval, GdkModifierType modifiers);
/* The place in the alphabet, from 0, of the letter that a key stands for, or -1. */
int32_t kiln_key_letter(guint keyval, GdkModifierType modifiers);
/* Commits the result of an edit that can fail, or tells the user why it did. Frees `error`. */
void kiln_commit_or_tell(KilnSession *session, const KilnSong *song, GError *error,
                         const char *name, KilnCursor after);
