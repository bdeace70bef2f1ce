#include "ui/song/clean-up.h"

#include "core/base/i18n.h"
#include "core/base/job.h"
#include "core/edit/clean-up/clean-up.h"
#include "ui/widgets/transient.h"

#define KILN_TYPE_CLEAN_UP (kiln_clean_up_get_type())
G_DECLARE_FINAL_TYPE(KilnCleanUp, kiln_clean_up, KILN, CLEAN_UP, AdwWindow)

struct _KilnCleanUp {
    AdwWindow parent;
    KilnSession *session;
    GtkCheckButton *checks[KILN_CHORES]; /* NULL for those that the dialect lacks */
    GtkWidget *list, *start;
    GtkLabel *status;
    GtkSpinner *spinner;
    GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE(KilnCleanUp, kiln_clean_up, ADW_TYPE_WINDOW)

typedef struct {
    KilnCleanUp *window;
    const KilnSong *song, *result;
    uint32_t chores;
    KilnCleaned cleaned;
    GError *error;
} Job;

static const struct {
    KilnChore chore;
    const char *title;
} rows[] = {
    { KILN_UNUSED_PATTERNS, N_("Drop unused patterns") },
    { KILN_UNUSED_INSTRUMENTS, N_("Drop unused instruments") },
    { KILN_UNUSED_WAVETABLES, N_("Drop unused wavetables") },
    { KILN_UNUSED_SAMPLES, N_("Drop unused samples") },
    { KILN_DUPLICATE_PATTERNS, N_("Merge duplicate patterns") },
    { KILN_DUPLICATE_INSTRUMENTS, N_("Merge duplicate instruments") },
    { KILN_DUPLICATE_WAVETABLES, N_("Merge duplicate wavetables") },
    { KILN_DUPLICATE_SAMPLES, N_("Merge duplicate samples") },
};

static void work(gpointer data)
{
    Job *job = data;

    job->result = kiln_edit_clean_up(job->song, job->chores, &job->cleaned,
                                     job->window->cancellable, &job->error);
}

static void set_busy(KilnCleanUp *self, bool busy, const char *status)
{
    gtk_widget_set_sensitive(self->list, !busy);
    gtk_widget_set_sensitive(self->start, !busy);
    g_object_set(self->spinner, "spinning", busy, "visible", busy, NULL);
    gtk_label_set_text(self->status, status);
}

static void report(KilnSession *session, KilnCleaned cleaned)
{
    g_autofree char *removed =
        g_strdup_printf(ngettext("%u item was removed.", "%u items were removed.", cleaned.removed),
                        cleaned.removed);
    g_autofree char *kept =
        g_strdup_printf(ngettext("%u stays, since the sound depends on it.",
                                 "%u stay, since the sound depends on them.", cleaned.kept),
                        cleaned.kept);
    g_autofree char *text = g_strjoin(" ", removed, cleaned.kept ? kept : NULL, NULL);

    kiln_session_tell(session, text);
}

static void on_done(gpointer data)
{
    g_autofree Job *job = data;
    g_autoptr(KilnCleanUp) self = job->window;
    g_autoptr(GError) error = job->error;
    kiln_auto(const KilnSong) before = job->song;
    kiln_auto(const KilnSong) song = job->result;

    if (g_cancellable_is_cancelled(self->cancellable))
        return;
    if (!song || before != kiln_session_get_song(self->session)) {
        set_busy(self, false,
                 song ? _("The song has changed meanwhile. Try again.") : error->message);
        return;
    }
    kiln_session_commit(self->session, KILN_REF(song), _("Clean up"), NULL);
    report(self->session, job->cleaned);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void start(KilnCleanUp *self)
{
    Job *job = g_new0(Job, 1);
    job->window = g_object_ref(self);
    job->song = KILN_REF(kiln_session_get_song(self->session));
    for (KilnChore chore = 0; chore < KILN_CHORES; chore++)
        if (self->checks[chore] && gtk_check_button_get_active(self->checks[chore]))
            job->chores |= 1U << chore;
    set_busy(self, true, _("Comparing the sound before and after…"));
    kiln_job_run(work, on_done, job);
}

static void add_row(KilnCleanUp *self, KilnChore chore, const char *title)
{
    const uint32_t count = kiln_chore_count(kiln_session_get_song(self->session), chore);
    g_autofree char *found = g_strdup_printf("%u", count);
    GtkWidget *check =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "active", true, "valign", GTK_ALIGN_CENTER, NULL);
    AdwActionRow *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "activatable-widget", check, NULL);
    GtkWidget *number = gtk_label_new(found);

    gtk_widget_add_css_class(number, count ? "heading" : "dim-label");
    adw_action_row_add_prefix(row, check);
    adw_action_row_add_suffix(row, number);
    gtk_list_box_append(GTK_LIST_BOX(self->list), GTK_WIDGET(row));
    self->checks[chore] = GTK_CHECK_BUTTON(check);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_CLEAN_UP(object)->session);
    g_object_unref(KILN_CLEAN_UP(object)->cancellable);
    G_OBJECT_CLASS(kiln_clean_up_parent_class)->finalize(object);
}

static void kiln_clean_up_class_init(KilnCleanUpClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, "window.close",
                                        NULL);
}

static GtkWidget *header_new(KilnCleanUp *self)
{
    AdwHeaderBar *header = g_object_new(ADW_TYPE_HEADER_BAR, "show-start-title-buttons", false,
                                        "show-end-title-buttons", false, NULL);
    GtkWidget *cancel = gtk_button_new_with_mnemonic(_("_Cancel"));

    self->start = gtk_button_new_with_mnemonic(_("Clean _Up"));
    gtk_widget_add_css_class(self->start, "suggested-action");
    gtk_actionable_set_action_name(GTK_ACTIONABLE(cancel), "window.close");
    g_signal_connect_swapped(self->start, "clicked", G_CALLBACK(start), self);
    adw_header_bar_pack_start(header, cancel);
    adw_header_bar_pack_end(header, self->start);
    return GTK_WIDGET(header);
}

static void kiln_clean_up_init(KilnCleanUp *self)
{
    GtkBox *content = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    GtkBox *body = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 12));
    GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));

    self->cancellable = g_cancellable_new();
    self->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
    self->spinner = GTK_SPINNER(gtk_spinner_new());
    self->status = g_object_new(GTK_TYPE_LABEL, "wrap", true, "xalign", 0.0, "max-width-chars", 1,
                                "hexpand", true, NULL);
    gtk_widget_add_css_class(self->list, "boxed-list");
    gtk_widget_add_css_class(GTK_WIDGET(body), "clean-up");
    gtk_box_append(line, GTK_WIDGET(self->spinner));
    gtk_box_append(line, GTK_WIDGET(self->status));
    gtk_box_append(body, self->list);
    gtk_box_append(body, GTK_WIDGET(line));
    gtk_box_append(content, header_new(self));
    gtk_box_append(content, GTK_WIDGET(body));
    adw_window_set_content(ADW_WINDOW(self), GTK_WIDGET(content));
    g_signal_connect_swapped(self, "unrealize", G_CALLBACK(g_cancellable_cancel),
                             self->cancellable);
    set_busy(self, false, _("The song will sound exactly as it does now."));
}

void kiln_clean_up_show(KilnWindow *parent)
{
    KilnCleanUp *self = g_object_new(KILN_TYPE_CLEAN_UP, "title", _("Clean Up"), "modal", true,
                                     "default-width", 420, NULL);

    kiln_make_transient(self, parent);
    self->session = g_object_ref(kiln_window_get_session(parent));
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        if (kiln_dialect_has_chore(kiln_session_get_song(self->session)->dialect, rows[i].chore))
            add_row(self, rows[i].chore, _(rows[i].title));
    gtk_window_set_focus(GTK_WINDOW(self), self->start);
    gtk_window_present(GTK_WINDOW(self));
}
