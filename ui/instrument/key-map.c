#include "ui/instrument/key-map.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/instrument.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"

#include <math.h>

enum {
    FIRST = KILN_FIRST_MAPPED_NOTE,
    LAST = KILN_LAST_MAPPED_NOTE,
    KEYS = LAST - FIRST + 1,
    KEY_WIDTH = 15,
    HEIGHT = 124,
    PIANO_HEIGHT = 44,
    EDGE = 5,
    NO_NOTE = -1,
};

typedef enum { SELECT, MOVE_FIRST, MOVE_LAST, MOVE_BOTH } Gesture;

struct _KilnKeyMap {
    GtkWidget parent;
    KilnSubject *subject;
    uint8_t anchor, cursor; /* the ends of the selection, in either order */
    Gesture gesture;
    const KilnSong *at_press; /* a drag starts from it anew, so the ranges it crosses come back */
    KilnKeyRange taken;
    int32_t sounding;
};

G_DEFINE_FINAL_TYPE(KilnKeyMap, kiln_key_map, GTK_TYPE_WIDGET)

static const KilnSampling *sampling_of(KilnKeyMap *self)
{
    return &kiln_subject_get_instrument(self->subject)->sampling;
}

static KilnSession *session_of(KilnKeyMap *self)
{
    return kiln_subject_get_session(self->subject);
}

static double key_width(KilnKeyMap *self)
{
    return MAX((double)gtk_widget_get_width(GTK_WIDGET(self)) / KEYS, KEY_WIDTH);
}

KilnArea kiln_key_map_locate(KilnKeyMap *self, uint8_t note, bool on_piano)
{
    const double top = gtk_widget_get_height(GTK_WIDGET(self)) - PIANO_HEIGHT;

    return (KilnArea){ (note - FIRST) * key_width(self), on_piano ? top : 0, key_width(self),
                       on_piano ? PIANO_HEIGHT : top };
}

static KilnArea area_of(KilnKeyMap *self, KilnKeyRange range, bool on_piano)
{
    KilnArea area = kiln_key_map_locate(self, range.first, on_piano);

    area.width *= range.last - range.first + 1;
    return area;
}

/* Below the black keys, seven white ones share the width of twelve. */
static uint8_t note_at(KilnKeyMap *self, double x, double y)
{
    static const uint8_t whites[] = { 0, 2, 4, 5, 7, 9, 11 };
    const double keys = CLAMP(x / key_width(self), 0, KEYS - 0.001);
    const int32_t white = (int32_t)(keys * 7 / 12);

    if (y < gtk_widget_get_height(GTK_WIDGET(self)) - PIANO_HEIGHT * 0.4)
        return (uint8_t)(FIRST + keys);
    return (uint8_t)(FIRST + white / 7 * 12 + whites[white % 7]);
}

KilnKeyRange kiln_key_map_get_selection(KilnKeyMap *self)
{
    return (KilnKeyRange){ MIN(self->anchor, self->cursor), MAX(self->anchor, self->cursor) };
}

static void select_keys(KilnKeyMap *self, int32_t anchor, int32_t cursor)
{
    self->anchor = (uint8_t)CLAMP(anchor, FIRST, LAST);
    self->cursor = (uint8_t)CLAMP(cursor, FIRST, LAST);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "selected");
}

void kiln_key_map_select(KilnKeyMap *self, KilnKeyRange range)
{
    select_keys(self, range.last, range.first);
}

const KilnSong *kiln_key_map_edit(KilnKeyMap *self, KilnTarget target, KilnFieldRef ref,
                                  int32_t value)
{
    const KilnKeyRange range = kiln_key_map_get_selection(self);
    int32_t values[KILN_NOTES];

    if (ref.field->control == KILN_CONTROL_NOTE)
        return kiln_edit_tune_keys(target.song, target.index, range, value,
                                   kiln_sample_map_is_level(sampling_of(self), range));
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        values[i] = value;
    ref.record = range.first;
    return kiln_edit_instrument_series(target.song, target.index, ref, values,
                                       range.last - range.first + 1U);
}

/* Drawing */

static void draw_ranges(KilnKeyMap *self, KilnSketch sketch)
{
    const KilnSong *song = kiln_session_get_song(session_of(self));

    for (int32_t note = FIRST; note <= LAST;) {
        const KilnKeyRange range = kiln_sample_map_range_at(sampling_of(self), (uint8_t)note);
        const int16_t number = sampling_of(self)->map[note].sample;
        const KilnArea area = kiln_area_inset(area_of(self, range, false), 0.5, 3);

        note = range.last + 1;
        if (number < 0)
            continue;

        const KilnSample *sample = kiln_song_sample(song, (uint32_t)number);
        g_autofree char *name =
            sample ? kiln_text_to_utf8(sample->name) : g_strdup_printf(_("%d (missing)"), number);
        g_autofree char *digits = g_strdup_printf("%d", number);

        kiln_sketch_box(sketch, area, 3, (KilnPaint){ KILN_HUE_SERIES + (uint32_t)number, 0.38 });
        kiln_sketch_label(sketch, area, *name ? name : digits, KILN_PAINT(TEXT, 1));
    }
}

static void draw_piano(KilnKeyMap *self, KilnSketch sketch)
{
    const KilnKeyRange selection = kiln_key_map_get_selection(self);
    const double white_width = key_width(self) * 12 / 7;
    int32_t whites = 0;

    for (int32_t pass = 0; pass < 2 * KEYS; pass++) {
        const uint8_t note = (uint8_t)(FIRST + pass % KEYS);
        const bool black = pass >= KEYS;
        KilnArea key = kiln_key_map_locate(self, note, true);

        if (kiln_note_is_black(note) != black)
            continue;
        if (black) {
            key.height *= 0.6;
        } else {
            key.x = round(white_width * whites++);
            key.width = round(white_width * whites) - key.x;
            kiln_sketch_box(sketch, key, 0, KILN_PAINT(BLACK_KEY, 0.3));
            key.width--;
            key.height--;
        }
        kiln_sketch_box(sketch, key, 1,
                        black ? KILN_PAINT(BLACK_KEY, 1) : KILN_PAINT(WHITE_KEY, 1));
        if (kiln_session_is_key_down(session_of(self), note))
            kiln_sketch_box(sketch, key, 1, KILN_PAINT(SOLID, 0.9));
        else if (note >= selection.first && note <= selection.last)
            kiln_sketch_box(sketch, key, 1, KILN_PAINT(SOLID, black ? 0.6 : 0.35));
        if (note % 12 == 0) {
            g_autofree char *name = g_strdup_printf("C%d", (note - KILN_NOTE_C0) / 12);

            kiln_sketch_text(sketch, kiln_area_spot(key, 0.5, 0.2), 0.5, name,
                             KILN_PAINT(BLACK_KEY, 0.8));
            kiln_sketch_line(sketch, (KilnSpot){ key.x, 0 }, (KilnSpot){ key.x, key.y },
                             KILN_PAINT(TEXT, 0.1));
        }
    }
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnKeyMap *self = KILN_KEY_MAP(widget);
    const KilnSketch sketch = kiln_sketch_begin(widget, snapshot);

    draw_piano(self, sketch);
    draw_ranges(self, sketch);
    kiln_sketch_frame(sketch,
                      kiln_area_inset(area_of(self, kiln_key_map_get_selection(self), false), 0, 2),
                      3, KILN_PAINT(ACCENT, 1));
    cairo_destroy(sketch.cr);
}

/* Input */

static void sound(KilnKeyMap *self, int32_t note)
{
    KilnNoteEvent event = { KILN_FROM_GLISSANDO, (uint8_t)self->sounding };

    if (self->sounding != NO_NOTE)
        kiln_session_send_note(session_of(self), event);
    self->sounding = note;
    event.note = (uint8_t)note;
    event.velocity = KILN_FULL_VELOCITY;
    if (note != NO_NOTE)
        kiln_session_send_note(session_of(self), event);
}

/* A single key's range is moved by its middle third. */
static Gesture gesture_at(KilnKeyMap *self, double x, double y)
{
    const uint8_t note = note_at(self, x, y);
    const KilnArea area = area_of(self, kiln_sample_map_range_at(sampling_of(self), note), false);

    if (y >= area.height || sampling_of(self)->map[note].sample < 0)
        return SELECT;
    return x < area.x + EDGE ? MOVE_FIRST : x > area.x + area.width - EDGE ? MOVE_LAST : MOVE_BOTH;
}

static void on_press(KilnKeyMap *self, const KilnDrag *drag)
{
    const bool extends = drag->modifiers & GDK_SHIFT_MASK;
    const uint8_t pressed = note_at(self, drag->x, drag->y);

    kiln_drag_claim(drag);
    self->gesture = extends ? SELECT : gesture_at(self, drag->x, drag->y);
    self->taken = kiln_sample_map_range_at(sampling_of(self), pressed);
    KILN_TAKE(&self->at_press, KILN_REF(kiln_subject_get_target(self->subject).song));
    if (self->gesture == SELECT)
        select_keys(self, extends ? self->anchor : pressed, pressed);
    else
        kiln_key_map_select(self, self->taken);
    if (sampling_of(self)->map[pressed].sample >= 0)
        sound(self, pressed);
}

static void on_drag(KilnKeyMap *self, const KilnDrag *drag)
{
    const KilnTarget target = kiln_subject_get_target(self->subject);
    KilnKeyRange range = self->taken;

    if (self->gesture == SELECT) {
        select_keys(self, self->anchor, note_at(self, drag->x, drag->y));
        return;
    }

    const int32_t keys = (int32_t)lround(drag->dx / key_width(self));
    const int32_t lowest =
        self->gesture == MOVE_LAST ? range.first - range.last : FIRST - range.first;
    const int32_t highest =
        self->gesture == MOVE_FIRST ? range.last - range.first : LAST - range.last;
    const int32_t shift = CLAMP(keys, lowest, highest);

    range.first = (uint8_t)(range.first + (self->gesture == MOVE_LAST ? 0 : shift));
    range.last = (uint8_t)(range.last + (self->gesture == MOVE_FIRST ? 0 : shift));
    if (!target.song || !self->at_press)
        return;
    kiln_subject_commit(
        self->subject,
        self->gesture == MOVE_BOTH
            ? kiln_edit_move_keys(self->at_press, target.index, self->taken, shift)
            : kiln_edit_resize_keys(self->at_press, target.index, self->taken, range),
        _("Sample map"), self);
    kiln_key_map_select(self, range);
}

static void on_release(KilnKeyMap *self)
{
    sound(self, NO_NOTE);
    KILN_TAKE(&self->at_press, NULL);
}

static void on_motion(KilnKeyMap *self, double x, double y)
{
    static const char *const cursors[] = { NULL, "w-resize", "e-resize", "grab" };

    if (!self->at_press)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), cursors[gesture_at(self, x, y)]);
}

static void choose_sample(KilnKeyMap *self, int32_t number)
{
    const KilnTarget target = kiln_subject_get_target(self->subject);

    if (target.song)
        kiln_subject_commit(
            self->subject,
            kiln_key_map_edit(self, target, kiln_field_ref_find("SM", "map", 0, "sample"),
                              CLAMP(number, -1, (int32_t)kiln_count(target.song->samples) - 1)),
            _("Sample map"), NULL);
}

static gboolean on_key(KilnKeyMap *self, guint keyval, guint keycode G_GNUC_UNUSED,
                       GdkModifierType state)
{
    const KilnKeyRange selection = kiln_key_map_get_selection(self);
    const int32_t sample = sampling_of(self)->map[selection.first].sample;
    const bool sideways = keyval == GDK_KEY_Left || keyval == GDK_KEY_Right;
    const bool paging = keyval == GDK_KEY_Page_Up || keyval == GDK_KEY_Page_Down;
    const int32_t sign = keyval == GDK_KEY_Right || keyval == GDK_KEY_Page_Up ? 1 : -1;
    const int32_t moved = self->cursor + sign * (paging ? 12 : 1);
    const int32_t beyond = sign > 0 ? selection.last + 1 : selection.first - 1;

    if (sideways && state & GDK_CONTROL_MASK)
        kiln_key_map_select(
            self, kiln_sample_map_range_at(sampling_of(self), (uint8_t)CLAMP(beyond, FIRST, LAST)));
    else if (sideways || paging)
        select_keys(self, state & GDK_SHIFT_MASK ? self->anchor : moved, moved);
    else if (keyval == GDK_KEY_Up || keyval == GDK_KEY_Down)
        choose_sample(self, sample + (keyval == GDK_KEY_Up ? 1 : -1));
    else if (keyval == GDK_KEY_Delete)
        choose_sample(self, -1);
    else
        return false;
    return true;
}

static void kiln_key_map_class_init(KilnKeyMapClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    widget->snapshot = snapshot;
    gtk_widget_class_set_css_name(widget, "sketch");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GROUP);
    g_signal_new("selected", KILN_TYPE_KEY_MAP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void kiln_key_map_init(KilnKeyMap *self)
{
    self->anchor = self->cursor = FIRST;
    self->sounding = NO_NOTE;
    g_object_set(self, "focusable", TRUE, "width-request", KEYS * KEY_WIDTH, "height-request",
                 HEIGHT, NULL);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Sample map"));
}

KilnKeyMap *kiln_key_map_new(KilnSubject *subject)
{
    KilnKeyMap *self = g_object_new(KILN_TYPE_KEY_MAP, NULL);

    self->subject = subject;
    kiln_take_input(self, self,
                    &(KilnInput){ session_of(self), .press = G_CALLBACK(on_press),
                                  .drag = G_CALLBACK(on_drag), .release = G_CALLBACK(on_release),
                                  .hover = G_CALLBACK(on_motion), .key = G_CALLBACK(on_key) });
    kiln_subject_watch(subject, self, G_CALLBACK(gtk_widget_queue_draw));
    g_signal_connect_object(session_of(self), "keys-changed", G_CALLBACK(gtk_widget_queue_draw),
                            self, G_CONNECT_SWAPPED);
    return self;
}
