/* Turns the bytes from one MIDI input into notes, bends and controls. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A message's first byte. Those below KILN_MIDI_SYSTEM carry a channel in their low four bits. */
typedef enum {
    KILN_MIDI_NOTE_OFF = 0x80,
    KILN_MIDI_NOTE_ON = 0x90,
    KILN_MIDI_CONTROL = 0xB0,
    KILN_MIDI_PROGRAM = 0xC0,
    KILN_MIDI_PRESSURE = 0xD0,
    KILN_MIDI_BEND = 0xE0,
    KILN_MIDI_SYSTEM = 0xF0,
    KILN_MIDI_QUARTER_FRAME,
    KILN_MIDI_POSITION,
    KILN_MIDI_CLOCK = 0xF8,
    KILN_MIDI_START = 0xFA,
    KILN_MIDI_CONTINUE,
    KILN_MIDI_STOP,
    KILN_MIDI_RESET = 0xFF,
} KilnMidiStatus;

enum { KILN_MIDI_CHANNELS = 16, KILN_MIDI_VALUES = 128, KILN_MIDI_LONGEST_EXCLUSIVE = 8192 };
/* A cell's note less MIDI's number for it, which has middle C at 60. */
enum { KILN_MIDI_NOTE_SHIFT = 48 };

/* A key, a controller or a program, on one channel. */
typedef struct {
    uint8_t kind; /* KILN_MIDI_NOTE_ON, KILN_MIDI_CONTROL or KILN_MIDI_PROGRAM */
    uint8_t channel, number;
} KilnMidiSource;

typedef struct {
    /*
     * Gets the first look at keys going down, controllers and programs, and returns true to keep
     * one for itself. `pressed` tells a push of a button from a controller's other moves.
     */
    bool (*claim)(void *data, KilnMidiSource source, uint8_t value, bool pressed);
    /* `note` is as in a cell. Each goes down once, and later comes up with a velocity of 0. */
    void (*note)(void *data, uint8_t channel, uint8_t note, uint8_t velocity);
    void (*bend)(void *data, uint8_t channel, float share); /* from -1 to 1 */
    void (*program)(void *data, uint8_t number);
    void *data;
    /* Optional: what came after an F0, up to the F7 or whatever broke it off. A long one is cut. */
    void (*exclusive)(void *data, const uint8_t *bytes, size_t count);
} KilnMidiListener;

/* Starts as zeros, but for the listener. */
typedef struct {
    const KilnMidiListener *listener;
    uint8_t status, count, first;
    bool bent;
    bool pedals[KILN_MIDI_CHANNELS];
    uint8_t keys[KILN_MIDI_CHANNELS][KILN_MIDI_VALUES];
    uint8_t controls[KILN_MIDI_CHANNELS][KILN_MIDI_VALUES];
    uint16_t exclusive_size;
    uint8_t exclusive[KILN_MIDI_LONGEST_EXCLUSIVE];
} KilnMidiReader;

/* Messages may be split anywhere, and may use running status. */
void kiln_midi_read(KilnMidiReader *reader, const uint8_t *bytes, size_t count);
/* Lifts every key and pedal and centres the bend, as when the device has gone. */
void kiln_midi_release(KilnMidiReader *reader);

/* Bends a velocity: a `hardness` above 0 asks for harder playing, one below 0 for softer. */
uint8_t kiln_midi_curve(uint8_t velocity, int32_t hardness);

/* For settings: "note 1 36", "control 16 7" or "program 1 0", with channels from 1. Free it. */
char *kiln_midi_source_to_text(KilnMidiSource source);
bool kiln_midi_source_parse(const char *text, KilnMidiSource *source);
