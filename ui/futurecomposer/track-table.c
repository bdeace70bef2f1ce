#include "ui/futurecomposer/track-table.h"

#include "core/base/i18n.h"
#include "core/song/futurecomposer/rows.h"
#include "ui/orders/picker.h"
#include "ui/widgets/field-support.h"

#include <string.h>

enum { CELL_CHARACTERS = 10, NOT_PLAYING = -1 };

struct _KilnFcTrackTable {
    GtkWidget parent;

    KilnSession *session;
    GtkAdjustment *scroll;
    KilnInks inks;
    KilnFcList lists[KILN_FC_TRACKS];
    KilnFcSpot chosen, under_cursor;
    int32_t playing[KILN_FC_TRACKS];
};

G_DEFINE_FINAL_TYPE(KilnFcTrackTable, kiln_fc_track_table, GTK_TYPE_WIDGET)

static uint32_t line_count(const KilnFcTrackTable *self)
{
    return MAX(self->lists[0].count, MAX(self->lists[1].count, self->lists[2].count));
}

static KilnBox cell_box(KilnFcTrackTable *self, uint32_t track, uint32_t index)
{
    const int32_t width = gtk_widget_get_width(GTK_WIDGET(self)) / KILN_FC_TRACKS;

    return (KilnBox){ (int32_t)track * width, (int32_t)index * self->inks.line_height, width,
                      self->inks.line_height };
}

graphene_rect_t kiln_fc_track_table_get_bounds(KilnFcTrackTable *self, uint32_t track,
                                               uint32_t index)
{
    return kiln_box_rect(cell_box(self, track, index));
}

KilnFcSpot kiln_fc_track_table_get_spot(KilnFcTrackTable *self)
{
    return self->chosen;
}

const KilnFcList *kiln_fc_track_table_get_list(KilnFcTrackTable *self, uint32_t track)
{
    return &self->lists[track];
}

/* Keeping up with the session */

static void show_choice(KilnFcTrackTable *self)
{
    const double line = self->inks.line_height;

    self->chosen.index = MIN(self->chosen.index, self->lists[self->chosen.track].count - 1);
    /* The viewport learns of a longer list only at the next frame. */
    if (gtk_adjustment_get_page_size(self->scroll) > 0) {
        gtk_adjustment_set_upper(
            self->scroll, MAX(gtk_adjustment_get_upper(self->scroll), line_count(self) * line));
        gtk_adjustment_clamp_page(self->scroll, (self->chosen.index - 1.0) * line,
                                  (self->chosen.index + 2.0) * line);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "changed");
}

/* False if the cursor is in the same entry as before. */
static bool read_cursor(KilnFcTrackTable *self)
{
    const KilnCursor cursor = kiln_session_get_cursor(self->session);
    const KilnFcSpot spot = { cursor.subsong, cursor.channel,
                              kiln_fc_entry_at(kiln_session_get_song(self->session), cursor.subsong,
                                               cursor.channel, cursor.row) };

    if (memcmp(&spot, &self->under_cursor, sizeof spot) == 0)
        return false;
    self->chosen = self->under_cursor = spot;
    return true;
}

static void refresh(KilnFcTrackTable *self)
{
    const uint32_t lines = line_count(self);

    read_cursor(self);
    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
        kiln_fc_list_read(kiln_session_get_song(self->session), self->chosen.subsong, track,
                          &self->lists[track]);
    if (lines != line_count(self))
        gtk_widget_queue_resize(GTK_WIDGET(self));
    show_choice(self);
}

static void on_cursor_moved(KilnFcTrackTable *self)
{
    if (read_cursor(self))
        refresh(self);
}

static void on_playhead_moved(KilnFcTrackTable *self)
{
    const KilnAudioStatus *status = kiln_session_get_playhead(self->session);

    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        const int32_t playing =
            status->playing
                ? (int32_t)kiln_fc_entry_at(kiln_session_get_song(self->session),
                                            kiln_session_get_cursor(self->session).subsong, track,
                                            status->row)
                : NOT_PLAYING;

        if (playing != self->playing[track])
            gtk_widget_queue_draw(GTK_WIDGET(self));
        self->playing[track] = playing;
    }
}

void kiln_fc_track_table_choose(KilnFcTrackTable *self, uint32_t track, uint32_t index)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const KilnFcList *list = &self->lists[track];
    KilnCursor cursor = kiln_session_get_cursor(self->session);

    index = MIN(index, list->count - 1);
    cursor.channel = track;
    /* The end of a list has no rows of its own, and within its own pattern the cursor stays. */
    if (index + 1 < list->count &&
        kiln_fc_entry_at(song, cursor.subsong, track, cursor.row) !=
            kiln_fc_entry_at(song, cursor.subsong, track, list->entries[index].row))
        cursor.row = list->entries[index].row;
    kiln_session_set_cursor(self->session, cursor);
    self->chosen.index = index;
    show_choice(self);
}

/* For the picker */

static KilnOrderRange current(GtkWidget *list)
{
    const KilnFcSpot spot = KILN_FC_TRACK_TABLE(list)->chosen;

    return (KilnOrderRange){ spot.subsong, spot.track, spot.index, 1 };
}

static KilnOrderRange entry_at(GtkWidget *list, double x, double y)
{
    KilnFcTrackTable *self = KILN_FC_TRACK_TABLE(list);
    const KilnBox cell = cell_box(self, 0, 0);
    const uint32_t track = (uint32_t)CLAMP(x / cell.width, 0, KILN_FC_TRACKS - 1);

    return (KilnOrderRange){ self->chosen.subsong, track,
                             (uint32_t)CLAMP(y / cell.height, 0, self->lists[track].count - 1), 1 };
}

static uint32_t count_entries(GtkWidget *list, uint32_t track)
{
    return KILN_FC_TRACK_TABLE(list)->lists[track].count - 1;
}

static void choose(GtkWidget *list, uint32_t track, uint32_t index)
{
    kiln_fc_track_table_choose(KILN_FC_TRACK_TABLE(list), track, index);
}

static KilnBox range_box(GtkWidget *list, KilnOrderRange range)
{
    KilnBox box = cell_box(KILN_FC_TRACK_TABLE(list), range.channel, range.first);

    box.height *= (int32_t)range.count;
    return box;
}

/* Drawing */

static void put_entry(KilnFcTrackTable *self, KilnLine *line, uint32_t track, uint32_t index)
{
    static const struct {
        const char *format;
        KilnInk ink;
    } looks[] = {
        [KILN_FC_ENTRY_PATTERN] = { "%02X", KILN_INK_TEXT },
        [KILN_FC_ENTRY_AUDCTL] = { "AUD %02X", KILN_INK_EFFECT + KILN_EFFECT_CHIP },
        [KILN_FC_ENTRY_INVALID] = { "%02X", KILN_INK_MISSING },
        [KILN_FC_ENTRY_TRANSPOSE] = { "TRN %+d", KILN_INK_EFFECT + KILN_EFFECT_PITCH },
        [KILN_FC_ENTRY_STOP] = { "STOP", KILN_INK_EFFECT + KILN_EFFECT_SONG },
        [KILN_FC_ENTRY_LOOP] = { "LOOP", KILN_INK_EFFECT + KILN_EFFECT_TIME },
    };
    const KilnFcEntry *entry = &self->lists[track].entries[index];
    const KilnFcEntryKind kind = kiln_fc_entry_kind(*entry);
    const KilnBox box = cell_box(self, track, index);
    const int32_t margin = self->inks.char_width;
    const bool unheard = kind == KILN_FC_ENTRY_PATTERN &&
                         entry->row >= kiln_grid_row_count(kiln_session_get_song(self->session),
                                                           self->chosen.subsong);
    char text[16];

    g_snprintf(text, sizeof text, looks[kind].format, kiln_fc_entry_value(*entry));
    kiln_line_put(line, unheard ? KILN_INK_EMPTY : looks[kind].ink, box.x + margin, text);
    if (kind != KILN_FC_ENTRY_PATTERN)
        return;

    const int32_t length = g_snprintf(text, sizeof text, "%u", entry[1].row - entry->row);

    kiln_line_put(line, KILN_INK_EMPTY, box.x + box.width - (length + 1) * margin, text);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnFcTrackTable *self = KILN_FC_TRACK_TABLE(widget);
    KilnLine line = { .inks = &self->inks };

    for (uint32_t track = 0; track < KILN_FC_TRACKS; track++) {
        if (self->playing[track] != NOT_PLAYING)
            kiln_ink_fill(snapshot, &self->inks, KILN_INK_PLAY_ROW,
                          cell_box(self, track, (uint32_t)self->playing[track]));
        if (track > 0)
            kiln_ink_fill(
                snapshot, &self->inks, KILN_INK_RULE,
                (KilnBox){ cell_box(self, track, 0).x, 0, 1, gtk_widget_get_height(widget) });
    }
    kiln_order_picker_paint(kiln_order_picker_of(self), snapshot, &self->inks);
    for (uint32_t index = 0; index < line_count(self); index++) {
        for (uint32_t track = 0; track < KILN_FC_TRACKS; track++)
            if (index < self->lists[track].count)
                put_entry(self, &line, track, index);
        kiln_line_draw(&line, snapshot, cell_box(self, 0, index).y);
    }
    kiln_ink_cursor(snapshot, &self->inks, gtk_widget_has_focus(widget),
                    cell_box(self, self->chosen.track, self->chosen.index));
}

/* The widget */

static void measure(GtkWidget *widget, GtkOrientation orientation, G_GNUC_UNUSED int for_size,
                    int *minimum, int *natural, int *minimum_baseline, int *natural_baseline)
{
    KilnFcTrackTable *self = KILN_FC_TRACK_TABLE(widget);

    *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                              ? KILN_FC_TRACKS * CELL_CHARACTERS * self->inks.char_width
                              : (int)line_count(self) * self->inks.line_height;
    *minimum_baseline = *natural_baseline = -1;
}

static void css_changed(GtkWidget *widget, GtkCssStyleChange *change)
{
    GTK_WIDGET_CLASS(kiln_fc_track_table_parent_class)->css_changed(widget, change);
    if (kiln_inks_update(&KILN_FC_TRACK_TABLE(widget)->inks, widget))
        gtk_widget_queue_resize(widget);
}

static void finalize(GObject *object)
{
    KilnFcTrackTable *self = KILN_FC_TRACK_TABLE(object);

    kiln_inks_clear(&self->inks);
    g_object_unref(self->scroll);
    g_object_unref(self->session);
    G_OBJECT_CLASS(kiln_fc_track_table_parent_class)->finalize(object);
}

static void kiln_fc_track_table_class_init(KilnFcTrackTableClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->css_changed = css_changed;
    widget->measure = measure;
    widget->snapshot = snapshot;
    g_signal_new("menu-wanted", KILN_TYPE_FC_TRACK_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
    g_signal_new("changed", KILN_TYPE_FC_TRACK_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_css_name(widget, "ordergrid");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GRID);
}

static void kiln_fc_track_table_init(KilnFcTrackTable *self)
{
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Track lists"));
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
}

KilnFcTrackTable *kiln_fc_track_table_new(KilnSession *session, GtkAdjustment *scroll)
{
    static const KilnOrderListing listing = { current, entry_at, count_entries, choose, range_box };
    KilnFcTrackTable *self = g_object_new(KILN_TYPE_FC_TRACK_TABLE, NULL);

    kiln_order_picker_attach(GTK_WIDGET(self), session, &listing);
    self->session = g_object_ref(session);
    self->scroll = g_object_ref(scroll);
    kiln_inks_update(&self->inks, GTK_WIDGET(self));
    kiln_session_watch(session, "song-changed", G_CALLBACK(refresh), self);
    kiln_session_watch(session, "cursor-moved", G_CALLBACK(on_cursor_moved), self);
    kiln_session_watch(session, "playhead-moved", G_CALLBACK(on_playhead_moved), self);
    return self;
}
