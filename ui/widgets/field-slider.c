#include "ui/widgets/field-slider.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"

#include <math.h>

enum { FINE_PIXELS_PER_STEP = 4 };

struct _KilnSlider {
    GtkWidget parent;
    KilnSession *session;
    GtkWidget *name, *number, *text;
    KilnField field;
    int32_t value, value_at_press;
    double wheel; /* the part of a step that smooth scrolling has gathered */
    bool typing, scrolled;
    bool dragging; /* the last press took hold of the bar */
};

G_DEFINE_FINAL_TYPE(KilnSlider, kiln_slider, GTK_TYPE_WIDGET)

static char *value_to_text(const KilnField *field, int32_t value)
{
    if (field->control == KILN_CONTROL_NOTE && value >= 0 && value < KILN_NOTES) {
        const KilnNoteName name = kiln_note_name((uint8_t)value);

        return g_strdup(name.text);
    }
    return g_strdup_printf("%" G_GINT64_FORMAT, (int64_t)value + field->bias);
}

static void edit(KilnSlider *self, int64_t value)
{
    value = CLAMP(value, self->field.min, self->field.max);
    if (value != self->value)
        g_signal_emit_by_name(self, "edited", (int)value);
}

static void seal(KilnSlider *self)
{
    kiln_session_seal(self->session);
}

static void stop_typing(KilnSlider *self, bool keep_focus)
{
    if (!self->typing)
        return;
    self->typing = false;
    if (keep_focus)
        kiln_focus_in_place(GTK_WIDGET(self));
    gtk_widget_hide(self->text);
    gtk_widget_show(self->number);
}

static void start_typing(KilnSlider *self)
{
    gtk_editable_set_text(GTK_EDITABLE(self->text), gtk_label_get_text(GTK_LABEL(self->number)));
    gtk_widget_show(self->text);
    gtk_widget_hide(self->number);
    gtk_widget_grab_focus(self->text);
    self->typing = true;
}

static void finish_typing(KilnSlider *self, bool keep_focus)
{
    if (!self->typing)
        return;

    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->text))));
    const bool is_note = self->field.control == KILN_CONTROL_NOTE;
    char *end;
    const int64_t number = g_ascii_strtoll(text, &end, 10);

    stop_typing(self, keep_focus);
    if (!*text || g_str_equal(text, gtk_label_get_text(GTK_LABEL(self->number))))
        return;
    if (is_note ? kiln_note_parse(text) == KILN_EMPTY : *end != 0) {
        g_autofree char *message = g_strdup_printf(
            is_note ? _("“%s” is not a note such as C-4") : _("“%s” is not a whole number"), text);

        kiln_session_tell(self->session, message);
        return;
    }
    edit(self,
         is_note ? kiln_note_parse(text) : CLAMP(number, INT32_MIN, INT32_MAX) - self->field.bias);
    seal(self);
}

static void on_activate(KilnSlider *self)
{
    finish_typing(self, true);
}

static void on_text_left(KilnSlider *self)
{
    finish_typing(self, false);
}

/* The bar ends where the number begins. */
static double bar_width(KilnSlider *self)
{
    graphene_rect_t bounds;

    if (!gtk_widget_compute_bounds(self->typing ? self->text : self->number, GTK_WIDGET(self),
                                   &bounds))
        return 1;
    return MAX(bounds.origin.x, 1);
}

static void on_drag(KilnSlider *self, const KilnDrag *drag)
{
    const double span = (double)self->field.max - self->field.min;

    if (!self->dragging)
        return;
    if (drag->modifiers & GDK_SHIFT_MASK)
        edit(self, self->value_at_press + lround(drag->dx / FINE_PIXELS_PER_STEP));
    else
        edit(self, self->field.min + lround(drag->x / bar_width(self) * span));
}

static void on_press(KilnSlider *self, const KilnDrag *drag)
{
    const bool on_number = drag->x > bar_width(self);

    self->dragging = false;
    if (self->typing && on_number) {
        kiln_drag_refuse(drag);
        return;
    }
    kiln_drag_claim(drag);
    if (drag->button == GDK_BUTTON_MIDDLE) {
        edit(self, self->field.initial);
    } else if (on_number || drag->button == GDK_BUTTON_SECONDARY ||
               drag->modifiers & GDK_CONTROL_MASK) {
        start_typing(self);
    } else if (drag->button == GDK_BUTTON_PRIMARY) {
        self->dragging = true;
        self->value_at_press = self->value;
        on_drag(self, drag);
    }
}

static int64_t page_of(const KilnField *field)
{
    return field->control == KILN_CONTROL_NOTE ? 12 : MAX(2, ((int64_t)field->max + 1) / 16);
}

/* The turns make one step of history, which ends when the pointer leaves. */
static gboolean on_scroll(KilnSlider *self, double dx G_GNUC_UNUSED, double dy,
                          GtkEventController *wheel)
{
    const GdkModifierType state = gtk_event_controller_get_current_event_state(wheel);
    double steps;

    if (!gtk_widget_has_focus(GTK_WIDGET(self)) && !(state & GDK_CONTROL_MASK))
        return false;
    self->scrolled = true;
    self->wheel = modf(self->wheel - kiln_wheel_turns(wheel, dy), &steps);
    if (steps != 0)
        edit(self,
             self->value + (int64_t)steps * (state & GDK_SHIFT_MASK ? page_of(&self->field) : 1));
    return true;
}

static void on_pointer_left(KilnSlider *self)
{
    if (self->scrolled)
        seal(self);
    self->scrolled = false;
}

static gboolean on_key(KilnSlider *self, guint keyval, guint keycode G_GNUC_UNUSED,
                       GdkModifierType state)
{
    const int64_t value = self->value;
    const int64_t page = page_of(&self->field);
    const struct {
        guint keyval;
        int64_t value;
    } keys[] = {
        { GDK_KEY_Left, value - 1 },
        { GDK_KEY_Right, value + 1 },
        { GDK_KEY_Page_Down, value - page },
        { GDK_KEY_Page_Up, value + page },
        { GDK_KEY_Home, self->field.min },
        { GDK_KEY_End, self->field.max },
        { GDK_KEY_Delete, self->field.initial },
    };

    if (self->typing || (state & gtk_accelerator_get_default_mod_mask())) {
        if (keyval == GDK_KEY_Escape)
            stop_typing(self, true);
        return keyval == GDK_KEY_Escape;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        if (keys[i].keyval == keyval) {
            edit(self, keys[i].value);
            return true;
        }
    }
    if (keyval == GDK_KEY_F2)
        start_typing(self);
    return keyval == GDK_KEY_F2;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnSlider *self = KILN_SLIDER(widget);
    const KilnField *field = &self->field;
    const double width = bar_width(self), height = gtk_widget_get_height(widget);
    const double scale = width / MAX(1, (double)field->max - field->min);
    /* A range with a sign fills from its zero; one that only has -1 for "none" does not. */
    const int32_t origin = field->min + field->bias < -1 ? -field->bias : field->min;
    const double from = ((double)origin - field->min) * scale;
    const double to = CLAMP(((double)self->value - field->min) * scale, 0, width);

    kiln_fill(widget, snapshot, "slider_trough_color", 0, 0, width, height);
    kiln_fill(widget, snapshot, "slider_fill_color", MIN(from, to), 0, fabs(to - from), height);
    kiln_fill(widget, snapshot, "accent_color", MIN(from, to), height - 2, MAX(fabs(to - from), 2),
              2);
    GTK_WIDGET_CLASS(kiln_slider_parent_class)->snapshot(widget, snapshot);
}

static void dispose(GObject *object)
{
    KILN_SLIDER(object)->typing = false;
    kiln_unparent_children(GTK_WIDGET(object));
    G_OBJECT_CLASS(kiln_slider_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_SLIDER(object)->session);
    G_OBJECT_CLASS(kiln_slider_parent_class)->finalize(object);
}

static void kiln_slider_class_init(KilnSliderClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->snapshot = snapshot;
    gtk_widget_class_set_css_name(widget, "fieldslider");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_SLIDER);
    gtk_widget_class_set_layout_manager_type(widget, GTK_TYPE_BOX_LAYOUT);
    g_signal_new("edited", KILN_TYPE_SLIDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_INT);
}

static void kiln_slider_init(KilnSlider *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    self->name = kiln_label_new("", "name");
    self->number = kiln_label_new("", "number");
    self->text = g_object_new(GTK_TYPE_TEXT, "visible", FALSE, "xalign", 1.0, "width-chars", 3,
                              "max-width-chars", 3, NULL);
    g_object_set(self->name, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_label_set_xalign(GTK_LABEL(self->number), 1);
    gtk_widget_set_cursor_from_name(self->number, "text");
    gtk_widget_set_parent(self->name, widget);
    gtk_widget_set_parent(self->number, widget);
    gtk_widget_set_parent(self->text, widget);
    g_object_set(self, "focusable", TRUE, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
    gtk_widget_set_direction(widget, GTK_TEXT_DIR_LTR);
    g_signal_connect_swapped(self->text, "activate", G_CALLBACK(on_activate), self);
    kiln_take_input(self->text, self, &(KilnInput){ .focus_left = G_CALLBACK(on_text_left) });
}

GtkWidget *kiln_slider_new(KilnSession *session)
{
    KilnSlider *self = g_object_new(KILN_TYPE_SLIDER, NULL);

    self->session = g_object_ref(session);
    kiln_take_input(self, self,
                    &(KilnInput){ session, .any_button = true, .press = G_CALLBACK(on_press),
                                  .drag = G_CALLBACK(on_drag), .leave = G_CALLBACK(on_pointer_left),
                                  .scroll = G_CALLBACK(on_scroll), .key = G_CALLBACK(on_key) });
    return GTK_WIDGET(self);
}

void kiln_slider_show(KilnSlider *self, const KilnField *field, int32_t value)
{
    g_autofree char *text = value_to_text(field, value);
    g_autofree char *lowest = value_to_text(field, field->min);
    g_autofree char *highest = value_to_text(field, field->max);
    const int digits = (int)MAX(2, MAX(strlen(lowest), strlen(highest)));

    stop_typing(self, true);
    self->field = *field;
    self->value = value;
    g_object_set(self->name, "label", _(field->label), NULL);
    g_object_set(self->number, "label", text, "width-chars", digits, NULL);
    g_object_set(self->text, "width-chars", digits, "max-width-chars", digits, NULL);
    gtk_accessible_update_property(
        GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _(field->label),
        GTK_ACCESSIBLE_PROPERTY_VALUE_MIN, (double)field->min + field->bias,
        GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, (double)field->max + field->bias,
        GTK_ACCESSIBLE_PROPERTY_VALUE_NOW, (double)value + field->bias,
        GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, text, -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}
