#include "core/export/export.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/i18n.h"
#include "core/export/render.h"

#include <string.h>

enum { LONGEST_NAME = 40 };

typedef struct {
    const KilnExport *export;
    uint32_t count;
    GMutex lock; /* for the rest */
    uint32_t next;
    double done;
    GError *error; /* the first, which stops the others */
} Work;

typedef struct {
    Work *work;
    double done;
} Share;

static uint32_t channels_of(const KilnExport *export)
{
    return export->stems ? kiln_song_channel_count(export->song) : 1;
}

static uint32_t file_count(const KilnExport *export)
{
    return channels_of(export) * (export->all_subsongs ? kiln_count(export->song->subsongs) : 1);
}

static KilnRenderOptions options_of(const KilnExport *export, uint32_t file)
{
    KilnRenderOptions options = export->options;

    if (export->all_subsongs)
        options.subsong = file / channels_of(export);
    if (export->stems)
        options.solo = (int32_t)(file % channels_of(export));
    return options;
}

/* Whatever a name holds, it stays a plain part of one file's name on any system. */
static void append_part(GString *path, uint32_t number, const char *name)
{
    g_autofree char *text = kiln_text_to_line(name, '_');

    text[kiln_text_fit(text, LONGEST_NAME)] = '\0';
    g_strdelimit(text, "/\\:*?\"<>|", '_');
    g_string_append_printf(path, "-%02u%s%s", number, *g_strstrip(text) ? " " : "", text);
}

static char *path_of(const KilnExport *export, uint32_t file)
{
    const KilnRenderOptions options = options_of(export, file);
    const char *extension = strrchr(export->path, '.');
    GString *path = g_string_new_len(export->path, extension - export->path);

    if (export->all_subsongs)
        append_part(path, options.subsong, export->song->subsongs[options.subsong]->name);
    if (export->stems) {
        g_autofree char *name =
            kiln_song_channel_name(export->song, options.subsong, (uint32_t)options.solo);

        append_part(path, (uint32_t)options.solo, name);
    }
    return g_string_free(g_string_append(path, extension), false);
}

GStrv kiln_export_paths(const KilnExport *export)
{
    GStrv paths = g_new0(char *, file_count(export) + 1);

    for (uint32_t i = 0; i < file_count(export); i++)
        paths[i] = path_of(export, i);
    return paths;
}

bool kiln_export_check(const KilnExport *export, GError **error)
{
    const KilnExportFormat *format = export->format;
    const KilnSong *song = export->song;

    if (!(format->needs_no_chips ? kiln_render_check_subsong
                                 : kiln_render_check)(song, export->options.subsong, error))
        return false;
    if (export->options.solo >= (int32_t)kiln_song_channel_count(song)) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                    _("There is no channel %d; the song has %u, counted from 0"),
                    export->options.solo, kiln_song_channel_count(song));
        return false;
    }
    return !format->check || format->check(song, error);
}

static bool report(double done, void *data, GError **error)
{
    Share *share = data;
    Work *work = share->work;
    const KilnRenderOptions *whole = &work->export->options;
    g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(&work->lock);

    work->done += (done - share->done) / work->count;
    share->done = done;
    if (!work->error)
        return whole->progress(work->done, whole->data, error);
    g_propagate_error(error, g_error_copy(work->error));
    return false;
}

static bool write_file(Work *work, uint32_t index, GError **error)
{
    const KilnExport *export = work->export;
    g_autofree char *path = path_of(export, index);
    KilnRenderOptions options = options_of(export, index);
    Share share = { work };

    options.progress = options.progress ? report : NULL;
    options.data = &share;
    if (kiln_export_format_is_sound(export->format)) {
        g_autoptr(KilnSoundFile) file =
            kiln_sound_file_open_as(path, export->format->coding, options.rate, error);

        if (file)
            kiln_sound_file_tag(file, export->song, options.subsong);
        return file && kiln_render_song(export->song, &options, file, error);
    }

    g_autoptr(GBytes) content = export->format->make(export->song, &options, error);

    return content && (!options.progress || report(1, &share, error)) &&
           kiln_file_write(path, content, error);
}

static void *write_files(void *data)
{
    Work *work = data;

    g_mutex_lock(&work->lock);
    while (!work->error && work->next < work->count) {
        const uint32_t index = work->next++;
        g_autoptr(GError) error = NULL;

        g_mutex_unlock(&work->lock);
        write_file(work, index, &error);
        g_mutex_lock(&work->lock);
        if (!work->error)
            work->error = g_steal_pointer(&error);
    }
    g_mutex_unlock(&work->lock);
    return NULL;
}

bool kiln_export_run(const KilnExport *export, GError **error)
{
    Work work = { export, file_count(export) };
    g_autoptr(GPtrArray) threads = g_ptr_array_new();

    g_mutex_init(&work.lock);
    while (threads->len + 1 < MIN(work.count, g_get_num_processors()))
        g_ptr_array_add(threads, g_thread_new("export", write_files, &work));
    write_files(&work);
    for (uint32_t i = 0; i < threads->len; i++)
        g_thread_join(threads->pdata[i]);
    g_mutex_clear(&work.lock);
    if (!work.error)
        return true;
    g_propagate_error(error, work.error);
    return false;
}
