/* What the pointer, the wheel and the keys do to a picture's handles. */
#include "ui/instrument/pictures/picture-private.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/instrument.h"
#include "ui/widgets/input.h"

#include <math.h>

enum { FINE = 5 };

/* `ref` may be without a field. The changes of one drag or held key make one step. */
static void set(KilnPicture *self, KilnFieldRef ref, int32_t value)
{
    const KilnTarget target = kiln_subject_get_target(self->subject);

    if (target.song && ref.field)
        kiln_subject_commit(self->subject,
                            kiln_edit_instrument_field(target.song, target.index, ref, value),
                            _(self->painter->label), self);
}

static int32_t get(KilnPicture *self, KilnFieldRef ref)
{
    return kiln_field_ref_get(ref, kiln_subject_get_instrument(self->subject));
}

static void reset(KilnPicture *self, KilnHandle handle)
{
    if (handle.across.field)
        set(self, handle.across, kiln_field_ref_initial(handle.across));
    if (handle.up.field)
        set(self, handle.up, kiln_field_ref_initial(handle.up));
}

static void press(KilnPicture *self, KilnHandle handle)
{
    if (handle.kind == KILN_HANDLE_CHOICE)
        set(self, handle.across, handle.value);
    else if (handle.kind == KILN_HANDLE_SWITCH)
        set(self, handle.across, !get(self, handle.across));
}

/* The search starts from `from`, so that a drag that comes back leaves everything as it was. */
static void move(KilnPicture *self, const KilnInstrument *from, KilnHandle handle, KilnSpot target)
{
    KilnInstrument moved = *from;
    KilnScene scene;

    kiln_picture_compose(self, NULL, &scene);
    kiln_scene_solve(&scene, self->painter, &handle, target, &moved);
    if (handle.across.field)
        set(self, handle.across, kiln_field_ref_get(handle.across, &moved));
    if (handle.up.field)
        set(self, handle.up, kiln_field_ref_get(handle.up, &moved));
}

/* Sets every column that the pointer has passed since it was last seen. */
static void sweep(KilnPicture *self, KilnSpot to)
{
    const KilnSpot from = self->last;
    KilnScene scene;

    kiln_picture_compose(self, NULL, &scene);
    for (const KilnHandle *handle = scene.handles; handle < scene.handles + scene.count; handle++) {
        const KilnArea area = handle->area;
        const bool arrived = to.x >= area.x && to.x < area.x + area.width;
        const bool passed = (handle->spot.x - from.x) * (handle->spot.x - to.x) < 0 &&
                            !(from.x >= area.x && from.x < area.x + area.width);

        if (handle->kind != KILN_HANDLE_COLUMN || !(arrived || passed))
            continue;

        const double share = arrived ? 1 : (handle->spot.x - from.x) / (to.x - from.x);

        self->current = arrived ? *handle : self->current;
        move(self, kiln_subject_get_instrument(self->subject), *handle,
             (KilnSpot){ 0, from.y + (to.y - from.y) * share });
    }
    self->last = to;
}

static void on_drag(KilnPicture *self, const KilnDrag *drag)
{
    const double gain = drag->modifiers & GDK_SHIFT_MASK ? 1.0 / FINE : 1;
    const KilnSpot origin = self->current.spot;

    if (!self->dragging)
        return;
    if (self->current.kind == KILN_HANDLE_COLUMN)
        sweep(self, (KilnSpot){ drag->x, drag->y });
    else
        move(self, self->at_press, self->current,
             (KilnSpot){ origin.x + drag->dx * gain, origin.y + drag->dy * gain });
}

static void on_press(KilnPicture *self, const KilnDrag *drag)
{
    const KilnSpot spot = { drag->x, drag->y };
    KilnScene scene;

    kiln_picture_compose(self, NULL, &scene);

    const KilnHandle *handle = kiln_scene_pick(&scene, spot);

    if (!handle || drag->button == GDK_BUTTON_SECONDARY) {
        kiln_drag_refuse(drag);
        return;
    }
    kiln_drag_claim(drag);
    self->current = *handle;
    self->last = spot;
    self->dragging = drag->button == GDK_BUTTON_PRIMARY && handle->kind <= KILN_HANDLE_COLUMN;
    KILN_TAKE(&self->at_press, KILN_REF(kiln_subject_get_instrument(self->subject)));
    if (drag->button == GDK_BUTTON_MIDDLE)
        reset(self, *handle);
    else if (handle->kind == KILN_HANDLE_COLUMN)
        sweep(self, self->last);
    else
        press(self, *handle);
}

static void on_release(KilnPicture *self)
{
    self->dragging = false;
    KILN_TAKE(&self->at_press, NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static const char *cursor_for(const KilnHandle *handle)
{
    if (handle->kind != KILN_HANDLE_DOT)
        return handle->kind == KILN_HANDLE_COLUMN ? "crosshair" : "pointer";
    return !handle->up.field ? "ew-resize" : handle->across.field ? "move" : "ns-resize";
}

static void on_motion(KilnPicture *self, double x, double y)
{
    KilnScene scene;

    kiln_picture_compose(self, NULL, &scene);

    const KilnHandle *handle = kiln_scene_pick(&scene, (KilnSpot){ x, y });

    if (self->dragging || (handle ? handle == kiln_scene_find(&scene, &self->hovered)
                                  : !self->hovered.across.field && !self->hovered.up.field))
        return;
    self->hovered = handle ? *handle : (KilnHandle){ 0 };
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), handle ? cursor_for(handle) : NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_leave(KilnPicture *self)
{
    on_motion(self, -INFINITY, -INFINITY);
}

/* Moves a handle right or down by steps of its field. False if it has none on that axis. */
static bool step(KilnPicture *self, KilnHandle handle, bool across, int32_t steps, bool large)
{
    const KilnFieldRef ref = across ? handle.across : handle.up;
    KilnScene scene;

    if (!ref.field || handle.kind > KILN_HANDLE_COLUMN)
        return false;
    kiln_picture_compose(self, NULL, &scene);

    const KilnField field = kiln_field_ref_resolve(ref, scene.instrument);
    const int32_t span = field.max - field.min,
                  unit = MAX(large ? 2 : 1, span / (large ? 16 : 256));

    steps *= kiln_scene_direction(&scene, self->painter, &handle, across);
    set(self, ref,
        field.type == KILN_FIELD_BOOL ? steps > 0
                                      : kiln_field_clamp(&field, get(self, ref)) + steps * unit);
    return true;
}

static gboolean on_scroll(KilnPicture *self, double dx G_GNUC_UNUSED, double dy,
                          GtkEventController *wheel)
{
    const GdkModifierType state = gtk_event_controller_get_current_event_state(wheel);
    const KilnHandle handle = self->hovered;
    double turns;

    if ((!gtk_widget_has_focus(GTK_WIDGET(self)) && !(state & GDK_CONTROL_MASK)) ||
        (!handle.across.field && !handle.up.field))
        return false;
    self->wheel = modf(self->wheel + kiln_wheel_turns(wheel, dy), &turns);
    if (turns != 0 && !step(self, handle, false, (int32_t)turns, state & GDK_SHIFT_MASK))
        step(self, handle, true, -(int32_t)turns, state & GDK_SHIFT_MASK);
    return true;
}

/* A choice is made by arriving at it, as among radio buttons. */
static void choose_neighbour(KilnPicture *self, int32_t offset)
{
    KilnScene scene;

    kiln_picture_compose(self, NULL, &scene);

    const KilnHandle *from = kiln_scene_find(&scene, &self->current);

    for (uint32_t i = 0; from && from->kind == KILN_HANDLE_CHOICE && i < scene.count; i++)
        if (scene.handles[i].value == get(self, from->across))
            from = &scene.handles[i];
    if (!from)
        return;
    self->current =
        scene.handles[CLAMP(from - scene.handles + offset, 0, (int32_t)scene.count - 1)];
    if (self->current.kind == KILN_HANDLE_CHOICE)
        press(self, self->current);
    kiln_picture_show_record(self, self->record);
}

static gboolean on_key(KilnPicture *self, guint keyval, guint keycode G_GNUC_UNUSED,
                       GdkModifierType state)
{
    const bool across = keyval == GDK_KEY_Left || keyval == GDK_KEY_Right;
    const int32_t sign =
        keyval == GDK_KEY_Left || keyval == GDK_KEY_Up || keyval == GDK_KEY_Page_Up ? -1 : 1;
    const KilnHandle handle = self->current;

    if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return false;
    if (keyval == GDK_KEY_Delete) {
        reset(self, handle);
    } else if (keyval == GDK_KEY_Page_Up || keyval == GDK_KEY_Page_Down) {
        choose_neighbour(self, sign);
    } else if (!across && keyval != GDK_KEY_Up && keyval != GDK_KEY_Down) {
        return false;
    } else if (handle.kind == KILN_HANDLE_SWITCH && !across) {
        set(self, handle.across, sign < 0);
    } else if (!step(self, handle, across, sign, state & GDK_SHIFT_MASK)) {
        choose_neighbour(self, across || handle.kind == KILN_HANDLE_CHOICE ? sign : 0);
    }
    return true;
}

void kiln_picture_take_input(KilnPicture *self)
{
    kiln_take_input(self, self,
                    &(KilnInput){ kiln_subject_get_session(self->subject), .any_button = true,
                                  .press = G_CALLBACK(on_press), .drag = G_CALLBACK(on_drag),
                                  .release = G_CALLBACK(on_release), .hover = G_CALLBACK(on_motion),
                                  .leave = G_CALLBACK(on_leave), .scroll = G_CALLBACK(on_scroll),
                                  .key = G_CALLBACK(on_key) });
}
