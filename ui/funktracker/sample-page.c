/* The instrument page: the current sample, with its name, its loop and its attributes. */
#include "ui/funktracker/panels.h"

#include "core/base/i18n.h"
#include "core/edit/funktracker/edit.h"
#include "ui/assets/header.h"
#include "ui/funktracker/waveform.h"
#include "ui/widgets/card.h"
#include "ui/widgets/field-grid.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/field.h"

enum { FIELD_WIDTH = 190, GAP = 8 };

#define KILN_TYPE_FNK_SAMPLE_PAGE (kiln_fnk_sample_page_get_type())
G_DECLARE_FINAL_TYPE(KilnFnkSamplePage, kiln_fnk_sample_page, KILN, FNK_SAMPLE_PAGE, AdwBin)

struct _KilnFnkSamplePage {
    AdwBin parent;
    KilnSession *session;
    GtkStack *states;
    GtkWidget *facts, *attributes;
    KilnWaveform *waveform;
    KilnFieldControl *loop, *loop_start;
};

G_DEFINE_FINAL_TYPE(KilnFnkSamplePage, kiln_fnk_sample_page, ADW_TYPE_BIN)

static const KilnSong *song_of(KilnFnkSamplePage *self)
{
    return kiln_session_get_song(self->session);
}

/* Past the last instrument if there is none. */
static uint32_t index_of(KilnFnkSamplePage *self)
{
    return (uint32_t)kiln_session_get_instrument(self->session);
}

static bool has_sample(KilnFnkSamplePage *self)
{
    return self->session && index_of(self) < kiln_count(song_of(self)->instruments);
}

/* Showing */

static void show_sound(KilnFnkSamplePage *self, const KilnSample *sample)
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

/* A hidden page catches up when it is shown. */
static void update(KilnFnkSamplePage *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    gtk_stack_set_visible_child_name(self->states, has_sample(self) ? "sample" : "empty");
    if (!has_sample(self))
        return;

    const KilnFnkRecord *record = kiln_fnk_record(song_of(self), index_of(self));
    const KilnField *field = kiln_fnk_attribute_fields.rows;

    show_sound(self, record->sample);
    for (GtkWidget *control = gtk_widget_get_first_child(self->attributes); control;
         control = gtk_widget_get_next_sibling(control), field++)
        kiln_field_control_show(KILN_FIELD_CONTROL(control), field,
                                kiln_field_get(field, &record->attributes));
}

/* Editing */

static void set_loop_start(KilnFnkSamplePage *self, int start, gpointer control)
{
    if (has_sample(self))
        kiln_session_commit(self->session,
                            kiln_edit_fnk_sample_loop(song_of(self), index_of(self), start),
                            _("Change loop"), control);
}

static void on_loop_switched(KilnFnkSamplePage *self, int on)
{
    set_loop_start(self, on ? 0 : KILN_EMPTY, NULL);
}

static void on_attribute_edited(KilnFnkSamplePage *self, int value, GtkWidget *control)
{
    const KilnField *field =
        kiln_fields_find(kiln_fnk_attribute_fields, gtk_widget_get_name(control));

    if (has_sample(self))
        kiln_session_commit(self->session,
                            kiln_edit_fnk_attribute(song_of(self), index_of(self), field, value),
                            _(field->label), control);
}

static void on_replace_clicked(KilnFnkSamplePage *self)
{
    kiln_fnk_replace_sample(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))));
}

/* Building */

static KilnFieldControl *add_control(KilnFnkSamplePage *self, GtkWidget *grid, GCallback on_edited)
{
    KilnFieldControl *control = kiln_field_control_new(self->session);

    g_signal_connect_object(control, "edited", on_edited, self, G_CONNECT_SWAPPED);
    kiln_field_grid_append(KILN_FIELD_GRID(grid), GTK_WIDGET(control));
    return control;
}

static GtkWidget *header_new(KilnFnkSamplePage *self)
{
    GtkWidget *header = kiln_asset_header_new(self->session, KILN_ASSET_INSTRUMENT);
    GtkWidget *replace =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Load Sound…"), "tooltip-text",
                     _("Replace This Sample with a Sound File"), "focus-on-click", false, NULL);

    g_signal_connect_swapped(replace, "clicked", G_CALLBACK(on_replace_clicked), self);
    gtk_box_append(GTK_BOX(header), replace);
    return header;
}

static GtkWidget *sound_card_new(KilnFnkSamplePage *self)
{
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);
    GtkWidget *loop = kiln_field_grid_new(FIELD_WIDTH, GAP, false);

    self->facts = kiln_label_new("", "heading");
    self->waveform = kiln_waveform_new(self->session);
    gtk_label_set_ellipsize(GTK_LABEL(self->facts), PANGO_ELLIPSIZE_END);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->waveform), _("Click to start the loop here"));
    g_signal_connect_object(self->waveform, "picked", G_CALLBACK(set_loop_start), self,
                            G_CONNECT_SWAPPED);
    kiln_field_grid_justify(KILN_FIELD_GRID(loop));
    self->loop = add_control(self, loop, G_CALLBACK(on_loop_switched));
    self->loop_start = add_control(self, loop, G_CALLBACK(set_loop_start));
    gtk_box_append(GTK_BOX(content), GTK_WIDGET(self->waveform));
    gtk_box_append(GTK_BOX(content), loop);
    return kiln_card_new(self->facts, content);
}

static GtkWidget *content_new(KilnFnkSamplePage *self)
{
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *cards = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);

    self->attributes = kiln_field_grid_new(FIELD_WIDTH, GAP, true);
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
    g_clear_object(&KILN_FNK_SAMPLE_PAGE(object)->session);
    G_OBJECT_CLASS(kiln_fnk_sample_page_parent_class)->dispose(object);
}

static void kiln_fnk_sample_page_class_init(KilnFnkSamplePageClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "instrumenteditor");
}

static void kiln_fnk_sample_page_init(KilnFnkSamplePage *self)
{
    self->states = GTK_STACK(gtk_stack_new());
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->states));
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

GtkWidget *kiln_fnk_sample_page_new(KilnSession *session)
{
    KilnFnkSamplePage *self = g_object_new(KILN_TYPE_FNK_SAMPLE_PAGE, NULL);

    self->session = g_object_ref(session);
    gtk_stack_add_named(self->states, empty_page_new(), "empty");
    gtk_stack_add_named(self->states, content_new(self), "sample");
    kiln_session_watch(session, "song-changed notify::instrument", G_CALLBACK(update), self);
    return GTK_WIDGET(self);
}
