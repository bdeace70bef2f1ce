/* The preferences of the pattern editor and the piano roll. */
#include "ui/preferences/pages.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/pattern/options.h"
#include "ui/widgets/ink.h"
#include "ui/widgets/prompt.h"

static const struct {
    KilnInk ink;
    const char *title;
} colours[] = {
    { KILN_INK_BACKGROUND, N_("Background") },
    { KILN_INK_TEXT, N_("Notes") },
    { KILN_INK_INSTRUMENT, N_("Instruments") },
    { KILN_INK_VOLUME, N_("Volumes") },
    { KILN_INK_EFFECT + KILN_EFFECT_PITCH, N_("Pitch effects") },
    { KILN_INK_EFFECT + KILN_EFFECT_VOLUME, N_("Volume effects") },
    { KILN_INK_EFFECT + KILN_EFFECT_PANNING, N_("Panning effects") },
    { KILN_INK_EFFECT + KILN_EFFECT_SONG, N_("Jumps") },
    { KILN_INK_EFFECT + KILN_EFFECT_SPEED, N_("Tempo effects") },
    { KILN_INK_EFFECT + KILN_EFFECT_TIME, N_("Timing effects") },
    { KILN_INK_EFFECT + KILN_EFFECT_CHIP, N_("Chip effects") },
    { KILN_INK_EFFECT + KILN_EFFECT_MISC, N_("Other effects") },
    { KILN_INK_EMPTY, N_("Empty cells") },
    { KILN_INK_NUMBER, N_("Row numbers") },
    { KILN_INK_BEAT, N_("Beats") },
    { KILN_INK_BAR, N_("Bars") },
    { KILN_INK_CURSOR, N_("Cursor") },
    { KILN_INK_CURSOR_ROW, N_("Cursor’s row") },
    { KILN_INK_EDIT_ROW, N_("Cursor’s row in edit mode") },
    { KILN_INK_SELECTION, N_("Selection") },
};

static KilnInk ink_of(gpointer button)
{
    return GPOINTER_TO_UINT(g_object_get_data(button, "ink"));
}

static void on_colour_set(GtkColorChooser *button)
{
    GdkRGBA colour;

    gtk_color_chooser_get_rgba(button, &colour);

    g_autofree char *chosen = gdk_rgba_to_string(&colour);

    kiln_settings_put("pattern-colors", kiln_ink_name(ink_of(button)), chosen);
}

static void show_colour(GtkColorChooser *button)
{
    KilnInks inks = { 0 };

    kiln_inks_update_chosen(&inks, GTK_WIDGET(button));
    gtk_color_chooser_set_rgba(button, &inks.colours[ink_of(button)]);
    kiln_inks_clear(&inks);
}

static void reset(G_GNUC_UNUSED GtkButton *button, const char *key)
{
    g_settings_reset(kiln_settings(), key);
}

static GtkWidget *reset_button_new(const char *key, const char *title)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "edit-undo-symbolic", "tooltip-text", title,
                     "has-frame", false, "valign", GTK_ALIGN_CENTER, NULL);

    kiln_form_name(button, title, NULL);
    g_signal_connect(button, "clicked", G_CALLBACK(reset), (gpointer)key);
    return button;
}

static void add_colours(AdwPreferencesGroup *group)
{
    adw_preferences_group_set_header_suffix(
        group, reset_button_new("pattern-colors", _("Use the Usual Colours")));
    for (size_t i = 0; i < G_N_ELEMENTS(colours); i++) {
        GtkWidget *button = g_object_new(GTK_TYPE_COLOR_BUTTON, "use-alpha", true, "show-editor",
                                         true, "name", kiln_ink_name(colours[i].ink), NULL);

        g_object_set_data(G_OBJECT(button), "ink", GUINT_TO_POINTER(colours[i].ink));
        g_signal_connect(button, "color-set", G_CALLBACK(on_colour_set), NULL);
        g_signal_connect(button, "map", G_CALLBACK(show_colour), NULL);
        g_signal_connect_object(kiln_settings(), "changed::pattern-colors", G_CALLBACK(show_colour),
                                button, G_CONNECT_SWAPPED);
        kiln_preference_row(group, _(colours[i].title), NULL, button);
    }
}

static gboolean is_monospace(const PangoFontFamily *family, G_GNUC_UNUSED const PangoFontFace *face,
                             G_GNUC_UNUSED gpointer data)
{
    return pango_font_family_is_monospace((PangoFontFamily *)family);
}

static void on_font_set(GtkFontChooser *button)
{
    g_autofree char *font = gtk_font_chooser_get_font(button);

    g_settings_set_string(kiln_settings(), "pattern-font", font);
}

static void show_font(GtkFontChooser *button)
{
    g_autofree char *font = g_settings_get_string(kiln_settings(), "pattern-font");

    gtk_font_chooser_set_font(button, *font ? font : "Monospace 10");
}

static void add_font(AdwPreferencesGroup *group)
{
    GtkWidget *button = g_object_new(GTK_TYPE_FONT_BUTTON, "name", "pattern-font", NULL);

    gtk_font_chooser_set_filter_func(GTK_FONT_CHOOSER(button), is_monospace, NULL, NULL);
    show_font(GTK_FONT_CHOOSER(button));
    g_signal_connect(button, "font-set", G_CALLBACK(on_font_set), NULL);
    g_signal_connect_object(kiln_settings(), "changed::pattern-font", G_CALLBACK(show_font), button,
                            G_CONNECT_SWAPPED);
    adw_action_row_add_suffix(kiln_preference_row(group, _("Font"), NULL, button),
                              reset_button_new("pattern-font", _("Use the Usual Font")));
}

void kiln_preferences_fill_pattern(AdwPreferencesPage *page, G_GNUC_UNUSED GtkWindow *parent)
{
    static const KilnChoice edges[] = {
        { KILN_EDGE_GOES_ON, N_("Go on to the next order") },
        { KILN_EDGE_WRAPS, N_("Wrap round") },
        { KILN_EDGE_STOPS, N_("Stop") },
        { 0, NULL },
    };
    static const KilnChoice moves[] = {
        { KILN_AFTER_VALUE_CODE, N_("Down, to the effect") },
        { KILN_AFTER_VALUE_DOWN, N_("Down") },
        { KILN_AFTER_VALUE_RIGHT, N_("To the next effect") },
        { 0, NULL },
    };
    AdwPreferencesGroup *group = kiln_preference_group(page, _("Appearance"));

    add_font(group);
    kiln_preference_switch(group, "pattern-flats", _("Flats"), _("Db4 in place of C#4"));
    kiln_preference_switch(group, "pattern-german-notes", _("German note names"),
                           _("H in place of B"));

    group = kiln_preference_group(page, _("Cursor"));
    kiln_preference_choice(group, "pattern-edge", _("At the end of a pattern"), NULL, edges);
    kiln_preference_switch(group, "pattern-wrap-across",
                           _("Wrap from the last channel to the first"), NULL);
    kiln_preference_number(group, "pattern-page-rows", _("Rows of Page Up and Page Down"), NULL);
    kiln_preference_switch(group, "pattern-drag-selection", _("Dragging a selection moves it"),
                           NULL);

    group = kiln_preference_group(page, _("Typing"));
    kiln_preference_switch(group, "pattern-shift-digits", _("Digits shift in from the right"),
                           _("Otherwise the first digit replaces the number"));
    kiln_preference_choice(group, "pattern-after-effect", _("After an effect’s value"), NULL,
                           moves);
    kiln_preference_switch(group, "pattern-offer-effects", _("Offer effects by name"), NULL);
    kiln_preference_switch(group, "record-note-offs", _("Record Note Offs"),
                           _("During playback, a key that comes up ends its note"));

    add_colours(kiln_preference_group(page, _("Colours")));
}
