/* What the files of the Wave page share. */
#pragma once

#include "core/catalog/wave-chips.h"
#include "ui/wave/generator.h"
#include "ui/wave/page.h"
#include "ui/wave/view.h"
#include "ui/widgets/field.h"

enum { KILN_WAVE_SIZES = 2 };

struct _KilnWavePage {
    KilnAssetPage parent;
    const KilnWavetable *wave;
    const KilnWaveChip *chip;
    bool chip_chosen; /* by the user, for this wavetable */
    int32_t note;     /* that a stroke holds, or -1 */
    /* Changes of size in a row start from the same wave, so it can shrink and grow again. */
    const KilnWavetable *unsized, *sized;

    KilnWaveView *view;
    KilnWaveGenerator *generator;
    KilnFieldControl *sizes[KILN_WAVE_SIZES];
    GtkWidget *chips, *listening, *text, *hexadecimal, *notice, *fit;
};

/* page.c */
void kiln_wave_page_commit(KilnWavePage *self, const KilnWavetable *wave, const char *name,
                           const void *merge_key);
bool kiln_wave_page_is_hexadecimal(KilnWavePage *self);

/* commands.c */
extern const KilnCommands kiln_wave_commands;
