#include "core/edit/wave/recipe.h"

#include "core/base/i18n.h"
#include "core/edit/wave/tools.h"

#include <math.h>

enum { FEEDBACK_ROUNDS = 24 };

#define F(member) KILN_FIELD(KilnWaveRecipe, member)
#define AMOUNT .min = -100, .max = 100

static const KilnField shape_fields[] = {
    { "sine", N_("Sine"), F(sine), AMOUNT, .initial = 100 },
    { "triangle", N_("Triangle"), F(triangle), AMOUNT },
    { "saw", N_("Saw"), F(saw), AMOUNT },
    { "pulse", N_("Pulse"), F(pulse), AMOUNT },
    { "duty", N_("Pulse width"), F(duty), .min = 1, .max = 99, .initial = 50 },
    { "drive", N_("Drive"), F(drive), AMOUNT,
      .hint = N_("Above 0 the wave grows square, and below it thin") },
};

static const KilnField harmonic_fields[] = {
    { "phase_spread", N_("Phase spread"), F(phase_spread), .max = 180,
      .hint = N_("Degrees by which each harmonic starts after the one before") },
};

static const KilnField fm_fields[] = {
    { "algorithm", N_("Algorithm"), F(algorithm), .max = 7,
      .choices = (const KilnChoice[]){ { 0, "1→2→3→4" },
                                       { 1, "(1+2)→3→4" },
                                       { 2, "(1+2→3)→4" },
                                       { 3, "(1→2+3)→4" },
                                       { 4, "1→2 + 3→4" },
                                       { 5, "1→(2+3+4)" },
                                       { 6, "1→2 + 3 + 4" },
                                       { 7, "1 + 2 + 3 + 4" },
                                       { 0 } } },
    { "feedback", N_("Feedback"), F(feedback), .max = 100 },
    { "level_1", N_("Level 1"), F(levels[0]), .max = 100 },
    { "multiple_1", N_("Multiple 1"), F(multiples[0]), .min = 1, .max = 16, .initial = 1 },
    { "level_2", N_("Level 2"), F(levels[1]), .max = 100 },
    { "multiple_2", N_("Multiple 2"), F(multiples[1]), .min = 1, .max = 16, .initial = 1 },
    { "level_3", N_("Level 3"), F(levels[2]), .max = 100 },
    { "multiple_3", N_("Multiple 3"), F(multiples[2]), .min = 1, .max = 16, .initial = 1 },
    { "level_4", N_("Level 4"), F(levels[3]), .max = 100, .initial = 100 },
    { "multiple_4", N_("Multiple 4"), F(multiples[3]), .min = 1, .max = 16, .initial = 1 },
};

/* These give the level at a phase from 0 to 1, in any scale. */
static double shapes_at(const KilnWaveRecipe *recipe, double phase)
{
    const double triangle = fabs(4 * fmod(phase + 0.75, 1) - 2) - 1;

    return recipe->sine * sin(2 * M_PI * phase) + recipe->triangle * triangle +
           recipe->saw * (2 * phase - 1) + recipe->pulse * (phase * 100 < recipe->duty ? 1 : -1);
}

static double harmonics_at(const KilnWaveRecipe *recipe, double phase)
{
    double sum = 0;

    for (int32_t i = 0; i < KILN_HARMONICS; i++)
        sum += recipe->harmonics[i] *
               sin(2 * M_PI * ((i + 1) * phase + i * recipe->phase_spread / 360.0));
    return sum;
}

static double fm_at(const KilnWaveRecipe *recipe, double phase)
{
    /* For each operator, and then for the output, a bit for each operator that feeds it. */
    static const uint8_t routes[][KILN_RECIPE_OPERATORS + 1] = {
        { 0, 1, 2, 4, 8 },  { 0, 0, 3, 4, 8 },  { 0, 0, 2, 5, 8 },  { 0, 1, 0, 6, 8 },
        { 0, 1, 0, 4, 10 }, { 0, 1, 1, 1, 14 }, { 0, 1, 0, 0, 14 }, { 0, 0, 0, 0, 15 },
    };
    const uint8_t *route = routes[recipe->algorithm & 7];
    double outputs[KILN_RECIPE_OPERATORS] = { 0 }, input = 0;

    for (uint32_t op = 0; op <= KILN_RECIPE_OPERATORS; op++) {
        input = 0;
        for (uint32_t source = 0; source < op; source++)
            input += route[op] >> source & 1 ? outputs[source] : 0;
        if (op == KILN_RECIPE_OPERATORS)
            break;

        const double angle = 2 * M_PI * (recipe->multiples[op] * phase + input);
        double wave = sin(angle);

        /* The first operator settles on the level that its own feedback agrees with. */
        for (int32_t round = 0; op == 0 && round < FEEDBACK_ROUNDS; round++)
            wave = (wave + sin(angle + wave * recipe->feedback / 60)) / 2;
        outputs[op] = wave * recipe->levels[op] / 100;
    }
    return input;
}

static const struct {
    KilnFields fields;
    double (*at)(const KilnWaveRecipe *recipe, double phase);
} kinds[KILN_RECIPES] = {
    { KILN_TABLE(shape_fields), shapes_at },
    { KILN_TABLE(harmonic_fields), harmonics_at },
    { KILN_TABLE(fm_fields), fm_at },
};

KilnWaveRecipe kiln_wave_recipe_new(void)
{
    KilnWaveRecipe recipe = { .harmonics = { KILN_FULL_HARMONIC } };

    for (size_t kind = 0; kind < KILN_RECIPES; kind++)
        kiln_fields_reset(kinds[kind].fields, &recipe);
    return recipe;
}

KilnFields kiln_wave_recipe_fields(KilnRecipeKind kind)
{
    return kinds[kind].fields;
}

const KilnWavetable *kiln_wavetable_generate(const KilnWavetable *wave, KilnRecipeKind kind,
                                             const KilnWaveRecipe *recipe)
{
    static const double silence = 1e-9;
    const double power = kind == KILN_RECIPE_SHAPES ? pow(8, -recipe->drive / 100.0) : 1;
    KilnWavetable *made = kiln_wavetable_draft(wave);
    double values[KILN_MAX_WAVE_STEPS], low = INFINITY, high = -INFINITY;

    for (uint32_t step = 0; step < made->length; step++) {
        const double value = kinds[kind].at(recipe, (step + 0.5) / made->length);

        values[step] = fabs(value) < silence ? 0 : copysign(pow(fabs(value), power), value);
        low = fmin(low, values[step]);
        high = fmax(high, values[step]);
    }
    for (uint32_t step = 0; step < made->length; step++)
        made->levels[step] = (int32_t)lround(
            made->top * (high - low > silence ? (values[step] - low) / (high - low) : 0.5));
    return made;
}

void kiln_wave_recipe_analyse(KilnWaveRecipe *recipe, const KilnWavetable *wave)
{
    double strengths[KILN_HARMONICS] = { 0 }, strongest = 1e-6;

    for (int32_t i = 0; i < MIN(KILN_HARMONICS, wave->length / 2); i++) {
        double real = 0, imaginary = 0;

        for (int32_t step = 0; step < wave->length; step++) {
            const double angle = 2 * M_PI * (i + 1) * step / wave->length;

            real += CLAMP(wave->levels[step], 0, wave->top) * cos(angle);
            imaginary += CLAMP(wave->levels[step], 0, wave->top) * sin(angle);
        }
        strengths[i] = hypot(real, imaginary);
        strongest = fmax(strongest, strengths[i]);
    }
    for (int32_t i = 0; i < KILN_HARMONICS; i++)
        recipe->harmonics[i] = (int32_t)lround(KILN_FULL_HARMONIC * strengths[i] / strongest);
}
