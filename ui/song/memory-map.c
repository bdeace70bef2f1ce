#include "ui/song/memory-map.h"

#include "core/base/i18n.h"
#include "core/play/inspect/sample-fit.h"
#include "ui/widgets/field-support.h"

#include <math.h>

struct _KilnMemoryBar {
    GtkWidget parent;
    const KilnSample *const *samples;
    KilnMemorySpan *spans;
    uint32_t size;
};

G_DEFINE_FINAL_TYPE(KilnMemoryBar, kiln_memory_bar, GTK_TYPE_WIDGET)

static void snapshot_bar(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const KilnMemoryBar *self = KILN_MEMORY_BAR(widget);
    const double scale = (double)gtk_widget_get_width(widget) / self->size;
    bool odd = false;

    for (uint32_t i = 0; i < kiln_count(self->samples); i++) {
        const KilnMemorySpan *span = &self->spans[i];
        const double left = floor(span->start * scale);
        const double right = floor((span->start + span->size) * scale);

        if (span->size == 0)
            continue;
        odd = !odd;
        kiln_fill(widget, snapshot,
                  span->lost ? "error_color"
                  : odd      ? "blue_4"
                             : "blue_2",
                  left, 0, fmax(right - left, 1), gtk_widget_get_height(widget));
    }
}

char *kiln_memory_bar_describe(KilnMemoryBar *self, double share)
{
    for (uint32_t i = 0; i < kiln_count(self->samples); i++) {
        const KilnMemorySpan *span = &self->spans[i];

        if ((uint32_t)(fmax(share, 0) * self->size) - span->start >= span->size)
            continue;

        g_autofree char *name = kiln_text_to_utf8(self->samples[i]->name);
        g_autofree char *size = g_format_size_full(span->size, G_FORMAT_SIZE_IEC_UNITS);

        return g_strdup_printf("%02X %s\n%06X–%06X, %s", i, name, span->start,
                               span->start + span->size - 1, size);
    }
    return NULL;
}

static gboolean query_tooltip(GtkWidget *widget, int x, G_GNUC_UNUSED int y,
                              G_GNUC_UNUSED gboolean by_keyboard, GtkTooltip *tooltip)
{
    g_autofree char *text = kiln_memory_bar_describe(
        KILN_MEMORY_BAR(widget), (x + 0.5) / MAX(gtk_widget_get_width(widget), 1));

    gtk_tooltip_set_text(tooltip, text);
    return text != NULL;
}

static void finalize(GObject *object)
{
    kiln_value_unref(KILN_MEMORY_BAR(object)->samples);
    g_free(KILN_MEMORY_BAR(object)->spans);
    G_OBJECT_CLASS(kiln_memory_bar_parent_class)->finalize(object);
}

static void kiln_memory_bar_class_init(KilnMemoryBarClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->snapshot = snapshot_bar;
    GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "memorybar");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void kiln_memory_bar_init(KilnMemoryBar *self)
{
    g_object_set(self, "has-tooltip", true, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
}

static GtkWidget *card_new(const KilnSong *song, uint32_t chip, uint32_t index,
                           const KilnMemoryUse *memory)
{
    KilnMemoryBar *bar = g_object_new(KILN_TYPE_MEMORY_BAR, NULL);
    GtkBox *card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6,
                                "css-classes", (const char *[]){ "card", "memory", NULL }, NULL);
    g_autofree char *name =
        g_strdup_printf("%u. %s%s%s", chip + 1, kiln_chip_info_find(song->chips[chip]->id)->name,
                        memory->name ? ", " : "", memory->name ? memory->name : "");
    g_autofree char *used = g_format_size_full(memory->used, G_FORMAT_SIZE_IEC_UNITS);
    g_autofree char *size = g_format_size_full(memory->size, G_FORMAT_SIZE_IEC_UNITS);
    g_autofree char *use = g_strdup_printf("%s / %s", used, size);
    GtkWidget *title = kiln_label_new(name, NULL);
    uint32_t misfits = 0;

    bar->samples = KILN_REF(song->samples);
    bar->spans = kiln_chip_memory_spans(song, chip, index);
    bar->size = MAX(memory->size, 1U);
    kiln_set_accessible_label(GTK_WIDGET(bar), name);
    gtk_label_set_ellipsize(GTK_LABEL(title), PANGO_ELLIPSIZE_END);
    gtk_box_append(card, title);
    gtk_box_append(card, GTK_WIDGET(bar));
    gtk_box_append(card, kiln_label_new(use, "dim-label"));
    for (uint32_t i = 0; i < kiln_count(song->samples); i++)
        misfits += bar->spans[i].lost;

    g_autofree char *warning = g_strdup_printf(_("Samples cut short or left out: %u"), misfits);

    if (misfits > 0)
        gtk_box_append(card, kiln_label_new(warning, "error"));
    return GTK_WIDGET(card);
}

GtkWidget *kiln_memory_map_new(const KilnSong *song)
{
    AdwPreferencesGroup *group =
        g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Sample Memory"), NULL);
    uint32_t memories = 0;

    for (uint32_t chip = 0; chip < kiln_count(song->chips); chip++) {
        KilnMemoryUse uses[KILN_SAMPLE_BANKS];
        const uint32_t count = kiln_chip_memory_use(song, chip, uses);

        for (uint32_t i = 0; i < count; i++, memories++)
            adw_preferences_group_add(group, card_new(song, chip, i, &uses[i]));
    }
    if (memories == 0)
        adw_preferences_group_add(
            group, kiln_label_new(_("No chip of this song has a sample memory."), "dim-label"));
    return GTK_WIDGET(group);
}
