/* A macro: a value that an instrument changes tick by tick. */
#pragma once

#include "core/base/value.h"

enum {
    KILN_MACRO_MAX_LENGTH = 255,
    KILN_MACRO_NO_POINT = 255, /* as `loop` or `release` */
    KILN_OPERATORS = 4,
};

/* The numbers are those of FINS. What each macro controls depends on the instrument's type. */
typedef enum {
    KILN_MACRO_VOLUME,
    KILN_MACRO_ARPEGGIO,
    KILN_MACRO_DUTY,
    KILN_MACRO_WAVE,
    KILN_MACRO_PITCH,
    KILN_MACRO_EX1,
    KILN_MACRO_EX2,
    KILN_MACRO_EX3,
    KILN_MACRO_ALGORITHM,
    KILN_MACRO_FEEDBACK,
    KILN_MACRO_FMS,
    KILN_MACRO_AMS,
    KILN_MACRO_PAN_LEFT,
    KILN_MACRO_PAN_RIGHT,
    KILN_MACRO_PHASE_RESET,
    KILN_MACRO_EX4,
    KILN_MACRO_EX5,
    KILN_MACRO_EX6,
    KILN_MACRO_EX7,
    KILN_MACRO_EX8,
    KILN_MACRO_EX9,
    KILN_MACRO_EX10,
    KILN_COMMON_MACROS,
} KilnMacroCode;

typedef enum {
    KILN_OP_MACRO_AM,
    KILN_OP_MACRO_AR,
    KILN_OP_MACRO_DR,
    KILN_OP_MACRO_MULT,
    KILN_OP_MACRO_RR,
    KILN_OP_MACRO_SL,
    KILN_OP_MACRO_TL,
    KILN_OP_MACRO_DT2,
    KILN_OP_MACRO_RS,
    KILN_OP_MACRO_DT,
    KILN_OP_MACRO_D2R,
    KILN_OP_MACRO_SSG,
    KILN_OP_MACRO_DAM,
    KILN_OP_MACRO_DVB,
    KILN_OP_MACRO_EGT,
    KILN_OP_MACRO_KSL,
    KILN_OP_MACRO_SUS,
    KILN_OP_MACRO_VIB,
    KILN_OP_MACRO_WS,
    KILN_OP_MACRO_KSR,
    KILN_OPERATOR_MACROS,
} KilnOperatorMacroCode;

/* An instrument's macros lie in slots: the common ones by code, then each stored operator's. */
enum { KILN_MACRO_SLOTS = KILN_COMMON_MACROS + KILN_OPERATORS * KILN_OPERATOR_MACROS };
#define KILN_OPERATOR_SLOT(op, code) (KILN_COMMON_MACROS + (op)*KILN_OPERATOR_MACROS + (code))

typedef enum { KILN_MACRO_SEQUENCE, KILN_MACRO_ADSR, KILN_MACRO_LFO } KilnMacroKind;

/* Where an ADSR or LFO macro keeps its parameters in `values`. */
typedef enum {
    KILN_MACRO_BOTTOM,
    KILN_MACRO_TOP,
    KILN_ADSR_ATTACK,
    KILN_ADSR_HOLD,
    KILN_ADSR_DECAY,
    KILN_ADSR_SUSTAIN_LEVEL,
    KILN_ADSR_SUSTAIN_TIME,
    KILN_ADSR_SUSTAIN_DECAY,
    KILN_ADSR_RELEASE,
    KILN_LFO_RATE = 11,
    KILN_LFO_SHAPE,
    KILN_LFO_PHASE,
    KILN_MACRO_PARAMETERS = 16,
} KilnMacroParameter;

/* A value without children. A macro with no steps is not kept: its slot is NULL. */
typedef struct {
    uint8_t length, loop, release;
    uint8_t kind; /* KilnMacroKind */
    uint8_t mode; /* 1 makes a pitch macro relative */
    uint8_t delay, speed;
    bool instant_release;
    bool open;         /* unfolded in the editor */
    bool output_units; /* ADSR and LFO parameters count as they do from format 245 */
    int32_t values[KILN_MACRO_MAX_LENGTH]; /* zero past `length` */
} KilnMacro;

/* An empty sequence at speed 1 with no loop or release point. */
KilnMacro *kiln_macro_new(void);

/* An arpeggio step is a note of its own, not an offset, when bit 30 is flipped. */
enum { KILN_ARPEGGIO_FIXED_BIT = 1 << 30 };

static inline bool kiln_arpeggio_is_fixed(int32_t step)
{
    return (step < 0) != ((step & KILN_ARPEGGIO_FIXED_BIT) != 0);
}

static inline int32_t kiln_arpeggio_semitones(int32_t step)
{
    return kiln_arpeggio_is_fixed(step) ? step ^ KILN_ARPEGGIO_FIXED_BIT : step;
}

static inline int32_t kiln_arpeggio_step(int32_t semitones, bool fixed)
{
    return fixed ? semitones ^ KILN_ARPEGGIO_FIXED_BIT : semitones;
}
