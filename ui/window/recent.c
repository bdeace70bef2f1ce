#include "ui/window/recent.h"

#include "ui/application.h"

enum { MAX_RECENT = 8 };

void kiln_recent_add(GFile *file)
{
    g_auto(GStrv) old = g_settings_get_strv(kiln_settings(), "recent-files");
    g_autofree char *uri = g_file_get_uri(file);
    const char *uris[MAX_RECENT + 1] = { uri };
    size_t count = 1;

    for (char **other = old; *other && count < MAX_RECENT; other++)
        if (!g_str_equal(*other, uri))
            uris[count++] = *other;
    g_settings_set_strv(kiln_settings(), "recent-files", uris);
}

GPtrArray *kiln_recent_list(void)
{
    g_auto(GStrv) uris = g_settings_get_strv(kiln_settings(), "recent-files");
    GPtrArray *files = g_ptr_array_new_with_free_func(g_object_unref);

    for (char **uri = uris; *uri; uri++) {
        g_autoptr(GFile) file = g_file_new_for_uri(*uri);

        /* Asking after a remote file could stall the window. */
        if (!g_file_is_native(file) || g_file_query_exists(file, NULL))
            g_ptr_array_add(files, g_steal_pointer(&file));
    }
    return files;
}

GFile *kiln_recent_newest(void)
{
    g_autoptr(GPtrArray) files = kiln_recent_list();

    return files->len ? g_object_ref(files->pdata[0]) : NULL;
}

void kiln_recent_watch(GCallback update, gpointer object)
{
    g_signal_connect_object(kiln_settings(), "changed::recent-files", update, object,
                            G_CONNECT_SWAPPED);
    ((void (*)(gpointer))update)(object);
}
