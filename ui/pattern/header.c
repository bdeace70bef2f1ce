/* The channels' headers: name, activity, scope, muting, and the buttons for effect columns. */
#include "ui/pattern/view-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/channels.h"
#include "ui/scope/trace.h"
#include "ui/widgets/input.h"

#include <string.h>

enum { STRIPE = 3, NAME_MARGIN = 7, BUTTON_WIDTH = 15, SIGN_SIZE = 7 };

/* There are none where a dialect's effect columns are fixed, or a channel does not show them. */
static int32_t buttons_width(const KilnPatternView *self, uint32_t channel)
{
    const KilnDialect *dialect = kiln_dialect(kiln_session_get_song(self->session)->dialect);

    return dialect->min_effect_columns < dialect->max_effect_columns &&
                   self->layout.columns[channel] >> KILN_COLUMN_EFFECTS
               ? 2 * BUTTON_WIDTH
               : 0;
}

static KilnBox part_box(const KilnPatternView *self, uint32_t channel, KilnHeaderPart part)
{
    const int32_t left = kiln_pattern_channel_x(self, channel);
    const int32_t buttons =
        kiln_pattern_channel_x(self, channel + 1) - buttons_width(self, channel) - 2;
    const int32_t height = self->layout.title - STRIPE;

    if (part == KILN_HEADER_NAME)
        return (KilnBox){ left, 0, buttons - left, height };
    return (KilnBox){ buttons + (part == KILN_HEADER_MORE ? BUTTON_WIDTH : 0), 0, BUTTON_WIDTH,
                      height };
}

static KilnHeaderSpot spot_at(const KilnPatternView *self, double x, double y)
{
    KilnHeaderSpot spot = { KILN_HEADER_NAME, kiln_pattern_channel_at(self, x) };

    if (y >= self->layout.header || x < self->layout.gutter ||
        x >= kiln_pattern_channel_x(self, self->layout.channels))
        return (KilnHeaderSpot){ KILN_HEADER_NONE, 0 };
    if (buttons_width(self, spot.channel) && y < self->layout.title)
        spot.part = KILN_HEADER_MORE;
    while (spot.part > KILN_HEADER_NAME && x < part_box(self, spot.channel, spot.part).x)
        spot.part--;
    return spot;
}

void kiln_pattern_forget_names(KilnPatternView *self)
{
    for (size_t channel = 0; channel < KILN_MAX_CHANNELS; channel++)
        g_clear_object(&self->names[channel]);
}

static char *channel_name(const KilnPatternView *self, uint32_t channel)
{
    return kiln_song_channel_name(kiln_session_get_song(self->session),
                                  kiln_session_get_cursor(self->session).subsong, channel);
}

static bool fits(PangoLayout *layout, int32_t room)
{
    int width = 0;

    pango_layout_get_pixel_size(layout, &width, NULL);
    return width <= room;
}

/* "Ch 12" reads better than "Cha…l 12". A narrowed channel has room only for its short name. */
static void abbreviate(KilnPatternView *self, uint32_t channel, PangoLayout *layout,
                       const char *name)
{
    const int32_t room = part_box(self, channel, KILN_HEADER_NAME).width - NAME_MARGIN +
                         buttons_width(self, channel);
    const char *number = strrchr(name, ' ');
    char text[3];

    if (!fits(layout, room) && number == strchr(name, ' ') && number &&
        g_ascii_isdigit(number[1])) {
        g_autofree char *start =
            g_utf8_substring(name, 0, MIN(2, g_utf8_strlen(name, number - name)));
        g_autofree char *both = g_strconcat(start, number, NULL);

        pango_layout_set_text(layout, both, -1);
    }
    if (!fits(layout, room) && !(self->layout.columns[channel] >> KILN_COLUMN_VOLUME) &&
        room < 8 * self->inks.char_width) {
        kiln_channel_short_name(kiln_session_get_song(self->session),
                                kiln_session_get_cursor(self->session).subsong, channel, text);
        pango_layout_set_text(layout, text, -1);
    }
}

static PangoLayout *name_layout(KilnPatternView *self, uint32_t channel)
{
    if (self->names[channel])
        return self->names[channel];

    g_autofree char *name = channel_name(self, channel);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoLayout *layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), name);

    pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
    pango_attr_list_insert(
        attributes, pango_attr_strikethrough_new(kiln_session_is_muted(self->session, channel)));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    abbreviate(self, channel, layout, name);
    /* The end of a name is its number. */
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_MIDDLE);
    self->names[channel] = layout;
    return layout;
}

static bool is_hovered(const KilnPatternView *self, uint32_t channel)
{
    return self->hover.part != KILN_HEADER_NONE && self->hover.channel == channel;
}

/* A long name takes the buttons' room until the pointer comes. False if it has. */
static bool paint_name(KilnPatternView *self, GtkSnapshot *snapshot, uint32_t channel, KilnInk ink)
{
    const KilnBox box = part_box(self, channel, KILN_HEADER_NAME);
    PangoLayout *layout = name_layout(self, channel);
    const int32_t room = box.width - NAME_MARGIN;
    int width = 0, height = 0;

    pango_layout_set_width(
        layout,
        (is_hovered(self, channel) ? room : room + buttons_width(self, channel)) * PANGO_SCALE);
    pango_layout_get_pixel_size(layout, &width, &height);

    const int32_t top = (box.height - height + 1) / 2;

    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot,
                           &(graphene_point_t){ (float)(box.x + NAME_MARGIN), (float)top });
    gtk_snapshot_append_layout(snapshot, layout, &self->inks.colours[ink]);
    gtk_snapshot_restore(snapshot);
    return width <= room && buttons_width(self, channel) > 0;
}

static void paint_button(KilnPatternView *self, GtkSnapshot *snapshot, uint32_t channel,
                         KilnHeaderPart part)
{
    const KilnBox box = part_box(self, channel, part);
    const bool near = is_hovered(self, channel);
    const KilnInk ink = near ? KILN_INK_TEXT : KILN_INK_EMPTY;
    const int32_t x = box.x + box.width / 2, y = box.height / 2, arm = SIGN_SIZE / 2;

    if (near && self->hover.part == part)
        kiln_ink_fill(snapshot, &self->inks, KILN_INK_RULE, box);
    kiln_ink_fill(snapshot, &self->inks, ink, (KilnBox){ x - arm, y, SIGN_SIZE, 1 });
    if (part == KILN_HEADER_MORE) {
        kiln_ink_fill(snapshot, &self->inks, ink, (KilnBox){ x, y - arm, 1, arm });
        kiln_ink_fill(snapshot, &self->inks, ink, (KilnBox){ x, y + 1, 1, arm });
    }
}

static void paint_pattern_name(KilnPatternView *self, GtkSnapshot *snapshot, uint32_t channel,
                               KilnBox box)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    const KilnPattern *pattern =
        kiln_track_pattern(song->subsongs[cursor.subsong]->tracks[channel],
                           kiln_grid_place(song, cursor.subsong, channel, cursor.row).pattern);
    g_autofree char *name = kiln_text_to_utf8(pattern ? pattern->name : "");

    if (*name)
        kiln_ink_words(snapshot, GTK_WIDGET(self), &self->inks, KILN_INK_NUMBER, name, box);
}

static void paint_header(KilnPatternView *self, GtkSnapshot *snapshot, uint32_t channel)
{
    const KilnPatternLayout *layout = &self->layout;
    const bool muted = kiln_session_is_muted(self->session, channel);
    const GdkRGBA colour =
        muted ? self->inks.colours[KILN_INK_RULE]
              : kiln_channel_colour(&self->inks, kiln_session_get_song(self->session),
                                    kiln_session_get_cursor(self->session).subsong, channel);
    const int32_t left = kiln_pattern_channel_x(self, channel), height = layout->header;
    const int32_t width = kiln_pattern_channel_x(self, channel + 1) - left - 1;
    const graphene_rect_t whole = kiln_box_rect((KilnBox){ left, 0, width, height });
    const graphene_rect_t stripe = kiln_box_rect((KilnBox){ left, height - STRIPE, width, STRIPE });
    const graphene_rect_t scope = kiln_box_rect(
        (KilnBox){ left + 2, height - layout->scope - 2 * STRIPE, width - 4, layout->scope });

    if (self->sounding[channel] && !muted)
        gtk_snapshot_append_color(
            snapshot, &(GdkRGBA){ colour.red, colour.green, colour.blue, 0.2F }, &whole);
    gtk_snapshot_append_color(snapshot, &colour, &stripe);
    kiln_channel_scope_paint(GTK_WIDGET(self), snapshot, channel, &scope, &colour);
    if (layout->named)
        paint_pattern_name(
            self, snapshot, channel,
            (KilnBox){ left + NAME_MARGIN, layout->title - 2 * STRIPE, width - NAME_MARGIN, 0 });
    kiln_ink_fill(snapshot, &self->inks, KILN_INK_RULE, (KilnBox){ left + width, 0, 1, height });
    if (!paint_name(self, snapshot, channel, muted ? KILN_INK_NUMBER : KILN_INK_TEXT))
        return;
    paint_button(self, snapshot, channel, KILN_HEADER_FEWER);
    paint_button(self, snapshot, channel, KILN_HEADER_MORE);
}

void kiln_pattern_paint_headers(KilnPatternView *self, GtkSnapshot *snapshot)
{
    const KilnPatternLayout *layout = &self->layout;
    const graphene_rect_t area = kiln_box_rect(
        (KilnBox){ layout->gutter, 0, MAX(layout->width - layout->gutter, 0), layout->header });
    const uint32_t last = kiln_pattern_channel_at(self, layout->width);

    kiln_ink_fill(snapshot, &self->inks, KILN_INK_HEADER,
                  (KilnBox){ 0, 0, layout->width, layout->header });
    kiln_ink_fill(snapshot, &self->inks, KILN_INK_RULE,
                  (KilnBox){ layout->gutter - 1, 0, 1, layout->header });
    gtk_snapshot_push_clip(snapshot, &area);
    for (uint32_t channel = kiln_pattern_channel_at(self, layout->gutter); channel <= last;
         channel++)
        if (layout->columns[channel])
            paint_header(self, snapshot, channel);
    gtk_snapshot_pop(snapshot);
}

static void on_pressed(GtkGestureSingle *click, int presses, double x, double y,
                       KilnPatternView *self)
{
    const KilnHeaderSpot spot = spot_at(self, x, y);
    const guint button = gtk_gesture_single_get_current_button(click);

    if (spot.part == KILN_HEADER_NONE)
        return;
    if (button == GDK_BUTTON_PRIMARY && spot.part != KILN_HEADER_NAME) {
        kiln_pattern_change_effect_columns(self, spot.channel,
                                           spot.part == KILN_HEADER_MORE ? 1 : -1);
        return;
    }
    /* The second press of a double click takes back the first one's muting. */
    if (button == GDK_BUTTON_PRIMARY)
        kiln_session_toggle_mute(self->session, spot.channel);
    if (button == GDK_BUTTON_SECONDARY || (button == GDK_BUTTON_PRIMARY && presses == 2))
        kiln_session_toggle_solo(self->session, spot.channel);
}

static void set_hover(KilnPatternView *self, KilnHeaderSpot spot)
{
    if (spot.part != self->hover.part || spot.channel != self->hover.channel)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->hover = spot;
}

static void on_motion(KilnPatternView *self, double x, double y)
{
    set_hover(self, spot_at(self, x, y));
}

static void on_leave(KilnPatternView *self)
{
    set_hover(self, (KilnHeaderSpot){ KILN_HEADER_NONE, 0 });
}

static bool explain_problem(KilnPatternView *self, int x, int y, GtkTooltip *tooltip)
{
    const KilnCursor spot = kiln_pattern_spot_at(self, x, y);
    const KilnBox box = kiln_pattern_spot_box(self, spot);
    g_autofree char *reason = kiln_problem_watch_reason(self->problems, spot);

    gtk_tooltip_set_text(tooltip, reason);
    gtk_tooltip_set_tip_area(tooltip, &(GdkRectangle){ box.x, box.y, box.width, box.height });
    return reason != NULL;
}

static gboolean on_query_tooltip(KilnPatternView *self, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
    const KilnHeaderSpot spot = spot_at(self, x, y);

    if (by_keyboard || self->layout.channels == 0)
        return FALSE;
    if (spot.part == KILN_HEADER_NONE)
        return y >= self->layout.header && explain_problem(self, x, y, tooltip);

    const KilnChannel channel =
        kiln_song_channel(kiln_session_get_song(self->session), spot.channel);
    const KilnBox box = part_box(self, spot.channel, spot.part);
    g_autofree char *name = channel_name(self, spot.channel);
    g_autofree char *about = g_strdup_printf(
        _("%s, %s\nClick to mute; double-click or right-click to solo"), name, channel.info->name);

    gtk_tooltip_set_text(tooltip, spot.part == KILN_HEADER_NAME   ? about
                                  : spot.part == KILN_HEADER_MORE ? _("Add Effect Column")
                                                                  : _("Remove Effect Column"));
    gtk_tooltip_set_tip_area(tooltip, &(GdkRectangle){ box.x, box.y, box.width, box.height });
    return TRUE;
}

void kiln_pattern_add_header_controllers(KilnPatternView *self)
{
    GtkGesture *click = gtk_gesture_click_new();

    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    kiln_take_input(self, self,
                    &(KilnInput){ .hover = G_CALLBACK(on_motion), .leave = G_CALLBACK(on_leave) });
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
}
