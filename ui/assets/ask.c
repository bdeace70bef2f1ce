#include "ui/assets/ask.h"

#include "core/base/i18n.h"
#include "ui/widgets/form-field.h"
#include "ui/widgets/prompt.h"

static void on_answered(GtkWidget *owner, const KilnPrompt *prompt, int32_t id)
{
    GObject *dialog = G_OBJECT(kiln_prompt_dialog(prompt));
    const KilnQuestion *question = g_object_get_data(dialog, "question");
    void *record = g_object_get_data(dialog, "record");

    for (uint32_t i = 0; i < question->fields.count; i++) {
        const KilnField *field = &question->fields.rows[i];

        kiln_field_set(field, record, kiln_form_field_get(kiln_prompt_control(prompt, i), field));
    }
    question->answered(owner, record, id);
}

void kiln_ask(const KilnQuestion *question)
{
    KilnPrompt *prompt =
        kiln_prompt_new(question->owner, question->title, on_answered, question->id);
    AdwMessageDialog *dialog = kiln_prompt_dialog(prompt);

    g_object_set_data_full(G_OBJECT(dialog), "question", g_memdup2(question, sizeof *question),
                           g_free);
    g_object_set_data_full(G_OBJECT(dialog), "record", g_memdup2(question->record, question->size),
                           g_free);
    if (question->body)
        adw_message_dialog_set_body(dialog, question->body);
    adw_message_dialog_set_response_label(dialog, "apply", question->consent);
    for (size_t i = 0; i < question->fields.count; i++) {
        const KilnField *field = &question->fields.rows[i];
        GtkWidget *control = kiln_form_field_new(field);

        kiln_form_field_set(control, field, kiln_field_get(field, question->record));
        gtk_widget_set_tooltip_text(control, field->hint ? _(field->hint) : NULL);
        kiln_prompt_add(prompt, _(field->label), control);
    }
    kiln_prompt_show(prompt);
}

void kiln_ask_for_tool(GtkWidget *owner, const KilnTool *tool, KilnToolSettings settings,
                       void (*answered)(GtkWidget *owner, const void *record, int32_t id),
                       int32_t id)
{
    if (tool->fields.count == 0)
        answered(owner, &settings, id);
    else
        kiln_ask(&(KilnQuestion){ owner, _(tool->name), NULL, _("_Apply"), tool->fields, &settings,
                                  sizeof settings, answered, id });
}
