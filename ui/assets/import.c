#include "ui/assets/transfer.h"

#include "core/audio/preparation.h"
#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "core/edit/wave/tools.h"
#include "core/format/sound/sound.h"
#include "ui/assets/ask.h"
#include "ui/assets/kinds.h"
#include "ui/window/dialogs.h"
#include "ui/window/transfer.h"

#include <string.h>

static const char waiting_key[] = "kiln-raw-files";

typedef struct {
    KilnWindow *window;
    KilnAssetKind kind;
    KilnRawLayout layout;
    GPtrArray *files, *songs; /* a song for each file that has been read */
    const KilnSong *song;     /* as it was at the start */
    const void *preparation;  /* of that, and in the end of that with the new assets */
    GError *error;
} Import;

/* Any sound can serve as a wavetable, as its one cycle. */
static const KilnSong *read_file(Import *job, GFile *file)
{
    const char *path = kiln_local_path(file, &job->error);
    g_auto(KilnLoaded) loaded = { 0 };

    if (!path || !kiln_format_load_content(path, kiln_asset_traits(job->kind)->content, &loaded,
                                           &job->error))
        return NULL;
    if (job->kind == KILN_ASSET_INSTRUMENT && loaded.format->content != KILN_CONTENT_INSTRUMENT) {
        g_set_error_literal(&job->error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                            _("It is not an instrument file."));
        return NULL;
    }

    kiln_auto(KilnSong) song = kiln_song_draft(loaded.song);

    if (job->kind == KILN_ASSET_WAVETABLE && loaded.format->content == KILN_CONTENT_SAMPLE)
        kiln_list_append(&song->wavetables,
                         kiln_wavetable_from_sample(song->samples[0], (KilnSpan){ 0 }));
    else if (loaded.format == &kiln_format_raw)
        kiln_list_set(&song->samples, 0,
                      kiln_sample_reinterpret(song->samples[0], &job->layout, &job->error));
    return job->error ? NULL : KILN_REF(song);
}

/* NULL on failure, with *tried set to the number of files up to the one at fault. */
static const KilnSong *with_imports(const Import *job, const KilnSong *before, guint *tried,
                                    GError **error)
{
    const KilnSong *song = KILN_REF(before);

    for (*tried = 0; song && *tried < job->songs->len; ++*tried)
        KILN_TAKE(&song,
                  kiln_edit_import_assets(song, job->kind, job->songs->pdata[*tried], error));
    return song;
}

static void read_in_thread(gpointer data)
{
    Import *job = data;

    for (guint i = 0; i < job->files->len && !job->error; i++)
        g_ptr_array_add(job->songs, (gpointer)read_file(job, job->files->pdata[i]));

    guint tried;
    kiln_auto(const KilnSong) song = job->error ? NULL : with_imports(job, job->song, &tried, NULL);

    if (song)
        kiln_value_take(&job->preparation, kiln_audio_prepare(song, job->preparation));
}

static void commit(Import *job)
{
    KilnSession *session = kiln_window_get_session(job->window);
    guint tried = job->songs->len;
    kiln_auto(const KilnSong) song =
        job->error ? NULL : with_imports(job, kiln_session_get_song(session), &tried, &job->error);

    if (song && kiln_session_get_audio(session))
        kiln_audio_offer(kiln_session_get_audio(session), job->preparation);
    if (job->error)
        kiln_report(GTK_WINDOW(job->window), _("Could Not Import “%s”"),
                    job->files->pdata[tried - 1], job->error->message);
    else
        kiln_session_commit_assets(session, job->kind, KILN_REF(song),
                                   _(kiln_asset_traits(job->kind)->import));
}

static void finish(gpointer data)
{
    g_autofree Import *job = data;

    if (gtk_window_get_application(GTK_WINDOW(job->window))) {
        gtk_widget_set_cursor(GTK_WIDGET(job->window), NULL);
        commit(job);
    }
    g_clear_error(&job->error);
    kiln_value_unref(job->song);
    kiln_value_unref(job->preparation);
    g_ptr_array_unref(job->songs);
    g_ptr_array_unref(job->files);
    g_object_unref(job->window);
}

static void begin(KilnWindow *window, KilnAssetKind kind, GPtrArray *files, KilnRawLayout layout)
{
    Import *job = g_new0(Import, 1);

    *job = (Import){ g_object_ref(window), kind, layout, g_ptr_array_ref(files),
                     g_ptr_array_new_with_free_func((GDestroyNotify)kiln_value_unref) };
    job->song = KILN_REF(kiln_session_get_song(kiln_window_get_session(window)));
    job->preparation =
        kiln_audio_get_preparation(kiln_session_get_audio(kiln_window_get_session(window)));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(window), "progress");
    kiln_run_in_background(read_in_thread, finish, job);
}

static void on_layout_chosen(GtkWidget *window, const void *layout, int32_t kind)
{
    begin(KILN_WINDOW(window), (KilnAssetKind)kind,
          g_object_get_data(G_OBJECT(window), waiting_key), *(const KilnRawLayout *)layout);
}

void kiln_import_assets(KilnWindow *window, KilnAssetKind kind, GListModel *files)
{
    g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func(g_object_unref);
    KilnRawLayout layout = { 0 };
    bool any_raw = false;

    kiln_fields_reset(kiln_raw_layout_fields(), &layout);
    for (guint i = 0; i < g_list_model_get_n_items(files); i++) {
        GFile *file = g_list_model_get_item(files, i);
        g_autofree char *uri = g_file_get_uri(file);

        g_ptr_array_add(all, file);
        any_raw |= kiln_format_for_content(uri, KILN_CONTENT_SAMPLE) == &kiln_format_raw;
    }
    if (kind == KILN_ASSET_SAMPLE && any_raw) {
        g_object_set_data_full(G_OBJECT(window), waiting_key, g_ptr_array_ref(all),
                               (GDestroyNotify)g_ptr_array_unref);
        kiln_ask(&(KilnQuestion){ GTK_WIDGET(window), _("Import Raw Data"),
                                  _("A raw file does not say how it is to be read."), _("_Import"),
                                  kiln_raw_layout_fields(), &layout, sizeof layout,
                                  on_layout_chosen, (int32_t)kind });
    } else if (all->len > 0) {
        begin(window, kind, all, layout);
    }
}
