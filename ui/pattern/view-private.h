/* What the files of the pattern editor share. */
#pragma once

#include "ui/commands.h"
#include "ui/pattern/options.h"
#include "ui/pattern/problem-watch.h"
#include "ui/pattern/view.h"
#include "ui/widgets/ink.h"

enum { KILN_CACHED_ROWS = 256 };

/* Where things lie, in pixels. */
typedef struct {
    uint32_t channels;                    /* 0 in a song without subsongs */
    int32_t edges[KILN_MAX_CHANNELS + 1]; /* of the channels, from the left of the first */
    int32_t gutter, header;               /* the row numbers' width and the headers' height */
    int32_t width, height;                /* without the scrollbar */
    int32_t title, scope; /* the heights of a header's first line and of its scope, or 0 */
    bool named;           /* some pattern has a name, for which the headers have a line */
    uint32_t columns[KILN_MAX_CHANNELS];   /* those that are drawn, a bit per KilnColumn */
    uint8_t raw_digits[KILN_MAX_CHANNELS]; /* 0 for a channel without raw pitches */
    const KilnSong *song;                  /* that `raw_digits` is true of... */
    uint32_t subsong;                      /* ...and its subsong */
} KilnPatternLayout;

typedef enum {
    KILN_HEADER_NONE,
    KILN_HEADER_NAME,
    KILN_HEADER_FEWER, /* the buttons for effect columns */
    KILN_HEADER_MORE,
} KilnHeaderPart;

typedef struct {
    KilnHeaderPart part;
    uint32_t channel;
} KilnHeaderSpot;

typedef struct {
    bool active, whole_rows;
    bool moving;            /* the selection is carried, from `grabbed` on... */
    int32_t rows, channels; /* ...by this much */
    KilnCursor grabbed;
    double x, y; /* of the pointer */
    guint tick;
    int64_t time; /* of the last frame */
} KilnPatternDrag;

struct _KilnPatternView {
    GtkWidget parent;

    KilnSession *session;
    GtkWidget *scrollbar, *menu;
    GtkAdjustment *across;
    KilnInks inks;
    KilnPatternOptions options;
    KilnProblemWatch *problems;
    KilnPatternLayout layout;
    double centre;     /* the row in the middle of the view */
    KilnCursor cursor; /* as last seen */

    bool selected;
    bool selecting;          /* the cursor is being moved as part of the selection */
    KilnCursor anchor, head; /* the selection's fixed and moving corners */
    uint32_t typed_row;      /* where a number's first digit went */
    uint32_t raw_digits;     /* how many of a raw pitch have been typed */
    KilnPatternDrag drag;
    KilnHeaderSpot hover;

    /* What was last drawn of playback. */
    bool followed;
    int64_t playhead; /* the row to mark, or -1 */
    bool sounding[KILN_MAX_CHANNELS];

    /* The text of rows, for the channels from `cached_first` up to `cached_end`. */
    struct {
        uint32_t row;
        GskRenderNode *node;
    } rows[KILN_CACHED_ROWS];
    uint32_t cached_first, cached_end;
    PangoLayout *names[KILN_MAX_CHANNELS];
};

/* view.c */
void kiln_pattern_view_scroll_to(KilnPatternView *self, double row);
void kiln_pattern_view_reveal_cursor(KilnPatternView *self);
/* Selects a block and puts the cursor at `cursor`. Playback never jumps for it. */
void kiln_pattern_view_select(KilnPatternView *self, KilnCursor anchor, KilnCursor head,
                              KilnCursor cursor);

/* layout.c */
void kiln_pattern_layout_update(KilnPatternView *self);
/* Those that are shown and, wherever the cursor has come to, its own. */
uint32_t kiln_pattern_drawn_columns(const KilnPatternView *self, uint32_t channel);
/* From the left of the column's channel. */
int32_t kiln_pattern_column_x(const KilnPatternView *self, uint32_t channel, uint32_t column);
int32_t kiln_pattern_channel_x(const KilnPatternView *self, uint32_t channel);
int32_t kiln_pattern_row_y(const KilnPatternView *self, double row);
KilnBox kiln_pattern_spot_box(const KilnPatternView *self, KilnCursor spot);
/* These give the nearest that exists. */
uint32_t kiln_pattern_channel_at(const KilnPatternView *self, double x);
KilnCursor kiln_pattern_spot_at(const KilnPatternView *self, double x, double y);

/* paint.c */
void kiln_pattern_paint(KilnPatternView *self, GtkSnapshot *snapshot);
void kiln_pattern_forget_rows(KilnPatternView *self);

/* header.c */
void kiln_pattern_paint_headers(KilnPatternView *self, GtkSnapshot *snapshot);
void kiln_pattern_forget_names(KilnPatternView *self);
void kiln_pattern_add_header_controllers(KilnPatternView *self);

/* pointer.c */
void kiln_pattern_add_pointer_controllers(KilnPatternView *self);
/* Moves nothing. */
void kiln_pattern_end_drag(KilnPatternView *self);

/* actions.c */

/* What most commands start from. */
typedef struct {
    KilnPatternView *view;
    KilnSession *session;
    const KilnSong *song;
    KilnCursor cursor;
    KilnSelection selection;
    GError *error; /* for an edit to fill in */
} KilnPatternState;

KilnPatternState kiln_pattern_state(GtkWidget *widget);
KilnPatternState kiln_pattern_masked_state(GtkWidget *widget, KilnMask mask);
/* Commits an edit, after which the cursor is the state's, or tells the state's error. */
void kiln_pattern_commit(KilnPatternState *now, const KilnSong *song, const char *name);
void kiln_pattern_move_selection(KilnPatternView *self, int32_t rows, int32_t channels);
void kiln_pattern_install_actions(GtkWidgetClass *widget_class);
void kiln_pattern_pop_up_menu(KilnPatternView *self, double x, double y);

/* channels.c, clipboard.c, tools.c and typing.c */
extern const KilnCommands kiln_pattern_channel_commands, kiln_pattern_clipboard_commands,
    kiln_pattern_tool_commands, kiln_pattern_typing_commands;
void kiln_pattern_change_effect_columns(KilnPatternView *self, uint32_t channel, int32_t by);
gboolean kiln_pattern_type(KilnPatternView *self, guint keyval, guint keycode,
                           GdkModifierType modifiers);

/* effects.c */
void kiln_pattern_search_effects(KilnPatternView *self);
void kiln_pattern_paint_offers(KilnPatternView *self, GtkSnapshot *snapshot);
/* Enters the effect that is offered at a point. False if the offers are not there. */
bool kiln_pattern_take_offer(KilnPatternView *self, double x, double y);
