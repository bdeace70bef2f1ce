#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"

enum { SEMITONES = 12, OCTAVES = 10, FIELD_WIDTH = 170 };

#define KILN_TYPE_SAMPLE_MAP (kiln_sample_map_get_type())
G_DECLARE_FINAL_TYPE(KilnSampleMap, kiln_sample_map, KILN, SAMPLE_MAP, GtkBox)

/* It offers the ten octaves from C-0, which are those that Kiln's files can store. */
struct _KilnSampleMap {
    GtkBox parent;
    KilnSubject *subject;
    GtkToggleButton *octaves[OCTAVES];
    GtkLabel *names[SEMITONES];
    KilnForm *forms[SEMITONES];
    int32_t index; /* of the instrument for which the octave was chosen */
};

G_DEFINE_FINAL_TYPE(KilnSampleMap, kiln_sample_map, GTK_TYPE_BOX)

static void show_octave(KilnSampleMap *self, GtkToggleButton *button)
{
    uint32_t octave = 0;

    if (!gtk_toggle_button_get_active(button))
        return;
    while (self->octaves[octave] != button)
        octave++;
    for (uint32_t i = 0; i < SEMITONES; i++) {
        const uint32_t note = KILN_NOTE_C0 + octave * SEMITONES + i;
        const KilnNoteName name = kiln_note_name((uint8_t)note);

        gtk_label_set_text(self->names[i], name.text);
        kiln_form_show_record(self->forms[i], note);
    }
}

static bool has_samples(const KilnSampling *sampling, int32_t octave)
{
    for (int32_t i = 0; i < SEMITONES; i++)
        if (sampling->map[KILN_NOTE_C0 + octave * SEMITONES + i].sample >= 0)
            return true;
    return false;
}

/* Marks the octaves in use, and turns to one of them for another instrument. */
static void update(KilnSampleMap *self)
{
    const KilnSampling *sampling = &kiln_subject_get_instrument(self->subject)->sampling;
    const int32_t entry = kiln_session_get_octave(kiln_subject_get_session(self->subject));
    int32_t best = CLAMP(entry, 0, OCTAVES - 1);

    for (int32_t octave = 0; octave < OCTAVES; octave++) {
        GtkWidget *button = GTK_WIDGET(self->octaves[octave]);

        gtk_widget_remove_css_class(button, "used");
        if (!has_samples(sampling, octave))
            continue;
        gtk_widget_add_css_class(button, "used");
        best = has_samples(sampling, best) ? best : octave;
    }
    if (self->index != kiln_subject_get_index(self->subject))
        gtk_toggle_button_set_active(self->octaves[best], true);
    self->index = kiln_subject_get_index(self->subject);
}

static GtkWidget *header_new(KilnSampleMap *self)
{
    GtkWidget *header = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *title = kiln_label_new(_("Sample map"), "heading");
    GtkWidget *octaves = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

    for (uint32_t octave = 0; octave < OCTAVES; octave++) {
        g_autofree char *number = g_strdup_printf("%u", octave);
        g_autofree char *name = g_strdup_printf(_("Octave %u"), octave);
        GtkWidget *button = gtk_toggle_button_new_with_label(number);

        self->octaves[octave] = GTK_TOGGLE_BUTTON(button);
        if (octave)
            gtk_toggle_button_set_group(self->octaves[octave], self->octaves[0]);
        kiln_set_accessible_label(button, name);
        g_signal_connect_swapped(button, "toggled", G_CALLBACK(show_octave), self);
        gtk_box_append(GTK_BOX(octaves), button);
    }
    gtk_widget_add_css_class(octaves, "linked");
    gtk_widget_add_css_class(octaves, "octaves");
    gtk_widget_set_hexpand(title, true);
    gtk_box_append(GTK_BOX(header), title);
    gtk_box_append(GTK_BOX(header), kiln_label_new(_("Octave"), "dim-label"));
    gtk_box_append(GTK_BOX(header), octaves);
    return header;
}

static void kiln_sample_map_class_init(KilnSampleMapClass *class G_GNUC_UNUSED)
{
}

static void kiln_sample_map_init(KilnSampleMap *self)
{
    self->index = -1;
}

GtkWidget *kiln_sample_map_card_new(KilnSubject *subject, const KilnPart *part)
{
    KilnSampleMap *self = g_object_new(KILN_TYPE_SAMPLE_MAP, "orientation",
                                       GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);

    self->subject = subject;
    gtk_box_append(GTK_BOX(self), header_new(self));
    for (size_t i = 0; i < SEMITONES; i++) {
        GtkWidget *name = kiln_label_new("", NULL);

        self->names[i] = GTK_LABEL(name);
        self->forms[i] = kiln_form_new(subject, FIELD_WIDTH, true);
        kiln_form_add_kind(self->forms[i], part->kind);
        gtk_box_append(GTK_BOX(self), kiln_form_row_new(name, self->forms[i]));
    }
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    update(self);
    g_object_bind_property(self->forms[0], "visible", self, "visible", G_BINDING_SYNC_CREATE);
    return kiln_card_new(NULL, GTK_WIDGET(self));
}
