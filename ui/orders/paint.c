/* Lays out and draws the table of orders. */
#include "ui/orders/grid-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/channels.h"
#include "core/edit/rules.h"
#include "ui/orders/picker.h"

enum { STRIPE = 2, HEADER_PADDING = 6 };

/* Geometry. The orders' numbers at the left and the channels' names above stay in sight. */

int32_t kiln_order_grid_cell_width(const KilnOrderGrid *self)
{
    return 2 * (self->inks.char_width + MAX(self->inks.char_width / 2, 1));
}

int32_t kiln_order_grid_gutter(const KilnOrderGrid *self)
{
    return 4 * self->inks.char_width;
}

int32_t kiln_order_grid_header(const KilnOrderGrid *self)
{
    return self->inks.line_height + HEADER_PADDING;
}

static int32_t scrolled(const KilnOrderGrid *self, GtkOrientation orientation)
{
    GtkAdjustment *adjustment = self->adjustments[orientation];

    return adjustment ? (int32_t)gtk_adjustment_get_value(adjustment) : 0;
}

static KilnBox cell_box(const KilnOrderGrid *self, uint32_t channel, uint32_t order)
{
    const int32_t width = kiln_order_grid_cell_width(self), height = self->inks.line_height;

    return (KilnBox){
        kiln_order_grid_gutter(self) + (int32_t)channel * width -
            scrolled(self, GTK_ORIENTATION_HORIZONTAL),
        kiln_order_grid_header(self) + (int32_t)order * height -
            scrolled(self, GTK_ORIENTATION_VERTICAL),
        width,
        height,
    };
}

graphene_rect_t kiln_order_grid_get_cell_bounds(KilnOrderGrid *self, uint32_t channel,
                                                uint32_t order)
{
    return kiln_box_rect(cell_box(self, channel, order));
}

uint32_t kiln_order_grid_channel_at(const KilnOrderGrid *self, double x)
{
    return (uint32_t)MAX((x - cell_box(self, 0, 0).x) / kiln_order_grid_cell_width(self), 0);
}

uint32_t kiln_order_grid_order_at(const KilnOrderGrid *self, double y)
{
    return (uint32_t)MAX((y - cell_box(self, 0, 0).y) / self->inks.line_height, 0);
}

KilnPlace kiln_order_grid_place(const KilnOrderGrid *self, uint32_t channel, uint32_t order)
{
    const KilnSong *song = kiln_session_get_song(self->session);

    return kiln_grid_place(song, self->subsong, channel,
                           kiln_grid_order_start(song, self->subsong, channel, order));
}

static const KilnTrack *track_of(const KilnOrderGrid *self, uint32_t channel)
{
    return kiln_session_get_song(self->session)->subsongs[self->subsong]->tracks[channel];
}

/* Drawing */

static int32_t text_x(const KilnOrderGrid *self, uint32_t channel)
{
    return cell_box(self, channel, 0).x + kiln_order_grid_cell_width(self) / 2 -
           self->inks.char_width;
}

static void push_clip(GtkWidget *widget, GtkSnapshot *snapshot, int32_t left, int32_t top)
{
    const graphene_rect_t area =
        kiln_box_rect((KilnBox){ left, top, MAX(gtk_widget_get_width(widget) - left, 0),
                                 MAX(gtk_widget_get_height(widget) - top, 0) });

    gtk_snapshot_push_clip(snapshot, &area);
}

typedef struct {
    uint32_t first, end;
} Range;

/* Words, which may be in any script, from the left of a cell on. */
static void paint_words(KilnOrderGrid *self, GtkSnapshot *snapshot, const char *text, KilnBox at)
{
    at.width = gtk_widget_get_width(GTK_WIDGET(self)) - at.x;
    kiln_ink_words(snapshot, GTK_WIDGET(self), &self->inks, KILN_INK_NUMBER, text, at);
}

static void paint_shared_order(KilnOrderGrid *self, GtkSnapshot *snapshot, uint32_t order)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    g_autofree char *words = kiln_edit_rules(song)->describe_order(song, order);
    KilnBox box = cell_box(self, 1, order);

    box.x += self->inks.char_width;
    paint_words(self, snapshot, words, box);
}

static void paint_header(KilnOrderGrid *self, GtkSnapshot *snapshot, Range channels)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    KilnLine line = { .inks = &self->inks };

    kiln_ink_fill(
        snapshot, &self->inks, KILN_INK_HEADER,
        (KilnBox){ 0, 0, gtk_widget_get_width(GTK_WIDGET(self)), kiln_order_grid_header(self) });
    push_clip(GTK_WIDGET(self), snapshot, kiln_order_grid_gutter(self), 0);
    if (self->shared)
        paint_words(self, snapshot, _("Pattern"),
                    (KilnBox){ .x = text_x(self, 0), .y = HEADER_PADDING / 2 });
    for (uint32_t channel = channels.first; !self->shared && channel < channels.end; channel++) {
        const GdkRGBA colour = kiln_channel_colour(&self->inks, song, self->subsong, channel);
        const KilnBox box = cell_box(self, channel, 0);
        const graphene_rect_t stripe = kiln_box_rect(
            (KilnBox){ box.x + 1, kiln_order_grid_header(self) - STRIPE, box.width - 2, STRIPE });
        char name[3];

        kiln_channel_short_name(song, self->subsong, channel, name);
        kiln_line_put(&line, channel == self->channel ? KILN_INK_TEXT : KILN_INK_NUMBER,
                      text_x(self, channel), name);
        gtk_snapshot_append_color(snapshot, &colour, &stripe);
    }
    kiln_line_draw(&line, snapshot, (HEADER_PADDING - STRIPE) / 2);
    gtk_snapshot_pop(snapshot);
}

static void paint_margin(KilnOrderGrid *self, GtkSnapshot *snapshot, Range orders)
{
    KilnLine line = { .inks = &self->inks };

    push_clip(GTK_WIDGET(self), snapshot, 0, kiln_order_grid_header(self));
    kiln_order_picker_paint(kiln_order_picker_of(self), snapshot, &self->inks);
    for (uint32_t order = orders.first; order < orders.end; order++) {
        KilnBox band = cell_box(self, 0, order);

        band.x = 0;
        band.width = gtk_widget_get_width(GTK_WIDGET(self));
        if (order == self->order)
            kiln_ink_fill(snapshot, &self->inks, KILN_INK_CURSOR_ROW, band);
        else if (order == self->playing)
            kiln_ink_fill(snapshot, &self->inks, KILN_INK_PLAY_ROW, band);
        kiln_line_put_hex(&line, order == self->order ? KILN_INK_TEXT : KILN_INK_NUMBER,
                          self->inks.char_width, order);
        kiln_line_draw(&line, snapshot, band.y);
    }
    kiln_ink_fill(snapshot, &self->inks, KILN_INK_RULE,
                  (KilnBox){ kiln_order_grid_gutter(self) - 1, 0, 1,
                             gtk_widget_get_height(GTK_WIDGET(self)) });
    gtk_snapshot_pop(snapshot);
}

static void paint_cells(KilnOrderGrid *self, GtkSnapshot *snapshot, Range channels, Range orders)
{
    KilnBox cursor = cell_box(self, self->whole_rows ? 0 : self->channel, self->order);
    KilnLine line = { .inks = &self->inks };

    push_clip(GTK_WIDGET(self), snapshot, kiln_order_grid_gutter(self),
              kiln_order_grid_header(self));
    for (uint32_t order = orders.first; order < orders.end; order++) {
        for (uint32_t channel = channels.first; channel < channels.end; channel++) {
            const uint32_t pattern = kiln_order_grid_place(self, channel, order).pattern;
            const bool empty =
                !self->shared && !kiln_track_pattern(track_of(self, channel), pattern);

            kiln_line_put_hex(&line, empty ? KILN_INK_NUMBER : KILN_INK_TEXT, text_x(self, channel),
                              pattern);
        }
        kiln_line_draw(&line, snapshot, cell_box(self, 0, order).y);
        if (self->shared)
            paint_shared_order(self, snapshot, order);
    }
    cursor.width *= self->whole_rows ? (int32_t)self->channels : 1;
    kiln_ink_cursor(snapshot, &self->inks, gtk_widget_has_focus(GTK_WIDGET(self)), cursor);
    gtk_snapshot_pop(snapshot);
}

void kiln_order_grid_paint(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnOrderGrid *self = KILN_ORDER_GRID(widget);

    if (self->channels == 0)
        return;

    const Range channels = { kiln_order_grid_channel_at(self, kiln_order_grid_gutter(self)),
                             MIN(kiln_order_grid_channel_at(self, gtk_widget_get_width(widget)) + 1,
                                 self->channels) };
    const Range orders = { kiln_order_grid_order_at(self, kiln_order_grid_header(self)),
                           MIN(kiln_order_grid_order_at(self, gtk_widget_get_height(widget)) + 1,
                               self->orders) };

    paint_header(self, snapshot, channels);
    paint_margin(self, snapshot, orders);
    paint_cells(self, snapshot, channels, orders);
}
