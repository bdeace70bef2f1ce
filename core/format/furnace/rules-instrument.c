/* What formats above 232 changed in instruments. */
#include "core/base/i18n.h"
#include "core/format/furnace/blocks.h"
#include "core/format/furnace/rules.h"
#include "core/format/losses.h"

#include <string.h>

enum { SINCE_LEVEL_RAMP = 250, OLD_SCALE = 255, TRIANGLE = 0, SAW = 1, SQUARE = 2 };

/* The parameters that used to count 255ths of the range, and now count in the output's units. */
static const KilnMacroParameter adsr_parameters[] = { KILN_ADSR_ATTACK, KILN_ADSR_DECAY,
                                                      KILN_ADSR_SUSTAIN_LEVEL,
                                                      KILN_ADSR_SUSTAIN_DECAY, KILN_ADSR_RELEASE };

/* A falling macro used to stop short of its start. */
static int32_t new_bottom(int32_t bottom, int32_t top)
{
    return bottom < top ? bottom : (int32_t)(top + (OLD_SCALE * ((int64_t)bottom - top + 1) >> 8));
}

/* What an old value of a parameter becomes, given the new bounds in `values`. */
static int32_t new_value(const int32_t *values, KilnMacroParameter parameter, int64_t old)
{
    const int64_t span = (int64_t)values[KILN_MACRO_TOP] - values[KILN_MACRO_BOTTOM];
    const int64_t rise = CLAMP(span, -(1 << 23), 1 << 23), range = ABS(rise);
    const int32_t shape = values[KILN_LFO_SHAPE] & 3;

    if (parameter == KILN_ADSR_SUSTAIN_LEVEL)
        return (int32_t)(values[KILN_MACRO_BOTTOM] + rise * old / OLD_SCALE);
    if (parameter != KILN_LFO_RATE)
        return (int32_t)(old * range * 256 / OLD_SCALE);
    if (shape == TRIANGLE || shape == SAW)
        return (int32_t)(range * old >> (shape == SAW ? 2 : 1));
    return (int32_t)(shape == SQUARE ? old * 64 : old);
}

static int32_t nearest_old_value(const int32_t *values, KilnMacroParameter parameter)
{
    int64_t least = INT64_MAX;
    int32_t best = 0;

    for (int32_t old = 0; old <= OLD_SCALE; old++) {
        const int64_t miss = (int64_t)new_value(values, parameter, old) - values[parameter];

        if (ABS(miss) < least) {
            least = ABS(miss);
            best = old;
        }
    }
    return best;
}

static void change_units(KilnMacro *macro)
{
    const bool adsr = macro->kind == KILN_MACRO_ADSR;
    int32_t *values = macro->values;
    const int32_t bottom = values[KILN_MACRO_BOTTOM], top = values[KILN_MACRO_TOP];

    macro->output_units = !macro->output_units;
    if (macro->output_units)
        values[KILN_MACRO_BOTTOM] = new_bottom(bottom, top);
    for (size_t i = 0; i < (adsr ? G_N_ELEMENTS(adsr_parameters) : 1); i++) {
        const KilnMacroParameter parameter = adsr ? adsr_parameters[i] : KILN_LFO_RATE;

        if (parameter < macro->length)
            values[parameter] = macro->output_units
                                    ? new_value(values, parameter, values[parameter])
                                    : nearest_old_value(values, parameter);
    }
    if (!macro->output_units && bottom > top)
        values[KILN_MACRO_BOTTOM] = (int32_t)(bottom + ((int64_t)bottom - top - 1) / OLD_SCALE);
}

/* False if it now moves in another way. */
static bool set_units(KilnMacro *macro, bool output_units)
{
    const KilnMacro before = *macro;

    if (macro->kind == KILN_MACRO_SEQUENCE) {
        macro->output_units = false;
        return true;
    }
    change_units(macro);
    if (output_units)
        return true;

    KilnMacro again = *macro;

    change_units(&again);
    return memcmp(again.values, before.values, sizeof before.values) == 0;
}

/* On the OPM and the OPZ, the spare KSR bit of an operator came to mean "ramp the level". */
static bool has_ramp_bits(const KilnInstrument *instrument)
{
    bool found = false;

    for (size_t op = 0; op < KILN_OPERATORS; op++)
        found |= instrument->fm.operators[op].ksr != 0;
    return found && (instrument->type == KILN_TYPE_OPM || instrument->type == KILN_TYPE_OPZ);
}

void kiln_fur_change_instrument_rules(KilnSong *song, uint32_t number, uint32_t rules,
                                      GPtrArray *losses)
{
    for (size_t slot = 0; slot < KILN_MACRO_SLOTS; slot++) {
        const KilnMacro *macro = song->instruments[number]->macros[slot];
        const bool output_units =
            macro && macro->kind != KILN_MACRO_SEQUENCE && rules >= KILN_FUR_OUTPUT_UNITS;

        if (macro && macro->output_units != output_units &&
            !set_units(KILN_OWN(&kiln_song_own_instrument(song, number)->macros[slot]),
                       output_units))
            kiln_losses_add(
                losses, _("Instrument %02X has its ADSR and LFO macros rounded to coarser steps"),
                number);
    }
    if ((song->rules < SINCE_LEVEL_RAMP) != (rules < SINCE_LEVEL_RAMP) &&
        has_ramp_bits(song->instruments[number])) {
        for (size_t op = 0; op < KILN_OPERATORS; op++)
            kiln_song_own_instrument(song, number)->fm.operators[op].ksr = 0;
        if (rules < SINCE_LEVEL_RAMP)
            kiln_losses_add(losses, _("Instrument %02X does not keep its level ramps"), number);
    }
    if (song->instruments[number]->type == KILN_TYPE_KLATTSCH && song->rules > KILN_FUR_STABLE &&
        rules == KILN_FUR_STABLE)
        kiln_losses_add(losses, _("Instrument %02X is of a type that Furnace 0.6.8 does not have"),
                        number);
}
