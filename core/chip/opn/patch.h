/* The sound that an OPN channel holds: an instrument's, as macros and effects have left it. */
#pragma once

#include "core/chip/fm/parameters.h"

typedef struct {
    KilnFm fm;
    uint8_t levels[KILN_OPERATORS]; /* the total levels, with the volume */
    uint8_t sides;
    bool plain;   /* the chip has no register for the sides and the LFO's depths */
    bool changed; /* since it was last written */
} KilnOpnPatch;

/* Operators are in register order here. `ops` has a bit for each that is meant. */
void kiln_opn_patch_write(KilnOpnPatch *patch, KilnDevice *device, uint32_t channel);
/* Whether the channel's volume acts on an operator. */
bool kiln_opn_patch_follows_volume(const KilnOpnPatch *patch, uint32_t op);
/* Works out an operator's total level, with the level of `voice` if `scaled`. */
void kiln_opn_patch_set_level(KilnOpnPatch *patch, uint32_t op, const KilnVoice *voice,
                              bool scaled);
/* Applies the operator macros that stepped. Returns the operators whose level one has set. */
uint32_t kiln_opn_patch_take_macros(KilnOpnPatch *patch, const KilnVoice *voice, uint32_t ops);
/* Applies an effect if it is one that sets an operator's parameter. Returns the same. */
uint32_t kiln_opn_patch_effect(KilnOpnPatch *patch, uint8_t code, uint8_t value);
