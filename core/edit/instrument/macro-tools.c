#include "core/edit/instrument/macro-tools.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/instrument/macro-shape.h"
#include "core/instrument/macro-text.h"

#include <math.h>
#include <string.h>

enum { ANY_LEVEL = 1 << 24 };

static const KilnField shift_fields[] = {
    { "steps", N_("Steps"), KILN_SETTING(0), .min = -128, .max = 128 },
    { "levels", N_("Levels"), KILN_SETTING(1), .min = -256, .max = 256 },
};
static const KilnField scale_fields[] = {
    { "length", N_("Length (%)"), KILN_SETTING(0), .min = 1, .max = 800, .initial = 100 },
    { "height", N_("Height (%)"), KILN_SETTING(1), .min = -400, .max = 400, .initial = 100 },
};
static const KilnField randomise_fields[] = {
    { "amount", N_("Amount (%)"), KILN_SETTING(0), .min = 1, .max = 100, .initial = 25 },
};

typedef struct {
    const KilnMacroInfo *info;
    const int32_t *old; /* the steps of the span */
    int32_t count, new_count;
    const int32_t *settings;
    GRand *dice;
} Work;

static bool is_fixed(const Work *work, int32_t value)
{
    return work->info->display == KILN_DISPLAY_ARPEGGIO && kiln_arpeggio_is_fixed(value);
}

static double level_at(const Work *work, int32_t step)
{
    const int32_t value = work->old[CLAMP(step, 0, work->count - 1)];

    return is_fixed(work, value) ? kiln_arpeggio_semitones(value) : value;
}

/* A step like the old one at `step`, at another level. */
static int32_t moved_to(const Work *work, int32_t step, double level)
{
    return kiln_arpeggio_step((int32_t)lround(CLAMP(level, work->info->min, work->info->max)),
                              is_fixed(work, work->old[step]));
}

/* Each of these gives a new step. */
static int32_t shifted(const Work *work, int32_t step)
{
    const int32_t source = ((step - work->settings[0]) % work->count + work->count) % work->count;

    return moved_to(work, source, level_at(work, source) + work->settings[1]);
}

/* Only amounts have levels between two steps; notes, switches and choices are repeated. */
static int32_t scaled(const Work *work, int32_t step)
{
    const KilnMacroInfo *info = work->info;
    const bool glides = work->new_count > work->count && !info->names &&
                        (info->display == KILN_DISPLAY_BARS || info->display == KILN_DISPLAY_PITCH);
    const double place = glides ? (double)step * (work->count - 1) / (work->new_count - 1)
                                : floor((double)step * work->count / work->new_count);
    const int32_t source = (int32_t)place;
    const double level = level_at(work, source) +
                         (level_at(work, source + 1) - level_at(work, source)) * (place - source);

    return moved_to(work, source, level * work->settings[1] / 100);
}

static int32_t smoothed(const Work *work, int32_t step)
{
    return moved_to(work, step,
                    (level_at(work, step - 1) + level_at(work, step) + level_at(work, step + 1)) /
                        3);
}

static int32_t interpolated(const Work *work, int32_t step)
{
    const double first = level_at(work, 0), last = level_at(work, work->count - 1);

    return moved_to(work, step, first + (last - first) * step / MAX(work->count - 1, 1));
}

static int32_t reversed(const Work *work, int32_t step)
{
    return work->old[work->count - 1 - step];
}

static int32_t inverted(const Work *work, int32_t step)
{
    return moved_to(work, step, (work->info->min < 0 ? 0 : work->info->max) - level_at(work, step));
}

/* Where only the middle of a range is of use, chance keeps to an octave or so. */
static int32_t randomised(const Work *work, int32_t step)
{
    const KilnMacroInfo *info = work->info;
    const double share = work->settings[0] / 100.0;
    const double reach = info->display == KILN_DISPLAY_ARPEGGIO ? 12
                         : info->display == KILN_DISPLAY_PITCH  ? 128
                                                                : 0;
    const double chance = g_rand_double_range(work->dice, reach ? -reach : info->min - 0.5,
                                              reach ? reach : info->max + 0.5);
    const double level = level_at(work, step);

    return moved_to(work, step, level + (reach ? chance : chance - level) * share);
}

static const struct {
    KilnTool tool;
    int32_t (*step)(const Work *work, int32_t step);
} tools[KILN_MACRO_TOOLS] = {
    [KILN_MACRO_SHIFT] = { { N_("Shift"), KILN_TABLE(shift_fields) }, shifted },
    [KILN_MACRO_SCALE] = { { N_("Scale"), KILN_TABLE(scale_fields) }, scaled },
    [KILN_MACRO_SMOOTH] = { { N_("Smooth") }, smoothed },
    [KILN_MACRO_INTERPOLATE] = { { N_("Interpolate") }, interpolated },
    [KILN_MACRO_REVERSE] = { { N_("Reverse") }, reversed },
    [KILN_MACRO_INVERT] = { { N_("Invert") }, inverted },
    [KILN_MACRO_RANDOMISE] = { { N_("Randomise"), KILN_TABLE(randomise_fields) }, randomised },
    [KILN_MACRO_DELETE] = { { N_("Delete") }, reversed },
};

const KilnTool *kiln_macro_tool(KilnMacroToolId id)
{
    return &tools[id].tool;
}

/* A point within the span keeps its share of the way through it. */
static uint8_t carried(uint8_t point, const KilnMacro *macro, KilnSpan span, uint32_t count)
{
    const uint32_t length = macro->length - (span.to - span.from) + count;
    uint32_t now = point;

    if (point >= span.to)
        now = point - span.to + span.from + count;
    else if (point >= span.from)
        now = span.from + (point - span.from) * count / (span.to - span.from);
    return point < macro->length && now < length ? (uint8_t)now : KILN_MACRO_NO_POINT;
}

static KilnSpan replace(KilnMacro *macro, KilnSpan span, const int32_t *steps, uint32_t count)
{
    const uint32_t end = span.from + count, rest = macro->length - span.to;

    macro->loop = carried(macro->loop, macro, span, count);
    macro->release = carried(macro->release, macro, span, count);
    memmove(macro->values + end, macro->values + span.to, rest * sizeof *steps);
    memcpy(macro->values + span.from, steps, count * sizeof *steps);
    macro->length = (uint8_t)(end + rest);
    memset(macro->values + macro->length, 0,
           (size_t)(KILN_MACRO_MAX_LENGTH - macro->length) * sizeof *steps);
    return (KilnSpan){ span.from, end };
}

KilnSpan kiln_macro_apply(KilnMacro *macro, const KilnMacroInfo *info, KilnMacroToolId id,
                          KilnSpan span, KilnToolSettings settings, uint32_t seed)
{
    span = kiln_span_or_all(span, macro->length);
    settings = kiln_tool_clamp(&tools[id].tool, settings);

    const int32_t count = (int32_t)(span.to - span.from);
    const int32_t room = KILN_MACRO_MAX_LENGTH - macro->length + count;
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
    Work work = { info, macro->values + span.from, count, count, settings.values, dice };
    int32_t steps[KILN_MACRO_MAX_LENGTH] = { 0 };

    if (count == 0)
        return span;
    if (id == KILN_MACRO_SCALE)
        work.new_count = CLAMP((count * settings.values[0] + 50) / 100, 1, room);
    if (id == KILN_MACRO_DELETE)
        work.new_count = 0;
    for (int32_t step = 0; step < work.new_count; step++)
        steps[step] = tools[id].step(&work, step);
    return replace(macro, span, steps, (uint32_t)work.new_count);
}

static uint8_t point_within(uint8_t point, KilnSpan span)
{
    return point >= span.from && point < span.to ? (uint8_t)(point - span.from)
                                                 : KILN_MACRO_NO_POINT;
}

char *kiln_macro_copy(const KilnMacro *macro, const KilnMacroInfo *info, KilnSpan span)
{
    kiln_auto(KilnMacro) part = kiln_macro_new();

    span = kiln_span_or_all(span, macro->length);
    replace(part, (KilnSpan){ 0 }, macro->values + span.from, span.to - span.from);
    part->loop = point_within(macro->loop, span);
    part->release = point_within(macro->release, span);
    return kiln_macro_to_text(part, info);
}

bool kiln_macro_paste(KilnMacro *macro, const KilnMacroInfo *info, KilnSpan *span, const char *text,
                      GError **error)
{
    const KilnMacroInfo wide = { .min = -ANY_LEVEL, .max = ANY_LEVEL, .display = info->display };
    const uint32_t to = MIN(span->to, macro->length), from = MIN(span->from, to);
    kiln_auto(KilnMacro) clip = kiln_macro_new();
    const Work work = { info, clip->values, KILN_MACRO_MAX_LENGTH };

    if (!kiln_macro_parse(clip, &wide, text, error))
        return false;
    if (macro->length - (to - from) + clip->length > KILN_MACRO_MAX_LENGTH) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_LIMIT, _("A macro can have at most %d steps"),
                    KILN_MACRO_MAX_LENGTH);
        return false;
    }
    for (int32_t step = 0; step < clip->length; step++)
        clip->values[step] = moved_to(&work, step, level_at(&work, step));
    *span = replace(macro, (KilnSpan){ from, to }, clip->values, clip->length);
    if (clip->loop < clip->length)
        macro->loop = (uint8_t)(from + clip->loop);
    if (clip->release < clip->length)
        macro->release = (uint8_t)(from + clip->release);
    return true;
}
