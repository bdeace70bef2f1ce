/* The pattern editor as a widget: it scrolls, selects, and keeps up with the session. */
#include "ui/pattern/view-private.h"

#include "core/base/i18n.h"
#include "ui/scope/trace.h"
#include "ui/widgets/field-support.h"

G_DEFINE_FINAL_TYPE(KilnPatternView, kiln_pattern_view, GTK_TYPE_WIDGET)

enum { MIN_WIDTH = 200, MIN_HEIGHT = 120 };

/* Scrolling and selecting */

void kiln_pattern_view_scroll_to(KilnPatternView *self, double row)
{
    const uint32_t rows = kiln_grid_row_count(kiln_session_get_song(self->session),
                                              kiln_session_get_cursor(self->session).subsong);
    const int32_t before = kiln_pattern_row_y(self, 0);

    self->centre = CLAMP(row, 0, rows - 1);
    if (kiln_pattern_row_y(self, 0) != before)
        gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void centre_cursor_row(KilnPatternView *self)
{
    const KilnAudioStatus *playhead = kiln_session_get_playhead(self->session);
    gboolean glide = FALSE;

    if (kiln_follows_playback(self->session))
        g_object_get(gtk_widget_get_settings(GTK_WIDGET(self)), "gtk-enable-animations", &glide,
                     NULL);
    /* A row is centred halfway through its time, so it is always the one nearest the cursor. */
    kiln_pattern_view_scroll_to(self, kiln_session_get_cursor(self->session).row +
                                          (glide ? playhead->row_fraction - 0.5 : 0));
}

void kiln_pattern_view_reveal_cursor(KilnPatternView *self)
{
    const KilnCursor cursor = kiln_session_get_cursor(self->session);

    if (self->layout.channels == 0)
        return;
    centre_cursor_row(self);
    if (self->layout.width == 0)
        return;
    gtk_adjustment_clamp_page(self->across, self->layout.edges[cursor.channel],
                              self->layout.edges[cursor.channel + 1]);

    /* A channel can be wider than the view. */
    const KilnBox box = kiln_pattern_spot_box(self, cursor);
    const int32_t left = box.x - kiln_pattern_channel_x(self, 0);

    gtk_adjustment_clamp_page(self->across, left, left + box.width);
}

void kiln_pattern_view_select(KilnPatternView *self, KilnCursor anchor, KilnCursor head,
                              KilnCursor cursor)
{
    const KilnSong *song = kiln_session_get_song(self->session);

    if (kiln_follows_playback(self->session))
        cursor.row = kiln_session_get_cursor(self->session).row;
    cursor.digit = 0;
    self->anchor = kiln_grid_clamp(song, anchor);
    self->head = kiln_grid_clamp(song, head);
    self->selected = !kiln_selection_is_spot(kiln_selection_between(self->anchor, self->head));
    self->selecting = true;
    kiln_session_set_cursor(self->session, cursor);
    self->selecting = false;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

KilnSelection kiln_pattern_view_get_selection(KilnPatternView *self)
{
    const KilnCursor cursor = kiln_session_get_cursor(self->session);

    return self->selected ? kiln_selection_between(self->anchor, self->head)
                          : kiln_selection_between(cursor, cursor);
}

/* Keeping up with the session */

static void describe_cursor(KilnPatternView *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnCursor cursor = kiln_session_get_cursor(self->session);

    if (!song->subsongs || kiln_follows_playback(self->session))
        return;

    const KilnPlace place = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);
    g_autofree char *channel = kiln_song_channel_name(song, cursor.subsong, cursor.channel);
    g_autofree char *cell = kiln_explain_cursor(self->session);
    g_autoptr(GString) text = g_string_new(NULL);
    const KilnSelection block = kiln_pattern_view_get_selection(self);
    const uint32_t rows = block.last.row - block.first.row + 1;

    g_string_printf(text, _("Order %02X, row %u, %s: %s"), place.order, place.row, channel, cell);
    if (self->selected) {
        g_string_append(text, " · ");
        g_string_append_printf(text, ngettext("%u row selected", "%u rows selected", rows), rows);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text->str, -1);
}

static void on_problems_changed(KilnPatternView *self)
{
    describe_cursor(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void refresh(KilnPatternView *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);

    kiln_pattern_forget_rows(self);
    kiln_pattern_forget_names(self);
    kiln_pattern_layout_update(self);
    self->anchor = kiln_grid_clamp(song, self->anchor);
    self->head = kiln_grid_clamp(song, self->head);
    if (song->subsongs)
        kiln_pattern_view_scroll_to(self, self->centre);
    describe_cursor(self);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_song_changed(KilnPatternView *self)
{
    /* The block that is being carried may no longer be what was picked up. */
    if (self->drag.moving)
        kiln_pattern_end_drag(self);
    refresh(self);
}

static bool has_other_columns(const KilnPatternView *self, uint32_t channel)
{
    return channel < self->layout.channels &&
           self->layout.columns[channel] != kiln_pattern_drawn_columns(self, channel);
}

static void on_cursor_moved(KilnPatternView *self)
{
    const KilnCursor cursor = kiln_session_get_cursor(self->session), before = self->cursor;
    const bool carried = kiln_follows_playback(self->session) && cursor.subsong == before.subsong &&
                         cursor.channel == before.channel && cursor.column == before.column;

    self->cursor = cursor;
    if (!carried)
        self->raw_digits = 0;
    if (cursor.subsong != before.subsong || has_other_columns(self, cursor.channel) ||
        has_other_columns(self, before.channel))
        refresh(self);
    if (!carried && !self->selecting) {
        self->selected = false;
        kiln_pattern_view_reveal_cursor(self);
    }
    describe_cursor(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_playhead_moved(KilnPatternView *self)
{
    const KilnAudioStatus *status = kiln_session_get_playhead(self->session);
    const bool following = kiln_follows_playback(self->session);
    const int64_t playhead = status->playing && !following ? (int64_t)status->row : -1;
    bool changed = playhead != self->playhead;

    for (uint32_t channel = 0; channel < self->layout.channels; channel++) {
        const bool sounding = status->playing && status->notes[channel] < KILN_NOTES;

        changed |= sounding != self->sounding[channel];
        self->sounding[channel] = sounding;
    }
    /* When following ends, the view settles on the cursor's row. */
    if ((following || self->followed) && !self->drag.active && self->layout.channels > 0)
        centre_cursor_row(self);
    self->followed = following;
    self->playhead = playhead;
    if (changed)
        gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_mutes_changed(KilnPatternView *self)
{
    kiln_pattern_forget_names(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The widget */

static void update_style(KilnPatternView *self)
{
    if (self->session && kiln_inks_update_chosen(&self->inks, GTK_WIDGET(self)))
        refresh(self);
}

static void update_options(KilnPatternView *self)
{
    self->options = kiln_pattern_options();
    kiln_inks_update_chosen(&self->inks, GTK_WIDGET(self));
    refresh(self);
}

static void css_changed(GtkWidget *widget, GtkCssStyleChange *change)
{
    GTK_WIDGET_CLASS(kiln_pattern_view_parent_class)->css_changed(widget, change);
    update_style(KILN_PATTERN_VIEW(widget));
}

static void system_setting_changed(GtkWidget *widget, GtkSystemSetting setting)
{
    GTK_WIDGET_CLASS(kiln_pattern_view_parent_class)->system_setting_changed(widget, setting);
    update_style(KILN_PATTERN_VIEW(widget));
}

static void measure(G_GNUC_UNUSED GtkWidget *widget, GtkOrientation orientation,
                    G_GNUC_UNUSED int for_size, int *minimum, int *natural, int *minimum_baseline,
                    int *natural_baseline)
{
    *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? MIN_WIDTH : MIN_HEIGHT;
    *minimum_baseline = *natural_baseline = -1;
}

static void size_allocate(GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline)
{
    KilnPatternView *self = KILN_PATTERN_VIEW(widget);
    KilnPatternLayout *layout = &self->layout;
    const int32_t page = MAX(width - layout->gutter, 1), total = layout->edges[layout->channels];
    const bool first = layout->width == 0;
    int bar = 0;

    gtk_widget_measure(self->scrollbar, GTK_ORIENTATION_VERTICAL, -1, &bar, NULL, NULL, NULL);
    layout->width = width;
    layout->height = total > page ? height - bar : height;
    gtk_adjustment_configure(self->across, gtk_adjustment_get_value(self->across), 0,
                             MAX(total, page), self->inks.char_width * 4, page * 0.9, page);
    if (first)
        kiln_pattern_view_reveal_cursor(self);
    gtk_widget_set_child_visible(self->scrollbar, total > page);
    gtk_widget_size_allocate(self->scrollbar, &(GtkAllocation){ 0, height - bar, width, bar }, -1);
    if (self->menu)
        gtk_popover_present(GTK_POPOVER(self->menu));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnPatternView *self = KILN_PATTERN_VIEW(widget);

    if (self->layout.channels == 0)
        return;
    kiln_pattern_paint(self, snapshot);
    kiln_pattern_paint_headers(self, snapshot);
    kiln_pattern_paint_offers(self, snapshot);
    gtk_widget_snapshot_child(widget, self->scrollbar, snapshot);
}

static void dispose(GObject *object)
{
    KilnPatternView *self = KILN_PATTERN_VIEW(object);

    if (self->session)
        g_signal_handlers_disconnect_by_data(self->session, self);
    g_clear_pointer(&self->scrollbar, gtk_widget_unparent);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(kiln_pattern_view_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    KilnPatternView *self = KILN_PATTERN_VIEW(object);

    kiln_pattern_forget_rows(self);
    kiln_pattern_forget_names(self);
    kiln_inks_clear(&self->inks);
    kiln_value_unref(self->layout.song);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(kiln_pattern_view_parent_class)->finalize(object);
}

static void kiln_pattern_view_class_init(KilnPatternViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = dispose;
    G_OBJECT_CLASS(klass)->finalize = finalize;
    widget_class->css_changed = css_changed;
    widget_class->system_setting_changed = system_setting_changed;
    widget_class->measure = measure;
    widget_class->size_allocate = size_allocate;
    widget_class->snapshot = snapshot;
    gtk_widget_class_set_css_name(widget_class, "patternview");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
    kiln_pattern_install_actions(widget_class);
}

static void kiln_pattern_view_init(KilnPatternView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkEventController *keys = gtk_event_controller_key_new();

    self->playhead = -1;
    self->scrollbar = gtk_scrollbar_new(GTK_ORIENTATION_HORIZONTAL, NULL);
    self->across = gtk_scrollbar_get_adjustment(GTK_SCROLLBAR(self->scrollbar));
    gtk_widget_set_parent(self->scrollbar, widget);
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_hexpand(widget, TRUE);
    gtk_widget_set_vexpand(widget, TRUE);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Pattern editor"));
    g_signal_connect_swapped(self->across, "value-changed", G_CALLBACK(gtk_widget_queue_draw),
                             self);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(kiln_pattern_type), self);
    gtk_widget_add_controller(widget, keys);
    kiln_pattern_add_pointer_controllers(self);
    kiln_pattern_add_header_controllers(self);
}

GtkWidget *kiln_pattern_view_new(KilnSession *session)
{
    static const struct {
        const char *signal;
        GCallback handler;
    } handlers[] = {
        { "song-changed", G_CALLBACK(on_song_changed) },
        { "cursor-moved", G_CALLBACK(on_cursor_moved) },
        { "playhead-moved", G_CALLBACK(on_playhead_moved) },
        { "mutes-changed", G_CALLBACK(on_mutes_changed) },
        { "notify::edit-mode", G_CALLBACK(gtk_widget_queue_draw) },
    };
    KilnPatternView *self = g_object_new(KILN_TYPE_PATTERN_VIEW, NULL);

    self->session = g_object_ref(session);
    self->cursor = kiln_session_get_cursor(session);
    for (size_t i = 0; i < G_N_ELEMENTS(handlers); i++)
        g_signal_connect_swapped(session, handlers[i].signal, handlers[i].handler, self);
    self->problems = kiln_problem_watch_of(session);
    g_signal_connect_object(self->problems, "changed", G_CALLBACK(on_problems_changed), self,
                            G_CONNECT_SWAPPED);
    kiln_channel_scopes_attach(session, GTK_WIDGET(self));
    kiln_pattern_options_watch(GTK_WIDGET(self), G_CALLBACK(update_options));
    update_options(self);
    return GTK_WIDGET(self);
}
