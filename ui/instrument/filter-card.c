/* The card that shows one of the SID3's filters at a time. */
#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "ui/instrument/pictures/painters.h"
#include "ui/instrument/pictures/picture.h"
#include "ui/widgets/card.h"
#include "ui/widgets/field-support.h"

enum { FIELD_WIDTH = 100, FORM_WIDTH = 440 };

#define KILN_TYPE_FILTER_CARD (kiln_filter_card_get_type())
G_DECLARE_FINAL_TYPE(KilnFilterCard, kiln_filter_card, KILN, FILTER_CARD, GtkBox)

struct _KilnFilterCard {
    GtkBox parent;
    KilnSubject *subject;
    GtkWidget *tabs;
    KilnForm *form;
    KilnPicture *curve;
};

G_DEFINE_FINAL_TYPE(KilnFilterCard, kiln_filter_card, GTK_TYPE_BOX)

static void update(KilnFilterCard *self)
{
    const KilnSid3Filter *filters = kiln_subject_get_instrument(self->subject)->sid3.filters;
    uint32_t record = 0;

    for (GtkWidget *tab = gtk_widget_get_first_child(self->tabs); tab;
         tab = gtk_widget_get_next_sibling(tab), record++) {
        const bool used = filters[record].enabled;

        kiln_set_css_class(tab, "used", used);
        if (!gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(tab)))
            continue;
        gtk_widget_set_size_request(GTK_WIDGET(self->form), used ? FORM_WIDTH : FIELD_WIDTH, -1);
        kiln_form_show_record(self->form, record);
        kiln_picture_show_record(self->curve, record);
    }
}

static void kiln_filter_card_class_init(KilnFilterCardClass *class G_GNUC_UNUSED)
{
}

static void kiln_filter_card_init(KilnFilterCard *self)
{
    self->tabs = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(self->tabs, "linked");
    gtk_widget_add_css_class(self->tabs, "tabs");
}

GtkWidget *kiln_filters_card_new(KilnSubject *subject, const KilnPart *part)
{
    KilnFilterCard *self = g_object_new(KILN_TYPE_FILTER_CARD, "spacing", 8, NULL);

    self->subject = subject;
    self->form = kiln_form_new(subject, FIELD_WIDTH, KILN_FORM_SHORT);
    kiln_form_add_kind(self->form, part->kind);
    /* The routing diagram has these. */
    for (size_t i = 0; i < part->fields.count; i++)
        if (g_str_has_prefix(part->fields.rows[i].key, "from_") ||
            g_str_has_prefix(part->fields.rows[i].key, "to_"))
            kiln_form_omit(self->form, part->fields.rows[i].key);
    self->curve = KILN_PICTURE(kiln_picture_new(subject, &kiln_sid3_filter_painter, 0));
    gtk_widget_set_hexpand(GTK_WIDGET(self->form), false);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->curve));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->form));
    for (uint32_t record = 0; record < part->capacity; record++) {
        g_autofree char *number = g_strdup_printf("%u", record + 1);
        g_autofree char *name = g_strdup_printf(_("Filter %u"), record + 1);
        GtkWidget *tab =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", number, "name", "record", "active",
                         !record, "group", gtk_widget_get_first_child(self->tabs), NULL);

        kiln_set_accessible_label(tab, name);
        g_signal_connect_object(tab, "toggled", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
        gtk_box_append(GTK_BOX(self->tabs), tab);
    }
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    update(self);
    return kiln_card_new(kiln_card_title_new(_("Filter"), self->tabs), GTK_WIDGET(self));
}
