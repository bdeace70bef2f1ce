/* Runs the macros of the instrument that a voice is playing. */
#pragma once

#include "core/instrument/instrument.h"

typedef struct {
    int32_t value;
    int32_t position; /* a sequence's next step, an envelope's level or an LFO's phase */
    uint16_t wait;    /* ticks until the next step */
    uint8_t stage;    /* an envelope's */
    bool present;     /* the note began with it, and it was not switched off then */
    bool running;     /* it has steps left */
    bool stepped;     /* it gave a value on this tick */
    bool first;       /* the next step is its first */
    bool off;         /* by effect; this outlasts notes */
} KilnMacroRun;

typedef struct {
    const KilnInstrument *instrument; /* NULL while none runs */
    bool released, volume_lingers;
    uint8_t count, slots[KILN_MACRO_SLOTS]; /* those that are present */
    KilnMacroRun runs[KILN_MACRO_SLOTS];
} KilnMacros;

/* Starts all of an instrument's macros from the top, or with NULL stops them. */
void kiln_macros_start(KilnMacros *macros, const KilnInstrument *instrument);
/* Goes on with an edited instrument. Macros that are new, or changed and over, start afresh. */
void kiln_macros_update(KilnMacros *macros, const KilnInstrument *edited);
void kiln_macros_tick(KilnMacros *macros);

typedef enum { KILN_MACRO_OFF, KILN_MACRO_ON, KILN_MACRO_RESTART } KilnMacroCommand;

/* `number` is the macro as effects name it. */
void kiln_macros_command(KilnMacros *macros, KilnMacroCommand command, uint8_t number);

/* Whether a macro stepped on this tick; if so, *value is what it gave. */
static inline bool kiln_macros_take(const KilnMacros *macros, uint32_t slot, int32_t *value)
{
    if (macros->runs[slot].stepped)
        *value = macros->runs[slot].value;
    return macros->runs[slot].stepped;
}

/* Operators are numbered 1, 2, 3, 4 but stored 1, 3, 2, 4. This turns either into the other. */
static inline uint32_t kiln_operator_swap(uint32_t index)
{
    return (index & 1) << 1 | index >> 1;
}
