#include "core/instrument/macro-curve.h"

#include "core/base/i18n.h"
#include "core/instrument/macro-run.h"
#include "core/instrument/macro-shape.h"

#include <math.h>
#include <stdlib.h>

enum {
    HELD_STEPS = 12,    /* for which the picture holds the key once the sustain time is over */
    ENDLESS_STEPS = 64, /* stand for a stage whose rate is 0 */
    LONGEST_PICTURE = 4096,
};

static uint32_t speed_of(const KilnMacro *macro)
{
    return MAX(macro->speed, 1);
}

uint32_t kiln_macro_step_tick(const KilnMacro *macro, uint32_t step)
{
    return step
               ? (macro->delay ? macro->delay + 1U : speed_of(macro)) + (step - 1) * speed_of(macro)
               : 0;
}

uint32_t kiln_macro_step_at(const KilnMacro *macro, double tick)
{
    const uint32_t second = kiln_macro_step_tick(macro, 1);

    return tick < second ? 0 : 1 + (uint32_t)((tick - second) / speed_of(macro));
}

static double ticks_to_cover(const KilnMacro *macro, double distance, KilnMacroParameter rate)
{
    if (distance <= 0)
        return 0;
    return speed_of(macro) *
           (macro->values[rate] > 0 ? distance / macro->values[rate] : ENDLESS_STEPS);
}

/* What a delay adds to everything after the first step. */
static double lead_of(const KilnMacro *macro)
{
    return (double)kiln_macro_step_tick(macro, 1) - speed_of(macro);
}

static uint32_t envelope_handles(const KilnMacro *macro, KilnMacroHandle *handles)
{
    const int32_t *values = macro->values;
    const double bottom = values[KILN_MACRO_BOTTOM], top = values[KILN_MACRO_TOP];
    const double full = kiln_macro_full_level(macro), scale = (top - bottom) / full;
    const double sustain = fmin(fmax(kiln_macro_sustain_level(macro), 0), full);
    const double last = fmax(sustain - (double)values[KILN_ADSR_SUSTAIN_DECAY] * HELD_STEPS, 0);
    const double peak = lead_of(macro) + ticks_to_cover(macro, full, KILN_ADSR_ATTACK);
    const double held = peak + MAX(values[KILN_ADSR_HOLD], 0);
    const double decayed = held + ticks_to_cover(macro, full - sustain, KILN_ADSR_DECAY);
    const double sustained = decayed + MAX(values[KILN_ADSR_SUSTAIN_TIME], 0);
    const double key_up = sustained + HELD_STEPS * speed_of(macro);

    handles[0] = (KilnMacroHandle){ N_("Attack"), peak, top, "attack", "top" };
    handles[1] = (KilnMacroHandle){ N_("Hold"), held, top, "hold" };
    handles[2] = (KilnMacroHandle){ N_("Decay"), decayed, bottom + sustain * scale, "decay",
                                    "sustain_level" };
    handles[3] =
        (KilnMacroHandle){ N_("Sustain time"), sustained, handles[2].value, "sustain_time" };
    handles[KILN_KEY_UP_HANDLE] = (KilnMacroHandle){ N_("Sustain decay"), key_up,
                                                     bottom + last * scale, NULL, "sustain_decay" };
    handles[5] =
        (KilnMacroHandle){ N_("Release"), key_up + ticks_to_cover(macro, last, KILN_ADSR_RELEASE),
                           bottom, "release", "bottom" };
    return KILN_MAX_HANDLES;
}

/* One at the first crest, and one where that cycle ends. */
static uint32_t lfo_handles(const KilnMacro *macro, KilnMacroHandle *handles)
{
    static const double crests[] = { 0.5, 1, 0.75, 0.5 };
    const double crest = crests[macro->values[KILN_LFO_SHAPE] & 3];
    const double phase = (macro->values[KILN_LFO_PHASE] & 1023) / 1024.0;
    const double period = ticks_to_cover(macro, kiln_macro_lfo_cycle(macro), KILN_LFO_RATE);
    const double end = lead_of(macro) + period * (1 + (phase >= crest) - phase);

    handles[0] = (KilnMacroHandle){ N_("Phase"), end - period * (1 - crest),
                                    macro->values[KILN_MACRO_TOP], "phase", "top" };
    handles[1] =
        (KilnMacroHandle){ N_("Rate"), end, macro->values[KILN_MACRO_BOTTOM], "rate", "bottom" };
    return 2;
}

uint32_t kiln_macro_handles(const KilnMacro *macro, KilnMacroHandle handles[KILN_MAX_HANDLES])
{
    if (macro->kind == KILN_MACRO_SEQUENCE)
        return 0;
    return (macro->kind == KILN_MACRO_ADSR ? envelope_handles : lfo_handles)(macro, handles);
}

uint32_t kiln_macro_extent(const KilnMacro *macro)
{
    KilnMacroHandle handles[KILN_MAX_HANDLES] = { 0 };
    const uint32_t count = kiln_macro_handles(macro, handles);

    if (count == 0)
        return kiln_macro_step_tick(macro, MIN(macro->length + 1U, KILN_MACRO_MAX_LENGTH));
    return (uint32_t)fmin(handles[count - 1].tick * 1.2 + 1, LONGEST_PICTURE);
}

static KilnMacroHandle handle_of(const KilnMacro *macro, uint32_t handle)
{
    KilnMacroHandle handles[KILN_MAX_HANDLES] = { 0 };

    kiln_macro_handles(macro, handles);
    return handles[handle];
}

static const KilnField *setting_of(const KilnMacro *macro, uint32_t handle, bool along_time)
{
    const char *key =
        along_time ? handle_of(macro, handle).time_key : handle_of(macro, handle).value_key;

    return key ? kiln_fields_find(kiln_macro_settings(), key) : NULL;
}

static double place_with(KilnMacro trial, uint32_t handle, bool along_time,
                         const KilnField *setting, int32_t value)
{
    kiln_field_set(setting, &trial, value);
    return along_time ? handle_of(&trial, handle).tick : handle_of(&trial, handle).value;
}

/* Tries every value of the setting. Of those that do equally well, the nearest to the old wins. */
static void solve(KilnMacro *macro, const KilnMacroInfo *info, uint32_t handle, bool along_time,
                  double target)
{
    const KilnField *setting = setting_of(macro, handle, along_time);

    if (!setting)
        return;

    const KilnField range = kiln_macro_setting_resolve(setting, macro, info);
    const int32_t old = kiln_field_get(setting, macro);
    /* A rate of 0 never arrives, so a drag does not choose it. */
    const bool is_rate = along_time &&
                         place_with(*macro, handle, true, setting, 1) >
                             place_with(*macro, handle, true, setting, 2) &&
                         setting->variants;
    double least = INFINITY;
    int32_t best = old;

    for (int32_t value = range.min + is_rate; value <= range.max; value++) {
        const double miss = fabs(place_with(*macro, handle, along_time, setting, value) - target);

        if (miss < least || (miss == least && labs((long)value - old) < labs((long)best - old))) {
            least = miss;
            best = value;
        }
    }
    kiln_macro_change_setting(macro, info, setting, best);
}

void kiln_macro_move_handle(KilnMacro *macro, const KilnMacroInfo *info, uint32_t handle,
                            double tick, double value)
{
    solve(macro, info, handle, false, value);
    solve(macro, info, handle, true, tick);
}

void kiln_macro_nudge_handle(KilnMacro *macro, const KilnMacroInfo *info, uint32_t handle,
                             bool along_time, int32_t amount)
{
    const KilnField *setting = setting_of(macro, handle, along_time);

    if (!setting)
        return;

    const bool backwards = place_with(*macro, handle, along_time, setting, 2) <
                           place_with(*macro, handle, along_time, setting, 1);
    const int64_t value = (int64_t)kiln_field_get(setting, macro) + (backwards ? -amount : amount);

    kiln_macro_change_setting(macro, info, setting, (int32_t)CLAMP(value, INT32_MIN, INT32_MAX));
}

void kiln_macro_trace(const KilnMacro *macro, int32_t *values, uint32_t count)
{
    /* A volume macro has ways of its own, and this slot has none. */
    enum { SLOT = KILN_MACRO_DUTY };
    const KilnInstrument instrument = { .macros[SLOT] = macro };
    const double key_up =
        macro->kind == KILN_MACRO_ADSR ? handle_of(macro, KILN_KEY_UP_HANDLE).tick : INFINITY;
    KilnMacros runner = { 0 };

    kiln_macros_start(&runner, &instrument);
    for (uint32_t tick = 0; tick < count; tick++) {
        runner.released = tick >= key_up;
        kiln_macros_tick(&runner);
        values[tick] = runner.runs[SLOT].value;
    }
}

double kiln_macro_trace_tick(const KilnMacro *macro, uint32_t ticks, bool released,
                             int32_t position)
{
    KilnMacroHandle handles[KILN_MAX_HANDLES] = { 0 };
    const uint32_t count = kiln_macro_handles(macro, handles);
    const double key_up = handles[KILN_KEY_UP_HANDLE].tick, end = handles[MAX(count, 1) - 1].tick;

    if (macro->kind == KILN_MACRO_ADSR)
        return released ? fmax(end - ticks_to_cover(macro, position, KILN_ADSR_RELEASE), key_up)
                        : fmin(ticks, key_up);

    const double period = ticks_to_cover(macro, kiln_macro_lfo_cycle(macro), KILN_LFO_RATE);
    const double start = fmax(end - period, lead_of(macro));

    return ticks < start + period ? ticks : start + fmod(ticks - start, period);
}
