/* The piano roll as a widget: where things lie in it, and how it keeps up with the session. */
#include "ui/roll/roll-private.h"

#include "core/base/i18n.h"
#include "core/edit/pattern/strike.h"
#include "ui/application.h"
#include "ui/pattern/problem-watch.h"
#include "ui/widgets/field-support.h"

#include <math.h>

G_DEFINE_FINAL_TYPE(KilnRoll, kiln_roll, GTK_TYPE_WIDGET)

enum {
    MIN_WIDTH = 200,
    MIN_HEIGHT = 160,
    LANE_HEIGHT = 64,
    RULER_PADDING = 6,
    NARROWEST_ROW = 3,
    USUAL_ROW = 20,
    WIDEST_ROW = 64,
    BRIEF_MILLISECONDS = 180,
};

/* Geometry */

int32_t kiln_roll_x(const KilnRoll *self, double row)
{
    return self->field.x +
           (int32_t)(lround(row * self->row_width) -
                     lround(gtk_adjustment_get_value(self->time) * self->row_width));
}

int32_t kiln_roll_y(const KilnRoll *self, int32_t pitch)
{
    return self->field.y + (KILN_NOTES - 1 - pitch) * self->key_height -
           (int32_t)lround(gtk_adjustment_get_value(self->height) * self->key_height);
}

uint32_t kiln_roll_row_at(const KilnRoll *self, double x)
{
    const uint32_t rows = kiln_grid_row_count(kiln_session_get_song(self->session),
                                              kiln_session_get_cursor(self->session).subsong);

    return (uint32_t)CLAMP((x - kiln_roll_x(self, 0)) / self->row_width, 0, rows - 1);
}

uint8_t kiln_roll_pitch_at(const KilnRoll *self, double y)
{
    const double keys = floor((y - kiln_roll_y(self, KILN_NOTES - 1)) / self->key_height);

    return (uint8_t)CLAMP(KILN_NOTES - 1 - keys, 0, KILN_NOTES - 1);
}

graphene_rect_t kiln_roll_get_cell_bounds(KilnRoll *self, uint32_t row, uint8_t pitch)
{
    return kiln_box_rect((KilnBox){ kiln_roll_x(self, row), kiln_roll_y(self, pitch),
                                    self->row_width, self->key_height });
}

graphene_rect_t kiln_roll_get_lane_bounds(KilnRoll *self, uint32_t row)
{
    return kiln_box_rect(
        (KilnBox){ kiln_roll_x(self, row), self->lane.y, self->row_width, self->lane.height });
}

static void configure(GtkAdjustment *adjustment, double value, double count, double page)
{
    gtk_adjustment_configure(adjustment, value, 0, MAX(count, page), 1, page * 0.9, page);
}

static void configure_time(KilnRoll *self, double first_row)
{
    configure(self->time, first_row,
              kiln_grid_row_count(kiln_session_get_song(self->session),
                                  kiln_session_get_cursor(self->session).subsong),
              (double)self->field.width / self->row_width);
}

void kiln_roll_zoom(KilnRoll *self, int32_t steps, double x)
{
    const double offset = x - self->field.x;
    const double row = gtk_adjustment_get_value(self->time) + offset / self->row_width;
    const int32_t width = self->row_width + steps * MAX(self->row_width / 4, 1);

    self->row_width = CLAMP(width, NARROWEST_ROW, WIDEST_ROW);
    configure_time(self, row - offset / self->row_width);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The cursor */

static void reveal(KilnRoll *self)
{
    const double row = kiln_session_get_cursor(self->session).row;
    const double key = KILN_NOTES - 1 - self->pitch, first = gtk_adjustment_get_value(self->time);
    const double page = gtk_adjustment_get_page_size(self->time);

    if (self->drag.kind != KILN_ROLL_IDLE || self->field.width == 0)
        return;
    /* Playback turns whole pages, which are easier to read than a roll that never stands still. */
    if (row < first - 1 || row > first + page ||
        (kiln_follows_playback(self->session) && row + 1 > first + page))
        gtk_adjustment_set_value(self->time, row - 1);
    gtk_adjustment_clamp_page(self->time, row, row + 1);
    if (self->centre_pitch)
        gtk_adjustment_set_value(self->height,
                                 key - gtk_adjustment_get_page_size(self->height) / 2);
    else if (!kiln_follows_playback(self->session))
        gtk_adjustment_clamp_page(self->height, key - 1, key + 2);
    self->centre_pitch = false;
}

static void describe_cursor(KilnRoll *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    const KilnPlace place = kiln_grid_place(song, cursor.subsong, cursor.channel, cursor.row);
    const KilnNote note = kiln_note_at(song, cursor);
    const KilnNoteName key = kiln_spell_note(&self->options, self->pitch);
    const KilnNoteName name = kiln_spell_note(&self->options, note.pitch);
    g_autofree char *channel = kiln_song_channel_name(song, cursor.subsong, cursor.channel);
    g_autofree char *rows = g_strdup_printf(ngettext("%u row", "%u rows", note.rows), note.rows);
    g_autofree char *sound =
        note.rows ? g_strdup_printf(_("Note %s, %s"), name.text, rows) : g_strdup(_("No note"));
    g_autofree char *cell = g_strjoin(" · ", key.text, sound, NULL);
    g_autofree char *text =
        g_strdup_printf(_("Order %02X, row %u, %s: %s"), place.order, place.row, channel, cell);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
}

void kiln_roll_go(KilnRoll *self, uint32_t row, int32_t pitch)
{
    KilnCursor cursor = kiln_session_get_cursor(self->session);

    if (!kiln_follows_playback(self->session))
        cursor.row = row;
    cursor.column = cursor.digit = 0;
    self->pitch = (uint8_t)CLAMP(pitch, 0, KILN_NOTES - 1);
    self->steering = true;
    kiln_session_set_cursor(self->session, cursor);
    self->steering = false;
    reveal(self);
    describe_cursor(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

KilnNote kiln_roll_new_note(const KilnRoll *self, uint32_t row, uint8_t pitch)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    KilnCursor spot = kiln_session_get_cursor(self->session);
    KilnNote note = { row, self->length, pitch, (int16_t)kiln_session_get_instrument(self->session),
                      KILN_EMPTY };

    /* It stops short of the next note. */
    spot.row = row;

    g_autoptr(GArray) others = kiln_notes_in(song, spot, note.rows);

    for (guint i = 0; i < others->len; i++)
        if (g_array_index(others, KilnNote, i).row > row)
            note.rows = MIN(note.rows, g_array_index(others, KilnNote, i).row - row);
    return note;
}

static gboolean hush(gpointer data)
{
    KilnRoll *self = data;

    self->hush = 0;
    kiln_roll_hear(self, KILN_NOTE_OFF, false);
    return G_SOURCE_REMOVE;
}

void kiln_roll_hear(KilnRoll *self, uint8_t pitch, bool briefly)
{
    g_clear_handle_id(&self->hush, g_source_remove);
    if (pitch != self->heard || briefly) {
        kiln_session_key_up(self->session, self->heard);
        kiln_session_key_down(self->session, pitch);
    }
    self->heard = pitch;
    if (briefly)
        self->hush = g_timeout_add(BRIEF_MILLISECONDS, hush, self);
}

/* Keeping up with the session. A roll that is out of sight does none of this until it is shown. */

void kiln_roll_forget_notes(KilnRoll *self)
{
    for (size_t channel = 0; channel < KILN_MAX_CHANNELS; channel++)
        g_clear_pointer(&self->notes[channel], g_array_unref);
}

static bool is_in_use(KilnRoll *self)
{
    return gtk_widget_get_mapped(GTK_WIDGET(self)) &&
           kiln_session_get_song(self->session)->subsongs;
}

/* Takes the pitch of the note at the cursor, or failing that of one soon after. */
static void find_pitch(KilnRoll *self, uint32_t rows)
{
    g_autoptr(GArray) notes = kiln_notes_in(kiln_session_get_song(self->session),
                                            kiln_session_get_cursor(self->session), rows);

    if (notes->len)
        self->pitch = g_array_index(notes, KilnNote, 0).pitch;
}

static void refresh(KilnRoll *self)
{
    kiln_roll_forget_notes(self);
    if (!is_in_use(self))
        return;
    describe_cursor(self);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_cursor_moved(KilnRoll *self)
{
    const KilnCursor cursor = kiln_session_get_cursor(self->session), before = self->cursor;
    const bool elsewhere = cursor.channel != before.channel || cursor.subsong != before.subsong;

    self->cursor = cursor;
    if (elsewhere) {
        kiln_roll_end_drag(self); /* whose note is in the other channel */
        refresh(self);
    }
    if (!is_in_use(self) || self->steering)
        return;
    if (elsewhere || !kiln_follows_playback(self->session))
        find_pitch(self, elsewhere ? KILN_MAX_ROWS : 1);
    self->centre_pitch = elsewhere;
    reveal(self);
    if (!kiln_follows_playback(self->session))
        describe_cursor(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void update_style(KilnRoll *self)
{
    if (!self->session)
        return;
    self->options = kiln_pattern_options();
    self->ghosts = g_settings_get_boolean(kiln_settings(), "roll-ghosts");
    kiln_inks_update_chosen(&self->inks, GTK_WIDGET(self));
    self->key_height = MAX(self->inks.line_height - 4, 8);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The widget */

static void css_changed(GtkWidget *widget, GtkCssStyleChange *change)
{
    GTK_WIDGET_CLASS(kiln_roll_parent_class)->css_changed(widget, change);
    update_style(KILN_ROLL(widget));
}

static void map(GtkWidget *widget)
{
    KilnRoll *self = KILN_ROLL(widget);

    GTK_WIDGET_CLASS(kiln_roll_parent_class)->map(widget);
    if (is_in_use(self))
        find_pitch(self, KILN_MAX_ROWS);
    self->centre_pitch = true;
    self->field.width = 0;
    refresh(self);
}

static void size_allocate(GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline)
{
    KilnRoll *self = KILN_ROLL(widget);
    const KilnSong *song = kiln_session_get_song(self->session);
    const int32_t ruler = self->inks.line_height + RULER_PADDING;
    const bool first = self->field.width == 0;
    int bar = 0;

    if (!song->subsongs)
        return;

    const int32_t lane = kiln_volume_maximum(song, kiln_session_get_cursor(self->session).channel)
                             ? MIN(LANE_HEIGHT, height / 4)
                             : 0;

    gtk_widget_measure(self->scrollbars[GTK_ORIENTATION_HORIZONTAL], GTK_ORIENTATION_VERTICAL, -1,
                       &bar, NULL, NULL, NULL);
    self->field =
        (KilnBox){ KILN_ROLL_KEYS_WIDTH, ruler, MAX(width - KILN_ROLL_KEYS_WIDTH - bar, 1),
                   MAX(height - ruler - lane - bar, 1) };
    self->lane = (KilnBox){ self->field.x, ruler + self->field.height, self->field.width, lane };
    configure_time(self, gtk_adjustment_get_value(self->time));
    configure(self->height, gtk_adjustment_get_value(self->height), KILN_NOTES,
              (double)self->field.height / self->key_height);
    if (first)
        reveal(self);
    gtk_widget_size_allocate(
        self->scrollbars[GTK_ORIENTATION_HORIZONTAL],
        &(GtkAllocation){ self->field.x, height - bar, self->field.width, bar }, -1);
    gtk_widget_size_allocate(self->scrollbars[GTK_ORIENTATION_VERTICAL],
                             &(GtkAllocation){ width - bar, ruler, bar, self->field.height }, -1);
    if (self->menu)
        gtk_popover_present(GTK_POPOVER(self->menu));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnRoll *self = KILN_ROLL(widget);

    if (!is_in_use(self) || !self->inks.font)
        return;
    kiln_roll_paint(self, snapshot);
    for (size_t i = 0; i < G_N_ELEMENTS(self->scrollbars); i++)
        gtk_widget_snapshot_child(widget, self->scrollbars[i], snapshot);
}

static void dispose(GObject *object)
{
    KilnRoll *self = KILN_ROLL(object);

    kiln_roll_end_drag(self);
    kiln_roll_hear(self, KILN_NOTE_OFF, false);
    for (size_t i = 0; i < G_N_ELEMENTS(self->scrollbars); i++)
        g_clear_pointer(&self->scrollbars[i], gtk_widget_unparent);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(kiln_roll_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    KilnRoll *self = KILN_ROLL(object);

    kiln_roll_forget_notes(self);
    kiln_inks_clear(&self->inks);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(kiln_roll_parent_class)->finalize(object);
}

static void kiln_roll_class_init(KilnRollClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = dispose;
    G_OBJECT_CLASS(klass)->finalize = finalize;
    widget_class->css_changed = css_changed;
    widget_class->map = map;
    widget_class->size_allocate = size_allocate;
    widget_class->snapshot = snapshot;
    gtk_widget_class_set_css_name(widget_class, "pianoroll");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
    kiln_roll_install_actions(widget_class);
}

static void kiln_roll_init(KilnRoll *self)
{
    GtkAdjustment **const adjustments[] = { &self->time, &self->height };

    self->row_width = USUAL_ROW;
    self->pitch = KILN_NOTE_C0 + 48;
    self->length = 2;
    self->heard = KILN_NOTE_OFF;
    for (size_t i = 0; i < G_N_ELEMENTS(self->scrollbars); i++) {
        self->scrollbars[i] = gtk_scrollbar_new((GtkOrientation)i, NULL);
        *adjustments[i] = gtk_scrollbar_get_adjustment(GTK_SCROLLBAR(self->scrollbars[i]));
        gtk_widget_set_parent(self->scrollbars[i], GTK_WIDGET(self));
        g_signal_connect_swapped(*adjustments[i], "value-changed",
                                 G_CALLBACK(gtk_widget_queue_draw), self);
    }
    g_object_set(self, "focusable", true, "hexpand", true, "vexpand", true, "width-request",
                 MIN_WIDTH, "height-request", MIN_HEIGHT, NULL);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Piano Roll"));
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
}

GtkWidget *kiln_roll_new(KilnSession *session)
{
    KilnRoll *self = g_object_new(KILN_TYPE_ROLL, NULL);

    self->session = g_object_ref(session);
    kiln_roll_add_pointer_controllers(self);
    kiln_session_watch(session, "song-changed", G_CALLBACK(refresh), self);
    kiln_session_watch(session, "cursor-moved", G_CALLBACK(on_cursor_moved), self);
    kiln_session_watch(session, "playhead-moved keys-changed mutes-changed notify::edit-mode",
                       G_CALLBACK(gtk_widget_queue_draw), self);
    g_signal_connect_object(kiln_problem_watch_of(session), "changed",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
    kiln_pattern_options_watch(GTK_WIDGET(self), G_CALLBACK(update_style));
    update_style(self);
    return GTK_WIDGET(self);
}
