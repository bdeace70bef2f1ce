/* Placing the cursor, selecting and scrolling with the pointer. */
#include "ui/pattern/view-private.h"

#include "ui/widgets/input.h"

enum {
    WHEEL_ROWS = 4,
    WHEEL_CHARACTERS = 8,
    AUTOSCROLL_MARGIN = 8, /* pixels inside the edge, for a view that ends with the screen */
    AUTOSCROLL_RATE = 12,  /* pixels a second for each pixel that the pointer is past it */
};

static bool is_in_rows(const KilnPatternView *self, double y)
{
    return self->layout.channels > 0 && y >= self->layout.header && y < self->layout.height;
}

static void scroll_by(KilnPatternView *self, double x, double y)
{
    gtk_adjustment_set_value(self->across, gtk_adjustment_get_value(self->across) + x);
    kiln_pattern_view_scroll_to(self, self->centre + y / self->inks.line_height);
}

/* How many shown channels lie from one up to another; below 0 if that is to the left. */
static int32_t channels_between(const KilnPatternView *self, uint32_t from, uint32_t to)
{
    int32_t count = 0;

    for (uint32_t channel = MIN(from, to); channel < MAX(from, to); channel++)
        count += self->layout.columns[channel] != 0;
    return to < from ? -count : count;
}

static void carry_to(KilnPatternView *self, KilnCursor spot)
{
    const KilnSelection block = kiln_pattern_view_get_selection(self);
    const uint32_t rows = kiln_grid_row_count(kiln_session_get_song(self->session), spot.subsong);
    const uint32_t last = kiln_pattern_channel_at(self, G_MAXINT);
    const int32_t across = channels_between(self, self->drag.grabbed.channel, spot.channel);
    const int32_t left = channels_between(self, block.first.channel, 0);
    const int32_t right = channels_between(self, block.last.channel, last);

    self->drag.rows = CLAMP((int32_t)(spot.row - self->drag.grabbed.row), -(int32_t)block.first.row,
                            (int32_t)(rows - 1 - block.last.row));
    self->drag.channels = CLAMP(across, left, right);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* With the order locked, the pointer stays within the cursor's pattern. */
static KilnCursor spot_within_reach(KilnPatternView *self, double x, double y)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    const uint32_t top = kiln_cursor_pattern_start(song, cursor).row;
    const uint32_t bottom = kiln_cursor_pattern_end(song, cursor).row;
    KilnCursor spot = kiln_pattern_spot_at(self, x, y);

    if (self->options.locked)
        spot.row = CLAMP(spot.row, top, bottom);
    return spot;
}

static void extend_to_pointer(KilnPatternView *self)
{
    const KilnPatternLayout *layout = &self->layout;
    KilnCursor head =
        spot_within_reach(self, CLAMP(self->drag.x, layout->gutter, layout->width - 1),
                          CLAMP(self->drag.y, layout->header, layout->height - 1));

    if (self->drag.moving) {
        carry_to(self, head);
        return;
    }
    if (self->drag.whole_rows) {
        head.channel = kiln_pattern_channel_at(self, G_MAXINT);
        head.column = KILN_COLUMNS;
    }
    kiln_pattern_view_select(self, self->anchor, head, self->anchor);
}

static double beyond(double at, int32_t low, int32_t high)
{
    return at - CLAMP(at, low, high - AUTOSCROLL_MARGIN);
}

static gboolean autoscroll(GtkWidget *widget, GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
    KilnPatternView *self = KILN_PATTERN_VIEW(widget);
    KilnPatternDrag *drag = &self->drag;
    const int64_t now = gdk_frame_clock_get_frame_time(clock);
    const double rate = drag->time ? (double)(now - drag->time) / 1e6 * AUTOSCROLL_RATE : 0;
    const double x =
        drag->whole_rows ? 0 : beyond(drag->x, self->layout.gutter, self->layout.width);
    const double y = beyond(drag->y, self->layout.header, self->layout.height);

    drag->time = now;
    if (self->layout.channels > 0 && (x != 0 || y != 0)) {
        scroll_by(self, x * rate, y * rate);
        extend_to_pointer(self);
    }
    return G_SOURCE_CONTINUE;
}

static void on_press(KilnPatternView *self, const KilnDrag *pointer)
{
    const double x = pointer->x, y = pointer->y;
    const bool extend = pointer->modifiers & GDK_SHIFT_MASK;

    if (!is_in_rows(self, y) || kiln_pattern_take_offer(self, x, y)) {
        kiln_drag_refuse(pointer);
        return;
    }
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->drag =
        (KilnPatternDrag){ .active = true, .whole_rows = x < self->layout.gutter, .x = x, .y = y };
    self->drag.grabbed = spot_within_reach(self, x, y);
    self->drag.moving =
        self->options.drags && self->selected && !extend && !self->drag.whole_rows &&
        kiln_selection_holds(kiln_session_get_song(self->session),
                             kiln_pattern_view_get_selection(self), self->drag.grabbed);
    if (self->drag.moving)
        return;
    if (!extend)
        self->anchor = self->drag.grabbed;
    else if (!self->selected)
        self->anchor = kiln_session_get_cursor(self->session);
    if (self->drag.whole_rows) {
        self->anchor.channel = kiln_pattern_channel_at(self, G_MININT);
        self->anchor.column = 0;
    }
    extend_to_pointer(self);
}

static void on_drag(KilnPatternView *self, const KilnDrag *pointer)
{
    if (!self->drag.active || self->layout.channels == 0)
        return;
    self->drag.x = pointer->x;
    self->drag.y = pointer->y;
    extend_to_pointer(self);
    if (!self->drag.tick)
        self->drag.tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), autoscroll, NULL, NULL);
}

void kiln_pattern_end_drag(KilnPatternView *self)
{
    if (self->drag.tick)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->drag.tick);
    self->drag = (KilnPatternDrag){ 0 };
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_release(KilnPatternView *self, const KilnDrag *pointer)
{
    const KilnPatternDrag ended = self->drag;

    kiln_pattern_end_drag(self);
    if (pointer->cancelled)
        return;
    if (ended.rows || ended.channels)
        kiln_pattern_move_selection(self, ended.rows, ended.channels);
    else if (ended.moving)
        kiln_pattern_view_select(self, ended.grabbed, ended.grabbed, ended.grabbed);
    /* The view holds still under the pointer, and stays on a block that was just selected. */
    if (ended.active && !self->selected)
        kiln_pattern_view_reveal_cursor(self);
}

static void on_secondary_click(KilnPatternView *self, G_GNUC_UNUSED int presses, double x, double y)
{
    if (!is_in_rows(self, y))
        return;

    const KilnCursor spot = kiln_pattern_spot_at(self, x, y);

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (!kiln_selection_holds(kiln_session_get_song(self->session),
                              kiln_pattern_view_get_selection(self), spot))
        kiln_pattern_view_select(self, spot, spot, spot);
    kiln_pattern_pop_up_menu(self, x, y);
}

static gboolean on_scroll(KilnPatternView *self, double x, double y,
                          GtkEventControllerScroll *scroll)
{
    const bool sideways =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll)) & GDK_SHIFT_MASK;
    const bool notches = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    const double across = sideways ? x + y : x;
    const double down = sideways || kiln_follows_playback(self->session) ? 0 : y;

    if (self->layout.channels == 0)
        return FALSE;
    scroll_by(self, notches ? across * WHEEL_CHARACTERS * self->inks.char_width : across,
              notches ? down * WHEEL_ROWS * self->inks.line_height : down);
    if (self->drag.active)
        extend_to_pointer(self);
    return TRUE;
}

void kiln_pattern_add_pointer_controllers(KilnPatternView *self)
{
    gpointer secondary = g_object_new(GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL);

    /* Without the session, since selecting goes on while notes are recorded. */
    kiln_take_input(self, self,
                    &(KilnInput){ .press = G_CALLBACK(on_press),
                                  .drag = G_CALLBACK(on_drag),
                                  .release = G_CALLBACK(on_release),
                                  .scroll = G_CALLBACK(on_scroll) });
    g_signal_connect_swapped(secondary, "released", G_CALLBACK(on_secondary_click), self);
    gtk_widget_add_controller(GTK_WIDGET(self), secondary);
}
