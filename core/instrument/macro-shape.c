#include "core/instrument/macro-shape.h"

#include "core/instrument/tables.h"

#include <math.h>
#include <string.h>

KilnMacro *kiln_macro_draft(const KilnMacro *macro)
{
    KilnMacro *draft = kiln_macro_new();

    return macro ? memcpy(draft, macro, sizeof *draft) : draft;
}

void kiln_macro_set_length(KilnMacro *macro, uint32_t length, int32_t first)
{
    length = MIN(length, KILN_MACRO_MAX_LENGTH);
    for (uint32_t i = macro->length; i < length; i++)
        macro->values[i] = i ? macro->values[i - 1] : first;
    for (uint32_t i = length; i < macro->length; i++)
        macro->values[i] = 0;
    /* A point past the end is none, and must not come alive as the macro grows. */
    if (macro->loop >= MIN(length, macro->length))
        macro->loop = KILN_MACRO_NO_POINT;
    if (macro->release >= MIN(length, macro->length))
        macro->release = KILN_MACRO_NO_POINT;
    macro->length = (uint8_t)length;
}

static void move_points(KilnMacro *macro, uint32_t after, int32_t distance)
{
    if (macro->loop > after && macro->loop < macro->length)
        macro->loop = (uint8_t)(macro->loop + distance);
    if (macro->release > after && macro->release < macro->length)
        macro->release = (uint8_t)(macro->release + distance);
}

void kiln_macro_insert_step(KilnMacro *macro, uint32_t index)
{
    const uint32_t length = macro->length;

    if (length == KILN_MACRO_MAX_LENGTH || index >= length)
        return;
    kiln_macro_set_length(macro, length + 1, 0);
    memmove(macro->values + index + 1, macro->values + index, (length - index) * sizeof(int32_t));
    move_points(macro, index, 1);
}

void kiln_macro_remove_step(KilnMacro *macro, uint32_t index)
{
    if (index >= macro->length)
        return;

    const uint32_t length = macro->length - 1U;

    memmove(macro->values + index, macro->values + index + 1, (length - index) * sizeof(int32_t));
    move_points(macro, index, -1);
    kiln_macro_set_length(macro, length, 0);
}

static int32_t drawn_step(const KilnMacroInfo *info, int32_t old, int32_t level, bool on)
{
    if (info->display == KILN_DISPLAY_BITS) {
        const int32_t bit = 1 << CLAMP(level, 0, (int32_t)g_bit_storage((gulong)info->max) - 1);

        return on ? old | bit : old & ~bit;
    }
    return kiln_arpeggio_step(CLAMP(level, info->min, info->max),
                              on && info->display == KILN_DISPLAY_ARPEGGIO);
}

void kiln_macro_draw(KilnMacro *macro, const KilnMacroInfo *info, KilnMacroPoint from,
                     KilnMacroPoint to, bool on)
{
    from.step = CLAMP(from.step, 0, KILN_MACRO_MAX_LENGTH - 1);
    to.step = CLAMP(to.step, 0, KILN_MACRO_MAX_LENGTH - 1);

    const int32_t first = MIN(from.step, to.step);
    const int32_t last = MAX(from.step, to.step);

    if (last >= macro->length)
        kiln_macro_set_length(macro, (uint32_t)last + 1, drawn_step(info, 0, from.level, on));
    for (int32_t step = first; step <= last; step++) {
        const double along = first == last ? 1 : (double)(step - from.step) / (to.step - from.step);
        const int32_t level = (int32_t)lround(from.level + along * ((double)to.level - from.level));

        macro->values[step] = drawn_step(info, macro->values[step], level, on);
    }
}

/* Where a new macro starts: at full volume, and otherwise at rest. */
static int32_t resting_step(const KilnMacroInfo *info)
{
    return info->slot == KILN_MACRO_VOLUME ? info->max : 0;
}

static void start_generator(KilnMacro *macro, const KilnMacroInfo *info)
{
    int32_t *values = macro->values;

    kiln_macro_set_length(macro, KILN_MACRO_PARAMETERS, 0);
    values[KILN_MACRO_BOTTOM] = info->min;
    values[KILN_MACRO_TOP] = info->max;
    if (info->display == KILN_DISPLAY_PITCH || info->display == KILN_DISPLAY_ARPEGGIO) {
        values[KILN_MACRO_BOTTOM] = info->display == KILN_DISPLAY_PITCH ? -32 : 0;
        values[KILN_MACRO_TOP] = info->display == KILN_DISPLAY_PITCH ? 32 : 12;
    }
    values[KILN_ADSR_ATTACK] = 255;
    values[KILN_ADSR_DECAY] = 8;
    values[KILN_ADSR_SUSTAIN_LEVEL] = 128;
    values[KILN_ADSR_RELEASE] = 16;
    values[KILN_LFO_RATE] = 64;
}

void kiln_macro_set_kind(KilnMacro *macro, const KilnMacroInfo *info, KilnMacroKind kind)
{
    if (kind == macro->kind)
        return;
    if (kind == KILN_MACRO_SEQUENCE || macro->kind == KILN_MACRO_SEQUENCE) {
        kiln_macro_set_length(macro, 0, 0);
        macro->output_units = false;
        if (kind == KILN_MACRO_SEQUENCE)
            kiln_macro_set_length(macro, 1, resting_step(info));
        else
            start_generator(macro, info);
    }
    macro->kind = (uint8_t)kind;
}

enum {
    SEQUENCE = 1 << KILN_MACRO_SEQUENCE,
    ADSR = 1 << KILN_MACRO_ADSR,
    LFO = 1 << KILN_MACRO_LFO,
    EMPTY = 1 << 3,
    HAS_MODE = 1 << 4,
    HAS_RELEASE = 1 << 5,
    OUTPUT_UNITS = 1 << 6,
};

#define F(member) KILN_FIELD(KilnMacro, member)
#define RATE .max = 255, VARIANTS({ OUTPUT_UNITS, .max = UINT16_MAX })
static const KilnField settings[] = {
    { "kind", N_("Kind"), F(kind), .max = KILN_MACRO_LFO,
      CHOICES({ KILN_MACRO_SEQUENCE, N_("Sequence") }, { KILN_MACRO_ADSR, N_("ADSR") },
              { KILN_MACRO_LFO, N_("LFO") }) },
    { "length", N_("Length"), F(length), .max = KILN_MACRO_MAX_LENGTH, .when = SEQUENCE },
    { "speed", N_("Speed"), F(speed), .min = 1, .max = 255, .initial = 1, .unless = EMPTY,
      .hint = N_("Ticks per step") },
    { "delay", N_("Delay"), F(delay), .max = 255, .unless = EMPTY,
      .hint = N_("Extra ticks for which the first step is held") },
    { "mode", N_("Mode"), F(mode), .max = 1, .when = HAS_MODE, .unless = EMPTY },
    { "instant_release", N_("Jump on release"), F(instant_release), .when = HAS_RELEASE,
      .hint = N_("A release that comes early skips to the release point") },

    { "bottom", N_("Bottom"), F(values[KILN_MACRO_BOTTOM]), .when = ADSR | LFO },
    { "top", N_("Top"), F(values[KILN_MACRO_TOP]), .when = ADSR | LFO },
    { "attack", N_("Attack"), F(values[KILN_ADSR_ATTACK]), RATE, .when = ADSR },
    { "hold", N_("Hold"), F(values[KILN_ADSR_HOLD]), .max = 255, .when = ADSR },
    { "decay", N_("Decay"), F(values[KILN_ADSR_DECAY]), RATE, .when = ADSR },
    { "sustain_level", N_("Sustain level"), F(values[KILN_ADSR_SUSTAIN_LEVEL]), .max = 255,
      .when = ADSR },
    { "sustain_time", N_("Sustain time"), F(values[KILN_ADSR_SUSTAIN_TIME]), .max = 255,
      .when = ADSR },
    { "sustain_decay", N_("Sustain decay"), F(values[KILN_ADSR_SUSTAIN_DECAY]), RATE,
      .when = ADSR },
    { "release", N_("Release"), F(values[KILN_ADSR_RELEASE]), RATE, .when = ADSR },
    { "rate", N_("Rate"), F(values[KILN_LFO_RATE]), RATE, .when = LFO },
    { "phase", N_("Phase"), F(values[KILN_LFO_PHASE]), .max = 1023, .when = LFO },
    { "shape", N_("Shape"), F(values[KILN_LFO_SHAPE]), .max = 2, .when = LFO,
      CHOICES({ 0, N_("Triangle") }, { 1, N_("Saw") }, { 2, N_("Square") }) },
};

KilnFields kiln_macro_settings(void)
{
    return (KilnFields)KILN_TABLE(settings);
}

static uint32_t conditions_of(const KilnMacro *macro, const KilnMacroInfo *info)
{
    const bool has_release = macro->kind == KILN_MACRO_SEQUENCE && macro->release < macro->length;

    return (macro->kind <= KILN_MACRO_LFO ? 1U << macro->kind : 0) | (macro->length ? 0 : EMPTY) |
           (info->mode_label ? HAS_MODE : 0) | (has_release ? HAS_RELEASE : 0) |
           (macro->output_units ? OUTPUT_UNITS : 0);
}

bool kiln_macro_setting_applies(const KilnField *setting, const KilnMacro *macro,
                                const KilnMacroInfo *info)
{
    return kiln_field_applies(setting, conditions_of(macro, info));
}

#define IS(setting, member) ((setting)->offset == offsetof(KilnMacro, member))

KilnField kiln_macro_setting_resolve(const KilnField *setting, const KilnMacro *macro,
                                     const KilnMacroInfo *info)
{
    KilnField resolved = kiln_field_resolve(setting, conditions_of(macro, info));

    if (IS(setting, values[KILN_MACRO_BOTTOM]) || IS(setting, values[KILN_MACRO_TOP]) ||
        (IS(setting, values[KILN_ADSR_SUSTAIN_LEVEL]) && macro->output_units)) {
        resolved.min = info->min;
        resolved.max = info->max;
    }
    if (IS(setting, mode) && info->mode_label)
        resolved.label = info->mode_label;
    return resolved;
}

void kiln_macro_change_setting(KilnMacro *macro, const KilnMacroInfo *info,
                               const KilnField *setting, int32_t value)
{
    const KilnField resolved = kiln_macro_setting_resolve(setting, macro, info);

    value = kiln_field_clamp(&resolved, value);
    if (IS(setting, kind)) {
        kiln_macro_set_kind(macro, info, (KilnMacroKind)value);
    } else if (IS(setting, length)) {
        kiln_macro_set_length(macro, (uint32_t)value, resting_step(info));
    } else {
        /* A file may store fewer steps than there are parameters. */
        if (macro->kind != KILN_MACRO_SEQUENCE)
            macro->length = MAX(macro->length, KILN_MACRO_PARAMETERS);
        kiln_field_set(setting, macro, value);
    }
}
