#include "ui/scope/monitor.h"

#include "core/audio/tap.h"
#include "core/dsp/period.h"

#include <math.h>
#include <string.h>

enum { INTERVAL_MICROSECONDS = 28000, BUDGET_MICROSECONDS = 4000 };
/* A trace shows one part in this many of a second, chosen from twice as much. */
enum { VIEWS_PER_SECOND = 50, LONGEST_RUN = 4096 };

/* What is left, at each update, of a meter's peak and of the level that fills a trace. */
static const float PEAK_KEPT = 0.86F, REACH_KEPT = 0.995F;
static const float LEAST_REACH = 0.02F, SILENCE = 2e-4F;

typedef struct {
    bool wanted, sounds;
    float reach, peak;
    uint32_t motions;
    float levels[KILN_TRACE_POINTS];
} Trace;

struct KilnMonitor {
    KilnSession *session; /* which owns it */
    GHashTable *shown;    /* the needs of each widget that is on screen */
    int64_t updated_at;
    uint64_t updates;
    bool active;
    uint32_t rate;

    float mix[2 * KILN_MONITOR_FRAMES];
    float peaks[1 + KILN_MAX_CHIPS][2];
    Trace *traces;
    uint32_t next_trace;
    GArray *registers;
};

static void note_peaks(float peaks[2], const float *frames, uint32_t count)
{
    for (uint32_t i = 0; i < 2 * count; i++)
        peaks[i % 2] = MAX(peaks[i % 2], fabsf(frames[i]));
}

static void read_mix(KilnMonitor *self, KilnAudio *audio)
{
    float fresh[2 * KILN_MONITOR_FRAMES];

    for (uint32_t count; (count = kiln_audio_read_tap(audio, fresh, KILN_MONITOR_FRAMES));) {
        const size_t kept = 2 * (size_t)(KILN_MONITOR_FRAMES - count);

        memmove(self->mix, self->mix + 2 * count, kept * sizeof *fresh);
        memcpy(self->mix + kept, fresh, 2 * count * sizeof *fresh);
        note_peaks(self->peaks[0], fresh, count);
        if (count < KILN_MONITOR_FRAMES)
            break;
    }
}

static uint32_t view_frames(const KilnMonitor *self)
{
    return MIN(self->rate / VIEWS_PER_SECOND, LONGEST_RUN / 2);
}

static void read_trace(KilnMonitor *self, KilnSnapshot *snapshot, uint32_t channel)
{
    Trace *trace = &self->traces[channel];
    const uint32_t width = view_frames(self);
    float frames[2 * LONGEST_RUN], peak = 0;

    kiln_snapshot_run_channel(snapshot, channel, frames, 2 * width);
    for (uint32_t i = 0; i < 2 * width; i++) {
        frames[i] = frames[2 * i] + frames[2 * i + 1];
        peak = MAX(peak, fabsf(frames[i]));
    }
    trace->wanted = false;
    trace->sounds = peak > SILENCE;
    trace->peak = peak / 2;
    trace->motions = kiln_snapshot_motions(snapshot, channel);
    trace->reach = fmaxf(fmaxf(trace->reach * REACH_KEPT, peak), LEAST_REACH);

    const float *view = frames + kiln_find_view(frames, 2 * width, width);

    for (uint32_t i = 0; i < KILN_TRACE_POINTS; i++)
        trace->levels[i] = view[i * width / KILN_TRACE_POINTS] / trace->reach;
}

/* In a song of many heavy channels, they take turns. */
static void read_traces(KilnMonitor *self, KilnSnapshot *snapshot)
{
    const uint32_t count = kiln_song_channel_count(kiln_snapshot_song(snapshot));
    const int64_t end = g_get_monotonic_time() + BUDGET_MICROSECONDS;

    for (uint32_t i = 0; self->traces && i < count && g_get_monotonic_time() < end; i++) {
        self->next_trace = (self->next_trace + 1) % count;
        if (self->traces[self->next_trace].wanted)
            read_trace(self, snapshot, self->next_trace);
    }
}

static void read_chips(KilnMonitor *self, KilnSnapshot *snapshot, uint32_t needs)
{
    const uint32_t count = kiln_count(kiln_snapshot_song(snapshot)->chips);
    float frames[LONGEST_RUN];

    if (needs & KILN_NEEDS_CHANNELS)
        read_traces(self, snapshot);
    for (uint32_t chip = 0; needs & KILN_NEEDS_CHIP_LEVELS && chip < count; chip++) {
        kiln_snapshot_run_chip(snapshot, chip, frames, view_frames(self));
        note_peaks(self->peaks[1 + chip], frames, view_frames(self));
    }
    g_array_set_size(self->registers, 0);
    for (uint32_t chip = 0; needs & KILN_NEEDS_REGISTERS && chip < count; chip++)
        g_array_append_vals(self->registers, kiln_snapshot_registers(snapshot, chip), 1);
}

static void forget_traces(KilnMonitor *self)
{
    for (uint32_t channel = 0; self->traces && channel < KILN_MAX_CHANNELS; channel++)
        self->traces[channel].sounds = false;
}

static void redraw(const KilnMonitor *self, uint32_t news)
{
    GHashTableIter iterator;
    gpointer widget, needs;

    g_hash_table_iter_init(&iterator, self->shown);
    while (g_hash_table_iter_next(&iterator, &widget, &needs))
        if (GPOINTER_TO_UINT(needs) & news)
            gtk_widget_queue_draw(widget);
}

static void rest(KilnMonitor *self)
{
    KilnAudio *audio = kiln_session_get_audio(self->session);

    if (audio)
        kiln_audio_set_tap(audio, false);
    self->active = false;
    memset(self->mix, 0, sizeof self->mix);
    memset(self->peaks, 0, sizeof self->peaks);
    forget_traces(self);
    redraw(self, UINT32_MAX);
}

/* Those that can be met at this moment. */
static uint32_t needs_of(const KilnMonitor *self)
{
    GHashTableIter iterator;
    gpointer needs;
    uint32_t all = 0;

    g_hash_table_iter_init(&iterator, self->shown);
    while (g_hash_table_iter_next(&iterator, NULL, &needs))
        all |= GPOINTER_TO_UINT(needs);
    if (kiln_session_get_playhead(self->session)->playing)
        return all;
    return kiln_session_get_preview_status(self->session)->sounding ? all & KILN_NEEDS_MIX : 0;
}

static void update(KilnMonitor *self)
{
    KilnAudio *audio = kiln_session_get_audio(self->session);
    const uint32_t needs = audio ? needs_of(self) : 0;
    const int64_t now = g_get_monotonic_time();

    if (!needs && self->active)
        rest(self);
    if (!needs || now - self->updated_at < INTERVAL_MICROSECONDS)
        return;
    self->active = true;
    self->updated_at = now;
    self->updates++;
    self->rate = kiln_audio_rate(audio);
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(self->peaks); i++)
        self->peaks[i / 2][i % 2] *= PEAK_KEPT;
    kiln_audio_set_tap(audio, needs & KILN_NEEDS_MIX);
    read_mix(self, audio);
    if (needs != KILN_NEEDS_MIX) {
        if (kiln_audio_snapshot(audio))
            read_chips(self, kiln_audio_snapshot(audio), needs);
        kiln_audio_request_snapshot(audio);
    }
    redraw(self, needs);
}

static void on_song_changed(KilnMonitor *self, const KilnSong *old_song, const KilnSong *new_song)
{
    if (kiln_player_can_switch(old_song, new_song))
        return;
    g_array_set_size(self->registers, 0);
    rest(self);
}

static void monitor_free(gpointer data)
{
    KilnMonitor *self = data;

    g_hash_table_unref(self->shown);
    g_array_unref(self->registers);
    g_free(self->traces);
    g_free(self);
}

static KilnMonitor *monitor_of(KilnSession *session)
{
    KilnMonitor *self = g_object_get_data(G_OBJECT(session), "monitor");

    if (self)
        return self;
    self = g_new0(KilnMonitor, 1);
    self->session = session;
    self->shown = g_hash_table_new(NULL, NULL);
    self->registers = g_array_new(false, false, sizeof(KilnRegisters));
    g_object_set_data_full(G_OBJECT(session), "monitor", self, monitor_free);
    g_signal_connect_swapped(session, "playhead-moved", G_CALLBACK(update), self);
    g_signal_connect_swapped(session, "preview-moved", G_CALLBACK(update), self);
    g_signal_connect_swapped(session, "notify::playing", G_CALLBACK(rest), self);
    g_signal_connect_swapped(session, "song-changed", G_CALLBACK(on_song_changed), self);
    return self;
}

static void on_map(GtkWidget *widget, KilnMonitor *self)
{
    g_hash_table_insert(self->shown, widget, g_object_get_data(G_OBJECT(widget), "monitor-needs"));
}

static void on_unmap(GtkWidget *widget, KilnMonitor *self)
{
    g_hash_table_remove(self->shown, widget);
}

KilnMonitor *kiln_monitor_attach(KilnSession *session, GtkWidget *widget, uint32_t needs)
{
    KilnMonitor *self = monitor_of(session);

    if (!g_object_get_data(G_OBJECT(widget), "monitor-session")) {
        g_object_set_data_full(G_OBJECT(widget), "monitor-session", g_object_ref(session),
                               g_object_unref);
        g_signal_connect(widget, "map", G_CALLBACK(on_map), self);
        g_signal_connect(widget, "unmap", G_CALLBACK(on_unmap), self);
    }
    g_object_set_data(G_OBJECT(widget), "monitor-needs", GUINT_TO_POINTER(needs));
    if (gtk_widget_get_mapped(widget))
        on_map(widget, self);
    return self;
}

uint32_t kiln_monitor_rate(const KilnMonitor *monitor)
{
    return monitor->rate;
}

const float *kiln_monitor_mix(const KilnMonitor *monitor)
{
    return monitor->active ? monitor->mix : NULL;
}

const float *kiln_monitor_peaks(const KilnMonitor *monitor, int32_t chip)
{
    return monitor->peaks[chip - KILN_MASTER];
}

const float *kiln_monitor_trace(KilnMonitor *monitor, uint32_t channel)
{
    if (!monitor->active)
        return NULL;
    if (!monitor->traces)
        monitor->traces = g_new0(Trace, KILN_MAX_CHANNELS);
    monitor->traces[channel].wanted = true;
    return monitor->traces[channel].sounds ? monitor->traces[channel].levels : NULL;
}

float kiln_monitor_channel_peak(const KilnMonitor *monitor, uint32_t channel)
{
    return monitor->traces && monitor->traces[channel].sounds ? monitor->traces[channel].peak : 0;
}

uint32_t kiln_monitor_motions(const KilnMonitor *monitor, uint32_t channel)
{
    return kiln_monitor_channel_peak(monitor, channel) > 0 ? monitor->traces[channel].motions : 0;
}

const KilnRegisters *kiln_monitor_registers(const KilnMonitor *monitor, uint32_t chip)
{
    return chip < monitor->registers->len ? &g_array_index(monitor->registers, KilnRegisters, chip)
                                          : NULL;
}

uint64_t kiln_monitor_updates(const KilnMonitor *monitor)
{
    return monitor->updates;
}
