#include "ui/orders/picker.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/selection.h"
#include "ui/commands.h"
#include "ui/widgets/input.h"

struct KilnOrderPicker {
    GtkWidget *list;
    KilnSession *session;
    const KilnOrderListing *listing;

    bool selected;
    uint32_t subsong, channel, anchor, head;

    bool pressed;     /* with the primary button, and not to select */
    bool was_current; /* the entry that it was pressed on */
    bool wants_menu;  /* once the button is up */
    uint32_t grabbed; /* the entry that is held */
    int32_t shift;    /* how far it has been dragged */
};

KilnOrderPicker *kiln_order_picker_of(gpointer list)
{
    return g_object_get_data(list, "kiln-order-picker");
}

void kiln_order_picker_share(gpointer list, gpointer panel)
{
    g_object_set_data(panel, "kiln-order-picker", kiln_order_picker_of(list));
}

static bool holds(KilnOrderPicker *self, KilnOrderRange range, KilnOrderRange entry)
{
    return entry.first - range.first < range.count &&
           (entry.channel == range.channel ||
            !kiln_dialect(kiln_session_get_song(self->session)->dialect)->separate_orders);
}

/* A selection lasts while the cursor is in it, or is carried along by playback. */
KilnOrderRange kiln_order_picker_range(KilnOrderPicker *self)
{
    const KilnOrderRange current = self->listing->current(self->list);
    const uint32_t first = MIN(self->anchor, self->head), last = MAX(self->anchor, self->head);
    KilnOrderRange range = { self->subsong, self->channel, first, last - first + 1 };

    self->selected =
        self->selected && range.subsong == current.subsong &&
        holds(self, (KilnOrderRange){ 0, range.channel, 0, UINT32_MAX }, current) &&
        last < self->listing->count(self->list, current.channel) &&
        (holds(self, range, current) || kiln_session_get_playhead(self->session)->playing);
    range.channel = current.channel;
    return self->selected ? range : current;
}

static void select_between(KilnOrderPicker *self, uint32_t channel, uint32_t anchor, uint32_t head)
{
    self->listing->choose(self->list, channel, head);
    self->selected = anchor != head;
    self->subsong = kiln_session_get_cursor(self->session).subsong;
    self->channel = channel;
    self->anchor = anchor;
    self->head = head;
    gtk_widget_queue_draw(self->list);
}

static void extend_to(KilnOrderPicker *self, int64_t head)
{
    const KilnOrderRange range = kiln_order_picker_range(self);
    const int64_t last = MAX((int64_t)self->listing->count(self->list, range.channel) - 1, 0);

    select_between(self, range.channel,
                   self->selected ? self->anchor : (uint32_t)MIN(range.first, last),
                   (uint32_t)CLAMP(head, 0, last));
}

void kiln_order_picker_extend_in(GtkWidget *panel, int32_t by)
{
    KilnOrderPicker *self = kiln_order_picker_of(panel);
    const KilnOrderRange range = kiln_order_picker_range(self);

    if (by)
        extend_to(self, (int64_t)(self->selected ? self->head : range.first) + by);
    else
        self->selected = false;
    gtk_widget_queue_draw(self->list);
}

void kiln_order_picker_select_all_in(GtkWidget *panel, G_GNUC_UNUSED int32_t amount)
{
    KilnOrderPicker *self = kiln_order_picker_of(panel);
    const uint32_t channel = kiln_order_picker_range(self).channel;

    select_between(self, channel, MAX(self->listing->count(self->list, channel), 1) - 1, 0);
}

void kiln_order_picker_paint(KilnOrderPicker *self, GtkSnapshot *snapshot, const KilnInks *inks)
{
    KilnOrderRange range = kiln_order_picker_range(self);

    if (self->selected || self->shift)
        kiln_ink_fill(snapshot, inks, KILN_INK_SELECTION, self->listing->box(self->list, range));
    if (!self->shift)
        return;
    range.first += (uint32_t)self->shift;

    KilnBox line = self->listing->box(self->list, range);

    line.y += self->shift > 0 ? line.height - 1 : 0;
    line.height = 2;
    kiln_ink_fill(snapshot, inks, KILN_INK_CURSOR, line);
}

/* Edits */

/* Afterwards `range` is what is chosen. Frees `error`. */
static void commit(KilnOrderPicker *self, const KilnSong *song, GError *error, const char *name,
                   KilnOrderRange range)
{
    const KilnCursor cursor = kiln_session_get_cursor(self->session);

    if (!song) {
        kiln_commit_or_tell(self->session, NULL, error, name, cursor);
        return;
    }
    if (kiln_dialect(song->dialect)->separate_orders) {
        kiln_session_commit(self->session, song, name, NULL);
        self->listing->choose(self->list, range.channel, range.first);
    } else {
        kiln_session_commit_and_move(self->session, song, name, NULL,
                                     kiln_cursor_go_to_order(song, cursor, range.first));
    }
    self->selected = range.count > 1;
    self->head = range.first;
    self->anchor = range.first + range.count - 1;
    gtk_widget_queue_draw(self->list);
}

void kiln_order_picker_add(KilnOrderPicker *self, KilnNewOrder kind, bool at_end, const char *name)
{
    KilnOrderRange range = kiln_order_picker_range(self);
    const uint32_t count = self->listing->count(self->list, range.channel);
    const uint32_t at = at_end ? count : MIN(range.first + range.count, count);
    GError *error = NULL;
    const KilnSong *song =
        kiln_edit_add_orders(kiln_session_get_song(self->session), range, at, kind, &error);

    range.first = at;
    commit(self, song, error, name, range);
}

void kiln_order_picker_remove(KilnOrderPicker *self, const char *name)
{
    KilnOrderRange range = kiln_order_picker_range(self);
    GError *error = NULL;
    const KilnSong *song =
        kiln_edit_remove_orders(kiln_session_get_song(self->session), range, &error);

    range.count = 1;
    commit(self, song, error, name, range);
}

void kiln_order_picker_move(KilnOrderPicker *self, int32_t by, const char *name)
{
    KilnOrderRange range = kiln_order_picker_range(self);
    const int64_t to = (int64_t)range.first + by;
    GError *error = NULL;

    if (to < 0 || to + range.count > self->listing->count(self->list, range.channel))
        return;

    const KilnSong *song =
        kiln_edit_move_orders(kiln_session_get_song(self->session), range, (uint32_t)to, &error);

    range.first = (uint32_t)to;
    commit(self, song, error, name, range);
}

void kiln_order_picker_renew(KilnOrderPicker *self, bool copies, bool all_channels)
{
    const KilnOrderRange range = kiln_order_picker_range(self);
    const KilnSong *song = KILN_REF(kiln_session_get_song(self->session));
    const bool each = all_channels && !kiln_dialect(song->dialect)->shared_orders;
    GError *error = NULL;

    for (KilnOrderRange one = { range.subsong, 0, range.first, range.count };
         song && one.channel < kiln_song_channel_count(song); one.channel++)
        if (each || one.channel == range.channel)
            KILN_TAKE(&song, kiln_edit_fresh_patterns(song, one, copies, &error));
    commit(self, song, error, copies ? _("Make patterns unique") : _("New pattern"), range);
}

/* The pointer */

static void on_press(GtkWidget *list, const KilnDrag *drag)
{
    KilnOrderPicker *self = kiln_order_picker_of(list);
    const guint button = drag->button;
    const bool had_focus = gtk_widget_has_focus(self->list);

    gtk_widget_grab_focus(self->list);
    if (!kiln_session_get_song(self->session)->subsongs)
        return;

    const KilnOrderRange entry = self->listing->at(list, drag->x, drag->y);
    const KilnOrderRange current = self->listing->current(self->list);
    const bool inside = holds(self, kiln_order_picker_range(self), entry);

    if (drag->modifiers & GDK_SHIFT_MASK) {
        extend_to(self, entry.first);
        return;
    }
    /* In edit mode, the number that already has the cursor is changed by clicking it. */
    self->was_current = had_focus && !self->selected && entry.first == current.first &&
                        entry.channel == current.channel &&
                        kiln_session_get_edit_mode(self->session);
    self->selected &= inside && button != GDK_BUTTON_MIDDLE;
    self->listing->choose(self->list, entry.channel, entry.first);
    self->pressed = button == GDK_BUTTON_PRIMARY;
    self->grabbed = entry.first;
    if (button == GDK_BUTTON_MIDDLE)
        kiln_order_picker_renew(self, false, false);
    else if (button == GDK_BUTTON_SECONDARY && self->was_current)
        gtk_widget_activate_action(self->list, "orders.previous-pattern", NULL);
    else
        self->wants_menu = button == GDK_BUTTON_SECONDARY;
}

static void on_drag(GtkWidget *list, const KilnDrag *drag)
{
    KilnOrderPicker *self = kiln_order_picker_of(list);

    if (!self->pressed)
        return;

    const KilnOrderRange range = kiln_order_picker_range(self);
    const int32_t room =
        (int32_t)(self->listing->count(self->list, range.channel) - range.first - range.count);
    const uint32_t index = self->listing->at(list, drag->start_x, drag->y).first;
    const int32_t shift = (int32_t)(index - self->grabbed);
    GtkWidget *window = gtk_widget_get_ancestor(self->list, GTK_TYPE_SCROLLED_WINDOW);
    const KilnBox line = self->listing->box(self->list, (KilnOrderRange){ 0, range.channel, 0, 1 });

    self->shift = room < 0 ? 0 : CLAMP(shift, -(int32_t)range.first, room);
    self->was_current &= shift == 0;
    gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(window)),
                              (double)index * line.height, (index + 1.0) * line.height);
    gtk_widget_queue_draw(self->list);
}

static void on_release(GtkWidget *list, const KilnDrag *drag)
{
    KilnOrderPicker *self = kiln_order_picker_of(list);
    const KilnOrderPicker held = *self;

    self->pressed = self->wants_menu = false;
    self->shift = 0;
    gtk_widget_queue_draw(list);
    if (drag->cancelled)
        return;
    if (held.wants_menu)
        g_signal_emit_by_name(list, "menu-wanted", drag->start_x, drag->start_y);
    else if (held.shift)
        kiln_order_picker_move(self, held.shift, _("Move order"));
    else if (held.pressed && held.was_current)
        gtk_widget_activate_action(list, "orders.next-pattern", NULL);
    else if (held.pressed)
        self->selected = false;
}

void kiln_order_picker_attach(GtkWidget *list, KilnSession *session,
                              const KilnOrderListing *listing)
{
    KilnOrderPicker *self = g_new(KilnOrderPicker, 1);

    *self = (KilnOrderPicker){ list, session, .listing = listing };
    g_object_set_data_full(G_OBJECT(list), "kiln-order-picker", self, g_free);
    kiln_take_input(list, list,
                    &(KilnInput){ session, .any_button = true, .press = G_CALLBACK(on_press),
                                  .drag = G_CALLBACK(on_drag), .release = G_CALLBACK(on_release) });
}
