/* Drawing, moving and resizing notes, and setting volumes, with the pointer. */
#include "ui/roll/roll-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/strike.h"
#include "ui/widgets/input.h"

#include <math.h>

enum { GRIP = 6, WHEEL_KEYS = 3, WHEEL_PIXELS = 60 };

static KilnCursor spot_at(KilnRoll *self, double x)
{
    KilnCursor spot = kiln_session_get_cursor(self->session);

    spot.row = kiln_roll_row_at(self, x);
    return spot;
}

/* What a press at a point would begin, and with which note. */
static KilnRollGesture gesture_at(KilnRoll *self, double x, double y, KilnNote *note)
{
    const KilnSong *song = kiln_session_get_song(self->session);

    if (!song->subsongs || y < self->field.y || y >= self->lane.y + self->lane.height ||
        x >= self->field.x + self->field.width)
        return KILN_ROLL_IDLE;
    if (x < self->field.x)
        return y < self->lane.y ? KILN_ROLL_AUDITIONING : KILN_ROLL_IDLE;
    if (x >= kiln_roll_x(self, spot_at(self, x).row + 1))
        return KILN_ROLL_IDLE;
    if (y >= self->lane.y)
        return KILN_ROLL_LEVELLING;
    *note = kiln_note_at(song, spot_at(self, x));
    if (!note->rows || note->pitch != kiln_roll_pitch_at(self, y))
        return KILN_ROLL_DRAWING;

    const int32_t grip = MIN(GRIP, (int32_t)note->rows * self->row_width / 2);

    return x >= kiln_roll_x(self, note->row + note->rows) - grip ? KILN_ROLL_RESIZING
                                                                 : KILN_ROLL_MOVING;
}

/* A step that is refused leaves the last good one, and is only told of if the drag ends on it. */
static void commit_step(KilnRoll *self, const KilnSong *song, GError *error, const char *name)
{
    g_clear_pointer(&self->drag.refusal, g_free);
    if (song)
        kiln_session_commit(self->session, song, name, self);
    else if (error)
        self->drag.refusal = g_strdup(error->message);
    g_clear_error(&error);
}

static void put_dragged_note(KilnRoll *self)
{
    static const char *const names[] = {
        [KILN_ROLL_DRAWING] = N_("Draw note"),
        [KILN_ROLL_MOVING] = N_("Move note"),
        [KILN_ROLL_RESIZING] = N_("Resize note"),
    };
    const KilnRollDrag *drag = &self->drag;
    const bool still = drag->from.row == drag->to.row && drag->from.rows == drag->to.rows &&
                       drag->from.pitch == drag->to.pitch;
    GError *error = NULL;
    const KilnSong *song =
        still ? KILN_REF(drag->song)
              : kiln_edit_change_note(drag->song, kiln_session_get_cursor(self->session),
                                      drag->from, drag->to, &error);

    commit_step(self, song, error, _(names[drag->kind]));
    kiln_roll_go(self, drag->to.row, drag->to.pitch);
    if (drag->kind != KILN_ROLL_RESIZING)
        kiln_roll_hear(self, drag->to.pitch, false);
}

/* Sweeping over rows only changes those that have a note or a volume, unless it is with Shift. */
static void level(KilnRoll *self, double x, double y, bool every_row)
{
    KilnCursor spot = spot_at(self, x);
    const KilnSong *song = KILN_REF(kiln_session_get_song(self->session));
    const uint32_t from = self->drag.row, to = spot.row;
    const double share =
        (self->lane.y + self->lane.height - y) / (self->lane.height - KILN_ROLL_LANE_MARGIN);
    const int32_t volume =
        (int32_t)lround(CLAMP(share, 0, 1) * kiln_volume_maximum(song, spot.channel));
    GError *error = NULL;

    for (spot.row = MIN(from + (from < to), to); song && spot.row <= MAX(from - (from > to), to);
         spot.row++) {
        const KilnCell *cell = kiln_grid_place(song, spot.subsong, spot.channel, spot.row).cell;

        if (every_row || kiln_cell_volume(song, cell) != KILN_EMPTY ||
            (uint32_t)kiln_cell_get(cell, KILN_COLUMN_NOTE) < KILN_NOTES)
            KILN_TAKE(&song, kiln_edit_volume(song, spot, volume, &error));
    }
    self->drag.row = to;
    commit_step(self, song, error, _("Enter volume"));
}

/* Goes to the channel of a ghost. */
static void pick_channel(KilnRoll *self, double x, double y)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    KilnCursor spot = spot_at(self, x);

    for (spot.channel = 0; spot.channel < kiln_song_channel_count(song); spot.channel++) {
        const KilnNote note = kiln_note_at(song, spot);

        if (note.rows && note.pitch == kiln_roll_pitch_at(self, y)) {
            kiln_session_set_cursor(self->session, spot);
            return;
        }
    }
}

static void on_press(KilnRoll *self, const KilnDrag *pointer)
{
    const double x = pointer->x, y = pointer->y;
    KilnNote note = { 0 };
    const KilnRollGesture kind = gesture_at(self, x, y, &note);
    const KilnSong *song = kiln_session_get_song(self->session);

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (song->subsongs && y < self->field.y && x >= self->field.x)
        kiln_session_set_cursor(self->session, spot_at(self, x));
    if (kind != KILN_ROLL_IDLE && pointer->modifiers & GDK_CONTROL_MASK)
        pick_channel(self, x, y);
    if (kind == KILN_ROLL_IDLE || pointer->modifiers & GDK_CONTROL_MASK)
        return;
    self->drag = (KilnRollDrag){ kind, KILN_REF(song), note, note, spot_at(self, x).row, NULL };
    if (kind == KILN_ROLL_DRAWING) {
        self->drag.from.rows = 0;
        self->drag.to = kiln_roll_new_note(self, self->drag.row, kiln_roll_pitch_at(self, y));
    }
    if (kind == KILN_ROLL_AUDITIONING)
        kiln_roll_hear(self, kiln_roll_pitch_at(self, y), false);
    else if (kind == KILN_ROLL_LEVELLING)
        level(self, x, y, pointer->modifiers & GDK_SHIFT_MASK);
    else
        put_dragged_note(self);
}

static void on_drag(KilnRoll *self, const KilnDrag *pointer)
{
    KilnRollDrag *drag = &self->drag;
    const double x = pointer->x, y = pointer->y;

    if (drag->kind == KILN_ROLL_IDLE)
        return;

    const uint32_t row = kiln_roll_row_at(self, x);
    KilnNote to = drag->to;

    if (drag->kind == KILN_ROLL_AUDITIONING) {
        kiln_roll_hear(self, kiln_roll_pitch_at(self, y), false);
        return;
    }
    /* Past the edge, the roll comes along. */
    gtk_adjustment_clamp_page(self->time, row, row + 1);
    if (drag->kind == KILN_ROLL_LEVELLING) {
        level(self, x, y, pointer->modifiers & GDK_SHIFT_MASK);
    } else if (drag->kind == KILN_ROLL_MOVING) {
        to.row = (uint32_t)MAX((int64_t)drag->from.row + row - drag->row, 0);
        to.pitch = kiln_roll_pitch_at(self, y);
    } else if (drag->kind == KILN_ROLL_RESIZING || fabs(pointer->dx) > GRIP) {
        to.rows = MAX(row, to.row) - to.row + 1;
    }
    if (to.row != drag->to.row || to.rows != drag->to.rows || to.pitch != drag->to.pitch) {
        drag->to = to;
        if (drag->kind != KILN_ROLL_MOVING)
            self->length = to.rows;
        put_dragged_note(self);
    }
}

void kiln_roll_end_drag(KilnRoll *self)
{
    KilnRollDrag ended = self->drag;

    if (ended.kind == KILN_ROLL_IDLE)
        return;
    self->drag = (KilnRollDrag){ 0 };
    kiln_roll_hear(self, KILN_NOTE_OFF, false);
    if (ended.refusal)
        kiln_session_tell(self->session, ended.refusal);
    kiln_value_unref(ended.song);
    g_free(ended.refusal);
}

static void on_secondary_click(KilnRoll *self, G_GNUC_UNUSED int presses, double x, double y)
{
    KilnNote note = { 0 };
    const KilnRollGesture kind = gesture_at(self, x, y, &note);
    const KilnSong *song = kiln_session_get_song(self->session);
    GError *error = NULL;

    if (kind == KILN_ROLL_IDLE || kind == KILN_ROLL_AUDITIONING)
        return;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (kind == KILN_ROLL_DRAWING) {
        kiln_roll_go(self, spot_at(self, x).row, kiln_roll_pitch_at(self, y));
        kiln_roll_pop_up_menu(self, x, y);
        return;
    }
    song = kind == KILN_ROLL_LEVELLING
               ? kiln_edit_volume(song, spot_at(self, x), KILN_EMPTY, &error)
               : kiln_edit_remove_note(song, spot_at(self, x), note, &error);
    kiln_commit_or_tell(self->session, song, error, _("Delete"),
                        kiln_session_get_cursor(self->session));
}

static void on_motion(KilnRoll *self, double x, double y)
{
    static const char *const pointers[] = {
        [KILN_ROLL_MOVING] = "grab",
        [KILN_ROLL_RESIZING] = "ew-resize",
        [KILN_ROLL_LEVELLING] = "ns-resize",
        [KILN_ROLL_AUDITIONING] = NULL,
    };
    KilnNote note;

    self->pointer_x = x;
    if (self->drag.kind == KILN_ROLL_IDLE)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), pointers[gesture_at(self, x, y, &note)]);
}

static gboolean on_scroll(KilnRoll *self, double x, double y, GtkEventControllerScroll *scroll)
{
    const GdkModifierType modifiers =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll));
    const bool sideways = modifiers & GDK_SHIFT_MASK;
    const bool notches = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    const double rows = (sideways ? x + y : x) * (notches ? WHEEL_PIXELS : 1) / self->row_width;
    const double keys = sideways ? 0 : y * (notches ? WHEEL_KEYS : 1.0 / self->key_height);

    if (modifiers & GDK_CONTROL_MASK) {
        kiln_roll_zoom(self, (y < 0) - (y > 0), MAX(self->pointer_x, self->field.x));
        return TRUE;
    }
    gtk_adjustment_set_value(self->time, gtk_adjustment_get_value(self->time) + rows);
    gtk_adjustment_set_value(self->height, gtk_adjustment_get_value(self->height) + keys);
    return TRUE;
}

void kiln_roll_add_pointer_controllers(KilnRoll *self)
{
    gpointer secondary = g_object_new(GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL);

    kiln_take_input(
        self, self,
        &(KilnInput){ self->session, .press = G_CALLBACK(on_press), .drag = G_CALLBACK(on_drag),
                      .release = G_CALLBACK(kiln_roll_end_drag), .hover = G_CALLBACK(on_motion),
                      .scroll = G_CALLBACK(on_scroll) });
    g_signal_connect_swapped(secondary, "released", G_CALLBACK(on_secondary_click), self);
    gtk_widget_add_controller(GTK_WIDGET(self), secondary);
}
