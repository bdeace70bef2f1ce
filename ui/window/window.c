#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/orders/list.h"
#include "ui/pattern/view.h"

G_DEFINE_FINAL_TYPE(KilnWindow, kiln_window, ADW_TYPE_APPLICATION_WINDOW)

static void hide_banner(GtkInfoBar *banner)
{
    gtk_info_bar_set_revealed(banner, false);
}

/* Each panel goes into its slot of the template. */
static void add_panels(KilnWindow *self)
{
    KilnSession *session = self->session;

    adw_bin_set_child(self->pattern_slot, kiln_pattern_view_new(session));
    adw_bin_set_child(self->orders_slot, kiln_order_list_new(session));

    /* instrument_slot */
}

void kiln_window_set_song(KilnWindow *self, const KilnSong *song)
{
    g_autoptr(KilnDocument) document = kiln_document_new(song);
    g_autoptr(GPropertyAction) edit_mode = NULL;

    self->session = kiln_session_new(document, GTK_WIDGET(self));
    edit_mode = g_property_action_new("edit-mode", self->session, "edit-mode");
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(edit_mode));
    add_panels(self);
    gtk_widget_show(self->song_controls);
    gtk_widget_show(self->view_controls);
    gtk_stack_set_visible_child_name(self->content, "song");
    if (!song->subsongs)
        gtk_stack_set_visible_child_name(self->pages, "instrument");
    else
        gtk_widget_child_focus(GTK_WIDGET(self->pattern_slot), GTK_DIR_TAB_FORWARD);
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

static void dispose(GObject *object)
{
    KilnWindow *self = KILN_WINDOW(object);

    G_OBJECT_CLASS(kiln_window_parent_class)->dispose(object);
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
        CHILD(instruments_slot), CHILD(piano_slot), CHILD(status_slot), CHILD(recent_menu),
        CHILD(history_menu),
    };
    /* clang-format on */
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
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
    g_settings_get(settings, "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    if (g_settings_get_boolean(settings, "window-maximized"))
        gtk_window_maximize(GTK_WINDOW(self));
    g_settings_bind(settings, "show-orders", self->orders_panel, "reveal-child",
                    G_SETTINGS_BIND_GET);
    g_settings_bind(settings, "show-instruments", self->instruments_panel, "reveal-child",
                    G_SETTINGS_BIND_GET);
    g_settings_bind(settings, "show-piano", self->piano_panel, "reveal-child", G_SETTINGS_BIND_GET);
}
