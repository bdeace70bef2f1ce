/* The thread that takes MIDI messages from the audio thread, and sends each when it is due. */
#include "core/audio/midi/out.h"

#include "core/audio/audio-private.h"

struct KilnMidiSender {
    KilnMidiWriter *writer;
    KilnMidiSend send;
    void *data;
    GThread *thread;
    atomic_bool closing;
    bool running; /* the clock */
    bool sounding[KILN_MIDI_CHANNELS][KILN_MIDI_VALUES];
};

static void send_message(KilnMidiSender *sender, const KilnMidiMessage *message)
{
    const uint8_t status = message->bytes[0], kind = status & 0xF0;

    if (kind == KILN_MIDI_NOTE_ON || kind == KILN_MIDI_NOTE_OFF)
        sender->sounding[status & 0x0F][message->bytes[1]] = kind == KILN_MIDI_NOTE_ON;
    if (status >= KILN_MIDI_START)
        sender->running = status != KILN_MIDI_STOP;
    sender->send(sender->data, message->bytes, message->size);
}

static void end_everything(KilnMidiSender *sender)
{
    for (uint32_t channel = 0; channel < KILN_MIDI_CHANNELS; channel++)
        for (uint32_t key = 0; key < KILN_MIDI_VALUES; key++)
            if (sender->sounding[channel][key])
                send_message(sender,
                             &(KilnMidiMessage){
                                 0, 3, { (uint8_t)(KILN_MIDI_NOTE_OFF | channel), (uint8_t)key } });
    if (sender->running)
        send_message(sender, &(KilnMidiMessage){ 0, 1, { KILN_MIDI_STOP } });
}

static void *run(void *data)
{
    KilnMidiSender *sender = data;
    KilnMidiWriter *writer = sender->writer;

    while (!atomic_load(&sender->closing)) {
        const uint32_t taken = atomic_load(&writer->taken);

        if (taken == atomic_load(&writer->made)) {
            sem_wait(&writer->waiting);
            continue;
        }

        const KilnMidiMessage *message = &writer->ring[taken % KILN_MIDI_RING];
        const int64_t early = message->due - g_get_monotonic_time();

        if (early > 0)
            g_usleep((gulong)early);
        send_message(sender, message);
        atomic_store(&writer->taken, taken + 1);
    }
    end_everything(sender);
    return NULL;
}

void kiln_audio_set_midi_out(KilnAudio *audio, uint32_t content, KilnMidiSend send, void *data)
{
    KilnMidiWriter *writer = &audio->engine.midi;
    KilnMidiSender *sender = g_steal_pointer(&audio->midi_sender);

    if (sender) {
        atomic_store(&sender->closing, true);
        sem_post(&writer->waiting);
        g_thread_join(sender->thread);
        g_free(sender);
    }
    atomic_store(&writer->taken, atomic_load(&writer->made));
    atomic_store(&writer->content, content);
    if (!content)
        return;
    sender = audio->midi_sender = g_new(KilnMidiSender, 1);
    *sender = (KilnMidiSender){ writer, send, .data = data };
    sender->thread = g_thread_new("midi", run, sender);
}
