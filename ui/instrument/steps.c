#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "core/edit/instrument.h"
#include "ui/widgets/field-support.h"

enum { FIELD_WIDTH = 100 };

#define KILN_TYPE_STEPS (kiln_steps_get_type())
G_DECLARE_FINAL_TYPE(KilnSteps, kiln_steps, KILN, STEPS, GtkBox)

struct _KilnSteps {
    GtkBox parent;
    KilnSubject *subject;
    const KilnPart *part;
    GtkWidget *empty;
    uint32_t row_count; /* rows are made as needed, and hide themselves past the last step */
};

G_DEFINE_FINAL_TYPE(KilnSteps, kiln_steps, GTK_TYPE_BOX)

static void change_steps(GtkWidget *widget, const char *action, GVariant *parameter)
{
    KilnSteps *self = KILN_STEPS(widget);
    KilnSession *session = kiln_subject_get_session(self->subject);
    const KilnTarget target = kiln_subject_get_target(self->subject);
    const uint32_t step = parameter ? g_variant_get_uint32(parameter) : 0;
    g_autoptr(GError) error = NULL;
    const KilnSong *song;

    if (!target.song)
        return;
    if (g_str_equal(action, "steps.add"))
        song = kiln_edit_append_step(target.song, target.index, self->part, &error);
    else if (g_str_equal(action, "steps.remove"))
        song = kiln_edit_remove_step(target.song, target.index, self->part, step);
    else
        song = kiln_edit_move_step(target.song, target.index, self->part, step,
                                   g_str_equal(action, "steps.move-up") ? step - 1 : step + 1);
    if (error)
        kiln_session_tell(session, error->message);
    else
        kiln_subject_commit(self->subject, song, _("Hardware sequence"), NULL);
}

static const struct {
    const char *action, *icon, *tooltip;
} buttons[] = {
    { "steps.move-up", "go-up-symbolic", N_("Move Up") },
    { "steps.move-down", "go-down-symbolic", N_("Move Down") },
    { "steps.remove", "user-trash-symbolic", N_("Remove Step") },
};

static GtkWidget *row_new(KilnSteps *self, uint32_t step)
{
    g_autofree char *number = g_strdup_printf("%u", step);
    KilnForm *form = kiln_form_new(self->subject, FIELD_WIDTH, false);
    GtkWidget *row = kiln_form_row_new(kiln_label_new(number, NULL), form);

    kiln_form_add_rows(form, self->part, 0, self->part->fields.count);
    kiln_form_show_record(form, step);
    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++) {
        GtkWidget *button = kiln_icon_button_new(buttons[i].icon, _(buttons[i].tooltip));

        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", step);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), buttons[i].action);
        gtk_box_append(GTK_BOX(row), button);
    }
    gtk_widget_add_css_class(row, "step");
    return row;
}

static void update(KilnSteps *self)
{
    const uint32_t count = kiln_part_count(self->part, kiln_subject_get_instrument(self->subject));

    while (self->row_count < count)
        gtk_box_insert_child_after(GTK_BOX(self), row_new(self, self->row_count++),
                                   gtk_widget_get_prev_sibling(self->empty));
    gtk_widget_set_visible(self->empty, count == 0);
}

static void kiln_steps_class_init(KilnStepsClass *class)
{
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "steps.add", NULL, change_steps);
    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++)
        gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), buttons[i].action, "u",
                                        change_steps);
}

static void kiln_steps_init(KilnSteps *self)
{
    self->empty = kiln_label_new(_("Steps run from the start of each note, and change the chip’s "
                                   "own envelope and sweep."),
                                 "dim-label");
    gtk_label_set_wrap(GTK_LABEL(self->empty), true);
    gtk_box_append(GTK_BOX(self), self->empty);
    gtk_box_append(GTK_BOX(self),
                   g_object_new(GTK_TYPE_BUTTON, "label", _("Add Step"), "name", "add-step",
                                "action-name", "steps.add", "halign", GTK_ALIGN_START, NULL));
}

GtkWidget *kiln_steps_card_new(KilnSubject *subject, const KilnPart *part)
{
    KilnSteps *self =
        g_object_new(KILN_TYPE_STEPS, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);

    self->subject = subject;
    self->part = part;
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    update(self);
    return kiln_card_new(kiln_label_new(_("Hardware sequence"), "heading"), GTK_WIDGET(self));
}
