/* Stands in for RtMidi in the program that it is linked into, with ports that the test plugs in. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* A device with one input and one output. Its ports' numbers are new each time. */
void fake_midi_plug(const char *device);
void fake_midi_unplug(const char *device);
bool fake_midi_is_heard(const char *device);
/* Sends hexadecimal bytes from the device, on another thread, and waits until they are handled. */
void fake_midi_play(const char *device, const char *bytes);
/* Whether the output has been sent a message, which is written as "903C7F". */
bool fake_midi_got(const char *message);
