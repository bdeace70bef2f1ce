#include "core/audio/audio-private.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/dsp/mixer.h"

#include <string.h>

/* A device that asks for no sound during this many checks in a row is dead. */
enum { PATIENCE = 6 };

static KilnSink *open_sink(KilnEngine *engine, KilnOutputChoice choice, GError **error)
{
    const char *forced = g_getenv("KILN_AUDIO");

    if (!forced || !*forced)
        return kiln_device_sink_open(engine, choice, error);
    if (g_str_equal(forced, "null"))
        return kiln_timer_sink_open(engine, choice, NULL, error);
    if (!g_str_has_prefix(forced, "wav:")) {
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_INVALID,
                            _("KILN_AUDIO must be “null” or “wav:PATH”."));
        return NULL;
    }

    KilnSink *sink = kiln_timer_sink_open(
        engine, (KilnOutputChoice){ .buffer = KILN_BUFFER_FRAMES }, forced + strlen("wav:"), error);

    g_prefix_error(error, "KILN_AUDIO: ");
    return sink;
}

void kiln_audio_suspend(KilnAudio *audio)
{
    if (!audio->sink || audio->sink->records)
        return;
    audio->sink->close(audio->sink);
    audio->sink = NULL;
}

void kiln_audio_resume(KilnAudio *audio, KilnOutputChoice choice)
{
    if (audio->sink)
        return;
    choice.rate = choice.rate ? CLAMP(choice.rate, KILN_MIN_RATE, KILN_MAX_RATE) : 0;
    choice.buffer =
        choice.buffer ? CLAMP(choice.buffer, KILN_MIN_BUFFER, KILN_MAX_BUFFER) : KILN_BUFFER_FRAMES;
    kiln_audio_drop_players(audio);
    g_clear_error(&audio->problem);
    audio->idle_checks = 0;
    atomic_store(&audio->engine.underruns, 0);
    audio->sink = open_sink(&audio->engine, choice, &audio->problem);
    if (!audio->sink)
        audio->sink = kiln_timer_sink_open(&audio->engine, choice, NULL, NULL);
    kiln_audio_restore_players(audio);
}

bool kiln_audio_check_output(KilnAudio *audio)
{
    const uint32_t buffers = atomic_load(&audio->engine.buffers);

    kiln_audio_finish_loading(audio);
    kiln_queue_collect(&audio->engine.queue);
    if (!audio->sink || !audio->sink->is_alive)
        return false;
    audio->idle_checks = buffers == audio->buffers_seen ? audio->idle_checks + 1 : 0;
    audio->buffers_seen = buffers;
    if (audio->idle_checks < PATIENCE && audio->sink->is_alive(audio->sink))
        return false;
    g_set_error(&audio->problem, KILN_ERROR, KILN_ERROR_OUTPUT,
                _("The sound device “%s” has stopped working."), audio->sink->device);
    kiln_audio_suspend(audio);
    audio->sink = kiln_timer_sink_open(
        &audio->engine, (KilnOutputChoice){ NULL, audio->engine.rate, KILN_BUFFER_FRAMES }, NULL,
        NULL);
    return true;
}

KilnOutputStatus kiln_audio_output_status(const KilnAudio *audio)
{
    const KilnSink *sink = audio->sink;

    if (!sink)
        return (KilnOutputStatus){ 0 };
    return (KilnOutputStatus){ sink->device, sink->buffer, sink->latency,
                               atomic_load(&audio->engine.underruns) };
}
