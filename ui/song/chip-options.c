#include "ui/song/chip-options.h"

#include "core/base/i18n.h"
#include "core/edit/properties.h"
#include "core/song/chip-flags.h"
#include "ui/song/field-row.h"

static int32_t get_option(const KilnSong *song, const KilnField *field, uint32_t chip)
{
    return kiln_chip_get_flag(song->chips[chip], field->key, field->initial);
}

static const KilnSong *edit_option(const KilnSong *song, const KilnField *field, uint32_t chip,
                                   int32_t value, G_GNUC_UNUSED GError **error)
{
    return kiln_edit_chip_option(song, chip, field, value);
}

static const KilnFieldAccess chip_access = { get_option, edit_option, N_("Change chip option") };

GtkWidget *kiln_chip_options_new(KilnSession *session, uint32_t chip)
{
    const KilnChipInfo *info = kiln_chip_info_find(kiln_session_get_song(session)->chips[chip]->id);
    g_autofree char *title = g_markup_escape_text(info->name, -1);
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);

    if (!info->driver)
        adw_preferences_group_set_description(
            group, _("Kiln cannot play this chip yet. Its settings are kept as they are."));
    else if (!info->options.count)
        adw_preferences_group_set_description(group, _("This chip has no options."));
    for (size_t i = 0; i < info->options.count; i++)
        kiln_field_row_add(group, session, &info->options.rows[i], &chip_access, chip);
    return GTK_WIDGET(group);
}
