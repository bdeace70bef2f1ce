#include "core/edit/wave/fit.h"

#include "core/base/i18n.h"
#include "core/edit/assets/uses.h"
#include "core/edit/wave/recipe.h"
#include "core/edit/wave/tools.h"

enum { USUAL_SIZE = 32 };

static bool fits(const KilnWavetable *wave, const KilnWaveChip *chip)
{
    return (!chip->steps || wave->length <= chip->steps) && wave->top < chip->levels;
}

const KilnWaveChip *kiln_wave_chip_for(const KilnSong *song, uint32_t index)
{
    enum { FITS = 1, IN_SONG = 2, OF_USER = 4 };
    const bool exists = index < kiln_count(song->wavetables);
    const int32_t user = exists ? kiln_find_asset_user(song, KILN_ASSET_WAVETABLE, index, 0) : -1;
    const KilnWaveChip *best = NULL;
    int32_t best_rank = FITS;

    for (size_t i = 0; i < kiln_wave_chip_count(); i++) {
        const KilnWaveChip *chip = kiln_wave_chip_at(i);
        int32_t rank = exists && fits(song->wavetables[index], chip) ? FITS : 0;

        for (uint32_t own = 0; own < kiln_count(song->chips); own++)
            rank |= song->chips[own]->id == chip->chip ? IN_SONG : 0;
        if (user >= 0 && song->instruments[user]->type == chip->instrument_type)
            rank |= OF_USER;
        if (rank > best_rank) {
            best = chip;
            best_rank = rank;
        }
    }
    return best;
}

char *kiln_wavetable_misfit(const KilnWavetable *wave, const KilnWaveChip *chip)
{
    for (uint32_t step = 0; step < wave->length; step++)
        if (wave->levels[step] < 0 || wave->levels[step] > wave->top)
            return g_strdup_printf(_("Step %u is %d, which lies outside the levels from 0 to %d."),
                                   step, wave->levels[step], wave->top);
    if (!chip || fits(wave, chip))
        return NULL;

    const char *name = kiln_chip_info_find(chip->chip)->name;

    if (!chip->steps)
        return g_strdup_printf(_("%s has only %u levels."), name, chip->levels);
    return g_strdup_printf(_("%s has only %u steps of %u levels."), name, chip->steps,
                           chip->levels);
}

const KilnWavetable *kiln_wavetable_fit(const KilnWavetable *wave, const KilnWaveChip *chip)
{
    const KilnToolSettings size = { { chip && chip->steps ? chip->steps : wave->length,
                                      chip ? chip->levels : wave->top + 1 } };

    return kiln_wavetable_apply(wave, KILN_WAVE_RESIZE, size, 0);
}

const KilnWavetable *kiln_wavetable_for_song(const KilnSong *song)
{
    kiln_auto(const KilnWavetable) usual = kiln_wavetable_new(USUAL_SIZE, USUAL_SIZE - 1);
    kiln_auto(const KilnWavetable) blank =
        kiln_wavetable_fit(usual, kiln_wave_chip_for(song, UINT32_MAX));
    const KilnWaveRecipe sine = kiln_wave_recipe_new();

    return kiln_wavetable_generate(blank, KILN_RECIPE_SHAPES, &sine);
}
