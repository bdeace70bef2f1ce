#include "ui/pattern/problem-list.h"

#include "core/base/i18n.h"
#include "core/play/inspect/sample-fit.h"
#include "ui/pattern/problem-watch.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/tab-stop.h"

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(KilnProblemList, kiln_problem_list, KILN, PROBLEM_LIST, AdwBin)

struct _KilnProblemList {
    AdwBin parent;
    KilnSession *session;
    GtkStringList *items; /* the reason and the place, a line each; problems before samples */
    GtkStack *stack;
};

G_DEFINE_FINAL_TYPE(KilnProblemList, kiln_problem_list, ADW_TYPE_BIN)

static char *describe_problem(const KilnSong *song, const KilnProblem *problem)
{
    const KilnCursor spot = kiln_grid_clamp(song, problem->spot);
    const KilnPlace place = kiln_grid_place(song, spot.subsong, spot.channel, spot.row);
    g_autofree char *reason = kiln_problem_reason(problem);
    g_autofree char *channel = kiln_song_channel_name(song, spot.subsong, spot.channel);
    g_autofree char *where =
        g_strdup_printf(_("%s, order %02X, row %u"), channel, place.order, place.row);
    g_autofree char *times =
        g_strdup_printf(ngettext("%u time", "%u times", problem->count), problem->count);

    return g_strconcat(reason, "\n", where, problem->count > 1 ? " · " : NULL, times, NULL);
}

static char *describe_misfit(const KilnSong *song, const KilnMisfit *misfit)
{
    const KilnSample *sample = kiln_song_sample(song, misfit->sample);
    g_autofree char *name = kiln_text_to_utf8(sample ? sample->name : "");
    g_autofree char *which = g_strdup_printf(_("Sample %02X"), misfit->sample);

    return g_strconcat(misfit->why, "\n", which, *name ? ": " : NULL, name, NULL);
}

/* Only what differs is replaced, so that the list stays where it is scrolled to. */
static void update(KilnProblemList *list)
{
    const KilnSong *song = kiln_session_get_song(list->session);
    KilnProblemWatch *watch = kiln_problem_watch_of(list->session);
    const GArray *problems = kiln_problem_watch_summary(watch);
    const GArray *misfits = kiln_problem_watch_misfits(watch);
    const guint count = problems->len + misfits->len;
    const guint old_count = g_list_model_get_n_items(G_LIST_MODEL(list->items));

    if (!gtk_widget_get_mapped(GTK_WIDGET(list)))
        return;
    for (guint i = 0; i < count; i++) {
        g_autofree char *text =
            i < problems->len
                ? describe_problem(song, &g_array_index(problems, KilnProblem, i))
                : describe_misfit(song, &g_array_index(misfits, KilnMisfit, i - problems->len));

        if (g_strcmp0(text, gtk_string_list_get_string(list->items, i)) != 0)
            gtk_string_list_splice(list->items, i, i < old_count, (const char *[]){ text, NULL });
    }
    if (old_count > count)
        gtk_string_list_splice(list->items, count, old_count - count, NULL);
    gtk_stack_set_visible_child_name(list->stack, count ? "list" : "empty");
}

static void on_activated(KilnProblemList *list, guint position)
{
    KilnSession *session = list->session;
    const GArray *problems = kiln_problem_watch_summary(kiln_problem_watch_of(session));

    if (position >= problems->len)
        return;
    kiln_session_set_cursor(session, g_array_index(problems, KilnProblem, position).spot);
    gtk_widget_activate_action(GTK_WIDGET(list), "win.show-page", "s", "pattern");
}

static void set_up_row(G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                  "margin-top", 5, "margin-bottom", 5, "spacing", 2, NULL);

    for (int line = 0; line < 2; line++)
        gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", true,
                                                  "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
    gtk_widget_add_css_class(gtk_widget_get_last_child(box), "dim-label");
    gtk_widget_add_css_class(gtk_widget_get_last_child(box), "caption");
    gtk_list_item_set_child(item, box);
}

static void bind_row(G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item)
{
    const char *text = gtk_string_object_get_string(gtk_list_item_get_item(item));
    g_auto(GStrv) lines = g_strsplit(text, "\n", 2);
    GtkWidget *box = gtk_list_item_get_child(item);

    gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(box)), lines[0]);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(box)), lines[1]);
    if (gtk_widget_get_parent(box))
        kiln_set_accessible_label(gtk_widget_get_parent(box), text);
}

/* Fails while there are no problems. */
static gboolean grab_focus(GtkWidget *widget)
{
    GtkWidget *stack = GTK_WIDGET(KILN_PROBLEM_LIST(widget)->stack);

    return gtk_widget_get_focus_child(stack) || gtk_widget_child_focus(stack, GTK_DIR_TAB_FORWARD);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_PROBLEM_LIST(object)->session);
    G_OBJECT_CLASS(kiln_problem_list_parent_class)->finalize(object);
}

static void kiln_problem_list_class_init(KilnProblemListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->grab_focus = grab_focus;
}

static void kiln_problem_list_init(KilnProblemList *self)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    GtkWidget *empty = g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "emblem-ok-symbolic",
                                    "title", _("No Problems"), NULL);

    self->items = gtk_string_list_new(NULL);
    self->stack = g_object_new(GTK_TYPE_STACK, "name", "problems", "vexpand", true, NULL);
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_row), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_row), NULL);

    GtkWidget *view = gtk_list_view_new(
        GTK_SELECTION_MODEL(gtk_no_selection_new(G_LIST_MODEL(self->items))), factory);

    gtk_list_view_set_single_click_activate(GTK_LIST_VIEW(view), true);
    kiln_make_one_tab_stop(view);
    gtk_widget_add_css_class(view, "navigation-sidebar");
    gtk_widget_add_css_class(empty, "compact");
    kiln_set_accessible_label(view, _("Problems"));
    gtk_stack_add_named(self->stack, empty, "empty");
    gtk_stack_add_named(self->stack,
                        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "hscrollbar-policy",
                                     GTK_POLICY_NEVER, NULL),
                        "list");
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->stack));
    g_signal_connect_swapped(view, "activate", G_CALLBACK(on_activated), self);
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

GtkWidget *kiln_problem_list_new(KilnSession *session)
{
    KilnProblemList *self = g_object_new(kiln_problem_list_get_type(), NULL);

    self->session = g_object_ref(session);
    g_signal_connect_object(kiln_problem_watch_of(session), "changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

void kiln_go_to_next_problem(KilnSession *session)
{
    const GArray *all = kiln_problem_watch_all(kiln_problem_watch_of(session));
    const KilnCursor cursor = kiln_session_get_cursor(session);
    const uint32_t index = kiln_problems_search(all, cursor.channel, cursor.row + 1);

    if (all->len)
        kiln_session_set_cursor(session, g_array_index(all, KilnProblem, index % all->len).spot);
    else
        kiln_session_tell(session, _("No Problems"));
}
