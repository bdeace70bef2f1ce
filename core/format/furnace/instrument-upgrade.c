/* How the meaning of an instrument's values changed, up to format 232, and the way back. */
#include "core/format/furnace/instrument.h"

#include <string.h>

enum {
    SINCE_CUTOFF_SLOT = 29,
    SINCE_SIGNED_ARPEGGIO = 31,
    SINCE_PC_ENGINE_NOISE = 63,
    SINCE_OPLL_PATCH = 70,
    SINCE_SIGNED_C64 = 87,
    SINCE_FIXED_STEPS = 112,
    SINCE_MAP_NOTES = 152,
    SINCE_TRUE_LEVELS = 167,
    SINCE_C64_CUTOFF = 187,
    SINCE_AY_WAVE_BITS = 193,
};

/* The bits of the C64's special macro. Before, ex3 had the middle two and ex4 the test bit. */
enum { GATE = 1, MODULATION_SHIFT = 1, MODULATION = 3, TEST = 8 };

void kiln_fur_scale_macro(KilnMacro *macro, int32_t factor, int32_t offset)
{
    for (size_t i = 0; i < macro->length; i++)
        macro->values[i] = (int32_t)((int64_t)macro->values[i] * factor + offset);
}

static void flip(KilnMacro *macro, size_t count, int32_t bits)
{
    for (size_t i = 0; i < count; i++)
        macro->values[i] ^= bits;
}

/* The conversions that are undone by a `direction` of -1, in any order. */
static void shift_values(KilnFurDraft *draft, uint32_t version, int32_t direction)
{
    const KilnInstrument *instrument = draft->instrument;
    KilnMacro *macros = draft->macros;

    if (version < SINCE_SIGNED_ARPEGGIO && !macros[KILN_MACRO_ARPEGGIO].mode)
        kiln_fur_scale_macro(&macros[KILN_MACRO_ARPEGGIO], 1, -12 * direction);
    if (version < SINCE_SIGNED_C64 && instrument->type == KILN_TYPE_C64) {
        if (draft->volume_is_cutoff && !instrument->c64.absolute_cutoff)
            kiln_fur_scale_macro(&macros[KILN_MACRO_VOLUME], 1, -18 * direction);
        if (!instrument->c64.absolute_duty)
            kiln_fur_scale_macro(&macros[KILN_MACRO_DUTY], 1, -12 * direction);
    }
    for (size_t op = 0; version < SINCE_TRUE_LEVELS && op < KILN_OPERATORS; op++) {
        KilnMacro *level = &macros[KILN_OPERATOR_SLOT(op, KILN_OP_MACRO_TL)];

        flip(level, level->kind == KILN_MACRO_SEQUENCE ? level->length : KILN_MACRO_TOP + 1, 127);
    }
    if (version < SINCE_AY_WAVE_BITS &&
        (instrument->type == KILN_TYPE_AY || instrument->type == KILN_TYPE_AY8930))
        kiln_fur_scale_macro(&macros[KILN_MACRO_WAVE], 1, direction);
}

/* A fixed arpeggio used to give the note back when it ended; now that takes a step of 0. */
static void mark_fixed_steps(KilnMacro *arpeggio)
{
    const bool ends = arpeggio->loop >= arpeggio->length ||
                      (arpeggio->release > arpeggio->loop && arpeggio->release < arpeggio->length);

    flip(arpeggio, arpeggio->length, KILN_ARPEGGIO_FIXED_BIT);
    arpeggio->mode = 0;
    if (ends && arpeggio->length < KILN_MACRO_MAX_LENGTH)
        arpeggio->values[arpeggio->length++] = 0;
}

static void unmark_fixed_steps(KilnMacro *arpeggio)
{
    if (arpeggio->values[arpeggio->length - 1] == 0)
        arpeggio->length--;
    for (size_t i = 0; i < arpeggio->length; i++)
        arpeggio->values[i] = kiln_arpeggio_semitones(arpeggio->values[i]);
    arpeggio->mode = 1;
}

static void move_cutoff(KilnFurDraft *draft, KilnMacroCode from, KilnMacroCode to)
{
    memcpy(&draft->macros[to], &draft->macros[from], sizeof(KilnMacro));
    draft->macros[from].length = 0;
    if (!draft->instrument->c64.absolute_cutoff)
        kiln_fur_scale_macro(&draft->macros[to], -1, 0);
}

/*
 * Songs were tuned by ear to two quirks of this merge: the test bits survive only if ex4 is the
 * shorter macro, and it is then padded with a value of ex3.
 */
static void merge_special(KilnMacro *ex3, KilnMacro *ex4)
{
    const bool merges = ex3->length > 0 && ex3->kind == KILN_MACRO_SEQUENCE;
    const size_t tested = !merges || ex4->length < ex3->length ? ex4->length : 0;
    const int32_t padding = tested > 0 ? ex3->values[tested - 1] : GATE;

    if (ex4->kind != KILN_MACRO_SEQUENCE)
        return;
    for (size_t i = 0; i < tested; i++)
        ex4->values[i] = ex4->values[i] & 1 ? GATE | TEST : GATE;
    if (!merges)
        return;
    ex4->length = MAX(ex4->length, ex3->length);
    for (size_t i = 0; i < ex4->length; i++) {
        const int32_t modulation = ex3->values[MIN(i, ex3->length - 1U)] & MODULATION;

        ex4->values[i] = (i < tested ? ex4->values[i] : padding) | modulation << MODULATION_SHIFT;
    }
    ex3->length = 0;
}

/* Looks for the length of ex4 with which the merge gives the special macro back. */
static void split_special(KilnMacro *ex3, KilnMacro *ex4)
{
    const KilnMacro special = *ex4;

    if (special.kind != KILN_MACRO_SEQUENCE || special.length == 0)
        return;
    *ex3 = special;
    ex3->length = 0;
    for (size_t i = 0; i < special.length; i++) {
        ex3->values[i] = special.values[i] >> MODULATION_SHIFT & MODULATION;
        ex4->values[i] = (special.values[i] & TEST) != 0;
        if (ex3->values[i])
            ex3->length = special.length;
    }
    for (uint8_t length = special.length; length > 0; length--) {
        KilnMacro modulation = *ex3, merged = *ex4;

        merged.length = length;
        merge_special(&modulation, &merged);
        if (merged.length == special.length &&
            memcmp(merged.values, special.values, special.length * sizeof *special.values) == 0) {
            ex4->length = length;
            return;
        }
    }
}

void kiln_fur_upgrade_instrument(KilnFurDraft *draft, uint32_t version)
{
    KilnInstrument *instrument = draft->instrument;
    KilnMacro *macros = draft->macros;

    shift_values(draft, version, 1);
    if (version < SINCE_PC_ENGINE_NOISE && instrument->type == KILN_TYPE_PC_ENGINE)
        macros[KILN_MACRO_DUTY].length = 0;
    if (version < SINCE_OPLL_PATCH && instrument->type == KILN_TYPE_OPLL)
        macros[KILN_MACRO_WAVE].length = 0;
    if (version < SINCE_FIXED_STEPS && macros[KILN_MACRO_ARPEGGIO].mode)
        mark_fixed_steps(&macros[KILN_MACRO_ARPEGGIO]);
    for (size_t note = 0; version < SINCE_MAP_NOTES && note < KILN_NOTES; note++)
        instrument->sampling.map[note].note = (int16_t)note;
    if (version < SINCE_C64_CUTOFF && instrument->type == KILN_TYPE_C64) {
        if (draft->volume_is_cutoff)
            move_cutoff(draft, KILN_MACRO_VOLUME, KILN_MACRO_ALGORITHM);
        merge_special(&macros[KILN_MACRO_EX3], &macros[KILN_MACRO_EX4]);
    }
}

void kiln_fur_downgrade_instrument(KilnFurDraft *draft, uint32_t version)
{
    KilnMacro *macros = draft->macros, *arpeggio = &macros[KILN_MACRO_ARPEGGIO];

    if (version < SINCE_C64_CUTOFF && draft->instrument->type == KILN_TYPE_C64) {
        split_special(&macros[KILN_MACRO_EX3], &macros[KILN_MACRO_EX4]);
        draft->volume_is_cutoff =
            version < SINCE_CUTOFF_SLOT && macros[KILN_MACRO_ALGORITHM].length > 0;
        if (draft->volume_is_cutoff)
            move_cutoff(draft, KILN_MACRO_ALGORITHM, KILN_MACRO_VOLUME);
    }
    if (version < SINCE_FIXED_STEPS && arpeggio->length > 0 &&
        kiln_arpeggio_is_fixed(arpeggio->values[0]))
        unmark_fixed_steps(arpeggio);
    shift_values(draft, version, -1);
}
