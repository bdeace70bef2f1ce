/* The Furnace effects that code asks for by name. Tables of all effects go by their numbers. */
#pragma once

enum {
    KILN_FX_ARPEGGIO = 0x00,
    KILN_FX_SLIDE_UP = 0x01,
    KILN_FX_SLIDE_DOWN = 0x02,
    KILN_FX_GLIDE = 0x03,
    KILN_FX_VIBRATO = 0x04,
    KILN_FX_GROOVE = 0x09,
    KILN_FX_VOLUME_SLIDE = 0x0A,
    KILN_FX_JUMP_TO_ORDER = 0x0B,
    KILN_FX_RETRIGGER = 0x0C,
    KILN_FX_NEXT_ORDER = 0x0D, /* at the row that its value names */
    KILN_FX_SPEED = 0x0F,
    KILN_FX_SAMPLE_MODE = 0x17, /* of old songs, on chips with a DAC */
    KILN_FX_LEFT_LEVEL = 0x81,
    KILN_FX_RIGHT_LEVEL = 0x82,
    KILN_FX_SAMPLE_OFFSET = 0x90,
    KILN_FX_MUTE = 0xDC,
    KILN_FX_NOTE_SLIDE_UP = 0xE1,
    KILN_FX_FINE_PITCH = 0xE5,
    KILN_FX_MACRO_RELEASE = 0xE7,
    KILN_FX_LEGATO = 0xEA,
    KILN_FX_SAMPLE_BANK = 0xEB,
    KILN_FX_CUT = 0xEC,
    KILN_FX_STEP_UP = 0xF1,
    KILN_FX_STEP_DOWN = 0xF2,
    KILN_FX_FINE_VOLUME_UP = 0xF3,
    KILN_FX_FINE_VOLUME_DOWN = 0xF4,
    KILN_FX_FAST_VOLUME_SLIDE = 0xFA,
    KILN_FX_RELEASE = 0xFC,
    KILN_FX_STOP = 0xFF,
};
