#include "ui/macro/lane.h"

#include "core/base/i18n.h"
#include "core/edit/instrument.h"
#include "core/instrument/macro-text.h"
#include "ui/macro/graph.h"
#include "ui/widgets/field-flow.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/field.h"

enum { SETTING_WIDTH = 156, GAP = 4 };

struct _KilnLane {
    GtkBox parent;
    KilnSubject *subject;
    int32_t index;
    KilnMacroInfo info;
    const KilnMacro *macro;
    const KilnMacro *sequence; /* as it was before it became an ADSR or LFO */
    /* Edits in a row by one control start from the same macro, so a length can shrink and grow. */
    struct {
        const KilnMacro *before, *after;
        const KilnFieldControl *control;
    } run;

    GtkWidget *title, *hint, *zoom, *text, *error;
    KilnFieldControl **controls; /* one for each of the settings, made when it first applies */
    KilnFlow *settings;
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

static void on_setting_edited(KilnLane *self, int value, KilnFieldControl *control)
{
    if (control != self->run.control || self->macro != self->run.after)
        KILN_TAKE(&self->run.before, KILN_REF(self->macro));

    kiln_auto(KilnMacro) macro = kiln_macro_draft(self->run.before);
    const bool was_sequence = macro->kind == KILN_MACRO_SEQUENCE;
    size_t row = 0;

    while (self->controls[row] != control)
        row++;
    kiln_macro_change_setting(macro, &self->info, &kiln_macro_settings().rows[row], value);
    if (was_sequence && macro->kind != KILN_MACRO_SEQUENCE)
        KILN_TAKE(&self->sequence, KILN_REF(self->run.before));

    const bool returns = !was_sequence && macro->kind == KILN_MACRO_SEQUENCE && self->sequence;

    commit(self, returns ? self->sequence : macro, control);
    self->run.control = control;
    KILN_TAKE(&self->run.after, KILN_REF(self->macro));
}

static void show_error(KilnLane *self, const char *message)
{
    gtk_label_set_text(GTK_LABEL(self->error), message ? message : "");
    gtk_widget_set_visible(self->error, message != NULL);
    (message ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(self->text, "error");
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

static void on_remove(KilnLane *self)
{
    show_text(self);
    commit(self, NULL, NULL);
    g_signal_emit_by_name(self, "closed");
}

static void show_settings(KilnLane *self)
{
    const KilnFields settings = kiln_macro_settings();
    GtkWidget *previous = NULL;

    for (size_t i = 0; i < settings.count; i++) {
        const KilnField field =
            kiln_macro_setting_resolve(&settings.rows[i], self->macro, &self->info);
        const bool applies = kiln_macro_setting_applies(&field, self->macro, &self->info);

        if (applies && !self->controls[i]) {
            self->controls[i] = kiln_field_control_new(kiln_subject_get_session(self->subject));
            g_signal_connect_object(self->controls[i], "edited", G_CALLBACK(on_setting_edited),
                                    self, G_CONNECT_SWAPPED);
            kiln_flow_insert(self->settings, GTK_WIDGET(self->controls[i]), previous);
        }
        if (!self->controls[i])
            continue;
        previous = GTK_WIDGET(self->controls[i]);
        kiln_field_control_show(self->controls[i], &field, kiln_field_get(&field, self->macro));
        gtk_widget_set_visible(previous, applies);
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

    gtk_label_set_text(GTK_LABEL(self->title), title);
    gtk_label_set_text(GTK_LABEL(self->hint), info->hint ? _(info->hint) : hint);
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
    gtk_widget_set_visible(GTK_WIDGET(self->graph), is_sequence);
    gtk_widget_set_visible(self->text, is_sequence);
    gtk_widget_set_visible(self->zoom, is_sequence && kiln_graph_can_zoom(self->graph));
}

void kiln_lane_focus(KilnLane *self)
{
    if (gtk_widget_get_visible(GTK_WIDGET(self->graph)))
        kiln_focus_in_place(GTK_WIDGET(self->graph));
    else
        gtk_widget_child_focus(GTK_WIDGET(self->settings), GTK_DIR_TAB_FORWARD);
}

static GtkWidget *add_button(KilnLane *self, GtkWidget *box, const char *icon, const char *tooltip,
                             void (*clicked)(KilnLane *))
{
    GtkWidget *button = kiln_icon_button_new(icon, tooltip);

    g_signal_connect_swapped(button, "clicked", G_CALLBACK(clicked), self);
    gtk_box_append(GTK_BOX(box), button);
    return button;
}

static GtkWidget *header_new(KilnLane *self)
{
    GtkWidget *header = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);

    self->title = kiln_label_new("", "heading");
    self->hint = kiln_label_new("", "hint");
    self->zoom = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    g_object_set(self->hint, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    add_button(self, self->zoom, "zoom-out-symbolic", _("Show a Wider Range"), on_zoom_out);
    add_button(self, self->zoom, "zoom-in-symbolic", _("Show a Narrower Range"), on_zoom_in);
    gtk_box_append(GTK_BOX(header), self->title);
    gtk_box_append(GTK_BOX(header), self->hint);
    gtk_box_append(GTK_BOX(header), self->zoom);
    gtk_widget_set_name(
        add_button(self, header, "user-trash-symbolic", _("Remove Macro"), on_remove),
        "remove-macro");
    return header;
}

static GtkWidget *text_new(KilnLane *self)
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkWidget *text = g_object_new(GTK_TYPE_ENTRY, "name", "macro-text", "placeholder-text",
                                   _("Or type steps, with | before the loop and / before the "
                                     "release"),
                                   NULL);

    kiln_set_accessible_label(text, _("Steps as text"));
    g_signal_connect_swapped(text, "activate", G_CALLBACK(on_text_done), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(apply_text), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_text_key), self);
    gtk_widget_add_controller(text, focus);
    gtk_widget_add_controller(text, keys);
    return text;
}

static void finalize(GObject *object)
{
    KilnLane *self = KILN_LANE(object);

    g_object_unref(self->subject);
    kiln_value_unref(self->macro);
    kiln_value_unref(self->sequence);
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

KilnLane *kiln_lane_new(KilnSubject *subject)
{
    KilnLane *self =
        g_object_new(KILN_TYPE_LANE, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", GAP, NULL);
    GtkBox *box = GTK_BOX(self);

    self->subject = g_object_ref(subject);
    self->index = kiln_subject_get_index(subject);
    self->settings = KILN_FLOW(kiln_flow_new(SETTING_WIDTH, GAP, false));
    self->graph = kiln_graph_new(kiln_subject_get_session(subject), KILN_GRAPH_MACRO);
    self->text = text_new(self);
    self->error = g_object_new(GTK_TYPE_LABEL, "name", "macro-error", "xalign", 0.0, "wrap", TRUE,
                               "wrap-mode", PANGO_WRAP_WORD_CHAR, "accessible-role",
                               GTK_ACCESSIBLE_ROLE_ALERT, NULL);
    gtk_widget_add_css_class(self->error, "error");
    g_signal_connect_swapped(self->graph, "edited", G_CALLBACK(on_drawn), self);
    /* The graph lies above the settings, which come and go while it is being drawn in. */
    gtk_box_append(box, header_new(self));
    gtk_box_append(box, GTK_WIDGET(self->graph));
    gtk_box_append(box, self->text);
    gtk_box_append(box, self->error);
    gtk_box_append(box, GTK_WIDGET(self->settings));
    return self;
}
