/*
 * A clock in place of a sound device. When it records, writing the file is the "device's" work.
 * Otherwise it stops while there is nothing to play.
 */
#include "core/audio/sink.h"

#include "core/export/sound-file.h"

#include <time.h>

enum { USUAL_RATE = 48000, NANOSECONDS = 1000000000 };

typedef struct {
    KilnSink sink;
    KilnEngine *engine;
    KilnSoundFile *file;
    GError *error; /* the first in writing it */
    GThread *thread;
    atomic_bool closing;
} TimerSink;

static int64_t now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * NANOSECONDS + time.tv_nsec;
}

static void *run(void *data)
{
    TimerSink *self = data;
    const uint32_t count = self->sink.buffer;
    float frames[2 * KILN_MAX_BUFFER];

    for (int64_t due = now(); !atomic_load(&self->closing);) {
        kiln_engine_process(self->engine, frames, count, 0);
        if (self->file && !self->error)
            kiln_sound_file_write(self->file, frames, count, &self->error);
        if (!self->file && kiln_engine_is_at_rest(self->engine)) {
            kiln_queue_wait(&self->engine->queue);
            due = now();
            continue;
        }

        /* After a long stall, such as a suspend, it does not rush to catch up. */
        const int64_t earliest = now() - NANOSECONDS;

        due = MAX(due + (int64_t)count * NANOSECONDS / self->engine->rate, earliest);
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
                        &(struct timespec){ due / NANOSECONDS, due % NANOSECONDS }, NULL);
    }
    return NULL;
}

static void close_sink(KilnSink *sink)
{
    TimerSink *self = (TimerSink *)sink;

    atomic_store(&self->closing, true);
    kiln_queue_send(&self->engine->queue, (KilnMessage){ .kind = KILN_MESSAGE_WAKE });
    g_thread_join(self->thread);
    if (self->file && (self->error || !kiln_sound_file_finish(self->file, &self->error)))
        g_printerr("KILN_AUDIO: %s\n", self->error->message);
    g_clear_error(&self->error);
    kiln_sound_file_free(self->file);
    g_free(self);
}

KilnSink *kiln_timer_sink_open(KilnEngine *engine, KilnOutputChoice choice, const char *path,
                               GError **error)
{
    const uint32_t rate = choice.rate ? choice.rate : USUAL_RATE;
    KilnSoundFile *file = path ? kiln_sound_file_open(path, rate, error) : NULL;

    if (path && !file)
        return NULL;

    TimerSink *self = g_new(TimerSink, 1);

    *self = (TimerSink){ { close_sink, .buffer = choice.buffer, .records = file },
                         engine,
                         .file = file };
    engine->rate = rate;
    self->thread = g_thread_new("audio", run, self);
    return &self->sink;
}
