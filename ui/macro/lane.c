#include "ui/macro/lane.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/instrument.h"
#include "core/instrument/macro-text.h"
#include "ui/widgets/field-grid.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/field.h"
#include "ui/widgets/input.h"

#include <string.h>

enum { COLUMN_WIDTH = 168, PARAMETER_WIDTH = 132, GAP = 4 };

struct _KilnLane {
    GtkBox parent;
    KilnSubject *subject;
    int32_t index;
    KilnMacroInfo info;
    const KilnMacro *macro;
    /* As it last was as a sequence, and as an ADSR or LFO, which keep each other's parameters. */
    const KilnMacro *sequence, *curve;
    /* Edits in a row by one control start from the same macro, so a length can shrink and grow. */
    struct {
        const KilnMacro *before, *after;
        const KilnFieldControl *control;
    } run;

    GtkWidget *title, *group, *hint, *zoom, *menu, *text, *error;
    KilnFieldControl **controls; /* one for each of the settings, made when it first applies */
    GtkBox *settings;
    KilnFieldGrid *parameters; /* of an ADSR or LFO */
    KilnGraph *graph;
};

G_DEFINE_FINAL_TYPE(KilnLane, kiln_lane, GTK_TYPE_BOX)

static void commit(KilnLane *self, const KilnMacro *macro, const void *merge_key)
{
    const KilnTarget target = kiln_subject_get_target(self->subject);
    g_autofree char *label = g_strdup_printf(_("%s macro"), _(self->info.label));

    if (target.song && (int32_t)target.index == self->index)
        kiln_subject_commit(
            self->subject,
            kiln_edit_instrument_macro(target.song, target.index, self->info.slot, macro), label,
            merge_key);
}

static void on_drawn(KilnLane *self, const KilnMacro *macro)
{
    commit(self, macro, self->graph);
}

/* A macro that goes back to a kind gets the values that it had there, and keeps its pace. */
static void recall(KilnLane *self, KilnMacro *macro, const KilnMacro *before)
{
    const bool is_sequence = macro->kind == KILN_MACRO_SEQUENCE;
    const KilnMacro *earlier = is_sequence ? self->sequence : self->curve;
    const KilnMacro now = *macro;

    if (is_sequence == (before->kind == KILN_MACRO_SEQUENCE))
        return;
    KILN_TAKE(is_sequence ? &self->curve : &self->sequence, KILN_REF(before));
    if (!earlier)
        return;
    memcpy(macro, earlier, sizeof *macro);
    macro->kind = now.kind;
    macro->mode = now.mode;
    macro->speed = now.speed;
    macro->delay = now.delay;
}

static void on_setting_edited(KilnLane *self, int value, KilnFieldControl *control)
{
    if (control != self->run.control || self->macro != self->run.after ||
        self->macro->kind != self->run.before->kind)
        KILN_TAKE(&self->run.before, KILN_REF(self->macro));

    kiln_auto(KilnMacro) macro = kiln_macro_draft(self->run.before);
    size_t row = 0;

    while (self->controls[row] != control)
        row++;
    kiln_macro_change_setting(macro, &self->info, &kiln_macro_settings().rows[row], value);
    recall(self, macro, self->run.before);
    commit(self, macro, control);
    self->run.control = control;
    KILN_TAKE(&self->run.after, KILN_REF(self->macro));
}

static void show_error(KilnLane *self, const char *message)
{
    gtk_label_set_text(GTK_LABEL(self->error), message ? message : "");
    gtk_widget_set_visible(self->error, message != NULL);
    kiln_set_css_class(self->text, "error", message != NULL);
}

static void show_text(KilnLane *self)
{
    g_autofree char *text = kiln_macro_to_text(self->macro, &self->info);

    gtk_editable_set_text(GTK_EDITABLE(self->text), text);
    show_error(self, NULL);
}

/* Text with a fault stays in the entry, to be mended. */
static bool apply_text(KilnLane *self)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->text));
    g_autofree char *shown = kiln_macro_to_text(self->macro, &self->info);
    kiln_auto(KilnMacro) macro = kiln_macro_draft(self->macro);
    g_autoptr(GError) error = NULL;

    if (!g_str_equal(text, shown) && kiln_macro_parse(macro, &self->info, text, &error))
        commit(self, macro, NULL);
    show_error(self, error ? error->message : NULL);
    return !error;
}

static void on_text_done(KilnLane *self)
{
    if (apply_text(self))
        kiln_lane_focus(self);
}

static gboolean on_text_key(KilnLane *self, guint keyval)
{
    if (keyval != GDK_KEY_Escape)
        return false;
    show_text(self);
    kiln_lane_focus(self);
    return true;
}

static void on_zoom_in(KilnLane *self)
{
    kiln_graph_zoom(self->graph, true);
}

static void on_zoom_out(KilnLane *self)
{
    kiln_graph_zoom(self->graph, false);
}

static void on_menu(KilnLane *self, GtkWidget *button)
{
    double x = 0, y = 0;

    kiln_lane_focus(self);
    gtk_widget_translate_coordinates(button, GTK_WIDGET(self->graph), 0, 0, &x, &y);
    kiln_graph_open_menu(self->graph, x,
                         MIN(y, gtk_widget_get_height(GTK_WIDGET(self->graph)) - 1));
}

static void on_remove(KilnLane *self)
{
    show_text(self);
    commit(self, NULL, NULL);
    g_signal_emit_by_name(self, "closed");
}

/* What an empty macro lacks keeps its place, so that the first stroke moves nothing. */
static void show_settings(KilnLane *self)
{
    const KilnFields settings = kiln_macro_settings();
    kiln_auto(KilnMacro) begun = kiln_macro_draft(self->macro);
    GtkWidget *last_setting = NULL, *last_parameter = NULL;

    begun->length = MAX(begun->length, 1);
    for (size_t i = 0; i < settings.count; i++) {
        const KilnField field =
            kiln_macro_setting_resolve(&settings.rows[i], self->macro, &self->info);
        const bool shown = kiln_macro_setting_applies(&field, begun, &self->info);
        const bool is_parameter = field.offset >= offsetof(KilnMacro, values);
        GtkWidget *control = (GtkWidget *)self->controls[i];

        if (shown && !control) {
            self->controls[i] = kiln_field_control_new(kiln_subject_get_session(self->subject));
            control = GTK_WIDGET(self->controls[i]);
            g_signal_connect_object(control, "edited", G_CALLBACK(on_setting_edited), self,
                                    G_CONNECT_SWAPPED);
            if (is_parameter)
                kiln_field_grid_insert(self->parameters, control, last_parameter);
            else
                gtk_box_insert_child_after(self->settings, control, last_setting);
        }
        if (!control)
            continue;
        *(is_parameter ? &last_parameter : &last_setting) = control;
        kiln_field_control_show(self->controls[i], &field, kiln_field_get(&field, self->macro));
        g_object_set(control, "visible", shown, "width-request", -1, "sensitive",
                     kiln_macro_setting_applies(&field, self->macro, &self->info), NULL);
    }
}

static void show_title(KilnLane *self, uint16_t type)
{
    const KilnMacroInfo *info = &self->info;
    g_autofree char *group = info->group ? kiln_macro_group_name(type, info->group) : NULL;
    g_autofree char *title =
        group ? g_strdup_printf(_("%s: %s"), group, _(info->label)) : g_strdup(_(info->label));
    g_autofree char *name = g_strdup_printf("macro-%u", info->slot);
    const char *hint =
        info->display == KILN_DISPLAY_ARPEGGIO ? _("Shift-drag draws fixed notes") : "";

    g_object_set(self->title, "label", _(info->label), "tooltip-text", title, NULL);
    g_object_set(self->group, "label", group ? group : "", "visible", group != NULL, NULL);
    gtk_label_set_text(GTK_LABEL(self->hint), info->hint ? _(info->hint) : hint);
    gtk_widget_set_visible(self->hint, info->hint || *hint);
    gtk_widget_set_name(GTK_WIDGET(self), name);
    kiln_set_accessible_label(GTK_WIDGET(self), title);
}

void kiln_lane_show(KilnLane *self, const KilnMacroInfo *info)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    const KilnMacro *stored = instrument->macros[info->slot];
    kiln_auto(const KilnMacro) macro = stored ? KILN_REF(stored) : kiln_macro_new();
    const bool is_sequence = macro->kind == KILN_MACRO_SEQUENCE;

    if (kiln_value_equal(macro, self->macro) && info->label == self->info.label &&
        info->min == self->info.min && info->max == self->info.max &&
        info->group == self->info.group)
        return;
    self->info = *info;
    KILN_TAKE(&self->macro, KILN_REF(macro));
    show_title(self, instrument->type);
    show_settings(self);
    show_text(self);
    kiln_graph_show(self->graph, macro, info);
    gtk_widget_set_visible(self->text, is_sequence);
    gtk_widget_set_visible(self->menu, is_sequence);
    gtk_widget_set_visible(GTK_WIDGET(self->parameters), !is_sequence);
    gtk_widget_set_visible(self->zoom, kiln_graph_can_zoom(self->graph));
}

KilnGraph *kiln_lane_get_graph(KilnLane *self)
{
    return self->graph;
}

void kiln_lane_focus(KilnLane *self)
{
    kiln_focus_in_place(GTK_WIDGET(self->graph));
}

static GtkWidget *add_button(KilnLane *self, GtkWidget *box, const char *icon, const char *tooltip,
                             GCallback clicked)
{
    GtkWidget *button = kiln_icon_button_new(icon, tooltip);

    g_signal_connect_swapped(button, "clicked", clicked, self);
    gtk_box_append(GTK_BOX(box), button);
    return button;
}

static GtkWidget *narrow_label_new(const char *style)
{
    GtkWidget *label = kiln_label_new("", style);

    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, "hexpand", TRUE,
                 NULL);
    return label;
}

static GtkWidget *column_new(KilnLane *self)
{
    GtkWidget *column =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", GAP,
                     "width-request", COLUMN_WIDTH, "hexpand", FALSE, NULL);
    GtkWidget *header = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

    self->title = narrow_label_new("heading");
    self->hint = narrow_label_new("hint");
    self->group = narrow_label_new("hint");
    self->settings = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP));
    gtk_box_append(GTK_BOX(header), self->title);
    gtk_widget_set_name(
        add_button(self, header, "user-trash-symbolic", _("Remove Macro"), G_CALLBACK(on_remove)),
        "remove-macro");
    gtk_box_append(GTK_BOX(column), header);
    gtk_box_append(GTK_BOX(column), self->group);
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(self->settings));
    gtk_box_append(GTK_BOX(column), self->hint);
    g_object_set(self->hint, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, NULL);
    return column;
}

static GtkWidget *text_new(KilnLane *self)
{
    GtkWidget *text =
        g_object_new(GTK_TYPE_ENTRY, "name", "macro-text", "hexpand", TRUE, "placeholder-text",
                     _("Or type steps, with | before the loop and / before the "
                       "release"),
                     NULL);

    kiln_set_accessible_label(text, _("Steps as text"));
    g_signal_connect_swapped(text, "activate", G_CALLBACK(on_text_done), self);
    kiln_take_input(
        text, self,
        &(KilnInput){ .key = G_CALLBACK(on_text_key), .focus_left = G_CALLBACK(apply_text) });
    return text;
}

/* Below the graph: its text or its parameters, and its buttons. */
static GtkWidget *foot_new(KilnLane *self)
{
    GtkWidget *foot = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, GAP);
    GtkWidget *either = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    self->text = text_new(self);
    self->parameters = KILN_FIELD_GRID(kiln_field_grid_new(PARAMETER_WIDTH, GAP, false));
    self->zoom = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_set_hexpand(GTK_WIDGET(self->parameters), true);
    add_button(self, self->zoom, "zoom-out-symbolic", _("Show a Wider Range"),
               G_CALLBACK(on_zoom_out));
    add_button(self, self->zoom, "zoom-in-symbolic", _("Show a Narrower Range"),
               G_CALLBACK(on_zoom_in));
    gtk_box_append(GTK_BOX(either), self->text);
    gtk_box_append(GTK_BOX(either), GTK_WIDGET(self->parameters));
    gtk_box_append(GTK_BOX(foot), either);
    gtk_box_append(GTK_BOX(foot), self->zoom);
    self->menu =
        add_button(self, foot, "view-more-symbolic", _("Macro Tools"), G_CALLBACK(on_menu));
    gtk_widget_set_name(self->menu, "macro-menu");
    return foot;
}

static void finalize(GObject *object)
{
    KilnLane *self = KILN_LANE(object);

    g_object_unref(self->subject);
    kiln_value_unref(self->macro);
    kiln_value_unref(self->sequence);
    kiln_value_unref(self->curve);
    kiln_value_unref(self->run.before);
    kiln_value_unref(self->run.after);
    g_free(self->controls);
    G_OBJECT_CLASS(kiln_lane_parent_class)->finalize(object);
}

static void kiln_lane_class_init(KilnLaneClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("closed", KILN_TYPE_LANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void kiln_lane_init(KilnLane *self)
{
    self->controls = g_new0(KilnFieldControl *, kiln_macro_settings().count);
    gtk_widget_add_css_class(GTK_WIDGET(self), "card");
    gtk_widget_add_css_class(GTK_WIDGET(self), "lane");
}

KilnLane *kiln_lane_new(KilnSubject *subject, KilnAxis *axis, GtkSizeGroup *columns)
{
    KilnLane *self = g_object_new(KILN_TYPE_LANE, "spacing", 2 * GAP, NULL);
    GtkWidget *column = column_new(self), *rest = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);

    self->subject = g_object_ref(subject);
    self->index = kiln_subject_get_index(subject);
    self->graph = kiln_graph_new_on_axis(kiln_subject_get_session(subject), axis);
    self->error = g_object_new(GTK_TYPE_LABEL, "name", "macro-error", "xalign", 0.0, "wrap", TRUE,
                               "wrap-mode", PANGO_WRAP_WORD_CHAR, "accessible-role",
                               GTK_ACCESSIBLE_ROLE_ALERT, NULL);
    gtk_widget_add_css_class(self->error, "error");
    g_object_set(self->graph, "hexpand", TRUE, "vexpand", TRUE, NULL);
    g_signal_connect_swapped(self->graph, "edited", G_CALLBACK(on_drawn), self);
    gtk_size_group_add_widget(columns, column);
    gtk_box_append(GTK_BOX(rest), GTK_WIDGET(self->graph));
    gtk_box_append(GTK_BOX(rest), foot_new(self));
    gtk_box_append(GTK_BOX(rest), self->error);
    gtk_box_append(GTK_BOX(self), column);
    gtk_box_append(GTK_BOX(self), rest);
    return self;
}
