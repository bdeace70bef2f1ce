/* A pulse instrument on another chip: volumes keep their loudness, and duties their width. */
#include "core/edit/instrument/carry.h"

#include "core/base/i18n.h"
#include "core/instrument/macro-shape.h"
#include "core/instrument/type.h"

#include <math.h>

typedef enum { SQUARE, QUARTERS, EVEN_STEPS, POWERS } DutyLaw;

typedef struct {
    bool is_pulse;
    double step_decibels; /* of its volume; 0 if that is linear */
    DutyLaw duty_law;
    KilnMacroCode duty_macro;
    int32_t usual_duty; /* without a macro */
} Pulse;

static const Pulse pulses[KILN_TYPE_LIMIT] = {
    [KILN_TYPE_SN76489] = { true, 2 },
    [KILN_TYPE_T6W28] = { true, 2 },
    [KILN_TYPE_AY] = { true, 3 },
    [KILN_TYPE_AY8930] = { true, 1.5, POWERS, KILN_MACRO_EX1, 4 },
    [KILN_TYPE_NES] = { true, 0, QUARTERS, KILN_MACRO_DUTY },
    [KILN_TYPE_GAME_BOY] = { true, 0, QUARTERS, KILN_MACRO_DUTY },
    [KILN_TYPE_SUPERVISION] = { true, 0, QUARTERS, KILN_MACRO_DUTY },
    [KILN_TYPE_VRC6] = { true, 0, EVEN_STEPS, KILN_MACRO_DUTY },
    [KILN_TYPE_VERA] = { true, 0.5, EVEN_STEPS, KILN_MACRO_DUTY, 63 },
    [KILN_TYPE_SAA1099] = { true },
    [KILN_TYPE_POKEY] = { true },
    [KILN_TYPE_TED] = { true },
    [KILN_TYPE_VIC] = { true },
};

bool kiln_is_pulse_type(uint16_t type)
{
    return type < KILN_TYPE_LIMIT && pulses[type].is_pulse;
}

static double amplitude_of(const Pulse *pulse, int32_t top, int32_t volume)
{
    if (!pulse->step_decibels || !volume)
        return (double)volume / top;
    return pow(10, (volume - top) * pulse->step_decibels / 20);
}

/* What sounds at all goes on sounding. */
static int32_t volume_for(const Pulse *pulse, int32_t top, double amplitude)
{
    if (amplitude <= 0)
        return 0;

    const double volume =
        pulse->step_decibels ? top + 20 * log10(amplitude) / pulse->step_decibels : amplitude * top;

    return MAX(1, (int32_t)lround(volume));
}

/* The narrower part of the cycle, since a pulse sounds like its inverse. */
static double width_of(const Pulse *pulse, int32_t top, int32_t duty)
{
    static const double quarters[] = { 0.125, 0.25, 0.5, 0.25 };

    if (pulse->duty_law == QUARTERS)
        return quarters[duty & 3];
    if (pulse->duty_law == POWERS)
        return ldexp(0.5, -ABS(duty - 4));
    return pulse->duty_law == EVEN_STEPS ? 0.5 * (duty + 1) / (top + 1) : 0.5;
}

static int32_t duty_for(const Pulse *pulse, int32_t top, double width)
{
    int32_t best = 0;

    for (int32_t duty = 1; duty <= top; duty++)
        if (fabs(width_of(pulse, top, duty) - width) < fabs(width_of(pulse, top, best) - width))
            best = duty;
    return best;
}

static bool is_duty(const KilnInstrument *instrument, const KilnMacroInfo *info)
{
    return pulses[instrument->type].duty_law && info->slot == pulses[instrument->type].duty_macro;
}

static bool is_volume(const KilnMacroInfo *info)
{
    return info->display == KILN_DISPLAY_BARS &&
           (info->slot == KILN_MACRO_VOLUME || info->slot == KILN_MACRO_PAN_LEFT ||
            info->slot == KILN_MACRO_PAN_RIGHT);
}

static const KilnMacroInfo *find_heir(const KilnCarry *carry, const KilnMacroInfo *from,
                                      const KilnMacroList *list, uint32_t group)
{
    const Pulse *pulse = &pulses[carry->to->type];

    if (is_duty(carry->from, from))
        return pulse->duty_law ? kiln_macro_list_find(list, pulse->duty_macro) : NULL;
    /* Every chip numbers its waves in its own way. */
    if (from->slot == KILN_MACRO_WAVE && from->display != KILN_DISPLAY_BITS)
        return NULL;
    return kiln_macro_namesake(carry, from, list, group);
}

static int32_t map_value(const KilnCarry *carry, const KilnMacroInfo *from, const KilnMacroInfo *to,
                         int32_t value)
{
    const Pulse *old = &pulses[carry->from->type], *new = &pulses[carry->to->type];

    if (is_volume(from))
        return volume_for(new, to->max, amplitude_of(old, from->max, value));
    if (!is_duty(carry->from, from))
        return (int32_t)lround((double)value * to->max / from->max);
    return old->duty_law == new->duty_law && from->max == to->max
               ? value
               : duty_for(new, to->max, width_of(old, from->max, value));
}

/* The chip's envelope moves one level every `envelope_length` 64ths of a second: about a tick. */
static const KilnMacro *envelope_as_macro(const KilnGameBoy *settings)
{
    KilnMacro *macro = kiln_macro_new();
    int32_t level = settings->volume & 15;

    macro->speed = MAX(settings->envelope_length, 1);
    macro->open = true;
    do {
        macro->values[macro->length++] = level;
        level += settings->envelope_rises ? 1 : -1;
    } while (settings->envelope_length && level >= 0 && level <= 15);
    return macro;
}

/* Puts what the instrument leaves to its chip into macros, which can be carried. */
static void spell_out(KilnInstrument *instrument, const KilnCarry *carry)
{
    const Pulse *pulse = &pulses[instrument->type];
    const KilnGameBoy *settings = &instrument->game_boy;

    if (instrument->type == KILN_TYPE_GAME_BOY) {
        if (!settings->software_envelope)
            KILN_TAKE(&instrument->macros[KILN_MACRO_VOLUME], envelope_as_macro(settings));
        if (settings->step_count)
            kiln_carry_lose(carry, _("Hardware sequence"));
        if (settings->sound_length < 64)
            kiln_carry_lose(carry, _("Sound length"));
        if (instrument->wave_synth.enabled)
            kiln_carry_lose(carry, _("Wave synthesizer"));
    }
    if (pulse->duty_law && !instrument->macros[pulse->duty_macro] &&
        pulses[carry->to->type].duty_law) {
        KilnMacro *macro = kiln_macro_new();

        kiln_macro_set_length(macro, 1, pulse->usual_duty);
        instrument->macros[pulse->duty_macro] = macro;
    }
}

/* A square stays a square on a chip that would start narrower. */
static void keep_square(KilnInstrument *instrument)
{
    const Pulse *pulse = &pulses[instrument->type];
    g_autofree KilnMacroList *list = g_new(KilnMacroList, 1);

    kiln_instrument_list_macros(instrument, list);

    const int32_t duty = duty_for(pulse, kiln_macro_list_find(list, pulse->duty_macro)->max, 0.5);

    if (duty != pulse->usual_duty) {
        KilnMacro *macro = kiln_macro_new();

        kiln_macro_set_length(macro, 1, duty);
        KILN_TAKE(&instrument->macros[pulse->duty_macro], macro);
    }
}

void kiln_carry_pulse_voice(const KilnCarry *carry)
{
    kiln_auto(const KilnInstrument) from = KILN_REF(carry->from);
    KilnInstrument *to = carry->to;

    spell_out(KILN_OWN(&from), carry);
    kiln_carry_macros(&(KilnCarry){ from, to, carry->losses }, 0, 0, find_heir, map_value);
    if (pulses[to->type].duty_law && !pulses[from->type].duty_law)
        keep_square(to);
    if (to->type == KILN_TYPE_GAME_BOY) {
        to->game_boy.software_envelope = to->macros[KILN_MACRO_VOLUME];
        to->game_boy.envelope_length = 0;
    }
    if (!kiln_instrument_type_has(from->type, KILN_FEATURE_SAMPLING) || !from->sampling.use_sample)
        return;
    if (kiln_instrument_type_has(to->type, KILN_FEATURE_SAMPLING))
        to->sampling = from->sampling;
    else
        kiln_carry_lose(carry, _("Sample"));
}
