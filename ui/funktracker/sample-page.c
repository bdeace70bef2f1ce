/* The instrument page: the current sample, with its name, its loop and its attributes. */
#include "ui/funktracker/panels.h"

#include "core/base/i18n.h"
#include "core/edit/assets/instruments.h"
#include "core/edit/funktracker/edit.h"
#include "ui/assets/name-entry.h"
#include "ui/funktracker/waveform.h"
#include "ui/instrument/form.h"
#include "ui/widgets/field-flow.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/field.h"

enum { FIELD_WIDTH = 190, GAP = 8 };

#define KILN_TYPE_SAMPLE_PAGE (kiln_sample_page_get_type())
G_DECLARE_FINAL_TYPE(KilnSamplePage, kiln_sample_page, KILN, SAMPLE_PAGE, AdwBin)

struct _KilnSamplePage {
    AdwBin parent;
    KilnSession *session;
    GtkStack *states;
    GtkWidget *number, *name, *facts, *attributes;
    KilnWaveform *waveform;
    KilnFieldControl *loop, *loop_start;
    bool showing;
};

G_DEFINE_FINAL_TYPE(KilnSamplePage, kiln_sample_page, ADW_TYPE_BIN)

static const KilnSong *song_of(KilnSamplePage *self)
{
    return kiln_session_get_song(self->session);
}

/* Past the last instrument if there is none. */
static uint32_t index_of(KilnSamplePage *self)
{
    return (uint32_t)kiln_session_get_instrument(self->session);
}

static bool has_sample(KilnSamplePage *self)
{
    return self->session && index_of(self) < kiln_count(song_of(self)->instruments);
}

/* Showing */

static void show_sound(KilnSamplePage *self, const KilnSample *sample)
{
    static const KilnField loop = { "loop", N_("Loop"), .max = 1, .type = KILN_FIELD_BOOL };
    const KilnField start = {
        "loop_start",
        N_("Loop start"),
        .max = (int32_t)MAX(sample->frames, 3) - 1,
        .type = KILN_FIELD_I32,
        .hint = N_("A loop always runs to the sample’s end"),
    };
    const bool loops = kiln_sample_loops(sample);
    g_autofree char *facts =
        sample->frames ? g_strdup_printf(_("%u frames · %u bits · %.2f s at C-4"), sample->frames,
                                         sample->codec, (double)sample->frames / KILN_FNK_C4_RATE)
                       : g_strdup(_("Empty: its notes change the pitch of what is playing"));

    gtk_label_set_text(GTK_LABEL(self->facts), facts);
    kiln_waveform_show(self->waveform, sample);
    kiln_field_control_show(self->loop, &loop, loops);
    kiln_field_control_show(self->loop_start, &start, loops ? sample->loop_start : 0);
    gtk_widget_set_sensitive(GTK_WIDGET(self->loop), sample->frames > 0);
    gtk_widget_set_sensitive(GTK_WIDGET(self->loop_start), loops);
}

static void update(KilnSamplePage *self)
{
    gtk_stack_set_visible_child_name(self->states, has_sample(self) ? "sample" : "empty");
    if (!has_sample(self))
        return;

    const KilnFnkRecord *record = kiln_fnk_record(song_of(self), index_of(self));
    const KilnField *field = kiln_fnk_attribute_fields.rows;
    g_autofree char *name = kiln_text_to_utf8(song_of(self)->instruments[index_of(self)]->name);
    g_autofree char *number = g_strdup_printf("%02X", index_of(self));

    self->showing = true;
    gtk_label_set_text(GTK_LABEL(self->number), number);
    if (!g_str_equal(name, gtk_editable_get_text(GTK_EDITABLE(self->name))))
        gtk_editable_set_text(GTK_EDITABLE(self->name), name);
    show_sound(self, record->sample);
    for (GtkWidget *control = gtk_widget_get_first_child(self->attributes); control;
         control = gtk_widget_get_next_sibling(control), field++)
        kiln_field_control_show(KILN_FIELD_CONTROL(control), field,
                                kiln_field_get(field, &record->attributes));
    self->showing = false;
}

/* Editing */

static void on_name_changed(KilnSamplePage *self)
{
    if (!self->showing && has_sample(self))
        kiln_session_commit(
            self->session,
            kiln_edit_rename_instrument(song_of(self), index_of(self),
                                        gtk_editable_get_text(GTK_EDITABLE(self->name))),
            _("Rename instrument"), self->name);
}

/* Hands the letter keys back to the piano. */
static void on_name_done(KilnSamplePage *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-page", NULL);
}

static void set_loop_start(KilnSamplePage *self, int start, gpointer control)
{
    if (has_sample(self))
        kiln_session_commit(self->session,
                            kiln_edit_fnk_sample_loop(song_of(self), index_of(self), start),
                            _("Change loop"), control);
}

static void on_loop_switched(KilnSamplePage *self, int on)
{
    set_loop_start(self, on ? 0 : KILN_EMPTY, NULL);
}

static void on_attribute_edited(KilnSamplePage *self, int value, GtkWidget *control)
{
    const KilnField *field =
        kiln_fields_find(kiln_fnk_attribute_fields, gtk_widget_get_name(control));

    if (has_sample(self))
        kiln_session_commit(self->session,
                            kiln_edit_fnk_attribute(song_of(self), index_of(self), field, value),
                            _(field->label), control);
}

static void on_replace_clicked(KilnSamplePage *self)
{
    kiln_fnk_replace_sample(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))));
}

/* Building */

static KilnFieldControl *add_control(KilnSamplePage *self, GtkWidget *flow, GCallback on_edited)
{
    KilnFieldControl *control = kiln_field_control_new(self->session);

    g_signal_connect_object(control, "edited", on_edited, self, G_CONNECT_SWAPPED);
    kiln_flow_append(KILN_FLOW(flow), GTK_WIDGET(control));
    return control;
}

static GtkWidget *header_new(KilnSamplePage *self)
{
    GtkWidget *header = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, GAP);
    GtkWidget *replace =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Load Sound…"), "tooltip-text",
                     _("Replace This Sample with a Sound File"), "focus-on-click", false, NULL);

    self->number = kiln_label_new("", "instrument-number");
    self->name = kiln_name_entry_new(self->session, "instrument-name", _("Instrument name"));
    gtk_entry_set_max_length(GTK_ENTRY(self->name), KILN_FNK_NAME_SIZE);
    g_signal_connect_swapped(self->name, "changed", G_CALLBACK(on_name_changed), self);
    g_signal_connect_swapped(self->name, "activate", G_CALLBACK(on_name_done), self);
    g_signal_connect_swapped(replace, "clicked", G_CALLBACK(on_replace_clicked), self);
    gtk_widget_add_css_class(header, "instrument-header");
    gtk_box_append(GTK_BOX(header), self->number);
    gtk_box_append(GTK_BOX(header), self->name);
    gtk_box_append(GTK_BOX(header), replace);
    return header;
}

static GtkWidget *sound_card_new(KilnSamplePage *self)
{
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);
    GtkWidget *loop = kiln_flow_new(FIELD_WIDTH, GAP, false);

    self->facts = kiln_label_new("", "heading");
    self->waveform = kiln_waveform_new(self->session);
    gtk_label_set_ellipsize(GTK_LABEL(self->facts), PANGO_ELLIPSIZE_END);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->waveform), _("Click to start the loop here"));
    g_signal_connect_object(self->waveform, "picked", G_CALLBACK(set_loop_start), self,
                            G_CONNECT_SWAPPED);
    self->loop = add_control(self, loop, G_CALLBACK(on_loop_switched));
    self->loop_start = add_control(self, loop, G_CALLBACK(set_loop_start));
    gtk_box_append(GTK_BOX(content), GTK_WIDGET(self->waveform));
    gtk_box_append(GTK_BOX(content), loop);
    return kiln_card_new(self->facts, content);
}

static GtkWidget *content_new(KilnSamplePage *self)
{
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *cards = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);

    self->attributes = kiln_flow_new(FIELD_WIDTH, GAP, true);
    for (size_t i = 0; i < kiln_fnk_attribute_fields.count; i++)
        add_control(self, self->attributes, G_CALLBACK(on_attribute_edited));
    gtk_widget_add_css_class(cards, "cards");
    gtk_box_append(GTK_BOX(cards), sound_card_new(self));
    gtk_box_append(GTK_BOX(cards),
                   kiln_card_new(kiln_label_new(_("Attributes"), "heading"), self->attributes));
    gtk_box_append(GTK_BOX(content), header_new(self));
    gtk_box_append(GTK_BOX(content),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", cards, "vexpand", true, NULL));
    return content;
}

static GtkWidget *empty_page_new(void)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", _("Import a Sound File…"), "halign",
                                     GTK_ALIGN_CENTER, "action-name", "instruments.import", NULL);

    gtk_widget_add_css_class(button, "pill");
    return g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "audio-x-generic-symbolic", "title",
                        _("No Samples"), "child", button, NULL);
}

static void dispose(GObject *object)
{
    g_clear_object(&KILN_SAMPLE_PAGE(object)->session);
    G_OBJECT_CLASS(kiln_sample_page_parent_class)->dispose(object);
}

static void kiln_sample_page_class_init(KilnSamplePageClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "instrumenteditor");
}

static void kiln_sample_page_init(KilnSamplePage *self)
{
    self->states = GTK_STACK(gtk_stack_new());
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->states));
}

GtkWidget *kiln_fnk_sample_page_new(KilnSession *session)
{
    KilnSamplePage *self = g_object_new(KILN_TYPE_SAMPLE_PAGE, NULL);

    self->session = g_object_ref(session);
    gtk_stack_add_named(self->states, empty_page_new(), "empty");
    gtk_stack_add_named(self->states, content_new(self), "sample");
    kiln_session_watch(session, "song-changed notify::instrument", G_CALLBACK(update), self);
    return GTK_WIDGET(self);
}
