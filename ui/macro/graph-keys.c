/* The cursor keys in the graph. A key that is held makes one undo step. */
#include "ui/macro/graph-private.h"

#include "core/edit/instrument/macro-tools.h"

enum { FAR = 8 };

/* Shift extends the selection from its other end. */
static void move_cursor(KilnGraph *self, int32_t amount, bool extends)
{
    const KilnMacro *macro = self->macro;
    const int32_t from = self->cursor.step;
    const int32_t to = CLAMP(from + amount, 0, macro->length - (extends && macro->length));
    const KilnSpan old = self->selection;

    self->cursor.step = to;
    self->selection = (KilnSpan){ 0 };
    if (extends && old.from == old.to)
        kiln_graph_select(self, from, to);
    else if (extends)
        kiln_graph_select(self, (int32_t)((int32_t)old.from == from ? old.to - 1 : old.from), to);
    kiln_graph_settle(self);
    gtk_adjustment_clamp_page(self->axis->ticks,
                              kiln_macro_step_tick(macro, (uint32_t)self->cursor.step),
                              kiln_macro_step_tick(macro, (uint32_t)self->cursor.step + 1));
}

/* Past the end, an edit starts from the last step. */
static void raise_steps(KilnGraph *self, int32_t amount)
{
    KilnMacro *macro = kiln_macro_draft(self->macro);
    const int32_t level = kiln_graph_level(self, MAX(0, MIN(self->cursor.step, macro->length - 1)));
    const KilnMacroPoint point = { self->cursor.step,
                                   CLAMP(level, self->info.min, self->info.max) + amount };

    if (kiln_graph_has_bits(self))
        self->cursor.level = CLAMP(self->cursor.level + amount, 0, self->high);
    else if (kiln_graph_has_selection(self))
        kiln_macro_apply(macro, &self->info, KILN_MACRO_SHIFT, self->selection,
                         (KilnToolSettings){ { 0, amount } }, 0);
    else
        kiln_macro_draw(macro, &self->info, point, point, kiln_graph_is_on(self, point));
    kiln_graph_publish(self, macro);
}

/* The arrows choose a handle, and with Shift the sideways ones move it. */
static void steer_curve(KilnGraph *self, int32_t across, int32_t up, bool shift)
{
    KilnMacroHandle handles[KILN_MAX_HANDLES];
    const int32_t count = (int32_t)kiln_macro_handles(self->macro, handles);
    KilnMacro *macro = kiln_macro_draft(self->macro);

    if (up || shift)
        kiln_macro_nudge_handle(macro, &self->info, self->handle, !up,
                                up ? up : CLAMP(across, -FAR, FAR));
    else
        self->handle = (uint32_t)CLAMP((int32_t)self->handle + across, 0, count - 1);
    kiln_graph_publish(self, macro);
}

gboolean kiln_graph_press_key(KilnGraph *self, guint keyval, guint keycode G_GNUC_UNUSED,
                              GdkModifierType state)
{
    const int32_t far = self->info.display == KILN_DISPLAY_ARPEGGIO
                            ? 12
                            : MAX(2, (self->high - self->low + 1) / FAR);
    const struct {
        guint keyval;
        int32_t across, up;
    } keys[] = {
        { GDK_KEY_Left, -1, 0 },
        { GDK_KEY_Right, 1, 0 },
        { GDK_KEY_Home, -KILN_MACRO_MAX_LENGTH, 0 },
        { GDK_KEY_End, KILN_MACRO_MAX_LENGTH, 0 },
        { GDK_KEY_Up, 0, 1 },
        { GDK_KEY_Down, 0, -1 },
        { GDK_KEY_Page_Up, 0, far },
        { GDK_KEY_Page_Down, 0, -far },
    };
    const bool shift = state & GDK_SHIFT_MASK;

    if (self->stroke || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return false;
    if (keyval == GDK_KEY_Escape && kiln_graph_has_selection(self)) {
        move_cursor(self, 0, false);
        return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        if (keys[i].keyval != keyval)
            continue;
        if (kiln_graph_has_curve(self))
            steer_curve(self, keys[i].across, keys[i].up, shift);
        else if (keys[i].up)
            raise_steps(self, keys[i].up);
        else
            move_cursor(self, keys[i].across, shift);
        return true;
    }
    return false;
}
