/* Slow work on another thread. */
#pragma once

typedef void KilnJobStep(void *job);

/*
 * Calls `work` on a thread of GLib's pool, and then `finish` from the caller's main loop. The job
 * is the worker's alone in between. It holds whatever both need, and `finish` lets go of that.
 */
void kiln_job_run(KilnJobStep *work, KilnJobStep *finish, void *job);
