#include "ui/library/folders.h"

#include "core/base/i18n.h"
#include "ui/application.h"
#include "ui/window/dialogs.h"

static GStrv get_folders(void)
{
    g_autoptr(GVariant) folders = g_settings_get_value(kiln_settings(), "library-folders");

    return g_variant_dup_bytestring_array(folders, NULL);
}

static void set_listed(GFile *folder, bool listed)
{
    const char *path = folder ? g_file_peek_path(folder) : NULL;
    g_auto(GStrv) before = get_folders();
    g_autoptr(GPtrArray) after = g_ptr_array_new();

    if (!path)
        return;
    for (char **other = before; *other; other++)
        if (!g_str_equal(*other, path))
            g_ptr_array_add(after, *other);
    if (listed)
        g_ptr_array_add(after, (gpointer)path);
    g_settings_set_value(
        kiln_settings(), "library-folders",
        g_variant_new_bytestring_array((const char *const *)after->pdata, after->len));
}

static void on_chosen(gpointer widget G_GNUC_UNUSED, GFile *folder)
{
    set_listed(folder, true);
}

void kiln_library_add_folder(GtkWidget *widget)
{
    kiln_choose_file(&(KilnFileChoice){ GTK_WINDOW(gtk_widget_get_root(widget)),
                                        _("Add a Folder to the Library"), .chosen = on_chosen,
                                        .object = widget, .folder = true });
}

void kiln_library_remove_folder(GtkWidget *widget G_GNUC_UNUSED, const char *uri)
{
    g_autoptr(GFile) folder = g_file_new_for_uri(uri);

    set_listed(folder, false);
}

void kiln_library_list_folders(GMenu *menu)
{
    g_auto(GStrv) folders = get_folders();

    g_menu_remove_all(menu);
    for (char **path = folders; *path; path++) {
        g_autoptr(GFile) folder = g_file_new_for_path(*path);
        g_autofree char *name = kiln_file_display_name(folder), *uri = g_file_get_uri(folder);
        g_autoptr(GString) label = g_string_new(NULL);

        g_string_printf(label, _("Stop Listing “%s”"), name);
        g_string_replace(label, "_", "__", 0);

        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);

        g_menu_item_set_action_and_target(item, "library.remove-folder", "s", uri);
        g_menu_append_item(menu, item);
    }
}
