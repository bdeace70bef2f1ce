/* What the track panel and its commands share. */
#pragma once

#include "ui/commands.h"
#include "ui/futurecomposer/track-table.h"

#define KILN_TYPE_FC_TRACK_PANEL (kiln_fc_track_panel_get_type())
G_DECLARE_FINAL_TYPE(KilnFcTrackPanel, kiln_fc_track_panel, KILN, FC_TRACK_PANEL, GtkWidget)

struct _KilnFcTrackPanel {
    GtkWidget parent;

    KilnSession *session;
    KilnFcTrackTable *table;
    GtkWidget *menu;
    GtkInscription *description;
    GtkSpinButton *length;
    /* Changes of length in a row start from the same song, so it can shrink and grow again. */
    const KilnSong *before_length;
    bool showing, resizing;
    bool typing; /* the chosen entry has had the first of its two digits */
};

KilnCommands kiln_fc_track_commands(void);
void kiln_fc_track_type_digit(KilnFcTrackPanel *self, int32_t digit);
