/*
 * The system's MIDI ports, through RtMidi. Where the system has no MIDI there are simply none.
 * Ports go by their names without the numbers that ALSA gives anew at each plugging in.
 */
#pragma once

#include "core/audio/midi/reader.h"

#include <glib.h>

typedef struct KilnMidiPorts KilnMidiPorts;

/* The listener is called from the default main context, and must outlive the ports. */
KilnMidiPorts *kiln_midi_ports_new(const KilnMidiListener *listener);
void kiln_midi_ports_free(KilnMidiPorts *ports);
bool kiln_midi_ports_work(const KilnMidiPorts *ports);

/*
 * Listens to every input but those `ignored`, releases the notes of those that have gone, and sends
 * to `output` if that is there. Call it now and then. True if ports have come or gone.
 */
bool kiln_midi_ports_scan(KilnMidiPorts *ports, const char *const *ignored, const char *output);
/* As of the last scan. */
const char *const *kiln_midi_ports_inputs(const KilnMidiPorts *ports);
const char *const *kiln_midi_ports_outputs(const KilnMidiPorts *ports);
/* kiln_midi_release() for every input. */
void kiln_midi_ports_release(KilnMidiPorts *ports);
/* From any thread but the audio thread. `ports` is a KilnMidiPorts. */
void kiln_midi_ports_send(void *ports, const uint8_t *bytes, size_t count);
