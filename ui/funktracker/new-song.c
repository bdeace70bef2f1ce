/* The question before a new Funktracker song. */
#include "ui/funktracker/panels.h"

#include "core/base/i18n.h"
#include "core/edit/funktracker/edit.h"
#include "ui/song/rows.h"
#include "ui/widgets/field-support.h"
#include "ui/window/dialogs.h"

typedef struct {
    GtkWindow *parent;
    KilnSongChosen chosen;
    GtkSpinButton *channels, *bpm;
} Question;

static uint32_t number_in(GtkSpinButton *spin)
{
    gtk_spin_button_update(spin);
    return (uint32_t)gtk_spin_button_get_value_as_int(spin);
}

static void on_response(const Question *question, const char *response)
{
    if (!g_str_equal(response, "create"))
        return;

    kiln_auto(const KilnSong) song =
        kiln_fnk_new_song(number_in(question->channels), number_in(question->bpm));

    question->chosen(question->parent, song);
}

static GtkSpinButton *add_row(AdwPreferencesGroup *group, KilnFnkSetting setting)
{
    const KilnField *field = kiln_fnk_setting_field(setting);
    GtkSpinButton *spin = kiln_row_spin_new(field->min, field->max, 0);
    AdwActionRow *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "title", _(field->label), "focusable", false, NULL);

    gtk_spin_button_set_value(spin, field->initial);
    gtk_editable_set_width_chars(GTK_EDITABLE(spin), 3);
    g_object_set(gtk_editable_get_delegate(GTK_EDITABLE(spin)), "activates-default", true, NULL);
    g_object_set(spin, "name", field->key, "valign", GTK_ALIGN_CENTER, NULL);
    kiln_set_accessible_label(GTK_WIDGET(spin), _(field->label));
    adw_action_row_add_suffix(row, GTK_WIDGET(spin));
    adw_preferences_group_add(group, GTK_WIDGET(row));
    return spin;
}

void kiln_fnk_ask_for_new_song(GtkWindow *parent, KilnSongChosen chosen)
{
    AdwMessageDialog *dialog = kiln_dialog_new(parent, "%s", _("New Funktracker Song"),
                                               _("Both can be changed later on the Song page."));
    AdwPreferencesGroup *group = ADW_PREFERENCES_GROUP(adw_preferences_group_new());
    Question *question = g_new(Question, 1);

    *question = (Question){ .parent = parent, .chosen = chosen };
    question->channels = add_row(group, KILN_FNK_SET_CHANNELS);
    question->bpm = add_row(group, KILN_FNK_SET_BPM);
    adw_message_dialog_set_extra_child(dialog, GTK_WIDGET(group));
    kiln_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    kiln_dialog_add(dialog, "create", _("C_reate"), ADW_RESPONSE_SUGGESTED);
    g_object_set_data_full(G_OBJECT(dialog), "question", question, g_free);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_response), question);
    gtk_window_present(GTK_WINDOW(dialog));
}
