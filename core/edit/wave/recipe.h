/* Making a wavetable from shapes, from harmonics, or by frequency modulation. */
#pragma once

#include "core/catalog/field.h"
#include "core/song/assets.h"

enum { KILN_HARMONICS = 16, KILN_FULL_HARMONIC = 100, KILN_RECIPE_OPERATORS = 4 };

typedef enum {
    KILN_RECIPE_SHAPES,
    KILN_RECIPE_HARMONICS,
    KILN_RECIPE_FM,
    KILN_RECIPES,
} KilnRecipeKind;

/* The settings of all three kinds. Amounts are percentages. */
typedef struct {
    int32_t sine, triangle, saw, pulse, duty, drive;
    int32_t harmonics[KILN_HARMONICS];
    int32_t phase_spread; /* degrees by which each harmonic starts after the one before */
    int32_t algorithm, feedback;
    int32_t levels[KILN_RECIPE_OPERATORS], multiples[KILN_RECIPE_OPERATORS];
} KilnWaveRecipe;

/* Each kind makes a sine wave at first. */
KilnWaveRecipe kiln_wave_recipe_new(void);
/* The harmonics themselves have no rows. */
KilnFields kiln_wave_recipe_fields(KilnRecipeKind kind);
/* A wave with the name and size of `wave`, which uses all of its levels. */
const KilnWavetable *kiln_wavetable_generate(const KilnWavetable *wave, KilnRecipeKind kind,
                                             const KilnWaveRecipe *recipe);
/* Sets the harmonics to those of a wave, with the strongest at full height. */
void kiln_wave_recipe_analyse(KilnWaveRecipe *recipe, const KilnWavetable *wave);
