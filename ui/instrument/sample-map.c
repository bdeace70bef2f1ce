/* The sample map's card: the piano with its ranges, and the settings of the selected keys. */
#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "ui/instrument/key-map.h"
#include "ui/widgets/card.h"
#include "ui/widgets/field-support.h"

enum { FIELD_WIDTH = 170, SCROLLBAR_HEIGHT = 10 };

#define KILN_TYPE_SAMPLE_MAP (kiln_sample_map_get_type())
G_DECLARE_FINAL_TYPE(KilnSampleMap, kiln_sample_map, KILN, SAMPLE_MAP, GtkBox)

struct _KilnSampleMap {
    GtkBox parent;
    KilnSubject *subject;
    KilnKeyMap *keys;
    KilnForm *form;
    GtkWidget *range, *level;
    GtkAdjustment *scroll;
    int32_t index; /* of the instrument for which keys were chosen */
    bool showing;
};

G_DEFINE_FINAL_TYPE(KilnSampleMap, kiln_sample_map, GTK_TYPE_BOX)

/* Unless `always`, only if it is out of sight. */
static void scroll_to_selection(KilnSampleMap *self, bool always)
{
    const KilnKeyRange range = kiln_key_map_get_selection(self->keys);
    const KilnArea first = kiln_key_map_locate(self->keys, range.first, true);
    const KilnArea last = kiln_key_map_locate(self->keys, range.last, true);
    const double page = gtk_adjustment_get_page_size(self->scroll);
    const double left = gtk_adjustment_get_value(self->scroll);

    if (always || last.x < left || first.x + first.width > left + page)
        gtk_adjustment_set_value(self->scroll, first.x - page / 3);
}

static gboolean centre_selection(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED,
                                 gpointer data G_GNUC_UNUSED)
{
    KilnSampleMap *self = KILN_SAMPLE_MAP(widget);

    if (gtk_widget_get_mapped(widget) && !gtk_widget_get_width(GTK_WIDGET(self->keys)))
        return G_SOURCE_CONTINUE;
    scroll_to_selection(self, true);
    return G_SOURCE_REMOVE;
}

static void on_mapped(GtkWidget *widget)
{
    gtk_widget_add_tick_callback(widget, centre_selection, NULL, NULL);
}

static void show_selection(KilnSampleMap *self)
{
    const KilnSampling *sampling = &kiln_subject_get_instrument(self->subject)->sampling;
    const KilnKeyRange range = kiln_key_map_get_selection(self->keys);
    const KilnNoteName first = kiln_note_name(range.first), last = kiln_note_name(range.last);
    g_autofree char *text = range.first == range.last
                                ? g_strdup(first.text)
                                : g_strdup_printf("%s … %s", first.text, last.text);

    gtk_label_set_text(GTK_LABEL(self->range), text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->keys), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text, -1);
    kiln_form_show_record(self->form, range.first);
    self->showing = true;
    g_object_set(self->level, "active", kiln_sample_map_is_level(sampling, range), "sensitive",
                 range.first < range.last, NULL);
    self->showing = false;
}

static void on_selected(KilnSampleMap *self)
{
    show_selection(self);
    scroll_to_selection(self, false);
}

static void on_level_toggled(KilnSampleMap *self)
{
    const KilnTarget target = kiln_subject_get_target(self->subject);
    const KilnKeyRange range = kiln_key_map_get_selection(self->keys);

    if (!self->showing && target.song)
        kiln_subject_commit(
            self->subject,
            kiln_edit_tune_keys(
                target.song, target.index, range,
                target.song->instruments[target.index]->sampling.map[range.first].note,
                gtk_check_button_get_active(GTK_CHECK_BUTTON(self->level))),
            _("Sample map"), NULL);
}

/* Another instrument opens on its first range, or else on the lowest letter key. */
static void update(KilnSampleMap *self)
{
    const KilnSampling *sampling = &kiln_subject_get_instrument(self->subject)->sampling;
    const int32_t entry =
        KILN_NOTE_C0 + 12 * kiln_session_get_octave(kiln_subject_get_session(self->subject));
    const uint8_t key = (uint8_t)CLAMP(entry, KILN_FIRST_MAPPED_NOTE, KILN_LAST_MAPPED_NOTE);
    KilnKeyRange range = { key, key };

    if (self->index != kiln_subject_get_index(self->subject) || !sampling->use_map) {
        for (uint8_t note = KILN_LAST_MAPPED_NOTE; note >= KILN_FIRST_MAPPED_NOTE; note--)
            if (sampling->map[note].sample >= 0 &&
                (note >= key || sampling->map[range.first].sample < 0))
                range = kiln_sample_map_range_at(sampling, note);
        kiln_key_map_select(self->keys, range);
        scroll_to_selection(self, true);
    }
    self->index = kiln_subject_get_index(self->subject);
    show_selection(self);
}

static const KilnSong *edit(gpointer keys, KilnTarget target, KilnFieldRef ref, int32_t value)
{
    return kiln_key_map_edit(keys, target, ref, value);
}

static void kiln_sample_map_class_init(KilnSampleMapClass *class G_GNUC_UNUSED)
{
}

static void kiln_sample_map_init(KilnSampleMap *self)
{
    self->index = -1;
    self->range = kiln_label_new("", "key-range");
    self->level = gtk_check_button_new_with_label(_("Same pitch on every key"));
    gtk_widget_set_valign(self->range, GTK_ALIGN_START);
    g_signal_connect_swapped(self->level, "toggled", G_CALLBACK(on_level_toggled), self);
}

GtkWidget *kiln_sample_map_card_new(KilnSubject *subject, const KilnPart *part)
{
    KilnSampleMap *self = g_object_new(KILN_TYPE_SAMPLE_MAP, "orientation",
                                       GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);

    self->subject = subject;
    self->keys = kiln_key_map_new(subject);
    self->form = kiln_form_new(subject, FIELD_WIDTH, KILN_FORM_BALANCED);
    kiln_form_add_kind(self->form, part->kind);
    kiln_form_set_edit(self->form, edit, self->keys);
    gtk_widget_set_margin_bottom(GTK_WIDGET(self->keys), SCROLLBAR_HEIGHT);

    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "child", self->keys, "scroll-to-focus", FALSE, NULL);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "vscrollbar-policy",
                     GTK_POLICY_NEVER, "vexpand", TRUE, NULL);

    self->scroll = gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(scroller));
    g_signal_connect(self, "map", G_CALLBACK(on_mapped), NULL);
    g_signal_connect_swapped(self->keys, "selected", G_CALLBACK(on_selected), self);
    gtk_box_append(GTK_BOX(row), self->range);
    gtk_box_append(GTK_BOX(row), GTK_WIDGET(self->form));
    gtk_box_append(GTK_BOX(self), scroller);
    gtk_box_append(GTK_BOX(self), row);
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    update(self);
    g_object_bind_property(self->form, "visible", self, "visible", G_BINDING_SYNC_CREATE);
    return kiln_card_new(kiln_card_title_new(_("Sample map"), self->level), GTK_WIDGET(self));
}
