#include "tests/ui/fake-midi.h"

#include <rtmidi/rtmidi_c.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    struct RtMidiWrapper wrapper;
    const char *open; /* the port's name */
    RtMidiCCallback callback;
    void *data;
    bool hears_exclusive;
} Client;

enum { MOST = 8 };

static const char *ports[MOST];
static unsigned int port_count;
static GList *clients;
static GMutex mutex;
static char received[1 << 16];

void fake_midi_plug(const char *device)
{
    static unsigned int number = 20;
    g_autofree char *name = g_strdup_printf("%s:%s MIDI 1 %u:0", device, device, number++);

    ports[port_count++] = g_intern_string(name);
}

void fake_midi_unplug(const char *device)
{
    for (unsigned int i = port_count; i-- > 0;)
        if (g_str_has_prefix(ports[i], device))
            ports[i] = ports[--port_count];
}

static Client *listener_to(const char *device)
{
    for (GList *link = clients; link; link = link->next) {
        Client *client = link->data;

        if (client->callback && client->open && g_str_has_prefix(client->open, device))
            return client;
    }
    return NULL;
}

bool fake_midi_is_heard(const char *device)
{
    return listener_to(device);
}

static gpointer play(gpointer data)
{
    const char *const *arguments = data;
    const Client *client = listener_to(arguments[0]);
    g_auto(GStrv) words = g_strsplit(arguments[1], " ", -1);

    if (!client->hears_exclusive && g_str_equal(words[0], "F0"))
        return NULL;
    for (char **word = words; *word; word++)
        client->callback(0, &(uint8_t){ (uint8_t)g_ascii_strtoull(*word, NULL, 16) }, 1,
                         client->data);
    return NULL;
}

static gboolean set_flag(gpointer flag)
{
    *(bool *)flag = true;
    return G_SOURCE_REMOVE;
}

/* MIDI comes before all else in the main loop, so it is over once anything less urgent has run. */
void fake_midi_play(const char *device, const char *bytes)
{
    bool handled = false;

    g_assert_true(fake_midi_is_heard(device));
    g_thread_join(g_thread_new("device", play, (const char *[]){ device, bytes }));
    g_idle_add_full(G_PRIORITY_HIGH + 1, set_flag, &handled, NULL);
    while (!handled)
        g_main_context_iteration(NULL, true);
}

bool fake_midi_got(const char *message)
{
    g_autofree char *word = g_strdup_printf(" %s ", message);

    g_mutex_lock(&mutex);

    const bool found = strstr(received, word);

    g_mutex_unlock(&mutex);
    return found;
}

static RtMidiPtr client_new(void)
{
    Client *client = g_new0(Client, 1);

    client->wrapper = (struct RtMidiWrapper){ client, .ok = true };
    clients = g_list_prepend(clients, client);
    return &client->wrapper;
}

RtMidiInPtr rtmidi_in_create(G_GNUC_UNUSED enum RtMidiApi api, G_GNUC_UNUSED const char *clientName,
                             G_GNUC_UNUSED unsigned int queueSizeLimit)
{
    return client_new();
}

RtMidiOutPtr rtmidi_out_create(G_GNUC_UNUSED enum RtMidiApi api,
                               G_GNUC_UNUSED const char *clientName)
{
    return client_new();
}

void rtmidi_in_free(RtMidiInPtr device)
{
    clients = g_list_remove(clients, device);
    g_free(device);
}

void rtmidi_out_free(RtMidiOutPtr device)
{
    rtmidi_in_free(device);
}

unsigned int rtmidi_get_port_count(G_GNUC_UNUSED RtMidiPtr device)
{
    return port_count;
}

int rtmidi_get_port_name(G_GNUC_UNUSED RtMidiPtr device, unsigned int portNumber, char *bufOut,
                         int *bufLen) /* NOLINT(readability-non-const-parameter) */
{
    return g_snprintf(bufOut, (gulong)*bufLen, "%s", ports[portNumber]);
}

void rtmidi_open_port(RtMidiPtr device, unsigned int portNumber, G_GNUC_UNUSED const char *portName)
{
    ((Client *)device)->open = ports[portNumber];
}

void rtmidi_close_port(RtMidiPtr device)
{
    ((Client *)device)->open = NULL;
}

void rtmidi_in_set_callback(RtMidiInPtr device, RtMidiCCallback callback, void *userData)
{
    ((Client *)device)->callback = callback;
    ((Client *)device)->data = userData;
}

void rtmidi_in_ignore_types(RtMidiInPtr device, bool midiSysex, G_GNUC_UNUSED bool midiTime,
                            G_GNUC_UNUSED bool midiSense)
{
    ((Client *)device)->hears_exclusive = !midiSysex;
}

void rtmidi_in_cancel_callback(RtMidiInPtr device)
{
    rtmidi_in_set_callback(device, NULL, NULL);
}

int rtmidi_out_send_message(RtMidiOutPtr device, const unsigned char *message, int length)
{
    char word[sizeof " F07F7F010100000000F7 "] = " ";

    g_assert_nonnull(((Client *)device)->open);
    for (int i = 0; i < length; i++)
        g_snprintf(word + strlen(word), 4, i + 1 < length ? "%02X" : "%02X ", message[i]);
    g_mutex_lock(&mutex);
    g_strlcat(received, word, sizeof received);
    g_mutex_unlock(&mutex);
    return 0;
}
