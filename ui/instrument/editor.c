#include "ui/instrument/editor.h"

#include "core/base/i18n.h"
#include "core/edit/instrument/instrument.h"
#include "core/instrument/type.h"
#include "ui/assets/header.h"
#include "ui/instrument/cards.h"
#include "ui/instrument/page-slot.h"
#include "ui/instrument/scope.h"
#include "ui/instrument/tools.h"
#include "ui/macro/page.h"
#include "ui/widgets/field-picker.h"

enum { NO_TYPE = -1 };

struct _KilnInstrumentEditor {
    AdwBin parent;
    KilnSubject *subject;
    GtkStack *states, *pages;
    GtkWidget *type_picker, *tools, *switcher;
    int32_t type;      /* for which a page was last chosen */
    bool wants_macros; /* the user chose that page, so another type opens on it too */
    bool showing;
};

G_DEFINE_FINAL_TYPE(KilnInstrumentEditor, kiln_instrument_editor, ADW_TYPE_BIN)

static void on_type_picked(KilnInstrumentEditor *self, int type)
{
    const KilnTarget target = kiln_subject_get_target(self->subject);

    if (target.song)
        kiln_session_commit(kiln_subject_get_session(self->subject),
                            kiln_edit_instrument_type(target.song, target.index, (uint16_t)type),
                            _("Change instrument type"), NULL);
}

static void on_page_changed(KilnInstrumentEditor *self)
{
    if (!self->showing)
        self->wants_macros =
            g_strcmp0(gtk_stack_get_visible_child_name(self->pages), "macros") == 0;
}

static void show_type(KilnInstrumentEditor *self, uint16_t current)
{
    g_autofree char *stray = kiln_instrument_type_name(current);
    KilnPickerItems items = kiln_picker_items_new();
    uint16_t types[KILN_TYPE_LIMIT];
    const size_t count = kiln_instrument_types_by_name(types);

    for (size_t i = 0; i < count; i++)
        kiln_picker_items_add(&items, types[i], kiln_instrument_type_name(types[i]));
    kiln_picker_show(KILN_PICKER(self->type_picker), items, current, stray);
}

/* Whether the sound lies mainly in the settings, and not in the macros. */
static bool leads_with_settings(const KilnInstrument *instrument)
{
    const KilnInstrumentType *type = kiln_instrument_type(instrument->type);
    uint32_t optional = 1U << KILN_FEATURE_WAVE_SYNTH | 1U << KILN_FEATURE_POWERNOISE;

    if (type->sampling == KILN_SAMPLING_OR_SYNTH && !instrument->sampling.use_sample)
        optional |=
            1U << KILN_FEATURE_SAMPLING | 1U << KILN_FEATURE_DPCM_MAP | 1U << KILN_FEATURE_X1;
    return type->features & ~optional;
}

static void choose_page(KilnInstrumentEditor *self, const KilnInstrument *instrument)
{
    self->type = instrument->type;
    show_type(self, instrument->type);
    gtk_widget_set_visible(self->switcher, kiln_instrument_type(instrument->type)->features != 0);
    gtk_stack_set_visible_child_name(
        self->pages,
        leads_with_settings(instrument) && !self->wants_macros ? "settings" : "macros");
}

static void update(KilnInstrumentEditor *self)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    const int32_t index = kiln_subject_get_index(self->subject);

    self->showing = true;
    if (instrument->type != self->type)
        choose_page(self, instrument);
    gtk_stack_set_visible_child_name(self->states, index < 0 ? "empty" : "instrument");
    self->showing = false;
}

static GtkWidget *header_new(KilnInstrumentEditor *self)
{
    GtkWidget *header =
        kiln_asset_header_new(kiln_subject_get_session(self->subject), KILN_ASSET_INSTRUMENT);

    self->type_picker = kiln_picker_new();
    self->tools = kiln_sound_tools_new(self->subject);
    self->switcher = g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", self->pages, NULL);
    g_object_set(self->type_picker, "name", "instrument-type", "hexpand", FALSE, NULL);
    gtk_widget_set_hexpand(self->switcher, false);
    kiln_picker_set_label(KILN_PICKER(self->type_picker), _("Instrument type"));
    g_signal_connect_swapped(self->type_picker, "edited", G_CALLBACK(on_type_picked), self);
    gtk_box_append(GTK_BOX(header), self->type_picker);
    gtk_box_append(GTK_BOX(header), self->tools);
    gtk_box_append(GTK_BOX(header), self->switcher);
    return header;
}

static void run_command(GtkWidget *widget, const char *action, GVariant *parameter G_GNUC_UNUSED)
{
    const KilnCommand *command = kiln_commands_find(kiln_sound_commands(), action);

    command->run(KILN_INSTRUMENT_EDITOR(widget)->tools, command->amount);
}

static GtkWidget *macros_and_scope_new(KilnSubject *subject)
{
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *macros = kiln_macro_page_new(subject), *scope = kiln_scope_card_new(subject);

    gtk_widget_set_vexpand(macros, true);
    gtk_widget_set_vexpand(scope, false);
    gtk_widget_add_css_class(scope, "below");
    gtk_box_append(GTK_BOX(page), macros);
    gtk_box_append(GTK_BOX(page), scope);
    return page;
}

static void map(GtkWidget *widget)
{
    kiln_subject_set_awake(KILN_INSTRUMENT_EDITOR(widget)->subject, true);
    GTK_WIDGET_CLASS(kiln_instrument_editor_parent_class)->map(widget);
}

static void unmap(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kiln_instrument_editor_parent_class)->unmap(widget);
    kiln_subject_set_awake(KILN_INSTRUMENT_EDITOR(widget)->subject, false);
}

static void finalize(GObject *object)
{
    g_object_unref(KILN_INSTRUMENT_EDITOR(object)->subject);
    G_OBJECT_CLASS(kiln_instrument_editor_parent_class)->finalize(object);
}

static void kiln_instrument_editor_class_init(KilnInstrumentEditorClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->map = map;
    widget->unmap = unmap;
    kiln_commands_install(kiln_sound_commands(), widget, run_command);
    gtk_widget_class_set_css_name(widget, "instrumenteditor");
}

static void kiln_instrument_editor_init(KilnInstrumentEditor *self)
{
    self->type = NO_TYPE;
    gtk_widget_set_focusable(GTK_WIDGET(self), true);
    self->states = GTK_STACK(gtk_stack_new());
    self->pages = g_object_new(GTK_TYPE_STACK, "name", "instrument-pages", "vexpand", TRUE,
                               "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL);
    gtk_stack_add_named(self->states,
                        g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "audio-x-generic-symbolic",
                                     "title", _("No Instruments"), "description",
                                     _("Add one in the instrument list, then shape it here."),
                                     NULL),
                        "empty");
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->states));
}

GtkWidget *kiln_instrument_editor_new(KilnSession *session)
{
    KilnInstrumentEditor *self = g_object_new(KILN_TYPE_INSTRUMENT_EDITOR, NULL);
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    self->subject = kiln_subject_new(session);
    gtk_stack_add_titled(self->pages, kiln_page_slot_new(session, kiln_settings_page_new, true),
                         "settings", _("Settings"));
    gtk_stack_add_titled(self->pages, kiln_page_slot_new(session, macros_and_scope_new, false),
                         "macros", _("Macros"));
    gtk_box_append(GTK_BOX(content), header_new(self));
    gtk_box_append(GTK_BOX(content), GTK_WIDGET(self->pages));
    gtk_stack_add_named(self->states, content, "instrument");
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(on_page_changed), self,
                            G_CONNECT_SWAPPED);
    /* Last, so that controls have dropped any half-typed number before they are taken away. */
    g_signal_connect_object(self->subject, "changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return GTK_WIDGET(self);
}
