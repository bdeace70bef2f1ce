/* What an effect number is called and how its value reads. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Editors colour effects by kind. */
typedef enum {
    KILN_EFFECT_MISC,
    KILN_EFFECT_PITCH,
    KILN_EFFECT_VOLUME,
    KILN_EFFECT_PANNING,
    KILN_EFFECT_SONG,  /* jumps and stops */
    KILN_EFFECT_SPEED, /* tempo */
    KILN_EFFECT_TIME,  /* delays, cuts and retriggers */
    KILN_EFFECT_CHIP,  /* the chip's own settings */
} KilnEffectKind;

/* When, within its row, an effect acts. */
typedef enum {
    KILN_BEFORE_NOTE,
    KILN_AFTER_NOTE, /* so that it overrides the instrument */
    KILN_BEFORE_ROW, /* before anything else on any channel */
} KilnEffectTiming;

typedef struct KilnEffects KilnEffects;

typedef struct {
    uint8_t code;
    KilnEffectKind kind;
    const char *name; /* untranslated: "Vibrato" */
    /*
     * What the value means, untranslated. With `y`, `x` names its high digit and `y` its low one
     * ("speed", "depth"); with `x` alone it is one number; with neither it is not used.
     */
    const char *x, *y;
    uint8_t extra_codes; /* how many codes after `code` are the same effect, as in Cxxx */
    KilnEffectTiming timing;
    const KilnEffects *by_value; /* or NULL: the effects that its value chooses among */
} KilnEffect;

struct KilnEffects {
    const KilnEffect *rows;
    size_t count;
};

static inline const KilnEffect *kiln_effects_find(KilnEffects effects, uint8_t code)
{
    for (const KilnEffect *row = effects.rows; effects.count--; row++)
        if (code >= row->code && code <= row->code + row->extra_codes)
            return row;
    return NULL;
}

/* The effect itself, unless its value makes it another. */
static inline const KilnEffect *kiln_effect_by_value(const KilnEffect *effect, uint8_t value)
{
    const KilnEffect *kind = effect->by_value ? kiln_effects_find(*effect->by_value, value) : NULL;

    return kind ? kind : effect;
}
