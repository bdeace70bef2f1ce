#include "core/edit/wave/tools.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/song/sample-codec.h"
#include "core/song/sample-pcm.h"

#include <math.h>
#include <string.h>

static const double middle_c = 261.6256;

#define SIZE_FIELDS                                                                                \
    { "steps", N_("Steps"), KILN_SETTING(0), .min = 1, .max = KILN_MAX_WAVE_STEPS },               \
    {                                                                                              \
        "levels", N_("Levels"), KILN_SETTING(1), .min = 2, .max = KILN_MAX_WAVE_TOP + 1            \
    }

static const KilnField crop_fields[] = { SIZE_FIELDS };
static const KilnField resize_fields[] = {
    SIZE_FIELDS,
    { "method", N_("Method"), KILN_SETTING(2), .max = 1,
      .choices = (const KilnChoice[]){ { 0, N_("Stepped") }, { 1, N_("Linear") }, { 0 } } },
};
static const KilnField shift_fields[] = {
    { "steps", N_("Steps"), KILN_SETTING(0), .min = -128, .max = 128 },
    { "levels", N_("Levels"), KILN_SETTING(1), .min = -128, .max = 128 },
};
static const KilnField amplify_fields[] = {
    { "gain", N_("Gain (%)"), KILN_SETTING(0), .max = 1000, .initial = 150 },
};
static const KilnField randomise_fields[] = {
    { "amount", N_("Amount (%)"), KILN_SETTING(0), .min = 1, .max = 100, .initial = 25 },
};

typedef struct {
    const KilnWavetable *old;
    const KilnWavetable *now; /* with its final size */
    const int32_t *settings;
    GRand *dice;
    double low, high; /* of the old levels */
} Work;

/* The wave goes round, and a level that a file has outside the range counts as its edge. */
static double old_level(const Work *work, int32_t step)
{
    const int32_t length = work->old->length;

    return CLAMP(work->old->levels[(step % length + length) % length], 0, work->old->top);
}

/* Each of these gives the new level of a step. */
static double resized(const Work *work, int32_t step)
{
    const int32_t place = step * work->old->length, length = work->now->length;
    const double along = work->settings[2] ? (double)(place % length) / length : 0;
    const double level =
        old_level(work, place / length) * (1 - along) + old_level(work, place / length + 1) * along;

    return level * work->now->top / MAX(work->old->top, 1);
}

static double cropped(const Work *work, int32_t step)
{
    return old_level(work, MIN(step, work->old->length - 1));
}

static double shifted(const Work *work, int32_t step)
{
    return old_level(work, step - work->settings[0]) + work->settings[1];
}

static double smoothed(const Work *work, int32_t step)
{
    return (old_level(work, step - 1) + old_level(work, step) + old_level(work, step + 1)) / 3;
}

static double amplified(const Work *work, int32_t step)
{
    const double middle = work->old->top / 2.0;

    return middle + (old_level(work, step) - middle) * work->settings[0] / 100;
}

static double normalised(const Work *work, int32_t step)
{
    if (work->low == work->high)
        return work->low;
    return (old_level(work, step) - work->low) * work->old->top / (work->high - work->low);
}

static double inverted(const Work *work, int32_t step)
{
    return work->old->top - old_level(work, step);
}

static double reversed(const Work *work, int32_t step)
{
    return old_level(work, -1 - step);
}

static double halved(const Work *work, int32_t step)
{
    return old_level(work, step / 2);
}

static double doubled(const Work *work, int32_t step)
{
    return old_level(work, 2 * step);
}

static double randomised(const Work *work, int32_t step)
{
    const double chance = g_rand_double_range(work->dice, -0.5, work->old->top + 0.5);

    return old_level(work, step) + (chance - old_level(work, step)) * work->settings[0] / 100;
}

static const struct {
    KilnTool tool;
    double (*level)(const Work *work, int32_t step);
} tools[KILN_WAVE_TOOLS] = {
    [KILN_WAVE_RESIZE] = { { N_("Resize"), KILN_TABLE(resize_fields) }, resized },
    [KILN_WAVE_CROP] = { { N_("Crop or extend"), KILN_TABLE(crop_fields) }, cropped },
    [KILN_WAVE_SHIFT] = { { N_("Shift"), KILN_TABLE(shift_fields) }, shifted },
    [KILN_WAVE_SMOOTH] = { { N_("Smooth") }, smoothed },
    [KILN_WAVE_AMPLIFY] = { { N_("Amplify"), KILN_TABLE(amplify_fields) }, amplified },
    [KILN_WAVE_NORMALISE] = { { N_("Normalise") }, normalised },
    [KILN_WAVE_INVERT] = { { N_("Invert") }, inverted },
    [KILN_WAVE_REVERSE] = { { N_("Reverse") }, reversed },
    [KILN_WAVE_HALVE] = { { N_("Halve") }, halved },
    [KILN_WAVE_DOUBLE] = { { N_("Double") }, doubled },
    [KILN_WAVE_RANDOMISE] = { { N_("Randomise"), KILN_TABLE(randomise_fields) }, randomised },
};

const KilnTool *kiln_wave_tool(KilnWaveToolId id)
{
    return &tools[id].tool;
}

static bool sets_size(KilnWaveToolId id)
{
    return id == KILN_WAVE_RESIZE || id == KILN_WAVE_CROP;
}

KilnToolSettings kiln_wave_tool_suggest(KilnWaveToolId id, const KilnWavetable *wave)
{
    KilnToolSettings settings = { { wave->length, wave->top + 1 } };

    if (!sets_size(id))
        kiln_fields_reset(tools[id].tool.fields, &settings);
    return settings;
}

KilnWavetable *kiln_wavetable_draft(const KilnWavetable *wave)
{
    const KilnWavetable *copy = KILN_REF(wave);
    KilnWavetable *draft = KILN_OWN(&copy);

    draft->was_empty = false;
    return draft;
}

static KilnWavetable *blank_like(const KilnWavetable *wave, int32_t length, int32_t top)
{
    KilnWavetable *blank = kiln_wavetable_new((uint16_t)length, top);

    KILN_TAKE(&blank->name, KILN_REF(wave->name));
    return blank;
}

const KilnWavetable *kiln_wavetable_apply(const KilnWavetable *wave, KilnWaveToolId id,
                                          KilnToolSettings settings, uint32_t seed)
{
    settings = kiln_tool_clamp(&tools[id].tool, settings);

    KilnWavetable *now = sets_size(id)
                             ? blank_like(wave, settings.values[0], settings.values[1] - 1)
                             : blank_like(wave, wave->length, wave->top);
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
    Work work = { wave, now, settings.values, dice, wave->top, 0 };

    for (int32_t step = 0; step < wave->length; step++) {
        work.low = fmin(work.low, old_level(&work, step));
        work.high = fmax(work.high, old_level(&work, step));
    }
    for (int32_t step = 0; step < now->length; step++)
        now->levels[step] = (int32_t)lround(fmin(fmax(tools[id].level(&work, step), 0), now->top));
    return now;
}

void kiln_wavetable_draw(KilnWavetable *draft, int32_t from_step, int32_t from_level,
                         int32_t to_step, int32_t to_level)
{
    const int32_t last = MIN(MAX(from_step, to_step), draft->length - 1);

    for (int32_t step = MAX(MIN(from_step, to_step), 0); step <= last; step++) {
        const double along =
            from_step == to_step ? 1 : (double)(step - from_step) / (to_step - from_step);
        const long level = lround(from_level + along * (to_level - from_level));

        draft->levels[step] = (int32_t)CLAMP(level, 0, draft->top);
    }
}

char *kiln_wavetable_to_text(const KilnWavetable *wave, bool hexadecimal)
{
    GString *text = g_string_new(NULL);

    for (uint32_t step = 0; step < wave->length; step++)
        g_string_append_printf(text, hexadecimal ? "%s%X" : "%s%u", step ? " " : "",
                               (guint)CLAMP(wave->levels[step], 0, KILN_MAX_WAVE_TOP));
    return g_string_free(text, FALSE);
}

static bool parse_level(const char *word, bool hexadecimal, int32_t *level, GError **error)
{
    const size_t prefix = g_ascii_strncasecmp(word, "0x", 2) == 0 ? 2 : *word == '$';
    guint64 value = 0;

    if (!g_ascii_string_to_unsigned(word + prefix, hexadecimal || prefix ? 16 : 10, 0,
                                    KILN_MAX_WAVE_TOP, &value, NULL)) {
        g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID, _("“%s” is not a level from 0 to %s"),
                    word, hexadecimal ? "FF" : "255");
        return false;
    }
    *level = (int32_t)value;
    return true;
}

const KilnWavetable *kiln_wavetable_parse(const KilnWavetable *wave, const char *text,
                                          bool hexadecimal, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(text, " ,\t\r\n", -1);
    kiln_auto(KilnWavetable) now = blank_like(wave, 0, wave->top);
    uint32_t count = 0;

    for (char **word = words; *word; word++) {
        int32_t level;

        if (!**word || count++ >= KILN_MAX_WAVE_STEPS)
            continue;
        if (!parse_level(*word, hexadecimal, &level, error))
            return NULL;
        now->levels[now->length++] = level;
        if (level > now->top)
            now->top = (1 << g_bit_storage((gulong)level)) - 1;
    }
    if (count > 0 && count <= KILN_MAX_WAVE_STEPS)
        return KILN_REF(now);
    g_set_error(error, KILN_ERROR, KILN_ERROR_INVALID,
                _("A wavetable has from 1 to %d steps, and this has %u"), KILN_MAX_WAVE_STEPS,
                count);
    return NULL;
}

const KilnSample *kiln_wavetable_to_sample(const KilnWavetable *wave)
{
    KilnSample *sample = kiln_sample_new();
    int16_t frames[KILN_MAX_WAVE_STEPS];

    for (uint32_t step = 0; step < wave->length; step++)
        frames[step] =
            (int16_t)(CLAMP(wave->levels[step], 0, wave->top) * UINT16_MAX / MAX(wave->top, 1) +
                      INT16_MIN);
    KILN_TAKE(&sample->name, KILN_REF(wave->name));
    kiln_sample_set_frames(sample, frames, wave->length);
    kiln_sample_set_loop(sample, 0, wave->length);
    sample->c4_rate = sample->legacy_rate = (uint32_t)lround(middle_c * wave->length);
    return sample;
}

const KilnWavetable *kiln_wavetable_from_sample(const KilnSample *sample, KilnSpan span)
{
    span = kiln_span_or_all(span, sample->frames);

    const uint64_t count = MAX(span.to - span.from, 1);
    KilnWavetable *wave =
        kiln_wavetable_new((uint16_t)MIN(count, KILN_MAX_WAVE_STEPS), KILN_MAX_WAVE_TOP);
    g_autofree int16_t *frames = kiln_sample_decode(sample);

    KILN_TAKE(&wave->name, KILN_REF(sample->name));
    for (uint32_t step = 0; step < wave->length; step++) {
        const uint64_t first = step * count / wave->length, end = (step + 1) * count / wave->length;
        uint64_t sum = 0;

        for (uint64_t i = first; i < end; i++)
            sum += (uint64_t)(frames[span.from + i] - INT16_MIN);
        wave->levels[step] = (int32_t)(sum / MAX(end - first, 1) >> 8);
    }
    return wave;
}
