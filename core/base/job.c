#include "core/base/job.h"

#include <gio/gio.h>

typedef struct {
    KilnJobStep *work, *finish;
    void *job;
} Steps;

static void run_work(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                     G_GNUC_UNUSED GCancellable *cancellable)
{
    const Steps *steps = data;

    steps->work(steps->job);
    g_task_return_boolean(task, TRUE);
}

static void run_finish(G_GNUC_UNUSED GObject *source, G_GNUC_UNUSED GAsyncResult *result,
                       gpointer data)
{
    const Steps *steps = data;

    steps->finish(steps->job);
}

void kiln_job_run(KilnJobStep *work, KilnJobStep *finish, void *job)
{
    Steps *steps = g_memdup2(&(Steps){ work, finish, job }, sizeof *steps);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, run_finish, steps);

    g_task_set_task_data(task, steps, g_free);
    g_task_run_in_thread(task, run_work);
}
