/* Shorthand for the tables of macros. Private to this folder. */
#pragma once

#include "core/base/i18n.h"
#include "core/instrument/macro-info.h"

/* Settings that change what a slot means. */
enum {
    ABSOLUTE_DUTY = 1 << 0,
    ABSOLUTE_CUTOFF = 1 << 1,
    OWN_MODE = 1 << 2,    /* of the macro in the row's own slot */
    CENTRED_PAN = 1 << 3, /* the left pan macro holds a position, as on the QSound */
    WAVETABLE = 1 << 4,   /* the instrument plays wavetables */
    FIXED_PITCH = 1 << 5, /* the operator's macros set its frequency */
    OWN_PITCH = 1 << 6,   /* they bend it, as the channel's do */
    OPLL_CARRIER = 1 << 7,
};

/* Lists end with a NULL label. Operator rows have their code in `slot`. */
typedef struct {
    const KilnMacroInfo *common, *operators;
} KilnTypeMacros;

extern const KilnTypeMacros kiln_type_macros[KILN_TYPE_LIMIT];

#define LIST(...) ((const KilnMacroInfo[]){ __VA_ARGS__, { 0 } })
#define AT(code) .slot = KILN_MACRO_##code
#define OP(code) .slot = KILN_OP_MACRO_##code
#define BIT_ROWS(count) .max = (1 << (count)) - 1, .display = KILN_DISPLAY_BITS
#define SWITCH BIT_ROWS(1), .names = N_("On")
#define SIGNED(top) .min = -(top), .max = (top), .display = KILN_DISPLAY_PITCH
#define RELATIVE .mode_label = N_("Relative")
#define SEMITONES .min = -120, .max = 120, .display = KILN_DISPLAY_ARPEGGIO
#define BEND .min = -2048, .max = 2047, .display = KILN_DISPLAY_PITCH, RELATIVE

/* clang-format off */
#define VOLUME(top) { N_("Volume"), AT(VOLUME), .max = (top) }
#define ARPEGGIO { N_("Arpeggio"), AT(ARPEGGIO), SEMITONES }
#define PITCH { N_("Pitch"), AT(PITCH), BEND }
#define VOICE(top) VOLUME(top), ARPEGGIO, PITCH
#define DUTY(label, top) { label, AT(DUTY), .max = (top) }
#define WAVE(top) { N_("Wave"), AT(WAVE), .max = (top) }
#define WAVETABLES .max = INT16_MAX, .display = KILN_DISPLAY_WAVETABLES
#define WAVES { N_("Wavetable"), AT(WAVE), WAVETABLES }
#define PHASE_RESET { N_("Phase reset"), AT(PHASE_RESET), SWITCH }
#define SPEAKERS(count) BIT_ROWS(count), .names = N_("Right|Left|Rear right|Rear left")
#define HARD_PAN(count) { N_("Panning"), AT(PAN_LEFT), SPEAKERS(count) }
#define PAN(low, high) { N_("Panning"), AT(PAN_LEFT), .min = (low), .max = (high) }
#define STEREO(top)                                                                                \
    { N_("Left volume"), AT(PAN_LEFT), .max = (top) },                                             \
    { N_("Right volume"), AT(PAN_RIGHT), .max = (top) }
/* Sets a value outright under the condition, and otherwise adds to it. */
#define SET_OR_ADD(label, where, top, condition)                                                   \
    { label, where, .max = (top), .when = (condition) },                                           \
    { label, where, SIGNED(top), .unless = (condition),                                            \
      .hint = N_("Each step is added to the value so far") }
/* clang-format on */
