#include "core/audio/midi/ports.h"

#include "core/audio/quiet.h"

#include <rtmidi/rtmidi_c.h>
#include <string.h>

#define CLIENT "Kiln"

enum { QUEUE_LIMIT = 100, NAME_SIZE = 256 };

typedef struct {
    GSource source;
    char *name; /* with its numbers, so that two like devices are two inputs */
    RtMidiInPtr port;
    GMutex mutex; /* guards `bytes`, which RtMidi's thread adds to */
    GByteArray *bytes;
    KilnMidiReader reader;
} Input;

struct KilnMidiPorts {
    const KilnMidiListener *listener;
    RtMidiInPtr input_lister; /* both NULL where there is no MIDI */
    RtMidiOutPtr output;
    GStrv inputs, outputs;
    GPtrArray *open_inputs;
    GMutex mutex;      /* guards `output` and `output_name` */
    char *output_name; /* with its numbers; NULL while none is open */
};

static void on_message(G_GNUC_UNUSED double time, const unsigned char *message, size_t size,
                       void *data)
{
    Input *input = data;

    g_mutex_lock(&input->mutex);
    g_byte_array_append(input->bytes, message, (guint)size);
    g_mutex_unlock(&input->mutex);
    g_source_set_ready_time(&input->source, 0);
}

static gboolean dispatch(GSource *source, G_GNUC_UNUSED GSourceFunc callback,
                         G_GNUC_UNUSED gpointer data)
{
    Input *input = (Input *)source;

    g_source_set_ready_time(source, -1);
    g_mutex_lock(&input->mutex);

    g_autoptr(GByteArray) bytes = input->bytes;

    input->bytes = g_byte_array_new();
    g_mutex_unlock(&input->mutex);
    kiln_midi_read(&input->reader, bytes->data, bytes->len);
    return G_SOURCE_CONTINUE;
}

static void finalize(GSource *source)
{
    Input *input = (Input *)source;

    g_byte_array_unref(input->bytes);
    g_mutex_clear(&input->mutex);
    g_free(input->name);
}

static void close_input(gpointer data)
{
    Input *input = data;

    if (input->port->ptr) {
        rtmidi_close_port(input->port);
        rtmidi_in_cancel_callback(input->port);
    }
    rtmidi_in_free(input->port);
    kiln_midi_release(&input->reader);
    g_source_destroy(&input->source);
    g_source_unref(&input->source);
}

/* One that will not open stays in the list all the same, and so is not tried at every scan. */
static void open_input(KilnMidiPorts *ports, unsigned int number, const char *name)
{
    static GSourceFuncs functions = { .dispatch = dispatch, .finalize = finalize };
    Input *input = (Input *)g_source_new(&functions, sizeof *input);

    input->name = g_strdup(name);
    input->bytes = g_byte_array_new();
    input->reader.listener = ports->listener;
    g_mutex_init(&input->mutex);
    g_source_set_priority(&input->source, G_PRIORITY_HIGH);
    g_source_attach(&input->source, NULL);
    g_ptr_array_add(ports->open_inputs, input);
    input->port = rtmidi_in_create(RTMIDI_API_LINUX_ALSA, CLIENT, QUEUE_LIMIT);
    if (input->port->ptr) {
        /* RtMidi would drop system exclusive messages, along with timing and sensing. */
        rtmidi_in_ignore_types(input->port, false, true, true);
        rtmidi_in_set_callback(input->port, on_message, input);
        rtmidi_open_port(input->port, number, "In");
    }
}

KilnMidiPorts *kiln_midi_ports_new(const KilnMidiListener *listener)
{
    KilnMidiPorts *ports = g_new0(KilnMidiPorts, 1);
    const int saved = kiln_quiet_begin();

    ports->input_lister = rtmidi_in_create(RTMIDI_API_LINUX_ALSA, CLIENT, QUEUE_LIMIT);
    ports->output = rtmidi_out_create(RTMIDI_API_LINUX_ALSA, CLIENT);
    kiln_quiet_end(saved);
    if (!ports->input_lister->ok || !ports->output->ok) {
        g_clear_pointer(&ports->input_lister, rtmidi_in_free);
        g_clear_pointer(&ports->output, rtmidi_out_free);
    }
    ports->listener = listener;
    ports->inputs = g_new0(char *, 1);
    ports->outputs = g_new0(char *, 1);
    ports->open_inputs = g_ptr_array_new_with_free_func(close_input);
    g_mutex_init(&ports->mutex);
    return ports;
}

void kiln_midi_ports_free(KilnMidiPorts *ports)
{
    g_ptr_array_unref(ports->open_inputs);
    g_clear_pointer(&ports->input_lister, rtmidi_in_free);
    g_clear_pointer(&ports->output, rtmidi_out_free);
    g_strfreev(ports->inputs);
    g_strfreev(ports->outputs);
    g_free(ports->output_name);
    g_mutex_clear(&ports->mutex);
    g_free(ports);
}

bool kiln_midi_ports_work(const KilnMidiPorts *ports)
{
    return ports->input_lister;
}

/* By RtMidi's numbers, and empty for the ports of Kiln itself. */
static GStrv full_names(RtMidiPtr lister)
{
    const int count = (int)rtmidi_get_port_count(lister); /* -1 on failure */
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (int number = 0; number < count; number++) {
        char name[NAME_SIZE] = "";
        int size = sizeof name;

        rtmidi_get_port_name(lister, (unsigned int)number, name, &size);

        g_autofree char *valid = g_utf8_make_valid(name, -1);

        g_strv_builder_add(names, g_str_has_prefix(name, CLIENT ":") ? "" : valid);
    }
    return g_strv_builder_end(names);
}

/* "Keys:Keys MIDI 1 24:0" is "Keys MIDI 1": the client's name goes if the port's repeats it. */
static char *short_name(const char *full)
{
    g_autoptr(GRegex) extras = g_regex_new("^([^:]+):(?=\\1)| \\d+:\\d+$", 0, 0, NULL);

    return g_regex_replace_literal(extras, full, -1, 0, "", 0, NULL);
}

static bool update_list(GStrv *list, GStrv full)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_auto(GStrv) before = *list;

    for (; *full; full++) {
        g_autofree char *name = short_name(*full);

        if (*name)
            g_strv_builder_add(names, name);
    }
    *list = g_strv_builder_end(names);
    return !g_strv_equal((const char *const *)before, (const char *const *)*list);
}

static bool is_wanted(const char *full, const char *const *ignored, const char *output)
{
    g_autofree char *name = short_name(full);
    /* Whatever is sent to ALSA's through port comes straight back. */
    const bool echoes = g_str_equal(name, output) && g_str_has_prefix(name, "Midi Through");

    return *name && !echoes && !g_strv_contains(ignored, name);
}

static gboolean has_name(gconstpointer input, gconstpointer name)
{
    return g_str_equal(((const Input *)input)->name, name);
}

static bool scan_inputs(KilnMidiPorts *ports, const char *const *ignored, const char *output)
{
    g_auto(GStrv) names = full_names(ports->input_lister);

    for (guint i = ports->open_inputs->len; i-- > 0;) {
        const Input *input = ports->open_inputs->pdata[i];

        if (!g_strv_contains((const char *const *)names, input->name) ||
            !is_wanted(input->name, ignored, output))
            g_ptr_array_remove_index(ports->open_inputs, i);
    }
    for (unsigned int number = 0; names[number]; number++)
        if (is_wanted(names[number], ignored, output) &&
            !g_ptr_array_find_with_equal_func(ports->open_inputs, names[number], has_name, NULL))
            open_input(ports, number, names[number]);
    return update_list(&ports->inputs, names);
}

static bool scan_outputs(KilnMidiPorts *ports, const char *wanted)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&ports->mutex);
    g_auto(GStrv) names = full_names(ports->output);
    unsigned int number = 0;

    for (; names[number]; number++) {
        g_autofree char *name = short_name(names[number]);

        if (*name && g_str_equal(name, wanted))
            break;
    }
    if (g_strcmp0(names[number], ports->output_name) != 0) {
        rtmidi_close_port(ports->output);
        g_free(ports->output_name);
        ports->output_name = g_strdup(names[number]);
        if (names[number])
            rtmidi_open_port(ports->output, number, "Out");
    }
    return update_list(&ports->outputs, names);
}

bool kiln_midi_ports_scan(KilnMidiPorts *ports, const char *const *ignored, const char *output)
{
    if (!kiln_midi_ports_work(ports))
        return false;

    const bool inputs_changed = scan_inputs(ports, ignored, output);

    return scan_outputs(ports, output) || inputs_changed;
}

const char *const *kiln_midi_ports_inputs(const KilnMidiPorts *ports)
{
    return (const char *const *)ports->inputs;
}

const char *const *kiln_midi_ports_outputs(const KilnMidiPorts *ports)
{
    return (const char *const *)ports->outputs;
}

void kiln_midi_ports_release(KilnMidiPorts *ports)
{
    for (guint i = 0; i < ports->open_inputs->len; i++)
        kiln_midi_release(&((Input *)ports->open_inputs->pdata[i])->reader);
}

void kiln_midi_ports_send(void *ports, const uint8_t *bytes, size_t count)
{
    KilnMidiPorts *self = ports;

    g_mutex_lock(&self->mutex);
    if (self->output_name)
        rtmidi_out_send_message(self->output, bytes, (int)count);
    g_mutex_unlock(&self->mutex);
}
