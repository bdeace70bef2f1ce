#include "ui/preferences/window.h"

#include "core/base/i18n.h"
#include "ui/preferences/pages.h"
#include "ui/widgets/transient.h"

static const struct {
    const char *name, *title, *icon;
    void (*fill)(AdwPreferencesPage *page, GtkWindow *parent);
} pages[] = {
    { "sound", N_("Sound"), "audio-speakers-symbolic", kiln_preferences_fill_sound },
    { "pattern", N_("Pattern"), "view-list-symbolic", kiln_preferences_fill_pattern },
    { "midi", N_("MIDI"), "input-keyboard-symbolic", kiln_preferences_fill_midi },
};

static GtkWidget *window_new(GtkWindow *parent)
{
    GtkWidget *window = g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "name", "preferences", "modal",
                                     false, "default-width", 700, "default-height", 640, NULL);

    kiln_make_transient(window, parent);
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        AdwPreferencesPage *page =
            g_object_new(ADW_TYPE_PREFERENCES_PAGE, "name", pages[i].name, "title",
                         _(pages[i].title), "icon-name", pages[i].icon, NULL);

        pages[i].fill(page, parent);
        adw_preferences_window_add(ADW_PREFERENCES_WINDOW(window), page);
    }
    return window;
}

void kiln_preferences_show(GtkWindow *parent, const char *page)
{
    static GtkWidget *window; /* weak */

    if (window && (!gtk_widget_get_visible(window) ||
                   gtk_window_get_transient_for(GTK_WINDOW(window)) != parent)) {
        gtk_window_destroy(GTK_WINDOW(window));
        g_clear_weak_pointer(&window);
    }
    if (!window) {
        GtkWidget *made = window_new(parent);

        g_set_weak_pointer(&window, made);
    }
    if (page)
        adw_preferences_window_set_visible_page_name(ADW_PREFERENCES_WINDOW(window), page);
    gtk_window_present(GTK_WINDOW(window));
}
