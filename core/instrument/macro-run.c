#include "core/instrument/macro-run.h"

#include "core/instrument/macro-curve.h"

#include <stdlib.h>

enum { ATTACK, DECAY, SUSTAIN, RELEASE, OVER };
enum { TRIANGLE, SAW, PULSE };
/* Beyond any chip's range, and small enough that no sum or product of values overflows. */
enum { VALUE_LIMIT = 1 << 20 };

static int32_t parameter(const KilnMacro *macro, KilnMacroParameter which)
{
    return CLAMP(macro->values[which], -VALUE_LIMIT, VALUE_LIMIT);
}

/* An envelope or LFO moves a level between 0 and this. */
int32_t kiln_macro_full_level(const KilnMacro *macro)
{
    const int32_t range = parameter(macro, KILN_MACRO_TOP) - parameter(macro, KILN_MACRO_BOTTOM);

    return macro->output_units ? MIN(abs(range), VALUE_LIMIT) * 256 + 255 : 255;
}

static int32_t value_of_level(const KilnMacro *macro, int64_t level)
{
    const int32_t bottom = parameter(macro, KILN_MACRO_BOTTOM);
    const int32_t top = parameter(macro, KILN_MACRO_TOP);

    if (macro->output_units)
        return bottom + (int32_t)(top < bottom ? -(level >> 8) : level >> 8);
    if (top > bottom)
        return bottom + (int32_t)((top - bottom + 1) * level >> 8);
    return top + (int32_t)((bottom - top + 1) * (255 - level) >> 8);
}

int32_t kiln_macro_sustain_level(const KilnMacro *macro)
{
    const int32_t bottom = parameter(macro, KILN_MACRO_BOTTOM);
    const int32_t level = parameter(macro, KILN_ADSR_SUSTAIN_LEVEL);

    if (!macro->output_units)
        return level;
    return (parameter(macro, KILN_MACRO_TOP) < bottom ? bottom - level : level - bottom) * 256 +
           255;
}

static void enter_stage(KilnMacroRun *run, uint8_t stage, int32_t level, int32_t wait)
{
    run->stage = stage;
    run->position = level;
    run->wait = (uint16_t)CLAMP(wait, 0, UINT16_MAX);
}

static void step_envelope(KilnMacroRun *run, const KilnMacro *macro, bool lingers)
{
    static const KilnMacroParameter rates[] = {
        KILN_ADSR_ATTACK,
        KILN_ADSR_DECAY,
        KILN_ADSR_SUSTAIN_DECAY,
        KILN_ADSR_RELEASE,
    };
    /* In output units a stage ends on reaching its limit; before, on passing it. */
    const int32_t reach = macro->output_units;

    if (run->stage == OVER) {
        run->running = lingers;
    } else {
        const int32_t rate = MAX(parameter(macro, rates[run->stage]), 0);

        run->position += run->stage == ATTACK ? rate : -rate;
    }
    if (run->stage == ATTACK && run->position + reach > kiln_macro_full_level(macro))
        enter_stage(run, DECAY, kiln_macro_full_level(macro), parameter(macro, KILN_ADSR_HOLD));
    else if (run->stage == DECAY && run->position <= kiln_macro_sustain_level(macro))
        enter_stage(run, SUSTAIN, kiln_macro_sustain_level(macro),
                    parameter(macro, KILN_ADSR_SUSTAIN_TIME));
    else if (run->stage >= SUSTAIN && run->position < reach)
        enter_stage(run, OVER, 0, run->wait);
    run->value = value_of_level(macro, run->position);
}

static int32_t lfo_shape(const KilnMacro *macro)
{
    return macro->values[KILN_LFO_SHAPE] & 3;
}

/* The phase at which an LFO begins again. */
int32_t kiln_macro_lfo_cycle(const KilnMacro *macro)
{
    if (!macro->output_units)
        return 1024;
    if (lfo_shape(macro) == PULSE)
        return 65536;
    return kiln_macro_full_level(macro) * (lfo_shape(macro) == TRIANGLE ? 2 : 1);
}

static void step_lfo(KilnMacroRun *run, const KilnMacro *macro)
{
    const int32_t cycle = kiln_macro_lfo_cycle(macro), full = kiln_macro_full_level(macro);
    const int32_t moved = run->position + parameter(macro, KILN_LFO_RATE);
    const int32_t phase = moved >= 0 && moved < cycle ? moved : (moved % cycle + cycle) % cycle;
    const bool second_half = phase >= cycle / 2;
    const int32_t folded = second_half ? cycle - 1 - phase : phase;
    const int32_t levels[] = {
        [TRIANGLE] = macro->output_units ? folded : folded / 2,
        [SAW] = macro->output_units ? phase : phase / 4,
        [PULSE] = second_half ? full : 0,
        0,
    };

    run->position = phase;
    run->value = value_of_level(macro, levels[lfo_shape(macro)]);
}

static void step_sequence(KilnMacroRun *run, const KilnMacro *macro, bool released, bool lingers)
{
    const bool loops = macro->loop < macro->length;
    const bool loops_while_held = loops && macro->loop < macro->release;
    const int32_t step = MIN(run->position, macro->length - 1);

    run->value = macro->values[step];
    run->position = step + 1;
    if (step >= macro->release && !released)
        run->position = loops_while_held ? macro->loop : step;
    if (run->position < macro->length)
        return;
    if (loops && (!loops_while_held || macro->release >= macro->length))
        run->position = macro->loop;
    else
        run->running = lingers;
}

static void release(KilnMacroRun *run, const KilnMacro *macro)
{
    if (macro->kind == KILN_MACRO_ADSR && run->stage < RELEASE) {
        enter_stage(run, RELEASE, run->position, 0);
    } else if (macro->kind == KILN_MACRO_SEQUENCE && macro->instant_release &&
               run->position < macro->release && macro->release < macro->length) {
        run->position = macro->release;
        run->wait = 0;
    }
}

static void tick(KilnMacros *macros, uint32_t slot)
{
    KilnMacroRun *run = &macros->runs[slot];

    if (!run->running || run->off) {
        run->running = run->stepped = false;
        return;
    }

    const KilnMacro *macro = macros->instrument->macros[slot];
    const bool lingers = slot == KILN_MACRO_VOLUME && macros->volume_lingers;

    if (macros->released)
        release(run, macro);
    run->stepped = run->wait == 0 || lingers;
    if (run->wait > 0) {
        run->wait--;
        return;
    }
    run->wait = run->first && macro->delay ? macro->delay : (uint16_t)(MAX(macro->speed, 1) - 1);
    run->first = false;
    if (macro->kind == KILN_MACRO_SEQUENCE)
        step_sequence(run, macro, macros->released, lingers);
    else if (macro->kind == KILN_MACRO_ADSR)
        step_envelope(run, macro, lingers);
    else if (macro->kind == KILN_MACRO_LFO)
        step_lfo(run, macro);
    if (slot != KILN_MACRO_ARPEGGIO)
        run->value = CLAMP(run->value, -VALUE_LIMIT, VALUE_LIMIT);
}

void kiln_macros_tick(KilnMacros *macros)
{
    for (uint32_t i = 0; i < macros->count; i++)
        tick(macros, macros->slots[i]);
}

static void begin(KilnMacroRun *run, const KilnMacro *macro)
{
    *run = (KilnMacroRun){ .present = true, .running = true, .first = true, .off = run->off };
    if (macro->kind == KILN_MACRO_LFO)
        run->position = (int32_t)((int64_t)(macro->values[KILN_LFO_PHASE] & 1023) *
                                  kiln_macro_lfo_cycle(macro) / 1024);
}

static void end(KilnMacroRun *run)
{
    *run = (KilnMacroRun){ .off = run->off };
}

void kiln_macros_start(KilnMacros *macros, const KilnInstrument *instrument)
{
    while (macros->count > 0)
        end(&macros->runs[macros->slots[--macros->count]]);
    macros->instrument = instrument;
    macros->released = false;
    for (uint32_t slot = 0; instrument && slot < KILN_MACRO_SLOTS; slot++) {
        if (instrument->macros[slot] && !macros->runs[slot].off) {
            begin(&macros->runs[slot], instrument->macros[slot]);
            macros->slots[macros->count++] = (uint8_t)slot;
        }
    }
}

void kiln_macros_update(KilnMacros *macros, const KilnInstrument *edited)
{
    if (!macros->instrument || macros->instrument == edited)
        return;
    macros->count = 0;
    for (uint32_t slot = 0; slot < KILN_MACRO_SLOTS; slot++) {
        const KilnMacro *before = macros->instrument->macros[slot], *now = edited->macros[slot];
        KilnMacroRun *run = &macros->runs[slot];

        if (!now)
            end(run);
        else if (now != before && (!before || !run->running || now->kind != before->kind))
            begin(run, now);
        if (run->present)
            macros->slots[macros->count++] = (uint8_t)slot;
    }
    macros->instrument = edited;
}

void kiln_macros_command(KilnMacros *macros, KilnMacroCommand command, uint8_t number)
{
    const uint32_t op = number / 32U, code = number % 32U;

    if (op > KILN_OPERATORS || code >= (op ? KILN_OPERATOR_MACROS : (uint32_t)KILN_COMMON_MACROS))
        return;

    const uint32_t slot = op ? KILN_OPERATOR_SLOT(kiln_operator_swap(op - 1), code) : code;
    KilnMacroRun *run = &macros->runs[slot];

    if (command != KILN_MACRO_RESTART)
        run->off = command == KILN_MACRO_OFF;
    else if (run->present && !run->off)
        begin(run, macros->instrument->macros[slot]);
}
