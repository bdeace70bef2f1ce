/* The card of a hardware sequence: its graph, and a row of controls for each step. */
#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/instrument.h"
#include "ui/instrument/pictures/painters.h"
#include "ui/instrument/pictures/picture.h"
#include "ui/widgets/card.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/reorder.h"

enum { FIELD_WIDTH = 88 };

#define KILN_TYPE_STEPS (kiln_steps_get_type())
G_DECLARE_FINAL_TYPE(KilnSteps, kiln_steps, KILN, STEPS, GtkBox)

struct _KilnSteps {
    GtkBox parent;
    KilnSubject *subject;
    const KilnPart *part;
    GtkWidget *rows, *empty;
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

static void on_dropped(GtkWidget *row, uint32_t from, uint32_t to)
{
    KilnSteps *self = KILN_STEPS(gtk_widget_get_ancestor(row, KILN_TYPE_STEPS));
    const KilnTarget target = kiln_subject_get_target(self->subject);

    if (target.song)
        kiln_subject_commit(self->subject,
                            kiln_edit_move_step(target.song, target.index, self->part, from, to),
                            _("Hardware sequence"), NULL);
}

static GtkWidget *row_new(KilnSteps *self, uint32_t step)
{
    g_autofree char *number = g_strdup_printf("%u", step);
    KilnForm *form = kiln_form_new(self->subject, FIELD_WIDTH, KILN_FORM_SHORT | KILN_FORM_RAGGED);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *grip = g_object_new(GTK_TYPE_BOX, "name", "step-grip", "spacing", 4, "valign",
                                   GTK_ALIGN_START, "tooltip-text", _("Drag to move"), NULL);

    gtk_box_append(GTK_BOX(grip), gtk_image_new_from_icon_name("list-drag-handle-symbolic"));
    gtk_box_append(GTK_BOX(grip), kiln_label_new(number, "row-name"));
    gtk_box_append(GTK_BOX(row), grip);
    gtk_box_append(GTK_BOX(row), GTK_WIDGET(form));
    g_object_bind_property(form, "visible", row, "visible", G_BINDING_SYNC_CREATE);
    kiln_make_reorderable(kiln_subject_get_session(self->subject), row, grip, on_dropped);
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
        gtk_box_append(GTK_BOX(self->rows), row_new(self, self->row_count++));
    gtk_widget_set_visible(self->rows, count > 0);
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
    self->rows = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(self), self->rows);
    gtk_box_append(GTK_BOX(self), self->empty);
}

GtkWidget *kiln_steps_card_new(KilnSubject *subject, const KilnPart *part)
{
    KilnSteps *self =
        g_object_new(KILN_TYPE_STEPS, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);

    self->subject = subject;
    self->part = part;
    gtk_box_prepend(GTK_BOX(self), kiln_picture_new(subject, &kiln_sequence_painter, 0));
    gtk_box_prepend(GTK_BOX(self), kiln_card_title_new(
                                       _("Hardware sequence"),
                                       g_object_new(GTK_TYPE_BUTTON, "label", _("Add Step"), "name",
                                                    "add-step", "action-name", "steps.add", NULL)));
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    update(self);
    return kiln_card_new(NULL, GTK_WIDGET(self));
}
