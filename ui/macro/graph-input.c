/* Drawing in the graph with the pointer and the keys. */
#include "ui/macro/graph-private.h"

#include "ui/widgets/field-support.h"

/* Takes over `macro`. */
static void publish(KilnGraph *self, const KilnMacro *macro)
{
    kiln_auto(const KilnMacro) held = macro;

    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (!kiln_value_equal(macro, self->macro)) {
        KILN_TAKE(&self->macro, KILN_REF(held));
        g_signal_emit_by_name(self, "edited", held);
    }
    kiln_graph_describe(self);
}

static void seal(KilnGraph *self)
{
    if (!self->stroke)
        kiln_session_seal(self->session);
}

/* Whether the bit at a point is set, or the arpeggio step there is fixed. */
static bool is_on(const KilnGraph *self, KilnMacroPoint point)
{
    const int32_t value = self->macro->values[point.step];

    if (kiln_graph_has_bits(self))
        return value >> point.level & 1;
    return self->info.display == KILN_DISPLAY_ARPEGGIO && kiln_arpeggio_is_fixed(value);
}

static void set_point(KilnMacro *macro, bool release, int32_t step, bool on)
{
    uint8_t *point = release ? &macro->release : &macro->loop;

    *point = on && macro->length ? (uint8_t)MIN(step, macro->length - 1) : KILN_MACRO_NO_POINT;
}

static void on_drag_update(KilnGraph *self, double dx, double dy, GtkGestureDrag *drag)
{
    double x, y;

    if (!self->stroke || !gtk_gesture_drag_get_start_point(drag, &x, &y))
        return;

    const KilnMacroPoint point = kiln_graph_point_at(self, x + dx, y + dy);
    KilnMacro *macro =
        kiln_macro_draft(self->stroke == KILN_STROKE_LINE ? self->before : self->macro);

    if (self->stroke == KILN_STROKE_POINT) {
        set_point(macro, self->release, point.step, self->on);
    } else {
        kiln_macro_draw(macro, &self->info, self->anchor, point, self->on);
        self->cursor = point;
    }
    if (self->stroke == KILN_STROKE_FREE)
        self->anchor = point;
    publish(self, macro);
}

static void on_drag_begin(KilnGraph *self, double x, double y, GtkGestureDrag *drag)
{
    const guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag));
    const bool shift =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag)) & GDK_SHIFT_MASK;

    gtk_gesture_set_state(GTK_GESTURE(drag), GTK_EVENT_SEQUENCE_CLAIMED);
    kiln_focus_in_place(GTK_WIDGET(self));
    seal(self);
    if (x < self->gutter || (button != GDK_BUTTON_PRIMARY && button != GDK_BUTTON_SECONDARY))
        return;
    self->anchor = kiln_graph_point_at(self, x, y);
    KILN_TAKE(&self->before, KILN_REF(self->macro));
    if (y > kiln_graph_plot_height(self)) {
        self->stroke = KILN_STROKE_POINT;
        self->release = shift;
        self->on = button == GDK_BUTTON_PRIMARY;
    } else {
        self->stroke = button == GDK_BUTTON_PRIMARY ? KILN_STROKE_FREE : KILN_STROKE_LINE;
        self->on = is_on(self, self->anchor) != (kiln_graph_has_bits(self) || shift);
    }
    on_drag_update(self, 0, 0, drag);
}

static void on_drag_end(KilnGraph *self)
{
    /* A stroke may have left the view, which could not follow while the pointer was down. */
    for (int32_t step = 0; self->stroke && step < self->macro->length; step++)
        if (self->macro->values[step] != self->before->values[step])
            kiln_graph_bring_into_view(self, kiln_graph_level(self, step));
    self->stroke = KILN_STROKE_NONE;
    kiln_graph_fit_columns(self);
    seal(self);
}

/* Keys change a draft of the macro, the cursor, or both. */
typedef void KeyAction(KilnGraph *self, KilnMacro *macro, int32_t amount);

static void move_cursor(KilnGraph *self, KilnMacro *macro, int32_t amount)
{
    self->cursor.step = CLAMP(self->cursor.step + amount, 0, MIN(macro->length, self->columns - 1));
}

/* Past the end, an edit starts from the last step. */
static KilnMacroPoint point_to_edit(KilnGraph *self)
{
    const int32_t source = MAX(0, MIN(self->cursor.step, self->macro->length - 1));

    return kiln_graph_has_bits(self)
               ? self->cursor
               : (KilnMacroPoint){ self->cursor.step, CLAMP(kiln_graph_level(self, source),
                                                            self->info.min, self->info.max) };
}

static void raise_step(KilnGraph *self, KilnMacro *macro, int32_t amount)
{
    KilnMacroPoint point = point_to_edit(self);

    if (kiln_graph_has_bits(self)) {
        self->cursor.level = CLAMP(self->cursor.level + amount, 0, self->high);
        return;
    }
    point.level += amount;
    kiln_macro_draw(macro, &self->info, point, point, is_on(self, point));
    kiln_graph_bring_into_view(self, point.level);
}

static void raise_step_far(KilnGraph *self, KilnMacro *macro, int32_t amount)
{
    const bool arpeggio = self->info.display == KILN_DISPLAY_ARPEGGIO;

    raise_step(self, macro, amount * (arpeggio ? 12 : MAX(2, (self->high - self->low + 1) / 8)));
}

static void toggle_step(KilnGraph *self, KilnMacro *macro, int32_t amount G_GNUC_UNUSED)
{
    const KilnMacroPoint point = point_to_edit(self);

    kiln_macro_draw(macro, &self->info, point, point, !is_on(self, point));
}

static void resize(KilnGraph *self, KilnMacro *macro, int32_t amount)
{
    const uint32_t step = (uint32_t)self->cursor.step;

    if (amount < 0)
        kiln_macro_remove_step(macro, step);
    else if (step < macro->length)
        kiln_macro_insert_step(macro, step);
    else
        kiln_macro_set_length(macro, step + 1, 0);
}

static void toggle_point(KilnGraph *self, KilnMacro *macro, int32_t release)
{
    const int32_t step = MIN(self->cursor.step, macro->length - 1);

    set_point(macro, release, step, (release ? macro->release : macro->loop) != step);
}

static const struct {
    guint keyval;
    GdkModifierType modifiers;
    KeyAction *action;
    int32_t amount;
} keys[] = {
    { GDK_KEY_Left, 0, move_cursor, -1 },
    { GDK_KEY_Right, 0, move_cursor, 1 },
    { GDK_KEY_Home, 0, move_cursor, -KILN_MACRO_MAX_LENGTH },
    { GDK_KEY_End, 0, move_cursor, KILN_MACRO_MAX_LENGTH },
    { GDK_KEY_Up, 0, raise_step, 1 },
    { GDK_KEY_Down, 0, raise_step, -1 },
    { GDK_KEY_Page_Up, 0, raise_step_far, 1 },
    { GDK_KEY_Page_Down, 0, raise_step_far, -1 },
    { GDK_KEY_Insert, 0, resize, 1 },
    { GDK_KEY_Delete, 0, resize, -1 },
    { GDK_KEY_t, GDK_CONTROL_MASK, toggle_step, 0 },
    { GDK_KEY_l, GDK_CONTROL_MASK, toggle_point, false },
    { GDK_KEY_r, GDK_CONTROL_MASK, toggle_point, true },
};

static gboolean on_key(KilnGraph *self, guint keyval, guint keycode G_GNUC_UNUSED,
                       GdkModifierType state)
{
    for (size_t i = 0; i < G_N_ELEMENTS(keys) && !self->stroke; i++) {
        const bool barred = (keys[i].action == resize && self->kind == KILN_GRAPH_TABLE) ||
                            (keys[i].action == toggle_point && self->kind != KILN_GRAPH_MACRO);

        if (keys[i].keyval != gdk_keyval_to_lower(keyval) ||
            keys[i].modifiers != (state & gtk_accelerator_get_default_mod_mask()) || barred)
            continue;

        KilnMacro *macro = kiln_macro_draft(self->macro);

        keys[i].action(self, macro, keys[i].amount);
        publish(self, macro);
        kiln_graph_fit_columns(self);
        return true;
    }
    return false;
}

void kiln_graph_add_controllers(KilnGraph *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *key = gtk_event_controller_key_new();

    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(key, "key-pressed", G_CALLBACK(on_key), self);
    g_signal_connect_swapped(key, "key-released", G_CALLBACK(seal), self);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(GTK_WIDGET(self), key);
}
