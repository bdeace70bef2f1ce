#include "ui/song/field-row.h"

#include "core/base/i18n.h"
#include "ui/widgets/form-field.h"

/* Ties a control to a field. */
typedef struct {
    KilnSession *session;
    KilnField field;
    const KilnFieldAccess *access;
    uint32_t index;
    bool updating;
} Option;

static Option *option_of(gpointer control)
{
    return g_object_get_data(control, "option");
}

static void update(GtkWidget *control)
{
    Option *option = option_of(control);
    const KilnField *field = &option->field;
    const int32_t value =
        option->access->get(kiln_session_get_song(option->session), field, option->index);

    option->updating = true;
    kiln_form_field_set(control, field, value);
    option->updating = false;
}

static void on_edited(GtkWidget *control)
{
    const Option *option = option_of(control);

    if (option->updating || !gtk_widget_get_mapped(control))
        return;

    g_autoptr(GError) error = NULL;
    const KilnSong *song =
        option->access->edit(kiln_session_get_song(option->session), &option->field, option->index,
                             kiln_form_field_get(control, &option->field), &error);

    if (song) {
        kiln_session_commit(option->session, song, _(option->access->step),
                            GTK_IS_SPIN_BUTTON(control) ? control : NULL);
    } else {
        kiln_session_tell(option->session, error->message);
        update(control);
    }
}

static GtkWidget *control_new(const KilnField *field)
{
    GtkWidget *control = kiln_form_field_new(field);

    if (GTK_IS_SPIN_BUTTON(control)) {
        gtk_editable_set_width_chars(GTK_EDITABLE(control), field->max > UINT16_MAX ? 9 : 6);
        kiln_ignore_wheel(control);
    }
    g_signal_connect(control, kiln_form_field_signal(control), G_CALLBACK(on_edited), NULL);
    return control;
}

static void option_free(gpointer data)
{
    g_object_unref(((Option *)data)->session);
    g_free(data);
}

void kiln_field_row_add(AdwPreferencesGroup *group, KilnSession *session, const KilnField *field,
                        const KilnFieldAccess *access, uint32_t index)
{
    const Option option = { g_object_ref(session), *field, access, index, false };
    GtkWidget *control = control_new(field);
    AdwActionRow *row = kiln_row_add(group, session, _(field->label), control);

    if (field->hint)
        adw_action_row_set_subtitle(row, _(field->hint));
    g_object_set_data_full(G_OBJECT(control), "option", g_memdup2(&option, sizeof option),
                           option_free);
    kiln_session_watch(session, "song-changed", G_CALLBACK(update), control);
}
