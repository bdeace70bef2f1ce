#include "ui/macro/page.h"

#include "core/base/i18n.h"
#include "core/instrument/macro-curve.h"
#include "ui/macro/lane.h"
#include "ui/macro/toolbar.h"
#include "ui/widgets/field-support.h"

enum { INDEX_WIDTH = 176, GAP = 8 };

#define KILN_TYPE_MACRO_PAGE (kiln_macro_page_get_type())
G_DECLARE_FINAL_TYPE(KilnMacroPage, kiln_macro_page, KILN, MACRO_PAGE, GtkBox)

struct _KilnMacroPage {
    GtkBox parent;
    KilnSubject *subject;
    int32_t index; /* of the instrument shown */
    KilnMacroList list;
    GtkScrolledWindow *index_window, *lane_window;
    KilnAxis *axis;
    GtkSizeGroup *columns;
    GtkWidget *stack, *empty, *toolbar;
    GtkWidget *buttons[KILN_MACRO_SLOTS]; /* by row of the list */
    KilnLane *lanes[KILN_MACRO_SLOTS];    /* by slot */
    uint32_t wanted_slot;                 /* to scroll to, once it has a place */
};

G_DEFINE_FINAL_TYPE(KilnMacroPage, kiln_macro_page, GTK_TYPE_BOX)

static void update(KilnMacroPage *self);

static void close_lane(KilnMacroPage *self, uint32_t slot)
{
    KilnLane *lane = g_steal_pointer(&self->lanes[slot]);

    if (lane)
        gtk_box_remove(GTK_BOX(self->stack), GTK_WIDGET(lane));
}

static void on_closed(KilnMacroPage *self, KilnLane *lane)
{
    for (size_t i = 0; i < self->list.count; i++) {
        if (self->lanes[self->list.rows[i].slot] == lane) {
            gtk_widget_grab_focus(self->buttons[i]);
            close_lane(self, self->list.rows[i].slot);
        }
    }
    update(self);
}

static void open_lane(KilnMacroPage *self, uint32_t slot)
{
    if (self->lanes[slot])
        return;
    self->lanes[slot] = kiln_lane_new(self->subject, self->axis, self->columns);
    g_signal_connect_swapped(self->lanes[slot], "closed", G_CALLBACK(on_closed), self);
    gtk_box_append(GTK_BOX(self->stack), GTK_WIDGET(self->lanes[slot]));
}

static gboolean scroll_to_wanted(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED,
                                 gpointer data G_GNUC_UNUSED)
{
    KilnMacroPage *self = KILN_MACRO_PAGE(widget);
    GtkWidget *lane = (GtkWidget *)self->lanes[self->wanted_slot];
    graphene_rect_t bounds;

    if (lane && gtk_widget_get_mapped(lane) && !gtk_widget_get_height(lane))
        return G_SOURCE_CONTINUE;
    if (lane && gtk_widget_compute_bounds(lane, self->stack, &bounds))
        gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->lane_window),
                                  bounds.origin.y, bounds.origin.y + bounds.size.height + 2 * GAP);
    return G_SOURCE_REMOVE;
}

static void on_open(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *parameter)
{
    KilnMacroPage *self = KILN_MACRO_PAGE(widget);
    const uint32_t slot = g_variant_get_uint32(parameter);

    if (!kiln_macro_list_find(&self->list, slot))
        return;
    open_lane(self, slot);
    update(self);
    kiln_lane_focus(self->lanes[slot]);
    self->wanted_slot = slot;
    gtk_widget_add_tick_callback(widget, scroll_to_wanted, NULL, NULL);
}

static GtkWidget *index_button_new(const KilnMacroInfo *info)
{
    GtkWidget *label = kiln_label_new(_(info->label), NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, NULL);
    g_autofree char *name = g_strdup_printf("open-macro-%u", info->slot);

    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gtk_widget_set_name(button, name);
    kiln_set_accessible_label(button, _(info->label));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", info->slot);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "macros.open");
    return button;
}

static void build_index(KilnMacroPage *self, uint16_t type)
{
    GtkWidget *index = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *box = index;

    for (size_t i = 0; i < self->list.count; i++) {
        const KilnMacroInfo *info = &self->list.rows[i];

        if (info->group && (i == 0 || info->group != info[-1].group)) {
            g_autofree char *name = kiln_macro_group_name(type, info->group);

            box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
            gtk_box_append(GTK_BOX(index),
                           g_object_new(GTK_TYPE_EXPANDER, "label", name, "child", box, NULL));
        }
        self->buttons[i] = index_button_new(info);
        gtk_box_append(GTK_BOX(box), self->buttons[i]);
    }
    gtk_widget_add_css_class(index, "macro-index");
    gtk_scrolled_window_set_child(self->index_window, index);
    gtk_widget_set_visible(GTK_WIDGET(self->index_window), self->list.count > 0);
}

static bool has_same_names(const KilnMacroList *a, const KilnMacroList *b)
{
    for (size_t i = 0; i < MIN(a->count, b->count); i++)
        if (a->rows[i].slot != b->rows[i].slot || !g_str_equal(a->rows[i].label, b->rows[i].label))
            return false;
    return a->count == b->count;
}

/* A wavetable macro ranges over the song's wavetables, if it has a choice of them. */
static void list_macros(KilnMacroPage *self, KilnMacroList *list)
{
    const KilnSong *song = kiln_session_get_song(kiln_subject_get_session(self->subject));
    const int32_t count = (int32_t)kiln_count(song->wavetables);

    kiln_instrument_list_macros(kiln_subject_get_instrument(self->subject), list);
    for (size_t i = 0; i < list->count; i++)
        if (list->rows[i].display == KILN_DISPLAY_WAVETABLES && count > 1)
            list->rows[i].max = count - 1;
}

/* An instrument without macros opens on one that is ready to be drawn. */
static void open_first_lane(KilnMacroPage *self, const KilnInstrument *instrument)
{
    const KilnMacroInfo *first = NULL;

    for (size_t i = 0; i < self->list.count; i++) {
        if (instrument->macros[self->list.rows[i].slot])
            return;
        if (!first && !self->list.rows[i].hint)
            first = &self->list.rows[i];
    }
    if (first)
        open_lane(self, first->slot);
}

static void show_lanes(KilnMacroPage *self, const KilnInstrument *instrument)
{
    GtkWidget *previous = NULL;
    uint32_t extent = 0;
    int gutter = 0;

    for (size_t i = 0; i < self->list.count; i++) {
        const KilnMacroInfo *info = &self->list.rows[i];
        const bool used = instrument->macros[info->slot];

        kiln_set_css_class(self->buttons[i], "used", used);
        if (used)
            open_lane(self, info->slot);

        GtkWidget *lane = (GtkWidget *)self->lanes[info->slot];

        if (!lane)
            continue;
        kiln_lane_show(self->lanes[info->slot], info);
        if (gtk_widget_get_prev_sibling(lane) != previous)
            gtk_box_reorder_child_after(GTK_BOX(self->stack), lane, previous);
        previous = lane;
        gutter = MAX(gutter, kiln_graph_get_gutter(kiln_lane_get_graph(self->lanes[info->slot])));
        if (used)
            extent = MAX(extent, kiln_macro_extent(instrument->macros[info->slot]));
    }
    kiln_axis_set_content(self->axis, kiln_axis_round_up(extent), gutter);
    gtk_widget_set_visible(self->toolbar, previous != NULL);
    gtk_widget_set_visible(self->empty, !previous);
    gtk_label_set_text(GTK_LABEL(self->empty),
                       self->list.count
                           ? _("Choose a macro on the left to change the sound tick by tick.")
                           : _("Kiln does not know this type of instrument. Its settings and "
                               "macros are kept as they are."));
}

static void update(KilnMacroPage *self)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    const bool switched = self->index != kiln_subject_get_index(self->subject);
    g_autofree KilnMacroList *list = g_new(KilnMacroList, 1);

    list_macros(self, list);

    const bool renamed = !has_same_names(list, &self->list);

    self->list = *list;
    self->index = kiln_subject_get_index(self->subject);
    if (renamed)
        build_index(self, instrument->type);
    for (uint32_t slot = 0; slot < KILN_MACRO_SLOTS; slot++)
        if (switched || !kiln_macro_list_find(list, slot))
            close_lane(self, slot);
    if (switched) {
        open_first_lane(self, instrument);
        kiln_axis_hold(self->axis, false);
        kiln_axis_zoom(self->axis, 0, 0);
        gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->lane_window), 0);
    }
    show_lanes(self, instrument);
}

/* A guest's macros are not the ones shown. */
static void show_playheads(KilnMacroPage *self, KilnSession *session)
{
    const KilnPreviewStatus *status =
        kiln_session_has_guest(session) ? NULL : kiln_session_get_preview_status(session);

    for (uint32_t slot = 0; slot < KILN_MACRO_SLOTS; slot++)
        if (self->lanes[slot])
            kiln_graph_show_playhead(kiln_lane_get_graph(self->lanes[slot]), status);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_MACRO_PAGE(object)->axis);
    g_object_unref(KILN_MACRO_PAGE(object)->columns);
    G_OBJECT_CLASS(kiln_macro_page_parent_class)->finalize(object);
}

static void kiln_macro_page_class_init(KilnMacroPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "macros.open", "u", on_open);
}

static void kiln_macro_page_init(KilnMacroPage *self)
{
    GtkWidget *lanes = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    self->index = -1;
    self->axis = kiln_axis_new();
    self->columns = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    self->toolbar = kiln_macro_toolbar_new(self->axis, self->columns);
    self->stack = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);
    self->empty = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "vexpand", TRUE, "justify",
                               GTK_JUSTIFY_CENTER, NULL);
    self->index_window =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                     "width-request", INDEX_WIDTH, "hexpand", FALSE, "visible", FALSE, NULL);
    self->lane_window = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->stack, "hexpand",
                                     TRUE, "vexpand", TRUE, NULL);
    gtk_widget_add_css_class(self->empty, "dim-label");
    gtk_widget_add_css_class(self->stack, "cards");
    gtk_widget_add_css_class(self->stack, "lanes");
    gtk_box_append(GTK_BOX(self->stack), self->empty);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->index_window));
    gtk_box_append(GTK_BOX(lanes), self->toolbar);
    gtk_box_append(GTK_BOX(lanes), GTK_WIDGET(self->lane_window));
    gtk_box_append(GTK_BOX(lanes), kiln_macro_scrollbar_new(self->axis));
    gtk_box_append(GTK_BOX(self), lanes);
}

GtkWidget *kiln_macro_page_new(KilnSubject *subject)
{
    KilnMacroPage *self = g_object_new(KILN_TYPE_MACRO_PAGE, NULL);

    self->subject = subject;
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    g_signal_connect_object(kiln_subject_get_session(subject), "preview-moved",
                            G_CALLBACK(show_playheads), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
