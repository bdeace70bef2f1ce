#include "ui/orders/grid-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/selection.h"
#include "ui/application.h"
#include "ui/orders/picker.h"
#include "ui/widgets/field-support.h"

G_DEFINE_FINAL_TYPE_WITH_CODE(KilnOrderGrid, kiln_order_grid, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };

/* Keeping up with the session */

static char *pattern_name(KilnOrderGrid *self, uint32_t channel, uint32_t order)
{
    const KilnPattern *pattern = kiln_track_pattern(
        kiln_session_get_song(self->session)->subsongs[self->subsong]->tracks[channel],
        kiln_order_grid_place(self, channel, order).pattern);

    return kiln_text_to_utf8(pattern ? pattern->name : "");
}

static void describe_cursor(KilnOrderGrid *self)
{
    g_autofree char *name =
        kiln_song_channel_name(kiln_session_get_song(self->session), self->subsong, self->channel);
    g_autofree char *text =
        g_strdup_printf(_("Order %02X, %s: pattern %02X"), self->order, name,
                        kiln_order_grid_place(self, self->channel, self->order).pattern);
    g_autofree char *own = pattern_name(self, self->channel, self->order);
    g_autofree char *whole = g_strjoin(", ", text, *own ? own : NULL, NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, whole,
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
    self->reveal = !kiln_session_get_playhead(self->session)->playing ||
                   gtk_widget_has_focus(GTK_WIDGET(self)) ||
                   g_settings_get_boolean(kiln_settings(), "follow-orders");
    return true;
}

/* Fits `count` cells of `size` in `room` pixels, with the cursor and its neighbours in sight. */
static void fit_axis(KilnOrderGrid *self, GtkOrientation orientation, int32_t room, int32_t size,
                     uint32_t count, uint32_t cursor)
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

static void fit_scrolling(KilnOrderGrid *self, int width, int height)
{
    fit_axis(self, GTK_ORIENTATION_HORIZONTAL, width - kiln_order_grid_gutter(self),
             kiln_order_grid_cell_width(self), self->channels, self->channel);
    fit_axis(self, GTK_ORIENTATION_VERTICAL, height - kiln_order_grid_header(self),
             self->inks.line_height, self->orders, self->order);
    self->reveal = false;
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
    /* At once: its size stays, and it must be fit to draw whether or not a layout comes first. */
    if (gtk_widget_get_width(GTK_WIDGET(self)) > 0)
        fit_scrolling(self, gtk_widget_get_width(GTK_WIDGET(self)),
                      gtk_widget_get_height(GTK_WIDGET(self)));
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
    if (playing == self->playing)
        return;
    self->playing = playing;
    if (playing >= 0 && self->adjustments[GTK_ORIENTATION_VERTICAL] &&
        g_settings_get_boolean(kiln_settings(), "follow-orders"))
        gtk_adjustment_clamp_page(self->adjustments[GTK_ORIENTATION_VERTICAL],
                                  (double)(playing - 1) * self->inks.line_height,
                                  (double)(playing + 2) * self->inks.line_height);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void kiln_order_grid_set_whole_rows(KilnOrderGrid *self, bool whole_rows)
{
    self->whole_rows = whole_rows;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The pointer */

static KilnOrderRange current(GtkWidget *list)
{
    const KilnOrderGrid *self = KILN_ORDER_GRID(list);

    return (KilnOrderRange){ self->subsong, kiln_session_get_cursor(self->session).channel,
                             self->order, 1 };
}

static KilnOrderRange entry_at(GtkWidget *list, double x, double y)
{
    const KilnOrderGrid *self = KILN_ORDER_GRID(list);
    KilnOrderRange entry = current(list);

    if (!self->shared && x >= kiln_order_grid_gutter(self) &&
        kiln_order_grid_channel_at(self, x) < self->channels)
        entry.channel = kiln_order_grid_channel_at(self, x);
    entry.first = MIN(kiln_order_grid_order_at(self, y), self->orders - 1);
    return entry;
}

static uint32_t count_orders(GtkWidget *list, G_GNUC_UNUSED uint32_t channel)
{
    return KILN_ORDER_GRID(list)->orders;
}

static void choose(GtkWidget *list, uint32_t channel, uint32_t order)
{
    KilnSession *session = KILN_ORDER_GRID(list)->session;
    KilnCursor cursor = kiln_session_get_cursor(session);

    cursor.channel = channel;
    kiln_session_set_cursor(session,
                            kiln_cursor_go_to_order(kiln_session_get_song(session), cursor, order));
}

static KilnBox range_box(GtkWidget *list, KilnOrderRange range)
{
    const graphene_rect_t cell =
        kiln_order_grid_get_cell_bounds(KILN_ORDER_GRID(list), 0, range.first);

    return (KilnBox){ 0, (int32_t)cell.origin.y, gtk_widget_get_width(list),
                      (int32_t)cell.size.height * (int32_t)range.count };
}

/* A channel's name over its column, and a pattern's over its number. */
static gboolean on_query_tooltip(KilnOrderGrid *self, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
    const uint32_t channel = kiln_order_grid_channel_at(self, x),
                   order = kiln_order_grid_order_at(self, y);

    if (by_keyboard || self->shared || x < kiln_order_grid_gutter(self) ||
        channel >= self->channels || order >= self->orders)
        return FALSE;

    g_autofree char *name =
        y < kiln_order_grid_header(self)
            ? kiln_song_channel_name(kiln_session_get_song(self->session), self->subsong, channel)
            : pattern_name(self, channel, order);

    gtk_tooltip_set_text(tooltip, name);
    return *name != '\0';
}

/* The widget */

static void css_changed(GtkWidget *widget, GtkCssStyleChange *change)
{
    KilnOrderGrid *self = KILN_ORDER_GRID(widget);

    GTK_WIDGET_CLASS(kiln_order_grid_parent_class)->css_changed(widget, change);
    if (self->session && kiln_inks_update(&self->inks, widget))
        refresh(self);
}

static void size_allocate(GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline)
{
    fit_scrolling(KILN_ORDER_GRID(widget), width, height);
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
    g_signal_new("menu-wanted", KILN_TYPE_ORDER_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
    gtk_widget_class_set_css_name(widget_class, "ordergrid");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void kiln_order_grid_init(KilnOrderGrid *self)
{
    self->playing = -1;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Order list"));
    g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
}

GtkWidget *kiln_order_grid_new(KilnSession *session)
{
    static const KilnOrderListing listing = { current, entry_at, count_orders, choose, range_box };
    KilnOrderGrid *self = g_object_new(KILN_TYPE_ORDER_GRID, NULL);

    kiln_order_picker_attach(GTK_WIDGET(self), session, &listing);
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
