#include "ui/scope/reference.h"

#include "core/audio/reference.h"
#include "core/base/i18n.h"
#include "core/base/job.h"
#include "ui/song/rows.h"
#include "ui/widgets/field-support.h"
#include "ui/window/dialogs.h"

enum { PERCENT = 100, MOST_LEVEL = 200, MOST_OFFSET = 3600 };

typedef struct {
    KilnSession *session;
    const KilnReference *reference;
    GFile *wanted; /* the latest choice, while it loads */
    AdwActionRow *file_row;
    GtkWidget *spinner, *remove;
    GtkSpinButton *level, *offset;
} Panel;

static Panel *panel_of(gpointer window)
{
    return g_object_get_data(window, "panel");
}

static void panel_free(gpointer data)
{
    Panel *panel = data;

    g_object_unref(panel->session);
    kiln_value_unref(panel->reference);
    g_clear_object(&panel->wanted);
    g_free(panel);
}

static void apply(GtkWindow *window)
{
    const Panel *panel = panel_of(window);
    KilnAudio *audio = kiln_session_get_audio(panel->session);

    if (audio)
        kiln_audio_set_reference(
            audio, panel->reference,
            (KilnReferenceMix){ (float)gtk_spin_button_get_value(panel->level) / PERCENT,
                                (float)gtk_spin_button_get_value(panel->offset) });
}

static void set_wanted(Panel *panel, GFile *file)
{
    g_set_object(&panel->wanted, file);
    gtk_spinner_set_spinning(GTK_SPINNER(panel->spinner), file != NULL);
}

/* Takes over `reference`. */
static void use(GtkWindow *window, const KilnReference *reference, const char *name)
{
    Panel *panel = panel_of(window);

    KILN_TAKE(&panel->reference, reference);
    adw_action_row_set_subtitle(panel->file_row, name);
    gtk_widget_set_sensitive(panel->remove, reference != NULL);
    set_wanted(panel, NULL);
    apply(window);
}

static void unload(GtkWindow *window)
{
    use(window, NULL, _("None"));
}

typedef struct {
    GtkWindow *window;
    GFile *file;
    const KilnReference *reference;
    GError *error;
} Job;

static void load(gpointer data)
{
    Job *job = data;

    job->reference = kiln_reference_load(g_file_peek_path(job->file), &job->error);
}

static void on_loaded(gpointer data)
{
    g_autofree Job *job = data;
    g_autoptr(GtkWindow) window = job->window;
    g_autoptr(GFile) file = job->file;
    g_autoptr(GError) error = job->error;
    kiln_auto(const KilnReference) reference = job->reference;
    g_autofree char *name = kiln_file_display_name(file);
    Panel *panel = panel_of(window);

    if (file != panel->wanted || !kiln_session_get_audio(panel->session))
        return;
    set_wanted(panel, NULL);
    if (reference)
        use(window, KILN_REF(reference), name);
    else
        kiln_report(window, _("Cannot Use “%s”"), file, error->message);
}

static void on_chosen(gpointer window, GFile *file)
{
    if (!file || !kiln_path_or_report(window, file))
        return;

    const Job job = { g_object_ref(window), g_object_ref(file) };

    set_wanted(panel_of(window), file);
    kiln_job_run(load, on_loaded, g_memdup2(&job, sizeof job));
}

static void choose(GtkWindow *window)
{
    kiln_choose_file(&(KilnFileChoice){ window, _("Reference Audio"), KILN_SOUND_FILES,
                                        .chosen = on_chosen, .object = window });
}

static AdwActionRow *add_row(AdwPreferencesGroup *group, const char *title, const char *subtitle)
{
    AdwActionRow *row = kiln_plain_row_add(group, ADW_TYPE_ACTION_ROW, title, subtitle);

    gtk_widget_set_focusable(GTK_WIDGET(row), false);
    return row;
}

static gpointer add_control(AdwActionRow *row, const char *name, GtkWidget *control)
{
    g_object_set(control, "name", name, "valign", GTK_ALIGN_CENTER, NULL);
    if (GTK_IS_SPIN_BUTTON(control)) {
        gtk_editable_set_width_chars(GTK_EDITABLE(control), 8);
        kiln_set_accessible_label(control, adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)));
    }
    adw_action_row_add_suffix(row, control);
    return control;
}

static GtkWindow *window_new(GtkWindow *parent)
{
    AdwPreferencesGroup *group = g_object_new(
        ADW_TYPE_PREFERENCES_GROUP, "css-classes", (const char *[]){ "reference", NULL },
        "description", _("A recording plays along with the song. It is not saved or exported."),
        NULL);
    GtkWindow *window = kiln_tool_window_new(parent, _("Reference Audio"), GTK_WIDGET(group));
    GtkWidget *open = gtk_button_new_with_mnemonic(_("_Choose…"));
    Panel *panel = g_new0(Panel, 1);

    g_object_set(window, "hide-on-close", true, "default-width", 480, NULL);
    g_object_set_data_full(G_OBJECT(window), "panel", panel, panel_free);
    panel->session = g_object_ref(kiln_window_get_session(KILN_WINDOW(parent)));
    panel->file_row = add_row(group, _("File"), "");
    panel->spinner = add_control(panel->file_row, "loading", gtk_spinner_new());
    add_control(panel->file_row, "choose", open);
    panel->remove = add_control(panel->file_row, "remove",
                                kiln_icon_button_new("user-trash-symbolic", _("Remove")));
    panel->level = add_control(add_row(group, _("Level"), "%"), "level",
                               gtk_spin_button_new_with_range(0, MOST_LEVEL, 5));
    panel->offset = add_control(
        add_row(group, _("Offset"), _("Seconds into the recording at which the song begins")),
        "offset", gtk_spin_button_new_with_range(-MOST_OFFSET, MOST_OFFSET, 0.01));
    gtk_spin_button_set_value(panel->level, PERCENT);
    g_object_set(panel->offset, "digits", 3, "value", 0.0, NULL);
    g_signal_connect_swapped(open, "clicked", G_CALLBACK(choose), window);
    g_signal_connect_swapped(panel->remove, "clicked", G_CALLBACK(unload), window);
    g_signal_connect_swapped(panel->level, "value-changed", G_CALLBACK(apply), window);
    g_signal_connect_swapped(panel->offset, "value-changed", G_CALLBACK(apply), window);
    unload(window);
    return window;
}

void kiln_reference_show(KilnWindow *parent)
{
    kiln_tool_window_present(GTK_WINDOW(parent), "reference", window_new);
}
