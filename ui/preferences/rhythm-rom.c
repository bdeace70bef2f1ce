/* The row of the preferences that installs a dump of the YM2608's rhythm ROM. */
#include "core/play/rhythm-rom.h"

#include "core/base/i18n.h"
#include "ui/preferences/pages.h"
#include "ui/window/dialogs.h"

static GtkWindow *window_of(AdwActionRow *row)
{
    return GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(row)));
}

static void show_state(AdwActionRow *row)
{
    g_autoptr(GError) error = NULL;
    const bool sound = kiln_rhythm_rom_use_installed(&error);

    adw_action_row_set_subtitle(
        row, !sound ? error->message
             : kiln_rhythm_rom_is_in_use()
                 ? _("Your dump of the rhythm ROM is in use.")
                 : _("Synthesized stand-ins play until you choose a dump of the rhythm ROM."));
    gtk_widget_set_sensitive(g_object_get_data(G_OBJECT(row), "uninstall"),
                             !sound || kiln_rhythm_rom_is_in_use());
}

static void install(gpointer row, GFile *file)
{
    g_autoptr(GError) error = NULL;

    if (!file || !kiln_path_or_report(window_of(row), file))
        return;
    if (!kiln_rhythm_rom_install(g_file_peek_path(file), &error))
        kiln_report(window_of(row), _("Cannot Use “%s”"), file, error->message);
    show_state(row);
}

static void choose(AdwActionRow *row)
{
    kiln_choose_file(&(KilnFileChoice){ window_of(row), _("Choose a Dump of the Rhythm ROM"),
                                        .chosen = install, .object = row });
}

static void uninstall(AdwActionRow *row)
{
    g_autoptr(GError) error = NULL;

    if (kiln_rhythm_rom_uninstall(&error))
        show_state(row);
    else
        adw_action_row_set_subtitle(row, error->message);
}

void kiln_preferences_add_rhythm_rom(AdwPreferencesPage *page)
{
    GtkWidget *open = gtk_button_new_with_mnemonic(_("_Choose…"));
    GtkWidget *back = gtk_button_new_with_mnemonic(_("Use _Stand-ins"));
    AdwActionRow *row =
        kiln_preference_row(kiln_preference_group(page, _("Chips")), _("YM2608 drums"), NULL, open);

    gtk_widget_set_name(open, "choose-rhythm-rom");
    gtk_widget_set_name(back, "uninstall-rhythm-rom");
    gtk_widget_set_valign(back, GTK_ALIGN_CENTER);
    adw_action_row_add_suffix(row, back);
    g_object_set_data(G_OBJECT(row), "uninstall", back);
    g_signal_connect_swapped(open, "clicked", G_CALLBACK(choose), row);
    g_signal_connect_swapped(back, "clicked", G_CALLBACK(uninstall), row);
    show_state(row);
}
