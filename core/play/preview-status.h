/* How far a previewed note has come, for playheads in the editors. */
#pragma once

#include "core/instrument/macro.h"

enum { KILN_FULL_VELOCITY = 127 };

typedef struct {
    bool running;  /* the rest holds only if so */
    uint8_t step;  /* of a sequence: the one that is heard */
    uint8_t stage; /* of an envelope: 0 attack, 1 decay, 2 sustain, 3 release, 4 over */
    int32_t level; /* an envelope's level or an LFO's phase, as KilnMacroRun's `position` */
    int32_t value;
} KilnMacroPosition;

/* Of the newest note that still sounds. */
typedef struct {
    bool sounding; /* the rest is zero otherwise */
    bool held;
    uint8_t note;
    uint32_t ticks; /* since it began */
    double seconds;
    KilnMacroPosition macros[KILN_MACRO_SLOTS];
} KilnPreviewStatus;
