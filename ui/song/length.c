#include "ui/song/length.h"

#include "core/base/i18n.h"
#include "core/base/job.h"
#include "core/dsp/mixer.h"
#include "core/play/player.h"
#include "ui/song/rows.h"

#include <math.h>

typedef struct {
    const KilnSong *song;
    uint32_t subsong;
    double seconds;
    GtkWidget *busy_label; /* held while the rest is the worker's */
} Length;

static void length_free(gpointer data)
{
    kiln_value_unref(((Length *)data)->song);
    g_free(data);
}

static void measure(gpointer data)
{
    Length *length = data;
    kiln_auto(KilnSong) bare = kiln_song_draft(length->song);

    KILN_TAKE(&bare->samples, NULL); /* slow to prepare, and no part of the timing */

    kiln_auto(const KilnScore) score = kiln_score_new(bare, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, length->subsong, KILN_MIN_RATE);

    length->seconds = kiln_player_measure(player);
}

static void update(GtkWidget *label, KilnSession *session);

static void on_measured(gpointer data)
{
    Length *length = data;
    g_autoptr(GtkWidget) label = g_steal_pointer(&length->busy_label);
    const long seconds = lround(length->seconds);
    g_autofree char *text = g_strdup_printf("%ld:%02ld", seconds / 60, seconds % 60);

    gtk_label_set_text(GTK_LABEL(label), text);
    if (kiln_session_behind(label))
        update(label, kiln_session_behind(label));
}

static void update(GtkWidget *label, KilnSession *session)
{
    Length *length = g_object_get_data(G_OBJECT(label), "length");
    const KilnSong *song = kiln_session_get_song(session);
    const uint32_t subsong = kiln_session_get_cursor(session).subsong;

    if (length->busy_label || (length->song == song && length->subsong == subsong))
        return;
    KILN_TAKE(&length->song, KILN_REF(song));
    length->subsong = subsong;
    length->busy_label = g_object_ref(label);
    kiln_job_run(measure, on_measured, length);
}

GtkWidget *kiln_song_length_new(KilnSession *session)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "name", "length", "tooltip-text",
                                    _("Length, up to the loop or the end"), "css-classes",
                                    (const char *[]){ "heading", "numeric", NULL }, NULL);

    g_object_set_data_full(G_OBJECT(label), "length", g_new0(Length, 1), length_free);
    kiln_watch_while_shown(label, session, "song-changed cursor-moved", update);
    return label;
}
