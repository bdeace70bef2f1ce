/* How macros and effects set the parameters of FM operators, by a table for each family. */
#pragma once

#include "core/chip/driver.h"

typedef enum {
    KILN_ONE_EACH,      /* four codes, one per operator */
    KILN_ALL_THEN_EACH, /* five, of which the first is for all */
    KILN_BY_DIGIT,      /* the value's high digit is the operator, or 0 for all */
    KILN_BY_DIGIT_ONLY, /* the same, but 0 does nothing */
} KilnFmAddressing;

/* An effect that sets a parameter of operators. A parameter is known by its macro's code. */
typedef struct {
    uint8_t code;
    KilnOperatorMacroCode parameter;
    KilnFmAddressing addressing;
} KilnFmSetter;

typedef struct {
    const KilnFmSetter *rows;
    size_t count;
} KilnFmSetters;

/* Rows for those tables: the OPN's serve the OPM too, and the OPL's the OPLL and the ESFM. */
#define KILN_FM_MASK(parameter, mask) [KILN_OP_MACRO_##parameter] = (mask)
#define KILN_FM_SETTER(code, parameter, how)                                                       \
    {                                                                                              \
        code, KILN_OP_MACRO_##parameter, KILN_##how                                                \
    }
#define KILN_FM_COMMON_SETTERS                                                                     \
    KILN_FM_SETTER(0x12, TL, ONE_EACH), KILN_FM_SETTER(0x16, MULT, BY_DIGIT_ONLY),                 \
        KILN_FM_SETTER(0x19, AR, ALL_THEN_EACH), KILN_FM_SETTER(0x50, AM, BY_DIGIT),               \
        KILN_FM_SETTER(0x51, SL, BY_DIGIT), KILN_FM_SETTER(0x52, RR, BY_DIGIT),                    \
        KILN_FM_SETTER(0x56, DR, ALL_THEN_EACH)
#define KILN_FM_OPN_SETTERS                                                                        \
    KILN_FM_COMMON_SETTERS, KILN_FM_SETTER(0x53, DT, BY_DIGIT),                                    \
        KILN_FM_SETTER(0x54, RS, BY_DIGIT), KILN_FM_SETTER(0x5B, D2R, ALL_THEN_EACH)
#define KILN_FM_OPL_SETTERS                                                                        \
    KILN_FM_COMMON_SETTERS, KILN_FM_SETTER(0x53, VIB, BY_DIGIT),                                   \
        KILN_FM_SETTER(0x54, KSL, BY_DIGIT), KILN_FM_SETTER(0x5B, KSR, BY_DIGIT)
#define KILN_FM_OPN_MASKS                                                                          \
    KILN_FM_MASK(AM, 1), KILN_FM_MASK(AR, 31), KILN_FM_MASK(DR, 31), KILN_FM_MASK(MULT, 15),       \
        KILN_FM_MASK(RR, 15), KILN_FM_MASK(SL, 15), KILN_FM_MASK(TL, 255), KILN_FM_MASK(DT2, 3),   \
        KILN_FM_MASK(RS, 3), KILN_FM_MASK(DT, 7), KILN_FM_MASK(D2R, 31)
#define KILN_FM_OPL_MASKS                                                                          \
    KILN_FM_MASK(AM, 1), KILN_FM_MASK(AR, 15), KILN_FM_MASK(DR, 15), KILN_FM_MASK(MULT, 15),       \
        KILN_FM_MASK(RR, 15), KILN_FM_MASK(SL, 15), KILN_FM_MASK(TL, 63), KILN_FM_MASK(KSL, 3),    \
        KILN_FM_MASK(VIB, 1), KILN_FM_MASK(KSR, 1)

/* What sets a family's operators apart. */
typedef struct {
    uint8_t masks[KILN_OPERATOR_MACROS]; /* by parameter; 0 for those that it lacks */
    uint32_t without_macro;              /* a bit for each that only effects set */
    KilnFmSetters setters;
} KilnFmParameters;

enum { KILN_ALL_OPERATORS = 15 };

/* What has been set: a bit for each operator, for each whose level was, and for each parameter. */
typedef struct {
    uint16_t ops, levels;
    uint32_t parameters;
} KilnFmChange;

/* Applies the macros that stepped, for the operators in `ops`. */
KilnFmChange kiln_fm_take_macros(KilnFm *fm, const KilnFmParameters *parameters,
                                 const KilnVoice *voice, uint32_t ops);
/* Applies an effect if it is a setter. With `interleaved`, operators are stored 1, 3, 2, 4. */
KilnFmChange kiln_fm_apply_setter(KilnFm *fm, const KilnFmParameters *parameters, bool interleaved,
                                  uint8_t code, uint8_t value);
/* Stores a macro's step, if it made one. */
bool kiln_fm_take_byte(const KilnVoice *voice, uint32_t slot, uint8_t *byte);
/* A mask effect: its high digit names one operator to switch, or else the low one is the mask. */
uint8_t kiln_fm_mask_keys(uint8_t keys, uint8_t value);
/* Whether the FM of the instrument that a voice is sounding differs from that in an older score. */
bool kiln_fm_was_edited(const KilnVoice *voice, const KilnScore *before);
/* Instruments count detune from -3 upward; the chips have a sign bit. */
int32_t kiln_fm_detune_bits(uint8_t detune);
