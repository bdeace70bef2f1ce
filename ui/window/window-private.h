/* What the files that make up the window share. */
#pragma once

#include "core/format/format.h"
#include "ui/window/window.h"

typedef struct KilnAutosave KilnAutosave;

struct _KilnWindow {
    AdwApplicationWindow parent;

    KilnSession *session;
    GFile *file;                     /* NULL while untitled */
    const KilnFormat *format;        /* the one that `file` is in */
    const KilnFormat *export_format; /* while a file is chosen for a copy */
    bool saving;                     /* from the first question to the end of writing */
    bool save_again;                 /* asked for while saving */
    bool close_when_saved;
    bool asking;     /* about unsaved changes */
    bool discarding; /* closes whatever is unsaved */
    bool in_menu;
    GtkWidget *focus_before_menu; /* weak */
    bool inhibiting;
    guint logout_inhibitor;
    AdwToast *toast;
    gint64 load_shown_at;
    KilnAutosave *autosave;
    GFileMonitor *monitor;
    char *stamp, *stamp_seen; /* of `file`: as read or written, and as last looked at */
    GtkInfoBar *file_banner;  /* weak */

    /* From the template. */
    AdwWindowTitle *title;
    GtkWidget *song_controls, *view_controls, *transport, *step_box, *switcher;
    GtkWidget *sidebar_button;
    GtkButton *play_button;
    GtkMenuButton *menu_button;
    GtkLabel *clock, *octave, *step;
    GtkStack *content, *pages;
    GtkInfoBar *chip_banner, *sound_banner;
    GtkLabel *chip_banner_label, *sound_banner_label;
    AdwToastOverlay *toasts;
    GtkWidget *orders_panel, *instruments_panel, *piano_panel;
    AdwBin *start_slot, *subsong_slot, *orders_slot, *pattern_slot, *instrument_slot, *song_slot,
        *instruments_slot, *piano_slot, *status_slot, *scopes_slot;
    GtkInscription *explanation;
    GtkLabel *edit_badge, *sound_status;
    GMenuModel *main_menu;
    GMenu *recent_menu, *history_menu, *export_menu;
};

/* window.c */
/* Commits what is still being typed. */
void kiln_window_finish_typing(KilnWindow *self);

/* warm-up.c */
/* Loads what a song's first frame needs, in a moment and only once. */
void kiln_warm_up_soon(void);

/* pages.c */
void kiln_window_add_pages(KilnWindow *self);
void kiln_window_show_page(KilnWindow *self, const char *name);
void kiln_window_focus_page(KilnWindow *self);
/* Offers a page of a stack, or hides it. GTK would leave a hidden one in front. */
void kiln_stack_offer(GtkStack *stack, GtkWidget *child, bool offered);

/* sidebar.c */
void kiln_window_add_sidebar(KilnWindow *self);

/* actions.c */
void kiln_window_add_actions(KilnWindow *self);
void kiln_window_add_song_actions(KilnWindow *self);

/* autosave.c */
void kiln_window_begin_autosave(KilnWindow *self);
/* Removes the draft. */
void kiln_window_end_autosave(KilnWindow *self);

/* file-watch.c */
/* `stamp` is that of the file as the song came from it, or NULL if that is as it is now. */
void kiln_window_watch_file(KilnWindow *self, const char *stamp);
void kiln_window_stop_watching(KilnWindow *self);
bool kiln_window_file_has_changed(KilnWindow *self);
void kiln_window_reload(KilnWindow *self);

/* drop.c */
void kiln_window_accept_drops(KilnWindow *self);

/* history-list.c */
void kiln_window_show_history(KilnWindow *self);

/* open.c */
/* The window, of any, that has this file open, or NULL. */
KilnWindow *kiln_window_showing(KilnWindow *self, GFile *file);
/* Shows it in this window or, if that has a song, in another, which it returns. */
KilnWindow *kiln_window_show_song(KilnWindow *self, const KilnSong *song, GFile *file,
                                  const KilnFormat *format);
void kiln_window_choose_and_open(KilnWindow *self);
void kiln_window_open_uri(KilnWindow *self, const char *uri);
void kiln_window_open_new(KilnWindow *self, const char *system_id);
void kiln_window_open_demo(KilnWindow *self);
void kiln_window_open_named_demo(KilnWindow *self, const char *name);

/* save.c */
void kiln_window_save(KilnWindow *self);
void kiln_window_save_as(KilnWindow *self);
/* If not, it has begun whatever must come first, and closes the window after that. */
bool kiln_window_may_close(KilnWindow *self);
/* Asks where to write the song in that format. `chosen` gets NULL if the user cancels. */
void kiln_window_choose_destination(KilnWindow *self, const char *title, const KilnFormat *format,
                                    void (*chosen)(gpointer self, GFile *file));

/* export.c */
void kiln_window_export_as(KilnWindow *self, const char *format_name);
/* Fills the menu with the formats that suit the window's song. */
void kiln_window_list_exports(KilnWindow *self);

/* conversion.c */
typedef void (*KilnConverted)(KilnWindow *self, GFile *file, bool converted);
/* Asks first if anything would be lost. `done`, if given, always gets `file` in the end. */
void kiln_window_convert(KilnWindow *self, KilnDialectId dialect, KilnConverted done, GFile *file);
/* To the dialect of the song format with that name, if there is one. */
void kiln_window_convert_to(KilnWindow *self, const char *format_name);
void kiln_window_choose_conversion(KilnWindow *self);

/* history.c */
void kiln_window_undo(KilnWindow *self);
void kiln_window_redo(KilnWindow *self);
void kiln_window_update_history(KilnWindow *self);

/* indicators.c */
void kiln_window_add_indicators(KilnWindow *self);
/* The song's title, else its file's name, else "Untitled", in UTF-8; free it. */
char *kiln_window_get_name(KilnWindow *self);
void kiln_window_update_title(KilnWindow *self);
