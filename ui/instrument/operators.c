#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-flow.h"
#include "ui/widgets/field-support.h"

enum { CARD_WIDTH = 190, FIELD_WIDTH = 86, GAP = 8 };

#define KILN_TYPE_OPERATOR_CARDS (kiln_operator_cards_get_type())
G_DECLARE_FINAL_TYPE(KilnOperatorCards, kiln_operator_cards, KILN, OPERATOR_CARDS, AdwBin)

struct _KilnOperatorCards {
    AdwBin parent;
    KilnSubject *subject;
    KilnForm *forms[KILN_OPERATORS];
    GtkWidget *roles[KILN_OPERATORS];
};

G_DEFINE_FINAL_TYPE(KilnOperatorCards, kiln_operator_cards, ADW_TYPE_BIN)

static const char *role_of(const KilnInstrument *instrument, uint32_t position)
{
    static const char *const drums[] = { N_("Snare"), N_("Tom"), N_("Cymbal"), N_("Hi-hat") };

    if (instrument->type == KILN_TYPE_OPL_DRUMS)
        return _(drums[position]);
    return kiln_fm_is_carrier(instrument, position) ? _("Carrier") : _("Modulator");
}

static void update(KilnOperatorCards *self)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);

    for (uint32_t position = 0; position < KILN_OPERATORS; position++) {
        const char *style = kiln_fm_is_carrier(instrument, position) ? "accent" : "dim-label";

        kiln_form_show_record(self->forms[position], kiln_fm_operator_index(instrument, position));
        gtk_label_set_text(GTK_LABEL(self->roles[position]), role_of(instrument, position));
        gtk_widget_set_css_classes(self->roles[position],
                                   (const char *[]){ "caption", style, NULL });
    }
}

static void kiln_operator_cards_class_init(KilnOperatorCardsClass *class G_GNUC_UNUSED)
{
}

static void kiln_operator_cards_init(KilnOperatorCards *self G_GNUC_UNUSED)
{
}

GtkWidget *kiln_operator_cards_new(KilnSubject *subject)
{
    GtkWidget *cards = kiln_flow_new(CARD_WIDTH, GAP, true);
    KilnOperatorCards *self = g_object_new(KILN_TYPE_OPERATOR_CARDS, "child", cards, NULL);

    self->subject = subject;
    for (uint32_t position = 0; position < KILN_OPERATORS; position++) {
        g_autofree char *name = g_strdup_printf(_("Operator %u"), position + 1);
        GtkWidget *title = gtk_center_box_new();
        KilnForm *form = kiln_form_new(subject, FIELD_WIDTH, false);

        self->forms[position] = form;
        self->roles[position] = gtk_label_new("");
        gtk_center_box_set_start_widget(GTK_CENTER_BOX(title), kiln_label_new(name, "heading"));
        gtk_center_box_set_end_widget(GTK_CENTER_BOX(title), self->roles[position]);
        kiln_set_accessible_label(title, name);
        kiln_form_add_kind(form, KILN_PART_FM_OPERATORS);
        kiln_form_add_kind(form, KILN_PART_OPERATORS);
        kiln_form_gather_switches(form);
        kiln_flow_append(KILN_FLOW(cards), kiln_card_new(title, GTK_WIDGET(form)));
    }
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    update(self);
    return GTK_WIDGET(self);
}
