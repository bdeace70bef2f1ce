/*
 * The pointer, the wheel and the keys of a widget that draws itself.
 *
 * A drag always ends, and never outlasts what it began on. GTK 4.8 tells a widget nothing more once
 * it is hidden or a menu or a dialog has taken its focus, so a drag is cancelled then. With a
 * session it is also cancelled when anything else changes the song or the current asset, such as an
 * undo, and it makes one step of history.
 *
 * A menu opens at the release: under a button that is down, GTK 4.8 loses count of what is pressed.
 */
#pragma once

#include "ui/session.h"

/* Places are in the widget's coordinates. */
typedef struct {
    GtkGesture *gesture;
    guint button;
    GdkModifierType modifiers;
    double start_x, start_y;
    double x, y;
    double dx, dy; /* from the start */
    bool cancelled;
} KilnDrag;

/* Any member may be left out. Each function gets the owner first. */
typedef struct {
    KilnSession *session;
    bool any_button;      /* and not only the primary one */
    GCallback press;      /* void (const KilnDrag *) */
    GCallback drag;       /* void (const KilnDrag *) */
    GCallback release;    /* void (const KilnDrag *); if cancelled, it must not commit */
    GCallback hover;      /* void (double x, double y) */
    GCallback leave;      /* void () */
    GCallback scroll;     /* gboolean (double dx, double dy, GtkEventController *) */
    GCallback key;        /* gboolean (guint keyval, guint keycode, GdkModifierType) */
    GCallback key_up;     /* void (); not during a drag. A held key is one step of history too. */
    GCallback focus_left; /* void () */
} KilnInput;

/* `owner` is the widget or one of its ancestors. */
void kiln_take_input(gpointer widget, gpointer owner, const KilnInput *input);

/* For `press`: keeps the drag from the widget's ancestors, and takes the focus. */
void kiln_drag_claim(const KilnDrag *drag);
/* For `press`: leaves it to them. */
void kiln_drag_refuse(const KilnDrag *drag);
/*
 * For `drag`, which GTK calls only once a frame: the graphene_point_t that the pointer has passed
 * since the call before. The last is where it is now.
 */
GArray *kiln_drag_path(const KilnDrag *drag);
/* A scroll event's distance in clicks of a wheel, also if it came from a touchpad. */
double kiln_wheel_turns(GtkEventController *wheel, double distance);
