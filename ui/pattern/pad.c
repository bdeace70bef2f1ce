/* The hex pad: a row of buttons that type into the pattern. */
#include "ui/pattern/view-private.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/pattern/recorder.h"

enum { DIGITS = 16 };

static void on_clicked(GtkWidget *button, KilnPatternView *self)
{
    const KilnPatternState now = kiln_pattern_state(GTK_WIDGET(self));
    const guint key = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "key"));
    const gunichar character = (gunichar)*gtk_button_get_label(GTK_BUTTON(button));

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (key < DIGITS)
        kiln_pattern_type(self, gdk_unicode_to_keyval(character), 0, 0);
    else if (kiln_may_type(now.session))
        kiln_record(now.session, &(KilnNoteEvent){ KILN_FROM_PIANO, (uint8_t)key,
                                                   .velocity = KILN_FULL_VELOCITY });
}

/* In a column of letters, the digits' buttons stand for those. */
static void update_labels(GtkWidget *pad)
{
    const KilnPatternState now = kiln_pattern_state(g_object_get_data(G_OBJECT(pad), "view"));
    const bool letters = kiln_column_takes_letter(now.song, now.cursor.column);
    GtkWidget *button = gtk_widget_get_first_child(pad);

    for (int digit = 0; digit < DIGITS; digit++, button = gtk_widget_get_next_sibling(button)) {
        char label[4];

        g_snprintf(label, sizeof label, letters ? "%c" : "%X", letters ? 'A' + digit : digit);
        gtk_widget_set_sensitive(
            button, !letters || digit <= kiln_column_maximum(now.song, now.cursor.channel,
                                                             now.cursor.column));
        if (g_strcmp0(label, gtk_button_get_label(GTK_BUTTON(button))) != 0)
            gtk_button_set_label(GTK_BUTTON(button), label);
    }
}

/* Most users never show the pad. */
static void fill_once(GtkWidget *pad, KilnPatternView *self)
{
    static const char *const endings[] = { N_("Note off"), N_("Note release"),
                                           N_("Macro release") };

    if (gtk_widget_get_first_child(pad))
        return;
    for (guint i = 0; i < DIGITS + G_N_ELEMENTS(endings); i++) {
        const guint key = i < DIGITS ? i : KILN_NOTE_OFF + i - DIGITS;
        const KilnNoteName name = kiln_note_name((uint8_t)key);
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", name.text, "hexpand", true,
                                         "focus-on-click", false, NULL);

        if (i >= DIGITS)
            gtk_widget_set_tooltip_text(button, _(endings[i - DIGITS]));
        g_object_set_data(G_OBJECT(button), "key", GUINT_TO_POINTER(key));
        g_signal_connect_object(button, "clicked", G_CALLBACK(on_clicked), self, 0);
        gtk_box_append(GTK_BOX(pad), button);
    }
    kiln_session_watch(self->session, "cursor-moved", G_CALLBACK(update_labels), pad);
}

GtkWidget *kiln_pattern_pad_new(KilnPatternView *self)
{
    GtkWidget *pad = g_object_new(GTK_TYPE_BOX, "name", "hex-pad", NULL);

    gtk_widget_add_css_class(pad, "toolbar");
    g_object_set_data_full(G_OBJECT(pad), "view", g_object_ref(self), g_object_unref);
    g_signal_connect(pad, "map", G_CALLBACK(fill_once), self);
    g_object_bind_property(self, "visible", pad, "sensitive", G_BINDING_SYNC_CREATE);
    g_settings_bind(kiln_settings(), "show-hex-pad", pad, "visible",
                    G_SETTINGS_BIND_GET | G_SETTINGS_BIND_NO_SENSITIVITY);
    return pad;
}
