/* The Compatibility section: the flags that bring back the ways of earlier Furnace releases. */
#include "ui/song/sections.h"

#include "core/base/i18n.h"
#include "core/edit/furnace/compat.h"
#include "ui/song/commands.h"
#include "ui/song/field-row.h"

static int32_t get_flag(const KilnSong *song, const KilnField *field, G_GNUC_UNUSED uint32_t index)
{
    return kiln_compat_get(song, field);
}

static const KilnSong *edit_flag(const KilnSong *song, const KilnField *field,
                                 G_GNUC_UNUSED uint32_t index, int32_t value,
                                 G_GNUC_UNUSED GError **error)
{
    return kiln_edit_compat(song, field, value);
}

GtkWidget *kiln_song_compat_new(KilnSession *session)
{
    static const KilnFieldAccess flags = { get_flag, edit_flag, N_("Change compatibility flag") };
    const KilnFields fields = kiln_compat_fields();
    GtkWidget *columns[] = { kiln_column_new(), kiln_column_new() };
    AdwPreferencesGroup *group = NULL;

    for (size_t i = 0; i < fields.count; i++) {
        KilnField field;

        if (fields.rows[i].heading) {
            group =
                g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _(fields.rows[i].heading), NULL);
            gtk_box_append(GTK_BOX(columns[2 * i >= fields.count]), GTK_WIDGET(group));
        }
        if (i == 0)
            adw_preferences_group_set_header_suffix(
                group, kiln_song_button_new("song.reset-compatibility", "edit-undo-symbolic"));
        if (kiln_compat_field_for(kiln_session_get_song(session), &fields.rows[i], &field))
            kiln_field_row_add(group, session, &field, &flags, 0);
    }
    return kiln_columns_new(columns[0], columns[1]);
}
