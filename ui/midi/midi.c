#include "ui/midi/midi.h"

#include "core/audio/midi/out.h"
#include "core/audio/midi/tx81z.h"
#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "ui/application.h"
#include "ui/assets/kinds.h"
#include "ui/midi/targets.h"

enum { SCAN_SECONDS = 1 };

struct _KilnMidi {
    GObject parent;
    KilnMidiListener listener;
    KilnMidiPorts *ports;
    KilnTx81z tx81z;
    guint timer;
    KilnWindow *window; /* weak */
    char *learning;
};

G_DEFINE_FINAL_TYPE(KilnMidi, kiln_midi, G_TYPE_OBJECT)

static guint changed_signal;

static int32_t number(const char *key)
{
    return g_settings_get_int(kiln_settings(), key);
}

static bool is_on(const char *key)
{
    return g_settings_get_boolean(kiln_settings(), key);
}

static KilnSession *session_of(const KilnMidi *self)
{
    KilnSession *session = self->window ? kiln_window_get_session(self->window) : NULL;

    return session && kiln_session_get_audio(session) ? session : NULL;
}

/* Learning */

void kiln_midi_bind(const char *source, const char *target)
{
    kiln_settings_put("midi-bindings", source, target);
}

void kiln_midi_learn(KilnMidi *self, const char *target)
{
    g_free(self->learning);
    self->learning = g_strdup(target);
    g_signal_emit(self, changed_signal, 0);
}

const char *kiln_midi_get_learning(KilnMidi *self)
{
    return self->learning;
}

/* Input */

static bool is_heard(uint8_t channel)
{
    return number("midi-channel") == 0 || number("midi-channel") == channel + 1;
}

static bool claim(void *data, KilnMidiSource source, uint8_t value, bool pressed)
{
    KilnMidi *self = data;
    g_autofree char *text = kiln_midi_source_to_text(source);
    g_autoptr(GVariant) bindings = g_settings_get_value(kiln_settings(), "midi-bindings");
    const char *target = NULL;

    if (self->learning &&
        (kiln_midi_target_is_value(self->learning) ? source.kind == KILN_MIDI_CONTROL : pressed)) {
        kiln_midi_bind(text, self->learning);
        kiln_midi_learn(self, NULL);
        return true;
    }
    if (g_variant_lookup(bindings, text, "&s", &target) && session_of(self))
        kiln_midi_target_run(self->window, target, value, pressed);
    return target || !is_heard(source.channel);
}

static void play_note(void *data, uint8_t channel, uint8_t note, uint8_t velocity)
{
    KilnSession *session = session_of(data);

    if (!session)
        return;

    KilnNoteEvent event = {
        KILN_FROM_MIDI,
        note,
        kiln_midi_curve(velocity, number("midi-velocity-curve")),
        is_on("midi-velocity"),
        is_on("midi-map-channels") &&
            channel < kiln_song_channel_count(kiln_session_get_song(session)),
        channel,
    };

    if (velocity && !event.sensed)
        event.velocity = KILN_FULL_VELOCITY;
    kiln_session_send_note(session, event);
}

static void bend(void *data, uint8_t channel, float share)
{
    if (session_of(data) && (share == 0 || is_heard(channel)))
        kiln_session_bend(session_of(data), share * (float)number("midi-bend-range"));
}

static void change_program(void *data, uint8_t program)
{
    KilnSession *session = session_of(data);

    if (session && is_on("midi-program-change") &&
        program < kiln_count(kiln_session_get_song(session)->instruments))
        kiln_session_set_instrument(session, program);
}

/* All of them, or none. */
static void add_voices(KilnSession *session, const KilnInstrument *const *voices, GError **error)
{
    kiln_auto(const KilnSong) song = KILN_REF(kiln_session_get_song(session));

    if (song->dialect != KILN_DIALECT_FURNACE || !song->subsongs) {
        kiln_session_tell(session, _("Only a Furnace song can take TX81Z voices"));
        return;
    }
    for (uint32_t i = 0; song && i < kiln_count(voices); i++)
        KILN_TAKE(&song, kiln_edit_add_asset(song, KILN_ASSET_INSTRUMENT, voices[i], error));
    if (!song)
        return;

    g_autofree char *text = g_strdup_printf(_("TX81Z voices added: %u"), kiln_count(voices));

    kiln_session_commit_assets(session, KILN_ASSET_INSTRUMENT, KILN_REF(song), _("Add instrument"));
    kiln_session_tell(session, text);
}

static void take_dump(void *data, const uint8_t *bytes, size_t count)
{
    KilnMidi *self = data;
    KilnSession *session = session_of(self);
    g_autoptr(GError) error = NULL;
    kiln_auto(const KilnInstrument *const) voices =
        kiln_tx81z_read(&self->tx81z, bytes, count, &error);

    if (session && voices)
        add_voices(session, voices, &error);
    if (session && error)
        kiln_session_tell(session, error->message);
}

static void release(KilnMidi *self)
{
    kiln_midi_ports_release(self->ports);
}

/* Notes end in the window that they began in. */
static void choose_window(KilnMidi *self, KilnWindow *window)
{
    if (window == self->window)
        return;
    release(self);
    g_set_weak_pointer(&self->window, window);
}

static void on_activated(KilnWindow *window)
{
    if (gtk_window_is_active(GTK_WINDOW(window)))
        choose_window(kiln_midi_get(), window);
}

/* Ports */

static gboolean scan(gpointer data)
{
    KilnMidi *self = data;
    g_auto(GStrv) ignored = g_settings_get_strv(kiln_settings(), "midi-ignored-inputs");
    g_autofree char *output = g_settings_get_string(kiln_settings(), "midi-output");

    if (kiln_midi_ports_scan(self->ports, (const char *const *)ignored, output))
        g_signal_emit(self, changed_signal, 0);
    return G_SOURCE_CONTINUE;
}

static void connect_output(KilnSession *session)
{
    g_autofree char *output = g_settings_get_string(kiln_settings(), "midi-output");
    const int32_t rate = number("midi-send-timecode");
    const uint32_t content =
        (rate >= 0 ? KILN_SEND_TIMECODE | (uint32_t)rate << KILN_SEND_RATE_SHIFT : 0U) |
        (is_on("midi-send-notes") ? KILN_SEND_NOTES : 0U) |
        (is_on("midi-send-programs") ? KILN_SEND_PROGRAMS : 0U) |
        (is_on("midi-send-clock") ? KILN_SEND_CLOCK : 0U);

    if (kiln_session_get_audio(session))
        kiln_audio_set_midi_out(kiln_session_get_audio(session), *output ? content : 0,
                                kiln_midi_ports_send, kiln_midi_get()->ports);
}

static void on_setting(KilnSession *session, const char *key)
{
    if (g_str_has_prefix(key, "midi-send-") || g_str_equal(key, "midi-output"))
        connect_output(session);
}

void kiln_midi_attach(KilnWindow *window)
{
    KilnMidi *self = kiln_midi_get();
    KilnSession *session = kiln_window_get_session(window);

    choose_window(self, window);
    connect_output(session);
    g_signal_connect(window, "notify::is-active", G_CALLBACK(on_activated), NULL);
    g_signal_connect_object(session, "panic", G_CALLBACK(release), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(kiln_settings(), "changed", G_CALLBACK(on_setting), session,
                            G_CONNECT_SWAPPED);
}

const KilnMidiPorts *kiln_midi_get_ports(KilnMidi *self)
{
    return self->ports;
}

/* The object */

static void finalize(GObject *object)
{
    KilnMidi *self = KILN_MIDI(object);

    g_clear_weak_pointer(&self->window);
    g_clear_handle_id(&self->timer, g_source_remove);
    kiln_midi_ports_free(self->ports);
    g_free(self->learning);
    G_OBJECT_CLASS(kiln_midi_parent_class)->finalize(object);
}

static void kiln_midi_class_init(KilnMidiClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KILN_TYPE_MIDI, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

/* Ports are scanned after the sessions have heard of a setting, so notes end on the old output. */
static void kiln_midi_init(KilnMidi *self)
{
    self->listener = (KilnMidiListener){ claim, play_note, bend, change_program, self, take_dump };
    self->ports = kiln_midi_ports_new(&self->listener);
    if (!kiln_midi_ports_work(self->ports))
        return;
    self->timer = g_timeout_add_seconds(SCAN_SECONDS, scan, self);
    g_signal_connect_object(kiln_settings(), "changed::midi-ignored-inputs", G_CALLBACK(scan), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(kiln_settings(), "changed::midi-output", G_CALLBACK(scan), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    scan(self);
}

KilnMidi *kiln_midi_get(void)
{
    GObject *application = G_OBJECT(g_application_get_default());

    if (!g_object_get_data(application, "midi"))
        g_object_set_data_full(application, "midi", g_object_new(KILN_TYPE_MIDI, NULL),
                               g_object_unref);
    return g_object_get_data(application, "midi");
}
