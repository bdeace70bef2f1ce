#include "ui/library/entries.h"

#include "core/base/i18n.h"
#include "core/instrument/type.h"
#include "core/library/index.h"
#include "ui/application.h"

#include <string.h>

enum { BATCH = 500, BATCH_MICROSECONDS = 200000 };

G_DEFINE_FINAL_TYPE(KilnLibraryEntry, kiln_library_entry, G_TYPE_OBJECT)

static void finalize(GObject *object)
{
    KilnLibraryEntry *self = KILN_LIBRARY_ENTRY(object);

    g_free(self->name);
    g_free(self->detail);
    g_free(self->words);
    g_free(self->path);
    G_OBJECT_CLASS(kiln_library_entry_parent_class)->finalize(object);
}

static void kiln_library_entry_class_init(KilnLibraryEntryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kiln_library_entry_init(KilnLibraryEntry *self G_GNUC_UNUSED)
{
}

/* `place` is shown, and `folders` only searched. */
static KilnLibraryEntry *entry_new(const char *name, uint16_t type, const char *place,
                                   const char *folders)
{
    KilnLibraryEntry *self = g_object_new(KILN_TYPE_LIBRARY_ENTRY, NULL);
    g_autofree char *type_name = kiln_instrument_type_name(type);

    self->name = g_strdelimit(kiln_text_to_utf8(*name ? name : _("Untitled")), "\r\n", ' ');
    self->detail = g_strjoin(" · ", type_name, place, NULL);
    self->type = type;

    g_autofree char *all = g_strjoin(" ", self->name, self->detail, folders, NULL);

    self->words = g_utf8_casefold(all, -1);
    return self;
}

GStrv kiln_library_words(const char *text)
{
    g_autofree char *folded = g_utf8_casefold(text, -1);

    return g_strsplit(folded, " ", -1);
}

bool kiln_library_entry_matches(const KilnLibraryEntry *entry, const char *const *words)
{
    while (*words && strstr(entry->words, *words))
        words++;
    return !*words;
}

/* Reading the folders */

static GListStore *store;
static GCancellable *reading;

typedef struct {
    GCancellable *cancellable;
    GPtrArray *entries;
} Batch;

typedef struct {
    const char *folder; /* the one being read */
    Batch *batch;
    gint64 since;
} Reader;

static Batch *batch_new(GCancellable *cancellable)
{
    Batch *batch = g_new(Batch, 1);

    *batch = (Batch){ g_object_ref(cancellable), g_ptr_array_new_with_free_func(g_object_unref) };
    return batch;
}

static gboolean add_batch(gpointer data)
{
    Batch *batch = data;

    if (!g_cancellable_is_cancelled(batch->cancellable))
        g_list_store_splice(store, g_list_model_get_n_items(G_LIST_MODEL(store)), 0,
                            batch->entries->pdata, batch->entries->len);
    g_ptr_array_unref(batch->entries);
    g_object_unref(batch->cancellable);
    g_free(batch);
    return G_SOURCE_REMOVE;
}

static void on_found(const char *path, const KilnSong *song, void *data)
{
    Reader *reader = data;
    g_autofree char *file = g_filename_display_basename(path);
    g_autofree char *folders = g_filename_display_name(path + strlen(reader->folder));

    for (uint32_t i = 0; i < kiln_count(song->instruments); i++) {
        KilnLibraryEntry *entry =
            entry_new(song->instruments[i]->name, song->instruments[i]->type, file, folders);

        entry->path = g_strdup(path);
        entry->index = i;
        g_ptr_array_add(reader->batch->entries, entry);
    }
    if (reader->batch->entries->len >= BATCH ||
        g_get_monotonic_time() - reader->since > BATCH_MICROSECONDS) {
        Batch *full = reader->batch;

        reader->batch = batch_new(full->cancellable);
        reader->since = g_get_monotonic_time();
        g_idle_add(add_batch, full);
    }
}

static void read_folders(GTask *task, gpointer source G_GNUC_UNUSED, gpointer folders,
                         GCancellable *cancellable)
{
    Reader reader = { .batch = batch_new(cancellable), g_get_monotonic_time() };

    for (char **folder = folders; *folder; folder++) {
        reader.folder = *folder;
        kiln_library_scan(*folder, cancellable, on_found, &reader);
    }
    g_idle_add(add_batch, reader.batch);
    g_task_return_boolean(task, true);
}

void kiln_library_refresh(void)
{
    const guint presets = (guint)kiln_preset_count();

    g_cancellable_cancel(reading);
    g_clear_object(&reading);
    reading = g_cancellable_new();
    g_list_store_splice(store, presets, g_list_model_get_n_items(G_LIST_MODEL(store)) - presets,
                        NULL, 0);

    g_autoptr(GTask) task = g_task_new(NULL, reading, NULL, NULL);
    g_autoptr(GVariant) folders = g_settings_get_value(kiln_settings(), "library-folders");

    g_task_set_task_data(task, g_variant_dup_bytestring_array(folders, NULL),
                         (GDestroyNotify)g_strfreev);
    g_task_run_in_thread(task, read_folders);
}

GListModel *kiln_library_entries(void)
{
    if (store)
        return G_LIST_MODEL(store);
    store = g_list_store_new(KILN_TYPE_LIBRARY_ENTRY);
    for (size_t i = 0; i < kiln_preset_count(); i++) {
        const KilnPreset *preset = kiln_preset_at(i);
        g_autoptr(KilnLibraryEntry) entry =
            entry_new(_(kiln_preset_name(preset)), kiln_preset_type(preset), NULL, NULL);

        entry->preset = preset;
        g_list_store_append(store, entry);
    }
    g_signal_connect(kiln_settings(), "changed::library-folders", kiln_library_refresh, NULL);
    kiln_library_refresh();
    return G_LIST_MODEL(store);
}
