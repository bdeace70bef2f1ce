#include "ui/pattern/problem-watch.h"

#include "core/base/job.h"
#include "core/edit/pattern/describe.h"
#include "core/play/inspect/sample-fit.h"

enum { PAUSE_MILLISECONDS = 120 };

typedef struct {
    const KilnSong *song;
    uint32_t subsong;
    GArray *all, *summary, *misfits;
} Findings;

struct _KilnProblemWatch {
    GObject parent;

    KilnSession *session;      /* weak */
    KilnProblemFinder *finder; /* the other thread's, while `busy` */
    Findings shown, coming;
    uint32_t subsong;
    guint timer;
    bool busy;
};

G_DEFINE_FINAL_TYPE(KilnProblemWatch, kiln_problem_watch, G_TYPE_OBJECT)

static void findings_clear(Findings *findings)
{
    g_clear_pointer(&findings->song, kiln_value_unref);
    g_clear_pointer(&findings->all, g_array_unref);
    g_clear_pointer(&findings->summary, g_array_unref);
    g_clear_pointer(&findings->misfits, g_array_unref);
}

static void search(gpointer data)
{
    KilnProblemWatch *self = data;
    Findings *findings = &self->coming;

    findings->all = kiln_problems_find(self->finder, findings->song, findings->subsong);
    findings->summary = kiln_problems_summarise(findings->all);
    findings->misfits = kiln_sample_misfits(findings->song);
}

static void on_found(gpointer data)
{
    g_autoptr(KilnProblemWatch) self = data;
    const Findings *old = &self->shown, *now = &self->coming;
    const bool any = old->all->len || now->all->len || old->misfits->len || now->misfits->len;

    self->busy = false;
    /* What was found of an older song would mark the wrong cells. A newer search is on its way. */
    if (self->timer || !self->session) {
        findings_clear(&self->coming);
        return;
    }
    findings_clear(&self->shown);
    self->shown = self->coming;
    self->coming = (Findings){ 0 };
    if (any)
        g_signal_emit_by_name(self, "changed");
}

static gboolean begin(gpointer data)
{
    KilnProblemWatch *self = data;

    if (self->busy)
        return G_SOURCE_CONTINUE;
    self->timer = 0;
    if (!self->session)
        return G_SOURCE_REMOVE;
    self->busy = true;
    self->coming =
        (Findings){ KILN_REF(kiln_session_get_song(self->session)), .subsong = self->subsong };
    kiln_job_run(search, on_found, g_object_ref(self));
    return G_SOURCE_REMOVE;
}

static void schedule(KilnProblemWatch *self)
{
    self->subsong = kiln_session_get_cursor(self->session).subsong;
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add(PAUSE_MILLISECONDS, begin, self);
}

static void on_cursor_moved(KilnProblemWatch *self)
{
    if (self->subsong != kiln_session_get_cursor(self->session).subsong)
        schedule(self);
}

static void finalize(GObject *object)
{
    KilnProblemWatch *self = KILN_PROBLEM_WATCH(object);

    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_weak_pointer(&self->session);
    findings_clear(&self->shown);
    kiln_problem_finder_free(self->finder);
    G_OBJECT_CLASS(kiln_problem_watch_parent_class)->finalize(object);
}

static void kiln_problem_watch_class_init(KilnProblemWatchClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    g_signal_new("changed", KILN_TYPE_PROBLEM_WATCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void kiln_problem_watch_init(KilnProblemWatch *self)
{
    self->finder = kiln_problem_finder_new();
    self->shown.all = g_array_new(FALSE, FALSE, sizeof(KilnProblem));
    self->shown.summary = g_array_ref(self->shown.all);
    self->shown.misfits = g_array_new(FALSE, FALSE, sizeof(KilnMisfit));
}

KilnProblemWatch *kiln_problem_watch_of(KilnSession *session)
{
    static const char key[] = "kiln-problem-watch";
    KilnProblemWatch *self = g_object_get_data(G_OBJECT(session), key);

    if (self)
        return self;
    self = g_object_new(KILN_TYPE_PROBLEM_WATCH, NULL);
    g_set_weak_pointer(&self->session, session);
    g_object_set_data_full(G_OBJECT(session), key, self, g_object_unref);
    kiln_session_watch(session, "song-changed", G_CALLBACK(schedule), self);
    kiln_session_watch(session, "cursor-moved", G_CALLBACK(on_cursor_moved), self);
    return self;
}

const GArray *kiln_problem_watch_all(KilnProblemWatch *self)
{
    return self->shown.all;
}

const GArray *kiln_problem_watch_summary(KilnProblemWatch *self)
{
    return self->shown.summary;
}

const GArray *kiln_problem_watch_misfits(KilnProblemWatch *self)
{
    return self->shown.misfits;
}

static const KilnProblem *problem_in(KilnProblemWatch *self, uint32_t index, uint32_t channel,
                                     uint32_t row)
{
    const GArray *all = self->shown.all;
    const KilnProblem *problem = index < all->len ? &g_array_index(all, KilnProblem, index) : NULL;

    return problem && problem->spot.subsong == self->subsong && problem->spot.channel == channel &&
                   problem->spot.row == row
               ? problem
               : NULL;
}

uint32_t kiln_problem_watch_columns(KilnProblemWatch *self, uint32_t channel, uint32_t row)
{
    uint32_t index = kiln_problems_search(self->shown.all, channel, row), columns = 0;

    for (const KilnProblem *problem; (problem = problem_in(self, index, channel, row)); index++)
        columns |= 1U << problem->spot.column;
    return columns;
}

char *kiln_problem_watch_reason(KilnProblemWatch *self, KilnCursor spot)
{
    uint32_t index = kiln_problems_search(self->shown.all, spot.channel, spot.row);

    for (const KilnProblem *problem; (problem = problem_in(self, index, spot.channel, spot.row));
         index++)
        if (problem->spot.column == spot.column)
            return kiln_problem_reason(problem);
    return NULL;
}

char *kiln_explain_cursor(KilnSession *session)
{
    const KilnSong *song = kiln_session_get_song(session);
    const KilnCursor cursor = kiln_session_get_cursor(session);
    /* The words for the other columns already say what is wrong with them. */
    const bool adds =
        cursor.column == KILN_COLUMN_NOTE && song->dialect != KILN_DIALECT_FUTURE_COMPOSER;
    g_autofree char *cell = kiln_describe_cell(song, cursor);
    g_autofree char *reason =
        adds ? kiln_problem_watch_reason(kiln_problem_watch_of(session), cursor) : NULL;

    return g_strjoin(" · ", cell, reason, NULL);
}
