#include "ui/orders/grid-private.h"

#include "core/base/i18n.h"
#include "core/edit/selection.h"

G_DEFINE_FINAL_TYPE_WITH_CODE(KilnOrderGrid, kiln_order_grid, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };

static guint menu_signal;

/* Keeping up with the session */

static void describe_cursor(KilnOrderGrid *self)
{
    g_autofree char *name =
        kiln_song_channel_name(kiln_session_get_song(self->session), self->subsong, self->channel);
    g_autofree char *text =
        g_strdup_printf(_("Order %02X, %s: pattern %02X"), self->order, name,
                        kiln_order_grid_place(self, self->channel, self->order).pattern);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
}

/* False if the cursor is in the same cell as before. */
static bool read_cursor(KilnOrderGrid *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    const uint32_t order =
        song->subsongs ? kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row).order
                       : 0;
    const uint32_t channel = self->shared ? 0 : cursor.channel;

    if (cursor.subsong == self->subsong && channel == self->channel && order == self->order)
        return false;
    self->subsong = cursor.subsong;
    self->channel = channel;
    self->order = order;
    self->reveal = true;
    return true;
}

static void refresh(KilnOrderGrid *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);

    read_cursor(self);
    self->channels = song->subsongs && self->inks.font ? kiln_song_channel_count(song) : 0;
    if (self->shared)
        self->channels = MIN(self->channels, 1U);
    self->orders = self->channels ? kiln_grid_order_count(song, self->subsong, 0) : 0;
    if (self->channels > 0)
        describe_cursor(self);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_cursor_moved(KilnOrderGrid *self)
{
    if (read_cursor(self))
        refresh(self);
}

static void on_playhead_moved(KilnOrderGrid *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnAudioStatus *status = kiln_session_get_playhead(self->session);
    int64_t playing = -1;

    if (status->playing && self->channels > 0 &&
        status->row < kiln_grid_row_count(song, self->subsong))
        playing = kiln_grid_place(song, self->subsong, self->channel, status->row).order;
    if (playing != self->playing)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->playing = playing;
}

void kiln_order_grid_set_whole_rows(KilnOrderGrid *self, bool whole_rows)
{
    self->whole_rows = whole_rows;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The pointer */

static void on_pressed(GtkGestureSingle *click, G_GNUC_UNUSED int presses, double x, double y,
                       KilnOrderGrid *self)
{
    KilnCursor cursor = kiln_session_get_cursor(self->session);

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (self->channels == 0)
        return;
    if (!self->shared && x >= kiln_order_grid_gutter(self) &&
        kiln_order_grid_channel_at(self, x) < self->channels)
        cursor.channel = kiln_order_grid_channel_at(self, x);
    if (y >= kiln_order_grid_header(self) && kiln_order_grid_order_at(self, y) < self->orders)
        cursor = kiln_cursor_go_to_order(kiln_session_get_song(self->session), cursor,
                                         kiln_order_grid_order_at(self, y));
    kiln_session_set_cursor(self->session, cursor);
    if (gtk_gesture_single_get_current_button(click) == GDK_BUTTON_SECONDARY)
        g_signal_emit(self, menu_signal, 0, x, y);
}

static gboolean on_query_tooltip(KilnOrderGrid *self, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
    if (by_keyboard || self->shared || self->channels == 0 || x < kiln_order_grid_gutter(self) ||
        y >= kiln_order_grid_header(self) || kiln_order_grid_channel_at(self, x) >= self->channels)
        return FALSE;

    g_autofree char *name = kiln_song_channel_name(
        kiln_session_get_song(self->session), self->subsong, kiln_order_grid_channel_at(self, x));

    gtk_tooltip_set_text(tooltip, name);
    return TRUE;
}

/* The widget */

static void css_changed(GtkWidget *widget, GtkCssStyleChange *change)
{
    KilnOrderGrid *self = KILN_ORDER_GRID(widget);

    GTK_WIDGET_CLASS(kiln_order_grid_parent_class)->css_changed(widget, change);
    if (self->session && kiln_inks_update(&self->inks, widget))
        refresh(self);
}

/* One axis: `count` cells of `size` in `room` pixels, with the cursor and its neighbours in sight.
 */
static void allocate_axis(KilnOrderGrid *self, GtkOrientation orientation, int32_t room,
                          int32_t size, uint32_t count, uint32_t cursor)
{
    GtkAdjustment *adjustment = self->adjustments[orientation];
    const double page = MAX(room, 1), start = (double)cursor * size;
    const double margin = page >= 3 * size ? size : 0;

    if (!adjustment)
        return;
    gtk_adjustment_configure(adjustment, gtk_adjustment_get_value(adjustment), 0,
                             MAX((double)count * size, page), size, page * 0.9, page);
    if (self->reveal)
        gtk_adjustment_clamp_page(adjustment, start - margin, start + size + margin);
}

static void size_allocate(GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline)
{
    KilnOrderGrid *self = KILN_ORDER_GRID(widget);

    allocate_axis(self, GTK_ORIENTATION_HORIZONTAL, width - kiln_order_grid_gutter(self),
                  kiln_order_grid_cell_width(self), self->channels, self->channel);
    allocate_axis(self, GTK_ORIENTATION_VERTICAL, height - kiln_order_grid_header(self),
                  self->inks.line_height, self->orders, self->order);
    self->reveal = false;
}

static void get_property(GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec)
{
    if (id <= PROP_VADJUSTMENT)
        g_value_set_object(value, KILN_ORDER_GRID(object)->adjustments[id - PROP_HADJUSTMENT]);
    else
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    if (id > PROP_VADJUSTMENT)
        return;

    GtkAdjustment *adjustment = g_value_get_object(value);

    if (g_set_object(&KILN_ORDER_GRID(object)->adjustments[id - PROP_HADJUSTMENT], adjustment) &&
        adjustment)
        g_signal_connect_object(adjustment, "value-changed", G_CALLBACK(gtk_widget_queue_draw),
                                object, G_CONNECT_SWAPPED);
}

static void finalize(GObject *object)
{
    KilnOrderGrid *self = KILN_ORDER_GRID(object);

    for (size_t i = 0; i < G_N_ELEMENTS(self->adjustments); i++)
        g_clear_object(&self->adjustments[i]);
    kiln_inks_clear(&self->inks);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(kiln_order_grid_parent_class)->finalize(object);
}

static void kiln_order_grid_class_init(KilnOrderGridClass *klass)
{
    static const char *const inherited[] = { "hadjustment", "vadjustment", "hscroll-policy",
                                             "vscroll-policy" };
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->finalize = finalize;
    widget_class->css_changed = css_changed;
    widget_class->size_allocate = size_allocate;
    widget_class->snapshot = kiln_order_grid_paint;
    for (guint i = 0; i < G_N_ELEMENTS(inherited); i++)
        g_object_class_override_property(object_class, PROP_HADJUSTMENT + i, inherited[i]);
    menu_signal = g_signal_new("menu-wanted", KILN_TYPE_ORDER_GRID, G_SIGNAL_RUN_LAST, 0, NULL,
                               NULL, NULL, G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
    gtk_widget_class_set_css_name(widget_class, "ordergrid");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void kiln_order_grid_init(KilnOrderGrid *self)
{
    GtkGesture *click = gtk_gesture_click_new();

    self->playing = -1;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Order list"), -1);
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
}

GtkWidget *kiln_order_grid_new(KilnSession *session)
{
    KilnOrderGrid *self = g_object_new(KILN_TYPE_ORDER_GRID, NULL);

    self->session = g_object_ref(session);
    self->shared = kiln_dialect(kiln_session_get_song(session)->dialect)->shared_orders;
    g_signal_connect_object(session, "song-changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "cursor-moved", G_CALLBACK(on_cursor_moved), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "playhead-moved", G_CALLBACK(on_playhead_moved), self,
                            G_CONNECT_SWAPPED);
    kiln_inks_update(&self->inks, GTK_WIDGET(self));
    refresh(self);
    return GTK_WIDGET(self);
}
