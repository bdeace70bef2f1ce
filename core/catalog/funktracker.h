/* Funktracker's limits, commands and mixer. */
#pragma once

#include "core/catalog/chip.h"

enum {
    KILN_FNK_MIN_CHANNELS = 4,
    KILN_FNK_MAX_CHANNELS = 16,
    KILN_FNK_MIN_BPM = 62,
    KILN_FNK_USUAL_BPM = 125,
    KILN_FNK_MAX_BPM = 188,
    KILN_FNK_ROWS = 64,
    KILN_FNK_PATTERNS = 128,
    KILN_FNK_ORDERS = 255, /* which leaves room for the mark that ends the list */
    KILN_FNK_SAMPLES = 64,
    KILN_FNK_NAME_SIZE = 19,
    KILN_FNK_PITCHES = 60,
    /* A cell's note for pitch 0: C-2, so that C-4 plays a sample at 8363 Hz as in Furnace. */
    KILN_FNK_LOWEST_NOTE = 84,
};

/* The commands A to O, as a slot and a cell number them. */
typedef enum {
    KILN_FNK_SLIDE_UP,
    KILN_FNK_SLIDE_DOWN,
    KILN_FNK_GLIDE,
    KILN_FNK_VIBRATO,
    KILN_FNK_VIBRATO_SLOWING,
    KILN_FNK_VIBRATO_QUICKENING,
    KILN_FNK_VOLUME_UP,
    KILN_FNK_VOLUME_DOWN,
    KILN_FNK_VOLUME_GLIDE,
    KILN_FNK_REVERB,
    KILN_FNK_TREMOLO,
    KILN_FNK_ARPEGGIO,
    KILN_FNK_OFFSET,
    KILN_FNK_VOLUME,
    KILN_FNK_EXTENDED,
    KILN_FNK_NO_COMMAND,
} KilnFnkCommand;

/* The values of command O. Where the name stands for a high digit, the low one is an amount. */
typedef enum {
    KILN_FNK_O_VIBRATO_WAVE = 0x00,
    KILN_FNK_O_TREMOLO_WAVE = 0x05,
    KILN_FNK_O_HALT_NOTE = 0x0A,
    KILN_FNK_O_HALT_VOLUME = 0x0B,
    KILN_FNK_O_HALT_BOTH = 0x0C,
    KILN_FNK_O_NOTHING = 0x0D,
    KILN_FNK_O_PAN_RIGHT = 0x0E,
    KILN_FNK_O_PAN_LEFT = 0x0F,
    KILN_FNK_O_CUT = 0x10,
    KILN_FNK_O_DELAY = 0x20,
    KILN_FNK_O_ARPEGGIO_SPEED = 0x30,
    KILN_FNK_O_STEP_UP = 0x40,
    KILN_FNK_O_STEP_DOWN = 0x50,
    KILN_FNK_O_LOUDER = 0x60,
    KILN_FNK_O_SOFTER = 0x70,
    KILN_FNK_O_CREST = 0x80,
    KILN_FNK_O_ECHO_FEEDBACK = 0x90,
    KILN_FNK_O_MASTER = 0xA0,
    KILN_FNK_O_ECHO_DELAY = 0xB0,
    KILN_FNK_O_ECHO_LEVEL = 0xC0,
    KILN_FNK_O_RETRIGGER = 0xD0,
    KILN_FNK_O_BALANCE = 0xE0,
    KILN_FNK_O_TEMPO = 0xF0,
} KilnFnkExtended;

extern const KilnEffect kiln_fnk_commands[KILN_FNK_NO_COMMAND];
/* What a value of command O means. A row's `x` names the low digit. */
extern const KilnEffects kiln_fnk_extended_commands;

/* Stands where other songs have their chips, and gives the channels. It is in no file or list. */
extern const KilnChipInfo kiln_fnk_mixer;
