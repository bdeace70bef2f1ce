#include "core/library/index.h"

#include "core/format/format.h"

#include <sys/stat.h>

typedef struct {
    GCancellable *cancellable;
    KilnFileFound found;
    void *data;
    GHashTable *visited; /* links can lead in circles */
    uint32_t unreadable;
} Scan;

static void read_file(Scan *scan, const char *path)
{
    const KilnFormat *as_song = kiln_format_for_content(path, KILN_CONTENT_SONG);
    g_auto(KilnLoaded) loaded = { 0 };

    if (as_song ? as_song->dialect != KILN_DIALECT_FURNACE
                : !kiln_format_for_content(path, KILN_CONTENT_INSTRUMENT))
        return;
    if (!kiln_format_load(path, &loaded, NULL))
        scan->unreadable++;
    else if (loaded.song->dialect == KILN_DIALECT_FURNACE && loaded.song->instruments)
        scan->found(path, loaded.song, scan->data);
}

static int by_name(gconstpointer a, gconstpointer b)
{
    return g_ascii_strcasecmp(*(const char *const *)a, *(const char *const *)b);
}

static void visit(Scan *scan, const char *path)
{
    struct stat status;

    if (g_cancellable_is_cancelled(scan->cancellable) || stat(path, &status) != 0 ||
        !g_hash_table_add(scan->visited, g_strdup_printf("%ju:%ju", (uintmax_t)status.st_dev,
                                                         (uintmax_t)status.st_ino)))
        return;
    if (S_ISREG(status.st_mode))
        read_file(scan, path);

    g_autoptr(GDir) folder = S_ISDIR(status.st_mode) ? g_dir_open(path, 0, NULL) : NULL;
    g_autoptr(GPtrArray) children = g_ptr_array_new_with_free_func(g_free);

    for (const char *name; folder && (name = g_dir_read_name(folder));)
        if (name[0] != '.')
            g_ptr_array_add(children, g_build_filename(path, name, NULL));
    g_ptr_array_sort(children, by_name);
    for (guint i = 0; i < children->len; i++)
        visit(scan, children->pdata[i]);
}

uint32_t kiln_library_scan(const char *folder, GCancellable *cancellable, KilnFileFound found,
                           void *data)
{
    g_autoptr(GHashTable) visited = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Scan scan = { cancellable, found, data, visited };

    visit(&scan, folder);
    return scan.unreadable;
}
