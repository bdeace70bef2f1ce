#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/commands.h"
#include "ui/keyboard/keyboard.h"
#include "ui/keyboard/shortcuts.h"
#include "ui/midi/midi.h"
#include "ui/window/dialogs.h"
#include "ui/window/recent.h"
#include "ui/window/start-page.h"

G_DEFINE_FINAL_TYPE(KilnWindow, kiln_window, ADW_TYPE_APPLICATION_WINDOW)

static void hide_banner(GtkInfoBar *banner)
{
    gtk_info_bar_set_revealed(banner, false);
}

/* Fields commit when the focus leaves them, so it leaves and comes back. */
void kiln_window_finish_typing(KilnWindow *self)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));

    if (!GTK_IS_TEXT(focus))
        return;

    g_autoptr(GtkWidget) text = g_object_ref(focus);

    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    if (gtk_widget_get_mapped(focus))
        gtk_text_grab_focus_without_selecting(GTK_TEXT(text));
    else
        kiln_window_focus_page(self);
}

/* GTK leaves the focus on the button of a menu that has closed, where no note can be typed. */
static void return_focus_from_menu(KilnWindow *self)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    const bool was_in_menu = self->in_menu;

    if (!focus)
        return;
    self->in_menu = gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER);
    if (self->in_menu)
        return;
    if (!was_in_menu || !gtk_widget_get_ancestor(focus, GTK_TYPE_MENU_BUTTON))
        g_set_weak_pointer(&self->focus_before_menu, focus);
    else if (self->focus_before_menu && gtk_widget_get_mapped(self->focus_before_menu))
        gtk_widget_grab_focus(self->focus_before_menu);
}

void kiln_window_set_song(KilnWindow *self, const KilnSong *song)
{
    g_autoptr(KilnDocument) document = kiln_document_new(song);
    GtkWidget *const for_songs[] = { self->transport, self->step_box };

    self->session = kiln_session_new(document, GTK_WIDGET(self));
    kiln_window_add_song_actions(self);
    kiln_window_list_exports(self);
    kiln_keyboard_attach(GTK_WINDOW(self), self->session);
    kiln_midi_attach(self);
    kiln_window_add_pages(self);
    kiln_window_add_sidebar(self);
    kiln_window_add_indicators(self);
    kiln_window_begin_autosave(self);

    gtk_widget_show(self->song_controls);
    gtk_widget_show(self->view_controls);
    for (size_t i = 0; i < G_N_ELEMENTS(for_songs); i++)
        gtk_widget_set_visible(for_songs[i], song->subsongs != NULL);
    gtk_stack_set_visible_child_name(self->content, "song");
    g_signal_connect(self, "notify::focus-widget", G_CALLBACK(return_focus_from_menu), NULL);
    kiln_window_focus_page(self);
}

KilnSession *kiln_window_get_session(KilnWindow *self)
{
    return self->session;
}

KilnWindow *kiln_window_get_vacant(GtkApplication *application)
{
    for (GList *link = gtk_application_get_windows(application); link; link = link->next)
        if (KILN_IS_WINDOW(link->data) && !KILN_WINDOW(link->data)->session)
            return link->data;
    return g_object_new(KILN_TYPE_WINDOW, "application", application, NULL);
}

static void update_recent_menu(KilnWindow *self)
{
    g_autoptr(GPtrArray) files = kiln_recent_list();

    g_menu_remove_all(self->recent_menu);
    if (!files->len)
        g_menu_append(self->recent_menu, _("No Recent Files"), "win.none"); /* greyed out */
    for (guint i = 0; i < files->len; i++) {
        g_autofree char *name = kiln_file_display_name(files->pdata[i]);
        g_autofree char *uri = g_file_get_uri(files->pdata[i]);
        g_autoptr(GString) label = g_string_new(name);

        g_string_replace(label, "_", "__", 0);

        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);

        g_menu_item_set_action_and_target(item, "win.open-uri", "s", uri);
        g_menu_append_item(self->recent_menu, item);
    }
}

static gboolean close_request(GtkWindow *window)
{
    KilnWindow *self = KILN_WINDOW(window);
    int width, height;

    if (!kiln_window_may_close(self))
        return GDK_EVENT_STOP;
    gtk_window_get_default_size(window, &width, &height);
    g_settings_set(kiln_settings(), "window-size", "(ii)", width, height);
    g_settings_set_boolean(kiln_settings(), "window-maximized", gtk_window_is_maximized(window));
    if (self->session) {
        kiln_window_update_title(self); /* lets the user log out again */
        g_signal_handlers_disconnect_by_data(self->session, self);
        kiln_session_close(self->session);
    }
    return GTK_WINDOW_CLASS(kiln_window_parent_class)->close_request(window);
}

void kiln_window_leave(KilnWindow *self)
{
    kiln_window_end_autosave(self);
    kiln_window_stop_watching(self);
}

static void dispose(GObject *object)
{
    KilnWindow *self = KILN_WINDOW(object);
    g_auto(GStrv) actions = g_action_group_list_actions(G_ACTION_GROUP(self));

    /* In GTK 4.8 they would outlive the window, hold its session and tell it of their changes. */
    for (char **action = actions; *action; action++)
        g_action_map_remove_action(G_ACTION_MAP(self), *action);
    G_OBJECT_CLASS(kiln_window_parent_class)->dispose(object);
    g_clear_weak_pointer(&self->focus_before_menu);
    g_clear_object(&self->toast);
    g_clear_object(&self->file);
    g_clear_object(&self->session);
}

static void kiln_window_class_init(KilnWindowClass *class)
{
    /* clang-format off */
#define CHILD(member) { #member, G_STRUCT_OFFSET(KilnWindow, member) }
    static const struct {
        const char *name;
        gssize offset;
    } children[] = {
        CHILD(title), CHILD(song_controls), CHILD(view_controls), CHILD(transport),
        CHILD(step_box), CHILD(switcher), CHILD(play_button), CHILD(clock), CHILD(octave),
        CHILD(step), CHILD(content), CHILD(pages), CHILD(chip_banner), CHILD(sound_banner),
        CHILD(chip_banner_label), CHILD(sound_banner_label), CHILD(toasts), CHILD(orders_panel),
        CHILD(instruments_panel), CHILD(piano_panel), CHILD(start_slot), CHILD(subsong_slot),
        CHILD(orders_slot), CHILD(pattern_slot), CHILD(instrument_slot), CHILD(song_slot),
        CHILD(instruments_slot), CHILD(piano_slot), CHILD(explanation), CHILD(edit_badge),
        CHILD(sound_status), CHILD(status_slot), CHILD(scopes_slot), CHILD(sidebar_button),
        CHILD(menu_button), CHILD(main_menu), CHILD(recent_menu), CHILD(history_menu),
        CHILD(export_menu),
    };
    /* clang-format on */
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    gtk_widget_class_set_template_from_resource(widget, KILN_RESOURCES "/window.ui");
    for (size_t i = 0; i < G_N_ELEMENTS(children); i++)
        gtk_widget_class_bind_template_child_full(widget, children[i].name, false,
                                                  children[i].offset);
    gtk_widget_class_bind_template_callback(widget, hide_banner);
}

static void kiln_window_init(KilnWindow *self)
{
    GSettings *settings = kiln_settings();
    int width, height;

    gtk_widget_init_template(GTK_WIDGET(self));
    kiln_menu_button_defer(self->menu_button, self->main_menu);
    kiln_window_accept_drops(self);
    kiln_window_add_actions(self);
    kiln_window_list_exports(self);
    kiln_shortcuts_attach(GTK_WIDGET(self), KILN_KEYS_WINDOW);
    kiln_recent_watch(G_CALLBACK(update_recent_menu), self);
    adw_bin_set_child(self->start_slot, kiln_start_page_new());
    g_signal_connect(self->start_slot, "map", kiln_warm_up_soon, NULL);

    g_settings_get(settings, "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    if (g_settings_get_boolean(settings, "window-maximized"))
        gtk_window_maximize(GTK_WINDOW(self));
    g_settings_bind(settings, "show-orders", self->orders_panel, "reveal-child",
                    G_SETTINGS_BIND_GET);
    g_settings_bind(settings, "show-instruments", self->instruments_panel, "reveal-child",
                    G_SETTINGS_BIND_GET);
    g_settings_bind(settings, "show-scopes", self->scopes_slot, "visible", G_SETTINGS_BIND_GET);
    g_settings_bind(settings, "show-piano", self->piano_panel, "reveal-child", G_SETTINGS_BIND_GET);
}
