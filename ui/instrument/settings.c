/* The settings page: a card for each group of fields in the type's features. */
#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "core/instrument/type.h"
#include "ui/widgets/field-flow.h"
#include "ui/widgets/field-support.h"

enum { CARD_WIDTH = 250, FILTER_WIDTH = 190, FIELD_WIDTH = 112, VOICE_FIELD_WIDTH = 156, GAP = 8 };

GtkWidget *kiln_form_row_new(GtkWidget *name, KilnForm *form)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, GAP);

    gtk_widget_add_css_class(name, "row-name");
    gtk_widget_set_valign(name, GTK_ALIGN_START);
    gtk_box_append(GTK_BOX(row), name);
    gtk_box_append(GTK_BOX(row), GTK_WIDGET(form));
    g_object_bind_property(form, "visible", row, "visible", G_BINDING_SYNC_CREATE);
    return row;
}

static GtkWidget *form_card_new(const char *title, KilnForm *form, uint32_t record)
{
    kiln_form_show_record(form, record);
    return kiln_card_new(title ? kiln_label_new(title, "heading") : NULL, GTK_WIDGET(form));
}

/* Each heading among the rows begins a card. */
static void add_groups(KilnFlow *cards, KilnSubject *subject, const KilnFeature *feature)
{
    const KilnPart *part = &feature->parts.rows[0];

    for (size_t first = 0, end; first < part->fields.count; first = end) {
        const char *heading = part->fields.rows[first].heading;
        KilnForm *form = kiln_form_new(subject, FIELD_WIDTH, false);

        end = first + 1;
        while (end < part->fields.count && !part->fields.rows[end].heading)
            end++;
        kiln_form_add_rows(form, part, first, end - first);
        kiln_flow_append(cards, form_card_new(_(heading ? heading : feature->label), form, 0));
    }
}

static GtkWidget *voice_card_new(KilnSubject *subject)
{
    static const KilnFeatureId features[] = { KILN_FEATURE_FM, KILN_FEATURE_ESFM };
    KilnForm *form = kiln_form_new(subject, VOICE_FIELD_WIDTH, false);

    for (size_t i = 0; i < G_N_ELEMENTS(features); i++) {
        const KilnPart *part = &kiln_feature(features[i])->parts.rows[0];

        if (kiln_instrument_type_has(kiln_subject_get_instrument(subject)->type, features[i]))
            kiln_form_add_rows(form, part, 0, part->fields.count);
    }
    return form_card_new(NULL, form, 0);
}

/* A card for each filter or channel. */
static GtkWidget *record_cards_new(KilnSubject *subject, const KilnPart *part)
{
    GtkWidget *cards = kiln_flow_new(FILTER_WIDTH, GAP, true);

    for (uint32_t record = 0; record < part->capacity; record++) {
        KilnForm *form = kiln_form_new(subject, FILTER_WIDTH / 2 - GAP, false);
        g_autofree char *title = g_strdup_printf(
            part->kind == KILN_PART_FILTERS ? _("Filter %u") : _("Channel %u"), record + 1);

        kiln_form_add_kind(form, part->kind);
        kiln_flow_append(KILN_FLOW(cards), form_card_new(title, form, record));
    }
    g_object_bind_property(gtk_widget_get_first_child(cards), "visible", cards, "visible",
                           G_BINDING_SYNC_CREATE);
    return cards;
}

/* Parts of one kind share their widget: the DPCM map's fields lie in the sample map's rows. */
static void add_series(GtkBox *page, KilnSubject *subject, const KilnFeature *feature,
                       uint32_t *kinds_done)
{
    static GtkWidget *(*const builders[])(KilnSubject *, const KilnPart *) = {
        [KILN_PART_TABLE] = kiln_table_card_new,      [KILN_PART_CHANNELS] = record_cards_new,
        [KILN_PART_FILTERS] = record_cards_new,       [KILN_PART_STEPS] = kiln_steps_card_new,
        [KILN_PART_NOTES] = kiln_sample_map_card_new,
    };

    for (size_t i = 0; i < feature->parts.count; i++) {
        const KilnPart *part = &feature->parts.rows[i];

        if (builders[part->kind] && !(*kinds_done >> part->kind & 1))
            gtk_box_append(page, builders[part->kind](subject, part));
        *kinds_done |= 1U << part->kind;
    }
}

GtkWidget *kiln_settings_page_new(KilnSubject *subject)
{
    const uint16_t type = kiln_subject_get_instrument(subject)->type;
    uint32_t kinds_done = 0;

    if (!kiln_instrument_type(type)->features)
        return NULL;

    GtkBox *page = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP));
    GtkWidget *cards = kiln_flow_new(CARD_WIDTH, GAP, true);

    if (kiln_instrument_type_has(type, KILN_FEATURE_FM)) {
        gtk_box_append(page, voice_card_new(subject));
        gtk_box_append(page, kiln_operator_cards_new(subject));
    }
    gtk_box_append(page, cards);
    for (KilnFeatureId id = 0; id < KILN_FEATURES; id++) {
        if (!kiln_instrument_type_has(type, id) || id == KILN_FEATURE_FM || id == KILN_FEATURE_ESFM)
            continue;
        add_groups(KILN_FLOW(cards), subject, kiln_feature(id));
        add_series(page, subject, kiln_feature(id), &kinds_done);
    }
    gtk_widget_add_css_class(GTK_WIDGET(page), "cards");
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", page, NULL);
}
