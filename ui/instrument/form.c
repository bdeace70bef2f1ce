#include "ui/instrument/form.h"

#include "core/base/i18n.h"
#include "core/edit/instrument.h"
#include "core/instrument/type.h"
#include "ui/widgets/field-flow.h"
#include "ui/widgets/field.h"

enum { GAP = 4 };

typedef struct {
    KilnFieldRef ref;
    KilnFieldControl *control; /* made when the field first applies */
} Binding;

struct _KilnForm {
    AdwBin parent;
    KilnSubject *subject;
    KilnFlow *flow;
    GArray *bindings;
};

G_DEFINE_FINAL_TYPE(KilnForm, kiln_form, ADW_TYPE_BIN)

static Binding *binding_at(KilnForm *self, guint index)
{
    return &g_array_index(self->bindings, Binding, index);
}

static void on_edited(KilnForm *self, int value, KilnFieldControl *control)
{
    const KilnTarget target = kiln_subject_get_target(self->subject);

    for (guint i = 0; target.song && i < self->bindings->len; i++) {
        const KilnFieldRef ref = binding_at(self, i)->ref;

        if (binding_at(self, i)->control != control)
            continue;

        const KilnField field = kiln_field_ref_resolve(ref, target.song->instruments[target.index]);

        kiln_subject_commit(self->subject,
                            kiln_edit_instrument_field(target.song, target.index, ref, value),
                            _(field.label), control);
        return;
    }
}

static void show_binding(KilnForm *self, Binding *binding, GtkWidget *previous)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    KilnField field = kiln_field_ref_resolve(binding->ref, instrument);

    if (!binding->control) {
        binding->control = kiln_field_control_new(kiln_subject_get_session(self->subject));
        g_signal_connect_object(binding->control, "edited", G_CALLBACK(on_edited), self,
                                G_CONNECT_SWAPPED);
        kiln_flow_insert(self->flow, GTK_WIDGET(binding->control), previous);
    }
    field.initial = kiln_field_ref_initial(binding->ref);
    kiln_field_control_show(binding->control, &field, kiln_field_ref_get(binding->ref, instrument));
}

static void update(KilnForm *self)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    GtkWidget *previous = NULL;
    bool any = false;

    for (guint i = 0; i < self->bindings->len; i++) {
        Binding *binding = binding_at(self, i);
        const bool applies = kiln_field_ref_applies(binding->ref, instrument);

        if (applies)
            show_binding(self, binding, previous);
        if (binding->control) {
            previous = GTK_WIDGET(binding->control);
            gtk_widget_set_visible(previous, applies);
        }
        any |= applies;
    }
    gtk_widget_set_visible(GTK_WIDGET(self), any);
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

KilnForm *kiln_form_new(KilnSubject *subject, int column_width, bool balanced)
{
    GtkWidget *flow = kiln_flow_new(column_width, GAP, balanced);
    KilnForm *self = g_object_new(KILN_TYPE_FORM, "child", flow, "hexpand", TRUE, NULL);

    self->subject = subject;
    self->flow = KILN_FLOW(flow);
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

static gint compare_looks(gconstpointer a, gconstpointer b, gpointer instrument)
{
    const KilnField first = kiln_field_ref_resolve(((const Binding *)a)->ref, instrument);
    const KilnField second = kiln_field_ref_resolve(((const Binding *)b)->ref, instrument);

    return kiln_field_is_switch(&first) - kiln_field_is_switch(&second);
}

void kiln_form_gather_switches(KilnForm *self)
{
    g_array_sort_with_data(self->bindings, compare_looks,
                           (gpointer)kiln_subject_get_instrument(self->subject));
}

void kiln_form_show_record(KilnForm *self, uint32_t record)
{
    for (guint i = 0; i < self->bindings->len; i++)
        binding_at(self, i)->ref.record = record;
    update(self);
}

GtkWidget *kiln_card_new(GtkWidget *title, GtkWidget *content)
{
    GtkWidget *card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                   6, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);

    gtk_widget_add_css_class(card, "card");
    if (title) {
        gtk_box_append(GTK_BOX(card), title);
        gtk_accessible_update_relation(GTK_ACCESSIBLE(card), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                       title, NULL, -1);
    }
    gtk_box_append(GTK_BOX(card), content);
    g_object_bind_property(content, "visible", card, "visible", G_BINDING_SYNC_CREATE);
    return card;
}
