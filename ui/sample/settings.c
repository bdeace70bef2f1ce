/* The controls below the waveform: the loop, the rate, options, and the memories that hold it. */
#include "ui/sample/page-private.h"

#include "core/base/i18n.h"
#include "core/edit/sample/settings.h"
#include "core/play/inspect/sample-fit.h"
#include "ui/widgets/field-grid.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/field.h"

enum { COLUMN_WIDTH = 94, MEMORY_WIDTH = 300, GAP = 6 };

static void on_edited(KilnSampleEditor *self, int value, GtkWidget *control)
{
    const KilnField *setting =
        kiln_fields_find(kiln_sample_settings(), gtk_widget_get_name(control));

    kiln_sample_editor_commit(self, kiln_sample_with_setting(self->sample, setting, value),
                              _(setting->label), control);
}

static void on_memory_toggled(KilnSampleEditor *self, GtkCheckButton *button)
{
    const guint number = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "memory"));

    if (!self->showing)
        kiln_sample_editor_commit(self,
                                  kiln_sample_with_presence(self->sample,
                                                            number / KILN_SAMPLE_BANKS,
                                                            number % KILN_SAMPLE_BANKS,
                                                            gtk_check_button_get_active(button)),
                                  _("Change sample memory"), NULL);
}

static GtkWidget *add_memory_button(KilnSampleEditor *self)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "tooltip-text",
                     _("Whether the chip loads this sample into that memory"), NULL);

    g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_memory_toggled), self);
    kiln_field_grid_append(KILN_FIELD_GRID(self->memories), button);
    return button;
}

static void show_memory(KilnSampleEditor *self, GtkWidget *button, uint32_t chip, uint32_t bank,
                        const KilnMemoryUse *use)
{
    const KilnSong *song = kiln_asset_page_get_song(self);
    g_autofree char *name =
        g_strjoin(" ", kiln_chip_info_find(song->chips[chip]->id)->name, use->name, NULL);
    g_autofree char *used = g_format_size_full(use->used, G_FORMAT_SIZE_IEC_UNITS);
    g_autofree char *size = g_format_size_full(use->size, G_FORMAT_SIZE_IEC_UNITS);
    g_autofree char *label = g_strdup_printf(_("In %s: %s of %s used"), name, used, size);

    g_object_set_data(G_OBJECT(button), "memory",
                      GUINT_TO_POINTER(chip * KILN_SAMPLE_BANKS + bank));
    g_object_set(button, "label", label, "active", self->sample->presence[bank] >> chip & 1,
                 "visible", true, NULL);
}

static void show_memories(KilnSampleEditor *self)
{
    const KilnSong *song = kiln_asset_page_get_song(self);
    GtkWidget *button = gtk_widget_get_first_child(self->memories);
    bool any = false;

    for (uint32_t chip = 0; song->samples && chip < kiln_count(song->chips); chip++) {
        KilnMemoryUse uses[KILN_SAMPLE_BANKS];
        const uint32_t banks = kiln_chip_memory_use(song, chip, uses);

        for (uint32_t bank = 0; bank < banks; bank++) {
            button = button ? button : add_memory_button(self);
            show_memory(self, button, chip, bank, &uses[bank]);
            button = gtk_widget_get_next_sibling(button);
            any = true;
        }
    }
    for (; button; button = gtk_widget_get_next_sibling(button))
        gtk_widget_hide(button);
    gtk_widget_set_visible(self->memories, any);
}

void kiln_sample_editor_show_settings(KilnSampleEditor *self)
{
    const KilnField *setting = kiln_sample_settings().rows;
    const KilnSample *sample = self->sample;

    self->showing = true;
    for (GtkWidget *control = gtk_widget_get_first_child(self->settings); control;
         control = gtk_widget_get_next_sibling(control), setting++) {
        const KilnField resolved = kiln_sample_setting_resolve(setting, sample);

        kiln_field_control_show(KILN_FIELD_CONTROL(control), &resolved,
                                kiln_sample_setting_get(setting, sample));
        gtk_widget_set_visible(
            control, kiln_sample_setting_applies(setting, kiln_asset_page_get_song(self), sample,
                                                 kiln_sample_editor_get_player(self)->codec));
        gtk_widget_set_sensitive(control, kiln_sample_loops(sample) ||
                                              !g_str_has_prefix(setting->key, "loop_"));
    }
    show_memories(self);
    self->showing = false;
}

GtkWidget *kiln_sample_editor_build_settings(KilnSampleEditor *self, KilnSession *session)
{
    GtkWidget *card = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);

    self->settings = kiln_field_grid_new(COLUMN_WIDTH, GAP, false);
    self->memories = kiln_field_grid_new(MEMORY_WIDTH, GAP, false);
    for (size_t i = 0; i < kiln_sample_settings().count; i++) {
        KilnFieldControl *control = kiln_field_control_new(session);

        g_signal_connect_swapped(control, "edited", G_CALLBACK(on_edited), self);
        kiln_field_grid_append(KILN_FIELD_GRID(self->settings), GTK_WIDGET(control));
    }
    gtk_widget_add_css_class(card, "card");
    gtk_widget_add_css_class(self->memories, "memories");
    gtk_box_append(GTK_BOX(card), self->settings);
    gtk_box_append(GTK_BOX(card), self->memories);
    return card;
}
