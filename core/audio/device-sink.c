/* A sound device, through PortAudio. */
#include "core/audio/sink.h"

#include "core/audio/quiet.h"
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/dsp/mixer.h"

#include <portaudio.h>

/* Many devices run dry once as they start, when there is nothing to hear. */
enum { STARTING_BUFFERS = 8 };

typedef struct {
    KilnSink sink;
    KilnEngine *engine;
    PaStream *stream;
    uint32_t buffers; /* up to STARTING_BUFFERS */
} DeviceSink;

static int fill(G_GNUC_UNUSED const void *input, void *output, unsigned long count,
                const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags, void *data)
{
    DeviceSink *self = data;
    const double latency = time->outputBufferDacTime - time->currentTime;

    if (self->buffers < STARTING_BUFFERS)
        self->buffers++;
    else if (flags & paOutputUnderflow)
        atomic_fetch_add(&self->engine->underruns, 1);
    /* Some host APIs do not time their buffers. */
    kiln_engine_process(self->engine, output, (uint32_t)count,
                        latency > 0 && latency < 1 ? latency : self->sink.latency);
    return paContinue;
}

static PaError initialize(void)
{
    const int saved = kiln_quiet_begin();
    const PaError result = Pa_Initialize();

    kiln_quiet_end(saved);
    return result;
}

/* NULL for a device that cannot play stereo. */
static char *name_of(PaDeviceIndex device)
{
    const PaDeviceInfo *info = Pa_GetDeviceInfo(device);

    return info->maxOutputChannels >= 2 ? g_utf8_make_valid(info->name, -1) : NULL;
}

GStrv kiln_audio_list_devices(void)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    if (initialize() == paNoError) {
        for (PaDeviceIndex device = 0; device < Pa_GetDeviceCount(); device++) {
            g_autofree char *name = name_of(device);

            if (name)
                g_strv_builder_add(names, name);
        }
        Pa_Terminate();
    }
    return g_strv_builder_end(names);
}

static PaDeviceIndex find(const char *wanted)
{
    for (PaDeviceIndex device = 0; wanted && device < Pa_GetDeviceCount(); device++) {
        g_autofree char *name = name_of(device);

        if (g_strcmp0(name, wanted) == 0)
            return device;
    }
    return Pa_GetDefaultOutputDevice();
}

static void close_sink(KilnSink *sink)
{
    DeviceSink *self = (DeviceSink *)sink;

    if (self->stream)
        Pa_CloseStream(self->stream);
    Pa_Terminate();
    g_free(sink->device);
    g_free(self);
}

static bool is_alive(KilnSink *sink)
{
    return Pa_IsStreamActive(((DeviceSink *)sink)->stream) == 1;
}

static PaError start(DeviceSink *self, PaDeviceIndex device, KilnOutputChoice choice)
{
    const PaDeviceInfo *info = Pa_GetDeviceInfo(device);
    const uint32_t rate =
        choice.rate ? choice.rate
                    : (uint32_t)CLAMP(info->defaultSampleRate, KILN_MIN_RATE, KILN_MAX_RATE);
    /* The device's own buffering follows the buffer's size, or that would change little. */
    const double latency = info->defaultLowOutputLatency * choice.buffer / KILN_BUFFER_FRAMES;
    const PaStreamParameters parameters = { device, 2, paFloat32, latency, NULL };

    self->engine->rate = rate;
    self->sink.device = g_utf8_make_valid(info->name, -1);

    const PaError result =
        Pa_OpenStream(&self->stream, NULL, &parameters, rate, choice.buffer, paClipOff, fill, self);

    if (result != paNoError) {
        self->stream = NULL; /* PortAudio leaves it undefined */
        return result;
    }
    self->sink.latency = Pa_GetStreamInfo(self->stream)->outputLatency;
    return Pa_StartStream(self->stream);
}

static KilnSink *fail(PaError cause, GError **error)
{
    const char *host =
        cause == paUnanticipatedHostError ? Pa_GetLastHostErrorInfo()->errorText : "";

    if (cause == paInvalidDevice)
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_OUTPUT, _("No sound device was found."));
    else
        g_set_error(error, KILN_ERROR, KILN_ERROR_OUTPUT,
                    _("The sound device cannot be opened: %s."),
                    host && *host ? host : Pa_GetErrorText(cause));
    return NULL;
}

KilnSink *kiln_device_sink_open(KilnEngine *engine, KilnOutputChoice choice, GError **error)
{
    PaError result = initialize();

    if (result != paNoError)
        return fail(result, error);

    DeviceSink *self = g_new(DeviceSink, 1);
    const PaDeviceIndex device = find(choice.device);

    *self = (DeviceSink){ { close_sink, is_alive, .buffer = choice.buffer }, .engine = engine };
    result = device == paNoDevice ? paInvalidDevice : start(self, device, choice);
    if (result == paNoError)
        return &self->sink;
    fail(result, error);
    close_sink(&self->sink);
    return NULL;
}
