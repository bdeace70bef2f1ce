/* Carrying the parts of a sound from one type of instrument to another. Private to this folder. */
#pragma once

#include "core/instrument/fm-routing.h"
#include "core/instrument/macro-info.h"

typedef struct {
    const KilnInstrument *from;
    KilnInstrument *to;
    GPtrArray *losses; /* translated names of what is left behind, each once; may be NULL */
} KilnCarry;

void kiln_carry_lose(const KilnCarry *carry, const char *name);

/* What a macro's value becomes. The first is the macro that is read, the second that written. */
typedef int32_t (*KilnMacroMap)(const KilnCarry *carry, const KilnMacroInfo *from,
                                const KilnMacroInfo *to, int32_t value);
/* The macro of `list` that takes over from `from`, or NULL. */
typedef const KilnMacroInfo *(*KilnMacroHeir)(const KilnCarry *carry, const KilnMacroInfo *from,
                                              const KilnMacroList *list, uint32_t group);

/* The macro of that group with the same name, if its values mean the same. */
const KilnMacroInfo *kiln_macro_namesake(const KilnCarry *carry, const KilnMacroInfo *from,
                                         const KilnMacroList *list, uint32_t group);
/* Gives each macro of one group to its heir in another, and loses those that have none. */
void kiln_carry_macros(const KilnCarry *carry, uint32_t from_group, uint32_t to_group,
                       KilnMacroHeir find_heir, KilnMacroMap map);

/* Replaces an operator's settings and macros. Between like types, nothing changes on the way. */
void kiln_carry_operator(const KilnCarry *carry, uint32_t from_position, uint32_t to_position);
/* Makes an operator silent, with no macros. */
void kiln_silence_operator(KilnInstrument *instrument, uint32_t position);

/* Both fill in `to`, which is a new instrument of the wanted type. */
void kiln_carry_fm_voice(const KilnCarry *carry);
void kiln_carry_pulse_voice(const KilnCarry *carry);
bool kiln_is_pulse_type(uint16_t type);
