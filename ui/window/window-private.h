/* What the files that make up the window share. */
#pragma once

#include "core/format/format.h"
#include "ui/window/window.h"

struct _KilnWindow {
    AdwApplicationWindow parent;

    KilnSession *session;
    GFile *file;              /* NULL while untitled */
    const KilnFormat *format; /* the one that `file` is in */
    bool saving;
    bool save_again;       /* asked for while saving */
    bool close_when_saved;
    GtkWidget *question;   /* weak: the one about unsaved work, while it is asked */
    AdwToast *toast;       /* weak */
    guint logout_inhibitor;

    /* From the template. */
    AdwWindowTitle *title;
    GtkWidget *song_controls, *view_controls, *transport, *step_box, *switcher;
    GtkButton *play_button;
    GtkLabel *clock, *octave, *step;
    GtkStack *content, *pages;
    GtkInfoBar *chip_banner, *sound_banner;
    GtkLabel *chip_banner_label, *sound_banner_label;
    AdwToastOverlay *toasts;
    GtkWidget *orders_panel, *instruments_panel, *piano_panel;
    AdwBin *start_slot, *subsong_slot, *orders_slot, *pattern_slot, *instrument_slot, *song_slot,
        *instruments_slot, *piano_slot, *status_slot;
    GMenu *recent_menu, *history_menu;
};

/* window.c */
/* The song's title, else its file's name, else "Untitled", in UTF-8; free it. */
char *kiln_window_get_name(KilnWindow *self);
void kiln_window_update_title(KilnWindow *self);
