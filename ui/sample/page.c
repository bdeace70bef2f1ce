#include "ui/sample/page-private.h"

#include "core/base/i18n.h"
#include "core/song/sample-pcm.h"
#include "ui/application.h"
#include "ui/assets/kinds.h"
#include "ui/assets/page-parts.h"
#include "ui/widgets/field-support.h"

enum { GAP = 8, BRR_BLOCK = 16 };

G_DEFINE_FINAL_TYPE(KilnSampleEditor, kiln_sample_editor, KILN_TYPE_ASSET_PAGE)

void kiln_sample_editor_commit(KilnSampleEditor *self, const KilnSample *sample, const char *name,
                               const void *merge_key)
{
    const int32_t index = kiln_asset_page_get_index(self);

    if (index >= 0 && gtk_widget_get_mapped(GTK_WIDGET(self)))
        kiln_session_commit(
            kiln_asset_page_get_session(self),
            kiln_edit_sample(kiln_asset_page_get_song(self), (uint32_t)index, sample), name,
            merge_key);
    kiln_value_unref(sample);
}

void kiln_sample_editor_set_loop(KilnSampleEditor *self, int start, int end)
{
    KilnSample *draft = kiln_sample_draft(self->sample);

    kiln_sample_set_loop(draft, start, end);
    kiln_sample_editor_commit(self, draft, _("Change loop"), self->view);
}

static void on_drawn(KilnSampleEditor *self, const KilnSample *frames, int from)
{
    const KilnSampleEdit edit = { KILN_SAMPLE_PASTE_OVER,
                                  { (uint32_t)from, (uint32_t)from },
                                  .clip = frames };

    kiln_sample_editor_work(self, edit, _("Draw sample"));
    kiln_sample_view_set_span(self->view, edit.span);
}

/* Showing */

static void show_place(KilnSampleEditor *self)
{
    g_autofree char *text = kiln_sample_view_describe(self->view);

    gtk_label_set_text(GTK_LABEL(self->place), text);
}

static void show_facts(KilnSampleEditor *self)
{
    const KilnSample *sample = self->sample;
    g_autofree char *size =
        g_format_size_full(kiln_value_size(sample->data), G_FORMAT_SIZE_IEC_UNITS);
    g_autofree char *text = g_strdup_printf(_("%u frames · %.2f s · %s · %s"), sample->frames,
                                            (double)sample->frames / MAX(sample->c4_rate, 1),
                                            kiln_codec_label(sample->codec), size);

    gtk_label_set_text(GTK_LABEL(self->facts), text);
}

static void show(KilnAssetPage *page, uint32_t index, bool switched)
{
    KilnSampleEditor *self = KILN_SAMPLE_EDITOR(page);
    GtkWidget *widget = GTK_WIDGET(page);
    const KilnSong *song = kiln_asset_page_get_song(page);
    const KilnSample *sample = kiln_song_sample(song, index);
    const bool furnace = song->dialect == KILN_DIALECT_FURNACE;
    g_autoptr(GPtrArray) problems = kiln_asset_problems(song, KILN_ASSET_SAMPLE);

    /* The whole sample plays on through an edit, so that its loop can be set by ear. */
    if (self->excerpt && self->excerpt == self->sample)
        KILN_TAKE(&self->excerpt, KILN_REF(sample));
    KILN_TAKE(&self->sample, KILN_REF(sample));
    kiln_sample_editor_show_players(self, index, switched);
    kiln_sample_view_set_mode(
        self->view,
        (KilnSampleViewMode){
            gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->drawing)),
            gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->snapping)), !furnace,
            kiln_sample_editor_get_player(self)->codec == KILN_CODEC_BRR ? BRR_BLOCK : 1 });
    kiln_sample_view_show(self->view, sample, switched);
    kiln_sample_editor_show_settings(self);
    show_facts(self);
    kiln_notice_show(self->notice, index < problems->len ? problems->pdata[index] : NULL);
    gtk_widget_action_set_enabled(widget, "sample.encode", furnace);
    gtk_widget_action_set_enabled(widget, "sample.loop-end", furnace);
    gtk_widget_action_set_enabled(widget, "sample.make-sample",
                                  song->subsongs || song->instruments);
    gtk_widget_action_set_enabled(widget, "sample.make-wavetable", furnace && song->subsongs);
}

static void open_menu(KilnSampleEditor *self, double x, double y)
{
    gtk_widget_translate_coordinates(GTK_WIDGET(self->view), GTK_WIDGET(self), x, y, &x, &y);
    kiln_commands_pop_up(kiln_sample_edit_menu, GTK_WIDGET(self), &self->menu, x, y);
}

/* Building */

static GtkWidget *add_toggle(KilnSampleEditor *self, GtkWidget *bar, const char *action,
                             const char *icon)
{
    const char *label = _(kiln_commands_find(kiln_sample_commands, action)->label);
    GtkWidget *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "name", action, "icon-name", icon, "tooltip-text",
                     label, "has-frame", false, "focus-on-click", false, NULL);

    kiln_set_accessible_label(button, label);
    g_signal_connect_swapped(button, "toggled", G_CALLBACK(kiln_asset_page_refresh), self);
    gtk_box_append(GTK_BOX(bar), button);
    return button;
}

/* Without an icon it has the command's label. */
static void add_button(GtkWidget *bar, const char *action, const char *icon)
{
    gtk_box_append(GTK_BOX(bar), kiln_tool_button_new(kiln_sample_commands, action, icon));
}

static GtkWidget *toolbar_new(KilnSampleEditor *self)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);

    self->drawing = add_toggle(self, bar, "sample.draw", "document-edit-symbolic");
    self->snapping = add_toggle(self, bar, "sample.snap", "kiln-snap-symbolic");
    g_settings_bind(kiln_settings(), "snap-loops", self->snapping, "active",
                    G_SETTINGS_BIND_DEFAULT);
    gtk_box_append(GTK_BOX(bar), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    add_button(bar, "sample.cut", "edit-cut-symbolic");
    add_button(bar, "sample.copy", "edit-copy-symbolic");
    add_button(bar, "sample.paste", "edit-paste-symbolic");
    gtk_box_append(GTK_BOX(bar), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    add_button(bar, "sample.trim", NULL);
    add_button(bar, "sample.normalise", NULL);
    add_button(bar, "sample.fade-in", NULL);
    add_button(bar, "sample.fade-out", NULL);
    add_button(bar, "sample.reverse", NULL);
    self->spinner = g_object_new(GTK_TYPE_SPINNER, "hexpand", true, "halign", GTK_ALIGN_END, NULL);
    kiln_set_accessible_label(self->spinner, _("Working"));
    gtk_box_append(GTK_BOX(bar), self->spinner);
    add_button(bar, "sample.zoom-out", "zoom-out-symbolic");
    add_button(bar, "sample.zoom-in", "zoom-in-symbolic");
    add_button(bar, "sample.zoom-selection", "zoom-original-symbolic");
    add_button(bar, "sample.zoom-all", "zoom-fit-best-symbolic");
    gtk_widget_add_css_class(bar, "tools");
    return bar;
}

static GtkWidget *content_new(KilnSampleEditor *self, KilnSession *session)
{
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);
    GtkWidget *card = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    GtkWidget *status = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, GAP);

    self->view = kiln_sample_view_new(session);
    self->place = kiln_label_new("", "facts");
    self->facts = kiln_label_new("", "facts");
    self->notice = kiln_notice_new();
    g_object_set(self->place, "hexpand", true, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    g_signal_connect_swapped(self->view, "span-changed", G_CALLBACK(show_place), self);
    g_signal_connect_swapped(self->view, "loop-dragged", G_CALLBACK(kiln_sample_editor_set_loop),
                             self);
    g_signal_connect_swapped(self->view, "drawn", G_CALLBACK(on_drawn), self);
    g_signal_connect_swapped(self->view, "menu", G_CALLBACK(open_menu), self);
    gtk_widget_add_css_class(card, "card");
    gtk_box_append(GTK_BOX(status), self->place);
    gtk_box_append(GTK_BOX(status), self->facts);
    gtk_box_append(GTK_BOX(card), toolbar_new(self));
    gtk_box_append(GTK_BOX(card), GTK_WIDGET(self->view));
    gtk_box_append(GTK_BOX(card), gtk_scrollbar_new(GTK_ORIENTATION_HORIZONTAL,
                                                    kiln_sample_view_get_adjustment(self->view)));
    gtk_box_append(GTK_BOX(card), status);
    gtk_box_append(GTK_BOX(content), card);
    gtk_box_append(GTK_BOX(content), self->notice);
    gtk_box_append(GTK_BOX(content), kiln_sample_editor_build_settings(self, session));
    return content;
}

static void dispose(GObject *object)
{
    g_clear_pointer(&KILN_SAMPLE_EDITOR(object)->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(kiln_sample_editor_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    KilnSampleEditor *self = KILN_SAMPLE_EDITOR(object);

    kiln_value_unref(self->sample);
    kiln_value_unref(self->excerpt);
    g_clear_pointer(&self->players, g_array_unref);
    G_OBJECT_CLASS(kiln_sample_editor_parent_class)->finalize(object);
}

static void kiln_sample_editor_class_init(KilnSampleEditorClass *class)
{
    KilnAssetPageClass *page = KILN_ASSET_PAGE_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    page->kind = KILN_ASSET_SAMPLE;
    page->show = show;
    page->audition = kiln_sample_editor_audition;
    kiln_commands_install(kiln_sample_commands, GTK_WIDGET_CLASS(class), kiln_asset_page_activate);
}

static void kiln_sample_editor_init(KilnSampleEditor *self G_GNUC_UNUSED)
{
}

GtkWidget *kiln_sample_editor_new(KilnSession *session)
{
    KilnSampleEditor *self = g_object_new(KILN_TYPE_SAMPLE_EDITOR, NULL);
    GtkWidget *content = content_new(self, session);
    GtkWidget *tools = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, GAP);
    GtkWidget *menus = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

    gtk_widget_add_css_class(menus, "linked");
    gtk_box_append(GTK_BOX(menus), kiln_tool_menu_new(&kiln_sample_edit_menu, _("Edit")));
    gtk_box_append(GTK_BOX(menus), kiln_tool_menu_new(&kiln_sample_process_menu, _("Process")));
    gtk_box_append(GTK_BOX(menus), kiln_tool_menu_new(&kiln_sample_loop_menu, _("Loop")));
    kiln_sample_editor_add_listening(self, session, GTK_BOX(tools));
    gtk_box_append(GTK_BOX(tools), menus);
    kiln_asset_page_start(KILN_ASSET_PAGE(self), session, tools, content, GTK_WIDGET(self->view));
    return GTK_WIDGET(self);
}
