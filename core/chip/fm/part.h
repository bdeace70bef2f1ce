/*
 * What FM drivers share. A part is the sound that one voice has put into the chip: an instrument's,
 * as macros and effects have since left it. Operators are in the instrument's order.
 */
#pragma once

#include "core/chip/fm/parameters.h"

typedef struct KilnFmPart KilnFmPart;

typedef struct {
    KilnFmParameters parameters;
    uint8_t max_level;
    bool silences_disabled; /* operators that the instrument has switched off */
    /* Whether the channel's volume acts on an operator that leaves the choice to the algorithm. */
    bool (*is_carrier)(const KilnFmPart *part, uint32_t op);

    /* These write registers, for kiln_fm_parts_release() and kiln_fm_parts_strike(). */
    void (*write_key)(KilnFmPart *part, bool on);
    void (*write_pitch)(KilnFmPart *part);
    /* Writes each operator's release: its own, or the fastest. */
    void (*write_release)(KilnFmPart *part, bool fastest);
    uint32_t hard_reset_clocks; /* for which the last note then fades */
} KilnFmPartClass;

struct KilnFmPart {
    const KilnFmPartClass *kind;
    KilnVoice *voice;
    KilnFm fm;
    uint8_t ops;                    /* a bit for each operator that it has */
    bool interleaved;               /* they are stored 1, 3, 2, 4 */
    uint8_t levels[KILN_OPERATORS]; /* the total levels, with the volume */
    int32_t bends[KILN_OPERATORS];  /* by the operators' own pitch macros */
    uint8_t sides;
    bool levels_stale;
    bool changed;      /* an operator has, since they were last written */
    bool rewired;      /* the same for the channel's own settings */
    bool keys_changed; /* which operators sound */
    bool hard_reset;   /* a note first silences the one before */
};

void kiln_fm_part_init(KilnFmPart *part, const KilnFmPartClass *kind, KilnVoice *voice);
void kiln_fm_part_load(KilnFmPart *part, const KilnFm *fm);
/* Works out the total levels of some operators. */
void kiln_fm_part_set_levels(KilnFmPart *part, uint32_t ops);
/* Catches up, and applies the pan and the macros for pan, phase reset and operators. */
KilnFmChange kiln_fm_part_tick(KilnFmPart *part, bool centres_silence);
KilnFmChange kiln_fm_part_effect(KilnFmPart *part, uint8_t code, uint8_t value);
/* The voice's pitch, with an operator's own macros for arpeggio and pitch if they stepped. */
KilnPitch kiln_fm_part_operator_pitch(const KilnFmPart *part, uint32_t op, uint32_t bend_macro);
/* Takes a step of those macros, and says whether either made one. */
bool kiln_fm_part_take_pitch_macros(KilnFmPart *part, uint32_t op, uint32_t bend_macro);

/* A tick's notes reach the chip in this order: all keys off, then each part's pitch and key on. */
void kiln_fm_parts_release(KilnFmPart *parts, size_t count);
void kiln_fm_parts_strike(KilnFmPart *parts, size_t count);
