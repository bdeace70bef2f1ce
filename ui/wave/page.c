#include "ui/wave/page-private.h"

#include "core/base/i18n.h"
#include "core/edit/assets/audition.h"
#include "core/edit/assets/list.h"
#include "core/edit/wave/fit.h"
#include "core/edit/wave/tools.h"
#include "ui/application.h"
#include "ui/assets/page-parts.h"
#include "ui/widgets/field-picker.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"

enum { GAP = 8, GENERATOR_WIDTH = 300 };

G_DEFINE_FINAL_TYPE(KilnWavePage, kiln_wave_page, KILN_TYPE_ASSET_PAGE)

void kiln_wave_page_commit(KilnWavePage *self, const KilnWavetable *wave, const char *name,
                           const void *merge_key)
{
    const int32_t index = kiln_asset_page_get_index(self);

    if (index >= 0 && gtk_widget_get_mapped(GTK_WIDGET(self)))
        kiln_session_commit(kiln_asset_page_get_session(self),
                            kiln_edit_replace_asset(kiln_asset_page_get_song(self),
                                                    KILN_ASSET_WAVETABLE, (uint32_t)index, wave),
                            name, merge_key);
}

bool kiln_wave_page_is_hexadecimal(KilnWavePage *self)
{
    return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->hexadecimal));
}

/* Showing */

static void show_text(KilnWavePage *self)
{
    g_autofree char *text = kiln_wavetable_to_text(self->wave, kiln_wave_page_is_hexadecimal(self));

    gtk_editable_set_text(GTK_EDITABLE(self->text), text);
    g_object_set_data_full(G_OBJECT(self->text), "shown", g_steal_pointer(&text), g_free);
    gtk_widget_remove_css_class(self->text, "error");
}

static void show_chips(KilnWavePage *self)
{
    KilnPickerItems items = kiln_picker_items_new();

    for (size_t i = 0; i < kiln_wave_chip_count(); i++) {
        const KilnChipInfo *info = kiln_chip_info_find(kiln_wave_chip_at(i)->chip);

        kiln_picker_items_add(&items, info->id, g_strdup(info->name));
    }
    kiln_picker_show(KILN_PICKER(self->chips), items, self->chip->chip, "");
}

static void show(KilnAssetPage *page, uint32_t index, bool switched)
{
    KilnWavePage *self = KILN_WAVE_PAGE(page);
    const KilnSong *song = kiln_asset_page_get_song(page);
    const KilnWaveChip *meant = kiln_wave_chip_for(song, index);
    const KilnWavetable *wave = song->wavetables[index];
    const KilnToolSettings size = kiln_wave_tool_suggest(KILN_WAVE_RESIZE, wave);

    self->chip_chosen &= !switched;
    /* The last in the list plays any wavetable as it is. */
    if (!self->chip_chosen)
        self->chip = meant ? meant : kiln_wave_chip_at(kiln_wave_chip_count() - 1);

    g_autofree char *misfit = kiln_wavetable_misfit(wave, self->chip);
    kiln_auto(const KilnWavetable) heard = misfit ? kiln_wavetable_fit(wave, self->chip) : NULL;

    KILN_TAKE(&self->wave, KILN_REF(wave));
    kiln_wave_view_show(self->view, wave, heard);
    kiln_wave_generator_show(self->generator, wave);
    for (size_t i = 0; i < KILN_WAVE_SIZES; i++) {
        kiln_field_control_show(self->sizes[i], &kiln_wave_tool(KILN_WAVE_RESIZE)->fields.rows[i],
                                size.values[i]);
        /* They give way before the generator is pushed out of a narrow window. */
        gtk_widget_set_size_request(GTK_WIDGET(self->sizes[i]), -1, -1);
    }
    show_text(self);
    show_chips(self);
    kiln_notice_show(self->notice, misfit);
    gtk_widget_set_visible(self->fit, true);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "wave.make-sample", song->subsongs != NULL);
}

static const KilnSong *audition(KilnAssetPage *page)
{
    return kiln_audition_wave(kiln_asset_page_get_song(page), KILN_WAVE_PAGE(page)->wave,
                              KILN_WAVE_PAGE(page)->chip);
}

/* Editing */

static void on_drawn(KilnWavePage *self, const KilnWavetable *wave)
{
    kiln_wave_page_commit(self, wave, _("Draw wavetable"), self->view);
}

static void on_generated(KilnWavePage *self, const KilnWavetable *wave)
{
    kiln_wave_page_commit(self, wave, _("Generate wavetable"), self->generator);
}

/* A stroke holds a note of its own, unless the user is holding one. */
static void on_stroke(KilnWavePage *self, gboolean begins)
{
    KilnSession *session = kiln_asset_page_get_session(self);

    if (self->note >= 0)
        kiln_session_key_up(session, (uint8_t)self->note);
    self->note = -1;
    if (!begins || kiln_session_get_preview_status(session)->held ||
        !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->listening)))
        return;
    self->note = KILN_NOTE_C0 + 12 * kiln_session_get_octave(session);
    kiln_session_key_down(session, (uint8_t)self->note);
}

/* The note is up already, and may be someone else's by the end of the stroke. */
static void on_panic(KilnWavePage *self)
{
    self->note = -1;
}

static void on_size_edited(KilnWavePage *self, int value, KilnFieldControl *control)
{
    KilnToolSettings size = kiln_wave_tool_suggest(KILN_WAVE_RESIZE, self->wave);

    if (!kiln_value_equal(self->wave, self->sized))
        KILN_TAKE(&self->unsized, KILN_REF(self->wave));
    size.values[control != self->sizes[0]] = value;
    KILN_TAKE(&self->sized, kiln_wavetable_apply(self->unsized, KILN_WAVE_RESIZE, size, 0));
    kiln_wave_page_commit(self, self->sized, _("Resize"), control);
}

static void on_chip_picked(KilnWavePage *self, int id)
{
    self->chip = kiln_wave_chip_find((uint16_t)id);
    self->chip_chosen = true;
    kiln_asset_page_refresh(self);
}

/* Text with a fault stays in the entry, to be mended. */
static bool apply_text(KilnWavePage *self)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->text));

    if (!self->wave || g_strcmp0(text, g_object_get_data(G_OBJECT(self->text), "shown")) == 0)
        return true;

    g_autoptr(GError) error = NULL;
    kiln_auto(const KilnWavetable) wave =
        kiln_wavetable_parse(self->wave, text, kiln_wave_page_is_hexadecimal(self), &error);

    if (wave) {
        kiln_wave_page_commit(self, wave, _("Type wavetable"), NULL);
        kiln_asset_page_refresh(self);
    } else {
        gtk_widget_add_css_class(self->text, "error");
        gtk_widget_set_visible(self->fit, false);
        kiln_notice_show(self->notice, error->message);
    }
    return wave;
}

static void on_text_done(KilnWavePage *self)
{
    if (apply_text(self))
        gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static gboolean on_text_key(KilnWavePage *self, guint keyval)
{
    if (keyval == GDK_KEY_Escape)
        kiln_asset_page_refresh(self);
    return false;
}

/* Building */

static GtkWidget *text_row_new(KilnWavePage *self)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, GAP);

    self->text = g_object_new(GTK_TYPE_ENTRY, "name", "wave-text", "hexpand", true, NULL);
    self->hexadecimal = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "name", "hexadecimal", "label",
                                     _("Hex"), "tooltip-text", _("Hexadecimal Numbers"), NULL);
    kiln_set_accessible_label(self->text, _("Steps as text"));
    gtk_widget_add_css_class(self->text, "steps");
    g_signal_connect_swapped(self->text, "activate", G_CALLBACK(on_text_done), self);
    kiln_take_input(
        self->text, self,
        &(KilnInput){ .key = G_CALLBACK(on_text_key), .focus_left = G_CALLBACK(apply_text) });
    g_signal_connect_swapped(self->hexadecimal, "toggled", G_CALLBACK(kiln_asset_page_refresh),
                             self);
    gtk_box_append(GTK_BOX(row), self->text);
    gtk_box_append(GTK_BOX(row), self->hexadecimal);
    return row;
}

static GtkWidget *toolbar_new(KilnWavePage *self, KilnSession *session)
{
    static const char *const quick[] = { "wave.smooth", "wave.normalise", "wave.invert",
                                         "wave.reverse" };
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);

    for (size_t i = 0; i < KILN_WAVE_SIZES; i++) {
        self->sizes[i] = kiln_field_control_new(session);
        g_object_set(self->sizes[i], "hexpand", true, "valign", GTK_ALIGN_CENTER, NULL);
        g_signal_connect_swapped(self->sizes[i], "edited", G_CALLBACK(on_size_edited), self);
        gtk_box_append(GTK_BOX(bar), GTK_WIDGET(self->sizes[i]));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(quick); i++)
        gtk_box_append(GTK_BOX(bar), kiln_tool_button_new(kiln_wave_commands, quick[i], NULL));
    gtk_widget_add_css_class(bar, "tools");
    return bar;
}

static GtkWidget *content_new(KilnWavePage *self, KilnSession *session)
{
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, GAP);
    GtkWidget *card = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);
    GtkWidget *generate = kiln_tool_button_new(kiln_wave_commands, "wave.generate", NULL);

    self->view = kiln_wave_view_new(session, KILN_VIEW_WAVE);
    self->generator = kiln_wave_generator_new(session);
    self->notice = kiln_notice_new();
    self->fit = kiln_tool_button_new(kiln_wave_commands, "wave.fit", NULL);
    g_signal_connect_swapped(self->view, "edited", G_CALLBACK(on_drawn), self);
    g_signal_connect_swapped(self->view, "stroke", G_CALLBACK(on_stroke), self);
    g_signal_connect_swapped(self->generator, "edited", G_CALLBACK(on_generated), self);
    g_signal_connect_swapped(self->generator, "stroke", G_CALLBACK(on_stroke), self);
    g_object_set(self->generator, "width-request", GENERATOR_WIDTH, "hexpand", false, NULL);
    gtk_widget_remove_css_class(generate, "flat");
    gtk_widget_add_css_class(card, "card");
    gtk_widget_add_css_class(GTK_WIDGET(self->generator), "card");
    gtk_box_append(GTK_BOX(self->notice), self->fit);
    gtk_box_append(GTK_BOX(self->generator), generate);
    gtk_box_append(GTK_BOX(card), toolbar_new(self, session));
    gtk_box_append(GTK_BOX(card), GTK_WIDGET(self->view));
    gtk_box_append(GTK_BOX(card), text_row_new(self));
    gtk_box_append(GTK_BOX(card), self->notice);
    gtk_box_append(GTK_BOX(content), card);
    gtk_box_append(GTK_BOX(content), GTK_WIDGET(self->generator));
    return content;
}

static GtkWidget *tools_new(KilnWavePage *self)
{
    GtkWidget *tools = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, GAP);

    self->chips = kiln_picker_new();
    self->listening = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "name", "listening", "icon-name",
                                   "audio-volume-high-symbolic", "tooltip-text",
                                   _("Play While Drawing"), "focus-on-click", false, NULL);
    gtk_widget_set_name(self->chips, "wave-chip");
    kiln_picker_set_label(KILN_PICKER(self->chips), _("Hear on"));
    kiln_set_accessible_label(self->listening, _("Play While Drawing"));
    g_settings_bind(kiln_settings(), "play-while-drawing", self->listening, "active",
                    G_SETTINGS_BIND_DEFAULT);
    g_signal_connect_swapped(self->chips, "edited", G_CALLBACK(on_chip_picked), self);
    gtk_box_append(GTK_BOX(tools), kiln_label_new(_("Hear on"), "dim-label"));
    gtk_box_append(GTK_BOX(tools), self->chips);
    gtk_box_append(GTK_BOX(tools), self->listening);
    gtk_box_append(GTK_BOX(tools), kiln_tool_menu_new(&kiln_wave_commands, _("Tools")));
    return tools;
}

static void finalize(GObject *object)
{
    KilnWavePage *self = KILN_WAVE_PAGE(object);

    kiln_value_unref(self->wave);
    kiln_value_unref(self->unsized);
    kiln_value_unref(self->sized);
    G_OBJECT_CLASS(kiln_wave_page_parent_class)->finalize(object);
}

static void kiln_wave_page_class_init(KilnWavePageClass *class)
{
    KilnAssetPageClass *page = KILN_ASSET_PAGE_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    page->kind = KILN_ASSET_WAVETABLE;
    page->show = show;
    page->audition = audition;
    kiln_commands_install(kiln_wave_commands, GTK_WIDGET_CLASS(class), kiln_asset_page_activate);
}

static void kiln_wave_page_init(KilnWavePage *self)
{
    self->note = -1;
}

GtkWidget *kiln_wave_page_new(KilnSession *session)
{
    KilnWavePage *self = g_object_new(KILN_TYPE_WAVE_PAGE, NULL);
    GtkWidget *content = content_new(self, session);

    g_signal_connect_object(session, "panic", G_CALLBACK(on_panic), self, G_CONNECT_SWAPPED);
    kiln_asset_page_start(KILN_ASSET_PAGE(self), session, tools_new(self), content,
                          GTK_WIDGET(self->view));
    return GTK_WIDGET(self);
}
