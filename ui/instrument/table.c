#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "core/edit/instrument.h"
#include "ui/macro/graph.h"
#include "ui/widgets/field-support.h"

#define KILN_TYPE_TABLE_CARD (kiln_table_card_get_type())
G_DECLARE_FINAL_TYPE(KilnTableCard, kiln_table_card, KILN, TABLE_CARD, AdwBin)

struct _KilnTableCard {
    AdwBin parent;
    KilnSubject *subject;
    KilnFieldRef first;
    KilnGraph *graph;
};

G_DEFINE_FINAL_TYPE(KilnTableCard, kiln_table_card, ADW_TYPE_BIN)

static void on_edited(KilnTableCard *self, const KilnMacro *table)
{
    const KilnTarget target = kiln_subject_get_target(self->subject);

    if (target.song)
        kiln_subject_commit(self->subject,
                            kiln_edit_instrument_series(target.song, target.index, self->first,
                                                        table->values, table->length),
                            _(self->first.field->label), self);
}

static void update(KilnTableCard *self)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    const KilnField field = kiln_field_ref_resolve(self->first, instrument);
    kiln_auto(KilnMacro) table = kiln_macro_new();

    for (KilnFieldRef ref = self->first; ref.record < ref.part->capacity; ref.record++)
        table->values[table->length++] = kiln_field_ref_get(ref, instrument);
    kiln_graph_show(self->graph, table,
                    &(KilnMacroInfo){ field.label, .min = field.min, .max = field.max });
}

static void kiln_table_card_class_init(KilnTableCardClass *class G_GNUC_UNUSED)
{
}

static void kiln_table_card_init(KilnTableCard *self G_GNUC_UNUSED)
{
}

GtkWidget *kiln_table_card_new(KilnSubject *subject, const KilnPart *part)
{
    KilnGraph *graph = kiln_graph_new(kiln_subject_get_session(subject), KILN_GRAPH_TABLE);
    KilnTableCard *self = g_object_new(KILN_TYPE_TABLE_CARD, "child", graph, NULL);

    self->subject = subject;
    self->first = (KilnFieldRef){ part, 0, &part->fields.rows[0] };
    self->graph = graph;
    g_signal_connect_swapped(graph, "edited", G_CALLBACK(on_edited), self);
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    update(self);
    return kiln_card_new(kiln_label_new(_(self->first.field->label), "heading"), GTK_WIDGET(self));
}
