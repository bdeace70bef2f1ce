/* The default sound device, through PortAudio. */
#include "core/audio/sink.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/dsp/mixer.h"

#include <fcntl.h>
#include <portaudio.h>
#include <unistd.h>

typedef struct {
    KilnSink sink;
    KilnEngine *engine;
    PaStream *stream;
    double latency; /* for the host APIs that do not time their buffers */
} DeviceSink;

static int fill(G_GNUC_UNUSED const void *input, void *output, unsigned long count,
                const PaStreamCallbackTimeInfo *time, G_GNUC_UNUSED PaStreamCallbackFlags flags,
                void *data)
{
    const DeviceSink *self = data;
    const double latency = time->outputBufferDacTime - time->currentTime;

    kiln_engine_process(self->engine, output, (uint32_t)count,
                        latency > 0 && latency < 1 ? latency : self->latency);
    return paContinue;
}

/* While PortAudio looks for devices, ALSA and JACK complain of every one that is not there. */
static PaError initialize_quietly(void)
{
    const int saved = dup(STDERR_FILENO), nowhere = open("/dev/null", O_WRONLY);

    if (saved >= 0 && nowhere >= 0)
        dup2(nowhere, STDERR_FILENO);

    const PaError result = Pa_Initialize();

    if (saved >= 0) {
        dup2(saved, STDERR_FILENO);
        close(saved);
    }
    if (nowhere >= 0)
        close(nowhere);
    return result;
}

static void close_sink(KilnSink *sink)
{
    DeviceSink *self = (DeviceSink *)sink;

    if (self->stream)
        Pa_CloseStream(self->stream);
    Pa_Terminate();
    g_free(self);
}

static PaError start(DeviceSink *self, PaDeviceIndex device)
{
    const PaDeviceInfo *info = Pa_GetDeviceInfo(device);
    const PaStreamParameters parameters = { device, 2, paFloat32, info->defaultLowOutputLatency,
                                            NULL };

    self->engine->rate = (uint32_t)CLAMP(info->defaultSampleRate, KILN_MIN_RATE, KILN_MAX_RATE);

    const PaError result = Pa_OpenStream(&self->stream, NULL, &parameters, self->engine->rate,
                                         KILN_BUFFER_FRAMES, paClipOff, fill, self);

    if (result != paNoError)
        return result;
    self->latency = Pa_GetStreamInfo(self->stream)->outputLatency;
    return Pa_StartStream(self->stream);
}

static KilnSink *fail(PaError cause, GError **error)
{
    if (cause == paInvalidDevice)
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_OUTPUT, _("No sound device was found."));
    else
        g_set_error(error, KILN_ERROR, KILN_ERROR_OUTPUT,
                    _("The sound device cannot be opened: %s."), Pa_GetErrorText(cause));
    return NULL;
}

KilnSink *kiln_device_sink_open(KilnEngine *engine, GError **error)
{
    PaError result = initialize_quietly();

    if (result != paNoError)
        return fail(result, error);

    DeviceSink *self = g_new(DeviceSink, 1);
    const PaDeviceIndex device = Pa_GetDefaultOutputDevice();

    *self = (DeviceSink){ { close_sink }, .engine = engine };
    result = device == paNoDevice ? paInvalidDevice : start(self, device);
    if (result == paNoError)
        return &self->sink;
    close_sink(&self->sink);
    return fail(result, error);
}
