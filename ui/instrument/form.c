#include "ui/instrument/form.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/instrument.h"
#include "core/instrument/type.h"
#include "ui/instrument/pictures/painters.h"
#include "ui/widgets/field-grid.h"
#include "ui/widgets/field.h"
#include "ui/widgets/wrap.h"

enum { GAP = 3, TILE_WIDTH = 46 };

/* The form's rows of controls, from the top. */
typedef enum { TILES, FIELDS, LISTS, CHIPS, SHELVES } Shelf;

typedef struct {
    KilnFieldRef ref;
    KilnFieldControl *control; /* made when the field first applies */
    Shelf shelf;
    /* What the control shows, so that an edit costs only the controls that it changes. */
    KilnField field;
    int32_t value;
} Binding;

struct _KilnForm {
    GtkBox parent;
    KilnSubject *subject;
    KilnFormFlags flags;
    GtkWidget *shelves[SHELVES];
    GArray *bindings;
    uint32_t setting; /* the subject's, when the controls were last shown */
    KilnFormEdit edit;
    gpointer owner;
};

G_DEFINE_FINAL_TYPE(KilnForm, kiln_form, GTK_TYPE_BOX)

static Binding *binding_at(KilnForm *self, guint index)
{
    return &g_array_index(self->bindings, Binding, index);
}

static void on_edited(KilnForm *self, int value, KilnFieldControl *control)
{
    const KilnTarget target = kiln_subject_get_target(self->subject);

    for (guint i = 0; target.song && i < self->bindings->len; i++) {
        const Binding *binding = binding_at(self, i);

        if (binding->control != control)
            continue;
        kiln_subject_commit(
            self->subject,
            self->edit ? self->edit(self->owner, target, binding->ref, value)
                       : kiln_edit_instrument_field(target.song, target.index, binding->ref, value),
            _(binding->field.label), control);
        return;
    }
}

static Shelf shelf_for(const KilnForm *self, const KilnField *field, KilnShape shape)
{
    if (shape && kiln_field_is_switch(field))
        return TILES;
    if (!(self->flags & KILN_FORM_SORTED))
        return FIELDS;
    return kiln_field_is_switch(field) ? CHIPS : field->choices ? LISTS : FIELDS;
}

static void make_control(KilnForm *self, Binding *binding, const KilnField *field,
                         GtkWidget *const *previous)
{
    const KilnShape shape = kiln_shape_of(field, kiln_subject_get_instrument(self->subject)->type);

    binding->shelf = shelf_for(self, field, shape);
    binding->control = kiln_field_control_new(kiln_subject_get_session(self->subject));
    kiln_field_control_set_shape(binding->control, shape);
    g_signal_connect_object(binding->control, "edited", G_CALLBACK(on_edited), self,
                            G_CONNECT_SWAPPED);
    gtk_widget_insert_after(GTK_WIDGET(binding->control), self->shelves[binding->shelf],
                            previous[binding->shelf]);
}

static bool looks_the_same(const KilnField *a, const KilnField *b)
{
    return a->label == b->label && a->min == b->min && a->max == b->max && a->bias == b->bias &&
           a->initial == b->initial && a->choices == b->choices;
}

static void show_binding(KilnForm *self, Binding *binding, GtkWidget *const *previous)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    const int32_t value = kiln_field_ref_get(binding->ref, instrument);
    KilnField field = kiln_field_ref_resolve(binding->ref, instrument);

    field.initial = kiln_field_ref_initial(binding->ref);
    if (!binding->control)
        make_control(self, binding, &field, previous);
    if (value == binding->value && looks_the_same(&field, &binding->field))
        return;
    binding->field = field;
    binding->value = value;
    kiln_field_control_show(binding->control, &field, value);
    if (self->flags & KILN_FORM_SHORT && !g_str_equal(field.key, "tl"))
        gtk_widget_set_size_request(GTK_WIDGET(binding->control), -1, -1);
    if (binding->shelf == TILES || binding->shelf == CHIPS)
        kiln_field_control_make_chip(binding->control);
    if (binding->shelf == TILES)
        gtk_widget_set_size_request(GTK_WIDGET(binding->control), TILE_WIDTH, -1);
}

static void forget_what_is_shown(KilnForm *self)
{
    for (guint i = 0; i < self->bindings->len; i++)
        binding_at(self, i)->field.label = NULL;
}

static void update(KilnForm *self)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    GtkWidget *previous[SHELVES] = { 0 };
    bool used[SHELVES] = { 0 };

    if (self->setting != kiln_subject_get_setting(self->subject))
        forget_what_is_shown(self);
    self->setting = kiln_subject_get_setting(self->subject);
    for (guint i = 0; i < self->bindings->len; i++) {
        Binding *binding = binding_at(self, i);
        const bool applies = kiln_field_ref_applies(binding->ref, instrument);

        if (applies)
            show_binding(self, binding, previous);
        if (binding->control) {
            previous[binding->shelf] = GTK_WIDGET(binding->control);
            gtk_widget_set_visible(previous[binding->shelf], applies);
        }
        used[binding->shelf] |= applies;
    }
    for (Shelf shelf = 0; shelf < SHELVES; shelf++)
        gtk_widget_set_visible(self->shelves[shelf], used[shelf]);
    gtk_widget_set_visible(GTK_WIDGET(self),
                           used[TILES] || used[FIELDS] || used[LISTS] || used[CHIPS]);
}

static void finalize(GObject *object)
{
    g_array_unref(KILN_FORM(object)->bindings);
    G_OBJECT_CLASS(kiln_form_parent_class)->finalize(object);
}

static void kiln_form_class_init(KilnFormClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kiln_form_init(KilnForm *self)
{
    self->bindings = g_array_new(false, false, sizeof(Binding));
}

KilnForm *kiln_form_new(KilnSubject *subject, int column_width, KilnFormFlags flags)
{
    KilnForm *self = g_object_new(KILN_TYPE_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                  "spacing", GAP, "hexpand", TRUE, NULL);

    self->subject = subject;
    self->flags = flags;
    self->shelves[TILES] = kiln_wrap_new(GAP);
    for (Shelf shelf = FIELDS; shelf <= LISTS; shelf++) {
        self->shelves[shelf] = kiln_field_grid_new(column_width, GAP, flags & KILN_FORM_BALANCED);
        if (!(flags & KILN_FORM_RAGGED))
            kiln_field_grid_justify(KILN_FIELD_GRID(self->shelves[shelf]));
    }
    self->shelves[CHIPS] = kiln_wrap_new(GAP);
    gtk_widget_add_css_class(self->shelves[TILES], "chips");
    gtk_widget_add_css_class(self->shelves[TILES], "tiles");
    gtk_widget_add_css_class(self->shelves[CHIPS], "chips");
    for (Shelf shelf = 0; shelf < SHELVES; shelf++)
        gtk_box_append(GTK_BOX(self), self->shelves[shelf]);
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    return self;
}

void kiln_form_add_rows(KilnForm *self, const KilnPart *part, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++) {
        const Binding binding = { .ref = { part, 0, &part->fields.rows[i] } };

        g_array_append_val(self->bindings, binding);
    }
}

void kiln_form_add_kind(KilnForm *self, KilnPartKind kind)
{
    const uint16_t type = kiln_subject_get_instrument(self->subject)->type;

    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++) {
        for (size_t i = 0; i < kiln_feature(id)->parts.count; i++) {
            const KilnPart *part = &kiln_feature(id)->parts.rows[i];

            if (part->kind == kind && kiln_instrument_type_has(type, id))
                kiln_form_add_rows(self, part, 0, part->fields.count);
        }
    }
}

void kiln_form_omit(KilnForm *self, const char *key)
{
    for (guint i = self->bindings->len; i-- > 0;)
        if (g_str_equal(binding_at(self, i)->ref.field->key, key))
            g_array_remove_index(self->bindings, i);
}

void kiln_form_show_record(KilnForm *self, uint32_t record)
{
    if (self->bindings->len && binding_at(self, 0)->ref.record != record)
        forget_what_is_shown(self);
    for (guint i = 0; i < self->bindings->len; i++)
        binding_at(self, i)->ref.record = record;
    update(self);
}

void kiln_form_set_edit(KilnForm *self, KilnFormEdit edit, gpointer owner)
{
    self->edit = edit;
    self->owner = owner;
}
