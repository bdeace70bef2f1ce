/* What an instrument's macros control: the name, range and look of each, by type. */
#pragma once

#include "core/instrument/instrument.h"

typedef enum {
    KILN_DISPLAY_BARS,
    KILN_DISPLAY_ARPEGGIO,   /* semitones, each an offset or a fixed note */
    KILN_DISPLAY_PITCH,      /* a wide range, of which the middle is mostly used */
    KILN_DISPLAY_BITS,       /* a row of switches for each bit of `max` */
    KILN_DISPLAY_WAVETABLES, /* numbers of the song's wavetables */
} KilnMacroDisplay;

typedef struct {
    const char *label; /* untranslated */
    uint8_t slot;
    int32_t min, max; /* for editing only */
    KilnMacroDisplay display;
    const char *names;      /* untranslated; of the bits or values from 0 up, parted by bars */
    const char *mode_label; /* untranslated; what mode 1 means, if anything */
    const char *hint;       /* untranslated */
    uint8_t group;          /* 0, or the number of its operator or filter as musicians count */
    uint16_t when, unless;  /* conditions, as in KilnField */
} KilnMacroInfo;

typedef struct {
    size_t count;
    KilnMacroInfo rows[KILN_MACRO_SLOTS];
} KilnMacroList;

/* The macros that the instrument offers, given its type and settings, in the order to show them. */
void kiln_instrument_list_macros(const KilnInstrument *instrument, KilnMacroList *list);
/* NULL if the list has no such slot. */
const KilnMacroInfo *kiln_macro_list_find(const KilnMacroList *list, uint32_t slot);
/* "Operator 2" or "Filter 1", translated; free it. `group` is not 0. */
char *kiln_macro_group_name(uint16_t type, uint32_t group);
/* The translated name of a bit or value, or NULL; free it. */
char *kiln_macro_info_name(const KilnMacroInfo *info, int32_t index);
