#include "ui/widgets/field.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-picker.h"
#include "ui/widgets/field-slider.h"
#include "ui/widgets/field-support.h"

/* A slider with more steps asks for more room. */
enum { FEW_STEPS = 48, MANY_STEPS = 256, WIDE = 156, WIDER = 190 };

typedef enum { LOOK_NONE, LOOK_SLIDER, LOOK_SWITCH, LOOK_LIST } Look;

struct _KilnFieldControl {
    AdwBin parent;
    KilnSession *session;
    Look look;
    KilnShape shape;
    GtkWidget *input, *label;
    bool showing;
};

G_DEFINE_FINAL_TYPE(KilnFieldControl, kiln_field_control, ADW_TYPE_BIN)

static bool names_asset(const KilnField *field)
{
    return field->control == KILN_CONTROL_SAMPLE || field->control == KILN_CONTROL_WAVETABLE;
}

static Look look_of(const KilnField *field)
{
    if (field->choices || names_asset(field))
        return LOOK_LIST;
    return field->type == KILN_FIELD_BOOL || (field->min == 0 && field->max == 1) ? LOOK_SWITCH
                                                                                  : LOOK_SLIDER;
}

bool kiln_field_is_switch(const KilnField *field)
{
    return look_of(field) == LOOK_SWITCH;
}

static void on_edited(KilnFieldControl *self, int value)
{
    if (self->showing)
        return;
    g_object_ref(self);
    g_signal_emit_by_name(self, "edited", value);
    if (self->look != LOOK_SLIDER)
        kiln_session_seal(self->session);
    g_object_unref(self);
}

static void on_toggled(KilnFieldControl *self, GtkCheckButton *button)
{
    on_edited(self, gtk_check_button_get_active(button));
}

static GtkWidget *tile_new(KilnFieldControl *self)
{
    GtkWidget *tile = gtk_box_new(GTK_ORIENTATION_VERTICAL, 1), *glyph = kiln_glyph_new();

    kiln_glyph_show(glyph, self->shape, 1);
    gtk_box_append(GTK_BOX(tile), glyph);
    gtk_box_append(GTK_BOX(tile), self->label);
    gtk_widget_set_hexpand(tile, true);
    return tile;
}

static GtkWidget *build(KilnFieldControl *self)
{
    if (self->look == LOOK_SWITCH) {
        self->input = gtk_check_button_new();
        self->label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
        gtk_check_button_set_child(GTK_CHECK_BUTTON(self->input),
                                   self->shape ? tile_new(self) : self->label);
        g_signal_connect_swapped(self->input, "toggled", G_CALLBACK(on_toggled), self);
        return self->input;
    }
    self->input = self->look == LOOK_SLIDER ? kiln_slider_new(self->session) : kiln_picker_new();
    g_signal_connect_swapped(self->input, "edited", G_CALLBACK(on_edited), self);
    if (self->look == LOOK_SLIDER)
        return self->input;

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

    self->label = kiln_label_new("", "list-name");
    if (self->shape)
        kiln_picker_set_shape(KILN_PICKER(self->input), self->shape);
    gtk_widget_set_hexpand(self->input, true);
    gtk_box_append(GTK_BOX(box), self->label);
    gtk_box_append(GTK_BOX(box), self->input);
    return box;
}

static void add_assets(KilnPickerItems *items, const KilnSong *song, const KilnField *field)
{
    const bool samples = field->control == KILN_CONTROL_SAMPLE;
    const uint32_t count = samples ? kiln_count(song->samples) : kiln_count(song->wavetables);

    if (field->min < 0)
        kiln_picker_items_add(items, -1, g_strdup(_("None")));
    for (uint32_t i = 0; i < count; i++) {
        g_autofree char *name =
            kiln_text_to_utf8(samples ? song->samples[i]->name : song->wavetables[i]->name);
        const char *unnamed = samples ? _("Sample") : _("Wavetable");

        kiln_picker_items_add(items, (int32_t)i,
                              g_strdup_printf("%u  %s", i, *name ? name : unnamed));
    }
}

static void show_list(KilnFieldControl *self, const KilnField *field, int32_t value)
{
    KilnPickerItems items = kiln_picker_items_new();
    g_autofree char *stray =
        g_strdup_printf(names_asset(field) ? _("%d (missing)") : _("Other (%d)"), value);

    if (names_asset(field))
        add_assets(&items, kiln_session_get_song(self->session), field);
    for (const KilnChoice *choice = field->choices; choice && choice->label; choice++)
        kiln_picker_items_add(&items, choice->value, g_strdup(_(choice->label)));
    kiln_picker_show(KILN_PICKER(self->input), items, value, stray);
    kiln_picker_set_label(KILN_PICKER(self->input), _(field->label));
}

static int width_for(const KilnField *field, Look look)
{
    const int64_t steps = (int64_t)field->max - field->min;

    if (look == LOOK_SLIDER && steps > FEW_STEPS)
        return steps > MANY_STEPS ? WIDER : WIDE;
    return -1;
}

void kiln_field_control_set_shape(KilnFieldControl *self, KilnShape shape)
{
    self->shape = shape;
}

void kiln_field_control_make_chip(KilnFieldControl *self)
{
    gtk_widget_hide(gtk_widget_get_first_child(self->input));
    g_object_set(self->label, "ellipsize", PANGO_ELLIPSIZE_NONE, "hexpand", TRUE, NULL);
}

void kiln_field_control_show(KilnFieldControl *self, const KilnField *field, int32_t value)
{
    GtkWidget *widget = GTK_WIDGET(self);

    if (self->look != look_of(field)) {
        self->look = look_of(field);
        adw_bin_set_child(ADW_BIN(self), build(self));
        gtk_widget_set_name(widget, field->key);
    }
    self->showing = true;
    if (self->look == LOOK_SLIDER) {
        kiln_slider_show(KILN_SLIDER(self->input), field, value);
    } else {
        g_object_set(self->label, "label", _(field->label), NULL);
        kiln_set_accessible_label(self->input, _(field->label));
    }
    if (self->look == LOOK_SWITCH)
        gtk_check_button_set_active(GTK_CHECK_BUTTON(self->input), value != 0);
    if (self->look == LOOK_LIST)
        show_list(self, field, value);
    self->showing = false;
    gtk_widget_set_size_request(widget, width_for(field, self->look), -1);
    if (field->hint && !gtk_widget_get_has_tooltip(widget))
        gtk_widget_set_tooltip_text(widget, _(field->hint));
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_FIELD_CONTROL(object)->session);
    G_OBJECT_CLASS(kiln_field_control_parent_class)->finalize(object);
}

static void kiln_field_control_class_init(KilnFieldControlClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "field");
    g_signal_new("edited", KILN_TYPE_FIELD_CONTROL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_INT);
}

static void kiln_field_control_init(KilnFieldControl *self)
{
    gtk_widget_set_hexpand(GTK_WIDGET(self), false);
}

KilnFieldControl *kiln_field_control_new(KilnSession *session)
{
    KilnFieldControl *self = g_object_new(KILN_TYPE_FIELD_CONTROL, NULL);

    self->session = g_object_ref(session);
    return self;
}
