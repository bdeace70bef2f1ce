#include "ui/keyboard/piano.h"

#include "core/base/i18n.h"
#include "ui/widgets/events.h"
#include "ui/widgets/field-support.h"

#include <math.h>
#include <string.h>

enum { OCTAVES = 8, KEYS = 12 * OCTAVES, WHITE_KEYS = 7 * OCTAVES, TYPED_KEYS = 32, STRIP = 3 };

typedef enum { UNLIT, LIT_BY_SONG, LIT_BY_KEY } Light;

struct _KilnPiano {
    GtkWidget parent;
    KilnSession *session;
    KilnNoteEvent pressed;      /* by the pointer; its note is KILN_NOTE_OFF for none */
    uint8_t lights[KILN_NOTES]; /* Light */
};

G_DEFINE_FINAL_TYPE(KilnPiano, kiln_piano, GTK_TYPE_WIDGET)

/* Octaves 0 to 7, unless the computer keyboard reaches outside them. */
static uint8_t first_note(KilnPiano *self)
{
    const int32_t octave = kiln_session_get_octave(self->session);

    return (uint8_t)(KILN_NOTE_C0 + 12 * CLAMP(0, octave + 3 - OCTAVES, octave));
}

bool kiln_piano_get_key(KilnPiano *self, uint8_t note, graphene_rect_t *key)
{
    /* Each key's left edge within its octave, in white keys. */
    static const float edges[12] = { 0, 0.62F, 1, 1.76F, 2, 3, 3.6F, 4, 4.69F, 5, 5.78F, 6 };
    const int32_t index = note - first_note(self);

    if (index < 0 || index >= KEYS)
        return false;

    const float unit = (float)gtk_widget_get_width(GTK_WIDGET(self)) / WHITE_KEYS;
    const float height = (float)gtk_widget_get_height(GTK_WIDGET(self)) - STRIP;
    const int32_t octave = index / 12;
    const float edge = (float)(7 * octave) + edges[index % 12];
    const float left = roundf(edge * unit);

    if (kiln_note_is_black(note))
        graphene_rect_init(key, left, STRIP, roundf(unit * 0.62F), roundf(height * 0.6F));
    else
        graphene_rect_init(key, left, STRIP, roundf((edge + 1) * unit) - left, height);
    return true;
}

static uint8_t note_at(KilnPiano *self, double x, double y)
{
    const graphene_point_t point = { (float)x, (float)MAX(y, STRIP) };
    uint8_t found = KILN_NOTE_OFF;
    graphene_rect_t key;

    for (uint8_t note = first_note(self); kiln_piano_get_key(self, note, &key); note++)
        if (graphene_rect_contains_point(&key, &point) &&
            (found == KILN_NOTE_OFF || kiln_note_is_black(note)))
            found = note;
    return found;
}

static GdkRGBA colour(KilnPiano *self, const char *name)
{
    GdkRGBA rgba = { 0 };

    gtk_style_context_lookup_color(gtk_widget_get_style_context(GTK_WIDGET(self)), name, &rgba);
    return rgba;
}

static void draw_label(KilnPiano *self, GtkSnapshot *snapshot, uint8_t note,
                       const graphene_rect_t *key)
{
    g_autofree char *text = g_strdup_printf("C%d", (note - KILN_NOTE_C0) / 12);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), text);
    int width, height;

    pango_layout_get_pixel_size(layout, &width, &height);
    gtk_snapshot_render_layout(snapshot, gtk_widget_get_style_context(GTK_WIDGET(self)),
                               key->origin.x + floorf((key->size.width - (float)width) / 2),
                               key->origin.y + key->size.height - (float)height - 2, layout);
}

/* A strip above the keys that the computer keyboard plays. */
static void draw_reach(KilnPiano *self, GtkSnapshot *snapshot, const GdkRGBA *accent)
{
    const uint8_t low = (uint8_t)(KILN_NOTE_C0 + 12 * kiln_session_get_octave(self->session));
    graphene_rect_t first, last;

    if (!kiln_piano_get_key(self, low, &first) ||
        !kiln_piano_get_key(self, low + TYPED_KEYS - 1, &last))
        return;
    graphene_rect_union(&first, &last, &first);
    first.origin.y = 0;
    first.size.height = STRIP;
    gtk_snapshot_append_color(snapshot, accent, &first);
}

static void snapshot_piano(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnPiano *self = KILN_PIANO(widget);
    const GdkRGBA unlit[] = { colour(self, "piano_white"), colour(self, "piano_black") };
    const GdkRGBA lit[] = {
        [LIT_BY_SONG] = colour(self, "piano_sounding"),
        [LIT_BY_KEY] = colour(self, "piano_pressed"),
    };
    graphene_rect_t key;

    for (int black = 0; black <= 1; black++) {
        for (uint8_t note = first_note(self); kiln_piano_get_key(self, note, &key); note++) {
            if (kiln_note_is_black(note) != black)
                continue;
            if (black) {
                gtk_snapshot_append_color(snapshot, &unlit[black], &key);
                graphene_rect_inset(&key, 1, 1);
            } else {
                key.size.width--;
            }
            gtk_snapshot_append_color(
                snapshot, self->lights[note] ? &lit[self->lights[note]] : &unlit[black], &key);
            if (note % 12 == 0)
                draw_label(self, snapshot, note, &key);
        }
    }
    draw_reach(self, snapshot, &lit[LIT_BY_KEY]);
}

static void update_lights(KilnPiano *self)
{
    const KilnAudioStatus *playhead = kiln_session_get_playhead(self->session);
    const uint32_t channels = kiln_song_channel_count(kiln_session_get_song(self->session));
    uint8_t lights[KILN_NOTES] = { UNLIT };

    for (uint32_t channel = 0; channel < channels; channel++)
        if (playhead->notes[channel] < KILN_NOTES && !kiln_session_is_muted(self->session, channel))
            lights[playhead->notes[channel]] = LIT_BY_SONG;
    for (uint32_t note = 0; note < KILN_NOTES; note++)
        if (kiln_session_is_key_down(self->session, (uint8_t)note))
            lights[note] = LIT_BY_KEY;
    if (memcmp(lights, self->lights, sizeof lights) == 0)
        return;
    memcpy(self->lights, lights, sizeof lights);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void press(KilnPiano *self, KilnNoteSource source, uint8_t note)
{
    if (note == self->pressed.note)
        return;
    self->pressed.velocity = 0;
    kiln_session_send_note(self->session, self->pressed);
    self->pressed = (KilnNoteEvent){ source, note, KILN_FULL_VELOCITY };
    if (note < KILN_NOTES)
        kiln_session_send_note(self->session, self->pressed);
}

static void on_begin(KilnPiano *self, double x, double y)
{
    press(self, KILN_FROM_PIANO, note_at(self, x, y));
}

static void on_update(KilnPiano *self, double dx, double dy, GtkGestureDrag *drag)
{
    double x, y;

    gtk_gesture_drag_get_start_point(drag, &x, &y);
    press(self, KILN_FROM_GLISSANDO, note_at(self, x + dx, y + dy));
}

static void on_end(KilnPiano *self)
{
    press(self, KILN_FROM_PIANO, KILN_NOTE_OFF);
}

static void on_released(gpointer self, GdkEvent *event)
{
    if (gdk_button_event_get_button(event) == GDK_BUTTON_PRIMARY)
        on_end(self);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_PIANO(object)->session);
    G_OBJECT_CLASS(kiln_piano_parent_class)->finalize(object);
}

static void kiln_piano_class_init(KilnPianoClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->snapshot = snapshot_piano;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "piano");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void kiln_piano_init(KilnPiano *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();

    self->pressed.note = KILN_NOTE_OFF;
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_end), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
    kiln_watch_events(GDK_BUTTON_RELEASE, on_released, self);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Piano"));
}

GtkWidget *kiln_piano_new(KilnSession *session)
{
    KilnPiano *self = g_object_new(KILN_TYPE_PIANO, NULL);

    self->session = g_object_ref(session);
    kiln_session_watch(session, "keys-changed playhead-moved", G_CALLBACK(update_lights), self);
    kiln_session_watch(session, "notify::octave", G_CALLBACK(gtk_widget_queue_draw), self);
    return GTK_WIDGET(self);
}
