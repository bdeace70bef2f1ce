/* The Song page: the few settings that a file holds, and a list of the commands. */
#include "ui/funktracker/panels.h"

#include "core/base/i18n.h"
#include "core/edit/funktracker/edit.h"
#include "ui/song/field-row.h"
#include "ui/song/length.h"

enum { WIDEST = 1100 };

static int32_t get_setting(const KilnSong *song, G_GNUC_UNUSED const KilnField *field,
                           uint32_t setting)
{
    return kiln_fnk_setting(song, (KilnFnkSetting)setting);
}

static const KilnSong *edit_setting(const KilnSong *song, G_GNUC_UNUSED const KilnField *field,
                                    uint32_t setting, int32_t value, GError **error)
{
    return kiln_edit_fnk_setting(song, (KilnFnkSetting)setting, value, error);
}

static GtkWidget *settings_new(KilnSession *session)
{
    static const KilnFieldAccess settings = { get_setting, edit_setting,
                                              N_("Change song setting") };
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Song"), NULL);

    adw_preferences_group_set_header_suffix(group, kiln_song_length_new(session));
    for (KilnFnkSetting setting = 0; setting < KILN_FNK_SETTINGS; setting++)
        kiln_field_row_add(group, session, kiln_fnk_setting_field(setting), &settings, setting);
    return GTK_WIDGET(group);
}

static void add_line(GtkGrid *grid, int32_t line, const char *code, const char *meaning)
{
    GtkWidget *key =
        g_object_new(GTK_TYPE_LABEL, "label", code, "xalign", 0.0, "yalign", 0.0, NULL);

    gtk_widget_add_css_class(key, "monospace");
    gtk_widget_add_css_class(key, "accent");
    gtk_grid_attach(grid, key, 0, line, 1, 1);
    gtk_grid_attach(grid,
                    g_object_new(GTK_TYPE_LABEL, "label", meaning, "xalign", 0.0, "wrap", true,
                                 "hexpand", true, NULL),
                    1, line, 1, 1);
}

static char *code_of(const KilnEffect *effect, bool extended)
{
    if (!extended)
        return g_strdup_printf("%c%s", 'A' + effect->code, effect->y ? "xy" : "xx");
    return effect->x ? g_strdup_printf("O%Xy", effect->code >> 4)
                     : g_strdup_printf("O%02X", effect->code);
}

static GtkWidget *commands_new(const char *title, KilnEffects effects, bool extended)
{
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 2, NULL);

    for (size_t i = 0; i < effects.count; i++) {
        const KilnEffect *effect = &effects.rows[i];
        g_autofree char *code = code_of(effect, extended);
        g_autofree char *meaning =
            effect->y ? g_strdup_printf("%s: %s, %s", _(effect->name), _(effect->x), _(effect->y))
                      : g_strdup(_(effect->name));

        add_line(grid, (int32_t)i, code, meaning);
    }
    gtk_widget_add_css_class(GTK_WIDGET(grid), "card");
    gtk_widget_add_css_class(GTK_WIDGET(grid), "command-list");
    adw_preferences_group_add(group, GTK_WIDGET(grid));
    return GTK_WIDGET(group);
}

GtkWidget *kiln_fnk_song_page_new(KilnSession *session)
{
    const KilnEffects letters = { kiln_fnk_commands, KILN_FNK_EXTENDED };
    GtkWidget *left = kiln_column_new();
    GtkWidget *columns =
        kiln_columns_new(left, commands_new(_("Command O"), kiln_fnk_extended_commands, true));
    GtkWidget *clamp = g_object_new(ADW_TYPE_CLAMP, "maximum-size", WIDEST, "tightening-threshold",
                                    WIDEST, "child", columns, NULL);

    gtk_box_append(GTK_BOX(left), settings_new(session));
    gtk_box_append(GTK_BOX(left), commands_new(_("Commands"), letters, false));
    return g_object_new(ADW_TYPE_BIN, "css-name", "songpage", "child",
                        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", clamp, NULL), NULL);
}
