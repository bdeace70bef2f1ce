/*
 * The application's MIDI. What comes in goes to the song window that was last active, and every
 * window's playback goes out. The settings whose keys begin with "midi-" steer both.
 *
 * Signal: "changed", when ports have come or gone, and when learning begins or ends.
 */
#pragma once

#include "core/audio/midi/ports.h"
#include "ui/window/window.h"

#define KILN_TYPE_MIDI (kiln_midi_get_type())
G_DECLARE_FINAL_TYPE(KilnMidi, kiln_midi, KILN, MIDI, GObject)

KilnMidi *kiln_midi_get(void);
/* For a window that has just been given its song. */
void kiln_midi_attach(KilnWindow *window);
const KilnMidiPorts *kiln_midi_get_ports(KilnMidi *self);

/* Binds whatever is next pressed or moved to a target (see targets.h). NULL gives up. */
void kiln_midi_learn(KilnMidi *self, const char *target);
const char *kiln_midi_get_learning(KilnMidi *self);
/* `source` is as kiln_midi_source_to_text() gives it. A NULL target removes its binding. */
void kiln_midi_bind(const char *source, const char *target);
