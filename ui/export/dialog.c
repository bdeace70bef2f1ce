#include "ui/export/export.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/widgets/transient.h"
#include "ui/window/dialogs.h"
#include "ui/window/transfer.h"

#include <stdlib.h>

G_DECLARE_FINAL_TYPE(KilnExportDialog, kiln_export_dialog, KILN, EXPORT_DIALOG, AdwWindow)

struct _KilnExportDialog {
    AdwWindow parent;
    KilnWindow *window;
    AdwComboRow *format, *rate;
    GtkWidget *export, *loops_row, *fade_row, *stems_row, *subsongs_row;
    GtkSpinButton *loops, *fade;
    GtkSwitch *stems, *subsongs;
};

G_DEFINE_FINAL_TYPE(KilnExportDialog, kiln_export_dialog, ADW_TYPE_WINDOW)

static const KilnExportFormat *format_of(KilnExportDialog *self)
{
    return kiln_export_format_at(adw_combo_row_get_selected(self->format));
}

static KilnExport export_of(KilnExportDialog *self)
{
    KilnSession *session = kiln_window_get_session(self->window);
    const char *rate = gtk_string_object_get_string(adw_combo_row_get_selected_item(self->rate));

    return (KilnExport){
        kiln_session_get_song(session),
        format_of(self),
        .options = { kiln_session_get_cursor(session).subsong, (uint32_t)strtoul(rate, NULL, 10),
                     (uint32_t)gtk_spin_button_get_value_as_int(self->loops),
                     gtk_spin_button_get_value(self->fade), .solo = -1 },
        .stems = kiln_export_format_is_sound(format_of(self)) && gtk_switch_get_active(self->stems),
        .all_subsongs = gtk_switch_get_active(self->subsongs),
    };
}

static void list_rates(KilnExportDialog *self)
{
    static const uint32_t rates[] = { 22050, 24000, 32000, 44100, 48000, 88200, 96000 };
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    guint usual = 0;

    for (size_t i = 0; i < G_N_ELEMENTS(rates); i++) {
        if (rates[i] == kiln_export_format_usual_rate(format_of(self)))
            usual = g_list_model_get_n_items(G_LIST_MODEL(names));
        if (kiln_export_format_takes_rate(format_of(self), rates[i]))
            gtk_string_list_take(names, g_strdup_printf("%u Hz", rates[i]));
    }
    adw_combo_row_set_model(self->rate, G_LIST_MODEL(names));
    adw_combo_row_set_selected(self->rate, usual);
}

static void follow_format(KilnExportDialog *self)
{
    GtkWidget *const for_sound[] = { GTK_WIDGET(self->rate), self->loops_row, self->fade_row,
                                     self->stems_row };
    g_autoptr(GError) error = NULL;

    list_rates(self);
    for (size_t i = 0; i < G_N_ELEMENTS(for_sound); i++)
        gtk_widget_set_sensitive(for_sound[i], kiln_export_format_is_sound(format_of(self)));

    const KilnExport export = export_of(self);

    gtk_widget_set_sensitive(self->export, kiln_export_check(&export, &error));
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->format), error ? error->message : "");
}

static void on_chosen(gpointer data, GFile *file)
{
    KilnExportDialog *self = data;
    KilnExport export = export_of(self);
    g_autoptr(GError) error = NULL;
    const char *typed = file ? kiln_local_path(file, &error) : NULL;

    if (error)
        kiln_report(GTK_WINDOW(self), _("Could Not Save “%s”"), file, error->message);
    if (!typed)
        return;

    const bool complete = kiln_export_format_for_path(typed) == export.format;
    g_autofree char *path = g_strjoin(".", typed, complete ? NULL : export.format->extension, NULL);

    export.path = path;
    g_settings_set_string(kiln_settings(), "export-format", export.format->extension);
    kiln_export_start(self->window, &export, complete);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void choose_file(KilnExportDialog *self)
{
    kiln_window_choose_export(self->window, GTK_WINDOW(self), format_of(self)->extension,
                              on_chosen);
}

static void kiln_export_dialog_class_init(KilnExportDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget, KILN_RESOURCES "/export-dialog.ui");
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, export);
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, format);
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, rate);
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, loops_row);
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, fade_row);
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, stems_row);
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, subsongs_row);
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, loops);
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, fade);
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, stems);
    gtk_widget_class_bind_template_child(widget, KilnExportDialog, subsongs);
    gtk_widget_class_bind_template_callback(widget, choose_file);
}

static void kiln_export_dialog_init(KilnExportDialog *self)
{
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    g_autofree char *last = g_settings_get_string(kiln_settings(), "export-format");
    guint selected = 0;

    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < kiln_export_format_count(); i++) {
        gtk_string_list_append(names, _(kiln_export_format_at(i)->description));
        selected = g_str_equal(kiln_export_format_at(i)->extension, last) ? i : selected;
    }
    adw_combo_row_set_model(self->format, G_LIST_MODEL(names));
    adw_combo_row_set_selected(self->format, selected);
}

void kiln_export_dialog_show(KilnWindow *window)
{
    KilnExportDialog *self = g_object_new(kiln_export_dialog_get_type(), NULL);

    kiln_make_transient(self, window);
    self->window = window;
    gtk_widget_set_visible(
        self->subsongs_row,
        kiln_count(kiln_session_get_song(kiln_window_get_session(window))->subsongs) > 1);
    follow_format(self);
    g_signal_connect_swapped(self->format, "notify::selected", G_CALLBACK(follow_format), self);
    gtk_window_present(GTK_WINDOW(self));
}
