/* What the files of the piano roll share. */
#pragma once

#include "core/edit/pattern/notes.h"
#include "ui/commands.h"
#include "ui/pattern/options.h"
#include "ui/roll/roll.h"
#include "ui/widgets/ink.h"

enum { KILN_ROLL_KEYS_WIDTH = 46, KILN_ROLL_LANE_MARGIN = 4 };

typedef enum {
    KILN_ROLL_IDLE,
    KILN_ROLL_DRAWING,
    KILN_ROLL_MOVING,
    KILN_ROLL_RESIZING,
    KILN_ROLL_LEVELLING, /* in the volume lane */
    KILN_ROLL_AUDITIONING,
} KilnRollGesture;

typedef struct {
    KilnRollGesture kind;
    const KilnSong *song; /* as it was at the start; every step edits that afresh */
    KilnNote from, to;
    uint32_t row; /* at which it began, or in the lane was last */
    char *refusal;
} KilnRollDrag;

struct _KilnRoll {
    GtkWidget parent;

    KilnSession *session;
    GtkWidget *scrollbars[2], *menu; /* by GtkOrientation */
    GtkAdjustment *time, *height;    /* in rows from the first, and in keys from the highest */
    KilnInks inks;
    KilnPatternOptions options;
    bool ghosts;

    KilnBox field, lane; /* of the notes and of the volumes */
    int32_t row_width, key_height;
    uint8_t pitch;   /* of the cursor */
    uint32_t length; /* of the next note */
    bool steering;   /* the roll itself is moving the cursor */
    bool centre_pitch;
    uint8_t heard; /* the note that is being previewed, or KILN_NOTE_OFF */
    guint hush;
    KilnCursor cursor; /* as last seen */
    double pointer_x;  /* around which the wheel zooms */
    KilnRollDrag drag;

    /* Each channel's notes in the rows that were last drawn. */
    GArray *notes[KILN_MAX_CHANNELS];
    uint32_t notes_row, notes_rows;
};

/* roll.c */
int32_t kiln_roll_x(const KilnRoll *self, double row);
int32_t kiln_roll_y(const KilnRoll *self, int32_t pitch);
/* These give the nearest that exists. */
uint32_t kiln_roll_row_at(const KilnRoll *self, double x);
uint8_t kiln_roll_pitch_at(const KilnRoll *self, double y);
/* Puts the cursor there and brings it into sight. Playback never jumps for it. */
void kiln_roll_go(KilnRoll *self, uint32_t row, int32_t pitch);
/* Keeps the row at `x` where it is. */
void kiln_roll_zoom(KilnRoll *self, int32_t steps, double x);
void kiln_roll_forget_notes(KilnRoll *self);
/* Sounds a pitch until another, or KILN_NOTE_OFF, or if `briefly` for a moment. */
void kiln_roll_hear(KilnRoll *self, uint8_t pitch, bool briefly);
/* A note of the usual length, with the current instrument. */
KilnNote kiln_roll_new_note(const KilnRoll *self, uint32_t row, uint8_t pitch);

/* paint.c */
void kiln_roll_paint(KilnRoll *self, GtkSnapshot *snapshot);

/* pointer.c */
void kiln_roll_add_pointer_controllers(KilnRoll *self);
void kiln_roll_end_drag(KilnRoll *self);

/* actions.c */
void kiln_roll_install_actions(GtkWidgetClass *widget_class);
void kiln_roll_pop_up_menu(KilnRoll *self, double x, double y);
