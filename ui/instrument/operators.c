/* The card of one FM operator: its envelope, its settings, and commands for it as a whole. */
#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/operators.h"
#include "core/instrument/fm-routing.h"
#include "ui/commands.h"
#include "ui/instrument/pictures/painters.h"
#include "ui/instrument/pictures/picture.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/reorder.h"

enum { FIELD_WIDTH = 100 };

struct _KilnOperatorCard {
    GtkBox parent;
    KilnSubject *subject;
    uint32_t position;
    KilnForm *form;
    GtkWidget *role, *mute, *more, *menu;
    uint8_t attacks[KILN_MAX_INSTRUMENTS]; /* from before it was muted, by instrument */
};

G_DEFINE_FINAL_TYPE(KilnOperatorCard, kiln_operator_card, GTK_TYPE_BOX)

/* What the clipboard holds. A value. */
typedef struct {
    const KilnInstrument *instrument;
    uint32_t position;
} KilnOperatorClip;

static GType kiln_operator_clip_get_type(void)
{
    static GType type;

    if (!type)
        type = g_boxed_type_register_static("KilnOperatorClip", (GBoxedCopyFunc)kiln_value_ref,
                                            (GBoxedFreeFunc)kiln_value_unref);
    return type;
}

static void commit(KilnOperatorCard *self, const KilnSong *song, const char *name)
{
    kiln_session_commit(kiln_subject_get_session(self->subject), song, name, NULL);
}

static void toggle_mute(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnOperatorCard *self = KILN_OPERATOR_CARD(widget);
    const KilnTarget target = kiln_subject_get_target(self->subject);
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    const bool mute = !kiln_fm_is_muted(instrument, self->position);

    if (mute)
        self->attacks[target.index] = kiln_fm_operator(instrument, self->position)->ar;
    commit(self,
           kiln_edit_mute_operator(target.song, target.index, self->position, mute,
                                   self->attacks[target.index]),
           mute ? _("Mute operator") : _("Unmute operator"));
}

static void copy(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnOperatorCard *self = KILN_OPERATOR_CARD(widget);
    kiln_auto(KilnOperatorClip) clip = KILN_NEW(KilnOperatorClip, position);

    *clip =
        (KilnOperatorClip){ KILN_REF(kiln_subject_get_instrument(self->subject)), self->position };
    gdk_clipboard_set(gtk_widget_get_clipboard(widget), kiln_operator_clip_get_type(), clip);
}

static void paste(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnOperatorCard *self = KILN_OPERATOR_CARD(widget);
    const KilnTarget target = kiln_subject_get_target(self->subject);
    GdkContentProvider *content = gdk_clipboard_get_content(gtk_widget_get_clipboard(widget));
    g_auto(GValue) value = G_VALUE_INIT;

    g_value_init(&value, kiln_operator_clip_get_type());
    if (!content || !gdk_content_provider_get_value(content, &value, NULL)) {
        kiln_session_tell(kiln_subject_get_session(self->subject), _("Copy an operator first"));
        return;
    }

    const KilnOperatorClip *clip = g_value_get_boxed(&value);

    commit(self,
           kiln_edit_paste_operator(target.song, target.index, self->position, clip->instrument,
                                    clip->position),
           _("Paste operator"));
}

static void swap(GtkWidget *widget, int32_t other)
{
    KilnOperatorCard *self = KILN_OPERATOR_CARD(widget);
    const KilnTarget target = kiln_subject_get_target(self->subject);

    if (target.song)
        commit(self,
               kiln_edit_swap_operators(target.song, target.index, self->position, (uint32_t)other),
               _("Swap operators"));
}

static void open_menu(GtkWidget *widget, int32_t amount);

static const KilnCommand command_rows[] = {
    { "operator.menu", "Menu <Shift>F10", open_menu, .title = N_("Operator Menu") },
    { "operator.mute", "<Control>k", toggle_mute, .label = N_("Mute or Unmute") },
    { "operator.copy", "<Control>c", copy, 0, KILN_COMMAND_SECTION, N_("Copy Operator") },
    { "operator.paste", "<Control>v", paste, .label = N_("Paste Operator") },
    { "operator.swap-1", "", swap, 0, KILN_COMMAND_SECTION, N_("Swap With Operator 1") },
    { "operator.swap-2", "", swap, 1, .label = N_("Swap With Operator 2") },
    { "operator.swap-3", "", swap, 2, .label = N_("Swap With Operator 3") },
    { "operator.swap-4", "", swap, 3, .label = N_("Swap With Operator 4") },
};
static const KilnCommands commands = KILN_TABLE(command_rows);

static void open_menu(GtkWidget *widget, int32_t amount G_GNUC_UNUSED)
{
    KilnOperatorCard *self = KILN_OPERATOR_CARD(widget);

    kiln_commands_pop_up(commands, self->more, &self->menu, 0, gtk_widget_get_height(self->more));
}

static void run_command(GtkWidget *widget, const char *action, GVariant *parameter G_GNUC_UNUSED)
{
    const KilnCommand *command = kiln_commands_find(commands, action);

    if (kiln_subject_get_target(KILN_OPERATOR_CARD(widget)->subject).song)
        command->run(widget, command->amount);
}

static void on_dropped(GtkWidget *card, uint32_t from G_GNUC_UNUSED, uint32_t to)
{
    swap(card, (int32_t)to);
}

static const char *role_of(const KilnInstrument *instrument, uint32_t position)
{
    static const char *const drums[] = { N_("Snare"), N_("Tom"), N_("Cymbal"), N_("Hi-hat") };

    if (instrument->type == KILN_TYPE_OPL_DRUMS)
        return _(drums[position]);
    return kiln_fm_is_carrier(instrument, position) ? _("Carrier") : _("Modulator");
}

static void update(KilnOperatorCard *self)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    GtkWidget *widget = GTK_WIDGET(self);
    const bool muted = kiln_fm_is_muted(instrument, self->position);
    /* Of a built-in voice, nothing but the level is the instrument's own. */
    const bool own = kiln_field_ref_applies(
        kiln_fm_operator_field(instrument, self->position, "ar"), instrument);

    kiln_form_show_record(self->form, kiln_fm_operator_index(instrument, self->position));
    gtk_label_set_text(GTK_LABEL(self->role), role_of(instrument, self->position));
    kiln_set_css_class(widget, "carrier", kiln_fm_is_carrier(instrument, self->position));
    kiln_set_css_class(self->mute, "error", muted);
    gtk_button_set_icon_name(GTK_BUTTON(self->mute),
                             muted ? "audio-volume-muted-symbolic" : "audio-volume-high-symbolic");
    kiln_set_accessible_label(self->mute, muted ? _("Unmute operator") : _("Mute operator"));
    for (const KilnCommand *row = command_rows; row < command_rows + commands.count; row++)
        gtk_widget_action_set_enabled(
            widget, row->name,
            own &&
                (row->run != swap || (row->amount != (int32_t)self->position &&
                                      row->amount < (int32_t)kiln_fm_operator_count(instrument))));
}

static void dispose(GObject *object)
{
    g_clear_pointer(&KILN_OPERATOR_CARD(object)->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(kiln_operator_card_parent_class)->dispose(object);
}

static void kiln_operator_card_class_init(KilnOperatorCardClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    kiln_commands_install(commands, GTK_WIDGET_CLASS(class), run_command);
}

static GtkWidget *button_new(const char *action, const char *icon, const char *tooltip)
{
    GtkWidget *button = kiln_icon_button_new(icon, tooltip);

    g_object_set(button, "name", action, "action-name", action, NULL);
    return button;
}

static void kiln_operator_card_init(KilnOperatorCard *self)
{
    self->role = kiln_label_new("", "role");
    self->mute = button_new("operator.mute", "audio-volume-high-symbolic", _("Mute or Unmute"));
    self->more = button_new("operator.menu", "view-more-symbolic", _("Operator Menu"));
    g_object_set(self->role, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "card");
    gtk_widget_add_css_class(GTK_WIDGET(self), "operator");
}

static GtkWidget *title_new(KilnOperatorCard *self)
{
    g_autofree char *name = g_strdup_printf(_("Operator %u"), self->position + 1);
    g_autofree char *number = g_strdup_printf("%u", self->position + 1);
    GtkWidget *title = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkWidget *grip =
        g_object_new(GTK_TYPE_BOX, "name", "operator-grip", "spacing", 6, "tooltip-text",
                     _("Drag onto another operator to swap them"), NULL);
    GtkWidget *badge = gtk_label_new(number);

    gtk_widget_add_css_class(badge, "badge");
    gtk_widget_set_valign(badge, GTK_ALIGN_CENTER);
    gtk_box_append(GTK_BOX(grip), badge);
    gtk_box_append(GTK_BOX(grip), self->role);
    gtk_box_append(GTK_BOX(title), grip);
    gtk_box_append(GTK_BOX(title), self->mute);
    gtk_box_append(GTK_BOX(title), self->more);
    kiln_make_reorderable(kiln_subject_get_session(self->subject), GTK_WIDGET(self), grip,
                          on_dropped);
    kiln_set_accessible_label(GTK_WIDGET(self), name);
    return title;
}

GtkWidget *kiln_operator_card_new(KilnSubject *subject, uint32_t position)
{
    g_autofree char *name = g_strdup_printf("operator-%u", position + 1);
    KilnOperatorCard *self =
        g_object_new(KILN_TYPE_OPERATOR_CARD, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                     "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, "name", name, NULL);

    self->subject = subject;
    self->position = position;
    self->form = kiln_form_new(subject, FIELD_WIDTH, KILN_FORM_COMPACT);
    kiln_form_add_kind(self->form, KILN_PART_FM_OPERATORS);
    kiln_form_add_kind(self->form, KILN_PART_OPERATORS);
    kiln_form_omit(self->form, "enabled");
    gtk_box_append(GTK_BOX(self), title_new(self));
    gtk_box_append(GTK_BOX(self), kiln_picture_new(subject, &kiln_fm_envelope_painter, position));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->form));
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    update(self);
    g_object_bind_property(self->form, "visible", self, "visible", G_BINDING_SYNC_CREATE);
    return GTK_WIDGET(self);
}
